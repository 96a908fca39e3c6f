"""The worker processes, which all experiments share.

They come from loky. The standard library's would run the main script again in each worker, and
under Streamlit that is a page.
"""

import os
import signal
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager, suppress
from dataclasses import replace
from multiprocessing import resource_tracker
from typing import Any

from sublinear_core.common import limits
from sublinear_core.experiments import worker_start
from sublinear_core.experiments.case import Case, Facts, Trial, work

_IDLE_SECONDS = 120  # Then a worker leaves, and gives its memory back.
_QUIET_TRACKER = "ignore:resource_tracker"
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


class Pool:
    def __init__(self, workers: int | None = None, *, courteous: bool = False) -> None:
        """A `courteous` pool spares a server: it has low priority, and long work waits for it."""
        self.courteous = courteous
        self.workers = workers or min(limits.WORKERS, os.cpu_count() or 1)
        self.closed = False
        self._executor: Executor | None = None
        self._lock = threading.Lock()
        self._waking: Future[Any] | None = None
        self._used = 0.0

    def submit(self, case: Case, facts: Facts | None, numbers: range) -> "Future[Any]":
        return self._submit(_turn, case, facts, numbers)

    def awake(self, *, start: bool) -> bool:
        """Whether the workers have started, which takes a second or two."""
        now = time.monotonic()
        if self._waking is None or now - self._used > _IDLE_SECONDS:
            if not start:
                return False
            self._waking = self._submit(_loaded)
        self._used = now
        return self._waking.done()

    def _submit(self, *call: Any) -> "Future[Any]":
        import loky  # Only experiments need it.

        with self._lock, _starting_quietly():
            if self.closed:
                raise RuntimeError("The pool is closed.")
            if self._executor:
                with suppress(loky.BrokenProcessPool):  # A worker has died, so start afresh.
                    return self._executor.submit(*call)
            self._executor = loky.ProcessPoolExecutor(
                self.workers,
                timeout=_IDLE_SECONDS,
                initializer=worker_start.begin,
                initargs=(os.getpid(), self.courteous),
                env=_ONE_THREAD,
            )
            return self._executor.submit(*call)

    def close(self) -> None:
        """End the workers at once. Work that is out, or is asked for later, raises RuntimeError."""
        with self._lock:
            self.closed = True
        if self._executor:
            self._executor.shutdown(kill_workers=True)  # type: ignore[call-arg]


@contextmanager
def _starting_quietly() -> Iterator[None]:
    """Processes that start in this block print nothing when their parent is stopped."""
    # loky's tracker removes the semaphores of a parent that a signal ended, and would warn of it.
    filters = os.environ.get("PYTHONWARNINGS", "")
    if _QUIET_TRACKER not in filters:
        os.environ["PYTHONWARNINGS"] = f"{filters},{_QUIET_TRACKER}".lstrip(",")
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    # Ctrl-C reaches the workers too. They inherit this mask, so it holds even while they import.
    resource_tracker.ensure_running()  # Starting it clears the mask, so it goes first.
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _loaded() -> None:
    """Calling it makes a worker import this module, and all that a trial needs."""


def _turn(case: Case, facts: Facts | None, numbers: range) -> tuple[Facts, list[Trial]]:
    case.source.keep()
    return work(case, facts, numbers)


def without_graph(case: Case) -> Case:
    return replace(case, source=case.source.by_name())
