"""A file that may have been misread: why, and its rival readings side by side."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

import plotly.graph_objects as go
import streamlit as st

from sublinear_core.common.errors import InputError
from sublinear_core.formats import OPTIONS, Reading
from sublinear_core.links import graph_sources
from sublinear_core.links.settings import Settings
from sublinear_core.trace.scene import preview
from sublinear_core.ui import charts, session, uploads
from sublinear_core.ui.session import File
from sublinear_core.views.graph_charts import scene_figure
from sublinear_core.views.markdown_escape import plain


class _Rival(NamedTuple):
    overrules: Mapping[str, str]
    label: str
    size: str
    picture: go.Figure


def show_doubts(settings: Settings) -> None:
    file = session.visit().file
    with st.container(key="doubts"):  # Always there, so that the player keeps its place.
        if not file or file.source != settings.graph or file.settled or not file.reading.doubts:
            return
        if file.rivals is None:
            file.rivals = list(_rivals(file, settings.graph))
        # One sentence offers the rivals as options, which their pictures do better.
        doubts = [each for each in file.reading.doubts if not each.startswith("It could also be")]
        st.warning(
            " ".join([f"**{plain(file.reading.name)} may be misread.**", *map(plain, doubts)])
        )
        if not file.rivals:
            st.button("It was read rightly", on_click=_choose, args=(file, None))
        for k, column in enumerate(
            st.columns(len(file.rivals), border=True) if file.rivals else ()
        ):
            with column:
                _show_rival(file, k, file.rivals[k])


def _show_rival(file: File, k: int, rival: _Rival) -> None:
    st.markdown(f"**{rival.size}**  \n{plain(rival.label)}")
    charts.show(rival.picture, key=f"rival-{k}", alt=f"A graph of {rival.size}", height=8)
    st.button(
        "Take this one" if k else "Keep this one",
        key=f"take-{k}",
        on_click=_choose,
        args=(file, rival.overrules if k else None),
        width="stretch",
    )


def _choose(file: File, overrules: Mapping[str, str] | None) -> None:
    if overrules:
        uploads.read_again(file, overrules)
    else:
        file.settled = True


def _rivals(file: File, source: str) -> Iterator[_Rival]:
    """Each is read whole, and labelled with the decisions in which they differ."""
    own, graph = file.reading, graph_sources.load(source)
    read = [(own, graph)]
    for overrules in own.rivals[1:]:
        reading = Reading(own.name, {**own.overrules, **overrules}, beside=own.beside)
        with suppress(InputError):  # Its first rows were read, but a later one may not fit.
            read.append((reading, uploads.read_in_turn(file.data, reading)))
    taken = [{key: made.taken for key, made in each.decisions.items()} for each, _ in read]
    keys = [key for key in OPTIONS if len({each[key] for each in taken if key in each}) > 1]
    for reading, graph in read if len(read) > 1 else ():
        made = ((OPTIONS[key].label, reading.decisions.get(key)) for key in keys)
        label = ". ".join(f"{name}: {each.choices[each.taken]}" for name, each in made if each)
        size = f"n = {graph.n:,}, m = {graph.m:,}"
        yield _Rival(reading.overrules, label, size, scene_figure(preview(graph)))
