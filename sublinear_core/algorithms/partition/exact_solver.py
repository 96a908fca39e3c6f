"""Exact answers on one small part. A set of its vertices is a mask of bits."""

from collections.abc import Callable, Iterator, Mapping, Sequence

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
    bits = {v: 1 << k for k, v in enumerate(_branch_by_branch(lists))}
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


def _branch_by_branch(lists: Lists) -> list[int]:
    """A breadth-first forest in preorder, which keeps the border of what is settled short."""
    routes: dict[int, tuple[int, ...]] = {}
    for root in lists:
        if root in routes:
            continue
        routes[root], queue = (len(routes),), [root]
        for v in queue:
            for w in lists[v]:
                if w in lists and w not in routes:
                    routes[w] = (*routes[v], len(routes))
                    queue.append(w)
    return sorted(routes, key=routes.__getitem__)


def _members(mask: int) -> Iterator[int]:
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1
