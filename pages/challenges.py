"""Games in which the student is the algorithm, or its adversary."""

import streamlit as st

from sublinear_core.common.parameters import Choice
from sublinear_core.ui import session, widgets
from sublinear_core.ui.teaching import (
    be_the_algorithm,
    fool_the_method,
    progress,
    progress_panel,
    tell_apart,
)
from sublinear_core.ui.teaching.game_number import GAME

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

progress.wait()  # First, or its rerun would wipe what `begin` says of a faulty link.
has_graph = "graph" in st.query_params
settings = session.begin(CHALLENGE, GAME, with_settings=has_graph)
with st.container(key="unkept"):
    progress_panel.warn()
st.header("Challenges", anchor=False)
kind, _, name = widgets.option_buttons(CHALLENGE, label_visibility="collapsed").partition("-")
if kind == "be":
    be_the_algorithm.show()
elif kind == "fool":
    fool_the_method.show(name, settings if has_graph else None)
else:
    tell_apart.show(name)
