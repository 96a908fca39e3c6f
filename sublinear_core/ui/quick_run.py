"""A short run by a plain request, for a change of ε. A Streamlit rerun takes twice as long.

A run that is long or refused is left to the page, which has a progress bar and the reasons.
"""

from collections.abc import Mapping
from dataclasses import replace

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError
from sublinear_core.experiments.forecast import check_affordable
from sublinear_core.links import graph_sources
from sublinear_core.links.parse_link import read_link
from sublinear_core.links.settings import Settings
from sublinear_core.trace.recording import Recording
from sublinear_core.ui.served_runs import player_data, served
from sublinear_core.views.player_payload import dumps


def quick_run(link: Mapping[str, str], visitor: str) -> str | None:
    """The player's data as JSON. With a `step` above 0 in the link, it has the last window too."""
    graph = graph_sources.for_visitor(link.get("graph", ""), visitor)
    settings, step, messages = read_link({**link, "graph": graph}, None)
    if messages:
        return None
    try:
        run = served(settings, 0, _record)
    except InputError:
        return None
    last = len(run.recording.run_index.windows) - 1
    end = run.answer(f"window/{last}") if step and last else None
    return dumps(player_data(settings, 0, run) | {"inline": None, "cause": "tweak", "end": end})


def _record(settings: Settings) -> Recording:
    job = settings.job()
    check_affordable(replace(job, max_queries=limits.DRAGGED_QUERIES))
    return Recording(job)
