"""Taking the edges' weights for their ranks, to reproduce an example from a blackboard."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from sublinear_core.common.parameters import Choice
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.oracle import Oracle

RANKS = Choice(
    id="ranks",
    label="Ranks",
    default="random",
    choices={"random": "Random", "weights": "The edges' weights"},
    help="Weights as ranks reproduce an example of your own. The seed breaks ties.",
)
RANK_WORDS = {"random": "random rank", "weights": "weight"}


def tie_broken(weight: Any, random_rank: Any) -> Any:
    """Of numbers or arrays. Ties that went by id would make the recursion as deep as a path."""
    return weight + random_rank * (1e-9 * abs(weight) + 1e-300)


class WeightsAsRanks:
    """A filter on the oracle that keeps the weight which comes free with each list entry."""

    def __init__(self, graph: Oracle, rng: Randomness) -> None:
        self._graph, self.count_call, self.n = graph, graph.count_call, graph.n
        self._rng = rng
        self._weights: dict[tuple[int, int], float] = {}

    def open_all(self, v: int) -> tuple[int, Iterator[int]]:
        degree = self._graph.open_all(v)[0]
        return degree, (self._entry(v, i) for i in range(degree))

    def slot(self, v: int, i: int) -> int | None:
        entry = self._graph.weighted_slot(v, i)
        return None if entry is None else self._keep(v, *entry)

    def rank(self, a: Any, b: Any) -> Any:
        """Of an edge that has been read, smaller end first, or of two arrays of such ends."""
        many = isinstance(a, np.ndarray)
        edges = zip(a.tolist(), b.tolist(), strict=True) if many else ()
        weight = np.array([self._weights[e] for e in edges]) if many else self._weights[a, b]
        return tie_broken(weight, self._rng.rank(a, b))

    def _entry(self, v: int, i: int) -> int:
        return self._keep(v, *self._graph.weighted_neighbor(v, i))

    def _keep(self, v: int, w: int, weight: float) -> int:
        self._weights[min(v, w), max(v, w)] = weight
        return w


def ranked_lists(
    graph: Oracle, rng: Randomness, ranks: str
) -> tuple[Oracle | WeightsAsRanks, Callable[[int, int], float]]:
    """What to read lists from, and the rank of an edge that was read there."""
    if ranks == "weights":
        lists = WeightsAsRanks(graph, rng)
        return lists, lists.rank
    return graph, rng.rank
