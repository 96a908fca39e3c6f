"""What the server does as it starts and as it stops."""

import socket
import subprocess
import sys
import threading
import time
from collections.abc import AsyncIterator
from contextlib import ExitStack, asynccontextmanager, suppress

import streamlit as st
from starlette.formparsers import MultiPartParser

from sublinear_core.ui.preload import preloading
from sublinear_core.ui.streamlit_internals import drop_late_fragments, forbid_address_lookups

_ANSWER_SECONDS = 60

at_shutdown = ExitStack()  # A signal ends the process without running `atexit`.


@asynccontextmanager
async def lifespan(app: object) -> AsyncIterator[None]:
    forbid_address_lookups()
    drop_late_fragments()
    # Or an upload of over 1 MB would pass through a temporary file. Streamlit bounds its size.
    MultiPartParser.spool_max_size = sys.maxsize
    if not st.get_option("server.headless"):  # It is set by --no-browser, and by having no display.
        threading.Thread(target=_open_browser, daemon=True).start()
    with at_shutdown:
        async with preloading(app):
            yield


def _open_browser() -> None:
    """Streamlit does this for a script, but not for an `st.App`."""
    host = st.get_option("server.address") or "localhost"
    host = "localhost" if host in ("0.0.0.0", "::") else host
    port = st.get_option("server.port")  # By now, the one that was found free.
    if not _answers(host, port):
        return
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    name = f"[{host}]" if ":" in host else host
    path = f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")
    # In a process apart, a browser neither writes to this terminal nor hears its Ctrl-C.
    subprocess.run(
        [sys.executable, "-P", "-m", "webbrowser", "-t", f"{scheme}://{name}:{port}{path}/"],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        check=False,
    )


def _answers(host: str, port: int) -> bool:
    """Any reply will do, even a TLS server's hanging up."""
    deadline = time.monotonic() + _ANSWER_SECONDS
    while time.monotonic() < deadline:
        with suppress(OSError), socket.create_connection((host, port), _ANSWER_SECONDS) as server:
            server.sendall(b"HEAD / HTTP/1.0\r\n\r\n")
            server.recv(1)
            return True
        time.sleep(0.1)
    return False
