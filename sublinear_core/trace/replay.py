"""A replay of a run that keeps every step of a few samples."""

from contextlib import suppress
from typing import Any

from sublinear_core.common.randomness import Randomness
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.query_model.oracle import RANDOM_EDGE, Oracle
from sublinear_core.query_model.steps import Step, Taken
from sublinear_core.runs.runner import Job
from sublinear_core.solutions.faults import CodeError
from sublinear_core.trace.run_index import Numbering
from sublinear_core.trace.window_log import Window, WindowLog


class _EndOfWindowError(Exception):
    """Stops the replay, since nothing after the window is wanted."""


class Replay(Numbering):
    """Logs the steps and queries from a window's start until the sample after `last` begins.

    Earlier samples run with recording off, as fast as an unrecorded run. If `last` is None, the
    log runs to the end.
    """

    def __init__(self, job: Job[KnownGraph], window: Window, last: int | None) -> None:
        super().__init__()
        self.window = window
        self.log = WindowLog(window)
        self.on = window.step == 0
        self.steps = window.step
        self._last = last
        with suppress(_EndOfWindowError, CodeError):
            job.execute(self)

    def watch(self, oracle: Oracle, rng: Randomness) -> None:
        self._oracle, self._rng = oracle, rng
        if self.on:
            oracle.listener = self._heard

    def step(self, step: Step, /, **values: Any) -> None:
        if step.kind == "sampled":
            if self.samples == self._last:
                self.log.end_before(self.steps)
                raise _EndOfWindowError
            if self.samples + 1 < self.window.sample:
                self.samples += 1
                if self.samples + 1 == self.window.sample:
                    self._oracle.listener = self._overheard
            else:
                self.on = True
                self._oracle.listener = self._heard
        if self.on:
            super().step(step, **values)

    def keep(self, step: Step, values: dict[str, Any]) -> None:
        self.log.taken.append(Taken(step, self._oracle.queries, values))

    def _heard(self, v: int, i: int | None, answer: int | None) -> None:
        if not self.abridging:
            self.log.queries.append((self.steps, v, i, answer))

    def _overheard(self, v: int, i: int | None, answer: int | None) -> None:
        """Just before the window. A random edge is drawn before the sample that it begins."""
        self.log.queries = [(self.steps, v, i, answer)] if i == RANDOM_EDGE else []


class Detour(Replay):
    """One sample of a replay, with its vertex replaced. Its steps and queries count from 1."""

    def __init__(self, job: Job[KnownGraph], sample: int, vertex: int) -> None:
        self._vertex = vertex
        super().__init__(job, Window(step=1, sample=sample), last=sample)

    def step(self, step: Step, /, **values: Any) -> None:
        super().step(step, **values)
        # A sample's vertex is drawn before its first step, so it is pinned by the steps before.
        self._rng.pinned = self._vertex if self.samples + 1 == self.window.sample else None

    def keep(self, step: Step, values: dict[str, Any]) -> None:
        if not self.log.taken:
            self._before = self._oracle.queries
            self.log.queries.clear()  # A random edge led to the vertex that was replaced.
        self.log.taken.append(Taken(step, self._oracle.queries - self._before, values))
        if step.kind == "scored":
            raise _EndOfWindowError
