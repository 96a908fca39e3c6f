"""Keeps a student's progress in their browser.

A page that shows it begins with `wait`. What is `put` reaches the browser at the end of the page,
or of a `fragment`, so use that in place of Streamlit's own. It may be called from a callback.
"""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec

import streamlit as st

from sublinear_core.common.paths import ASSETS
from sublinear_core.teaching.course import note_mastery
from sublinear_core.teaching.progress import KEY, Entry, Keeper, Record

__all__ = ["Entry"]

_P = ParamSpec("_P")
_SCRIPT = (ASSETS / "progress.js").read_text(encoding="utf-8")
_PAGE = "progress-page"


def keeper() -> Keeper:
    found: Keeper = st.session_state.setdefault("progress", Keeper())
    return found


def record() -> Record:
    st.session_state["progress_shown"] = True
    return keeper().record


def get(place: str, item: str) -> Entry | None:
    return record().get((place, item))


def put(place: str, item: str, entry: Entry) -> None:
    keeper().put(place, item, entry)


def is_refused() -> bool:
    """Whether the browser's storage is blocked or full."""
    return "progress_refused" in st.session_state


def wait() -> None:
    """Hold the page back until the browser has told its record, which it does once in a visit."""
    if st.context.url and keeper().stored is None and not is_refused():
        st.session_state["progress_awaited"] = True
        exchange()
        st.stop()


def fragment(draw: Callable[_P, None]) -> Callable[_P, None]:
    @wraps(draw)
    def saving(*args: _P.args, **kwargs: _P.kwargs) -> None:
        draw(*args, **kwargs)
        if keeper().to_store() not in (None, st.session_state.get("progress_offered")):
            with st.container(key=f"exchange-{_serial()}"):
                _offer(f"progress-{_serial()}")

    return st.fragment(saving)


def make_room() -> None:
    """The same place on every page, since a late reply reruns the exchange where it last stood."""
    st.session_state["progress_room"] = st.container(key="exchange-page")


def exchange() -> None:
    with st.session_state["progress_room"]:
        _exchange()


@st.fragment
def _exchange() -> None:
    """All of the browser's replies come here."""
    state, kept = st.session_state, keeper()
    told = state.get(_PAGE, {}).get("told") or {}
    before = kept.record, kept.fault, is_refused()
    if isinstance(told.get("text"), str):
        kept.hear(told["text"])
    if told.get("refused"):
        state["progress_refused"] = True
    changed = before != (kept.record, kept.fault, is_refused()) and state.get("progress_shown")
    if told and (state.pop("progress_awaited", False) or changed):
        st.rerun()
    if isinstance(found := told.get("mastered"), dict):
        note_mastery(kept, str(found["algorithm"]), found["mastered"], int(found["kinds"]))
    _offer(_PAGE)


def _offer(key: str) -> None:
    if is_refused():
        return
    kept = keeper()
    offered = st.session_state["progress_offered"] = kept.to_store()
    data: dict[str, object] = {
        "key": KEY,
        "known": kept.stored,
        "next": offered,
        "listens": key == _PAGE,
    }
    if kept.stored is None:  # New data makes the browser tell again, in case that was lost.
        data["serial"] = _serial()
    mount = st.components.v2.component("progress", js=_SCRIPT, isolate_styles=False)
    mount(key=key, data=data, on_told_change=lambda: None)


def _serial() -> int:
    serial = st.session_state["progress_serial"] = st.session_state.get("progress_serial", 0) + 1
    return int(serial)
