"""Starting the app's server."""

import runpy
import signal
import socket
import sys

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.common.parameters import Whole
from sublinear_core.common.paths import APP_ROOT

OPENING = "SUBLINEAR_OPEN"  # The variable with the query of the run that the app opens on.
_PORT = Whole(id="--port", label="Port", help="The port to listen on.", low=1, high=65535)


def launch(host: str, port: str | None, *, browser: bool) -> None:
    """Serve until interrupted. The other settings are in .streamlit/config.toml, beside app.py."""
    number = 0 if port is None else _PORT.parse(port)
    _check_address(host, number)
    flags = [f"--server.address={host}"]
    if number:
        flags.append(f"--server.port={number}")
    if not browser:
        flags.append("--server.headless=true")
    if host in ("0.0.0.0", "::"):  # Or Streamlit asks an outside service what to print.
        flags.append("--browser.serverAddress=localhost")

    # The server shuts down in good order and then repeats the signal, which should end it quietly.
    signal.signal(signal.SIGINT, signal.SIG_DFL)

    sys.argv = ["streamlit", "run", str(APP_ROOT / "app.py"), *flags]
    runpy.run_module("streamlit", run_name="__main__")  # As `python -m streamlit` would.


def _check_address(host: str, port: int) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except (OSError, TypeError) as error:
        place = quoted(f"{host}:{port}" if port else host)
        reason = str(getattr(error, "strerror", error)).partition(" (")[0]
        raise InputError(f"Cannot listen on {place}: {reason}.") from None
