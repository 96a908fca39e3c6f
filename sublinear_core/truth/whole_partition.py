"""The whole partition, built turn by turn under a run's own ranks."""

from collections.abc import Iterator

from sublinear_core.algorithms.partition.partition_oracle import Part, turn_of
from sublinear_core.common.randomness import Randomness
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.query_model.oracle import Oracle


def every_part(
    graph: StoredGraph, seed: int, size: int, reach: int, meter: Oracle
) -> Iterator[Part]:
    """The `meter` counts the work, and stops it at its limit."""
    rng, taken = Randomness(seed), bytearray(graph.n)
    for turn in sorted(turn_of(rng, v) for v in range(graph.n)):
        if not taken[turn.v]:
            found = _search(graph, turn.v, taken, size, reach)
            meter.count_call(sum(map(graph.degree, found)) // 4)
            kept = _best_prefix(graph, found)
            for v in kept:
                taken[v] = 1
            yield Part(turn, {v: graph.neighbors(v) for v in kept})


def _search(graph: StoredGraph, root: int, taken: bytearray, size: int, reach: int) -> list[int]:
    found, rim = {root: None}, [root]
    for _ in range(reach):
        new = {w: None for v in rim for w in graph.neighbors(v) if not taken[w] and w not in found}
        rim = list(new)[: size - len(found)]
        found.update(dict.fromkeys(rim))
    return list(found)


def _best_prefix(graph: StoredGraph, found: list[int]) -> list[int]:
    leaving, options = 0, []
    for count, v in enumerate(found, 1):
        leaving += graph.degree(v) - 2 * len(set(found[:count]).intersection(graph.neighbors(v)))
        options.append((leaving / count, -count))
    return found[: -min(options)[1]]
