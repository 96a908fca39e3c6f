"""The sidebar: the algorithm, the graph and the settings."""

from collections import defaultdict

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.common.parameters import EPS, SAMPLES, SEED, Parameter
from sublinear_core.links.settings import Settings
from sublinear_core.query_model.algorithm import Algorithm
from sublinear_core.ui import graph_fields, session, uploads
from sublinear_core.ui.widgets import field, menu


def show(settings: Settings, *, with_graph: bool = True) -> DeltaGenerator:
    """Returns an empty place below the size slider."""
    with st.sidebar:
        _algorithm_menus(settings.algorithm)
        _run_field(settings, EPS)
        _run_field(settings, SEED)
        others = graph_fields.graph_controls(settings) if with_graph else []
        below_size = st.empty()
        with st.expander("More settings"):
            for parameter in (*settings.algorithm.parameters, SAMPLES):
                _run_field(settings, parameter)
            for parameter in others:
                graph_fields.family_field(settings, parameter)
        st.button(
            "Load this method's example",
            width="stretch",
            on_click=session.change,
            args=(lambda now: Settings.example(now.algorithm),),
        )
        if with_graph:
            uploads.uploader("Upload a graph file")
    return below_size


def _algorithm_menus(current: Algorithm) -> None:
    """A problem, and then one of its methods if it has several.

    The advanced methods stand apart, under one entry of the first menu.
    """
    methods = defaultdict[str, list[Algorithm]](list)
    for algorithm in sorted(ALGORITHMS.values(), key=lambda algorithm: algorithm.advanced):
        methods[_heading(algorithm)].append(algorithm)
    headings = {key: key for key in methods}
    menu(
        "Problem",
        headings,
        _heading(current),
        lambda now, key: now.with_algorithm(methods[key][0].id),
    )
    siblings = methods[_heading(current)]
    if len(siblings) > 1 or current.advanced:
        names = {a.id: f"{a.problem.label}: " * a.advanced + a.method for a in siblings}
        menu("Method", names, current.id, Settings.with_algorithm)


def _heading(algorithm: Algorithm) -> str:
    return "Advanced" if algorithm.advanced else algorithm.problem.label


def _run_field(settings: Settings, parameter: Parameter) -> None:
    field(parameter, settings.value(parameter), lambda now, x: now.with_setting(parameter.id, x))
