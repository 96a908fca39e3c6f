"""Tell apart: a game of several rounds, and then the lower bound that explains its score."""

import math
from dataclasses import replace
from functools import cache

import plotly.graph_objects as go
import streamlit as st

from sublinear_core.common import wording
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.teaching.games.telling_apart import PAIRS, ROUNDS, TO_WIN, Match, Pair, Round
from sublinear_core.ui import charts
from sublinear_core.ui.teaching import best_score, game_number
from sublinear_core.views import chart_style
from sublinear_core.views.marked_graph import Picture
from sublinear_core.views.palette import GREY, PALETTE

_SKETCHED = 18  # The vertices of the small likeness of each graph.
_LARGER = 100  # The chart also shows graphs of so many times the size.


def show(name: str) -> None:
    challenge = f"apart-{name}"
    number = game_number.current(challenge)
    if getattr(st.session_state.get(challenge), "game", None) != number:
        st.session_state[challenge] = Match(PAIRS[name], number)
    match: Match = st.session_state[challenge]
    if match.current:
        _play(challenge, match, match.current)
    else:
        _explain(challenge, match)
    game_number.caption(challenge)


def _figures(challenge: str, match: Match) -> None:
    best = best_score.get(challenge, ROUNDS)
    marks = "".join(":green[✓]" if one.right else ":red[✗]" for one in match.played)
    st.metric("Queries left", f"{match.left:,}", width="content")
    st.metric("Your best", "–" if best is None else f"{best:g} of {ROUNDS}", width="content")
    st.metric("Right", f"{match.score} of {len(match.played)} {marks}".strip(), width="content")


def _play(challenge: str, match: Match, now: Round) -> None:
    pair, number = match.pair, len(match.played) + 1
    st.markdown(
        f"In each of {ROUNDS} rounds a coin picks one of two graphs with {pair.n:,} vertices. Ask "
        f"the degrees of random vertices, and **say which graph it is**. You have {pair.budget:,} "
        f"queries for the whole game, and need {TO_WIN} right to win."
    )
    with st.container(horizontal=True, key="figures"):
        st.metric("Round", f"{number} of {ROUNDS}", width="content")
        _figures(challenge, match)

    def say(graph: int) -> None:
        match.say(graph)
        if not match.current:
            best_score.offer(challenge, ROUNDS, match.score, won=match.won)

    asking, choosing = st.columns([2, 3], gap="medium")
    with asking, st.container(border=True, height="stretch"):
        with st.container(horizontal=True):
            spent = not match.left or now.queries == pair.n
            for step in pair.steps:
                st.button(f"Ask {step}", on_click=match.ask, args=(step,), disabled=spent)
        st.markdown(f"Asked in this round: **{now.queries:,}**")
        for degree, count in sorted(now.answers.items()):
            st.subheader(f"{count:,} of degree {degree:,}", anchor=False)
    with choosing, st.container(horizontal=True, wrap=False):
        for k, name in enumerate(pair.names):
            with st.container(border=True, height="stretch"):
                # A key for each round, so that a click which comes twice does not answer the next.
                key = f"say-{k}-{number}"
                label = f"It is {name}"
                st.button(label, key, on_click=say, args=(k,), type="primary", width="stretch")
                charts.show(_likeness(pair, k), key=f"like-{k}", alt=f"Small: {name}", height=11)
                st.markdown(pair.shapes[k].format(k=pair.telling))
    if match.played:
        last = match.played[-1]
        (st.success if last.right else st.error)(
            f"Round {number - 1}: **{'right' if last.right else 'wrong'}**. It was "
            f"{pair.names[last.secret]}."
        )


@cache
def _likeness(pair: Pair, k: int) -> go.Figure:
    graph = pair.build(_SKETCHED)[k]
    assert isinstance(graph, StoredGraph)
    picture = Picture(graph)
    picture.edges(graph.edges.tolist(), "", GREY, 2)
    picture.dots(picture.points, "", PALETTE["sample"], 10)
    return picture.figure.update_yaxes(scaleanchor="x")


def _explain(challenge: str, match: Match) -> None:
    pair, rounds, share = match.pair, match.rounds, match.pair.budget // ROUNDS
    words, chart = st.columns(2, gap="medium")
    with words:
        (st.success if match.won else st.error)(
            f"**You {'win' if match.won else 'lose'}**, with {match.score} of {ROUNDS} right. With "
            f"average luck, your answers on that evidence would get "
            f"**{sum(one.worth for one in rounds):.1f}**. Blind guesses get {ROUNDS / 2:g}."
        )
        with st.container(horizontal=True, vertical_alignment="center", key="figures"):
            game_number.new_game_button(challenge)
            _figures(challenge, match)
        st.markdown(_misses(match))
        st.markdown(
            f"**The lower bound.** A query tells the graphs apart with a chance of "
            f"$p = {pair.telling}/{pair.n}$. Until one does, both give the same answers. So with "
            "$q$ queries no method is right with a chance above $1/2 + qp/2$, and to reach $2/3$ "
            f"takes $q \\ge 1/(3p)$, here **{math.ceil(pair.n / (3 * pair.telling))}** queries. "
            f"Spent evenly, at {share} a round, your budget can expect at best "
            f"**{ROUNDS * pair.chance(share):.1f}** of {ROUNDS}."
        )
        st.markdown(f"{pair.moral} [The proof](lessons?lesson=lower-bounds)")
    with chart:
        alt = "The best expected score against the queries allowed in a round"
        charts.show(_chart(match), key="chance", alt=alt, height=27)


def _misses(match: Match) -> str:
    """Each wrong answer, under its cause."""
    pair, causes = match.pair, dict[str, list[str]]()
    for number, one in enumerate(match.rounds, 1):
        if one.right:
            continue
        if not one.queries:
            cause = "you asked nothing, so it was a toss of a coin"
        elif one.given_away:
            cause = f"you saw a degree other than {pair.usual}, which {pair.names[0]} never has"
        elif one.guess:
            cause = f"every degree was {pair.usual}, which makes {pair.names[0]} the better bet"
        else:
            cause = f"it was {pair.names[1]}, but every degree that you asked was {pair.usual}"
        causes.setdefault(cause, []).append(str(number))
    return " ".join(
        f"In round{'s' * (len(numbers) > 1)} {wording.listed(numbers)} {cause}."
        for cause, numbers in causes.items()
    )


def _chart(match: Match) -> go.Figure:
    pair, spent = match.pair, max(one.queries for one in match.rounds)
    figure = chart_style.axes("most queries in one round", f"right answers of {ROUNDS}")
    most = max(spent, min(pair.n, 3 * pair.budget // ROUNDS))
    xs = [most * k // 50 for k in range(51)]
    larger = replace(pair, n=_LARGER * pair.n)
    for name, ys, color, dash in (
        ("best play, on average", map(pair.chance, xs), PALETTE["true"], "solid"),
        (f"the same at n = {larger.n:,}", map(larger.chance, xs), PALETTE["aside"], "dash"),
        ("blind guessing", (0.5 for _ in xs), GREY, "dot"),
    ):
        line = {"color": color, "width": 3, "dash": dash}
        figure.add_scatter(x=xs, y=[ROUNDS * y for y in ys], name=name, mode="lines", line=line)
    marker = {"color": PALETTE["sample"], "size": 18, "symbol": "circle"}
    figure.add_scatter(
        x=[spent], y=[match.score], name="you, with your luck", mode="markers", marker=marker
    )
    share = pair.budget // ROUNDS
    figure.add_vline(share, line={"color": PALETTE["active"], "width": 2})
    figure.add_annotation(x=share, y=1, text="even share", xanchor="left", showarrow=False)
    figure.update_xaxes(range=[-0.03 * most, 1.03 * most]).update_layout(hovermode=False)
    return figure.update_yaxes(range=[-0.4, ROUNDS + 0.4], dtick=1)
