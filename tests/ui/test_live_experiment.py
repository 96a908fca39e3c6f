from streamlit.testing.v1 import AppTest

from sublinear_core.ui import live_experiment
from tests.experiments.test_lost_workers import FragilePool


def page():
    import streamlit as st

    from sublinear_core.ui import live_experiment
    from tests.experiments.test_lost_workers import cell

    live_experiment.show("lost", lambda: [cell(1)], lambda cells: st.text(len(cells[0].trials)))


def test_a_repeated_failure_keeps_the_results_and_offers_to_try_again(monkeypatch):
    pool = FragilePool(lambda case, numbers: numbers.start == 3)
    monkeypatch.setattr(live_experiment, "_pool", pool)
    monkeypatch.setattr(live_experiment, "_FIRST_SECONDS", 60)
    monkeypatch.setattr(live_experiment.session, "visit", lambda: type("", (), {"address": {}}))
    app = AppTest.from_function(page, default_timeout=60).run()
    assert "A worker stopped 3 times" in app.warning[0].value
    assert app.text[0].value == "3"
    pool.deadly = lambda case, numbers: False
    app.button("Try again").click().run()
    assert (app.text[0].value, len(app.warning), len(app.button)) == ("20", 0, 0)
