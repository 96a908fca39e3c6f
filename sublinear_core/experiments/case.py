"""One algorithm on one graph with one set of settings, and its trials. Workers run this module."""

import math
import time
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from sublinear_core.algorithms import Named
from sublinear_core.common import limits
from sublinear_core.experiments.forecast import (
    check_affordable,
    eps_within,
    expected_work,
    samples_within,
)
from sublinear_core.experiments.timing import exact_seconds
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.source import Source
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Basis, Size
from sublinear_core.query_model.problems import ExactCost
from sublinear_core.query_model.steps import Recorder, Step
from sublinear_core.runs.runner import Job, exact_cost, full_cost, prepare
from sublinear_core.truth import truth_of
from sublinear_core.truth.model import EstimatorTruth, Quantity, TesterTruth, Truth
from sublinear_core.truth.solvers.greedy_matching import greedy_size
from sublinear_core.truth.triangle_distance import packing_size

_SPARSENESS = 20  # A curve has about twice this many points.
_SEEDS = 2**53


@dataclass(frozen=True)
class Case:
    algorithm: Named
    source: Source
    settings: Mapping[str, Any]  # Trial k has the seed of these, plus k.
    budget: int | None = None  # Take the number of samples that costs about this many queries.
    curves: int = 0  # So many of the first trials keep their running estimates.
    timed: bool = False  # Time the exact computation too, if the graph is stored.

    def job(self) -> Job[KnownGraph]:
        return prepare(self.algorithm, self.source.load(), self.settings)


@dataclass(frozen=True)
class Facts:
    """What holds for every trial of a case."""

    settings: Mapping[str, Any]  # With the sample count that a budget came to.
    truth: Truth
    provisional: bool  # A thorough study, which takes seconds, could narrow the truth.
    basis: Basis
    promised: float | None  # The least chance of a right answer, if the method claims one.
    notes: list[str]
    n: int
    full_read: int
    exact: ExactCost
    samples: int
    growth: tuple[str, float]
    exact_seconds: float | None


class Trial(NamedTuple):
    seed: int
    estimate: float | bool
    queries: int
    samples: int
    calls: int
    seconds: float
    own_truth: Quantity | None = None  # Where the truth depends on the seed.
    curve: tuple[tuple[int, float], ...] = ()  # (samples so far, estimate)


def study(case: Case, *, thorough: bool) -> Facts:
    """Raises InputError if the case cannot be run, or would cost too much."""
    job = case.job()
    if case.budget:
        key, fit = ("eps", eps_within) if job.algorithm.solution else ("samples", samples_within)
        case = replace(case, settings={**case.settings, key: fit(job, case.budget)})
        job = case.job()
    check_affordable(job, rehearse=False)
    graph = job.graph
    truth = truth_of(job, thorough=thorough)
    heaviest = job.plan.arguments.get("heaviest", 1)
    average = max(1.0, 2 * graph.m / graph.n)
    size = Size(graph.n, max(1, graph.max_degree), average, heaviest, job.eps, job.settings)
    return Facts(
        settings=case.settings,
        truth=truth,
        # Each seed has a matching of its own, and building a huge one for each would take too long.
        provisional=truth.improvable and not _has_own_truth(job),
        basis=job.plan.basis,
        promised=_promised(job, truth),
        notes=[*job.plan.caveats, *truth.broken],
        n=graph.n,
        full_read=full_cost(job),
        exact=exact_cost(job),
        samples=expected_work(job).samples,
        growth=job.algorithm.growth(size),
        exact_seconds=exact_seconds(job) if case.timed else None,
    )


def _promised(job: Job[KnownGraph], truth: Truth) -> float | None:
    if isinstance(truth, TesterTruth) and truth.verdict != "must reject":
        return 1.0 if truth.verdict == "must accept" else None
    if job.plan.basis in ("custom", "unproved", "own") or truth.broken:
        return None
    return 1 - float(job.settings.get("delta") or 1 / 3)


def work(case: Case, facts: Facts | None, numbers: range) -> tuple[Facts, list[Trial]]:
    """One turn: the facts if they are not known, and some trials. With none, a thorough study."""
    if not numbers:
        return replace(study(case, thorough=True), provisional=False), []
    facts = facts or study(case, thorough=False)
    return facts, _run_trials(case, facts, numbers)


def _run_trials(case: Case, facts: Facts, numbers: range) -> list[Trial]:
    """The trials with these numbers, or as many of the first ones as fit in a worker's turn."""
    job = replace(case, settings=facts.settings).job()
    deadline = time.monotonic() + limits.TURN_SECONDS
    trials = []
    for k in numbers:
        seeded = replace(job, settings={**job.settings, "seed": (job.seed + k) % _SEEDS})
        recorder = _Checkpoints(facts.samples)
        began = time.thread_time()
        result = seeded.execute(recorder if k < case.curves else Recorder())
        seconds = time.thread_time() - began
        counts = result.queries, result.samples, result.calls
        truth, curve = _own_truth(seeded, facts.truth), tuple(recorder.curve)
        trials.append(Trial(seeded.seed, result.estimate, *counts, seconds, truth, curve))
        if time.monotonic() > deadline:
            break
    return trials


def _has_own_truth(job: Job[KnownGraph]) -> bool:
    ranked = job.algorithm.problem in (problems.MATCHING, problems.TO_TRIANGLE_FREE)
    return ranked and not job.algorithm.solution


def _own_truth(job: Job[KnownGraph], truth: Truth) -> Quantity | None:
    if not _has_own_truth(job):
        return None
    if job.algorithm.problem is problems.TO_TRIANGLE_FREE:
        return packing_size(job)
    assert isinstance(truth, EstimatorTruth)
    maximum = truth.references[0]
    return greedy_size(job, (int(maximum.low), int(maximum.high)), thorough=False)


class _Checkpoints(Recorder):
    """Is on for only a few samples, spread over the run, and keeps the estimate after each."""

    def __init__(self, expected: int) -> None:
        super().__init__()
        self.curve: list[tuple[int, float]] = []
        self._expected, self._due = expected, 1

    def step(self, step: Step, /, **values: Any) -> None:
        if step.kind == "sampled":
            self.samples += 1
            self.on = self.samples >= self._due
        elif "estimate" in values and (self.on or step.kind == "finished"):
            self.curve.append((self.samples, values["estimate"]))
            # Closer together at first, where the estimate moves the most.
            self._due = self.samples + math.isqrt(self.samples * self._expected) // _SPARSENESS
