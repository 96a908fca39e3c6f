"""Seeded randomness that is the same in every process."""

import random
from functools import cached_property
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

_MASK = 2**64 - 1
_GOLDEN = 0x9E3779B97F4A7C15

Keys = NDArray[np.uint64]


@overload
def keyed_uniform(seed: int, *keys: int) -> float: ...
@overload
def keyed_uniform(
    seed: int, first: int | Keys, second: Keys, /, *more: int | Keys
) -> NDArray[np.float64]: ...
def keyed_uniform(seed: int, *keys: Any) -> Any:
    """A number in [0, 1) that depends only on the seed and the keys.

    It needs no table, so an algorithm can ask for one edge's rank while the truth asks for all
    of them, as arrays, and both get the same numbers. The mixing step is SplitMix64's finaliser.
    """
    state: Any = 0
    for key in (seed, *keys):
        state = ((state ^ key) + _GOLDEN) & _MASK
        state = ((state ^ (state >> 30)) * 0xBF58476D1CE4E5B9) & _MASK
        state = ((state ^ (state >> 27)) * 0x94D049BB133111EB) & _MASK
        state = state ^ (state >> 31)
    return (state >> 11) / 2**53


class GraphRandom(random.Random):
    """What a graph's `random_edge` is handed: a `random.Random` that also has numpy's `integers`.

    >>> rng = GraphRandom(1)
    >>> rng.integers(1), rng.integers(5, 5, endpoint=True), rng.integers(3, 4, size=2).tolist()
    (0, 5, [3, 3])
    """

    def integers(
        self, low: int, high: int | None = None, size: Any = None, *, endpoint: bool = False
    ) -> Any:
        first, end = (0, low + endpoint) if high is None else (low, high + endpoint)
        if size is None:
            return self.randrange(first, end)
        return np.random.default_rng(self.getrandbits(64)).integers(first, end, size)


class Randomness:
    """An algorithm's random choices."""

    def __init__(self, seed: int) -> None:
        self._seed = seed
        self._stream = random.Random(seed)
        self.pinned: int | None = None  # Replaces every sampled vertex, to ask "what if".

    def vertex(self, n: int) -> int:
        drawn = self.below(n)  # Even if pinned, so that later choices stay the same.
        return drawn if self.pinned is None else self.pinned

    def unless_pinned(self, v: int) -> int:
        """A sample's vertex, where it was not drawn by `vertex`."""
        return v if self.pinned is None else self.pinned

    @cached_property
    def for_graph(self) -> GraphRandom:
        """A stream apart, so that how a graph picks an edge cannot change the other choices."""
        return GraphRandom(f"edges {self._seed}")

    def below(self, bound: int) -> int:
        """The same numbers as `random.randrange` gives, in half the time."""
        assert bound > 0
        bits = bound.bit_length()
        while (drawn := self._stream.getrandbits(bits)) >= bound:
            pass
        return drawn

    def uniform(self) -> float:
        """A number in (0, 1]."""
        return 1 - self._stream.random()

    def rank(self, *vertices: int) -> float:
        """The rank of the edge or the triangle on these vertices, which are given in order."""
        return keyed_uniform(self._seed, *vertices)

    def coin(self, a: int, b: int, round_: int) -> float:
        """That edge's own random number in a round, the same for whoever asks."""
        return keyed_uniform(self._seed, a, b, round_)
