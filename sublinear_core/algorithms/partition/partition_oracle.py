"""A partition oracle: which small, connected part holds this vertex?

The vertices take turns in order of random rank. One that is still left carves out a piece of what
is left near it. So a vertex's piece depends only on the turns of lower rank that could reach it.
That scheme is Hassidim, Kelner, Nguyen and Onak's, whose turn considers every connected set. Ours
takes what a short search finds, which strands leaves just out of its reach. So a scrap, a piece
that touches only earlier ones, joins one of them, its host. A part is a piece with its scraps.
"""

from collections.abc import Mapping, Sequence
from itertools import takewhile
from typing import Any, NamedTuple

from sublinear_core.algorithms.partition import partition_oracle_steps as told
from sublinear_core.algorithms.search.adjacency_list import read_list
from sublinear_core.algorithms.search.deep_recursion import Call, run_recursion
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder

_NAMED = 4  # A step names this many of the turns that a vertex may wait for.


class Turn(NamedTuple):
    """Turns compare by rank, and by vertex should two ranks be equal."""

    rank: float
    v: int


_END = Turn(1.0, 0)  # After every turn.


def turn_of(rng: Randomness, v: int) -> Turn:
    return Turn(rng.rank(v, v), v)


class Part(NamedTuple):
    """A part, or one piece of it."""

    turn: Turn  # The one that carved it, or that carved its host.
    lists: Mapping[int, Sequence[int]]  # Its vertices in the order found, with their whole lists.

    @property
    def ends(self) -> int:
        return sum(map(len, self.lists.values()))

    @property
    def inner(self) -> list[tuple[int, int]]:
        lists = self.lists
        return [(v, w) for v in lists for w in lists[v] if v < w and w in lists]

    @property
    def cut(self) -> list[tuple[int, int]]:
        lists = self.lists
        return [(v, w) for v in lists for w in lists[v] if w not in lists]

    def shown(self) -> dict[str, Any]:
        """As a step's values."""
        cut = self.cut
        counts = {"count": len(self.lists), "cut": len(cut)}
        return {"v": self.turn.v, "part": list(self.lists), "edges": self.inner + cut, **counts}


class Partition:
    """Pieces have at most `size` vertices, within `reach` steps of the one that carved them."""

    def __init__(
        self, graph: Oracle, rng: Randomness, trace: Recorder, *, size: int, reach: int
    ) -> None:
        self._graph, self._rng, self._trace = graph, rng, trace
        self._size, self._reach = size, reach
        self._lists: dict[int, Sequence[int]] = {}
        self._turns: dict[int, Turn] = {}
        self._pieces: dict[int, Part] = {}  # For each vertex whose piece is known.
        self._parts: dict[int, Part] = {}  # Likewise.

    def part(self, u: int) -> Part:
        """Whoever asks will go through its lists, however often it was found before."""
        if u not in self._parts:
            piece = self._piece(u)
            part = self._with_scraps(self._host(piece) or piece)
            self._parts.update(dict.fromkeys(part.lists, part))
        self._graph.count_call(self._parts[u].ends // 4)
        return self._parts[u]

    def _with_scraps(self, host: Part) -> Part:
        trace, lists = self._trace, dict(host.lists)
        seen: set[int] = set()
        for _, w in host.cut:
            if w in seen:
                continue
            if trace.on:
                trace.step(told.BESIDE, w=w, **host.shown())
            piece = self._piece(w)
            seen.update(piece.lists)
            self._graph.count_call(piece.ends // 4)
            if piece.cut[0][1] not in host.lists:  # Which saves asking whether it has a host.
                if trace.on:
                    trace.step(told.ELSEWHERE, w=piece.cut[0][1], **piece.shown())
            elif self._host(piece):
                lists.update(piece.lists)
        return Part(host.turn, lists)

    def _host(self, piece: Part) -> Part | None:
        """A host has a later piece beside it, so it has no host of its own."""
        trace, cut = self._trace, piece.cut
        if not cut:
            return None
        if trace.on:
            trace.step(told.ENCLOSED, **piece.shown())
        for _, w in cut:
            if not run_recursion(self._taken(w, piece.turn)):
                if trace.on:
                    trace.step(told.NO_HOST, w=w, **piece.shown())
                return None
        host = self._pieces[cut[0][1]]
        if trace.on:
            trace.step(told.SCRAP, w=cut[0][1], host=host.turn.v, **piece.shown())
        return host

    def _piece(self, w: int) -> Part:
        run_recursion(self._taken(w, _END))
        return self._pieces[w]

    def _taken(self, w: int, now: Turn) -> Call[bool]:
        """Did an earlier turn take w? Only those within reach can have, so they are played."""
        self._graph.count_call()
        if w not in self._pieces:
            earlier = sorted(turn for turn in self._near(w) if turn < now)
            if self._trace.on and earlier:
                step = told.NEAR_ALL if now is _END else told.NEAR
                self._trace.step(step, w=w, count=len(earlier), turns=earlier[:_NAMED])
            for turn in takewhile(lambda _: w not in self._pieces, earlier):
                if turn.v not in self._pieces:
                    yield self._carve(turn)
        return w in self._pieces and self._pieces[w].turn < now

    def _carve(self, turn: Turn) -> Call[None]:
        trace = self._trace
        if trace.on:
            trace.step(told.TURN, v=turn.v, rank=turn.rank)
        if (yield from self._taken(turn.v, turn)):
            if trace.on:
                trace.step(told.TOO_LATE, w=turn.v, **self._pieces[turn.v].shown())
            return
        found = yield from self._search(turn)
        piece = Part(turn, {v: self._neighbors(v) for v in found})
        self._pieces.update(dict.fromkeys(found, piece))
        if trace.on:
            trace.step(told.CARVED if len(found) > 1 else told.ALONE, **piece.shown())

    def _search(self, turn: Turn) -> Call[list[int]]:
        """Breadth first, through the vertices that earlier turns have left."""
        trace = self._trace
        found, depths = [turn.v], {turn.v: 0}
        if trace.on:
            trace.step(told.BEGUN, v=turn.v, joins=True)
        for v in takewhile(lambda v: depths[v] < self._reach, found):
            for w in self._neighbors(v):
                if w in depths or len(found) == self._size:
                    continue
                depths[w] = depths[v] + 1
                if not (yield from self._taken(w, turn)):
                    found.append(w)
                    if trace.on:
                        trace.step(told.JOINED, v=v, w=w, edges=[(v, w)], joins=True)
                elif trace.on:
                    trace.step(told.GONE, w=w, **self._pieces[w].shown())
        return found

    def _near(self, w: int) -> list[Turn]:
        """The turns of w and of every vertex within reach of it."""
        ball, rim = {w: None}, [w]
        for _ in range(self._reach):
            rim = list({x: None for v in rim for x in self._neighbors(v) if x not in ball})
            ball.update(dict.fromkeys(rim))
        self._turns.update({v: turn_of(self._rng, v) for v in ball if v not in self._turns})
        return [self._turns[v] for v in ball]

    def _neighbors(self, v: int) -> Sequence[int]:
        """Asked for once. Going through a kept list takes time too, so that is counted."""
        if v not in self._lists:
            self._lists[v] = read_list(self._graph, v, self._trace, told.OPENED)
        self._graph.count_call(1 + len(self._lists[v]) // 4)
        return self._lists[v]
