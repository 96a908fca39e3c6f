"""What is really so, and whether a run's answer agrees with it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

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
    def exact(self) -> bool:
        return self.low == self.high


@dataclass(frozen=True)
class EstimatorTruth:
    value: Quantity
    error: float  # The promised distance from the value.
    references: Sequence[Quantity] = ()  # Other figures worth a line on the chart.
    improvable: bool = False  # A thorough, slower computation could narrow an interval.

    @property
    def band(self) -> tuple[float, float]:
        """The estimates that keep the promise for some value between the bounds."""
        return self._widened(self.value.low, self.value.high)

    @property
    def sure_band(self) -> tuple[float, float]:
        """Those that keep it for every such value. It is the same band if the value is exact."""
        return self._widened(self.value.high, self.value.low)

    def _widened(self, low: float, high: float) -> tuple[float, float]:
        error = self.error * (1 + 1e-12)  # An estimate on the very edge counts as inside.
        return low - error, high + error

    def allows(self, estimate: float) -> bool | None:
        """Whether an estimate keeps the promise, or None if the bounds cannot tell."""
        if self.sure_band[0] <= estimate <= self.sure_band[1]:
            return True
        return None if self.band[0] <= estimate <= self.band[1] else False


@dataclass(frozen=True)
class TesterTruth:
    verdict: Verdict
    reason: str
    witness_share: float  # Of the vertices, those whose sampling ends the run in a rejection.
    improvable: bool = False

    def allows(self, accepted: float) -> bool | None:
        if self.verdict == "not known to be far":
            return None if accepted else True
        return self.verdict != ("must reject" if accepted else "must accept")

    def rejection_chance(self, samples: int) -> float:
        return 1 - (1 - self.witness_share) ** samples


Truth = EstimatorTruth | TesterTruth
