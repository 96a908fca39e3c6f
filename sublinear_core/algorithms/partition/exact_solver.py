"""Exact answers on one small part. A set of its vertices is a mask of bits."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache


def best_set(
    problem: str, lists: Mapping[int, Sequence[int]], count_call: Callable[[int], None]
) -> list[int]:
    """A smallest cover, largest independent set or smallest dominating set of the part alone.

    It is quickest if the vertices come in breadth-first order.

    >>> path = {7: [8], 8: [7, 9], 9: [8, 50]}
    >>> [best_set(p, path, lambda _: None) for p in ("cover", "independent", "dominating")]
    [[8], [7, 9], [8]]
    """
    bits = {v: 1 << k for k, v in enumerate(lists)}
    around = [bits[v] + sum(bits.get(w, 0) for w in lists[v]) for v in lists]
    solve = _dominating if problem == "dominating" else _independent
    chosen = solve(around, count_call)
    return [v for v in lists if bool(chosen & bits[v]) != (problem == "cover")]


def _independent(around: Sequence[int], count_call: Callable[[int], None]) -> int:
    """Some largest set holds any given vertex or a neighbour of it, and holds any given leaf."""

    @cache
    def best(left: int) -> int:
        if not left:
            return 0
        count_call(1 + left.bit_count() // 8)
        v = min(_members(left), key=lambda v: (around[v] & left).bit_count())
        options = around[v] & left
        tried = _members(options) if options.bit_count() > 2 else [v]
        return max((1 << x | best(left & ~around[x]) for x in tried), key=int.bit_count)

    return best((1 << len(around)) - 1)


def _dominating(around: Sequence[int], count_call: Callable[[int], None]) -> int:
    """Something must dominate the last vertex left. An option that another outdoes is not tried."""

    @cache
    def best(left: int) -> int:
        if not left:
            return 0
        gains = {around[x] & left: x for x in _members(around[left.bit_length() - 1])}
        count_call(len(gains))
        tried = [g for g in gains if not any(g != other == g | other for other in gains)]
        return min((1 << gains[g] | best(left & ~g) for g in tried), key=int.bit_count)

    return best((1 << len(around)) - 1)


def _members(mask: int) -> Iterator[int]:
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1
