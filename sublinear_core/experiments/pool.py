"""The worker processes, which all experiments share.

They come from loky. The standard library's would run the main script again in each worker, and
under Streamlit that is a page.
"""

import os
import threading
import time
from concurrent.futures import Executor, Future
from contextlib import suppress
from dataclasses import replace
from typing import Any

from sublinear_core.common import limits
from sublinear_core.experiments.case import Case, Facts, Trial, work

_IDLE_SECONDS = 120  # Then a worker leaves, and gives its memory back.
_NICENESS = 19  # Pages come first.
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


class Pool:
    def __init__(self, workers: int | None = None, *, courteous: bool = False) -> None:
        """If `courteous`, long work waits for the workers to start, rather than slow a server."""
        self.courteous = courteous
        self.workers = workers or min(limits.WORKERS, os.cpu_count() or 1)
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
            self._waking = self._submit(_begin)
        self._used = now
        return self._waking.done()

    def _submit(self, *call: Any) -> "Future[Any]":
        import loky  # Only experiments need it.

        with self._lock:
            if self._executor:
                with suppress(loky.BrokenProcessPool):  # A worker has died, so start afresh.
                    return self._executor.submit(*call)
            self._executor = loky.ProcessPoolExecutor(
                self.workers, timeout=_IDLE_SECONDS, initializer=_begin, env=_ONE_THREAD
            )
            return self._executor.submit(*call)

    def close(self) -> None:
        if self._executor:
            self._executor.shutdown(kill_workers=True)  # type: ignore[call-arg]


def _begin() -> None:
    if hasattr(os, "nice"):
        os.nice(max(0, _NICENESS - os.nice(0)))


def _turn(case: Case, facts: Facts | None, numbers: range) -> tuple[Facts, list[Trial]]:
    case.source.keep()
    return work(case, facts, numbers)


def without_graph(case: Case) -> Case:
    return replace(case, source=case.source.by_name())
