"""The probability tools, each as an exact distribution beside the bound that the tool gives."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple


class Instance(NamedTuple):
    chances: Sequence[float]  # Of each count, from 0.
    rare: Callable[[int], bool]  # The counts that the bound is about.
    bound: float | None
    story: str

    @property
    def chance(self) -> float:
        return sum(p for count, p in enumerate(self.chances) if self.rare(count))

    @property
    def mean(self) -> float:
        return sum(count * p for count, p in enumerate(self.chances))


class Tool(NamedTuple):
    slider: str
    values: Sequence[int]
    counted: str
    at: Callable[[int], Instance]


def _binomial(tries: int, p: float) -> list[float]:
    return [math.comb(tries, k) * p**k * (1 - p) ** (tries - k) for k in range(tries + 1)]


def _linearity(tied: int) -> Instance:
    """So many of ten fair coins all show the same side, and the rest are tossed apart."""
    chances = [0.0] * 11
    for heads, p in enumerate(_binomial(10 - tied, 0.5)):
        chances[heads] += p / 2
        chances[heads + tied] += p / 2
    story = f"Of ten fair coins, {tied} always land the same way up."
    return Instance(chances, lambda _: False, None, story)


def _markov(a: int) -> Instance:
    story = f"Twelve dice show 2 sixes on average. They show {a} or more"
    return Instance(_binomial(12, 1 / 6), lambda sixes: sixes >= a, 2 / a, story)


def _coins(bound: Callable[[int], float], s: int) -> Instance:
    story = f"The share of heads in {s} fair tosses is off by 0.1 or more"
    return Instance(_binomial(s, 0.5), lambda heads: abs(10 * heads - 5 * s) >= s, bound(s), story)


def _union(k: int) -> Instance:
    story = f"Each of {k} independent steps fails with chance 0.02. Some step fails"
    return Instance(_binomial(k, 0.02), lambda failed: failed > 0, 0.02 * k, story)


def _median(k: int) -> Instance:
    story = f"Each of {k} runs misses with chance 1/3. Half or more of them miss"
    return Instance(_binomial(k, 1 / 3), lambda missed: 2 * missed >= k, math.exp(-k / 18), story)


_TOSSES = (50, 200, 300, 400, 600)
TOOLS = {
    "linearity": Tool("Coins that are tied together", (1, 4, 6, 8, 10), "heads", _linearity),
    "markov": Tool("Threshold, a", (3, 4, 5, 6, 8), "sixes", _markov),
    "chebyshev": Tool("Tosses, s", _TOSSES, "heads", lambda s: _coins(lambda s: 25 / s, s)),
    "hoeffding": Tool(
        "Tosses, s", _TOSSES, "heads", lambda s: _coins(lambda s: 2 * math.exp(-s / 50), s)
    ),
    "union": Tool("Steps, k", (2, 5, 10, 16, 30), "steps that fail", _union),
    "median": Tool("Runs, k", (3, 9, 21, 51, 101), "runs that miss", _median),
}
