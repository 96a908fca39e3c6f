"""Fool it: find a graph on which a weak method fails, and see the full one survive."""

from collections.abc import Sequence

import streamlit as st

from sublinear_core.common import limits, wording
from sublinear_core.experiments.case import Case
from sublinear_core.experiments.experiment import Cell
from sublinear_core.experiments.outcome import Outcome, outcomes
from sublinear_core.graphs.protocol import KnownGraph, degree_counts
from sublinear_core.links.settings import Settings
from sublinear_core.teaching.games import Target
from sublinear_core.truth.model import EstimatorTruth
from sublinear_core.ui import charts, editor, graph_fields, live_experiment
from sublinear_core.views import trial_charts
from sublinear_core.views.markdown_escape import plain

_WEAK_TRIALS, _STRONG_TRIALS = 100, 30


def show(settings: Settings, target: Target) -> None:
    st.markdown(f"{target.task} **Find a graph on which it fails more than half of the time.**")
    with st.sidebar:
        graph_fields.graph_controls(settings)
        drawing = st.toggle("Draw a graph instead")
        st.expander("Hint").write(target.hint)
    if drawing:
        editor.show(settings)

    def cells() -> list[Cell]:
        shared = {"eps": target.eps, "max_queries": limits.POINT_QUERIES}
        return [
            Cell(Case(target.weak, settings.source(), shared | target.weakness), _WEAK_TRIALS),
            Cell(Case(target.strong, settings.source(), shared), _STRONG_TRIALS),
        ]

    live_experiment.show("fool", cells, lambda cells: _draw(cells, settings, target))


def _draw(cells: Sequence[Cell], settings: Settings, target: Target) -> None:
    found = [next(iter(outcomes([cell])), None) for cell in cells]
    if cells[0].finished and (weak := found[0]):
        failed = weak.verdicts.count(False)
        won = 2 * failed > _WEAK_TRIALS
        verdict = f"On “{settings.title()}” it failed in {failed} of {_WEAK_TRIALS} trials."
        if won:
            st.success(f"**You win.** {plain(verdict)} {_why(target, settings.load(), weak)}")
        else:
            st.error(f"**Not fooled yet.** {plain(verdict)} Change the graph in the sidebar.")
    titles = target.label, "The full algorithm"
    for column, title, cell, outcome in zip(st.columns(2), titles, cells, found, strict=True):
        with column:
            if cell.refusal:
                st.warning(plain(f"{title} was not run. {cell.refusal}"))
            elif outcome:
                queries = wording.number(outcome.mean("queries"))
                st.markdown(
                    f"**{title}**: right in {outcome.successes} of {len(outcome.trials)} trials, "
                    f"with {queries} queries each."
                )
                figure = trial_charts.histogram(outcome, outcome, pickable=False)
                charts.show(figure, key=title, alt=f"{title}: each trial's answer", height=17)


def _why(target: Target, graph: KnownGraph, weak: Outcome) -> str:
    percent, truth = wording.percent, weak.facts.truth
    assert isinstance(truth, EstimatorTruth)
    if "cap" in target.weakness:
        excess = (truth.references[0].low - truth.value.low) / graph.n
        return (
            f"Its estimate settles {percent(excess)} of n too high, since every vertex of a large "
            f"component scores 1/{target.weakness['cap']}. The full algorithm's cap of 2/ε = "
            f"{2 / target.eps:g} keeps that bias below {percent(target.eps / 2)} of n on any graph."
        )
    hubs = {d: k for d, k in degree_counts(graph).items() if d * graph.n > 2 * graph.m}
    ends, holders = sum(d * k for d, k in hubs.items()), sum(hubs.values())
    return (
        f"{percent(ends / (2 * graph.m))} of the edge ends are at {percent(holders / graph.n)} of "
        "the vertices, so a few samples meet too few of those or too many. The full algorithm "
        "counts each edge from its end of lower degree, and takes as many samples as n calls for."
    )
