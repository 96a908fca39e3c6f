"""What the partition oracle says as it goes."""

from sublinear_core.algorithms.search.adjacency_list import READ
from sublinear_core.query_model.steps import Line, Step

OPENED = Step("visited", "To see what lies near, ask the degree of {v:name}: it is {degree}.")
NEAR_SAMPLE = Step(
    "told",
    "Only a vertex within {reach:step|steps} can take {w:name}. That makes {count:turn|turns}, its "
    "own included, to play in order of rank until one does.",
)
NEAR = Step(
    "told",
    "Is {w:name} still left? Within {reach:step|steps} of it, {count:vertex has|vertices have} an "
    "earlier turn, and may have taken it.",
)
TURN = Step("called", "What does {v:name}, of rank {rank:rank}, carve out in its turn?")
TOO_LATE = Step("returned", "Nothing: {v:name} came earlier and took {w:name} into its own part.")
BEGUN = Step("told", "No earlier turn took {v:name}, so it searches what is left around it.")
JOINED = Step("told", "The search goes from {v:name} to {w:name}, which no earlier turn took.")
GONE = Step("told", "The search cannot enter {w:name}: it is in the earlier part of {v:name}.")
WEIGHED = Step(
    "told",
    "The search found {count} vertices. Keeping the first {kept} cuts the fewest edges for each "
    "vertex kept.",
)
CARVED = Step(
    "returned", "{v:name} carves out a part of {count} vertices, with {cut:edge|edges} leaving it."
)
ALONE = Step("returned", "{v:name} is a part by itself, with {cut:edge|edges} leaving it.")

LINES = [
    Line("part(w): list each x within {reach:step|steps}", OPENED, READ),
    Line("  carve(x) by rank, until one takes w", NEAR_SAMPLE, NEAR),
    Line("carve(x): stop if a lower rank took x", TURN, TOO_LATE),
    Line("  search what is left, up to k = {size}", BEGUN, JOINED, GONE),
    Line("  keep the prefix with least cut per vertex", WEIGHED, CARVED, ALONE),
]
