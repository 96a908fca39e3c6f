"""A visitor's state: what they do is kept however it is timed, and it holds little memory."""

import weakref
from itertools import chain, repeat

from streamlit.testing.v1 import AppTest

from sublinear_core.common.bounded_store import Store
from sublinear_core.ui import live_experiment, served_runs


def experiment_page():
    import streamlit as st

    from sublinear_core.experiments.experiment import Cell
    from sublinear_core.ui import live_experiment, session

    def draw(cells):
        if st.button("Pick", key="pick"):
            st.session_state["picked"] = True

    settings = session.begin()
    live_experiment.show("trials", lambda: [Cell(settings.case(), 100)], draw)


def test_a_click_is_kept_when_the_pace_of_redrawing_changes(monkeypatch):
    monkeypatch.setattr(live_experiment._Live, "watch", lambda self, wait=0: None)
    app = AppTest.from_function(experiment_page, default_timeout=60).run()

    def click(key):
        pace = chain([0.6], repeat(2))
        monkeypatch.setattr(
            live_experiment._Live, "redraw_seconds", property(lambda self: next(pace))
        )
        app.button(key=key).click().run()

    click("Stop")
    assert [button.label for button in app.button] == ["Go on", "Pick"]
    click("pick")
    assert app.session_state["picked"]


def settings_page():
    from sublinear_core.ui import session, sidebar

    sidebar.show(session.begin())


def test_a_change_that_comes_with_the_old_address_is_kept_and_a_new_link_is_followed():
    app = AppTest.from_function(settings_page, default_timeout=60).run()
    first = dict(app.query_params)
    app.number_input(key="field-Vertices").set_value(40).run()
    app.query_params = dict(first)
    app.number_input(key="field-Seed").set_value(7).run()
    link = app.session_state["visit"].settings.link()
    assert (link["graph"], link["seed"]) == ("islands:n=40,largest=4", "7")

    app.query_params = first | {"seed": "9"}
    assert [box.value for box in app.run().number_input if box.label == "Seed"] == [9]


def test_a_field_that_is_right_is_not_written_over():
    app = AppTest.from_function(settings_page, default_timeout=60).run()
    app.number_input(key="field-Vertices").set_value(-7).run()
    assert app.number_input(key="field-Vertices").proto.set_value
    assert not app.number_input(key="field-Seed").proto.set_value


def player_page():
    from sublinear_core.ui import player, session

    player.show(session.begin())


def test_a_visitor_keeps_no_run_alive_that_the_server_has_dropped(monkeypatch):
    monkeypatch.setattr(served_runs, "_served_runs", shows := Store(1, 1, lambda show: 0))
    app = AppTest.from_function(player_page, default_timeout=60).run()
    key = served_runs.run_id(app.session_state["visit"].settings, 0)
    first, payload = weakref.ref(shows.get(key)), shows.get(key).payload
    shows.put("another", None)
    assert first() is None
    assert not app.run().exception
    assert shows.get(key).payload == payload


def sidebar_page():
    from sublinear_core.ui import session, sidebar

    sidebar.show(session.begin())


def test_the_values_of_widgets_that_have_gone_do_not_undo_a_change():
    """A slow browser sends them with its next message, and Streamlit takes them for changes."""
    app = AppTest.from_function(sidebar_page, default_timeout=60)
    app.query_params.update(algorithm="degree-neighbors", graph="random:n=500,degree=4", seed="13")
    app.run().button_group(key="example").set_value("small")
    message = app._tree.get_widget_states()
    for _ in range(2):
        app._run(message)
        assert app.session_state["visit"].settings.example_name == "small"
        assert not app.error
