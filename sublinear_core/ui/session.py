"""One visitor's settings, kept in step with the address bar so that a reload restores them."""

import threading
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

import streamlit as st

from sublinear_core import algorithms
from sublinear_core.common.errors import InputError
from sublinear_core.common.parameters import STEP, Parameter, as_text
from sublinear_core.common.paths import PAGES
from sublinear_core.formats import Reading
from sublinear_core.links import graph_sources
from sublinear_core.links.examples import FOCUS, example_of
from sublinear_core.links.parse_link import read_link
from sublinear_core.links.settings import Settings
from sublinear_core.solutions import code_file
from sublinear_core.ui import player_first
from sublinear_core.ui.streamlit_internals import is_history_navigation
from sublinear_core.ui.visitor import identity
from sublinear_core.views.markdown_escape import plain

_PLAYERS_OWN = (
    "mode",
    "predict",
    FOCUS.id,
)  # Parts of the address that the player reads and writes.


@dataclass
class File:
    """The latest upload or pasted text, kept so that it can be read in another way."""

    data: bytes
    reading: Reading
    source: str | None = None  # None if it could not be read.
    serial: int = field(default_factory=count().__next__)  # The same for each of its readings.
    settled: bool = False  # Whether the visitor has answered its doubts.
    rivals: list[Any] | None = None  # What ui/doubts.py shows of them, once that is worked out.


@dataclass
class Visit:
    settings: Settings
    step: int = 0  # Where the player opens.
    # What led to these settings: a "link", a "tweak" of the same problem, or some other "change".
    cause: str = "link"
    messages: list[str] = field(default_factory=list)
    address: dict[str, str] = field(default_factory=dict)  # What was last put in the address bar.
    # The last link followed, and the addresses since. A slow browser may still hold any of them.
    recent: deque[dict[str, str]] = field(default_factory=lambda: deque(maxlen=100))
    upload: str | None = None  # The latest upload, which stays in the menu of graphs.
    drawing: str | None = None  # Likewise.
    file: File | None = None
    set_aside: Settings | None = None  # What gave way to an input that suits the method.
    options: dict[str, Any] = field(default_factory=dict)  # The pages' own settings, by label.
    # A quick second click starts a second thread, which must wait for the first one's change.
    changing: threading.Lock = field(default_factory=threading.Lock)


def visit() -> Visit:
    current: Visit = st.session_state["visit"]
    return current


def begin(*options: Parameter, with_settings: bool = True) -> Settings:
    """Start a page: follow a new link, show why a change was refused, and update the address.

    The options are the page's own settings. Its address holds them and, if it uses them, the
    visitor's settings.
    """
    link = st.query_params.to_dict()
    if "graph" in link:
        link["graph"] = graph_sources.for_visitor(link["graph"], identity())
    view = {key: link.pop(key) for key in _PLAYERS_OWN if key in link}
    address = {key: value for key, value in link.items() if key != STEP.id}
    known = "visit" in st.session_state
    if not known:
        st.session_state["visit"] = Visit(read_link({}, None)[0])
    state = visit()
    with state.changing:
        if not known or _is_new_link(address, state):
            state.cause = "link"
            state.recent.clear()
            state.recent.append(address)
            given = [(own, link.pop(own.id, None)) for own in options]
            if with_settings:
                current = state.settings if known else None
                state.settings, state.step, state.messages = read_link(link, current)
            for own, value in given:
                set_option(own, value)
    _check_upload(state)
    _check_code(state)
    if graph_sources.is_drawing(state.settings.graph):
        state.drawing = state.settings.graph
    state.address = state.settings.link() if with_settings else {}
    state.address |= {own.id: as_text(option(own)) for own in options}
    state.recent.append(state.address)
    # A link from a page to itself does not move the browser's address, so that is set each time.
    if address != state.address or not with_settings:
        step = {STEP.id: str(state.step)} if state.step and with_settings and not options else {}
        st.query_params.from_dict(state.address | step | view)
    # Always there, so that a message does not move the player in the page's tree and remount it.
    with st.container(key="messages"):
        while state.messages and not player_first.is_waiting():
            st.error(plain(state.messages.pop(0)))
    return state.settings


def _is_new_link(address: dict[str, str], state: Visit) -> bool:
    """A click that follows quickly on a change comes with the old address, just as Back does."""
    travelled = is_history_navigation()
    return address not in ({}, state.address) and (travelled or address not in state.recent)


def option(parameter: Parameter) -> Any:
    return visit().options.get(parameter.label, parameter.default)


def set_option(parameter: Parameter, value: object) -> None:
    try:
        parsed = parameter.default if value is None else parameter.parse(value)
        visit().options[parameter.label] = parsed
    except InputError as error:
        visit().messages.append(f"{error} Nothing was changed.")


def open_stepper(edit: Callable[[Settings], Settings]) -> None:
    change(edit, afresh=True)
    st.switch_page(PAGES / "step.py")


def _check_code(state: Visit) -> None:
    """Take up a student's file as it was last saved."""
    if (before := state.settings.algorithm).solution:
        methods = algorithms.available()
        kin = (one for one in reversed(methods.values()) if one.problem is before.problem)
        now = methods.get(before.id)
        now = now if now and now.problem is before.problem else next(kin)
        state.settings = replace(state.settings, algorithm=now)
    if fault := code_file.fault():
        state.messages[:] = [m for m in state.messages if not m.startswith(fault)]
        state.messages.append(f"{fault} Until that is mended, the last good version runs.")


def _check_upload(state: Visit) -> None:
    if graph_sources.is_upload(state.settings.graph):
        state.upload = state.settings.graph
    try:
        if state.upload:
            graph_sources.load(state.upload)
    except InputError as error:
        if state.upload == state.settings.graph:
            state.messages.append(str(error))
            example = example_of(state.settings.algorithm.id).link["graph"]
            state.settings = state.settings.with_setting("graph", example)
        state.upload = None


def change(edit: Callable[[Settings], Settings], step: int = 0, *, afresh: bool = False) -> None:
    """Apply an edit from a widget's callback. If it is refused, the settings stay as they were.

    An edit within one problem is a tweak, whose run opens at its end if the last one was there,
    unless it starts `afresh`.
    """
    state = visit()
    try:
        with state.changing:
            old, new = state.settings, edit(state.settings)
            same = new.algorithm.problem is old.algorithm.problem
            state.cause = "tweak" if same and not afresh else "change"
            state.settings, state.step = new, step
    except InputError as error:
        state.messages.append(f"{error} Nothing was changed.")
