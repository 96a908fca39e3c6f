"""The charts of sweeps and comparisons, on log axes."""

import math
from collections.abc import Callable, Sequence

import plotly.graph_objects as go

from sublinear_core.common import wording
from sublinear_core.experiments import comparisons, sweeps
from sublinear_core.experiments.outcome import Outcome
from sublinear_core.experiments.statistics import fitted_power
from sublinear_core.views import chart_style
from sublinear_core.views.palette import GREY, METHODS, PALETTE

Points = Sequence[Outcome]
Measure = Callable[[Outcome], float | None]

_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x")
_HEADROOM = 30  # A reference line may leave the chart, rather than flatten what was measured.


def _line(
    figure: go.Figure,
    name: str,
    xs: Sequence[float],
    ys: Sequence[float | None],
    color: str,
    dash: str | None = None,
    symbol: str = "circle",
    size: float = 10,
) -> None:
    """Measurements have marks. References have none, and a dash."""
    figure.add_scatter(
        x=list(xs),
        y=list(ys),
        name=name,
        mode="lines" if dash and len(xs) > 1 else "lines+markers",
        line={"color": color, "width": 0.3 * size, "dash": dash},
        marker={"size": size, "symbol": symbol},
        hovertemplate=f"{name}: %{{y:,.3~r}} at %{{x:,.3~r}}<extra></extra>",
        showlegend=True,
    )


def _on_logs(figure: go.Figure, *, x: bool = True, y: bool = True) -> go.Figure:
    """Log axes. A value of 0 has no place on one, and is drawn on the floor as a hollow mark."""
    for axis, update in (("x", figure.update_xaxes), ("y", figure.update_yaxes)):
        measured = [trace for trace in figure.data if "markers" in trace.mode]
        own, every = ([v for t in ts for v in t[axis] if v] for ts in (measured, figure.data))
        if not {"x": x, "y": y}[axis] or not every:
            continue
        low = max(min(every), min(own or every) / _HEADROOM)
        high = min(max(every), max(own or every) * _HEADROOM)
        if axis == "y" and any(0 in trace.y for trace in measured):
            low /= 3
            _floor_zeros(figure, measured, low)
        span = math.log10(high / low)
        margin = 0.05 * span + 0.04 + max(0, 0.5 - span) / 2
        bounds = [math.log10(low) - margin, math.log10(high) + margin]
        ticks = _ticks(*bounds)
        if axis == "x" and span < 2.5 and len(set(own)) <= 11:
            ticks = sorted(set(own))
        share = "÷" in figure.layout[f"{axis}axis"].title.text
        labels = [
            wording.percent(tick) if share and 1e-6 <= tick < 100 else _label(tick)
            for tick in ticks
        ]
        update(type="log", range=bounds, tickvals=ticks, ticktext=labels)
    return figure


def _ticks(low: float, high: float) -> list[float]:
    """Round values between two powers of ten."""
    span = high - low
    powers = range(math.floor(low), math.ceil(high) + 1)
    if span > 2.4:
        return [10.0**k for k in powers if k % math.ceil(span / 6.5) == 0]
    return [float(f"{first}e{k}") for k in powers for first in (1, 2, 5)]


def _label(tick: float) -> str:
    if 1e-3 <= tick < 1e5:
        return wording.number(tick)
    first, power = f"{tick:.0e}".split("e")
    return f"{first}·" * (first != "1") + f"10<sup>{int(power)}</sup>".replace("-", "−")


def _floor_zeros(figure: go.Figure, traces: list[go.Scatter], floor: float) -> None:
    for trace in traces:
        symbol = trace.marker.symbol
        trace.marker.symbol = [symbol + "-open" * (y == 0) for y in trace.y]
        trace.hovertext = [f"{trace.name}: {wording.number(y or 0)}" for y in trace.y]
        trace.hovertemplate = "%{hovertext}<extra></extra>"
        trace.y = [floor if y == 0 else y for y in trace.y]
    marker = {"color": GREY, "size": 10, "symbol": "circle-open"}
    figure.add_scatter(x=[None], y=[None], name="exactly 0", mode="markers", marker=marker)


def _with_slope(name: str, xs: Sequence[float], ys: Sequence[float]) -> str:
    fit = fitted_power(xs, ys)
    return f"{name}, slope {wording.slope(fit[0])}" if fit else name


def _error_axis(point: Outcome) -> str:
    unit = point.problem.error_unit
    return "error" if unit == "one" else f"error ÷ {unit.removeprefix('the ')}"


def queries(points: Points, vary: str) -> go.Figure:
    figure, xs = chart_style.axes(sweeps.AXES[vary], "queries"), [point.x for point in points]
    spent = list(map(sweeps.mean_queries, points))
    formula, curve = sweeps.theory(points, vary)
    _line(figure, _with_slope("measured", xs, spent), xs, spent, PALETTE["sample"])
    _line(figure, f"theory: ∝ {formula}", xs, curve, PALETTE["aside"], "dash")
    exact = [point.facts.exact.queries for point in points]
    _line(figure, f"exact: {points[0].facts.exact.name}", xs, exact, GREY, "dot")
    if vary == "n" and (n := sweeps.winning_size(points)):
        figure.add_vline(n, line={"color": PALETTE["active"], "width": 3})
        label = f" wins from n ≈ {wording.number(float(f'{n:.2g}'))}"
        place = {
            "x": math.log10(n),
            "y": 0,
            "yref": "paper",
            "xanchor": "left",
            "yanchor": "bottom",
        }
        figure.add_annotation(text=label, showarrow=False, **place)
    return _on_logs(figure)


def errors(points: Points, vary: str) -> go.Figure:
    xs = [point.x for point in points]
    if points[0].tester:
        figure = chart_style.axes(sweeps.AXES[vary], "runs that reject")
        _line(figure, "observed", xs, list(map(_rejected, points)), PALETTE["sample"])
        exact = [point.rejection_chance for point in points]
        _line(figure, "exact chance", xs, exact, PALETTE["true"], "solid")
        return _on_logs(figure, y=False).update_yaxes(range=[-0.05, 1.05], tickformat=".0%")
    figure = chart_style.axes(sweeps.AXES[vary], _error_axis(points[0]))
    typical = [point.error() for point in points]
    _line(figure, _with_slope("median", xs, typical), xs, typical, PALETTE["sample"])
    if vary == "samples" and (
        fit := fitted_power(xs, [e * x**0.5 for x, e in zip(xs, typical, strict=True)])
    ):
        level = fit[1] * math.sqrt(xs[0] * xs[-1]) ** fit[0]
        _line(
            figure,
            "theory: ∝ 1/√samples",
            xs,
            [level / x**0.5 for x in xs],
            PALETTE["aside"],
            "dash",
        )
    word = (
        "promised" if all(p.facts.basis == "proved" and p.facts.promised for p in points) else "aim"
    )
    _line(figure, word, xs, [point.allowed_error for point in points], PALETTE["true"], "solid")
    return _on_logs(figure)


def _rejected(point: Outcome) -> float:
    return point.rejection_rate


def times(points: Points, vary: str) -> go.Figure:
    figure = chart_style.axes(sweeps.AXES[vary], "milliseconds")
    run = [1000 * point.mean("seconds") for point in points]
    _line(figure, "one run, in Python", [point.x for point in points], run, PALETTE["sample"])
    exact = {p.x: 1000 * p.facts.exact_seconds for p in points if p.facts.exact_seconds is not None}
    name = "the truth, from the whole graph"
    _line(figure, name, list(exact), list(exact.values()), PALETTE["true"], symbol="square")
    return _on_logs(figure)


def _methods(figure: go.Figure, points: Points, x: Measure, y: Measure) -> go.Figure:
    series = comparisons.by_series(points)
    for k, (name, line) in enumerate(series.items()):
        look = METHODS[k % len(METHODS)], None, _SYMBOLS[k % len(_SYMBOLS)]
        size = 8 + 3 * (len(series) - 1 - k)  # Each is thinner, so that none hides one below it.
        _line(figure, name, [x(p) or 0 for p in line], list(map(y, line)), *look, size)
    return figure


def error_against_queries(points: Points) -> go.Figure:
    tester = points[0].tester
    figure = chart_style.axes(
        "queries spent", "runs that reject" if tester else f"median {_error_axis(points[0])}"
    )
    _methods(figure, points, sweeps.mean_queries, _rejected if tester else Outcome.error)
    _on_logs(figure, y=not tester)
    if len(reads := {point.facts.exact.queries for point in points}) == 1:
        line = {"color": GREY, "width": 3, "dash": "dot"}
        if math.log10(read := reads.pop()) < (figure.layout.xaxis.range or [0, 0])[1]:
            figure.add_vline(read, line=line)
            figure.add_scatter(
                x=[None],
                y=[None],
                name=f"exact: {points[0].facts.exact.name}",
                mode="lines",
                line=line,
            )
    return figure.update_yaxes(range=[-0.05, 1.05], tickformat=".0%") if tester else figure


def cost_against_setting(points: Points, setting: str) -> go.Figure:
    """With d along a plain axis, exponential growth is a straight line."""
    calls = setting == "d"
    figure = chart_style.axes(
        sweeps.AXES[setting], "recursive calls for one edge" if calls else "queries"
    )
    _methods(
        figure,
        points,
        lambda point: point.x,
        comparisons.calls_each if calls else sweeps.mean_queries,
    )
    if calls:
        degrees = sorted({point.x for point in points})
        _line(figure, "proved for lowest first: d", degrees, degrees, PALETTE["true"], "dash")
    return _on_logs(figure, x=not calls)


def bias_and_spread(points: Points) -> go.Figure:
    figure, caps = chart_style.axes(sweeps.AXES["cap"], "error ÷ n"), [point.x for point in points]
    for name, figure_of, color, symbol in (
        ("bias", comparisons.bias, PALETTE["aside"], "square"),
        ("spread (standard deviation)", comparisons.spread, PALETTE["active"], "diamond"),
        ("total (root mean square)", comparisons.total_error, PALETTE["sample"], "circle"),
    ):
        _line(figure, name, caps, list(map(figure_of, points)), color, symbol=symbol)
    return _on_logs(figure)
