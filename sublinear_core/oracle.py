"""The only door from an algorithm to a graph."""

import math
import operator
from collections.abc import Callable
from typing import Any, Protocol

from sublinear_core.errors import InputError, LimitError
from sublinear_core.graphs.protocol import Graph

# Told of each query as (vertex, list position, answer). The position of a degree query is None.
Listener = Callable[[int, int | None, int | None], None]


class Lists(Protocol):
    """What a search needs: the oracle, or a filter on it that gives None for an edge it hides."""

    n: int

    def degree(self, v: int, /) -> int: ...

    def neighbor(self, v: int, i: int, /) -> int | None: ...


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
        return int(self._member("max_degree"))

    @property
    def max_weight(self) -> float:
        return float(self._member("max_weight"))

    def _member(self, name: str) -> Any:
        member = getattr(self._graph, name, None)
        if member is None:
            raise InputError(f"This algorithm needs a graph that has {name}.")
        return member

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

    def weighted_neighbor(self, v: int, i: int) -> tuple[int, float]:
        """A weight comes free with its neighbour query, and in no other way."""
        return self.neighbor(v, i), float(self._member("weight")(v, i))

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

    def count_call(self, size: int = 1) -> None:
        """Count a recursive call, which takes time even when it needs no query."""
        if self.calls + size > self._limit:
            raise self._stop("recursive calls")
        self.calls += size

    def _stop(self, what: str) -> LimitError:
        return LimitError(
            f"The run was stopped at the limit of {self._limit:,} {what}, so it has no result. "
            "Use a larger ε, fewer samples or a graph of lower degree."
        )
