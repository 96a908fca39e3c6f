"""The stepper: one run, a step at a time."""

from sublinear_core.ui import player, session, sidebar
from sublinear_core.ui.explanation import show_explanation

settings = session.begin()
sidebar.show(settings)
if job := player.show(settings):
    show_explanation(job)
