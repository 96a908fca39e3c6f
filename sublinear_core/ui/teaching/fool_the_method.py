"""Fool it: draw a graph on which a weak method fails, and see the full one survive."""

from collections.abc import Sequence

import streamlit as st

from sublinear_core.common import wording
from sublinear_core.common.errors import InputError
from sublinear_core.experiments.experiment import Cell
from sublinear_core.experiments.outcome import outcomes
from sublinear_core.graphs.points import PointSet
from sublinear_core.graphs.protocol import component_count
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.links.settings import Settings
from sublinear_core.teaching.games import fooling
from sublinear_core.teaching.games.fooling import MOST_VERTICES, TRIALS, Attack, Target
from sublinear_core.ui import charts, editor, live_experiment
from sublinear_core.ui.teaching import best_score
from sublinear_core.views import trial_charts
from sublinear_core.views.markdown_escape import plain

_MOST_SCORE = 100


def show(name: str, linked: Settings | None) -> None:
    """A graph that came in the link can be tried, but only a drawing is scored."""
    target, challenge = fooling.TARGETS[name], f"fool-{name}"
    aim = wording.percent(target.eps)
    st.markdown(
        f"{target.method} **Draw a graph on which it is usually out by more than {aim} of "
        f"{target.unit}.** Use up to {MOST_VERTICES} vertices, {target.rule}."
    )
    board, results = st.columns([4, 3], gap="medium")
    with board:
        drawing = editor.sketch(challenge, MOST_VERTICES)
        fault = target.fault(drawing) if drawing else "Nothing is drawn yet."
        with st.container(horizontal=True, vertical_alignment="center"):
            pressed = st.button("Test my graph", type="primary")
            st.markdown(_sizes(drawing))
        st.expander("Hint").write(target.hint)
    attack = _attack(challenge, target, None if fault else drawing, pressed)
    with results:
        best = best_score.get(challenge, _MOST_SCORE)
        with st.container(horizontal=True, key="figures"):
            st.metric("Score", f"{attack.score:g}%" if attack else "–", width="content")
            st.metric("To win", f"over {aim}", width="content")
            st.metric("Your best", "–" if best is None else f"{best:g}%", width="content")
        if drawing and attack:
            _verdict(target, drawing, attack)
            return
        if pressed and fault:
            st.warning(plain(fault))
        st.markdown(
            f"A test repeats your drawing up to {fooling.SCALE:,} vertices and runs the method "
            f"{TRIALS} times. The score is the error that more than half of those runs reach."
        )
        if linked:
            _try_linked(target, linked)


def _sizes(drawing: StoredGraph | None) -> str:
    n, m, parts = (drawing.n, drawing.m, component_count(drawing)) if drawing else (0, 0, 0)
    return f"Vertices: **{n}** of {MOST_VERTICES}. Edges: **{m}**. Components: **{parts}**."


def _attack(
    challenge: str, target: Target, drawing: StoredGraph | None, pressed: bool
) -> Attack | None:
    """The last test, for as long as its graph stays on show."""
    tested, attack = st.session_state.pop("attack", (None, None))
    if drawing is None:
        return None
    source = fooling.scaled(drawing)
    if tested != (challenge, source):
        if not pressed:
            return None
        attack = target.attack(source)
        best_score.offer(challenge, _MOST_SCORE, attack.score, won=attack.won)
    st.session_state["attack"] = (challenge, source), attack
    assert isinstance(attack, Attack)
    return attack


def _verdict(target: Target, drawing: StoredGraph, attack: Attack) -> None:
    failed = f"It was too far out in {attack.failures} of {TRIALS} runs."
    if attack.won:
        st.success(f"**You win.** {failed} Can you raise the score?")
    else:
        st.error(f"**Not fooled yet.** {failed}")
    _histogram(attack)
    st.markdown(target.why(drawing))
    if attack.won:
        source = fooling.scaled(drawing)
        live_experiment.show(
            f"{target.strong} on {source.name}",
            lambda: [target.defence(source)],
            lambda cells: _defence(target, cells),
        )


def _defence(target: Target, cells: Sequence[Cell]) -> None:
    for outcome in outcomes(cells):
        st.markdown(
            f"**The full algorithm** was right in {outcome.successes} of {len(outcome.trials)} "
            f"runs, with {wording.number(outcome.mean('queries'))} queries each. {target.cure}"
        )


def _histogram(attack: Attack) -> None:
    figure = trial_charts.histogram(attack.outcome, attack.outcome, pickable=False)
    charts.show(figure, key="attack-chart", alt="The method's answer in each run", height=13)


def _try_linked(target: Target, linked: Settings) -> None:
    if isinstance(linked.load(), PointSet):
        st.info("This link came with points, and the challenge needs a graph. Draw one here.")
        return
    st.markdown(plain(f"This link came with the graph “{linked.title()}”. It earns no score."))
    if st.button("Try the method on it"):
        try:
            attack = target.attack(linked.source())
        except InputError as error:
            st.warning(plain(str(error)))
            return
        st.info(f"There it was too far out in {attack.failures} of {TRIALS} runs.")
        _histogram(attack)
