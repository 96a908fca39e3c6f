"""Many seeds of one run: making the trials, and what they show."""

import secrets
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from sublinear_core.algorithms import Named
from sublinear_core.common import limits, wording
from sublinear_core.common.parameters import Whole
from sublinear_core.experiments.case import Case
from sublinear_core.experiments.experiment import Cell, Experiment
from sublinear_core.experiments.outcome import Outcome, outcomes
from sublinear_core.experiments.pool import Pool
from sublinear_core.experiments.statistics import (
    confidence_interval,
    majority_chance,
    share_of_groups,
)
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.source import Source
from sublinear_core.truth.model import EstimatorTruth, TesterTruth

_RARE = 0.05  # With fewer failures than this, a median has nothing to show against the real band.


@dataclass(frozen=True, kw_only=True)
class _Odd(Whole):
    def parse(self, value: object) -> int:
        if (number := super().parse(value)) % 2 == 0:
            raise self.refusal(value)
        return number

    def allowed(self) -> str:
        return f"an odd number from {self.low} to {self.high}"


TRIALS = Whole(
    id="trials",
    label="Trials",
    default=200,
    low=1,
    high=limits.TRIALS,
    help="Each takes the next seed, starting from the one that is set.",
)
MEDIAN = _Odd(
    id="median",
    label="Median of k runs",
    default=1,
    low=1,
    high=25,
    help="Each trial is the median of this many runs. A tester rejects if any of them does.",
)


@dataclass(frozen=True)
class TrialsResult:
    trials: int
    success_rate: float | None  # The share that is surely right. None if none can be judged.
    interval: tuple[float, float]  # 95%, for the chance of success.
    undecided: int  # Trials that the truth, being an interval, cannot judge.
    mean_queries: float
    estimates: tuple[float | bool, ...]

    @classmethod
    def of(cls, outcome: Outcome) -> Self:
        estimates = tuple(trial.estimate for trial in outcome.trials)
        judged = outcome.success_rate, outcome.interval, outcome.undecided
        return cls(len(estimates), *judged, outcome.mean("queries"), estimates)


def run_to_end(
    algorithm: Named,
    graph: KnownGraph,
    settings: dict[str, Any],
    count: object,
    median: object,
    pool: Pool | None = None,
) -> Outcome:
    """On a terminal, it shows a progress bar."""
    from tqdm import tqdm

    k = MEDIAN.parse(median)
    case = Case(algorithm, Source.of(graph, secrets.token_hex(8)), settings)
    cell = Cell(case, TRIALS.parse(count) * k)
    with tqdm(total=cell.wanted, unit="run", leave=False, disable=None) as bar:

        def go_on() -> bool:
            bar.update(len(cell.trials) - bar.n)
            return True

        Experiment([cell]).run(pool, go_on)
    if cell.refusal:
        raise cell.refusal
    return outcomes([cell])[0].boosted(k)


def promised_chance(outcome: Outcome, k: int) -> float | None:
    single = outcome.facts.promised
    if single is None:
        return None
    return 1 - (1 - single) ** k if outcome.tester else majority_chance(single, k)


def summary(outcome: Outcome, k: int) -> str:
    """What the trials show. Each of them is already the median of k runs."""
    facts, count, percent = outcome.facts, len(outcome.trials), wording.percent
    runs = f"{count:,} trial{'s' * (count != 1)}" + f" of {k} runs each" * (k > 1)
    if isinstance(facts.truth, TesterTruth):
        low, high = confidence_interval(outcome.rejections, count)
        found = (
            f"{outcome.rejections:,} of {runs} rejected: {percent(outcome.rejection_rate)} "
            f"(95% interval {percent(low)} to {percent(high)})."
        )
        if (chance := outcome.rejection_chance) is not None:
            found += f" The exact chance is {percent(1 - (1 - chance) ** k)}."
        found += f" The truth is “{facts.truth.verdict}”."
    elif outcome.success_rate is None:
        found = f"The truth is only known to be {facts.truth.value.text}, so none of "
        found += f"the {runs} can be judged."
    else:
        low, high = outcome.interval
        band = facts.truth.promise.text
        found = (
            f"{outcome.successes:,} of {runs} landed within {band}: "
            f"{percent(outcome.success_rate)} (95% interval {percent(low)} to {percent(high)})."
        )
        if outcome.undecided:
            found += f" The truth is an interval, which cannot judge {outcome.undecided:,} more."
    return f"{found} {_against_promise(outcome, k)} {_cost(outcome)}"


def _against_promise(outcome: Outcome, k: int) -> str:
    promised = promised_chance(outcome, k)
    if promised is None:
        own = outcome.facts.basis == "own"
        return (
            "Your task is to be right two times in three." if own else "Nothing is promised here."
        )
    proved = outcome.facts.basis == "proved" or outcome.facts.promised == 1
    claim = "The proof promises" if proved else "The calibrated aim is"
    claim += (
        f" a right answer {'at least ' * (promised < 1)}{wording.percent(promised)} of the time"
    )
    return claim + (", and these trials fall short." if outcome.interval[1] < promised else ".")


def _cost(outcome: Outcome) -> str:
    queries = outcome.mean("queries")
    share = outcome.facts.exact.compared(queries)
    return f"A trial made {wording.number(queries)} queries on average, {share}."


class Boosting(NamedTuple):
    """How often a group of k runs fails, for each k."""

    ks: list[int]
    observed: list[float]  # Over all the groups of k that these runs can form.
    band: str  # What a failure is.
    bound: list[float] | None  # What theory allows, at most.


def boosting(single: Outcome) -> Boosting:
    total, truth = len(single.trials), single.facts.truth
    ks = list(range(1, min(MEDIAN.high, total) + 1, 2))
    promised = [promised_chance(single, k) for k in ks]
    bound = None if single.facts.promised is None else [1 - (p or 0) for p in promised]
    if isinstance(truth, TesterTruth):
        accepted = total - single.rejections
        chance = single.rejection_chance
        exact = None if chance is None else [(1 - chance) ** k for k in ks]
        return Boosting(ks, [share_of_groups(accepted, total, k, k) for k in ks], "accept", exact)
    failed = [ok is False for ok in single.verdicts]
    band = truth.promise.text
    if sum(failed) < _RARE * total and single.error(1) > 0:
        tight = single.error(2 / 3)
        failed = [abs(error) > tight for error in single.errors]
        band = f"a tighter ±{wording.number(tight * single.unit)}"
        bound = [majority_chance(1 / 3, k) for k in ks]
    sides = [
        sum(f and side * e > 0 for f, e in zip(failed, single.errors, strict=True))
        for side in (-1, 1)
    ]
    observed = [sum(share_of_groups(side, total, k, k // 2 + 1) for side in sides) for k in ks]
    return Boosting(ks, observed, f"miss {band}", bound)


def table(outcome: Outcome) -> Sequence[dict[str, object]]:
    rows = []
    for trial, ok in zip(outcome.trials, outcome.verdicts, strict=True):
        truth = outcome.truth(trial)
        known: dict[str, object] = (
            {"truth_low": truth.value.low, "truth_high": truth.value.high}
            if isinstance(truth, EstimatorTruth)
            else {"truth": truth.verdict}
        )
        counts = {"queries": trial.queries, "samples": trial.samples, "calls": trial.calls}
        rows.append(
            {"seed": trial.seed, "estimate": trial.estimate, **known, "within": ok, **counts}
        )
    return rows
