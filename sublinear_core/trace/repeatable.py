"""Whether a student's code does the same again from the same seed, as a replay needs it to."""

from contextlib import suppress
from dataclasses import replace

from sublinear_core.common.randomness import Randomness
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder
from sublinear_core.runs.runner import Job
from sublinear_core.solutions.faults import CodeError

_QUERIES = 3_000
UNREPEATABLE = (
    "This code does something else each time from the same seed, so only the start of its run can "
    "be shown. Take random choices from rng, not from the clock or a new generator with no seed, "
    "and keep nothing from one run to the next."
)


class _Hearing(Recorder):
    def watch(self, oracle: Oracle, rng: Randomness) -> None:
        self.heard: list[object] = []
        oracle.listener = lambda *query: self.heard.append(query)


def is_repeatable(job: Job[KnownGraph]) -> bool:
    """Judged by the first queries of two runs."""
    short = replace(job, max_queries=_QUERIES)
    runs = _Hearing(), _Hearing()
    for run in runs:
        with suppress(CodeError):
            answer = short.execute(run).estimate
            run.heard.append(answer)
    return runs[0].heard == runs[1].heard
