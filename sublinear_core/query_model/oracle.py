"""The only door from an algorithm to a graph."""

import math
import operator
import sys
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, compress, islice, repeat
from typing import Any, NoReturn, Protocol

import numpy as np

from sublinear_core.common.errors import InputError, LimitError
from sublinear_core.common.randomness import Randomness
from sublinear_core.graphs.points import Box, PointSet
from sublinear_core.graphs.protocol import Graph
from sublinear_core.graphs.shapes import Shape
from sublinear_core.graphs.stored import Floats, Ints, StoredGraph

# Told of each query as (vertex, list position, answer). The position of a degree query is None.
Listener = Callable[[int, int | None, int | None], None]

# Queries that read no list have one of these for a position, and the other vertex for an answer.
RANDOM_EDGE = -1
PAIR_JOINED = -2
PAIR_APART = -3
POINT = -4  # A point's place or its distances. It has no other vertex.

_POINT_QUERIES = {"metric": ("distance",), "range": ("count", "point")}


class ModelError(RuntimeError):
    """An algorithm's own mistake: it used something that its declared model does not give."""


class Lists(Protocol):
    """What a search needs: the oracle, or a filter on it that gives None for an edge it hides."""

    n: int

    def degree(self, v: int, /) -> int: ...

    def neighbor(self, v: int, i: int, /) -> int | None: ...

    def open(self, v: int, /) -> tuple[int, Iterator[int | None]]: ...

    def neighbors(self, v: int, /) -> Iterator[int]: ...


class WholeLists(Protocol):
    """What a local oracle needs: the oracle, or a filter on it."""

    n: int

    def open_all(self, v: int, /) -> tuple[int, Iterator[int]]: ...

    def count_call(self, size: int = 1) -> None: ...


class Oracle:
    """Passes queries on to a graph, counts them, and stops the run at its limit.

    Each query takes a ticket, and taking one more than there are raises the error. That lets a
    list of ours be read and counted without a Python call for each entry.

    Answers become plain ints, since a user's graph may give numpy's, which overflow in a hash.

    Pair queries need "pair" in the `model`. Random edges, and the number of edges, need "edge".
    A point set answers distances under "metric", and counts and places under "range".
    """

    def __init__(
        self, graph: Graph, limit: int | None = None, model: frozenset[str] = frozenset()
    ) -> None:
        self._of_points = Counter({kind: 0 for m in model for kind in _POINT_QUERIES.get(m, ())})
        try:
            self.n = operator.index(graph.n)
            if not self._of_points:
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
        self._limit = sys.maxsize if limit is None else limit
        self._left = repeat(True, self._limit)
        self._tickets = chain(self._left, iter(partial(_stop, self._limit, "queries"), None))
        # A degree query also uses up one of these. Neighbour queries are then what is left over.
        self._degrees_left = repeat(True, sys.maxsize)
        self._degree_tickets = compress(self._tickets, self._degrees_left)
        self._pairs = self._edges = 0
        self._model = model
        # Not for a subclass, which may answer in its own way.
        self._rows = graph.rows if type(graph) is StoredGraph else None
        self._list_of = graph.list_of if isinstance(graph, Shape) else None
        self.calls = 0
        self.listener: Listener | None = None

    @property
    def limit(self) -> int:
        return self._limit

    @property
    def queries(self) -> int:
        return self._limit - operator.length_hint(self._left)

    @property
    def queries_by_kind(self) -> dict[str, int]:
        if self._of_points:
            return dict(self._of_points)
        degrees = sys.maxsize - operator.length_hint(self._degrees_left)
        neighbors = self.queries - degrees - self._pairs - self._edges
        return {"degree": degrees, "neighbor": neighbors, "pair": self._pairs, "edge": self._edges}

    @property
    def m(self) -> int:
        """The number of edges, which the model with random edges gives for free."""
        return int(self._allowed("edge", "m"))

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

    def _allowed(self, model: str, name: str) -> Any:
        if model not in self._model:
            raise ModelError(f"Only an algorithm whose model has {model!r} may use {name}.")
        return self._member(name)

    def degree(self, v: int) -> int:
        next(self._degree_tickets)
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

    def open(self, v: int) -> tuple[int, Iterator[int]]:
        """The degree of v, and its list. An entry is asked for only when it is taken."""
        entries: Iterable[int]
        if self._rows:
            next(self._degree_tickets)
            starts, targets = self._rows
            entries = listed = targets[starts[v] : starts[v + 1]]
            degree = len(listed)
        elif self._list_of:
            next(self._degree_tickets)
            degree, entries = self._list_of(v)
        else:
            degree = self.degree(v)
            return degree, map(self.neighbor, repeat(v), range(degree))
        counted = compress(entries, self._tickets)
        if self.listener:
            self.listener(v, None, degree)
            return degree, self._overheard(v, counted)
        return degree, counted

    def neighbors(self, v: int) -> Iterator[int]:
        """The same list, without the degree that it took a query to learn."""
        return self.open(v)[1]

    def _overheard(self, v: int, entries: Iterator[int]) -> Iterator[int]:
        for i, w in enumerate(entries):
            if self.listener:
                self.listener(v, i, w)
            yield w

    def open_all(self, v: int) -> tuple[int, Iterator[int]]:
        """The same, for a list that will be read to its end. One too long stops the run at once."""
        degree, entries = self.open(v)
        if degree > operator.length_hint(self._left):
            raise LimitError(
                f"Reading the list of a vertex of degree {degree:,} would pass the limit of "
                f"{self._limit:,} queries, so the run has no result. Use a graph of lower degree."
            )
        return degree, entries

    def weighted_neighbor(self, v: int, i: int) -> tuple[int, float]:
        """A weight comes free with its neighbour query, and in no other way."""
        return self.neighbor(v, i), float(self._member("weight")(v, i))

    def weighted_slot(self, v: int, i: int) -> tuple[int, float] | None:
        w = self.slot(v, i)
        return None if w is None else (w, float(self._member("weight")(v, i)))

    def weight_just_read(self, v: int, i: int) -> float | None:
        """For a caller who has just paid for `slot(v, i)`."""
        return None if self._neighbor(v, i) is None else float(self._member("weight")(v, i))

    def slot(self, v: int, i: int) -> int | None:
        """Entry i of v's list, or None past its end."""
        next(self._tickets)
        w = self._neighbor(v, i)
        if w is not None:
            w = int(w)
        if self.listener:
            self.listener(v, i, w)
        return w

    def has_edge(self, u: int, v: int) -> bool:
        """A pair query, on two different vertices."""
        ask = self._allowed("pair", "has_edge")
        next(self._tickets)
        self._pairs += 1
        joined = bool(ask(u, v))
        if self.listener:
            self.listener(u, PAIR_JOINED if joined else PAIR_APART, v)
        return joined

    def random_edge(self, rng: Randomness) -> tuple[int, int]:
        """A uniformly random edge, smaller end first, where the algorithm knows that m > 0."""
        ask = self._allowed("edge", "random_edge")
        next(self._tickets)
        self._edges += 1
        a, b = sorted(map(int, ask(rng.for_graph)))
        if self.listener:
            self.listener(a, RANDOM_EDGE, b)
        return a, b

    @property
    def in_plane(self) -> bool:
        """Whether the points are known to lie in a plane, so that a picture shows distances."""
        return isinstance(self._graph, PointSet) and self._graph.in_plane

    @property
    def side(self) -> float:
        """That of the smallest square round the points, which is free. Its corner is (0, 0)."""
        return float(self._allowed("range", "side"))

    def point(self, i: int) -> tuple[float, float]:
        ask = self._allowed("range", "point")
        self._pay("point", 1, i)
        x, y = ask(i)
        return float(x), float(y)

    def count(self, box: Box) -> int:
        """The points in a box, without those on its right side and its top."""
        ask = self._allowed("range", "count")
        next(self._tickets)
        self._of_points["count"] += 1
        return int(ask(box))

    def distances(self, u: int, others: Ints, until: float = -1.0) -> Floats:
        """From u to each in turn, a query apiece, ending with the first that is at most `until`."""
        ask = self._allowed("metric", "distance")
        if isinstance(self._graph, PointSet):
            row = self._graph.distances(u, others[:64])  # Most scans end this soon.
            if len(others) > len(row) and row.min() > until:
                row = self._graph.distances(u, others)
            if len(within := (row <= until).nonzero()[0]):
                row = row[: within[0] + 1]
            self._pay("distance", len(row), u)
            return row
        found = []
        for v in others.tolist():
            self._pay("distance", 1, u)
            found.append(distance := float(ask(u, v)))
            if not 0 <= distance < math.inf:
                raise InputError(f"distance({u}, {v}) is {distance}. It must be finite, from 0 up.")
            if distance <= until:
                break
        return np.array(found)

    def _pay(self, kind: str, count: int, v: int) -> None:
        deque(islice(self._tickets, count), maxlen=0)
        self._of_points[kind] += count
        if self.listener:
            self.listener(v, POINT, None)

    def count_call(self, size: int = 1) -> None:
        """Count a recursive call, which takes time even when it needs no query."""
        if self.calls + size > self._limit:
            _stop(self._limit, "recursive calls")
        self.calls += size


def _stop(limit: int, what: str) -> NoReturn:
    raise LimitError(
        f"The run was stopped at the limit of {limit:,} {what}, so it has no result. "
        "Use a larger ε, fewer samples or a graph of lower degree."
    )
