"""A student's solution as an algorithm, which the player and the experiments can then run."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any
from weakref import WeakKeyDictionary

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError
from sublinear_core.common.randomness import Randomness
from sublinear_core.graphs.protocol import Graph
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Plan, Size
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Line, Recorder
from sublinear_core.solutions import sandbox
from sublinear_core.solutions.execution import Execution
from sublinear_core.solutions.sandbox import Attempt
from sublinear_core.solutions.solution import Solution

PREFIX = "mine-"

_rehearsed: WeakKeyDictionary[Graph, dict[object, Attempt]] = WeakKeyDictionary()


def as_algorithm(solution: Solution, like: Algorithm) -> Algorithm:
    """`like` is our method that the task names."""

    def run(graph: Oracle, rng: Randomness, trace: Recorder, **given: Any) -> float | bool:
        execution = Execution(solution, graph, rng, trace)
        return execution.run(given["eps"], given.get("threshold"), given.get("stalls_at"))

    task = solution.task
    return Algorithm(
        id=PREFIX + solution.name,
        problem=task.problem,
        method=f"Your code: {solution.name}",
        credit="you",
        idea=f"{task.asks} {task.promise} {task.growth}",
        parameters=like.parameters if task.problem is problems.POLL else (),
        plan=partial(_plan, solution),
        run=run,
        growth=_root_n if task.problem is problems.DEGREE else like.growth,
        questions=(),
        solution=solution,
    )


def _root_n(size: Size) -> tuple[str, float]:
    return "√n/ε²", size.n**0.5 / size.eps**2


def _plan(
    solution: Solution, graph: Oracle, *, eps: float, samples: int | None, **own: int
) -> Plan:
    if samples is not None:
        raise InputError("Your code chooses its own number of samples, so change ε instead.")
    task = solution.task
    named: dict[str, Any] = {"d0": 1} if task.problem is problems.DEGREE else {}
    if task.problem is problems.SPANNING_TREE:
        own, named = {"heaviest": max(1, round(graph.max_weight)), "unit": 1}, {"connected": True}
    return Plan(
        arguments={"eps": eps, **own},
        named=named,
        samples=None,
        basis="own",
        opening="Your function is called, with eps = {eps} and a graph of {n:vertex|vertices}.",
        pseudocode=[Line(text) for _, text in solution.lines],
        guarantee="",
        cost="",
        band=task.band(eps, graph.n),
        closeup={"panel": "variables", "numbers": [k for k, _ in solution.lines]},
    )


def rehearsed(solution: Solution, graph: Graph, plan: Plan, seed: int, limit: int) -> Plan:
    """Make a file's run in the sandbox first, and refuse one that could not be stopped here."""
    eps, threshold = plan.arguments["eps"], plan.arguments.get("threshold")
    made, key = _rehearsed.setdefault(graph, {}), (solution, eps, seed, limit, threshold)
    if key not in made:
        if len(made) > limits.KEPT_RUNS:
            made.clear()
        made[key] = sandbox.attempt(solution, graph, eps, seed, limit, threshold)
    attempt = made[key]
    if attempt.fault and attempt.fault.cause in ("memory", "killed"):
        raise attempt.fault.with_traceback(None)
    stalled = attempt.fault and attempt.fault.cause == "stall"
    more: Mapping[str, int] = {"stalls_at": attempt.queries + attempt.samples} if stalled else {}
    return replace(plan, arguments={**plan.arguments, **more})
