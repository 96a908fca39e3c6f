import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager, suppress
from urllib.request import ProxyHandler, build_opener

import psutil
import pytest

import sublinear_core as sl
from sublinear_core.cli import main

posix_only = pytest.mark.skipif(os.name != "posix", reason="It needs signals and process groups.")


@contextmanager
def started(*words, **environment):
    """In a process group of its own, as in a terminal."""
    with subprocess.Popen(
        [sys.executable, "-m", "sublinear_core", *words],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        env=os.environ | environment,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # Tests may ignore it.
    ) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)


def eventually(process, found):
    deadline = time.monotonic() + 60
    while not (result := found()):
        assert process.poll() is None, process.communicate()
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return result


def test_the_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"sublinear {sl.__version__}\n"


@posix_only
def test_the_browser_opens_on_the_port_that_was_free_and_ctrl_c_is_quiet(tmp_path):
    browser, opened = tmp_path / "browser", tmp_path / "opened"
    browser.write_text(f'#!/bin/sh\necho "$1" > "{opened}"\n')
    browser.chmod(0o755)
    settings = {"DISPLAY": ":0", "BROWSER": str(browser), "HOME": str(tmp_path)}
    with ExitStack() as stack:
        with suppress(OSError):  # Unless it is taken already.
            stack.enter_context(socket.create_server(("127.0.0.1", 8501)))
        app = stack.enter_context(started(STREAMLIT_SERVER_BASE_URL_PATH="course/lab", **settings))
        url = eventually(app, lambda: opened.exists() and opened.read_text().strip())
        assert url.endswith("/course/lab/")
        assert ":8501/" not in url
        with build_opener(ProxyHandler({})).open(f"{url}lab/player/types.js") as reply:
            assert reply.status == 200
        os.killpg(app.pid, signal.SIGINT)
        out, errors = app.communicate(timeout=60)
    assert url.rstrip("/") in out
    assert [line for line in errors.splitlines() if "Uvicorn server started" not in line] == []


@posix_only
@pytest.mark.parametrize(
    ("name", "status", "at_work"),
    [("SIGINT", 130, False), ("SIGTERM", 143, True), ("SIGKILL", -9, True)],
)
def test_stopped_trials_say_nothing_and_leave_no_worker(name, status, at_work):
    def far_enough(worker):
        """It is at work once it has a thread that watches its parent. Until then, it imports."""
        return worker.num_threads() > 1 if at_work else worker.cpu_times().user > 0.05

    def workers():
        children = psutil.Process(trials.pid).children()
        found = [child for child in children if "--process-name" in child.cmdline()]
        return len(found) == 2 and all(map(far_enough, found))

    long = "components --graph cycle:n=1e9 --eps 0.05 --trials 2000 --workers 2"
    with started("trials", *long.split()) as trials:
        eventually(trials, workers)
        (os.killpg if name == "SIGINT" else os.kill)(trials.pid, getattr(signal, name))
        # The workers hold these pipes too, so this returns only when they have all gone.
        assert trials.communicate(timeout=60) == ("", "")
    assert trials.returncode == status
