"""A run that can be stepped: surveyed once, and replayed a window at a time."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError
from sublinear_core.graphs.layout import can_draw
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.runs.runner import Job
from sublinear_core.solutions.faults import CodeError
from sublinear_core.trace.repeatable import UNREPEATABLE, is_repeatable
from sublinear_core.trace.replay import Detour, Replay
from sublinear_core.trace.run_index import Darts, RunIndex
from sublinear_core.trace.window_log import WindowLog


class Recording:
    """`progress` is told the number of samples taken, now and then, during a long run."""

    def __init__(self, job: Job[KnownGraph], progress: Callable[[int], None] | None = None) -> None:
        self.job = job
        self.drawn = can_draw(job.graph)
        self.named = self.drawn and job.graph.n <= limits.NAMED_VERTICES
        skyline = job.plan.closeup.get("skyline")
        darts = Darts(Counter(), self.named, skyline == "unit") if skyline else None
        own = job.algorithm.solution is not None
        window_steps = limits.CODE_WINDOW_STEPS if own else None
        if job.algorithm.takes_points:  # Their steps carry coordinates, and take more room.
            window_steps = limits.WINDOW_STEPS // 5
        self.run_index = RunIndex(self.drawn, darts, progress, window_steps)
        self.fault: CodeError | None = None
        try:
            self.result = job.execute(self.run_index)
        except CodeError as fault:
            self.result, self.fault = fault.result, fault.with_traceback(None)
            self._note(f"It ends in an error. {fault}")
        stalled = self.fault and self.fault.cause == "stall"
        self._repeatable = not own or stalled or is_repeatable(job)
        if not self._repeatable:
            self._note(UNREPEATABLE)

    def _note(self, note: str) -> None:
        plan = replace(self.job.plan, caveats=[note, *self.job.plan.caveats])
        self.job = replace(self.job, plan=plan)
        self.result = replace(self.result, notes=(note, *self.result.notes))

    def window_of(self, step: int) -> int:
        return bisect_right(self.run_index.windows, step, key=lambda window: window.step) - 1

    def window_log(self, index: int) -> WindowLog:
        windows, opening = (
            self.run_index.windows,
            self.run_index.hand_over(keep=not self._repeatable),
        )
        if opening and index == 0:
            return opening
        if not self._repeatable:
            raise InputError(UNREPEATABLE)
        last = windows[index + 1].sample - 1 if index + 1 < len(windows) else None
        return Replay(self.job, windows[index], last).log

    def detour(self, vertex: int, step: int) -> WindowLog:
        """What a sample at this vertex would have been, as the first of this step's unit."""
        if not self.result.samples:
            raise InputError("This run takes no samples, so there is nothing to try.")
        stages = [sample for began, sample in self.run_index.stages if began <= step]
        log = Detour(self.job, stages[-1] if stages else 1, vertex).log
        if self.job.algorithm.solution and log.roots() != {vertex}:
            raise InputError("Only code that calls graph.random_vertex() can try another vertex.")
        return log
