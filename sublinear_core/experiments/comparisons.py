"""Several methods side by side: the cases of each comparison, and what they show."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from statistics import fmean, pstdev
from typing import NamedTuple

from sublinear_core import algorithms
from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.algorithms.matching.greedy_oracle import ORDER
from sublinear_core.common import limits, wording
from sublinear_core.common.parameters import Choice
from sublinear_core.experiments.case import Case
from sublinear_core.experiments.experiment import Cell
from sublinear_core.experiments.outcome import Outcome
from sublinear_core.experiments.statistics import fitted_power
from sublinear_core.graphs.source import Source

_BUDGETS = (30, 100, 300, 1000, 3000, 10_000)
_CAP_BUDGET = 1000


class Comparison(NamedTuple):
    label: str
    setting: str  # The graphs and settings, in words.
    x: str  # "budget", or the key in `sweeps.AXES` of what is varied.
    cells: Callable[[Case], list[Cell]]  # From the visitor's own case.
    summary: Callable[[Sequence[Outcome]], str]


def by_series(points: Sequence[Outcome]) -> dict[str, list[Outcome]]:
    series: dict[str, list[Outcome]] = {}
    for point in points:
        series.setdefault(point.series, []).append(point)
    return series


def _case(own: Case, algorithm: str, spec: str, **settings: object) -> Case:
    shared = {"seed": own.settings["seed"], "max_queries": limits.POINT_QUERIES}
    return Case(algorithm, Source(spec), shared | settings)


def _methods(case: Case, budgets: Sequence[int] = _BUDGETS, trials: int = 20) -> list[Cell]:
    """Every method for the case's problem, at each budget, with those settings that it has too."""
    problem = algorithms.find(case.algorithm).problem
    if problem.on_points:  # A run spends about n, or √n, before its first sample.
        n = case.source.load().n
        start = n if problem.on_points == "distances" else math.isqrt(n)
        budgets = [times * start for times in (10, 30, 100)]
    cells: list[Cell] = []
    for method in (other for other in algorithms.available().values() if other.problem is problem):
        taken = {"eps", "seed", *(parameter.id for parameter in method.parameters)}
        settings = {key: value for key, value in case.settings.items() if key in taken}
        own = Case(method.id, case.source, settings | {"max_queries": limits.POINT_QUERIES})
        cells += (Cell(replace(own, budget=b), trials, method.method, b) for b in budgets)
    return cells


def _degrees(spec: str) -> Callable[[Case], list[Cell]]:
    return lambda own: _methods(_case(own, "degree-naive", spec, eps=0.3), (*_BUDGETS, 30_000), 15)


def _orders(own: Case) -> list[Cell]:
    settings = {"sample": "slots", "memo": False, "samples": 40}
    return [
        Cell(_case(own, "matching", f"regular:n=4000,d={d}", order=order, **settings), 5, label, d)
        for d in range(2, 9)
        for order, label in ORDER.choices.items()
        if order != "all" or d <= 6  # One more would take longer than all the rest together.
    ]


def _trees(own: Case) -> list[Cell]:
    return [
        Cell(
            _case(own, name, f"towns:n=1e9,weights={w}", eps=0.6), count, ALGORITHMS[name].method, w
        )
        for w in (2, 3, 4, 6, 8)
        for name, count in (("mst", 3), ("mst-threshold", 25), ("mst-coins", 25))
    ]


def _forests(own: Case) -> list[Cell]:
    return [
        Cell(_case(own, name, f"bipartite:n={n}", eps=0.5), 3, ALGORITHMS[name].method, n)
        for n in (10**k for k in range(2, 7))
        for name in ("moments", "moments-sparse")
    ]


def _caps(own: Case) -> list[Cell]:
    spec = "grid:n=40000,removed=0.45"
    return [
        Cell(replace(_case(own, "components", spec, cap=cap), budget=_CAP_BUDGET), 60, x=cap)
        for cap in (2, 3, 5, 8, 13, 20, 32, 50, 80, 130)
    ]


def _who_wins(points: Sequence[Outcome]) -> str:
    budget = max(point.x for point in points)
    last = [point for point in points if point.x == budget]
    lead = f"With a budget of about {budget:,.0f} queries"
    if last[0].tester:
        rates = (f"{wording.percent(p.rejection_rate)} for “{p.series}”" for p in last)
        return f"{lead}, the share of runs that reject is {wording.listed(rates)}."
    last.sort(key=Outcome.error)
    errors = (f"{wording.percent(point.error())} for “{point.series}”" for point in last)
    unit = last[0].problem.error_unit
    of = "" if unit == "one" else f", as a share of {unit},"
    alone = " This problem has only the one method." * (len(by_series(points)) == 1)
    return f"{lead}, the median error{of} is {wording.listed(errors)}.{alone}"


def _why_the_mean_wins(points: Sequence[Outcome]) -> str:
    return (
        f"{_who_wins(points)} The plain mean does well here because one vertex in 224 is in the "
        "clique: a large budget meets it often, and the mean is unbiased and spends nothing on "
        "caution. It loses on the star, where any budget far below n misses the one hub and "
        "gives half. Nothing in a run tells it which of the two graphs it is on."
    )


def calls_each(point: Outcome) -> float:
    return point.mean("calls") / point.mean("samples")


def _growth_of_calls(points: Sequence[Outcome]) -> str:
    said = []
    for name, line in by_series(points).items():
        first, last = line[0], line[-1]
        if last is not first:
            factor = (calls_each(last) / calls_each(first)) ** (1 / (last.x - first.x))
            calls = wording.number(calls_each(last))
            said.append(f"“{name}” makes {calls} at d = {last.x:g} (×{factor:.2g} for each degree)")
    if not said:
        return "Only one degree has been tried so far."
    return f"In recursive calls for one edge, {wording.listed(said)}. All give the same answers."


def _growth_with(symbol: str, points: Sequence[Outcome]) -> str:
    said = []
    for name, line in by_series(points).items():
        queries = [point.mean("queries") for point in line]
        fit = fitted_power([point.x for point in line], queries)
        slope = f" (slope {wording.slope(fit[0])})" if fit else ""
        last = f"{symbol} = {wording.number(line[-1].x)}"
        said.append(f"“{name}” makes {wording.number(queries[-1])} at {last}{slope}")
    return f"In queries, with each method's own sample size, {wording.listed(said)}."


def _what_the_promise_saves(points: Sequence[Outcome]) -> str:
    worst = wording.percent(max(point.error() for point in points))
    return (
        f"{_growth_with('n', points)} No median error is above {worst}. The estimator is the "
        "same, but with no promise it must sample enough to find a dense core that is not there."
    )


def bias(point: Outcome) -> float:
    return abs(fmean(point.errors))


def spread(point: Outcome) -> float:
    return pstdev(point.errors)


def total_error(point: Outcome) -> float:
    """The root of the mean square."""
    return math.hypot(bias(point), spread(point))


def _best_cap(points: Sequence[Outcome]) -> str:
    first, best, last = points[0], min(points, key=total_error), points[-1]
    percent = wording.percent
    return (
        f"From a cap of {first.x:g} to {last.x:g}, the bias goes from {percent(bias(first))} "
        f"of n to {percent(bias(last))}. The same queries then buy {last.mean('samples'):,.0f} "
        f"samples instead of {first.mean('samples'):,.0f}, and the spread goes from "
        f"{percent(spread(first))} to {percent(spread(last))}. The total error is least, "
        f"{percent(total_error(best))}, at a cap of {best.x:g}."
    )


COMPARISONS = {
    "own": Comparison(
        "This problem and graph",
        "Every method for the problem in the sidebar, given the same budgets of queries.",
        "budget",
        _methods,
        _who_wins,
    ),
    "star": Comparison(
        "Degrees: star",
        "The five average-degree methods on a star of 100,000 vertices, at ε = 0.3.",
        "budget",
        _degrees("star:n=100000"),
        _who_wins,
    ),
    "clique": Comparison(
        "Degrees: hidden clique",
        "The five average-degree methods on a cycle of 100,000 with a hidden clique, at ε = 0.3.",
        "budget",
        _degrees("hidden-clique:n=100000"),
        _why_the_mean_wins,
    ),
    "orders": Comparison(
        "Matching orders",
        "Random edges of random d-regular graphs of 4,000 vertices, with nothing remembered.",
        "d",
        _orders,
        _growth_of_calls,
    ),
    "trees": Comparison(
        "Spanning trees",
        "Weighted towns with a billion vertices, at ε = 0.6.",
        "W",
        _trees,
        partial(_growth_with, "W"),
    ),
    "forests": Comparison(
        "Moments: few forests",
        "The mean squared degree of three hubs joined to all the other vertices, at ε = 0.5. "
        "“Few forests” is told, truly, that the arboricity is 3.",
        "n",
        _forests,
        _what_the_promise_saves,
    ),
    "cap": Comparison(
        "Bias and variance",
        f"Truncated BFS on a grid of 40,000 with 45% of its edges removed, given about "
        f"{_CAP_BUDGET:,} queries.",
        "cap",
        _caps,
        _best_cap,
    ),
}
COMPARE = Choice(
    id="compare",
    label="Comparison",
    default="own",
    choices={key: comparison.label for key, comparison in COMPARISONS.items()},
    help="The first uses the sidebar's problem and graph. The others are ready made.",
)
