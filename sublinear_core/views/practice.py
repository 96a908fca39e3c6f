"""A fresh small run for a student to perform: the algorithm's small example, with other seeds."""

from collections import Counter
from dataclasses import replace
from random import Random

from sublinear_core.common.parameters import SEED
from sublinear_core.graphs.families import read_spec, write_spec
from sublinear_core.graphs.specs import generate
from sublinear_core.links.settings import Settings
from sublinear_core.query_model.algorithm import Algorithm
from sublinear_core.runs.runner import prepare
from sublinear_core.trace.recording import Recording
from sublinear_core.views.question_payload import questions_payload

_DRAWS = 40


def practice_run(algorithm: Algorithm, seed: int) -> tuple[Settings, Recording]:
    """The first of some draws on which every kind of question can be mastered, or the nearest."""
    small, rng = Settings.example(algorithm, "small"), Random(seed)
    family, shape = read_spec(small.graph)
    drawn = []
    for _ in range(_DRAWS):
        spec = write_spec(family, shape | {SEED.id: rng.randrange(10**6)})
        settings = replace(small, graph=spec).with_setting(SEED.id, rng.randrange(10**6))
        # Not through the store of graphs, where so many would push out those in use.
        values = {key: settings.value(parameter) for key, parameter in settings.parameters.items()}
        recording = Recording(prepare(algorithm.id, generate(spec), values))
        drawn.append((_shortfall(recording), settings, recording))
        if not drawn[-1][0]:
            break
    return min(drawn, key=lambda draw: draw[0])[1:]


def _shortfall(recording: Recording) -> int:
    """How many more questions it would take to master every kind."""
    asked = questions_payload(recording, recording.window_log(0))
    needs = Counter({q.kind: q.needs for q in recording.job.algorithm.questions})
    return (needs - Counter(question["kind"] for question in asked)).total()
