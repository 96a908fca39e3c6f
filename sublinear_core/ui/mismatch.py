"""The offer that is made when a graph method meets points, or a method for points meets a graph."""

from dataclasses import replace

import streamlit as st

from sublinear_core import algorithms
from sublinear_core.common.parameters import SAMPLES
from sublinear_core.graphs.points import PointSet
from sublinear_core.links.settings import Settings
from sublinear_core.runs.input_kind import fitting_methods, mismatch
from sublinear_core.ui import session
from sublinear_core.views.markdown_escape import plain


def offer(settings: Settings) -> bool:
    """Returns whether there is a mismatch, in which case nothing can run."""
    graph, aside = settings.load(), session.visit().set_aside
    why = mismatch(settings.algorithm, graph)
    if not why:
        if aside and aside.graph != settings.graph:
            st.sidebar.button("Back to the input set aside", on_click=_take_back, width="stretch")
        return False
    kept = "points" if isinstance(graph, PointSet) else "graph"
    st.warning(plain(f"{why} Nothing is lost: keep either one."))
    for method in map(algorithms.find, fitting_methods(graph)):
        st.button(
            f"Keep the {kept}, and use “{method.problem.label}”",
            type="primary",
            on_click=_use,
            args=(method.id,),
        )
    st.button("Keep the method, and open its example", on_click=_set_aside)
    st.caption(f"The sidebar will then have a button that brings the {kept} back.")
    return True


def _use(method: str) -> None:
    """Not `with_algorithm`, which may go on to an example."""
    algorithm = algorithms.find(method)
    session.change(lambda now: replace(now, algorithm=algorithm).with_setting(SAMPLES.id, None))


def _set_aside() -> None:
    session.visit().set_aside = session.visit().settings
    session.change(lambda now: Settings.example(now.algorithm), afresh=True)


def _take_back() -> None:
    def edit(now: Settings) -> Settings:
        aside = session.visit().set_aside or now
        aside.load()  # An upload may have gone since.
        session.visit().set_aside = None
        return aside

    session.change(edit, afresh=True)
