"""Many seeds of one run: does the guarantee hold?"""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from sublinear_core.common import limits
from sublinear_core.common.errors import LimitError
from sublinear_core.experiments import trials
from sublinear_core.experiments.experiment import Cell
from sublinear_core.experiments.outcome import outcomes
from sublinear_core.ui import charts, live_experiment, mismatch, session, sidebar, widgets
from sublinear_core.views import trial_charts

TRIALS = replace(trials.TRIALS, high=limits.PAGE_TRIALS)
CURVES = 60

settings = session.begin(TRIALS, trials.MEDIAN)
sidebar.show(settings)
if mismatch.offer(settings):
    st.stop()
with widgets.heading("Does the guarantee hold?", settings):
    count = widgets.option(TRIALS, width=120)
    k = widgets.option_slider(trials.MEDIAN, range(1, trials.MEDIAN.high + 1, 2))


def cells() -> list[Cell]:
    if count * k > limits.PAGE_RUNS:
        raise LimitError(
            f"{count:,} trials of {k} runs are more than the {limits.PAGE_RUNS:,} runs that a page "
            "may make. Ask for fewer, or use sublinear trials."
        )
    return [Cell(replace(settings.case(), curves=CURVES), count * k)]


def draw(cells: Sequence[Cell]) -> None:
    if cells[0].refusal:
        widgets.refusal(cells[0].refusal)
    singles = outcomes(cells)
    if not singles or len(singles[0].trials) < k:
        return
    single, outcome = singles[0], singles[0].boosted(k)
    live_experiment.finding(" ".join([trials.summary(outcome, k), *outcome.facts.notes]))
    left, right = st.columns(2)
    with left:
        figure = trial_charts.histogram(outcome, single)
        brick = charts.show(figure, key="histogram", alt="Each trial's answer", height=18)
        chance = outcome.rejection_chance and 1 - (1 - outcome.rejection_chance) ** k
        figure = trial_charts.success(outcome, trials.promised_chance(outcome, k), chance)
        charts.show(figure, key="success", alt="The observed rate and the promised one", height=8)
        with st.container(horizontal=True):
            worst = st.button("Step through the worst trial", type="primary")
            live_experiment.download("trials", lambda: trials.table(outcome))
        st.caption("Click any trial in a chart to step through it.")
    with right:
        figure = trial_charts.rejections(single) if single.tester else trial_charts.fan(single)
        if single.facts.basis == "own" and not single.tester and len(single.trials[0].curve) < 3:
            st.info("Yield an estimate after each sample, and its curves will be drawn here.")
            curve = None
        else:
            curve = charts.show(figure, key="fan", alt="The runs, sample by sample", height=18)
        figure = trial_charts.failures(trials.boosting(single), k, single.tester)
        charts.show(figure, key="failures", alt="How often groups of k runs fail", height=13)
    seed = outcome.worst().seed if worst else curve if brick is None else brick
    if seed is not None:
        session.open_stepper(lambda now: now.with_setting("seed", seed))


live_experiment.show("trials", cells, draw)
