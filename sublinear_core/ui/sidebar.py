"""The sidebar: the algorithm, the graph and the settings."""

from typing import Any

import streamlit as st

from sublinear_core.algorithms import by_problem
from sublinear_core.common.parameters import EPS, SAMPLES, SEED, Parameter
from sublinear_core.links.examples import EXAMPLE
from sublinear_core.links.settings import Settings
from sublinear_core.query_model.algorithm import Algorithm
from sublinear_core.ui import graph_fields, session, uploads
from sublinear_core.ui.components import component
from sublinear_core.ui.doubts import show_doubts
from sublinear_core.ui.streamlit_internals import DeltaGenerator
from sublinear_core.ui.widgets import Edit, field, menu, watched


def show(settings: Settings, *, with_graph: bool = True) -> DeltaGenerator:
    """With any doubts about the graph's file. Returns an empty place below the size slider."""
    with st.sidebar:
        _algorithm_menus(settings.algorithm)
        _examples(settings)
        _accuracy(settings)
        _seed(settings)
        others = graph_fields.graph_controls(settings) if with_graph else []
        below_size = st.empty()
        with st.expander("More settings"):
            for parameter in (
                *settings.algorithm.parameters,
                *[SAMPLES] * (not settings.algorithm.solution),
            ):
                _run_field(settings, parameter)
            for parameter in others:
                graph_fields.family_field(settings, parameter)
        if with_graph:
            uploads.uploader("Upload a graph file")
    show_doubts(settings)
    return below_size


def _examples(settings: Settings) -> None:
    def load(chosen: str | None) -> None:
        name = chosen or settings.example_name or EXAMPLE.default
        session.change(lambda now: Settings.example(now.algorithm, name), afresh=True)

    st.segmented_control(
        EXAMPLE.label,
        list(EXAMPLE.choices),
        format_func=EXAMPLE.choices.__getitem__,
        default=settings.example_name,
        help=EXAMPLE.help,
        width="stretch",
        **watched("example", settings.example_name, load),
    )


def _accuracy(settings: Settings) -> None:
    """Its state is the text last entered, with a serial that is sent back once it is taken."""

    def entered() -> dict[str, Any]:
        state = st.session_state.get("accuracy", {}).get("entered")
        return state if isinstance(state, dict) else {}

    def take() -> None:
        if entered() and entered().get("serial") != data["taken"]:
            session.change(lambda now: now.with_setting(EPS.id, str(entered().get("text"))))

    data = {"value": settings.value(EPS), "help": EPS.help, "taken": entered().get("serial")}
    mount = component("player/streamlit.js", "mountEpsControl")
    mount(key="accuracy", data=data, on_entered_change=take)


def _seed(settings: Settings) -> None:
    box, another = st.columns([2, 3], gap="small", vertical_alignment="bottom")
    with box:
        _run_field(settings, SEED)
    another.button(
        "Another seed",
        width="stretch",
        on_click=session.change,
        args=(lambda now: now.with_setting(SEED.id, (now.value(SEED) + 1) % (SEED.high + 1)),),
    )


def _algorithm_menus(current: Algorithm) -> None:
    """A problem, and then one of its methods if it has several."""
    methods = {problem.label: own for problem, own in by_problem().items()}
    menu(
        "Problem",
        {label: label for label in methods},
        current.problem.label,
        lambda now, label: now.with_algorithm(methods[label][0].id),
    )
    if len(siblings := methods[current.problem.label]) > 1:
        names = {one.id: one.method + " (advanced)" * one.advanced for one in siblings}
        menu("Method", names, current.id, Settings.with_algorithm)


def _run_field(settings: Settings, parameter: Parameter) -> None:
    field(parameter, settings.value(parameter), _setting(parameter))


def _setting(parameter: Parameter) -> Edit:
    return lambda now, value: now.with_setting(parameter.id, value)
