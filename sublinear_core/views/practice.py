"""A fresh small run for a student to perform: the algorithm's small example, with other seeds."""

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
    """The first of some draws that has no fault, or else the one with the least."""
    small, rng = Settings.example(algorithm, "small"), Random(seed)
    family, shape = read_spec(small.graph)
    drawn = []
    for _ in range(_DRAWS):
        spec = write_spec(family, shape | {SEED.id: rng.randrange(10**6)})
        settings = replace(small, graph=spec).with_setting(SEED.id, rng.randrange(10**6))
        # Not through the store of graphs, where so many would push out those in use.
        values = {key: settings.value(parameter) for key, parameter in settings.parameters.items()}
        recording = Recording(prepare(algorithm.id, generate(spec), values))
        drawn.append((_faults(recording), settings, recording))
        if not any(drawn[-1][0]):
            break
    return min(drawn, key=lambda draw: draw[0])[1:]


def _faults(recording: Recording) -> tuple[int, int]:
    """The questions lacking to master every kind, and the kinds that a blind guess would."""
    asked = questions_payload(recording, recording.window_log(0))
    lacking = guessable = 0
    for kind, needs in {q.kind: q.needs for q in recording.job.algorithm.questions}.items():
        first = [q for q in asked if q["kind"] == kind][:needs]
        lacking += needs - len(first)
        answers = {q["right"][0] for q in first}
        if needs > 1:
            guessable += len(answers) == 1 and not first[0]["foilFor"]
        elif first and first[0] is asked[-1]:
            guessable += not first[0]["choices"] and answers <= {0, 1}
    return lacking, guessable
