"""Be the algorithm: spend queries by clicking, guess, and see the graph."""

import streamlit as st

from sublinear_core.common import wording
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.teaching.games import GAME, CountingGame
from sublinear_core.ui import charts, session
from sublinear_core.views.marked_graph import Picture
from sublinear_core.views.palette import GREY, PALETTE

_STUB = 0.62  # How much of an unread edge shows.


def show(number: int) -> None:
    if getattr(st.session_state.get("counting_game"), "game", None) != number:
        st.session_state.update(counting_game=CountingGame(number), counting_game_guess=None)
    game: CountingGame = st.session_state["counting_game"]
    guess, key = st.session_state["counting_game_guess"], f"counting-game-{number}"
    picked = st.session_state.get(key, {}).get("picked")
    if picked and guess is None:
        game.ask(*picked)
    if guess is None:
        _controls(game)
    else:
        _verdict(game, guess)
    figure = _picture(game, revealed=guess is not None).figure
    charts.show(figure, key=key, alt="What you have seen of the hidden graph", height=27)


def _controls(game: CountingGame) -> None:
    st.markdown(
        f"A hidden graph has {game.N} vertices. **How many components has it?** Get within "
        f"{game.TOLERANCE} to win. Sample a vertex, then click an orange mark to query it."
    )
    waiting = game.open_queries()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.metric("Queries left", game.left, width=110)
        st.button(
            "Sample a vertex",
            type="primary",
            on_click=game.sample,
            disabled=not game.left,
        )
        st.button(
            "Ask the latest open query",
            on_click=lambda: game.ask(*waiting[0]),
            disabled=not (game.left and waiting),
        )
        with (
            st.form("guess", border=False, width="content"),
            st.container(horizontal=True, vertical_alignment="bottom"),
        ):
            guess = st.number_input("Your guess", 1, game.N, None, width=140)
            if st.form_submit_button("Guess and reveal"):
                if guess is not None:
                    st.session_state["counting_game_guess"] = guess
                    st.rerun()
                st.toast("Type your guess first.")


def _verdict(game: CountingGame, guess: int) -> None:
    rival, won = game.rival(), game.wins(guess)
    (st.success if won else st.error)(
        f"**You {'win' if won else 'lose'}.** There are **{game.truth}** components. You said "
        f"**{guess}** after {game.BUDGET - game.left} queries. The algorithm said "
        f"**{wording.number(rival.estimate)}** after {rival.queries}: it took {rival.samples} "
        f"samples, scored each 1/(size of its component), counting at most {game.CAP} "
        f"vertices, and multiplied the mean by {game.N}."
    )
    st.button("New game", type="primary", on_click=session.set_option, args=(GAME, game.game + 1))


def _picture(game: CountingGame, revealed: bool) -> Picture:
    graph, picture = game.graph, Picture(game.graph)
    assert isinstance(graph, StoredGraph)
    at = picture.points
    if not game.roots and not revealed:
        picture.note("Nothing has been seen yet. Sample a vertex.")
    if revealed:
        picture.edges(graph.edges.tolist(), "", GREY, 1.5)
        picture.dots(at, "unseen", GREY, 8)
    picture.edges(((v, w) for (v, _), w in game.entries.items()), "", PALETTE["sample"], 3)
    waiting = [] if revealed else game.open_queries()
    entries = [(v, i) for v, i in waiting if i is not None]
    tips = [at[v] + _STUB * (at[graph.neighbors(v)[i]] - at[v]) for v, i in entries]
    picture.lines(
        [(at[v], tip) for (v, _), tip in zip(entries, tips, strict=True)], "", GREY, 2, "solid"
    )
    picture.dots(at[game.roots], "sampled", PALETTE["sample"], 33, marker={"symbol": "circle-open"})
    unasked = [(v, i) for v, i in waiting if i is None]
    asked = [v for v in game.degrees if (v, None) not in unasked]
    degrees = ["" if game.degrees[v] is None else str(game.degrees[v]) for v in asked]
    inside = {"textfont": {"color": "white", "size": 16}}
    picture.dots(at[asked], "seen, with its degree", PALETTE["sample"], 24, text=degrees, **inside)
    for name, points, queries, symbol, size in (
        ("click to ask its degree", at[[v for v, _ in unasked]], unasked, "circle", 24),
        ("click to follow the edge", tips, entries, "diamond", 18),
    ):
        look = {"marker": {"symbol": symbol}, "hoverinfo": "none"}
        picture.dots(
            points, name, PALETTE["active"], size, customdata=[list(q) for q in queries], **look
        )
    return picture
