"""What is really so, and whether a run's answer agrees with it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from sublinear_core.common.wording import number
from sublinear_core.query_model.algorithm import Band

Verdict = Literal["must accept", "must reject", "either answer allowed", "not known to be far"]


@dataclass(frozen=True)
class Quantity:
    """A figure known to lie between two bounds, which are equal where it is known exactly."""

    label: str
    low: float
    high: float

    @classmethod
    def exactly(cls, label: str, value: float) -> "Quantity":
        return cls(label, value, value)

    @property
    def text(self) -> str:
        low, high = number(self.low), number(self.high)
        if self.exact:
            return low
        return f"about {low}" if low == high else f"between {low} and {high}"

    @property
    def exact(self) -> bool:
        return self.low == self.high


@dataclass(frozen=True)
class EstimatorTruth:
    value: Quantity
    promise: Band
    references: Sequence[Quantity] = ()  # Other figures worth a line on the chart.
    broken: Sequence[str] = ()  # Assumptions that this graph breaks, so that the promise is lost.
    details: Mapping[str, Any] = field(default_factory=dict)  # For the close-up.
    settles: Quantity | None = None  # The expectation of the estimate, where that is known.
    improvable: bool = False  # A thorough, slower computation could narrow an interval.
    likely: float | None = None  # An estimate inside it. It serves a forecast, and is never shown.

    @property
    def band(self) -> tuple[float, float]:
        """The estimates that keep the promise for some value between the bounds."""
        return self._widened(self.value.low, self.value.high)

    @property
    def sure_band(self) -> tuple[float, float]:
        """Those that keep it for every such value. It is the same band if the value is exact."""
        return self._widened(self.value.high, self.value.low)

    def _widened(self, low: float, high: float) -> tuple[float, float]:
        band = self.promise
        top = band.high * high + band.above
        slack = 1e-12 * top  # An estimate on the very edge counts as inside.
        return band.low * low - band.below - slack, top + slack

    def allows(self, estimate: float) -> bool | None:
        """Whether an estimate keeps the promise, or None if the bounds cannot tell."""
        if self.sure_band[0] <= estimate <= self.sure_band[1]:
            return True
        return None if self.band[0] <= estimate <= self.band[1] else False


@dataclass(frozen=True)
class TesterTruth:
    verdict: Verdict
    reason: str
    # For each stage of the run, its samples, and the share of the vertices that would end it in a
    # rejection. None if counting those would take too long.
    stages: Sequence[tuple[int, float]] | None
    broken: Sequence[str] = ()
    improvable: bool = False

    def allows(self, accepted: float) -> bool | None:
        if self.verdict == "not known to be far":
            return None if accepted else True
        return self.verdict != ("must reject" if accepted else "must accept")

    def rejection_chance(self, samples: int) -> float:
        missed = 1.0
        for length, share in self.stages or ():
            missed *= (1 - share) ** max(0, min(length, samples))
            samples -= length
        return 1 - missed


Truth = EstimatorTruth | TesterTruth
