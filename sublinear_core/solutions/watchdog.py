"""Stops a student's code that has stalled or is filling the memory."""

import ctypes
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import psutil

from sublinear_core.common import limits
from sublinear_core.solutions.faults import OUT_OF_MEMORY, Stop

_TICK = 0.2
STALLED = (
    f"It went on for {limits.CODE_STALL_SECONDS} seconds without a query, and was stopped here. "
    "Is this loop endless, or does it go through all n vertices?"
)
_SLOW = f"One run took over {limits.CODE_RUN_SECONDS} seconds, and was stopped here."


@contextmanager
def watching(
    progress: Callable[[], int],
    alarm: Callable[[str, str], None],
    *,
    strict: bool,
    stalls_at: int | None = None,
) -> Iterator[None]:
    """Tells `alarm` the words and the cause, and raises `Stop` in the block until it ends.

    Only a `strict` watch limits the memory and the whole time. Where a rehearsal has shown the
    progress at which the code stalls, that is not waited out again.
    """
    done, firing, thread = threading.Event(), threading.Lock(), threading.get_ident()
    debugged = sys.gettrace() is not None and not strict

    def watch() -> None:
        began = moved = time.monotonic()
        last, memory = -1, None
        while not done.wait(_TICK):
            now, used = time.monotonic(), psutil.Process().memory_info().rss
            memory = memory or used
            if last != (last := progress()):
                moved = now
            elif not debugged and (now - moved > limits.CODE_STALL_SECONDS or last == stalls_at):
                fire(STALLED, "stall")
            if strict and used - memory > limits.CODE_MEMORY:
                fire(OUT_OF_MEMORY, "memory")
            elif strict and now - began > limits.CODE_RUN_SECONDS:
                fire(_SLOW, "killed")

    def fire(words: str, cause: str) -> None:
        with firing:
            if not done.is_set():
                alarm(words, cause)
                _raise_in(thread, ctypes.py_object(Stop))

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        with firing:
            done.set()


def _raise_in(thread: int, exception: object) -> None:
    ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), exception)
