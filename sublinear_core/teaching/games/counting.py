"""Be the algorithm: count the components of a hidden graph, on a budget of queries."""

from functools import cached_property
from itertools import count
from typing import NamedTuple

import numpy as np

from sublinear_core.common.randomness import Randomness
from sublinear_core.graphs.protocol import component_count
from sublinear_core.graphs.source import Source
from sublinear_core.graphs.stored import Ints, StoredGraph
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.runs.runner import Result, run


class Search(NamedTuple):
    """What the player learnt of one sample's component."""

    least: int  # The answers show that it has at least this many vertices.
    finished: bool  # Nothing in it is left to ask.
    size: int  # How many it really has.

    @property
    def score(self) -> str:
        return "≤ " * (not self.finished) + ("1" if self.least == 1 else f"1/{self.least}")


class CountingGame:
    """Links name a game by its number, so the graph and the samples of a number must not change."""

    N, BUDGET, TOLERANCE = 200, 60, 20
    CAP = 6

    def __init__(self, game: int) -> None:
        self.game, self._rng = game, Randomness(game)
        largest = (2, 3, 4, 7, 14, 40)[self._rng.below(6)]
        self.graph = Source(f"islands:n={self.N},largest={largest},seed={game}").load()
        self._oracle = Oracle(self.graph, self.BUDGET)
        self.roots: list[int] = []
        self.degrees: dict[int, int | None] = {}  # Every vertex seen. None until it is asked.
        self.entries: dict[tuple[int, int], int] = {}
        self.guess: int | None = None

    @property
    def left(self) -> int:
        return self.BUDGET - self._oracle.queries

    def sample(self) -> None:
        """Picking a vertex is free, but its degree is asked at once."""
        if self.left:
            self.roots.append(u := self._rng.vertex(self.N))
            self.degrees.setdefault(u, None)
            self.ask(u, None)

    def open_queries(self) -> list[tuple[int, int | None]]:
        """(vertex, None) for a degree and (vertex, position) for an entry, the latest first."""
        known = {frozenset((v, w)) for (v, _), w in self.entries.items()}
        return [
            (v, i)
            for v, degree in reversed(self.degrees.items())
            for i in ([None] if degree is None else range(degree))
            # An edge that was read from its other end is not charged for twice.
            if i is None or frozenset((v, self.graph.neighbor(v, i))) not in known
        ]

    def ask(self, v: int, i: int | None) -> None:
        if not self.left or (v, i) not in self.open_queries():
            return
        if i is None:
            self.degrees[v] = self._oracle.degree(v)
        else:
            w = self.entries[v, i] = self._oracle.neighbor(v, i)
            self.degrees.setdefault(w, None)

    def searches(self) -> list[Search]:
        """One for each sample, in order."""
        read = StoredGraph(self.N, [(v, w) for (v, _), w in self.entries.items()])
        pieces, waiting = read.component_labels, {v for v, _ in self.open_queries()}

        def search(root: int) -> Search:
            seen = [v for v in self.degrees if pieces[v] == pieces[root]]
            least = max(len(seen), *(1 + (self.degrees[v] or 0) for v in seen))
            return Search(least, waiting.isdisjoint(seen), int(self.sizes[root]))

        return list(map(search, self.roots))

    @cached_property
    def sizes(self) -> Ints:
        """That of each vertex's component."""
        assert isinstance(self.graph, StoredGraph)
        labels = self.graph.component_labels
        return np.bincount(labels)[labels]

    @property
    def truth(self) -> int:
        return component_count(self.graph)

    def wins(self, guess: float) -> bool:
        return abs(guess - self.truth) <= self.TOLERANCE

    @cached_property
    def rival(self) -> Result:
        """The truncated search, with as many samples as the same budget pays for."""
        runs = (
            run("components", self.graph, cap=self.CAP, samples=s, seed=self.game) for s in count(1)
        )
        best = next(runs)
        while (longer := next(runs)).queries <= self.BUDGET:
            best = longer
        return best
