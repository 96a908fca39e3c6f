"""Runs a command with the locked dependencies: `python3 run.py sublinear`, or `… pytest`.

It needs only the standard library, and installs nothing into the Python that runs it. uv makes the
environment, in its own cache. Where there is no uv, a copy is put in .uv/ beside this file.
"""

import os
import shutil
import signal
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".uv"


def installed(name: str) -> "str | None":
    return shutil.which(name, path=os.pathsep.join(str(HOME / d) for d in ("bin", "Scripts")))


def working_uv() -> "str | None":
    """A version manager may leave a `uv` on the PATH that does not run."""
    for uv in filter(None, (installed("uv"), shutil.which("uv"))):
        if subprocess.run([uv, "--version"], capture_output=True, check=False).returncode == 0:
            return uv
    return None


def install_uv() -> None:
    install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "uv"]
    if find_spec("pip"):  # A system's pip, which refuses to install anywhere else, takes a target.
        subprocess.run([sys.executable, *install, "--upgrade", "--target", HOME], check=True)
    elif find_spec("ensurepip"):
        subprocess.run([sys.executable, "-m", "venv", "--clear", HOME], check=True)
        subprocess.run([str(installed("python")), *install], check=True)
    else:
        sys.exit(
            "This Python has neither pip nor venv, and uv was not found. Any one of them will do.\n"
            "On Debian or Ubuntu: sudo apt install python3-venv"
        )


def main(command: "list[str]") -> int:
    if not command or command[0].startswith("-"):
        command = ["sublinear", *command]
    if not working_uv():
        install_uv()
    uv = working_uv() or sys.exit(f"The uv in {HOME} does not run. Delete that folder.")
    lock = ROOT / ("requirements.lock" if command[0] == "sublinear" else "requirements-dev.lock")
    line = [uv, "run", "--no-project", "--isolated", "--python", sys.executable]
    line += ["--with-requirements", str(lock), "--with-editable", str(ROOT), *command]
    if os.name == "posix":
        os.execv(uv, line)
    signal.signal(signal.SIGINT, lambda *_: None)  # Windows has no exec. The command hears Ctrl-C.
    return subprocess.run(line, check=False).returncode


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except subprocess.CalledProcessError:
        sys.exit("uv could not be installed, for the reason above.")
    except KeyboardInterrupt:
        sys.exit(130)
