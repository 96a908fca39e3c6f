"""A run that can be stepped: surveyed once, and replayed a window at a time."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError
from sublinear_core.graphs.layout import can_draw
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.runs.runner import Job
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
        self.run_index = RunIndex(self.drawn, darts, progress)
        self.result = job.execute(self.run_index)

    def window_of(self, step: int) -> int:
        return bisect_right(self.run_index.windows, step, key=lambda window: window.step) - 1

    def window_log(self, index: int) -> WindowLog:
        windows, opening = self.run_index.windows, self.run_index.hand_over()
        if opening and index == 0:
            return opening
        last = windows[index + 1].sample - 1 if index + 1 < len(windows) else None
        return Replay(self.job, windows[index], last).log

    def detour(self, vertex: int, step: int) -> WindowLog:
        """What a sample at this vertex would have been, as the first of this step's unit."""
        if not self.result.samples:
            raise InputError("This run takes no samples, so there is nothing to try.")
        stages = [sample for began, sample in self.run_index.stages if began <= step]
        return Detour(self.job, stages[-1] if stages else 1, vertex).log
