"""Small graphs as plotly figures, with chosen vertices and edges marked."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.trace.scene import whole_scene

Pair = tuple[int, int]


class Picture:
    """What is added later lies on top. A mark with a name goes in the key."""

    def __init__(self, graph: KnownGraph) -> None:
        scene = whole_scene(graph)
        self.points = np.column_stack([scene["x"], scene["y"]])
        low, high = self.points.min(axis=0) - 0.5, self.points.max(axis=0) + 0.5
        hidden = {"visible": False, "fixedrange": True}
        xaxis, yaxis = hidden | {"range": [low[0], high[0]]}, hidden | {"range": [high[1], low[1]]}
        self.figure = go.Figure(layout={"template": "none", "xaxis": xaxis, "yaxis": yaxis})

    def edges(
        self,
        pairs: Iterable[Sequence[int]],
        name: str,
        color: str,
        width: float,
        dash: str = "solid",
    ) -> None:
        self.lines([self.points[list(pair)] for pair in pairs], name, color, width, dash)

    def arrows(self, pairs: Iterable[Sequence[int]], color: str) -> None:
        look = {"arrowcolor": color, "arrowwidth": 2, "arrowhead": 2, "standoff": 12, "text": ""}
        ends = (self.points[list(pair)].tolist() for pair in pairs)
        self.figure.update_layout(
            annotations=[
                {
                    "ax": ax,
                    "ay": ay,
                    "x": x,
                    "y": y,
                    "axref": "x",
                    "ayref": "y",
                    "startstandoff": 12,
                    **look,
                }
                for (ax, ay), (x, y) in ends
            ]
        )

    def lines(self, ends: Sequence[Any], name: str, color: str, width: float, dash: str) -> None:
        if not ends:
            return
        x, y = np.array([(*pair, (np.nan, np.nan)) for pair in ends]).reshape(-1, 2).T
        line = {"color": color, "width": width, "dash": dash}
        self.figure.add_scatter(x=x, y=y, name=name, mode="lines", line=line, hoverinfo="skip")

    def dots(self, points: Any, name: str, color: str, size: float, **more: Any) -> None:
        x, y = np.reshape(points, (-1, 2)).T
        if len(x):
            marker = {"color": color, "size": size, **more.pop("marker", {})}
            more = {
                "mode": "markers+text" if "text" in more else "markers",
                "hoverinfo": "skip",
            } | more
            self.figure.add_scatter(x=x, y=y, name=name, marker=marker, cliponaxis=False, **more)

    def note(self, text: str) -> None:
        """In the middle."""
        self.figure.add_annotation(text=text, xref="paper", yref="paper", showarrow=False)

    def labels(self, pairs: Sequence[Sequence[int]], texts: Sequence[str]) -> None:
        """On the middles of edges."""
        x, y = self.points[np.reshape(pairs, (-1, 2)).astype(np.int64)].mean(axis=1).T
        self.figure.add_scatter(x=x, y=y, text=list(texts), mode="text", hoverinfo="skip")
