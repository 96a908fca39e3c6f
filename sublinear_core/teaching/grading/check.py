"""Judging a solution. docs/guide/your-own-code.md gives the tests, and why they are fair."""

import math
from collections.abc import Callable, Iterator
from statistics import mean
from typing import NamedTuple

from sublinear_core.solutions.solution import Solution
from sublinear_core.teaching.grading import diagnosis
from sublinear_core.teaching.grading.cases import Runs, cases_of
from sublinear_core.truth.model import TesterTruth

_ALLOWED = 1 / 3  # The chance of a miss.
_WORSE = (0.42, 0.5, 0.7, 0.99)
# By Ville's inequality, a right solution reaches these odds with a chance below 1 in 20,000.
ODDS_TO_FAIL = 20_000
_ODDS_TO_PASS = 20
_MOST_RUNS = 2_000
_QUERIES, _DOUBTFUL_QUERIES = 300_000, 12_000_000  # Then a case passes: with few misses, or many.
_GROWTH_RUNS = 8
_HUGE, _MANY_STARTS = 10**5, 200


class Verdict(NamedTuple):
    runs: Runs
    passed: bool | None  # None if it was too costly to judge.
    message: str = ""
    telling: int = 0  # The run to step through.


def check(
    solution: Solution, seed: int, ran: Callable[[], object] = lambda: None
) -> Iterator[Verdict]:
    """A verdict for each case, up to the first that fails."""
    earlier: Runs | None = None
    for k, case in enumerate(cases_of(solution.problem)):
        runs = Runs(solution, case, (seed % 10**10 * 50 + k) * _MOST_RUNS)
        verdict = _judge(runs, ran)
        if verdict.passed and case.grows and earlier:
            verdict = _judge_growth(earlier, runs)
        yield verdict
        if verdict.passed is False:
            return
        earlier = runs


def odds(misses: int, runs: int, rate: float) -> float:
    """The log of how much likelier these runs are at this rate of misses than at one in three."""
    hit = math.log((1 - rate) / (1 - _ALLOWED))
    return misses * math.log(rate / _ALLOWED) + (runs - misses) * hit


def misses_too_often(misses: int, runs: int) -> bool:
    return mean(math.exp(odds(misses, runs, rate)) for rate in _WORSE) >= ODDS_TO_FAIL


def is_settled(misses: int, runs: int, queries: int) -> bool:
    """Whether more runs are not worth making. Stopping can only ever let a solution pass."""
    budget = _DOUBTFUL_QUERIES if 4 * misses >= runs else _QUERIES
    convinced = odds(misses, runs, _WORSE[0]) <= -math.log(_ODDS_TO_PASS)
    return convinced or runs >= _MOST_RUNS or (runs >= 2 and queries >= budget)


def _judge(runs: Runs, ran: Callable[[], object]) -> Verdict:
    misses, stopped = 0, 0
    certain = isinstance(runs.truth, TesterTruth) and runs.truth.verdict == "must accept"
    while True:
        made, last = runs.make_another(), len(runs.attempts) - 1
        ran()
        if made.fault:
            stopped += 1
            if made.fault.cause == "limit" and runs.case.optional:
                return Verdict(runs, None, "One run is too costly here, as a right one may be.")
            if made.fault.cause != "limit" or stopped > 1:
                return Verdict(runs, False, diagnosis.of_fault(runs, made.fault), last)
        elif bias := _of_sampling(runs):
            return Verdict(runs, False, bias, last)
        misses += made.answer is None or runs.truth.allows(made.answer) is False
        if misses_too_often(misses, last + 1) or (certain and made.answer is False):
            return Verdict(runs, False, *diagnosis.of_misses(runs))
        if is_settled(misses, last + 1, runs.queries):
            return Verdict(runs, True)


def _of_sampling(runs: Runs) -> str:
    """A method that never looks at some part of a huge graph is wrong on some graph."""
    made, n = runs.attempts[-1], runs.job.graph.n
    if n < _HUGE or not 0 < made.starts < n / 100:
        return ""
    if made.starts >= _MANY_STARTS and made.tenths < 10:
        return diagnosis.bunched(runs, made)
    again = [other for other in runs.attempts[:3] if other.fingerprint == made.fingerprint]
    return diagnosis.same_vertices(runs) if len(runs.attempts) == len(again) == 3 else ""


def _judge_growth(small: Runs, large: Runs) -> Verdict:
    """It fails only if each run on the larger graph costs far more than any on the smaller."""

    def costs(runs: Runs) -> list[int]:
        return [max(1, attempt.queries) for attempt in runs.attempts]

    while min(costs(large)) > large.case.grows * max(costs(small)):
        fewer = min(small, large, key=lambda runs: len(runs.attempts))
        if len(fewer.attempts) >= _GROWTH_RUNS:
            return Verdict(large, False, diagnosis.of_growth(small, large))
        fewer.make_another()
    return Verdict(large, True)
