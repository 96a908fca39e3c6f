"""Foreseeing that a run will pass its limit, from a short trial of the run itself."""

from dataclasses import replace
from typing import Any

from sublinear_core.errors import LimitError
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.runner import Job
from sublinear_core.trace.steps import Recorder, Step

_TRIAL_QUERIES = 60_000
_FEWEST_SAMPLES = 3  # Fewer than these say too little about the rest.
_SMALLER_RUN = 200_000  # Queries in the run that is offered instead.


class TooLongError(LimitError):
    """A run that would pass its limit. `samples` is a count that is expected to fit."""

    def __init__(self, message: str, samples: int) -> None:
        super().__init__(message)
        self.samples = samples


class _Counter(Recorder):
    def __init__(self) -> None:
        super().__init__()
        self.scored = 0

    def step(self, step: Step, /, **values: Any) -> None:
        self.scored += step.kind == "scored"
        if self.scored >= _TRIAL_QUERIES:  # Samples take time even when they need no query.
            raise LimitError


def check_affordable(job: Job[KnownGraph]) -> None:
    """Raise TooLongError if the rate of the first samples would take the run past its limit."""
    if job.max_queries is None:
        return
    budget = min(_TRIAL_QUERIES, job.max_queries)
    counter = _Counter()
    try:
        replace(job, max_queries=budget).execute(counter)
    except LimitError:
        if counter.scored < _FEWEST_SAMPLES:
            return
        each = max(budget / counter.scored, 1)
        expected = each * job.plan.samples
        if expected > job.max_queries:
            fewer = max(1, _two_digits(min(_SMALLER_RUN, job.max_queries / 2) / each))
            raise TooLongError(
                f"This run would take {job.plan.samples:,} samples and about "
                f"{_two_digits(expected):,} queries or recursive calls, and the limit is "
                f"{job.max_queries:,}. Use a larger ε, or about {fewer:,} samples.",
                fewer,
            ) from None


def _two_digits(x: float) -> int:
    whole = round(x)
    return round(whole, 2 - len(str(whole)))
