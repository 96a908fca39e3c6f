"""Mounts the player in the page, and carries its requests to the recording and back."""

from collections.abc import Mapping
from functools import cache
from hashlib import sha256

import streamlit as st

from sublinear_core.common import limits, wording
from sublinear_core.common.bounded_store import Store
from sublinear_core.common.errors import InputError
from sublinear_core.common.parameters import EPS, as_text
from sublinear_core.common.work_queue import WorkQueue
from sublinear_core.experiments.forecast import check_affordable, expected_work
from sublinear_core.graphs.remove_edges import REMOVED
from sublinear_core.graphs.source import rough_bytes
from sublinear_core.links.examples import example_of
from sublinear_core.links.settings import Settings
from sublinear_core.trace.recording import Recording
from sublinear_core.ui import session
from sublinear_core.ui.components import component
from sublinear_core.ui.widgets import refusal
from sublinear_core.views.player_payload import Presentation, dumps
from sublinear_core.views.player_requests import ServedRun

_MODULE = "player/streamlit.js"
_MOST_ASKS = 4


def _bytes(served: ServedRun) -> int:
    """Roughly, counting the graph, which the run keeps alive."""
    run_index = served.recording.run_index
    held = (
        200 * len(run_index.first_asked) + 8 * len(run_index.seen_at) + 100 * len(run_index.curve)
    )
    return held + 2 * len(served.payload) + rough_bytes(served.recording.job.graph)


# A class that follows one link shares one recording. No visitor holds one of their own, so this
# bounds them all. One that was dropped is made again, and comes out the same.
_served_runs = Store[ServedRun](limits.KEPT_RUNS, limits.KEPT_RUN_BYTES, _bytes)
_queue = WorkQueue(limits.RECORDING_TURN_SECONDS)


def show(
    settings: Settings, inline: Mapping[str, object] | None = None, place: str = ""
) -> Recording | None:
    """The player or, if the run cannot be made, the reason. Returns the run that is on show.

    Inside a text, `inline` has the preferences that it starts with, and `place` names the text.
    """
    step = session.visit().step if inline is None else 0
    with st.container(key="status"):
        try:
            current = _served(settings, step)
        except InputError as error:
            refusal(error)
            return None
    data: dict[str, object] = {
        "id": _id(settings, step),
        "payload": current.payload,
        "inline": inline,
    }
    data |= {"query": settings.lasting_query(), "settings": _described(settings)}
    data["cause"] = session.visit().cause
    component(_MODULE, "mountPlayer")(key=f"player{place}", data=data)
    _request_channel(settings, step, f"requests{place}")
    return current.recording


def recording_now() -> bool:
    """Whether some visitor is waiting for a new run."""
    return _served_runs.busy


def prepare(settings: Settings) -> None:
    """Record a run before anyone asks for it."""
    _served_runs.put(_id(settings, 0), _serve(settings, Recording(settings.job()), 0))


def _serve(settings: Settings, recording: Recording, step: int) -> ServedRun:
    if (name := settings.example_name) is None:
        return ServedRun(recording, step, settings.title())
    _, look, focus = example_of(settings.algorithm.id, name)
    return ServedRun(recording, step, settings.title(), Presentation(look, focus))


def _described(settings: Settings) -> dict[str, object]:
    """For the chart, which keeps earlier runs on one `subject`, and says how each `differs`."""
    differs = {"method": settings.algorithm.method}
    for key, parameter in settings.parameters.items():
        value = settings.value(parameter)
        name = parameter.label if parameter is EPS else key
        differs[key] = f"{name} = {'auto' if value is None else as_text(value)}"
    differs[REMOVED.id] = f"{wording.percent(settings.removed)} removed"
    subject = settings.algorithm.problem.id, settings.graph, settings.scale, settings.chained
    return {"subject": repr(subject), "differs": differs}


def _id(settings: Settings, step: int) -> str:
    return sha256(repr((settings.link(), step)).encode()).hexdigest()[:32]


def _served(settings: Settings, step: int) -> ServedRun:
    def make() -> ServedRun:
        with _queue.turn():
            return _serve(settings, _record(settings), step)

    return _served_runs.made(_id(settings, step), make)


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
def _request_channel(settings: Settings, step: int, key: str) -> None:
    """An invisible second component, so that a reply neither reruns the page nor resends the run.

    Its state is the list of requests not yet answered, each "<run's id>/<what>#<serial>". Unlike a
    trigger, a state is not lost when a rerun cuts the fragment short.
    """
    asks = st.session_state.get(key, {}).get("asks") or []
    prefix, known = f"{_id(settings, step)}/", st.session_state.get("replies", {})

    def answer(ask: str) -> str:
        try:
            return _served(settings, step).answer(ask.removeprefix(prefix).partition("#")[0])
        except InputError as error:  # Its upload has gone too.
            return dumps({"error": str(error)})

    own = (ask for ask in map(str, asks[:_MOST_ASKS]) if ask.startswith(prefix))
    replies = st.session_state["replies"] = {ask: known.get(ask) or answer(ask) for ask in own}
    component(_MODULE, "mountRequestChannel")(key=key, data=replies, on_asks_change=lambda: None)
