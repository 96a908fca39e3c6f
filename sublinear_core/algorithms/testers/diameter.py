"""Diameter at most D, or εn edges away from diameter 4D + 2? One-sided, in O(1/ε³) queries.

On a long cycle, only 6 others are within distance 3:

>>> import sublinear_core as sl
>>> graph = sl.generate("cycle:n=1e12")
>>> result = sl.run("diameter", graph, eps=0.1, diameter=3)
>>> result.estimate, result.queries
(False, 15)

Parnas and Ron's tester. If fewer than εn/2 vertices are bad, joining each of them, and one vertex
of each of at most εn/2 disjoint balls, to a common centre brings the diameter down to 4D + 2.
"""

from sublinear_core.algorithms.search.bfs import SAMPLED, bfs_lines, bounded_bfs
from sublinear_core.algorithms.search.bfs_questions import Rule, search_questions
from sublinear_core.algorithms.testers.verdict_questions import verdict_questions
from sublinear_core.common.parameters import Whole
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Plan
from sublinear_core.query_model.formulas import round_up, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import Moment, named
from sublinear_core.query_model.steps import Line, Recorder, Step


def looks_small(
    graph: Oracle, rng: Randomness, trace: Recorder, *, samples: int, diameter: int, needed: int
) -> bool:
    for _ in range(samples):
        u = rng.vertex(graph.n)
        trace.step(SAMPLED, u=u)
        others = bounded_bfs(graph, u, needed + 1, trace, radius=diameter) - 1
        if others < needed:
            trace.step(BAD, others=others, witness=True)
            trace.step(REJECTED, witness=True, estimate=False)
            return False
        trace.step(GOOD)
    trace.step(ACCEPTED, estimate=True)
    return True


GOOD = Step(
    "scored", "This vertex is good: it has {needed:other|others} within distance {diameter}."
)
BAD = Step(
    "scored",
    "This vertex is bad: within distance {diameter} it has {others:other|others}, not {needed}.",
    label="witness",
)
REJECTED = Step(
    "finished",
    "Reject. Some vertex is out of this one's reach, so the diameter is above {diameter}.",
)
ACCEPTED = Step(
    "finished",
    "Accept: no bad vertex turned up in {sample:sample|samples}. That by itself does not prove "
    "that the diameter is at most {diameter}.",
)


def _rule(moment: Moment) -> Rule:
    needed, radius = moment.constants["needed"], moment.constants["diameter"]
    words = f"Go at most D = {radius:,} away, and cut off when {needed:,} others are found."
    return Rule(words, needed + 1, radius)


def _evidence(moment: Moment) -> tuple[str, str]:
    u, needed = named(moment.root), moment.constants["needed"]
    others = moment.result.get("others", needed)
    seen = f"Within distance D of {u}, the search found {others:,} of the {needed:,} it looks for."
    if moment.outcome is GOOD:
        return seen, f"{u} has enough others near it, so it is no witness."
    return seen, f"Some vertex is further than D from {u}."


def plan(graph: Oracle, *, eps: float, samples: int | None, diameter: int) -> Plan:
    custom = samples is not None
    samples = samples or round_up(4 / eps)
    needed = min(round_up(2 / eps), graph.n - 1)
    return Plan(
        arguments={"samples": samples, "diameter": diameter, "needed": needed},
        samples=samples,
        least_queries=[samples * needed],
        basis="custom" if custom else "proved",
        opening="If the diameter is at most {diameter}, every vertex has all the others within "
        "that distance. Check {samples:random vertex|random vertices} for having at least "
        "{needed}.",
        pseudocode=[
            Line("repeat s = {samples} times:"),
            Line("  pick a random u; queue ← [u]; found ← 1", SAMPLED),
            *bfs_lines("{needed} others are found", "the queue's next v is nearer than {diameter}"),
            Line("  if fewer were found: reject", GOOD, BAD, REJECTED),
            Line("accept", ACCEPTED),
        ],
        closeup={"panel": "rings", "radius": diameter, "needed": needed},
        guarantee=rf"\begin{{aligned}}\text{{diameter}} \le {tex(diameter)} &\Rightarrow "
        rf"\text{{always accepted}}\\ \text{{more than }} \varepsilon n = {tex(eps * graph.n)}"
        rf"\text{{ edges from diameter }} {tex(4 * diameter + 2)} &\Rightarrow "
        r"\Pr[\text{reject}] \ge 2/3\end{aligned}",
        cost=rf"s = {tex(samples)} \text{{ searches for }} {tex(needed)} \text{{ vertices}},\qquad "
        r"O(1/\varepsilon^3) \text{ queries, whatever } n \text{ and the degrees are}",
    )


ALGORITHM = Algorithm(
    id="diameter",
    problem=problems.DIAMETER,
    method="Count who is near",
    credit="Parnas and Ron",
    idea="If nearly every vertex has 2/ε others close by, a few well-spread centres are near to "
    "everything, and joining them up takes few edges and leaves a small diameter. So a graph that "
    "is far from that has many vertices with few others close by, and a random sample finds one.",
    parameters=(
        Whole(
            id="diameter",
            label="Diameter D",
            default=3,
            low=0,
            high=10_000,
            help="A graph of at most this diameter is always accepted.",
        ),
    ),
    plan=plan,
    run=looks_small,
    growth=lambda x: ("1/ε³", 1 / x.eps**3),
    questions=[*search_questions(_rule), *verdict_questions([GOOD, BAD], _evidence)],
)
