"""Taking turns at short work.

Threads share one interpreter, so runs that are recorded together all end late, and hold up every
page. One after another, most end early.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager


class _Turn:
    def __init__(self) -> None:
        self.begun, self.ended = threading.Event(), threading.Event()
        self.deadline = 0.0


class WorkQueue:
    """First come, first served. Work that outlasts its turn goes on beside the next."""

    def __init__(self, turn_seconds: float) -> None:
        self._seconds = turn_seconds
        self._last: _Turn | None = None
        self._lock = threading.Lock()

    @contextmanager
    def turn(self) -> Iterator[None]:
        mine = _Turn()
        with self._lock:
            ahead, self._last = self._last, mine
        if ahead:
            ahead.begun.wait()
            ahead.ended.wait(ahead.deadline - time.monotonic())
        mine.deadline = time.monotonic() + self._seconds
        mine.begun.set()
        try:
            yield
        finally:
            mine.ended.set()
