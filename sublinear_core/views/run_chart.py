"""The chart of a run. The player plots it once, and draws the curve over it up to each step.

It is in plotly's form of plain dicts. Checking them as plotly's objects takes longer than the run.
"""

import math
from typing import NamedTuple

import numpy as np

from sublinear_core.common import wording
from sublinear_core.query_model.problems import COVER
from sublinear_core.trace.recording import Recording
from sublinear_core.truth.blind_guess import empty_promise
from sublinear_core.truth.model import EstimatorTruth, Quantity, TesterTruth, Truth
from sublinear_core.views.not_luck import hoeffding
from sublinear_core.views.palette import PALETTE
from sublinear_core.views.trace_payload import Json

_BAND_OPACITY = 0.17
_GATE = {"opacity": 0.45, "meta": "gate"}  # The player keeps it beside an earlier run's curve.
_FEW, _EARLY = 30, 0.03  # With more samples than the first, the axis ignores this share of them.


class Mark(NamedTuple):
    """A level or a band: shapes that span the chart, and a trace."""

    shapes: list[Json]
    key: Json  # For the legend, if for nothing else.


def run_figure(recording: Recording, truth: Truth) -> Json:
    """The first trace is the curve."""
    samples = max(1, recording.job.plan.samples or recording.result.samples)
    curve, marks, yaxis = (
        _of_tester(recording, truth)
        if isinstance(truth, TesterTruth)
        else _of_estimator(recording, truth)
    )
    layout = {
        "xaxis": _axis("samples", [0, samples * 1.03]) | ({"dtick": 1} if samples < 8 else {}),
        "yaxis": yaxis,
        "shapes": [shape for mark in marks for shape in mark.shapes],
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "itemwidth": 30},
    }
    return {"data": [curve, *(mark.key for mark in marks)], "layout": layout}


def _promised(recording: Recording, truth: Truth) -> bool:
    return recording.job.plan.basis == "proved" and not truth.broken


def _of_estimator(recording: Recording, truth: EstimatorTruth) -> tuple[Json, list[Mark], Json]:
    points, job = recording.run_index.curve, recording.job
    curve = _curve("estimate", [p.sample for p in points], [p.estimate for p in points])
    if len(points) < recording.result.samples:  # A slope would show where the next point lies.
        curve["line"]["shape"] = "hv"
    word = "promised" if _promised(recording, truth) else "aim:"
    others = [other for other in truth.references if other.text != truth.value.text]
    marks = [
        level(truth.value),
        _gate(f"{word} {truth.promise.text}", max(1, recording.result.samples), *truth.band),
        *(level(other, color=PALETTE["aside"], dash="dash") for other in others),
    ]
    if truth.settles and job.plan.score_range and recording.result.samples > 1:
        marks.append(_funnel(recording, truth.settles, job.plan.score_range))
    return curve, marks, _axis("estimate", _fitted_range(recording, truth))


def _fitted_range(recording: Recording, truth: EstimatorTruth) -> list[float]:
    """The curve once it has calmed down, the truth, and the band unless that is empty."""
    result, (low, high) = recording.result, truth.band
    held = [truth.value.low, truth.value.high, *([] if recording.fault else [result.estimate])]
    if not empty_promise(recording.job, truth):
        held += [max(0, low), high]
    reach = 0.6 * (max(high, *held) - min(low, *held)) if result.samples > _FEW else math.inf
    late = (p.estimate for p in recording.run_index.curve if p.sample >= _EARLY * result.samples)
    others = [*late, *(other.high for other in truth.references)]
    floor, ceiling = min(low, *held) - reach, max(high, *held) + reach
    held += [min(max(x, floor), ceiling) for x in others]
    if truth.settles and (scores := recording.job.plan.score_range) and result.samples > _FEW:
        wide = scores * hoeffding(result.samples / 4)  # Enough of the funnel to see it narrow.
        held += [max(0, truth.settles.low - wide), truth.settles.high + wide]
    margin = 0.1 * (max(held) - min(held)) or 0.1 * max(held) or 1
    return [min(held) - margin, max(held) + margin]


def _gate(name: str, at: int, low: float, high: float) -> Mark:
    """The promise is about the last estimate alone, so it is a bar at the end of the curve."""
    line = {"color": PALETTE["true"], "width": 1.5, "dash": "dot"}
    edges = [{"type": "line", **_across("y", y, y), "line": line} for y in (low, high)]
    bar = {"color": PALETTE["true"], "width": 14}
    return Mark(edges, _trace(name, "lines", x=[at, at], y=[low, high], line=bar, **_GATE))


def _funnel(recording: Recording, settles: Quantity, score_range: float) -> Mark:
    """Hoeffding's interval for the mean of k scores. It holds at each k, not at all k at once."""
    x = np.unique(np.geomspace(1, recording.result.samples, 80).round()).astype(int).tolist()
    widths = [score_range * hoeffding(k) for k in x]
    y = [settles.high + w for w in widths] + [settles.low - w for w in reversed(widths)]
    if recording.job.algorithm.problem is COVER:  # Its estimate is capped.
        y = [min(value, recording.job.graph.n) for value in y]
    line = {"color": PALETTE["sample"], "width": 0}
    fill = {"fill": "toself", "fillcolor": PALETTE["sample"], "opacity": _BAND_OPACITY}
    name = "holds 2 runs in 3"
    return Mark([], _trace(name, "lines", x=x + x[::-1], y=y, line=line, **fill))


def _of_tester(recording: Recording, truth: TesterTruth) -> tuple[Json, list[Mark], Json]:
    yaxis = _axis("Pr[reject]", [-0.07, 1.07]) | {"tickformat": ".0%", "dtick": 0.5}
    if truth.stages is None:
        whose = "your code" if recording.job.algorithm.solution else "so large a graph"
        return _curve(f"The witnesses of {whose} have not been counted", [], []), [], yaxis

    def chances(name: str, last: int) -> Json:
        samples = np.unique(np.linspace(0, last, 500).round()).astype(int).tolist()
        return _curve(name, samples, [truth.rejection_chance(k) for k in samples])

    shares = (wording.number(100 * truth.stages[k][1]) for k in (0, -1))
    share = " to ".join(dict.fromkeys(shares))
    taken, planned = recording.result.samples, recording.job.plan.samples or 0
    curve = chances(f"1 − (1 − p)ᵏ after k samples; p = {share}% are witnesses", taken)
    rest = chances("", planned)
    rest["line"] |= {"width": 2, "dash": "dot"}
    marks = [Mark([], rest | {"showlegend": False})]
    if truth.verdict == "must reject" and _promised(recording, truth):
        marks.append(_gate("promised by the last sample", planned, 2 / 3, 1))
    return curve, marks, yaxis


def _axis(title: str, limits: list[float]) -> Json:
    return {
        "title": {"text": title, "standoff": 4},
        "range": limits,
        "showgrid": False,
        "zeroline": False,
        "showline": True,
        "ticks": "outside",
        "automargin": True,
    }


def _trace(name: str, mode: str, **more: object) -> Json:
    return {"type": "scatter", "x": [None], "y": [None], "name": name, "mode": mode, **more}


def _curve(name: str, x: list[int], y: list[float]) -> Json:
    line = {"color": PALETTE["sample"], "width": 3}
    return _trace(name, "lines", x=x, y=y, line=line, showlegend=True)


def level(
    quantity: Quantity, axis: str = "y", color: str = PALETTE["true"], dash: str = "solid"
) -> Mark:
    line = {"color": color, "width": 2.5, "dash": dash if quantity.exact else "dot"}
    shapes = [
        {"type": "line", **_across(axis, at, at), "line": line, "opacity": 1}
        for at in {quantity.low, quantity.high}
    ]
    return Mark(shapes, _trace(f"{quantity.label} {quantity.text}", "lines", line=line))


def band(name: str, low: float, high: float, axis: str = "y") -> Mark:
    color = PALETTE["true"]
    fill = {"fillcolor": color, "opacity": _BAND_OPACITY, "line": {"width": 0}}
    marker = {"color": color, "opacity": 2 * _BAND_OPACITY, "symbol": "square", "size": 14}
    shape = {"type": "rect", **_across(axis, low, high), **fill}
    return Mark([shape], _trace(name, "markers", marker=marker))


def _across(axis: str, low: float, high: float) -> Json:
    """A shape from low to high on one axis, and right across the other."""
    other = "x" if axis == "y" else "y"
    return {
        f"{axis}0": low,
        f"{axis}1": high,
        f"{other}ref": "paper",
        f"{other}0": 0,
        f"{other}1": 1,
    }
