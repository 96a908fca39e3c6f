"""One setting varied: the cases along it, and what they show."""

from collections.abc import Sequence
from dataclasses import replace

from sublinear_core import algorithms
from sublinear_core.common import limits, wording
from sublinear_core.common.errors import InputError
from sublinear_core.common.parameters import Choice
from sublinear_core.experiments.case import Case
from sublinear_core.experiments.experiment import Cell
from sublinear_core.experiments.outcome import Outcome
from sublinear_core.experiments.statistics import fitted_power, last_crossing
from sublinear_core.graphs.families import ALL_FAMILIES, SIZE, WEIGHTS, read_spec, write_spec
from sublinear_core.graphs.implicit import ImplicitGraph, formula_of
from sublinear_core.graphs.points import PointSet
from sublinear_core.graphs.protocol import component_count
from sublinear_core.graphs.repeated import can_scale
from sublinear_core.graphs.source import Source

VARY = Choice(
    id="vary",
    label="Vary",
    default="n",
    choices={"n": "n", "eps": "ε", "d": "d", "W": "W", "samples": "samples"},
    help="The size of the graph, the accuracy, the degree, the largest weight or the sample count.",
)
AXES = {
    "n": "vertices, n",
    "eps": "accuracy, ε",
    "d": "degree, d",
    "W": "largest weight, W",
    "samples": "samples",
    "cap": "BFS cap",
}

_EPSILONS = (0.8, 0.56, 0.4, 0.28, 0.2, 0.14, 0.1, 0.07, 0.05, 0.035, 0.025)
_DEGREES = (2, 3, 4, 6, 8, 12, 16, 24, 32)
_WEIGHTS = (2, 3, 4, 6, 8, 12, 16, 24)
_SIZES = (10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000)
_HUGE = tuple(10**k for k in range(6, 13))
_POINT_SIZES = (*_SIZES[:-1], 10**6, 10**7, 10**8)
_DEGREE_SETTINGS = ("d", "degree", "links")
_DENSE_VERTICES = 20_000  # At most, where the degree is swept.


THEORY = (
    "The theory's curve is a bound with an unknown constant, so only its shape counts. "
    "It is drawn through one measured point."
)
TIMES = (
    "Processor time on this server, for a graph that is already in memory. The truth mostly uses "
    "compiled code. For the harder problems it is the time of the quick bounds alone."
)


def sweep(case: Case, vary: str, trials: int) -> list[Cell]:
    """Each point is the given case with one thing changed."""
    case = replace(case, settings={**case.settings, "max_queries": limits.POINT_QUERIES})
    note = ""
    if vary == "eps":
        points = {eps: _with(case, eps=eps, samples=None) for eps in _EPSILONS}
    elif vary == "samples":
        points = {2**k: _with(case, samples=2**k) for k in range(1, 14)}
    elif isinstance(case.source.base(), PointSet):
        points = {n: replace(case, source=own) for n, own in _of_points(case, vary).items()}
    else:
        graphs, note = {"n": _by_size, "d": _by_degree, "W": _by_weight}[vary](case.source)
        points = {x: replace(case, source=source) for x, source in graphs.items()}
    return [Cell(replace(own, timed=True), trials, x=x, note=note) for x, own in points.items()]


def _with(case: Case, **settings: object) -> Case:
    return replace(case, settings={**case.settings, **settings})


def _changed(source: Source, **values: object) -> Source:
    family, own = read_spec(source.name)
    return replace(source, name=write_spec(family, own | values))


def _settings_of(source: Source) -> list[str]:
    family = ALL_FAMILIES.get(source.name.partition(":")[0])
    return [parameter.id for parameter in family.parameters] if family else []


def _of_points(case: Case, vary: str) -> dict[float, Source]:
    source = case.source
    if vary != "n":
        raise InputError("Points have no degrees or edge weights. Vary n, ε or the samples.")
    if SIZE.id not in _settings_of(source):
        raise InputError("These points are a fixed set. Vary ε or the samples, or take a family.")
    most = _POINT_SIZES[-1] if isinstance(source.base(), ImplicitGraph) else limits.GENERATED_POINTS
    if "metric" in algorithms.find(case.algorithm).model:
        most = limits.METRIC_POINTS
    return {n: _changed(source, n=n) for n in _POINT_SIZES if n <= most}


def _by_size(source: Source) -> tuple[dict[float, Source], str]:
    base = source.base()
    if SIZE.id in _settings_of(source) and source.scale is None:
        if isinstance(formula_of(base), ImplicitGraph) and not source.removed:
            return {n: _changed(source, n=n) for n in _SIZES + _HUGE}, ""
        sizes = (n for n in _SIZES if n * max(1, base.m / base.n / 3) <= limits.SWEPT_VERTICES)
        note = "This family is held in memory, so n stops early. Scale it up to go on to 10¹²."
        return {n: _changed(source, n=n) for n in sizes}, note
    if not can_scale(base):
        raise InputError("This graph is too large to scale up, so n cannot be varied.")
    chained = source.chained if source.scale else component_count(source.load()) == 1
    sizes = (n - n % base.n for n in (base.n, *_SIZES, *_HUGE) if n >= base.n)
    note = f"The graph is scaled up, with its copies {'chained' if chained else 'apart'}."
    return {n: replace(source, scale=n, chained=chained) for n in sizes}, note


def _by_degree(source: Source) -> tuple[dict[float, Source], str]:
    n = min(max(source.base().n, 100), _DENSE_VERTICES) // 2 * 2
    key = next((key for key in _DEGREE_SETTINGS if key in _settings_of(source)), None)
    if key is None:
        note = f"This graph has no degree to set, so these are random regular graphs, n = {n:,}."
        return {d: Source(f"regular:n={n},d={d}") for d in _DEGREES}, note
    note = f"Here d is the family's “{key}”, and n = {n:,} before any scaling."
    return {d: _changed(source, n=n, **{key: d}) for d in _DEGREES}, note


def _by_weight(source: Source) -> tuple[dict[float, Source], str]:
    n = source.load().n
    if WEIGHTS.id in _settings_of(source) and source.base().n <= limits.SWEPT_VERTICES:
        return {w: _changed(source, weights=w) for w in _WEIGHTS}, ""
    note = f"These are weighted towns with n = {n:,}, since this graph's weights cannot be set."
    return {w: Source(f"towns:n={n},weights={w}") for w in _WEIGHTS}, note


def mean_queries(outcome: Outcome) -> float:
    return outcome.mean("queries")


def theory(points: Sequence[Outcome], vary: str) -> tuple[str, list[float]]:
    """The bound on the queries. Its constant is unknown, so it goes through one point."""
    if vary == "samples":
        formula, shape = "samples", [point.x for point in points]
    else:
        formula, shape = points[0].facts.growth[0], [point.facts.growth[1] for point in points]
    anchor = len(points) // 2 if vary == "n" else 0  # A tiny graph is not typical.
    return formula, [
        value * max(1, mean_queries(points[anchor])) / shape[anchor] for value in shape
    ]


def winning_size(points: Sequence[Outcome]) -> float | None:
    ratios = [mean_queries(point) / point.facts.exact.queries for point in points]
    return last_crossing([point.x for point in points], ratios)


def summary(points: Sequence[Outcome], vary: str) -> str:
    name, number = VARY.choices[vary], wording.number
    xs, spent = [point.x for point in points], list(map(mean_queries, points))
    fit = fitted_power(xs, spent)
    if fit is None:
        return f"At {name} = {number(xs[0])} a run makes {number(spent[0])} queries."
    formula, curve = theory(points, vary)
    bound = fitted_power(xs, curve) or (0, 0)
    said = [
        f"As {name} goes from {number(xs[0])} to {number(xs[-1])}, the queries go from "
        f"{number(spent[0])} to {number(spent[-1])}: a slope of {wording.slope(fit[0])} on log "
        f"axes, where {formula} has {wording.slope(bound[0])}.",
        _against_exact(points, vary),
    ]
    errors = None if points[0].tester else fitted_power(xs, [point.error() for point in points])
    if errors:
        said.append(f"The median error has a slope of {wording.slope(errors[0])}.")
    return " ".join(said)


def _against_exact(points: Sequence[Outcome], vary: str) -> str:
    wins = [point.x for point in points if mean_queries(point) < point.facts.exact.queries]
    exact = points[0].facts.exact.name
    if not wins:
        return f"It does not beat {exact} anywhere in this range."
    if len(wins) == len(points):
        return f"It beats {exact} over the whole range."
    if vary == "n" and (n := winning_size(points)):
        return f"It starts to beat {exact} at about n = {wording.number(float(f'{n:.2g}'))}."
    at = " to ".join(dict.fromkeys(map(wording.number, (min(wins), max(wins)))))
    return f"It beats {exact} at {len(wins)} of these values of {VARY.choices[vary]}: {at}."


def left_out(cells: Sequence[Cell], name: str) -> str:
    """Which points have no result, and why the first has none."""
    refused = [cell for cell in cells if cell.refusal]
    if not refused:
        return ""
    places = ", ".join(f"{c.series} at " * bool(c.series) + wording.number(c.x) for c in refused)
    return f"Left out ({name}): {places}. {refused[0].refusal}"


def table(points: Sequence[Outcome], name: str) -> list[dict[str, object]]:
    return [
        ({"method": point.series} if point.series else {})
        | {
            name: point.x,
            "trials": len(point.trials),
            "mean_samples": point.mean("samples"),
            "mean_queries": point.mean("queries"),
            "mean_calls": point.mean("calls"),
            "full_read": point.facts.full_read,
            "success_rate": point.success_rate,
        }
        | _accuracy(point)
        | {"mean_seconds": point.mean("seconds"), "exact_seconds": point.facts.exact_seconds}
        | {"exact_queries": point.facts.exact.queries}
        for point in points
    ]


def _accuracy(point: Outcome) -> dict[str, object]:
    if point.tester:
        return {"rejection_rate": point.rejection_rate, "rejection_chance": point.rejection_chance}
    return {
        "error_unit": point.unit,
        "mean_error": sum(point.errors) / len(point.errors),
        "median_absolute_error": point.error(),
        "absolute_error_90": point.error(0.9),
    }
