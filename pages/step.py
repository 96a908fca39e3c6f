"""The stepper: one run, a step at a time."""

from sublinear_core.ui import player, session, sidebar
from sublinear_core.ui.cost_by_size import show_cost_by_size
from sublinear_core.ui.explanation import show_explanation

settings = session.begin()
below_size = sidebar.show(settings)
if recording := player.show(settings):
    show_cost_by_size(below_size, settings, recording)
    show_explanation(recording.job)
