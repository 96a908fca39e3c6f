"""All that a player starts from: the run, one window, the truth with its chart, and colours."""

import json
from typing import Any, NamedTuple

from sublinear_core.graphs.repeated import stored_part
from sublinear_core.links.examples import usual_focus
from sublinear_core.trace.recording import Recording
from sublinear_core.truth import truth_of
from sublinear_core.truth.blind_guess import empty_promise
from sublinear_core.truth.global_answer import global_answer
from sublinear_core.truth.model import TesterTruth
from sublinear_core.truth.skyline import skyline
from sublinear_core.views.not_luck import why_not_luck
from sublinear_core.views.palette import PALETTE
from sublinear_core.views.run_chart import run_figure
from sublinear_core.views.trace_payload import Json, run_payload, window_payload

_QUICK_TRUTH = 300_000  # Vertices plus edges. Above this the player starts without the truth.


class Presentation(NamedTuple):
    look: str = ""  # What to look for, if the run is an example.
    focus: str | None = None  # The large picture, if it is not the algorithm's usual one.


AS_USUAL = Presentation()


def player_payload(
    recording: Recording, step: int, shown: Presentation = AS_USUAL, *, thorough: bool = False
) -> Json:
    step = min(step, recording.run_index.steps - 1)
    focus = shown.focus or usual_focus(recording.job.algorithm.id)
    held = stored_part(recording.job.graph)
    quick = held is None or held.n + held.m <= _QUICK_TRUTH
    return {
        "run": run_payload(recording) | {"look": shown.look, "focus": focus},
        "start": step,
        "window": window_payload(recording, recording.window_of(step)),
        "truth": truth_payload(recording, thorough) if quick or thorough else None,
        "palette": PALETTE,
    }


def truth_payload(recording: Recording, thorough: bool) -> Json:
    job = recording.job
    truth = truth_of(job, thorough=thorough)
    shared = {
        "figure": run_figure(recording, truth),
        "broken": list(truth.broken),
        "improvable": truth.improvable,
        "notLuck": why_not_luck(job, truth),
    }
    if isinstance(truth, TesterTruth):
        return shared | {
            "kind": "tester",
            "label": "truth",
            "text": truth.verdict,
            "reason": truth.reason,
            "acceptAllowed": truth.allows(True),
            "rejectAllowed": truth.allows(False),
        }
    empty = empty_promise(job, truth)
    # Lazy ranks take a second run, which only a small graph or a thorough truth can wait for.
    answered = recording.drawn and (thorough or not truth.improvable or recording.named)
    return shared | {
        "kind": "estimator",
        "empty": empty and empty._asdict(),
        "answer": global_answer(job) if answered else None,
        "skyline": skyline(job, by_vertex=recording.named)
        if "skyline" in job.plan.closeup
        else None,
        "label": truth.value.label,
        "text": truth.value.text,
        "value": truth.value.low,
        "tolerance": truth.promise.text,
        "inside": truth.sure_band,
        "band": truth.band,
        "details": dict(truth.details),
    }


def dumps(value: Any) -> str:
    """Our own JSON, since Streamlit's silently turns a value it cannot encode into a repr."""
    return json.dumps(value, separators=(",", ":"), allow_nan=False, check_circular=False)
