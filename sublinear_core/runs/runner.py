"""Running an algorithm. Stepping, the command line and the library all come through here."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Generic, TypeVar

from sublinear_core import algorithms
from sublinear_core.common import limits
from sublinear_core.common.parameters import EPS, SAMPLES, SEED, Whole, resolve
from sublinear_core.common.randomness import Randomness
from sublinear_core.graphs.convert import NetworkxGraph, as_graph
from sublinear_core.graphs.protocol import Graph, KnownGraph, full_read
from sublinear_core.query_model.algorithm import Algorithm, Basis, Plan
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.problems import SPANNING_TREE, ExactCost
from sublinear_core.query_model.steps import Recorder, Step
from sublinear_core.runs.assumptions import checked
from sublinear_core.runs.fit_weights import fit_weights
from sublinear_core.runs.input_kind import check_input
from sublinear_core.solutions.as_algorithm import rehearsed
from sublinear_core.solutions.faults import CodeError

G = TypeVar("G", bound=Graph)

MAX_QUERIES = Whole(
    id="max_queries",
    label="Query limit",
    low=0,
    high=10**18,
    help="Stop, with no result, rather than pass this many queries or recursive calls.",
)


@dataclass(frozen=True)
class Result:
    """A finished run. A tester's estimate is True (accept) or False (reject)."""

    estimate: float | bool
    queries: int
    samples: int
    calls: int  # Of a recursive local oracle, remembered ones included.
    basis: Basis
    # Those of each kind: degree, neighbor, pair and edge. They add up to `queries`.
    queries_by_kind: Mapping[str, int] = field(hash=False, repr=False)
    # What can be said with no truth, such as an assumption that fails and so voids the promise.
    notes: tuple[str, ...] = field(default=(), compare=False)


@dataclass(frozen=True)
class Job(Generic[G]):
    """A run that is checked and planned. Executing it again gives the same steps again."""

    algorithm: Algorithm
    graph: G
    plan: Plan
    max_queries: int | None
    settings: Mapping[str, Any]  # As they were settled for this graph.

    @property
    def eps(self) -> float:
        return float(self.settings["eps"])

    @property
    def seed(self) -> int:
        return int(self.settings["seed"])

    def execute(self, trace: Recorder) -> Result:
        oracle = Oracle(self.graph, self.max_queries, self.algorithm.model)
        rng = Randomness(self.seed)
        trace.watch(oracle, rng)
        trace.step(Step("started", self.plan.opening))
        try:
            estimate = self.algorithm.run(oracle, rng, trace, **self.plan.arguments)
        except CodeError as fault:
            fault.result = self._result(math.nan, oracle, trace)
            raise
        finally:
            oracle.listener = None  # Or the two hold each other until a full garbage collection.
        if self.plan.closing:
            trace.step(self.plan.closing, estimate=estimate)
        return self._result(estimate, oracle, trace)

    def _result(self, estimate: float | bool, oracle: Oracle, trace: Recorder) -> Result:
        basis, by_kind = self.plan.basis, oracle.queries_by_kind
        notes = *self.plan.caveats, *self.plan.broken
        return Result(estimate, oracle.queries, trace.samples, oracle.calls, basis, by_kind, notes)


def prepare(named: algorithms.Named, graph: G, settings: Mapping[str, object]) -> Job[G]:
    """Check the settings and plan the run. No query is made, but to rehearse a file's code."""
    algorithm = algorithms.find(named)
    check_input(algorithm, graph)
    declared = (EPS, SEED, SAMPLES, MAX_QUERIES, *algorithm.parameters)
    values = resolve(declared, settings, f"The {algorithm.id} algorithm")
    seed, max_queries = values.pop("seed"), values.pop("max_queries")
    notes: list[str] = []
    if algorithm.problem is SPANNING_TREE and not algorithm.solution:
        graph, notes = fit_weights(graph, values)
    plan = algorithm.plan(Oracle(graph, limit=0, model=algorithm.model), **values)
    plan = checked(replace(plan, caveats=[*notes, *plan.caveats]), graph)
    if algorithm.solution and algorithm.solution.text:
        if max_queries in (None, limits.RUN_QUERIES):
            max_queries = limits.CODE_QUERIES
        plan = rehearsed(algorithm.solution, graph, plan, seed, max_queries)
    return Job(algorithm, graph, plan, max_queries, {**values, "seed": seed})


def run(algorithm: algorithms.Named, graph: "Graph | NetworkxGraph", **settings: object) -> Result:
    """Run an algorithm on anything that answers graph queries. No truth is computed.

    The algorithm is an id, or a function under `solves`.

    The settings are `eps`, `seed`, `samples`, `max_queries` and the algorithm's own. Passing
    `max_queries` raises LimitError rather than return an unfinished run. A networkx graph is
    copied first, as by `from_networkx`.

    >>> from sublinear_core import generate
    >>> run("components", generate("cycle:n=1e12"), eps=0.5).queries
    80
    """
    return prepare(algorithm, as_graph(graph), settings).execute(Recorder())


def exact_cost(job: Job[KnownGraph]) -> ExactCost:
    return job.algorithm.problem.exact_cost(job.graph.n, job.graph.m)


def full_cost(job: Job[KnownGraph]) -> int:
    """The queries that reading the whole input takes, in the method's own model."""
    return exact_cost(job).queries if job.algorithm.takes_points else full_read(job.graph)
