"""Players and figures in a real JupyterLab, which is too slow to start for the tests.

    python -m tests.benchmarks.notebook [FOLDER FOR SCREENSHOTS]

The server keeps to a temporary folder and asks no other host. A failed check ends the script.
"""

import json
import os
import secrets
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import nbformat
from playwright.sync_api import expect, sync_playwright

from sublinear_core.common.paths import APP_ROOT
from tests.browser.driver import Lab, launch
from tests.browser.notebook_output import DARK, LIGHT, Output

CELLS = [
    "import networkx as nx\nimport sublinear_core as sl\n\n"
    "run = sl.record('matching', nx.karate_club_graph(), eps=0.3)\nrun",
    "islands = sl.generate('islands:n=1e12')\nsl.record('components', islands, eps=0.2)",
    "many = sl.trials('components', islands, 50, eps=0.2)\nmany",
    "many.figure()",
    "run.figure()",
    "for _ in range(3):\n    display(run)",  # 7 MB at once, against the server's rate limit.
]
PLAYERS = 5
IDLE = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"
FLAGS = [
    "--no-browser",
    "--allow-root",
    "--expose-app-in-browser",
    "--ip=127.0.0.1",
    "--port=0",
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
    "--ServerApp.terminals_enabled=False",
    "--LanguageServerManager.autodetect=False",
]
SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "extensionmanager-extension/plugin": {"enabled": False},
}


def write_notebook(path, *cells):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, path)


@contextmanager
def jupyterlab(folder):
    """Serve a folder's notebooks. Yields the address, and the token that it asks for."""
    home, token = folder / ".jupyter", secrets.token_hex(16)
    for name, settings in SETTINGS.items():
        file = home / "lab" / "user-settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(settings))
    places = "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"
    env = os.environ | dict.fromkeys(places, str(home))
    env |= {"JUPYTER_TOKEN": token, "PYTHONPATH": str(APP_ROOT)}
    command, log = [sys.executable, "-m", "jupyterlab", *FLAGS], home / "log"
    with log.open("w") as out:
        server = subprocess.Popen(command, cwd=folder, env=env, stdout=out, stderr=out)
    try:
        deadline = time.monotonic() + 60
        while not any(home.glob("jpserver-*-open.html")):  # It is written after the next file.
            if server.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"JupyterLab did not start:\n{log.read_text()}")
            time.sleep(0.1)
        port = json.loads(next(home.glob("jpserver-*.json")).read_text())["port"]
        yield f"http://127.0.0.1:{port}", token
    finally:
        server.terminate()  # It then ends its kernels.
        try:
            server.wait(20)
        except subprocess.TimeoutExpired:
            server.kill()


def check(lab, file, token, shots):
    page = lab.page
    page.set_default_timeout(90_000)
    cells = page.locator(".jp-Cell")

    def command(name, **arguments):
        script = "async (given) => { await jupyterapp.commands.execute(...given) }"
        page.evaluate(script, [name, arguments])

    def shoot(name):
        page.wait_for_timeout(700)  # For the camera.
        page.screenshot(path=shots / f"{name}.png")

    page.goto(f"{lab.address}/lab/tree/{file.name}?token={token}")
    page.wait_for_function(IDLE)
    command("notebook:run-all-cells")
    outputs = [Output(page, k) for k in range(PLAYERS)]
    for output in outputs:
        output.show().expect_whole()
    print(f"{PLAYERS} players, each {outputs[0].size()} pixels")

    outputs[0].show().click()
    lab.press("ArrowRight", 40)
    for key in "aabbm":  # JupyterLab would add cells, and turn one into Markdown.
        lab.press(key)
    expect(page.locator(".jp-CodeCell")).to_have_count(len(CELLS))
    assert outputs[0].step() > 40
    assert outputs[1].step() == 0
    outputs[0].expect_paper(LIGHT)
    shoot("light")

    lab.press("f")
    page.wait_for_function("document.fullscreenElement !== null")
    lab.press("f")
    page.wait_for_function("document.fullscreenElement === null")
    outputs[0].expect_whole()

    expect(cells.nth(2)).to_contain_text("50 of 50 trials")
    for k in (4, 3):
        cells.nth(k).scroll_into_view_if_needed()
        expect(cells.nth(k).locator(".main-svg .trace").first).to_be_attached()
    shoot("figures")

    command("apputils:change-theme", theme="JupyterLab Dark")
    expect(page.locator("#jupyterlab-splash")).to_have_count(0)
    outputs[1].show().expect_paper(DARK)
    outputs[1].click()
    lab.press("Shift+ArrowRight", 30)
    lab.press("ArrowRight", 6)
    shoot("dark")

    command("docmanager:save")
    print(f"The saved notebook has {file.stat().st_size / 1e6:.1f} MB")
    page.reload()
    page.wait_for_function(IDLE)
    for k in range(PLAYERS):
        output = Output(page, k).show()
        output.expect_whole()
        output.expect_paper(DARK)

    changed = nbformat.read(file, 4)  # Its signature no longer fits, as on another's machine.
    changed.cells[0].source += " "
    nbformat.write(changed, file.with_name("untrusted.ipynb"))
    command("docmanager:open", path="untrusted.ipynb")
    expect(page.get_by_text("trust this notebook").first).to_be_visible()
    assert lab.problems() == []


def main():
    shots = Path(sys.argv[1] if sys.argv[1:] else tempfile.mkdtemp())
    began = time.monotonic()
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        file = Path(folder) / "players.ipynb"
        write_notebook(file, *CELLS)
        with jupyterlab(file.parent) as (address, token):
            check(Lab(launch(playwright).new_context(), address), file, token, shots)
    print(f"Every check passed, in {time.monotonic() - began:.0f} s. Screenshots are in {shots}")


if __name__ == "__main__":
    main()
