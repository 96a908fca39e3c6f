"""A recording as the JSON values that the player reads. assets/player/types.js has their shapes."""

from operator import itemgetter
from typing import Any

import numpy as np

from sublinear_core.query_model.problems import MATCHING, MAXIMUM_MATCHING
from sublinear_core.query_model.steps import Step
from sublinear_core.runs.runner import exact_cost
from sublinear_core.trace.highlights import findings
from sublinear_core.trace.recording import Recording
from sublinear_core.trace.scene import explored_scene, whole_scene
from sublinear_core.trace.window_log import WindowLog
from sublinear_core.views.question_payload import constants_of, kinds_payload, questions_payload

Json = dict[str, Any]

_HUB = 3  # Times the average degree.


def run_payload(recording: Recording) -> Json:
    """What holds for the whole run."""
    job, run_index = recording.job, recording.run_index
    graph, plan = job.graph, job.plan
    return {
        "algorithm": job.algorithm.id,
        "question": _question(recording),
        "pseudocode": [line.text for line in plan.pseudocode],
        "kinds": kinds_payload(job.algorithm),
        "closeup": dict(plan.closeup),
        "caveats": list(plan.caveats),
        "basis": plan.basis,
        "constants": constants_of(job),
        "n": graph.n,
        "exact": exact_cost(job)._asdict(),
        "steps": run_index.steps,
        "plannedSamples": plan.samples,
        "samples": recording.result.samples,
        "windows": [[window.step, window.sample] for window in run_index.windows],
        "unit": plan.unit,
        "units": [step for window in run_index.windows for step in window.units],
        "moments": run_index.highlights.moments(hub=max(4, _HUB * 2 * graph.m / graph.n)),
        "cases": list(run_index.highlights.counts.items()),
        "costs": list(zip(*run_index.costs, strict=True)),
        "points": job.algorithm.takes_points,
        "named": recording.named,
        "scene": whole_scene(graph) if recording.drawn else None,
    }


def _question(recording: Recording) -> str:
    algorithm = recording.job.algorithm
    own_matching = algorithm.solution and algorithm.problem is MATCHING
    problem = MAXIMUM_MATCHING if own_matching else algorithm.problem
    return recording.job.plan.question or problem.question


def window_payload(recording: Recording, index: int) -> Json:
    log, run_index = recording.window_log(index), recording.run_index
    first, end = log.window.step, log.window.step + len(log.taken)
    own = set(log.queries)
    earlier = [q for q in run_index.first_asked.values() if q[0] < end and q not in own]
    payload = _packed(recording, log)
    payload["queries"] = sorted(earlier + log.queries, key=itemgetter(0))
    payload["seen"] = np.searchsorted(run_index.seen_at, np.arange(first, end), "right").tolist()
    payload["roots"] = [v for v, step in run_index.first_sampled.items() if step < first]
    payload["darts"] = list(log.window.darts.items())
    payload["found"] = _found(recording, log)
    payload["questions"] = questions_payload(recording, log)
    return payload


def _found(recording: Recording, log: WindowLog) -> list[tuple[int, str, tuple[int, ...]]]:
    """What is settled, and from which step: in the run so far, or in the window if not drawn."""
    first, found = log.window.step, recording.run_index.highlights.found
    if not recording.drawn:
        found = {}
        for number, (step, _, values) in enumerate(log.taken, first):
            for finding in findings(step, values) if step.finds else ():
                found.setdefault(finding, number)
    return [(step, *finding) for finding, step in found.items() if step < first + len(log.taken)]


def detour_payload(recording: Recording, vertex: int, step: int) -> Json:
    """One sample at a chosen vertex, as a window of its own that adds nothing to the run."""
    return _packed(recording, recording.detour(vertex, step)) | {"sample": 1}


def _packed(recording: Recording, log: WindowLog) -> Json:
    """Each sort of step is described once. A step is then [its type, queries so far, *values]."""
    graph, pseudocode = recording.job.graph, recording.job.plan.pseudocode
    lines = {step: k for k, line in enumerate(pseudocode) for step in line.steps}
    numbers: dict[tuple[Step, int], int] = {}
    types: list[Json] = []
    rows = []
    for step, queries, values in log.taken:
        sort = step, len(values)  # A step may carry more values now and then.
        if sort not in numbers:
            numbers[sort] = len(types)
            types.append(
                {
                    "kind": step.kind,
                    "line": lines.get(step),
                    "sentence": step.sentence,
                    "effect": step.effect,
                    "unit": step.unit,
                    "fields": list(values),
                }
            )
        rows.append((numbers[sort], queries, *values.values()))

    return {
        "first": log.window.step,
        "sample": log.window.sample,
        "rows": rows,
        "types": types,
        "queries": log.queries,
        "overview": log.window.overview,
        "seen": [],
        "roots": [],
        "darts": [],
        "found": [],
        "questions": [],
        "estimate": log.window.estimate,
        "scene": None if recording.drawn else explored_scene(graph, log.roots(), log.queries),
    }
