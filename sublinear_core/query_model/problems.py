"""The questions that the algorithms answer. Each has its truth in `sublinear_core.truth`."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from sublinear_core.common.wording import number, percent


class ExactCost(NamedTuple):
    """The queries of the plain exact method, with which every saving is compared."""

    queries: int
    name: str
    text: str  # Its name with its figure.

    def compared(self, queries: float) -> str:
        """
        >>> DEGREE.exact_cost(100, 150).compared(200), COVER.exact_cost(100, 150).compared(200)
        ('2 times the cost of asking all 100 degrees', '50% of a full read of 400')
        """
        share = queries / self.queries
        if share > 1:
            return f"{number(share)} times the cost of {self.text}"
        return f"{percent(share)} of {self.text}"


@dataclass(frozen=True)
class Problem:
    id: str
    label: str
    question: str
    # What an error is measured against in experiments. The additive promises are shares of n.
    error_unit: Literal["the truth", "n", "one"] = "the truth"
    by_degrees: bool = False  # The degrees decide it, so the exact method reads no list.
    by_pairs: bool = False  # It is posed in the dense model, where the graph has no lists.
    blind_guesses: tuple[str, ...] = ("0",)  # Answers that need no query, such as 0 or n/2.
    telling_graph: str = "another graph"  # Where no such guess is close.
    # For a problem about a point set, what the exact method reads all of.
    on_points: Literal["distances", "points"] | None = None

    def exact_cost(self, n: int, m: int) -> ExactCost:
        if self.by_pairs:
            pairs = max(1, n * (n - 1) // 2)
            return ExactCost(pairs, "asking every pair", f"asking all {number(pairs)} pairs")
        if self.on_points:
            count = max(1, n * (n - 1) // 2) if self.on_points == "distances" else n
            return ExactCost(count, "a full read", f"reading all {number(count)} {self.on_points}")
        if self.by_degrees:
            return ExactCost(n, "asking every degree", f"asking all {number(n)} degrees")
        return ExactCost(n + 2 * m, "a full read", f"a full read of {number(n + 2 * m)}")


_PARTLY_MATCHED = "a graph in which about half of the vertices are matched"

POLL = Problem(
    "poll",
    "Take a poll",
    "What share of the vertices is marked?",
    "one",
    by_degrees=True,
    blind_guesses=("0", "1"),
    telling_graph="a threshold that marks about half of the vertices",
)
CONNECTIVITY = Problem(
    "connectivity", "Test connectivity", "Is this graph connected, or far from it?"
)
DIAMETER = Problem("diameter", "Test the diameter", "Is the diameter small, or far from it?")
COMPONENTS = Problem(
    "components",
    "Count components",
    "How many components has this graph?",
    "n",
    blind_guesses=("0", "n"),
    telling_graph="a graph with a component for every few vertices, as removing edges gives",
)
SPANNING_TREE = Problem(
    "mst",
    "Spanning tree weight",
    "What does the lightest tree weigh?",
    blind_guesses=("0", "n"),
    telling_graph="a graph whose tree needs many heavy edges",
)
METRIC_TREE = Problem(
    "metric-tree",
    "Tree weight, by distances",
    "What does the lightest tree weigh, by distances?",
    blind_guesses=("0", "n"),
    telling_graph="points that are not about 1 apart",
    on_points="distances",
)
PLANE_TREE = Problem(
    "plane-tree",
    "Tree weight in the plane",
    "What does the lightest tree weigh, in the plane?",
    blind_guesses=("0", "n"),
    telling_graph="points that are not about 1 apart",
    on_points="points",
)
DEGREE = Problem("degree", "Average degree", "What is the average degree?", by_degrees=True)
MOMENTS = Problem(
    "moments", "Moments of the degrees", "What is the mean of degreeˢ?", by_degrees=True
)
MATCHING = Problem(
    "matching",
    "Size of a matching",
    "How large is a greedy matching M?",
    "n",
    blind_guesses=("0", "n/2"),
    telling_graph=_PARTLY_MATCHED,
)
COVER = Problem(
    "cover",
    "Vertex cover",
    "How few vertices touch every edge?",
    blind_guesses=("0", "n/2", "n"),
    telling_graph="a graph with a small cover, such as copies of a star",
)
TRIANGLES = Problem("triangles", "Count triangles", "How many triangles are there?")
STARS = Problem("stars", "Count stars", "How many stars with p leaves are there?", by_degrees=True)
CLIQUES = Problem("cliques", "Count cliques", "How many sets of k vertices are all joined?")
MAXIMUM_MATCHING = Problem(
    "maximum",
    "Maximum matching",
    "How large is a maximum matching?",
    "n",
    blind_guesses=("0", "n/2"),
    telling_graph=_PARTLY_MATCHED,
)
PLANAR = Problem(
    "planar",
    "Solve it part by part",
    "How large is the best set?",
    "n",
    blind_guesses=("0", "n/2", "n"),
    telling_graph="a sparser graph, or another set",
)
TO_BIPARTITE = Problem(
    "to-bipartite",
    "Distance to bipartite",
    "How many edges must go to make it bipartite?",
    by_pairs=True,
    blind_guesses=("0", "n²/8", "n²/4"),
    telling_graph="a dense graph, such as a blow-up",
)
TO_REPAIR = Problem(
    "to-repair",
    "Distance to a repair",
    "How many edges must change to repair it?",
    "n",
    blind_guesses=("0", "n/2", "n"),
    telling_graph="a graph of many small pieces, such as islands",
)
TO_TRIANGLE_FREE = Problem(
    "to-triangle-free",
    "Distance to no triangles",
    "How many triangles does a greedy packing hold?",
    "n",
    blind_guesses=("0", "n"),
    telling_graph="a graph with many triangles and no hubs, such as the triangular lattice",
)
