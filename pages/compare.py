"""Several methods for one problem: which gives more for its queries?"""

from collections.abc import Sequence

import streamlit as st

from sublinear_core.experiments import sweeps
from sublinear_core.experiments.comparisons import COMPARE, COMPARISONS
from sublinear_core.experiments.experiment import Cell
from sublinear_core.experiments.outcome import outcomes
from sublinear_core.ui import charts, live_experiment, mismatch, session, sidebar, widgets
from sublinear_core.views import sweep_charts
from sublinear_core.views.markdown_escape import plain

settings = session.begin(COMPARE)
sidebar.show(settings)
own = session.option(COMPARE) == COMPARE.default
widgets.heading("Which method wins?", settings if own else None)
name = widgets.option_buttons(COMPARE, label_visibility="collapsed")
if own and mismatch.offer(settings):
    st.stop()
comparison = COMPARISONS[name]


def draw(cells: Sequence[Cell]) -> None:
    if points := outcomes(cells):
        live_experiment.finding(comparison.summary(points))
        if comparison.x == "cap":
            figures = [sweep_charts.bias_and_spread(points)]
        elif comparison.x == "budget":
            figures = [sweep_charts.error_against_queries(points)]
        else:
            figures = [sweep_charts.cost_against_setting(points, comparison.x)]
            figures += [sweep_charts.error_against_queries(points)] * (comparison.x == "W")
        for k, (column, figure) in enumerate(zip(st.columns(len(figures)), figures, strict=True)):
            with column:
                charts.show(figure, key=f"chart-{k}", alt=comparison.label, height=26)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(plain(f"{comparison.setting} {sweeps.left_out(cells, comparison.x)}"))
        if points:
            live_experiment.download(f"compare-{name}", lambda: sweeps.table(points, comparison.x))


live_experiment.show("compare", lambda: comparison.cells(settings.case()), draw)
