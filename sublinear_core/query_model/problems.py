"""The questions that the algorithms answer. Each has its truth in `sublinear_core.truth`."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Problem:
    id: str
    label: str
    question: str
    # What an error is measured against in experiments. The additive promises are shares of n.
    error_unit: Literal["the truth", "n", "one"] = "the truth"


POLL = Problem("poll", "Take a poll", "What share of the vertices is marked?", "one")
CONNECTIVITY = Problem(
    "connectivity", "Test connectivity", "Is this graph connected, or far from it?"
)
DIAMETER = Problem("diameter", "Test the diameter", "Is the diameter small, or far from it?")
COMPONENTS = Problem("components", "Count components", "How many components has this graph?", "n")
SPANNING_TREE = Problem("mst", "Spanning tree weight", "What does the lightest tree weigh?")
DEGREE = Problem("degree", "Average degree", "What is the average degree?")
MOMENTS = Problem("moments", "Moments of the degrees", "What is the mean of degreeˢ?")
MATCHING = Problem("matching", "Size of a matching", "How large is a greedy matching M?", "n")
COVER = Problem("cover", "Vertex cover", "How few vertices touch every edge?")
TRIANGLES = Problem("triangles", "Count triangles", "How many triangles are there?")
STARS = Problem("stars", "Count stars", "How many stars with p leaves are there?")
MAXIMUM_MATCHING = Problem("maximum", "Maximum matching", "How large is a maximum matching?", "n")
PLANAR = Problem("planar", "Solve it part by part", "How large is the best set?", "n")
