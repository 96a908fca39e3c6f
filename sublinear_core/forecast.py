"""Foreseeing that a run will pass its limit, from a short trial of the run itself."""

from dataclasses import replace
from typing import Any

from sublinear_core import limits
from sublinear_core.errors import LimitError
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.runner import Job
from sublinear_core.trace.steps import Recorder, Step
from sublinear_core.truth import truth_of
from sublinear_core.truth.model import EstimatorTruth

_TRIAL_QUERIES = 20_000
_FEWEST_SAMPLES = 3  # Fewer than these say too little about the rest.
_SMALLER_RUN = 200_000  # Queries in the run that is offered instead.
_OFFERED_CLASSES = 4


class TooLongError(LimitError):
    """A run that would pass its limit. Each offer is a label, and one setting that shortens it."""

    def __init__(self, message: str, offers: dict[str, tuple[str, int]]) -> None:
        super().__init__(message)
        self.offers = offers


class _Trial(Recorder):
    def step(self, step: Step, /, **values: Any) -> None:
        super().step(step, **values)
        if self.samples > _TRIAL_QUERIES:  # Samples take time even when they need no query.
            raise LimitError


def check_affordable(job: Job[KnownGraph]) -> None:
    """Raise TooLongError if the rate of the first samples would take the run past its limit."""
    if job.max_queries is None:
        return
    levels = job.plan.named.get("levels", 0)
    offers = {}
    if levels > _OFFERED_CLASSES:
        offers[f"Sort the weights into {_OFFERED_CLASSES} classes"] = "classes", _OFFERED_CLASSES
    if levels > limits.RUN_LEVELS:
        raise TooLongError(
            f"These weights make {levels:,} levels, and the limit is {limits.RUN_LEVELS}. They can "
            "be sorted into a few classes, but the estimate and the truth are then of that graph.",
            offers,
        )
    budget = min(_TRIAL_QUERIES, job.max_queries)
    trial = _Trial()
    try:
        replace(job, max_queries=budget).execute(trial)
    except LimitError:
        if trial.samples > _FEWEST_SAMPLES:
            _check_rate(job, job.max_queries, max(budget / trial.samples, 1), offers)


def expected_samples(job: Job[KnownGraph]) -> int:
    """The plan's count or, where that depends on the answer, what the true answer leads to."""
    if job.plan.samples is not None or job.plan.foresee is None:
        return job.plan.samples or 0
    truth = truth_of(job, thorough=False)
    assert isinstance(truth, EstimatorTruth)
    return job.plan.foresee(truth.value.low)


def _check_rate(
    job: Job[KnownGraph], limit: int, each: float, offers: dict[str, tuple[str, int]]
) -> None:
    samples = expected_samples(job)
    if each * samples > limit:
        fewer = max(1, _two_digits(min(_SMALLER_RUN, limit / 2) / each))
        raise TooLongError(
            f"This run would take {samples:,} samples and about {_two_digits(each * samples):,} "
            f"queries or recursive calls, and the limit is {limit:,}. Use a larger ε, or fewer "
            "samples.",
            offers | {f"Run with {fewer:,} samples": ("samples", fewer)},
        ) from None


def _two_digits(x: float) -> int:
    whole = round(x)
    return round(whole, 2 - len(str(whole)))
