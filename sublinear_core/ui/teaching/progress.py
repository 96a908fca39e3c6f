"""Keeps a student's progress in their browser.

A page that shows it begins with `wait`. What is `put` reaches the browser at the end of the page,
or of a `fragment`, so use that in place of Streamlit's own. It may be called from a callback.
"""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec

import streamlit as st

from sublinear_core.common.paths import ASSETS
from sublinear_core.teaching.progress import KEY, Entry, Keeper, Record

__all__ = ["Entry"]

_P = ParamSpec("_P")
_SCRIPT = (ASSETS / "progress.js").read_text(encoding="utf-8")
_PAGE = "page"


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
        before = st.session_state.get("progress_offered")
        draw(*args, **kwargs)
        if keeper().to_store() not in (None, before):
            st.session_state["progress_serial"] = st.session_state.get("progress_serial", 0) + 1
            exchange(str(st.session_state["progress_serial"]))

    return st.fragment(saving)


def exchange(name: str = _PAGE) -> None:
    with st.container(key=f"exchange-{name}"):
        _exchange(name)


@st.fragment
def _exchange(name: str) -> None:
    state, key, kept = st.session_state, f"progress-{name}", keeper()
    told = state.get(key, {}).get("told") or {}
    before = kept.record, kept.fault, is_refused()
    if isinstance(told.get("text"), str):
        kept.hear(told["text"])
    if told.get("refused"):
        state["progress_refused"] = True
    if isinstance(found := told.get("mastered"), dict):
        _keep_mastery(str(found["algorithm"]), len(found["mastered"]), int(found["kinds"]))
    changed = before != (kept.record, kept.fault, is_refused()) and state.get("progress_shown")
    if told and (state.pop("progress_awaited", False) or (changed and not found)):
        st.rerun()
    if not is_refused():
        state["progress_offered"] = kept.to_store()
        data = {"key": KEY, "known": kept.stored, "next": kept.to_store(), "listens": name == _PAGE}
        mount = st.components.v2.component("progress", js=_SCRIPT, isolate_styles=False)
        mount(key=key, data=data, on_told_change=lambda: None)


def _keep_mastery(algorithm: str, mastered: int, kinds: int) -> None:
    earlier = keeper().record.get(("performed", algorithm))
    if not (earlier and earlier.right):
        put("performed", algorithm, Entry(f"{mastered} of {kinds}", mastered == kinds))
