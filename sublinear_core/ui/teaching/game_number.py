"""Which game of a challenge is on: the one that the link names, or else one drawn at random."""

import secrets
from typing import Any

import streamlit as st

from sublinear_core.common.parameters import Whole
from sublinear_core.ui import session

_RANDOM = "random"


class _NumberOrRandom(Whole):
    def parse(self, value: object) -> Any:
        return value if value == _RANDOM else super().parse(value)


GAME = _NumberOrRandom(
    id="game",
    label="Game",
    help="Each has a secret of its own.",
    default=_RANDOM,
    low=1,
    high=10**6,
)


def current(challenge: str) -> int:
    """A number that was drawn stays out of the address, so that a reload draws another."""
    number = session.option(GAME)
    if number == _RANDOM:
        number = st.session_state.setdefault(f"game-{challenge}", 1 + secrets.randbelow(GAME.high))
    return int(number)


def new_game_button(challenge: str) -> None:
    """A class that began on one number goes on to the same next one."""
    number = current(challenge)

    def move_on() -> None:
        if session.option(GAME) == _RANDOM:
            st.session_state.pop(f"game-{challenge}", None)
        else:
            session.set_option(GAME, number % GAME.high + 1)

    st.button("New game", type="primary", on_click=move_on)


def caption(challenge: str) -> None:
    number = current(challenge)
    link = f"challenges?challenge={challenge}&game={number}"
    st.caption(f"This is game {number}. [Its link]({link}) gives everyone the same game.")
