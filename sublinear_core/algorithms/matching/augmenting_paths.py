"""A local oracle for a matching that is improved in phases: who is this vertex's mate?

Phase i takes the augmenting paths of 2i − 1 edges in order of random rank, and flips each one that
meets none flipped before. It learns the matching that it improves by asking phase i − 1 (Nguyen
and Onak). Phase 0 has no edges, so phase 1 is the greedy matching.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from heapq import merge
from itertools import groupby, islice, pairwise
from typing import Any, NamedTuple

from sublinear_core.algorithms.matching import augmenting_paths_steps as told
from sublinear_core.algorithms.search.adjacency_list import READ_RANKED, read_list
from sublinear_core.algorithms.search.deep_recursion import Call, run_recursion
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder

Walk = tuple[int, ...]

WORK_PER_VERTEX = 5  # Ranking and keeping a path counts as so many calls for each of its vertices.


class Path(NamedTuple):
    """Paths compare by rank, and by their vertices should two ranks be equal."""

    rank: float
    vertices: Walk  # From the smaller end.

    @property
    def phase(self) -> int:
        return len(self.vertices) // 2

    def mate_of(self, v: int) -> int:
        """Once it is flipped, the first vertex has the second, the third the fourth, and so on."""
        return self.vertices[self.vertices.index(v) ^ 1]


def ranked(rng: Randomness, walk: Sequence[int]) -> Path:
    """The same from either end. A single edge has the rank that the greedy matching gives it."""
    vertices = tuple(walk if walk[0] < walk[-1] else reversed(walk))
    rank = rng.rank(vertices[0], vertices[1])
    for place, v in enumerate(vertices[2:]):
        rank = rng.coin(int(rank * 2**53), v, place)
    return Path(rank, vertices)


class PhasedMatching:
    """Answers questions about the matching after each phase. Lists and answers are kept."""

    def __init__(self, graph: Oracle, rng: Randomness, trace: Recorder) -> None:
        self._graph, self._rng, self._trace = graph, rng, trace
        self._lists: dict[int, Sequence[int]] = {}
        self._mates: dict[tuple[int, int], int | None] = {}
        self._paths: dict[tuple[int, int], list[Path]] = {}
        self._flips: dict[Path, bool] = {}

    def mate(self, v: int, phase: int) -> int | None:
        """The vertex that v is matched to after this phase, or None if it is free."""
        return run_recursion(self._mate(v, phase))

    def _mate(self, v: int, phase: int, quiet: bool = False) -> Call[int | None]:
        self._graph.count_call()
        if phase == 0:
            return None
        trace = self._trace
        if (v, phase) in self._mates:
            mate = self._mates[v, phase]
            if trace.on and not quiet:
                step = told.RECALLED_FREE if mate is None else told.RECALLED_MATE
                trace.step(step, v=v, w=mate, phase=phase)
            return mate
        if trace.on:
            trace.step(told.MATE_ASKED, v=v, phase=phase)
        mate = yield self._mate(v, phase - 1, quiet=True)
        step = told.STAYS_FREE if mate is None else told.KEEPS_MATE
        for path in (yield from self._through(v, phase)):
            if (yield self._flipped(path)):
                mate, step = path.mate_of(v), told.NEW_MATE
                break
        if trace.on:
            trace.step(step, v=v, w=mate, phase=phase)
        self._mates[v, phase] = mate
        return mate

    def _flipped(self, path: Path) -> Call[bool]:
        self._graph.count_call()
        trace, steps = self._trace, told.OF_EDGE if path.phase == 1 else told.OF_PATH
        if path in self._flips:
            answer = self._flips[path]
            if trace.on:
                step = steps.recalled_yes if answer else steps.recalled_no
                trace.step(step, **_shown(path), answer=answer)
            return answer
        if trace.on:
            trace.step(steps.asked, **_shown(path))
        answer = True
        for rival in (yield from self._lower_rivals(path)):
            if (yield self._flipped(rival)):
                answer = False
                break
        if trace.on:
            trace.step(steps.yes if answer else steps.no, **_shown(path), answer=answer)
        self._flips[path] = answer
        return answer

    def _lower_rivals(self, path: Path) -> Call[Iterator[Path]]:
        """The paths of lower rank that share a vertex with this one, lowest first, once each."""
        lower = []
        for v in path.vertices:
            paths = yield from self._through(v, path.phase)
            lower.append(islice(paths, bisect_left(paths, path)))
        return (rival for rival, _ in groupby(merge(*lower)))

    def _through(self, v: int, phase: int) -> Call[list[Path]]:
        """This phase's augmenting paths that hold v, lowest rank first."""
        if (v, phase) not in self._paths:
            if self._trace.on and phase > 1:
                self._trace.step(told.SOUGHT, v=v, phase=phase, length=2 * phase - 1)
            mate = yield self._mate(v, phase - 1, quiet=True)
            if mate is None:
                walks = yield from self._extended((v,), phase - 1, phase)
            else:
                walks = yield from self._both_ways(v, mate, phase)
            paths = self._paths[v, phase] = sorted(ranked(self._rng, walk) for walk in walks)
            if self._trace.on and phase > 1:
                self._trace.step(told.LISTED, v=v, phase=phase, count=len(paths))
        return self._paths[v, phase]

    def _both_ways(self, v: int, mate: int, phase: int) -> Call[list[Walk]]:
        """Besides v's own, a path has phase − 2 matched edges, shared between its two sides."""
        walks = []
        for beyond in range(phase - 1):
            for half in (yield from self._extended((mate, v), beyond, phase)):
                walks += yield from self._extended(half[::-1], phase - 2 - beyond, phase)
        return walks

    def _extended(self, walk: Walk, matched: int, phase: int) -> Call[list[Walk]]:
        """Each way to go on, by unmatched edges and so many matched ones, to a free vertex."""
        walks = []
        for w in self._neighbors(walk[-1]):
            self._graph.count_call()
            if w in walk:
                continue
            if self._trace.on and phase > 1:
                step = told.NEEDS_MATE if matched else told.NEEDS_FREE
                self._trace.step(step, v=walk[-1], w=w, **_followed((*walk, w), phase))
            mate = (yield self._mate(w, phase - 1)) if phase > 1 else None
            if matched and mate is not None:
                walks += yield from self._extended((*walk, w, mate), matched - 1, phase)
            elif not matched and mate is None:
                self._graph.count_call(WORK_PER_VERTEX * (len(walk) + 1))
                walks.append((*walk, w))
        return walks

    def _neighbors(self, v: int) -> Sequence[int]:
        if v not in self._lists:
            rank = self._rng.rank
            self._lists[v] = read_list(self._graph, v, self._trace, read=READ_RANKED, rank=rank)
        return self._lists[v]


def _shown(path: Path) -> dict[str, Any]:
    rank, vertices = path
    ends = {"v": vertices[0], "w": vertices[-1]}
    edges = list(pairwise(vertices))
    return {**ends, "path": vertices, "edges": edges, "rank": rank, "phase": path.phase}


def _followed(walk: Walk, phase: int) -> dict[str, Any]:
    return {"walk": walk, "edges": list(pairwise(walk)), "phase": phase, "before": phase - 1}
