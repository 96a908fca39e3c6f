"""Mounts the player in the page, and carries its requests to the recording and back."""

import time
from collections.abc import Mapping
from functools import cache

import streamlit as st

from sublinear_core.common.errors import InputError
from sublinear_core.experiments.forecast import check_affordable, expected_work
from sublinear_core.links.settings import Settings
from sublinear_core.trace.recording import Recording
from sublinear_core.ui import session
from sublinear_core.ui.components import component
from sublinear_core.ui.served_runs import player_data, run_id, served
from sublinear_core.ui.widgets import refusal
from sublinear_core.views.player_payload import dumps

_MODULE = "player/streamlit.js"
_MOST_ASKS = 4


def show(
    settings: Settings, inline: Mapping[str, object] | None = None, place: str = ""
) -> Recording | None:
    """The player or, if the run cannot be made, the reason. Returns the run that is on show.

    Inside a text, `inline` has the preferences that it starts with, and `place` names the text.
    """
    step = session.visit().step if inline is None else 0
    with st.container(key="status"):
        try:
            current = served(settings, step, _record)
        except InputError as error:
            refusal(error)
            return None
    data = player_data(settings, step, current) | {"inline": inline, "cause": session.visit().cause}
    data["since"] = _since(data["id"], place)
    component(_MODULE, "mountPlayer")(key=f"player{place}", data=data)
    _request_channel(settings, step, f"requests{place}", session.visit().settings)
    return current.recording


def _since(*shown: object) -> float:
    """When this run took the place of another, by which the browser knows an old page's player."""
    before, since = st.session_state.get("on-show", (None, 0.0))
    st.session_state["on-show"] = shown, since if shown == before else time.time()
    return float(st.session_state["on-show"][1])


def _record(settings: Settings) -> Recording:
    job = settings.job()
    check_affordable(job)
    bar, expected = st.empty(), cache(lambda: expected_work(job))  # Only a long run asks.

    def progress(taken: int) -> None:
        planned = max(1, expected().samples)
        bar.progress(min(taken / planned, 1), f"Recording sample {taken:,} of about {planned:,}")

    try:
        return Recording(job, progress)
    finally:
        bar.empty()


@st.fragment
def _request_channel(settings: Settings, step: int, key: str, drawn_for: Settings) -> None:
    """An invisible second component, so that a reply neither reruns the page nor resends the run.

    Its state is the list of requests not yet answered, each "<run's id>/<what>#<serial>". Unlike a
    trigger, a state is not lost when a rerun cuts the fragment short.
    """
    if session.visit().settings is not drawn_for:
        st.rerun()  # Streamlit sent a change along with a request, and is rerunning only this.
    asks = st.session_state.get(key, {}).get("asks") or []
    prefix, known = f"{run_id(settings, step)}/", st.session_state.get("replies", {})

    def answer(ask: str) -> str:
        try:
            return served(settings, step, _record).answer(
                ask.removeprefix(prefix).partition("#")[0]
            )
        except InputError as error:  # Its upload has gone too.
            return dumps({"error": str(error)})

    own = (ask for ask in map(str, asks[:_MOST_ASKS]) if ask.startswith(prefix))
    replies = st.session_state["replies"] = {ask: known.get(ask) or answer(ask) for ask in own}
    component(_MODULE, "mountRequestChannel")(key=key, data=replies, on_asks_change=lambda: None)
