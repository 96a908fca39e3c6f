"""The tally of darts thrown at the area under C(t) − 1, which both methods for points share."""

from typing import Any

from sublinear_core.query_model.formulas import round_up
from sublinear_core.query_model.steps import Recorder, Step

HITS = 3  # Over ε², the hits to wait for.
FEWEST_HITS = 16  # At a large ε, fewer than these scatter too widely.
SHOWN = 60  # The latest hits, and the latest misses, in the overview.
SO_FAR = "That is {hits:hit|hits} in {sample:dart|darts}, for an estimate of {estimate}."


def hits_wanted(eps: float) -> int:
    return max(FEWEST_HITS, round_up(HITS / eps**2))


def brief(x: float, digits: int = 6) -> float:
    """For a value that is only shown. A run has many thousands, and the player is sent them all."""
    return float(f"{x:.{digits}g}")


class Darts:
    """The estimate is `known`, plus the share of the `board`'s area that the hits stand for."""

    def __init__(self, trace: Recorder, board: float, known: float = 0.0) -> None:
        self._trace, self._board, self._known = trace, board, known
        self.thrown = self.hits = 0

    @property
    def estimate(self) -> float:
        return self._known + self._board * self.hits / self.thrown

    def score(self, step: Step, hit: bool, v: int, t: float, **values: Any) -> None:
        self.thrown += 1
        self.hits += hit
        if self._trace.on:
            misses = self.thrown - self.hits
            key = f"hit{(self.hits - 1) % SHOWN}" if hit else f"miss{(misses - 1) % SHOWN}"
            update = {key: (v, brief(t, 3)), "hits": self.hits}
            values |= {"hit": hit, "hits": self.hits, "estimate": brief(self.estimate)}
            self._trace.step(step, v=v, **values, update=update)
