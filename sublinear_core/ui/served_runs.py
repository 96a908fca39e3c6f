"""The recorded runs that a server's visitors share, and what a player is sent of one."""

from collections.abc import Callable
from hashlib import sha256

from sublinear_core.common import limits, wording
from sublinear_core.common.bounded_store import Store
from sublinear_core.common.parameters import EPS, as_text
from sublinear_core.common.work_queue import WorkQueue
from sublinear_core.graphs.remove_edges import REMOVED
from sublinear_core.graphs.source import rough_bytes
from sublinear_core.links.examples import example_of
from sublinear_core.links.settings import Settings
from sublinear_core.trace.recording import Recording
from sublinear_core.views.player_payload import AS_USUAL, Presentation
from sublinear_core.views.player_requests import ServedRun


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


def served(settings: Settings, step: int, record: Callable[[Settings], Recording]) -> ServedRun:
    """The run that opens on this step. It is recorded only if it is not held already."""

    def make() -> ServedRun:
        name, shown = settings.example_name, AS_USUAL
        if name:
            example = example_of(settings.algorithm.id, name)
            shown = Presentation(example.look, example.focus)
        with _queue.turn():
            return ServedRun(record(settings), step, settings.title(), shown)

    return _served_runs.made(run_id(settings, step), make)


def recording_now() -> bool:
    """Whether some visitor is waiting for a new run."""
    return _served_runs.busy


def run_id(settings: Settings, step: int) -> str:
    return sha256(repr((settings.link(), step, settings.algorithm.solution)).encode()).hexdigest()[
        :32
    ]


def player_data(settings: Settings, step: int, run: ServedRun) -> dict[str, object]:
    """Most of `Data` in assets/player/streamlit.js."""
    return {
        "id": run_id(settings, step),
        "payload": run.payload,
        "link": settings.link(),
        "query": settings.lasting_query(),
        "settings": _described(settings),
    }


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
