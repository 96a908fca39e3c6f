"""What a student's solution of each problem must do."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Band

F = TypeVar("F", bound=Callable[..., object])

MARK = "sublinear_problem"  # The attribute that `solves` gives a function.


class Task(NamedTuple):
    problem: problems.Problem
    like: str  # Our method whose examples it opens on.
    asks: str
    promise: str
    band: Callable[[float, int], Band]  # From ε and n.
    given: tuple[str, ...]  # What the graph has beyond what every model has.
    growth: str = "For a fixed eps and degree, the number of queries must not grow with n."


TASKS = {
    task.problem.id: task
    for task in (
        Task(
            problems.POLL,
            "poll",
            "Estimate the share of the vertices whose degree is at least graph.threshold.",
            "At least two times in three, the answer is within eps of that share.",
            lambda eps, _: Band.additive(eps),
            ("threshold", "max_degree"),
        ),
        Task(
            problems.CONNECTIVITY,
            "connectivity",
            "Test whether the graph is connected. Return True to accept, and False to reject.",
            "A connected graph is always accepted. One in which more than eps * max_degree * n "
            "list entries must change to connect it is rejected at least two times in three.",
            lambda *_: Band(),
            ("max_degree",),
        ),
        Task(
            problems.COMPONENTS,
            "components",
            "Estimate the number of connected components.",
            "At least two times in three, the answer is within eps * n of that number.",
            lambda eps, n: Band.additive(eps * n),
            ("max_degree",),
        ),
        Task(
            problems.SPANNING_TREE,
            "mst",
            "Estimate the weight of a minimum spanning tree. The graph is connected, and its "
            "weights are whole numbers from 1 to graph.max_weight.",
            "At least two times in three, the answer is from 1 - eps to 1 + eps times the weight.",
            lambda eps, _: Band.relative(eps),
            ("max_degree", "max_weight", "weight", "weighted_neighbor"),
        ),
        Task(
            problems.DEGREE,
            "degree-ordered",
            "Estimate the average degree. It is at least 1, and a degree may be as large as n - 1.",
            "At least two times in three, the answer is from 1 - eps to 1 + eps times the average.",
            lambda eps, _: Band.relative(eps),
            (),
            "For a fixed eps, the number of queries may grow about as the square root of n.",
        ),
        Task(
            problems.MATCHING,
            "matching",
            "Estimate the number of edges of a maximum matching, to within a factor of 2.",
            "At least two times in three, the answer is from maximum / 2 - eps * n to "
            "maximum + eps * n.",
            lambda eps, n: Band(0.5, 1, below=eps * n, above=eps * n),
            ("max_degree",),
        ),
        Task(
            problems.COVER,
            "cover-greedy",
            "Estimate the size of a smallest vertex cover, to within a factor of 2.",
            "At least two times in three, the answer is from smallest - eps * n to "
            "2 * smallest + eps * n.",
            lambda eps, n: Band(1, 2, below=eps * n, above=eps * n),
            ("max_degree",),
        ),
    )
}


def task_of(problem: object) -> Task:
    if not isinstance(problem, str) or problem not in TASKS:
        given = "" if callable(problem) else f"There is no problem {quoted(problem)}. "
        raise InputError(f'{given}Name one, as in solves("components"), of: {", ".join(TASKS)}.')
    return TASKS[problem]


def solves(problem: str) -> Callable[[F], F]:
    """Mark a function of (graph, eps, rng) as your own algorithm for a problem.

    >>> import sublinear_core as sl
    >>> @sl.solves("poll")
    ... def one_sample(graph, eps, rng):
    ...     return float(graph.degree(graph.random_vertex()) >= graph.threshold)
    >>> sl.run(one_sample, sl.generate("cycle:n=1e12"), threshold=2).estimate
    1.0
    """
    task_of(problem)

    def mark(function: F) -> F:
        setattr(function, MARK, problem)
        return function

    return mark
