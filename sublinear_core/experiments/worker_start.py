"""What a worker does first. It imports little, so that its priority falls before numpy loads."""

import os
import signal
import threading
import time
from contextlib import suppress

import psutil

_NICENESS = 19  # Pages come first.
_ORPHAN_SECONDS = 0.25  # How often a worker checks that its parent is still there.


def begin(parent: int, courteous: bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Windows has no masks.
    threading.Thread(target=_leave_with, args=(parent,), daemon=True).start()
    if courteous and hasattr(os, "nice"):
        os.nice(max(0, _NICENESS - os.nice(0)))


def _leave_with(pid: int) -> None:
    """A parent that is killed outright cannot close its pool."""
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(pid)
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            time.sleep(_ORPHAN_SECONDS)
    os._exit(1)
