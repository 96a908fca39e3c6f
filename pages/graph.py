"""The current graph's figures, and how its file was read."""

import streamlit as st

from sublinear_core.graphs.protocol import full_read
from sublinear_core.report import graph_report
from sublinear_core.ui import session, sidebar, sources
from sublinear_core.ui.markdown import plain

settings = session.begin()
sidebar.show(settings)
graph = sources.load(settings.graph)
report = graph_report(graph)

st.header(plain(sources.title(settings.graph)), anchor=False)
figures = {
    "Vertices, n": graph.n,
    "Edges, m": graph.m,
    "Components": report["components"],
    "Largest degree, d": graph.max_degree,
    "Queries in a full read, n + 2m": full_read(graph),
}
if report["weighted"]:
    figures["Minimum spanning forest weight"] = report["msf_weight"]
with st.container(horizontal=True):
    for label, figure in figures.items():
        st.metric(label, f"{figure:,.15g}", border=True, width="content")
st.caption(
    "These figures are exact. An algorithm is told only n and, if it needs them, d and the "
    "largest weight."
)

if report["notes"]:
    st.subheader("How the file was read", anchor=False)
    st.markdown("\n".join(f"- {plain(note)}" for note in report["notes"]))
