"""The chart of a run. The player plots it once, and masks what lies past the current step.

It is in plotly's form of plain dicts. Checking them as plotly's objects takes longer than the run.
"""

from typing import NamedTuple

import numpy as np

from sublinear_core.common import wording
from sublinear_core.trace.recording import Recording
from sublinear_core.truth.model import EstimatorTruth, Quantity, TesterTruth, Truth
from sublinear_core.views.palette import PALETTE
from sublinear_core.views.trace_payload import Json

_BAND_OPACITY = 0.17


class Mark(NamedTuple):
    """A level or a band. It is made of shapes, so that it can be drawn over the player's mask."""

    shapes: list[Json]
    key: Json  # A trace with no points, for the legend.


def run_figure(recording: Recording, truth: Truth) -> Json:
    """The first trace is the curve."""
    samples = max(1, recording.job.plan.samples or recording.result.samples)
    curve, marks, yaxis = (
        _of_tester(recording, truth)
        if isinstance(truth, TesterTruth)
        else _of_estimator(recording, truth)
    )
    layout = {
        "xaxis": _axis("samples", [0, samples * 1.02]) | ({"dtick": 1} if samples < 8 else {}),
        "yaxis": yaxis,
        "shapes": [shape for mark in marks for shape in mark.shapes],
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "itemwidth": 30},
    }
    return {"data": [curve, *(mark.key for mark in marks)], "layout": layout}


def _promised(recording: Recording, truth: Truth) -> bool:
    return recording.job.plan.basis == "proved" and not truth.broken


def _of_estimator(recording: Recording, truth: EstimatorTruth) -> tuple[Json, list[Mark], Json]:
    points = recording.run_index.curve
    estimates = [point.estimate for point in points]
    curve = _curve("estimate", [point.sample for point in points], estimates)
    if len(points) < recording.result.samples:  # A slope would show where the next point lies.
        curve["line"]["shape"] = "hv"
    low, high = truth.band
    word = "promised" if _promised(recording, truth) else "aim:"
    marks = [
        level(truth.value),
        band(f"{word} {truth.promise.text}", low, high),
        *(level(other, color=PALETTE["aside"], dash="dash") for other in truth.references),
    ]
    top = max(high, recording.result.estimate, *(other.high for other in truth.references))
    top = min(max([top, *estimates]), 2 * top) or 1  # An early spike must not flatten the rest.
    bottom = min(max(0, low), *estimates, recording.result.estimate)
    margin = (top - bottom) * 0.07
    return curve, marks, _axis("estimate", [bottom - margin, top + margin])


def _of_tester(recording: Recording, truth: TesterTruth) -> tuple[Json, list[Mark], Json]:
    if truth.stages is None:
        curve = _curve("The witnesses of so large a graph have not been counted", [], [])
    else:
        taken = recording.result.samples
        samples = np.unique(np.linspace(0, taken, 500).round()).astype(int).tolist()
        shares = (wording.number(100 * truth.stages[k][1]) for k in (0, -1))
        share = " to ".join(dict.fromkeys(shares))
        name = f"1 − (1 − p)ᵏ after k samples; p = {share}% are witnesses"
        curve = _curve(name, samples, [truth.rejection_chance(k) for k in samples])
    promised = truth.verdict == "must reject" and _promised(recording, truth)
    marks = [band("promised by the last sample", 2 / 3, 1)] if promised else []
    return curve, marks, _axis("Pr[reject]", [-0.07, 1.07]) | {"tickformat": ".0%", "dtick": 0.5}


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
    # Simplifying would let points under the player's mask bend the line before it.
    line = {"color": PALETTE["sample"], "width": 3, "simplify": False}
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
