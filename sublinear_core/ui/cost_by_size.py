"""The cost of the same run at each size tried, to show how little n changes it."""

import streamlit as st

from sublinear_core.graphs.families import SIZE, read_spec
from sublinear_core.graphs.repeated import CHAINED, SCALE
from sublinear_core.links import graph_sources
from sublinear_core.links.settings import Settings
from sublinear_core.trace.recording import Recording
from sublinear_core.ui.graph_fields import size_name
from sublinear_core.ui.streamlit_internals import DeltaGenerator

_ROWS = 4


def show_cost_by_size(place: DeltaGenerator, settings: Settings, recording: Recording) -> None:
    subject = _all_but_size(settings)
    earlier, queries = st.session_state.get("cost-by-size", (None, {}))
    n = settings.scale or recording.job.graph.n
    queries = {size: count for size, count in queries.items() if size != n and earlier == subject}
    queries[n] = recording.result.queries
    if len(queries) > _ROWS:  # The first one stays, as the one to compare with.
        del queries[list(queries)[1]]
    st.session_state["cost-by-size"] = subject, queries
    if len(queries) > 1:
        rows = (f"| {size_name(size)} | **{queries[size]:,}** |" for size in sorted(queries))
        place.container(key="cost-by-size").markdown(
            "| n | queries |\n|--:|--:|\n" + "\n".join(rows)
        )


def _all_but_size(settings: Settings) -> dict[str, object]:
    subject: dict[str, object] = {**settings.link(), SCALE.id: None, CHAINED.id: settings.chained}
    if family := graph_sources.family_of(settings.graph):
        subject["graph"] = family.id, read_spec(settings.graph)[1] | {SIZE.id: None}
    return subject
