"""Games in which the student is the algorithm, or its adversary."""

import streamlit as st

from sublinear_core.common.parameters import Choice
from sublinear_core.teaching.games import GAME, TARGETS
from sublinear_core.ui import session, widgets
from sublinear_core.ui.teaching import be_the_algorithm, fool_the_method, tell_apart

CHALLENGE = Choice(
    id="challenge",
    label="Challenge",
    help="",
    default="be",
    choices={
        "be": "Be the algorithm",
        "fool-degree": "Fool it: naive sampling",
        "fool-cap": "Fool it: a small cap",
        "apart-clique": "Tell apart: hidden clique",
        "apart-star": "Tell apart: star",
    },
)

settings = session.begin(CHALLENGE, GAME)
st.header("Challenges", anchor=False)
kind, _, name = widgets.option_buttons(CHALLENGE, label_visibility="collapsed").partition("-")
if kind == "be":
    be_the_algorithm.show(session.option(GAME))
elif kind == "fool":
    fool_the_method.show(settings, TARGETS[name])
else:
    tell_apart.show(name, session.option(GAME))
