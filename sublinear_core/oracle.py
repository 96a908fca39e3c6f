"""The only door from an algorithm to a graph."""

import math
import operator
from collections.abc import Callable

from sublinear_core.errors import InputError, LimitError
from sublinear_core.graphs.protocol import Graph

# Told of each query as (vertex, list position, answer). The position of a degree query is None.
Listener = Callable[[int, int | None, int | None], None]


class Oracle:
    """Passes queries on to a graph, counts them, and stops the run at its limit.

    Answers become plain ints, since a user's graph may give numpy's, which overflow in a hash.
    """

    __slots__ = ("_degree", "_graph", "_limit", "_neighbor", "calls", "listener", "n", "queries")

    def __init__(self, graph: Graph, limit: int | None = None) -> None:
        try:
            self.n = operator.index(graph.n)
            self._degree = graph.degree
            self._neighbor = graph.neighbor
        except (AttributeError, TypeError):
            raise InputError(
                "A graph needs a whole number n, degree(v) and neighbor(v, i). "
                "For a networkx graph, call from_networkx first."
            ) from None
        if self.n < 1:
            raise InputError("The graph has no vertices.")
        self._graph = graph
        self._limit = math.inf if limit is None else limit
        self.queries = 0
        self.calls = 0
        self.listener: Listener | None = None

    @property
    def max_degree(self) -> int:
        """The degree bound d, which the bounded-degree model gives for free."""
        bound = getattr(self._graph, "max_degree", None)
        if bound is None:
            raise InputError("This algorithm needs the graph's degree bound, as max_degree.")
        return int(bound)

    def degree(self, v: int) -> int:
        if self.queries >= self._limit:
            raise self._stop("queries")
        self.queries += 1
        degree = int(self._degree(v))
        if self.listener:
            self.listener(v, None, degree)
        return degree

    def neighbor(self, v: int, i: int) -> int:
        """Entry i of v's list, where the algorithm knows that i is below v's degree."""
        w = self.slot(v, i)
        if w is None:
            raise InputError(f"The graph has no neighbor({v}, {i}), though degree({v}) > {i}.")
        return w

    def slot(self, v: int, i: int) -> int | None:
        """Entry i of v's list, or None past its end."""
        if self.queries >= self._limit:
            raise self._stop("queries")
        self.queries += 1
        w = self._neighbor(v, i)
        if w is not None:
            w = int(w)
        if self.listener:
            self.listener(v, i, w)
        return w

    def count_call(self) -> None:
        """Count a recursive call, which takes time even when it needs no query."""
        if self.calls >= self._limit:
            raise self._stop("recursive calls")
        self.calls += 1

    def _stop(self, what: str) -> LimitError:
        return LimitError(
            f"The run was stopped at the limit of {self._limit:,} {what}, so it has no result. "
            "Use a larger ε, fewer samples or a graph of lower degree."
        )
