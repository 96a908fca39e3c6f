"""Taking a file or pasted text as the graph, and showing how it was read."""

import threading
from collections.abc import Mapping
from functools import partial

import streamlit as st

from sublinear_core.common import limits
from sublinear_core.formats import OPTIONS, Reading, read
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.links import graph_sources
from sublinear_core.links.settings import Settings
from sublinear_core.ui import session
from sublinear_core.ui.session import File
from sublinear_core.ui.visitor import identity
from sublinear_core.ui.widgets import watched
from sublinear_core.views.markdown_escape import plain

_MEGABYTES = limits.FILE_BYTES // 10**6
_PASTED = "Pasted text"
_HINT = "Ann - Bob\nBob - Cy\n…or a table, a matrix or neighbour lists"

_one_at_a_time = threading.Lock()  # Reading takes many times a file's size in memory.


def uploader(label: str) -> None:
    def take() -> None:
        if file := st.session_state["upload"]:
            _take(File(file.getvalue(), Reading(file.name)))

    st.file_uploader(label, key="upload", max_upload_size=_MEGABYTES, on_change=take)


def _vertex_uploader(file: File) -> None:
    def take() -> None:
        table = st.session_state[key]
        kept = {key: value for key, value in file.reading.overrules.items() if key != "vertices"}
        read_again(file, kept, {table.name: table.getvalue()} if table else {})

    key = f"vertices-{file.serial}"  # Another file starts with no table.
    st.file_uploader(
        "A table of its vertices, to add those that are in no edge",
        key=key,
        max_upload_size=_MEGABYTES,
        on_change=take,
    )


def paste_box() -> None:
    def take() -> None:
        _take(File(st.session_state["pasted"].encode(errors="replace"), Reading(_PASTED)))

    file = session.visit().file
    if "pasted" not in st.session_state and file and file.reading.name == _PASTED:
        st.session_state["pasted"] = file.data.decode()
    with st.form("paste", border=False):
        st.text_area("Or type or paste it", key="pasted", placeholder=_HINT, height=100)
        st.form_submit_button("Read this text", on_click=take)


def read_again(
    file: File, overrules: Mapping[str, str], beside: Mapping[str, bytes] | None = None
) -> None:
    tables = file.reading.beside if beside is None else beside
    if (
        made := file.reading.decisions.get("format")
    ) and made.taken == "points":  # Whatever the method is by now.
        overrules = {"format": "points", **overrules}
    _take(File(file.data, Reading(file.reading.name, overrules, beside=tables), serial=file.serial))


def read_in_turn(data: bytes, reading: Reading) -> StoredGraph:
    reading.memory = limits.UPLOAD_MEMORY if limits.SHARED else None
    with _one_at_a_time:
        return read(data, reading)


def _take(file: File) -> None:
    """The file is kept even if it cannot be read, since another choice may read it."""
    session.visit().file = file

    def edit(now: Settings) -> Settings:
        file.reading.for_points = now.algorithm.takes_points
        graph = read_in_turn(file.data, file.reading)
        file.source = graph_sources.add_upload(graph, file.reading.name, identity())
        return now.with_setting("graph", file.source)

    session.change(edit)


def show_reading(settings: Settings) -> None:
    file = session.visit().file
    graph = graph_sources.load(settings.graph)
    if file and file.source is None:
        st.markdown(f"**{plain(file.reading.name)} was not read.** These choices may help.")
        _decision_menus(file)
    elif graph_sources.is_upload(settings.graph) and isinstance(graph, StoredGraph):
        st.subheader("How the file was read", anchor=False)
        st.markdown("\n".join(f"- {plain(note)}" for note in graph.notes))
        if file and file.source == settings.graph:
            _decision_menus(file)
            if file.reading.decisions["format"].taken in ("edges", "pairs", "lists", "matrix"):
                _vertex_uploader(file)


def _decision_menus(file: File) -> None:
    def overrule(option: str, chosen: str) -> None:
        # Another format or part has other columns, so the choices made for this one are dropped.
        lasting = {"part": (), "format": ("part", "encoding", "vertices")}.get(option, OPTIONS)
        kept = {key: value for key, value in file.reading.overrules.items() if key in lasting}
        read_again(file, kept | {option: chosen})

    columns = st.columns(2)
    made = [option for option in OPTIONS if option in file.reading.decisions]
    for k, option in enumerate(made):
        choices, taken = file.reading.decisions[option]
        columns[k % len(columns)].selectbox(
            OPTIONS[option].label,
            list(choices),
            list(choices).index(taken),
            format_func=dict(choices).__getitem__,
            help=OPTIONS[option].help,
            **watched(f"read-{option}", taken, partial(overrule, option)),
        )
