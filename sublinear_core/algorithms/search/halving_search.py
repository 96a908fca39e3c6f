"""What the searches by halving share: random vertices to draw edges from, and two verdicts."""

from bisect import bisect_right

from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.steps import Step

HALVED = Step(
    "noted",
    "The estimate {found} is below the guess {guess}, so halve the guess.",
    label="guess halved",
)
SUPPORTED = Step(
    "noted",
    "The estimate {found} reaches the guess {guess}, so the sample was enough.",
    label="guess reached",
)


class EdgeEnds:
    """The edge ends at some vertices, each vertex counted as often as it was added."""

    def __init__(self) -> None:
        self.vertices: list[int] = []
        self.count = 0
        self._starts = [0]  # The running sum of the degrees.

    def add(self, v: int, degree: int) -> None:
        self.vertices.append(v)
        self.count += degree
        self._starts.append(self.count)

    def pick(self, rng: Randomness) -> tuple[int, int, int]:
        """A uniformly random one: its vertex, that one's degree, and its position in the list."""
        end, starts = rng.below(self.count), self._starts
        k = bisect_right(starts, end) - 1
        return self.vertices[k], starts[k + 1] - starts[k], end - starts[k]
