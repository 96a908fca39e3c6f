"""The whole partition, built turn by turn under a run's own ranks."""

from collections.abc import Collection, Container

from sublinear_core.algorithms.partition.partition_oracle import Part, Turn, turn_of
from sublinear_core.common.randomness import Randomness
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.query_model.oracle import Oracle


def every_part(graph: StoredGraph, seed: int, size: int, reach: int, meter: Oracle) -> list[Part]:
    """The `meter` counts the work, and stops it at its limit."""
    rng = Randomness(seed)
    parts: dict[Turn, list[int]] = {}
    taken: dict[int, Turn] = {}  # For each vertex, the turn that began its part.
    for turn in sorted(turn_of(rng, v) for v in range(graph.n)):
        if turn.v not in taken:
            piece = _search(graph, turn.v, taken, size, reach)
            meter.count_call(sum(map(graph.degree, piece)) // 4)
            beside = [w for v in piece for w in graph.neighbors(v) if w not in piece]
            is_scrap = beside and all(w in taken for w in beside)
            owner = taken[beside[0]] if is_scrap else turn
            parts.setdefault(owner, []).extend(piece)
            taken.update(dict.fromkeys(piece, owner))
    return [Part(turn, {v: graph.neighbors(v) for v in part}) for turn, part in parts.items()]


def _search(
    graph: StoredGraph, root: int, taken: Container[int], size: int, reach: int
) -> Collection[int]:
    found, rim = {root: None}, [root]
    for _ in range(reach):
        new = {w: None for v in rim for w in graph.neighbors(v) if w not in taken}
        rim = [w for w in new if w not in found][: size - len(found)]
        found.update(dict.fromkeys(rim))
    return found
