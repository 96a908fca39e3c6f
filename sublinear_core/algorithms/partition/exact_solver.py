"""Exact answers on one small part. A set of its vertices is a mask of bits."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from heapq import heappop, heappush

Lists = Mapping[int, Sequence[int]]
Move = tuple[int, int]  # The vertices that it settles, and the one, if any, that it chooses.


def best_set(problem: str, lists: Lists, count_call: Callable[[int], None]) -> list[int]:
    """A smallest cover, largest independent set or smallest dominating set of the part alone.

    It settles the last vertex left in every way that may be best. Of the ways that leave the same
    vertices, only the best goes on.

    >>> path = {7: [8], 8: [7, 9], 9: [8, 50]}
    >>> [best_set(p, path, lambda _: None) for p in ("cover", "independent", "dominating")]
    [[8], [7, 9], [8]]
    """
    bits = {v: 1 << k for k, v in enumerate(reversed(_branch_by_branch(lists, count_call)))}
    around = [bits[v] + sum(bits.get(w, 0) for w in lists[v]) for v in bits]
    moves, better = (_dominate, min) if problem == "dominating" else (_take_or_skip, max)
    # By the last vertex left, each set of vertices left, with the best choice that leaves it.
    ways: list[dict[int, int]] = [*({} for _ in bits), {(1 << len(bits)) - 1: 0}]
    while len(ways) > 1:
        for left, chosen in ways.pop().items():
            count_call(1 + around[len(ways) - 1].bit_count() // 2)
            for settled, choice in moves(around, left):
                rest, new = left & ~settled, chosen | choice
                rivals = ways[rest.bit_length()]
                rivals[rest] = better(rivals.get(rest, new), new, key=int.bit_count)
    return [v for v in lists if bool(ways[0][0] & bits[v]) != (problem == "cover")]


def _take_or_skip(around: Sequence[int], left: int) -> list[Move]:
    """Some largest independent set holds any given leaf, so a leaf is not skipped."""
    v = left.bit_length() - 1
    take, skip = (around[v], 1 << v), (1 << v, 0)
    return [take, skip] if (around[v] & left).bit_count() > 2 else [take]


def _dominate(around: Sequence[int], left: int) -> list[Move]:
    """Something must dominate the last vertex left. An option that another outdoes is not tried."""
    gains = {around[x] & left: 1 << x for x in _members(around[left.bit_length() - 1])}
    return [(g, x) for g, x in gains.items() if not any(g != other == g | other for other in gains)]


def _branch_by_branch(lists: Lists, count_call: Callable[[int], None]) -> list[int]:
    """An order that keeps the border of what is settled short.

    It is a postorder of the tree that minimum-degree elimination gives, larger branches first.
    """
    near = {v: {w for w in lists[v] if w in lists} for v in lists}
    queue = sorted((len(near[v]), v) for v in near)
    branches: dict[int, list[int]] = {}  # By its top vertex, each that has no parent yet.
    below: dict[int, list[int]] = {v: [] for v in near}
    while near:
        degree, v = heappop(queue)
        if v not in near or degree != len(near[v]):
            continue
        children = [branches.pop(top) for top in below[v] if top in branches]
        branch, *others = sorted(children, key=len, reverse=True) or [[]]
        branch += [*(x for other in others for x in other), v]
        branches[v], beside = branch, near.pop(v)
        count_call(degree**2 // 16)
        for w in beside:
            near[w] |= beside
            near[w] -= {v, w}
            below[w].append(v)
            heappush(queue, (len(near[w]), w))
    return [v for branch in branches.values() for v in branch]


def _members(mask: int) -> Iterator[int]:
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1
