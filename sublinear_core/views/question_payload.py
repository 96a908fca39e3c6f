"""Predict mode's questions as the player reads them. assets/player/types.js has their shapes."""

from typing import Any

from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.query_model.algorithm import Algorithm
from sublinear_core.query_model.posing import Posed, pose
from sublinear_core.query_model.questions import Drawing
from sublinear_core.runs.runner import Job
from sublinear_core.trace.recording import Recording
from sublinear_core.trace.window_log import WindowLog


def constants_of(job: Job[KnownGraph]) -> dict[str, Any]:
    """The values that any sentence or question may name."""
    return {**job.plan.arguments, **job.plan.named, "n": job.graph.n, "eps": job.eps}


def kinds_payload(algorithm: Algorithm) -> list[dict[str, Any]]:
    kinds = {q.kind: q for q in algorithm.questions}
    return [{"name": q.kind, "needs": q.needs, "closing": q.closing} for q in kinds.values()]


def questions_payload(recording: Recording, log: WindowLog) -> list[dict[str, Any]]:
    job, window = recording.job, log.window
    drawing = _drawing(job.graph) if recording.named else None
    questions = job.algorithm.questions
    posed = pose(questions, log.taken, window.sample, window.overview, constants_of(job), drawing)
    return [_packed(one, window.step) for one in posed]


def _drawing(graph: KnownGraph) -> Drawing:
    lists = [
        {
            w: graph.weight(v, i)
            for i in range(graph.degree(v))
            if (w := graph.neighbor(v, i)) is not None
        }
        for v in range(graph.n)
    ]
    names = [graph.name(v) for v in range(graph.n)]
    numbers = [int(name) for name in names if name.isdecimal() and len(name) < 7]
    return Drawing(lists, len(numbers) == graph.n and numbers == sorted(set(numbers)))


def _packed(posed: Posed, first: int) -> dict[str, Any]:
    """An option is named by its place among the choices and then the targets."""
    ask = posed.ask
    options: list[Any] = [*ask.choices, *ask.targets]
    right = ask.right if isinstance(ask.right, list) else [ask.right]
    return {
        "at": first + posed.at,
        "settled": first + posed.settled,
        "kind": posed.question.kind,
        "foilFor": ask.foil_for,
        "given": ask.given,
        "prompt": ask.prompt,
        "choices": ask.choices,
        "targets": ask.targets,
        "labels": list(ask.labels.items()),
        "right": list(map(options.index, right)) if options else right,
        "why": ask.why,
        "wrong": {k: ask.wrong[option] for k, option in enumerate(options) if option in ask.wrong},
        "otherwise": ask.otherwise,
    }
