"""What the greedy matching's oracle says as it goes."""

from dataclasses import replace

from sublinear_core.algorithms.search.adjacency_list import OPENED, READ_RANKED
from sublinear_core.algorithms.search.hubs import HUB_STEPS
from sublinear_core.query_model.steps import Line, Step

NAMED = 5  # A step names this many of the edges that a call has to ask about.

OWN_EDGES = Step("listed", "{u:name} is matched if an edge at it is in M. It has {count} to try.")
# The sampled vertex's own list is read outside inM, so these light the caller's line.
OWN_OPENED, OWN_READ = replace(OPENED), replace(READ_RANKED)
OWN_STEPS = (OWN_OPENED, OWN_READ, OWN_EDGES)
CALLED = Step(
    "called",
    "Is the edge {a:name}–{b:name}, of rank {rank:rank}, in M? That depends on the adjacent edges "
    "of lower rank.",
)
LOWER = Step(
    "listed",
    "{a:name}–{b:name} touches {count:edge|edges} of rank below its {rank:rank}, which the greedy "
    "order reaches first.",
)
KEPT = Step(
    "returned",
    "No adjacent edge of lower rank is in M, so {a:name}–{b:name} is in M.",
    label="edge in M",
    finds="edge",
)
BLOCKED = Step(
    "returned",
    "An adjacent edge of lower rank is in M, so {a:name}–{b:name} is not.",
    label="edge blocked",
)
RECALLED_IN = Step(
    "remembered", "{a:name}–{b:name} was settled earlier: it is in M.", label="remembered"
)
RECALLED_OUT = Step(
    "remembered", "{a:name}–{b:name} was settled earlier: it is not in M.", label="remembered"
)


_RANKED = {"random": "each edge has one random rank", "weights": "an edge's rank is its weight"}


def greedy_lines(order: str, memo: bool, ranks: str) -> list[Line]:
    """The pseudocode of inM(e)."""
    recall = Line("  if e was settled earlier: return that", RECALLED_IN, RECALLED_OUT)
    if order == "all":
        decide = [
            Line("  ask inM(f) of every lower-ranked f", LOWER),
            Line("  return true if none was in M", BLOCKED, KEPT),
        ]
    else:
        way = "lowest first" if order == "sorted" else "as listed"
        decide = [
            Line(f"  for each lower-ranked f, {way}:", LOWER),
            Line("    if inM(f): return false", BLOCKED),
            Line("  return true", KEPT),
        ]
    return [
        Line(f"inM(e):  {_RANKED[ranks]}", CALLED),
        *([recall] if memo else []),
        Line("  read the edges f next to e", READ_RANKED, OPENED, *HUB_STEPS),
        *decide,
    ]
