"""One setting varied: how do the cost and the error grow?"""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from sublinear_core.experiments import sweeps
from sublinear_core.experiments.experiment import Cell
from sublinear_core.experiments.outcome import outcomes
from sublinear_core.experiments.trials import TRIALS
from sublinear_core.ui import charts, live_experiment, mismatch, session, sidebar, widgets
from sublinear_core.views import sweep_charts
from sublinear_core.views.markdown_escape import plain

EACH = replace(TRIALS, label="Trials a point", default=20, high=200)

settings = session.begin(sweeps.VARY, EACH)
sidebar.show(settings)
if mismatch.offer(settings):
    st.stop()
with widgets.heading("How does the cost grow?", settings):
    vary = widgets.option_buttons(sweeps.VARY)
    count = widgets.option(EACH, width=130)


def draw(cells: Sequence[Cell]) -> None:
    if points := outcomes(cells):
        live_experiment.finding(sweeps.summary(points, vary))
        left, right = st.columns(2)
        with left:
            figure = sweep_charts.queries(points, vary)
            charts.show(figure, key="queries", alt="Queries against the exact method", height=25)
        with right:
            figure = sweep_charts.errors(points, vary)
            charts.show(figure, key="errors", alt="Error against the promise", height=25)
    notes = (cells[0].note, sweeps.left_out(cells, sweeps.VARY.choices[vary]), sweeps.THEORY)
    st.caption(plain(" ".join(notes)))
    if points:
        live_experiment.download(f"sweep-{vary}", lambda: sweeps.table(points, vary))
    if any(point.facts.exact_seconds is not None for point in points):
        st.subheader("Measured time", anchor=False)
        charts.show(sweep_charts.times(points, vary), key="times", alt="Time taken", height=19)
        st.caption(sweeps.TIMES)


live_experiment.show("sweep", lambda: sweeps.sweep(settings.case(), vary, count), draw)
