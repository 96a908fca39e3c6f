"""The sidebar: the algorithm, the graph and the settings."""

from collections import defaultdict

import streamlit as st

from sublinear_core import limits
from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.algorithms.model import Algorithm
from sublinear_core.graphs.families import FAMILIES, GRAPH_SEED, SIZE, read_spec, write_spec
from sublinear_core.parameters import EPS, SAMPLES, SEED, Parameter
from sublinear_core.ui import session, sources
from sublinear_core.ui.settings import Settings
from sublinear_core.ui.widgets import field, menu

_LARGEST_CARRIED = 100_000  # A larger n is not carried over to a family that may have to store it.


def show(settings: Settings) -> None:
    family = None if sources.is_upload(settings.graph) else read_spec(settings.graph)[0]
    shape = family.parameters if family else ()
    with st.sidebar:
        _algorithm_menus(settings.algorithm)
        _run_field(settings, EPS)
        _run_field(settings, SEED)

        graphs = {f.id: f.label for f in FAMILIES.values()}
        if upload := session.visit().upload:
            graphs[upload] = sources.title(upload)
        menu("Graph", graphs, family.id if family else settings.graph, _with_source)
        if shown := [parameter for parameter in shape if parameter is not GRAPH_SEED][:2]:
            for column, parameter in zip(st.columns(len(shown), gap="xsmall"), shown, strict=True):
                with column:
                    _graph_field(settings, parameter)
        if not family:
            graph = sources.load(settings.graph)
            st.caption(f"n = {graph.n:,}, m = {graph.m:,}. The Graph page says how it was read.")
        st.file_uploader(
            "Or upload an edge list or CSV",
            key="upload",
            max_upload_size=limits.FILE_BYTES // 10**6,
            on_change=_take_upload,
        )

        with st.expander("More settings"):
            for parameter in (*settings.algorithm.parameters, SAMPLES):
                _run_field(settings, parameter)
            for parameter in shape:
                if parameter not in shown:
                    _graph_field(settings, parameter)
        st.button(
            "Load this method's example",
            width="stretch",
            on_click=session.change,
            args=(lambda now: Settings.example(now.algorithm),),
        )


def _algorithm_menus(current: Algorithm) -> None:
    """A problem, and then one of its methods if it has several."""
    methods = defaultdict[str, list[Algorithm]](list)
    for algorithm in ALGORITHMS.values():
        methods[algorithm.problem.id].append(algorithm)
    problems = {key: found[0].problem.label for key, found in methods.items()}
    menu(
        "Problem",
        problems,
        current.problem.id,
        lambda now, key: now.with_algorithm(methods[key][0].id),
    )
    if len(siblings := methods[current.problem.id]) > 1:
        menu("Method", {a.id: a.method for a in siblings}, current.id, Settings.with_algorithm)


def _run_field(settings: Settings, parameter: Parameter) -> None:
    field(parameter, settings.value(parameter), lambda now, x: now.with_setting(parameter.id, x))


def _graph_field(settings: Settings, parameter: Parameter) -> None:
    def edit(now: Settings, value: object) -> Settings:
        family, values = read_spec(now.graph)
        return now.with_setting("graph", write_spec(family, values | {parameter.id: value}))

    field(parameter, read_spec(settings.graph)[1][parameter.id], edit)


def _with_source(settings: Settings, choice: str) -> Settings:
    """Go to an upload, or to another family at about the same size."""
    if sources.is_upload(choice):
        return settings.with_setting("graph", choice)
    n = SIZE.default if sources.is_upload(settings.graph) else read_spec(settings.graph)[1]["n"]
    if choice in ("regular", "bipartite"):  # An odd or tiny n has no such graph of degree 3.
        n = max(4, n + n % 2)
    suggested = FAMILIES[choice].suggested
    return settings.with_setting("graph", f"{choice}:n={min(n, _LARGEST_CARRIED)},{suggested}")


def _take_upload() -> None:
    if file := st.session_state["upload"]:
        session.change(
            lambda now: now.with_setting("graph", sources.add_upload(file.getvalue(), file.name))
        )
