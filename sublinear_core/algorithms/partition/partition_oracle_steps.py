"""What the partition oracle says as it goes."""

from sublinear_core.algorithms.search.adjacency_list import READ
from sublinear_core.query_model.steps import Line, Step

OPENED = Step("visited", "To see what lies near, ask the degree of {v:name}: it is {degree}.")
NEAR_ALL = Step(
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
TOO_LATE = Step(
    "returned",
    "Nothing: {v:name} came earlier and took {w:name} into its own piece.",
    label="turn too late",
)
BEGUN = Step("told", "No earlier turn took {v:name}, so it searches what is left around it.")
JOINED = Step("told", "The search goes from {v:name} to {w:name}, which no earlier turn took.")
GONE = Step("told", "The search cannot enter {w:name}: it is in the earlier piece of {v:name}.")
CARVED = Step(
    "returned",
    "{v:name} carves out a piece of {count} vertices, with {cut:edge|edges} leaving it.",
    label="piece carved",
)
ALONE = Step("returned", "{v:name} is a piece by itself, with {cut:edge|edges} leaving it.")

ENCLOSED = Step(
    "told", "Is the piece of {v:name} a scrap? It is if earlier turns took everything beside it."
)
NO_HOST = Step(
    "told",
    "The piece of {v:name} is no scrap, and has no host: {w:name} was left for a later turn.",
)
SCRAP = Step(
    "told",
    "The piece of {v:name} is a scrap. Its first edge out leads to {w:name}, so it joins the piece "
    "of {host:name}, its host.",
    label="scrap joined",
)
BESIDE = Step(
    "told",
    "An edge leaves the piece of {v:name} for {w:name}. Is {w:name} in a scrap that joins it?",
)
ELSEWHERE = Step(
    "told",
    "The piece of {v:name} cannot join it, since its first edge out leads elsewhere, to {w:name}.",
)

LINES = [
    Line("part(u): P = piece(u), or host(P) if any"),
    Line("  P and the pieces beside it that it hosts", BESIDE, ELSEWHERE),
    Line("host(P): if P touches only earlier pieces,", ENCLOSED, NO_HOST),
    Line("  the piece at its BFS's first edge out", SCRAP),
    Line("piece(w): list each x within {reach:step|steps}", OPENED, READ),
    Line("  carve(x), lowest rank first, until w is taken", NEAR_ALL, NEAR),
    Line("carve(x): stop if x is taken", TURN, TOO_LATE),
    Line("  BFS where not taken: ≤ {size}, depth ≤ {reach}", BEGUN, JOINED, GONE, CARVED, ALONE),
    Line("taken: in a piece earlier than x's"),
    Line("earlier: carved from a lower random rank"),
]
