"""Saving, loading and clearing a student's progress."""

import streamlit as st

from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.common.errors import InputError
from sublinear_core.teaching.course import PERFORMED
from sublinear_core.teaching.progress import read, write
from sublinear_core.ui.teaching import progress
from sublinear_core.views.markdown_escape import plain


def warn() -> None:
    """Say so if answers are not being kept."""
    kept = progress.keeper()
    if progress.is_refused():
        st.warning(
            "This browser's storage is blocked or full, so your answers last only for this visit. "
            "You can save them to a file on the home page."
        )
    elif kept.fault:
        st.warning(
            f"The progress stored in this browser cannot be read. {kept.fault} It has been left "
            "as it is, so new answers last only for this visit."
        )
        with st.container(horizontal=True):
            unread = (kept.stored or "").encode(errors="backslashreplace")
            st.download_button("Save it to a file", lambda: unread, "unread-progress.json")
            st.button("Replace it with this visit's answers", on_click=kept.discard_stored)


def show() -> None:
    record, kept = progress.record(), progress.keeper()
    st.header("Your progress", anchor=False)
    st.write(
        "Your answers are kept in this browser, with no account. A file carries them to another."
    )
    if performed := [
        f"{one.problem.label}: {one.method}"
        for id, one in ALGORITHMS.items()
        if (e := record.get((PERFORMED, id))) and e.right
    ]:
        st.write(f"**Mastered by hand:** {plain('; '.join(performed))}.")
    with st.container(horizontal=True):
        name = "sublinear-progress.json"
        st.download_button("Save to a file", lambda: write(record), name, disabled=not record)
        with st.popover("Load a file"):
            st.file_uploader("It is added to your progress", key="progress-file", on_change=_load)
        with st.popover("Clear", disabled=not record):
            st.button("Forget every answer in this browser", on_click=kept.clear, type="primary")
    if said := st.session_state.pop("progress_loaded", None):
        (st.success if said[0] else st.error)(plain(said[1]))


def _load() -> None:
    if (file := st.session_state["progress-file"]) is None:
        return
    try:
        progress.keeper().add(read(file.getvalue()))
        said = True, f"{file.name} was added to your progress."
    except InputError as error:
        said = False, f"{file.name} cannot be loaded. {error} Nothing was changed."
    st.session_state["progress_loaded"] = said
