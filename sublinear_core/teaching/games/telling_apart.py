"""Tell apart: in each round, name one of two graphs from the degrees of random vertices."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from sublinear_core.common.randomness import Randomness
from sublinear_core.graphs.protocol import KnownGraph, degree_counts
from sublinear_core.graphs.repeated import scale_up
from sublinear_core.graphs.specs import generate
from sublinear_core.query_model.oracle import Oracle

ROUNDS, TO_WIN = 10, 8
_ROUND_SEEDS = 10**7  # Above every game's number.


@dataclass(frozen=True, kw_only=True)
class Pair:
    """Two graphs whose degrees differ at only a few vertices. The plain one comes first."""

    names: tuple[str, str]
    build: Callable[[int], tuple[KnownGraph, KnownGraph]]
    n: int
    shapes: tuple[str, str]  # In words, where {k} is `telling`.
    budget: int  # For all the rounds.
    steps: tuple[int, ...]  # Queries that can be bought at once.
    moral: str

    @cached_property
    def graphs(self) -> tuple[KnownGraph, KnownGraph]:
        return self.build(self.n)

    @property
    def usual(self) -> int:
        """The degree of every vertex of the plain one."""
        return self.graphs[0].max_degree

    @cached_property
    def telling(self) -> int:
        """How many vertices of the other graph give it away."""
        return self.n - degree_counts(self.graphs[1])[self.usual]

    def missed(self, queries: int) -> float:
        """The chance that so many different vertices of the other graph give nothing away."""
        return math.prod(max(0, 1 - queries / (self.n - k)) for k in range(self.telling))

    def chance(self, queries: int) -> float:
        """Of a right guess by the best rule: say the plain graph unless a degree differs."""
        return 1 - self.missed(queries) / 2


class Round:
    def __init__(self, pair: Pair, seed: int) -> None:
        self.pair, self.secret = pair, Randomness(2 * seed).below(2)
        self._oracle, self._rng = Oracle(pair.graphs[self.secret]), Randomness(2 * seed + 1)
        self._asked: set[int] = set()
        self.answers: Counter[int] = Counter()
        self.guess: int | None = None

    @property
    def queries(self) -> int:
        return self._oracle.queries

    def ask(self, queries: int) -> None:
        """Each at a random vertex that has not been asked, while there is one."""
        wanted = min(self.queries + queries, self.pair.n)
        while self.queries < wanted:
            if (v := self._rng.vertex(self.pair.n)) not in self._asked:
                self._asked.add(v)
                self.answers[self._oracle.degree(v)] += 1

    @property
    def given_away(self) -> bool:
        return any(degree != self.pair.usual for degree in self.answers)

    @property
    def right(self) -> bool:
        return self.guess == self.secret

    @property
    def worth(self) -> float:
        """The chance that the guess was right, given the answers that it was made on."""
        plain = 0 if self.given_away else 1 / (1 + self.pair.missed(self.queries))
        return 1 - plain if self.guess else plain


class Match:
    """The rounds of one game, which share a budget."""

    def __init__(self, pair: Pair, game: int) -> None:
        self.pair, self.game = pair, game
        # With n in the seed, playing one pair does not give away the other's later coins.
        self.rounds = [Round(pair, game + k * pair.n * _ROUND_SEEDS) for k in range(ROUNDS)]

    @property
    def played(self) -> list[Round]:
        return [one for one in self.rounds if one.guess is not None]

    @property
    def current(self) -> Round | None:
        return next((one for one in self.rounds if one.guess is None), None)

    @property
    def left(self) -> int:
        return self.pair.budget - sum(one.queries for one in self.rounds)

    @property
    def score(self) -> int:
        return sum(one.right for one in self.rounds)

    @property
    def won(self) -> bool:
        return self.score >= TO_WIN

    def ask(self, queries: int) -> None:
        if self.current:
            self.current.ask(min(queries, self.left))

    def say(self, graph: int) -> None:
        if self.current:
            self.current.guess = graph


PAIRS = {
    "clique": Pair(
        names=("a plain cycle", "a cycle with a clique"),
        build=lambda n: (generate(f"cycle:n={n}"), generate(f"hidden-clique:n={n}")),
        n=10_000,
        shapes=("All the vertices form one ring.", "The same, with {k} of them all joined."),
        budget=900,
        steps=(10, 25, 50),
        moral="The clique doubles the average degree, yet only √(2n) vertices show it. So "
        "estimating the average degree takes Ω(√n) queries.",
    ),
    "star": Pair(
        names=("a perfect matching", "a star"),
        build=lambda n: (scale_up(generate("path:n=2"), n), generate(f"star:n={n}")),
        n=1_000,
        shapes=("The vertices are joined in pairs.", "One vertex is joined to all the others."),
        budget=7_000,
        steps=(50, 100, 250),
        moral="The star has nearly twice the average degree, yet only one vertex shows it. So "
        "beating a factor of 2 takes Ω(n) degree queries. One neighbour query would find the hub.",
    ),
}
