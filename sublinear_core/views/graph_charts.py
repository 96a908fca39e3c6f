"""A picture of a graph, and its degree histogram."""

from collections import Counter
from typing import Any

import numpy as np
import plotly.graph_objects as go

from sublinear_core.common import wording
from sublinear_core.graphs.protocol import KnownGraph, degree_counts
from sublinear_core.trace.scene import Scene
from sublinear_core.views import chart_style
from sublinear_core.views.palette import GREY, PALETTE

_LABELLED = 45  # Names and weights are written out up to this many vertices, or edges.
_SINGLE_DEGREES = 40  # Above this, the bars double in width.


def scene_figure(scene: Scene) -> go.Figure:
    points = np.column_stack([scene["x"], scene["y"]])
    ends = points[np.array(scene["edges"], dtype=np.int64).reshape(-1, 2)]
    x, y = np.concatenate([ends, np.full((len(ends), 1, 2), np.nan)], axis=1).reshape(-1, 2).T
    few = len(points) <= _LABELLED
    size = float(np.clip(130 / np.sqrt(len(points)), 2.5, 16))
    hidden = {"visible": False}
    figure = go.Figure(
        layout={
            "xaxis": hidden,
            "yaxis": hidden | {"scaleanchor": "x", "autorange": "plane" in scene or "reversed"},
            "showlegend": False,
            "template": "none",
            "dragmode": "pan",
        }
    )
    line = {"color": GREY, "width": max(0.8, size / 7)}
    figure.add_scatter(x=x, y=y, mode="lines", line=line, hoverinfo="skip")
    if scene["weights"] and len(ends) <= _LABELLED and set(scene["weights"]) != {1}:
        x, y = ends.mean(axis=1).T
        weights = [f"{weight:g}" for weight in scene["weights"]]
        font = {"weight": 700}
        figure.add_scatter(x=x, y=y, mode="text", text=weights, textfont=font, hoverinfo="skip")
    figure.add_scatter(
        x=points[:, 0],
        y=points[:, 1],
        mode="markers+text" if few else "markers",
        text=[chart_style.text(name) for name in scene["names"]],
        textposition="top center",
        hoverinfo="text",
        marker={"color": PALETTE["sample"], "size": size},
        cliponaxis=False,
    )
    return figure


def degree_figure(graph: KnownGraph) -> go.Figure:
    counts = degree_counts(graph)
    figure = chart_style.axes("degree", "vertices")
    bars: dict[Any, int] = dict(sorted(counts.items()))
    if graph.max_degree > _SINGLE_DEGREES:
        bars = _doubling(counts)
        figure.update_xaxes(type="category")
    else:
        figure.update_xaxes(dtick=1 if graph.max_degree < 14 else 5)
    figure.add_bar(
        x=list(bars),
        y=list(bars.values()),
        marker_color=PALETTE["sample"],
        text=list(map(wording.number, bars.values())) if len(bars) <= 8 else None,
        textposition="outside",
        cliponaxis=False,
        hovertemplate="degree %{x}: %{y:,} vertices<extra></extra>",
    )
    tallest = max(bars.values())
    if tallest > 300 * min(bars.values()):  # Or a lone hub would not show.
        top = float(np.log10(tallest))
        figure.update_yaxes(
            type="log", title_text="vertices (log)", range=[-0.4, top * 1.2], dtick=1 + top // 4
        )
    else:
        figure.update_yaxes(range=[0, 1.25 * tallest], dtick=1 if tallest < 5 else None)
    return figure


def _doubling(counts: Counter[int]) -> dict[str, int]:
    """Bars for 0, 1, 2 to 3, 4 to 7 and so on. Each is named by the degrees that occur in it."""
    groups: dict[int, list[int]] = {}
    for degree in sorted(counts):
        groups.setdefault(degree.bit_length(), []).append(degree)
    return {
        "–".join(dict.fromkeys(map(wording.number, (found[0], found[-1])))): sum(
            counts[degree] for degree in found
        )
        for found in groups.values()
    }
