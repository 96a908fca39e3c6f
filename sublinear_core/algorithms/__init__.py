"""The registry. Pages, the command line and the common tests find every algorithm here."""

from collections.abc import Callable
from functools import lru_cache
from importlib import import_module
from pathlib import Path

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.query_model.algorithm import Algorithm
from sublinear_core.query_model.problems import Problem
from sublinear_core.solutions import code_file
from sublinear_core.solutions.as_algorithm import PREFIX, as_algorithm
from sublinear_core.solutions.solution import Solution, of_function

# In the order of the menus, each problem's simplest method first. An id names its module.
_IDS = (
    "poll",
    *("connectivity", "connectivity-doubling"),
    "diameter",
    *("components", "components-threshold", "components-coins"),
    *("mst", "mst-threshold", "mst-coins"),
    *("mst-metric", "mst-euclidean"),
    *("degree-naive", "degree-feige", "degree-buckets", "degree-neighbors", "degree-ordered"),
    "moments",
    "matching",
    *("cover-greedy", "cover-rounds", "cover-lazy"),
    *("triangles", "stars", "matching-augment", "partition"),
    *("distance-bipartite", "distance-repair", "distance-triangles"),
    *("cliques", "moments-sparse"),
)


def _load(algorithm_id: str) -> Algorithm:
    """From the module of that name, in whichever family's folder it is."""
    (file,) = Path(__file__).parent.glob(f"*/{algorithm_id.replace('-', '_')}.py")
    algorithm: Algorithm = import_module(f"{__name__}.{file.parent.name}.{file.stem}").ALGORITHM
    return algorithm


ALGORITHMS = {algorithm_id: _load(algorithm_id) for algorithm_id in _IDS}


Named = str | Algorithm | Callable[..., object]  # The last is a student's function.


def available() -> dict[str, Algorithm]:
    """Ours, and then those in the file that was named with --code."""
    return ALGORITHMS | {own.id: own for own in map(of_solution, code_file.solutions())}


def by_problem() -> dict[Problem, list[Algorithm]]:
    """The lecture course's problems come first, and its methods first within each."""
    grouped: dict[Problem, list[Algorithm]] = {}
    for one in sorted(available().values(), key=lambda one: (bool(one.solution), one.advanced)):
        grouped.setdefault(one.problem, []).append(one)
    return grouped


@lru_cache(maxsize=32)
def of_solution(solution: Solution) -> Algorithm:
    return as_algorithm(solution, ALGORITHMS[solution.task.like])


def find(named: Named) -> Algorithm:
    if isinstance(named, Algorithm):
        return named
    if not isinstance(named, str):
        return of_solution(of_function(named))
    if found := ALGORITHMS.get(named) or available().get(named):
        return found
    hint = " For your own code, start with --code FILE." * named.startswith(PREFIX)
    raise InputError(
        f"There is no algorithm {quoted(named)}. "
        f"The algorithms are: {', '.join(available())}.{hint}"
    )
