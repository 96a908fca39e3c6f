"""Tell them apart: a lower bound as a game."""

from collections import Counter
from dataclasses import dataclass

import plotly.graph_objects as go
import streamlit as st

from sublinear_core.common import wording
from sublinear_core.teaching import games
from sublinear_core.ui import charts, session
from sublinear_core.views import chart_style
from sublinear_core.views.palette import PALETTE

_MOST_QUERIES = 20_000


@dataclass
class _Game:
    queries: int = 0
    guess: int | None = None


def show(name: str, number: int) -> None:
    pair = games.pair(name)
    history: dict[int, _Game] = st.session_state.setdefault(f"apart-{name}", {})
    game, secret = history.setdefault(number, _Game()), pair.secret(number)
    plain, other = (graph.lower() for graph in pair.names)
    st.markdown(
        f"A coin has picked {plain} or {other}, with {pair.graphs[0].n:,} vertices. You may ask "
        "the degrees of random vertices. **Which is it?** Spend as few queries as you dare."
    )
    left, right = st.columns([2, 3], gap="medium")
    with left:
        over = game.guess is not None
        with st.container(horizontal=True):
            for step in pair.steps:
                if st.button(f"Ask {step}", disabled=over or game.queries >= _MOST_QUERIES):
                    game.queries += step
        seen = sorted(Counter(pair.degrees(number, game.queries)).items())
        answers = "".join(f"\n- degree **{degree}**: {count:,} of them" for degree, count in seen)
        st.markdown(f"**{game.queries:,}** asked so far.{answers}")
        for k, label in enumerate(pair.names):
            st.button(
                f"It is {label.lower()}", disabled=over, on_click=setattr, args=(game, "guess", k)
            )
        if over:
            won = game.guess == secret
            (st.success if won else st.error)(
                f"**You {'win' if won else 'lose'}.** It was {pair.names[secret].lower()}. With "
                f"{game.queries:,} queries the best rule wins "
                f"{wording.percent(pair.chance(game.queries))} of its games."
            )
            st.button(
                "New game",
                type="primary",
                on_click=session.set_option,
                args=(games.GAME, number + 1),
            )
    with right:
        alt = "The chance of a right guess against the queries made"
        charts.show(_chart(name, history, game.queries), key="chance", alt=alt, height=21)
        st.markdown(pair.moral)


def _chart(name: str, history: dict[int, _Game], now: int) -> go.Figure:
    pair, played = games.pair(name), games.played(name)
    figure = chart_style.axes("queries", "chance of a right guess")
    most = max(*played, *(game.queries for game in history.values()))
    xs = [most * k // 100 for k in range(101)]
    line = {"color": PALETTE["true"], "width": 3}
    figure.add_scatter(
        x=xs, y=list(map(pair.chance, xs)), name="best rule, exactly", mode="lines", line=line
    )
    marker = {"color": PALETTE["sample"], "size": 10, "symbol": "circle"}
    figure.add_scatter(
        x=list(played), y=list(played.values()), name="in 300 games", mode="markers", marker=marker
    )
    for label, won, color, symbol in (
        ("you won", True, "true", "triangle-up"),
        ("you lost", False, "stop", "x"),
    ):
        spent = [
            game.queries
            for number, game in history.items()
            if game.guess is not None and (game.guess == pair.secret(number)) is won
        ]
        if spent:
            marker = {"color": PALETTE[color], "size": 15, "symbol": symbol}
            ys = [1.04 if won else 0.44] * len(spent)
            figure.add_scatter(
                x=spent, y=ys, name=f"{label}: {len(spent)}", mode="markers", marker=marker
            )
    figure.add_vline(now, line={"color": PALETTE["active"], "width": 3})
    figure.update_xaxes(range=[-0.03 * most, 1.03 * most]).update_layout(hovermode=False)
    return figure.update_yaxes(
        range=[0.4, 1.08], tickformat=".0%", tickvals=[0.5, 2 / 3, 0.8, 0.9, 1]
    )
