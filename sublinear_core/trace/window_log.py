"""A stretch of a run with every step and query kept."""

from dataclasses import dataclass, field
from typing import Any

from sublinear_core.query_model.steps import Taken

# (step, vertex, list position, answer), as the oracle tells its listener.
Query = tuple[int, int, int | None, int | None]


@dataclass
class Window:
    """Where a stretch of whole samples begins. The first one also holds step 0."""

    step: int
    sample: int
    estimate: float | None = None  # The running estimate as the window opens.
    overview: dict[str, Any] = field(default_factory=dict)  # Likewise.
    darts: dict[int, int] = field(default_factory=dict)  # Likewise, if there is a skyline.
    units: tuple[int, ...] = ()  # The first and the last of its steps that begin a unit.


@dataclass
class WindowLog:
    window: Window
    taken: list[Taken] = field(default_factory=list)
    queries: list[Query] = field(default_factory=list)

    def roots(self) -> set[int]:
        return {taken.values["u"] for taken in self.taken if taken.step.kind == "sampled"}

    def end_before(self, step: int) -> None:
        """A random edge is drawn before the sample that it begins, and belongs with that sample."""
        if self.queries and self.queries[-1][0] == step:
            self.queries.pop()
