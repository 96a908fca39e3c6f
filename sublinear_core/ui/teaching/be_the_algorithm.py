"""Be the algorithm: spend queries by clicking, guess, and see the graph."""

import streamlit as st

from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.teaching.games.counting import CountingGame
from sublinear_core.teaching.games.counting_account import Account
from sublinear_core.teaching.games.scores import Tally
from sublinear_core.ui import charts
from sublinear_core.ui.teaching import game_number, progress
from sublinear_core.views.marked_graph import Picture
from sublinear_core.views.palette import GREY, PALETTE

_ID = "be"
_STUB = 0.62  # How much of an unread edge shows.


def show() -> None:
    number = game_number.current(_ID)
    if getattr(st.session_state.get("counting_game"), "game", None) != number:
        st.session_state["counting_game"] = CountingGame(number)
    game: CountingGame = st.session_state["counting_game"]
    key = f"counting-game-{number}"
    if game.guess is None:
        if picked := st.session_state.get(key, {}).get("picked"):
            game.ask(*picked)
        _controls(game)
        room = st.container()
    else:
        words, room = st.columns([2, 3], gap="medium")
        with words:
            _verdict(game, game.guess)
    with room:
        figure = _picture(game, revealed=game.guess is not None).figure
        charts.show(figure, key=key, alt="What you have seen of the hidden graph", height=27)
        game_number.caption(_ID)


def _tally() -> Tally:
    entry = progress.get("challenges", _ID)
    return Tally.read(entry.answer if entry else "")


def _show_tally() -> None:
    tally = _tally()
    st.metric("You have won", f"{tally.won} of {tally.played}", width="content")
    st.metric("The algorithm", f"{tally.rival_won} of {tally.played}", width="content")


def _finish(game: CountingGame) -> None:
    guess = st.session_state[f"guess-{game.game}"]
    if guess is None or not 1 <= guess <= game.N:
        st.toast(f"Type a guess from 1 to {game.N} first.")
        return
    game.guess, last = guess, progress.get("challenges", _ID)
    if last is None or last.seed != game.game:  # A reload does not make a known answer count.
        tally = _tally().after(won=game.wins(guess), rival_won=game.wins(game.rival.estimate))
        progress.put("challenges", _ID, progress.Entry(tally.text, tally.won > 0, game.game))


def _controls(game: CountingGame) -> None:
    st.markdown(
        f"A hidden graph has {game.N} vertices. **How many components has it?** Get within "
        f"{game.TOLERANCE} to win. Sample a vertex, then click an orange mark to query it."
    )
    waiting = game.open_queries()
    with st.container(horizontal=True, vertical_alignment="bottom", key="figures"):
        st.metric("Queries left", game.left, width=80)
        with st.container(horizontal=True, width="content"):
            st.button(
                "Sample a vertex", type="primary", on_click=game.sample, disabled=not game.left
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
            st.number_input("Your guess", value=None, step=1, key=f"guess-{game.game}", width=140)
            st.form_submit_button("Guess and reveal", on_click=_finish, args=(game,))
        _show_tally()


def _verdict(game: CountingGame, guess: int) -> None:
    rival, won = game.rival, game.wins(guess)
    (st.success if won else st.error)(
        f"**You {'win' if won else 'lose'}.** There are **{game.truth}** components, and you said "
        f"**{guess}** after {game.BUDGET - game.left} of your {game.BUDGET} queries."
    )
    with st.container(horizontal=True, vertical_alignment="center", key="figures"):
        game_number.new_game_button(_ID)
        _show_tally()
    if game.roots:
        account = Account(game, guess)
        st.markdown(account.working())
        for fault in () if won else account.faults():
            st.markdown(fault)
    else:
        st.markdown("You took no sample, so that was a blind guess.")
    st.markdown(
        f"The algorithm said **{rival.estimate:.0f}** after {rival.queries} queries. It took "
        f"{rival.samples} samples, and cut each search off at {game.CAP} vertices."
    )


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
