"""One look for the plotly charts on the pages: large type and named axes."""

import html
from typing import Any

import plotly.graph_objects as go


def text(name: str) -> str:
    """A user's text for plotly, which would read it as HTML."""
    return html.escape(name, quote=False)


def axes(x: str, y: str) -> go.Figure:
    def axis(title: str) -> dict[str, Any]:
        return {
            "title": {"text": title, "standoff": 6},
            "showline": True,
            "ticks": "outside",
            "automargin": True,
            "fixedrange": True,
            "zeroline": False,
            "exponentformat": "power",
            "minexponent": 5,
            "separatethousands": True,
        }

    layout = {"xaxis": axis(x), "yaxis": axis(y), "hovermode": "closest"}
    return go.Figure(layout={"template": "none", **layout})
