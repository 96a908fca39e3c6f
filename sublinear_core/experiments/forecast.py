"""Foreseeing that a run will pass its limit, from short trials of the run itself."""

import math
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.query_model.algorithm import Work
from sublinear_core.query_model.steps import Recorder
from sublinear_core.runs.runner import Job, Result, prepare
from sublinear_core.truth import truth_of
from sublinear_core.truth.model import EstimatorTruth, TesterTruth

# Trials grow until one is this long and says that the run fits, or is ten times as long.
_TRIAL_QUERIES = 10_000
_TRIAL_LIMIT = 1_000_000
_SMALLER_RUN = 200_000  # Queries in the run that is offered instead.
_OFFERED_CLASSES = 4
_PILOT_SAMPLES = 100


class TooLongError(LimitError):
    """A run that would pass its limit. Each offer is a label, and one setting that shortens it."""

    def __init__(self, message: str, offers: dict[str, tuple[str, int]]) -> None:
        super().__init__(message)
        self.offers = offers

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return type(self), (str(self), self.offers)  # It may come from a worker process.


def check_affordable(job: Job[KnownGraph], *, rehearse: bool = True) -> None:
    """Raise LimitError if the run is expected to pass its limit, with offers if any would help.

    With `rehearse`, a run that is left in doubt is made once. Unrecorded, it reaches the limit
    sooner and in less memory. That is no gain for a caller who will not record it.
    """
    if job.max_queries is None or job.algorithm.solution:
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
    (samples, least), limit = expected_work(job), job.max_queries
    # On points, a few rare darts and a costly start decide the cost, so short trials mislead.
    on_points = job.algorithm.takes_points
    forecast = _Forecast(samples, None, 0) if on_points else _forecast(job, samples, limit)
    if (queries := max(forecast.queries, least)) <= limit:
        in_doubt = max(queries + forecast.unseen, sum(job.plan.least_queries)) > limit / 2
        if rehearse and in_doubt and not forecast.mostly_calls:
            job.execute(Recorder())
        return
    if forecast.each:
        fewer = max(1, _two_digits(min(_SMALLER_RUN, limit / 2) / forecast.each))
        offers[f"Run with {fewer:,} samples"] = "samples", fewer
    floor = not (forecast.each or on_points) or (
        job.plan.least_queries and least > forecast.queries
    )
    raise TooLongError(
        f"This run would take {samples:,} samples and {'at least' if floor else 'about'} "
        f"{_two_digits(queries):,} queries or recursive calls, and the limit is "
        f"{limit:,}. Use a larger ε, or fewer samples.",
        offers,
    )


class _Forecast(NamedTuple):
    queries: float
    each: float | None  # What a sample costs in a short run, if even a few could be finished.
    unseen: float  # How many more there could be, for all that the trials have shown.
    mostly_calls: bool = False  # Then recording adds little, and a rehearsal would save nothing.


def _forecast(job: Job[KnownGraph], samples: int, limit: int) -> _Forecast:
    """From the same run with few samples, so that every level has its part in the figure.

    An algorithm that remembers its answers gets cheaper as it goes, so the rate is taken between
    the last two trials. A local oracle reads whole lists, and the trials may have missed a clique.
    """
    forecast, spent, taken = _Forecast(samples, None, math.inf), 0, 0
    clique = min(job.graph.max_degree**2, 2 * job.graph.m)
    count = 4 * max(1, job.plan.named.get("levels", 1))
    while count < samples and spent < 10 * _TRIAL_QUERIES:
        try:
            trial = _trial(job, count, min(limit, _TRIAL_LIMIT))
        except LimitError:  # A hub's list, perhaps, which later samples need not read again.
            return forecast._replace(unseen=math.inf)
        if trial.estimate is False or 2 * trial.samples < count:  # It stops early.
            return _Forecast(0, None, 0)
        made = min(count, trial.samples)  # Half of them may be edges, of which there are none.
        work = max(trial.queries, trial.calls, made)  # A sample takes time even with no query.
        rate = max(made / count, (work - spent) / (count - taken))
        queries = work + rate * (samples - count)
        unseen = clique if trial.calls else 0
        forecast = _Forecast(queries, work / count, unseen, trial.calls > trial.queries)
        if work >= _TRIAL_QUERIES and queries <= limit:
            break
        spent, taken, count = work, count, 3 * count
    return forecast


def _trial(job: Job[KnownGraph], samples: int, limit: int) -> Result:
    settings = {**job.settings, "samples": samples, "max_queries": limit}
    return prepare(job.algorithm.id, job.graph, settings).execute(Recorder())


def samples_within(job: Job[KnownGraph], queries: int) -> int:
    """About how many samples cost this many queries, going by a trial run with a few."""
    if job.algorithm.problem.by_pairs:  # It asks about every pair of its samples.
        return math.isqrt(2 * queries) + 1
    count = max(_PILOT_SAMPLES, 4 * job.plan.named.get("levels", 1))
    pilot = _trial(job, count, _TRIAL_LIMIT)
    each = max(1.0, max(pilot.queries, pilot.calls) / max(1, pilot.samples))
    return max(1, _two_digits(queries / each))


def eps_within(job: Job[KnownGraph], queries: int) -> float:
    """The ε at which a student's code, which chooses its samples, costs about so many queries."""
    costs: dict[float, int] = {}
    for eps in (round(0.9 * 0.8**k, 4) for k in range(25)):
        plan = replace(job.plan, arguments={**job.plan.arguments, "eps": eps})
        costs[eps] = max(1, replace(job, plan=plan).execute(Recorder()).queries)
        if costs[eps] >= queries:
            break
    nearest = min(costs, key=lambda eps: abs(math.log(costs[eps] / queries)))
    if not queries / 2 <= costs[nearest] <= 2 * queries:
        raise InputError(f"No ε makes your code cost about {queries:,} queries.")
    return nearest


def expected_work(job: Job[KnownGraph]) -> Work:
    """The plan's count or, where that depends on the answer, what the true answer leads to."""
    plan = job.plan
    if plan.samples is None and plan.foresee is not None:
        truth = truth_of(job, thorough=False)
        assert isinstance(truth, EstimatorTruth)
        return plan.foresee(truth.value.low if truth.likely is None else truth.likely, job.graph.m)
    costly = job.max_queries is not None and sum(plan.least_queries) > job.max_queries
    return Work(plan.samples or 0, _before_any_witness(job) if costly else plan.queries)


def _before_any_witness(job: Job[KnownGraph]) -> int:
    """The least that a tester spends on its first stages, as long as none of them can reject."""
    truth = truth_of(job, thorough=False)
    assert isinstance(truth, TesterTruth)
    costs = job.plan.least_queries
    if truth.verdict == "must accept":
        return sum(costs)
    shares = [share for _, share in truth.stages or ()]
    return sum(costs[: len(list(takewhile(lambda share: not share, shares)))])


def _two_digits(x: float) -> int:
    whole = round(x)
    return round(whole, 2 - len(str(whole)))
