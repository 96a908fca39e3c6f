"""The stepper: one run, a step at a time."""

import streamlit as st

from sublinear_core.ui import mismatch, player, player_first, session, sidebar
from sublinear_core.ui.cost_by_size import show_cost_by_size
from sublinear_core.ui.doubts import show_doubts
from sublinear_core.ui.explanation import show_explanation

settings = session.begin()
if player_first.is_waiting():
    with st.sidebar:
        player_first.ask_for_the_rest()
    show_doubts(settings)
    player.show(settings)
else:
    below_size = sidebar.show(settings)
    if not mismatch.offer(settings) and (recording := player.show(settings)):
        show_cost_by_size(below_size, settings, recording)
        show_explanation(recording.job)
