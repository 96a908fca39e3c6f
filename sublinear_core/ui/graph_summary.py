"""What the Graph page shows of the current graph: figures, picture, degrees and downloads."""

from functools import partial

import streamlit as st

from sublinear_core.common import wording
from sublinear_core.formats.write_csv import write_csv
from sublinear_core.formats.write_graphml import write_graphml
from sublinear_core.formats.write_points import write_points
from sublinear_core.graphs.layout import can_draw
from sublinear_core.graphs.points import PointSet
from sublinear_core.graphs.protocol import KnownGraph, full_read
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.trace.scene import preview
from sublinear_core.ui import charts
from sublinear_core.views.graph_charts import degree_figure, scene_figure
from sublinear_core.views.json_reports import graph_report

_WRITERS = {"CSV": (write_csv, "text/csv"), "GraphML": (write_graphml, "application/xml")}


def _figures(graph: KnownGraph) -> dict[str, float]:
    if isinstance(graph, PointSet):
        return {
            "Points, n": graph.n,
            "Dimensions": graph.dimensions,
            "Widest span": float(f"{graph.side:.7g}"),
            "Lightest tree's weight": float(f"{graph.tree_weight:.7g}"),
        }
    report = graph_report(graph)
    figures = {
        "Vertices, n": graph.n,
        "Edges, m": graph.m,
        "Components": report["components"],
        "Largest degree, d": graph.max_degree,
        "A full read, n + 2m": full_read(graph),
    }
    if report["weighted"]:
        figures["Lightest forest's weight"] = report["msf_weight"]
    return figures


def show_figures(graph: KnownGraph) -> None:
    with st.container(horizontal=True, key="figures"):
        for label, figure in _figures(graph).items():
            exact = f"{figure:,}" if isinstance(figure, int) else f"{figure:,.15g}"
            st.metric(label, exact, width="content")


def show_picture(graph: KnownGraph) -> None:
    scene = preview(graph)
    charts.show(scene_figure(scene), key="preview", alt="A drawing of the graph", height=20)
    if can_draw(graph):
        st.caption("Scroll to zoom, drag to move, and point at a vertex for its name.")
    elif isinstance(graph, PointSet):
        st.caption(f"Too many to draw. These are {len(scene['ids']):,} of them, taken at random.")
    else:
        shown, n = len(scene["ids"]), wording.number(graph.n)
        st.caption(f"Too large to draw. These are {shown:,} of its {n} vertices, in a few patches.")


def show_degrees(graph: KnownGraph) -> None:
    if isinstance(graph, PointSet):
        return
    alt = "How many vertices have each degree"
    charts.show(degree_figure(graph), key="degrees", alt=alt, height=10)


def show_downloads(graph: KnownGraph) -> None:
    stored = isinstance(graph, StoredGraph)
    writers = {"CSV": (write_points, "text/csv")} if isinstance(graph, PointSet) else _WRITERS
    for kind, (write, mime) in writers.items():
        st.download_button(
            kind,
            partial(write, graph) if isinstance(graph, StoredGraph) else b"",
            f"graph.{kind.lower()}",
            mime,
            help=f"Download the graph as {kind}."
            if stored
            else "This graph is a formula, too large for a file. The page's link keeps it.",
            on_click="ignore",
            icon=":material/download:",
            disabled=not stored,
        )
