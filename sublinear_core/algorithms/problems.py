"""The questions that the algorithms answer. Each has its truth in `sublinear_core.truth`."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    id: str
    label: str
    question: str


POLL = Problem("poll", "Take a poll", "What share of the vertices is marked?")
CONNECTIVITY = Problem(
    "connectivity", "Test connectivity", "Is this graph connected, or far from it?"
)
DIAMETER = Problem("diameter", "Test the diameter", "Is the diameter small, or far from it?")
COMPONENTS = Problem("components", "Count components", "How many components has this graph?")
SPANNING_TREE = Problem("mst", "Spanning tree weight", "What does the lightest tree weigh?")
DEGREE = Problem("degree", "Average degree", "What is the average degree?")
MOMENTS = Problem("moments", "Moments of the degrees", "What is the mean of degreeˢ?")
MATCHING = Problem("matching", "Size of a matching", "How large is a greedy matching M?")
COVER = Problem("cover", "Vertex cover", "How few vertices touch every edge?")
