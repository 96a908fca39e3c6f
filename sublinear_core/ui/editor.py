"""Mounts the drawing editor, for the current graph or for a sketch that stands apart from it."""

from typing import Any

import streamlit as st

from sublinear_core.common import limits
from sublinear_core.graphs import inline
from sublinear_core.graphs.layout import layout
from sublinear_core.graphs.points import PointSet
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.links import graph_sources
from sublinear_core.links.settings import Settings
from sublinear_core.ui import session
from sublinear_core.ui.components import component
from sublinear_core.ui.visitor import identity
from sublinear_core.views.palette import PALETTE

_TITLE = "Your drawing"


def show(settings: Settings) -> None:
    """Each change to the drawing makes it the current graph."""
    data = {
        "sketch": "",
        "current": _editable(graph_sources.load(settings.graph)),
        "drawn": graph_sources.is_drawing(settings.graph),
        "limits": {"vertices": limits.EDITED_VERTICES, "edges": limits.EDITED_EDGES},
        "palette": PALETTE,
    }
    component("editor/streamlit.js", "mountEditor")(key="editor", data=data, on_graph_change=_take)


def sketch(name: str, vertices: int) -> StoredGraph | None:
    """A drawing with no weights that starts blank, and is None while it is. Each name has one."""
    data = {
        "sketch": name,
        "current": None,
        "drawn": False,
        "limits": {"vertices": vertices, "edges": limits.EDITED_EDGES},
        "palette": PALETTE,
    }
    mount, key = component("editor/streamlit.js", "mountEditor"), f"sketch-{name}"
    mount(key=key, data=data, on_graph_change=lambda: None)
    values = _sent(key)
    return inline.from_values(values) if values else None


def _sent(key: str) -> Any:
    """What the browser last sent, unless that was a blank area, which is no graph."""
    values = st.session_state.get(key, {}).get("graph")
    return values if values and values.get("n") else None


def _editable(graph: KnownGraph) -> dict[str, Any] | None:
    small = graph.n <= limits.EDITED_VERTICES and graph.m <= limits.EDITED_EDGES
    if not small or isinstance(graph, PointSet) or not isinstance(graph, StoredGraph):
        return None
    return inline.as_values(graph) | {"xy": layout(graph).round(2).ravel().tolist()}


def _take() -> None:
    def edit(now: Settings) -> Settings:
        drawing = inline.from_values(_sent("editor"))
        return now.with_setting("graph", graph_sources.add_drawing(drawing, _TITLE, identity()))

    if _sent("editor"):
        session.change(edit)
