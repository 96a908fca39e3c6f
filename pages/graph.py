"""Choosing the graph that every page uses, and seeing what it is."""

import streamlit as st

from sublinear_core.graphs.examples import EXAMPLES
from sublinear_core.graphs.specs import EXAMPLE
from sublinear_core.links import graph_sources
from sublinear_core.ui import (
    editor,
    graph_fields,
    graph_summary,
    mismatch,
    session,
    sidebar,
    uploads,
)
from sublinear_core.views.markdown_escape import plain

WAYS = {"": "Generate", "example": "Examples", "upload": "Upload or paste", "inline": "Draw"}

settings = session.begin()
sidebar.show(settings, with_graph=False)
mismatch.offer(settings)
graph, family = settings.load(), graph_sources.family_of(settings.graph)

with st.container(horizontal=True, vertical_alignment="center"):
    st.header(plain(settings.title()), anchor=False)
    graph_summary.show_downloads(graph)
graph_summary.show_figures(graph)

st.session_state.setdefault("way", WAYS.get(settings.graph.partition(":")[0], "Generate"))
way = st.segmented_control(
    "Choose a graph", list(WAYS.values()), key="way", required=True, label_visibility="collapsed"
)
if way == "Draw":
    editor.show(settings)
controls, picture = st.columns([4, 5], gap="medium")

with controls:
    if way == "Generate":
        graph_fields.graph_menu("Family", graph_fields.FAMILY_CHOICES, settings)
        if family:
            st.caption(family.description)
            columns = st.columns(2)
            for k, parameter in enumerate(family.parameters):
                with columns[k % 2]:
                    graph_fields.family_field(settings, parameter)
    elif way == "Examples":
        for name, example in EXAMPLES.items():
            button, words = st.columns([2, 3], vertical_alignment="center")
            button.button(
                example.label,
                type="primary" if settings.graph == EXAMPLE + name else "secondary",
                width="stretch",
                on_click=session.change,
                args=(lambda now, name=name: now.with_setting("graph", EXAMPLE + name),),
            )
            words.caption(f"{example.description} {example.credit}")
    elif way == "Upload or paste":
        uploads.uploader("A table of edges or coordinates, a matrix, GML or another graph file")
        uploads.paste_box()
        uploads.show_reading(settings)
    graph_fields.size_slider(settings)
with picture:
    if way != "Draw" or settings.scale:
        graph_summary.show_picture(graph)
    graph_summary.show_degrees(graph)
