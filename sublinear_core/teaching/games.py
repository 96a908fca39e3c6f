"""The challenges. Each is judged by queries and runs that are really made."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from typing import NamedTuple

from sublinear_core.common.parameters import Whole
from sublinear_core.common.randomness import Randomness
from sublinear_core.graphs.protocol import KnownGraph, component_count, degree_counts
from sublinear_core.graphs.repeated import scale_up
from sublinear_core.graphs.source import Source
from sublinear_core.graphs.specs import generate
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.runs.runner import Result, run

GAME = Whole(
    id="game", label="Game", help="Each has a secret of its own.", default=1, low=1, high=10**6
)


class CountingGame:
    """Be the algorithm: count the components of a hidden graph, on a budget of queries."""

    N, BUDGET, TOLERANCE = 200, 60, 20
    CAP = 6

    def __init__(self, game: int) -> None:
        self.game, self._rng = game, Randomness(game)
        largest = (2, 3, 4, 7, 14, 40)[self._rng.below(6)]
        self.graph = Source(f"islands:n={self.N},largest={largest},seed={game}").load()
        self._oracle = Oracle(self.graph, self.BUDGET)
        self.roots: list[int] = []
        self.degrees: dict[int, int | None] = {}  # Every vertex seen. None until it is asked.
        self.entries: dict[tuple[int, int], int] = {}

    @property
    def left(self) -> int:
        return self.BUDGET - self._oracle.queries

    def sample(self) -> None:
        """Picking a vertex is free, but its degree is asked at once."""
        if self.left:
            self.roots.append(u := self._rng.vertex(self.N))
            self.degrees.setdefault(u, None)
            self.ask(u, None)

    def open_queries(self) -> list[tuple[int, int | None]]:
        """(vertex, None) for a degree and (vertex, position) for an entry, the latest first."""
        known = {frozenset((v, w)) for (v, _), w in self.entries.items()}
        return [
            (v, i)
            for v, degree in reversed(self.degrees.items())
            for i in ([None] if degree is None else range(degree))
            # An edge that was read from its other end is not charged for twice.
            if i is None or frozenset((v, self.graph.neighbor(v, i))) not in known
        ]

    def ask(self, v: int, i: int | None) -> None:
        if not self.left or (v, i) not in self.open_queries():
            return
        if i is None:
            self.degrees[v] = self._oracle.degree(v)
        else:
            w = self.entries[v, i] = self._oracle.neighbor(v, i)
            self.degrees.setdefault(w, None)

    @property
    def truth(self) -> int:
        return component_count(self.graph)

    def wins(self, guess: float) -> bool:
        return abs(guess - self.truth) <= self.TOLERANCE

    def rival(self) -> Result:
        """The truncated search, with as many samples as the same budget pays for."""
        runs = (
            run("components", self.graph, cap=self.CAP, samples=s, seed=self.game) for s in count(1)
        )
        best = next(runs)
        while (longer := next(runs)).queries <= self.BUDGET:
            best = longer
        return best


class Target(NamedTuple):
    """Fool it: a weak method, and the full one that is not fooled."""

    label: str
    weak: str
    weakness: dict[str, object]
    strong: str
    eps: float
    task: str
    hint: str


TARGETS = {
    "degree": Target(
        "Naive degree sampling",
        "degree-naive",
        {"samples": 20},
        "degree-ordered",
        0.3,
        "It takes the mean degree of 20 random vertices, and aims to be within 30%.",
        "Hide a large share of the edge ends in very few vertices.",
    ),
    "cap": Target(
        "Components with a cap of 3",
        "components",
        {"cap": 3},
        "components",
        0.2,
        "It cuts every search off at 3 vertices, and aims to be within 0.2·n.",
        "What does a vertex of a large component score, and what should it score?",
    ),
}


@dataclass(frozen=True)
class Pair:
    """Tell them apart: two graphs whose degrees differ at only a few vertices."""

    names: tuple[str, str]  # The plain one first.
    graphs: tuple[KnownGraph, KnownGraph]
    usual: int  # The degree of every vertex of the plain one.
    steps: tuple[int, ...]  # Queries that can be bought at once.
    moral: str

    @property
    def telling(self) -> int:
        """How many vertices of the other graph give it away."""
        return self.graphs[1].n - degree_counts(self.graphs[1])[self.usual]

    def chance(self, queries: int) -> float:
        """Of a right guess by the best rule: say the plain graph unless a degree differs."""
        return 1 - (1 - self.telling / self.graphs[1].n) ** queries / 2

    def secret(self, game: int) -> int:
        return Randomness(2 * game).below(2)

    def degrees(self, game: int, queries: int) -> Iterator[int]:
        """The answers to a game's first queries, each at a random vertex."""
        oracle, rng = Oracle(self.graphs[self.secret(game)]), Randomness(2 * game + 1)
        return (oracle.degree(rng.vertex(oracle.n)) for _ in range(queries))


@lru_cache(maxsize=2)
def pair(name: str) -> Pair:
    if name == "clique":
        return Pair(
            ("A plain cycle", "A cycle with a hidden clique"),
            (generate("cycle:n=10000"), generate("hidden-clique:n=10000")),
            2,
            (1, 10, 50),
            "The clique doubles the average degree, yet only √(2n) vertices show it. So no method "
            "can estimate the average degree well with far fewer than √n queries.",
        )
    return Pair(
        ("A perfect matching", "A star"),
        (scale_up(generate("path:n=2"), 1000), generate("star:n=1000")),
        1,
        (1, 100, 500),
        "The star has nearly twice the average degree, yet only one vertex shows it. So degree "
        "queries alone need about n to beat a factor of 2. One neighbour query would find the hub.",
    )


@lru_cache(maxsize=2)
def played(name: str, games: int = 300) -> dict[int, float]:
    """The share of games that the best rule really wins, for several numbers of queries."""
    both = pair(name)
    budgets = [both.steps[-1] * k // 2 for k in range(9)]
    wins = dict.fromkeys(budgets, 0)
    for game in range(1, games + 1):
        answers = both.degrees(game, budgets[-1])
        seen = next((k for k, degree in enumerate(answers, 1) if degree != both.usual), None)
        for budget in budgets:
            wins[budget] += (seen is not None and seen <= budget) == both.secret(game)
    return {budget: won / games for budget, won in wins.items()}
