"""With --code: open on the student's function, and rerun the page whenever their file is saved."""

import os
from urllib.parse import parse_qsl

import streamlit as st

from sublinear_core.cli.launch import OPENING
from sublinear_core.common.paths import PAGES
from sublinear_core.solutions import code_file

_LOOK_SECONDS = 1


def open_first_run() -> None:
    """Once in a visit, so that the home page can still be reached."""
    if (link := os.environ.get(OPENING)) and "code_version" not in st.session_state:
        st.switch_page(PAGES / "step.py", query_params=dict(parse_qsl(link)))


def watch(shown: object) -> None:
    """`shown` is the file's version as the page began."""
    if shown is not None:
        st.session_state["code_version"] = shown
        st.fragment(_look, run_every=_LOOK_SECONDS)()


def _look() -> None:
    if code_file.version() != st.session_state["code_version"]:
        st.rerun()
