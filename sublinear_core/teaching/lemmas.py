"""The figures behind the lemmas that a student can play with."""

from collections import Counter
from typing import Any

from scipy.cluster.hierarchy import DisjointSet

from sublinear_core.algorithms.matching.greedy_oracle import GreedyMatching
from sublinear_core.common.randomness import Randomness
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder, Step

Pair = tuple[int, int]


def weighted_edges(graph: StoredGraph) -> dict[Pair, float]:
    weights = [1.0] * graph.m if graph.weights is None else graph.weights.tolist()
    return {(a, b): weight for (a, b), weight in zip(graph.edges.tolist(), weights, strict=True)}


def kruskal(graph: StoredGraph) -> list[Pair]:
    """A minimum spanning forest's edges, lightest first."""
    weights, parts = weighted_edges(graph), DisjointSet(range(graph.n))
    return [edge for edge in sorted(weights, key=weights.__getitem__) if parts.merge(*edge)]


def ranked_edges(graph: StoredGraph, seed: int) -> dict[Pair, float]:
    """Each edge with its rank, lowest first."""
    ranks = {(a, b): Randomness(seed).rank(a, b) for a, b in graph.edges.tolist()}
    return dict(sorted(ranks.items(), key=lambda item: item[1]))


class _Returns(Recorder):
    def __init__(self) -> None:
        super().__init__()
        self.on = True
        self.answers: dict[Pair, bool] = {}

    def step(self, step: Step, /, **values: Any) -> None:
        if step.kind == "returned":
            self.answers[values["a"], values["b"]] = values["answer"]


def local_answers(graph: StoredGraph, seed: int, edge: Pair) -> dict[Pair, bool]:
    """Every edge that the real oracle settles to answer for this one, which comes last."""
    returns = _Returns()
    GreedyMatching(Oracle(graph), Randomness(seed).rank, returns, order="sorted", memo=True).has(
        *edge
    )
    return returns.answers


def told_apart(ranks: list[float]) -> list[str]:
    """Each with two digits, or as many more as it takes to differ from all the others.

    >>> told_apart([0.251, 0.257, 0.9])
    ['.251', '.257', '.90']
    """
    texts = [f"{rank:.15f}"[1:] for rank in ranks]
    shared = Counter(text[:size] for text in texts for size in range(3, 16))
    return [next((t[:k] for k in range(3, 16) if shared[t[:k]] == 1), t) for t in texts]
