"""Connected, or ε-far from it? One-sided error, in O(log²(1/(εd))/ε) queries.

A cycle is connected, so it is accepted:

>>> import sublinear_core as sl
>>> graph = sl.generate("cycle:n=1e12")
>>> result = sl.run("connectivity-doubling", graph, eps=0.1)
>>> result.estimate, result.queries
(True, 14445)

Goldreich and Ron, "Property testing in bounded degree graphs". Sort the εdn/8 small components of
a far graph into L classes by size. Some class, of sizes from 2^(i−1) to 2^i, holds a share of at
least 2^i·εd/(16L) of the vertices, and round i takes twice the samples that this needs.
"""

import math

from sublinear_core.algorithms.search.bfs import SAMPLED, SEARCH_STEPS
from sublinear_core.algorithms.search.bfs_questions import Rule, search_questions
from sublinear_core.algorithms.testers import connectivity
from sublinear_core.algorithms.testers.connectivity import (
    ACCEPTED,
    LARGE,
    REJECTED,
    VERDICTS,
    WHOLE,
    WITNESS,
)
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Plan
from sublinear_core.query_model.formulas import log, round_up, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import Moment
from sublinear_core.query_model.steps import Line, Recorder, Step


def looks_connected(
    graph: Oracle, rng: Randomness, trace: Recorder, *, rounds: list[tuple[int, int]]
) -> bool:
    for i, (samples, cap) in enumerate(rounds, 1):
        trace.step(ROUND, i=i, samples=samples, cap=cap, update={"round": i})
        if connectivity.finds_witness(graph, rng, trace, samples, cap):
            return False
    trace.step(ACCEPTED, estimate=True)
    return True


ROUND = Step(
    "noted",
    "Round {i} looks for a component of at most {cap} vertices, with {samples:search|searches}.",
    unit=True,
)


def _rule(moment: Moment) -> Rule:
    i = moment.overview["round"]
    cap = moment.constants["rounds"][i - 1][1]
    return Rule(f"Round {i}: cut off when found > {cap:,}.", cap + 1)


def plan(graph: Oracle, *, eps: float, samples: int | None) -> Plan:
    d = connectivity.degree_bound(graph.max_degree)
    last = round_up(math.log2(8 / (eps * d)))
    counts = [round_up(32 * last / (2**i * eps * d)) for i in range(1, last + 1)]
    if samples:  # Keep the proportions, and give the first round what is left over.
        counts = [count * samples // sum(counts) for count in counts]
        counts[0] += samples - sum(counts)
    rounds = [(count, 2**i) for i, count in enumerate(counts, 1) if count]
    how_often = "half as often as before" if samples else "⌈32L/(2ⁱεd)⌉ times, for d = {d}"
    return Plan(
        arguments={"rounds": rounds},
        named={"last": len(rounds), "d": d},
        samples=sum(counts),
        least_queries=connectivity.least_queries(rounds, graph.n),
        basis="custom" if samples else "proved",
        opening="Tiny components are hard to hit but cheap to confirm, and larger ones the other "
        "way round. So each of {last:round|rounds} searches twice as far, half as often.",
        unit="round",
        pseudocode=[
            Line("for i = 1 to L = {last}:", ROUND),
            Line(f"  repeat {how_often}:"),
            Line("    pick a random vertex u", SAMPLED),
            Line("    search from u until found > 2ⁱ", *SEARCH_STEPS),
            Line("    if found ≤ 2ⁱ and found < n:", LARGE, WHOLE, WITNESS),
            Line("      reject", REJECTED),
            Line("accept", ACCEPTED),
        ],
        closeup={"panel": "doubling", "rounds": rounds},
        caveats=connectivity.caveats(eps, d),
        guarantee=connectivity.guarantee(eps, d, graph.n),
        cost=rf"L = {len(rounds)} \text{{ rounds and }} {tex(sum(counts))} \text{{ searches}},"
        r"\qquad O(L^2/\varepsilon) \text{ queries, for fixed } d \text{ whatever } n \text{ is}",
    )


ALGORITHM = Algorithm(
    id="connectivity-doubling",
    problem=problems.CONNECTIVITY,
    method="Double the search",
    credit="Goldreich and Ron",
    idea="The simple tester prepares for two worst cases at once: witnesses that are rare, and "
    "witnesses that are large. No graph is both, since larger components hold more vertices. "
    "Giving each size its own round, all of equal cost, saves nearly a factor 1/(εd). The "
    "constants are larger, so it pays only when εd is small.",
    plan=plan,
    run=looks_connected,
    growth=lambda x: ("log²(8/εd)/ε", log(8 / (x.eps * x.d)) ** 2 / x.eps),
    questions=[*search_questions(_rule), *VERDICTS],
)
