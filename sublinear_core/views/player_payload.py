"""All that a player starts from: the run, one window, the truth with its chart, and colours."""

import json
from typing import Any

from sublinear_core.graphs.repeated import stored_part
from sublinear_core.trace.recording import Recording
from sublinear_core.truth import truth_of
from sublinear_core.truth.model import TesterTruth
from sublinear_core.views.palette import PALETTE
from sublinear_core.views.run_chart import run_figure
from sublinear_core.views.trace_payload import Json, run_payload, window_payload

_QUICK_TRUTH = 300_000  # Vertices plus edges. Above this the player starts without the truth.


def player_payload(recording: Recording, step: int, *, thorough: bool = False) -> Json:
    step = min(step, recording.run_index.steps - 1)
    held = stored_part(recording.job.graph)
    quick = held is None or held.n + held.m <= _QUICK_TRUTH
    return {
        "run": run_payload(recording),
        "start": step,
        "window": window_payload(recording, recording.window_of(step)),
        "truth": truth_payload(recording, thorough) if quick or thorough else None,
        "palette": PALETTE,
    }


def truth_payload(recording: Recording, thorough: bool) -> Json:
    truth = truth_of(recording.job, thorough=thorough)
    shared = {
        "figure": run_figure(recording, truth),
        "broken": list(truth.broken),
        "improvable": truth.improvable,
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
    return shared | {
        "kind": "estimator",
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
