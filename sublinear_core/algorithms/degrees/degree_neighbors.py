"""The average degree within a factor 1 ± ε, from Õ(√n) degree and neighbour queries.

A star's average degree is nearly 2, and the leaves' neighbours show the hub's half:

>>> import sublinear_core as sl
>>> graph = sl.generate("star:n=1e6")
>>> result = sl.run("degree-neighbors", graph, eps=0.5)
>>> round(result.estimate, 2), result.queries
(2.0, 169707)

Goldreich and Ron, "Approximating average parameters of graphs". It is `degree-buckets`, but an edge
from a kept bucket into a dropped one counts twice, once for the end that was dropped.
"""

from sublinear_core.algorithms.degrees.degree_buckets import (
    BUCKET_LINE,
    DROP_LINES,
    NO_EDGES,
    Buckets,
    bucket_plan,
)
from sublinear_core.algorithms.degrees.degree_sampling import D0, FINISHED, SAMPLED
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import either
from sublinear_core.query_model.steps import Line, Recorder, Step


def corrected_estimate(
    graph: Oracle, rng: Randomness, trace: Recorder, *, samples: int, beta: float, threshold: int
) -> float:
    buckets = Buckets(beta, threshold)
    for _ in range(samples):
        u = rng.vertex(graph.n)
        trace.step(SAMPLED, u=u)
        degree = graph.degree(u)
        if not degree:
            buckets.add(0)
            if trace.on:
                trace.step(NO_EDGES, v=u, **buckets.shown(0, samples))
            continue
        if trace.on:
            trace.step(OWN_DEGREE, v=u, degree=degree)
        i = rng.below(degree)
        w = graph.neighbor(u, i)
        if trace.on:
            trace.step(NEIGHBOR, v=u, i=i, w=w)
        other = graph.degree(w)
        buckets.add(degree, other)
        if trace.on:
            small = not buckets.keeps(other)
            shown = buckets.shown(degree, samples)
            trace.step(INTO_DROPPED if small else INTO_KEPT, v=w, other=other, small=small, **shown)
    return buckets.estimate()


OWN_DEGREE = Step("visited", "{v:name} has degree {degree}.")
NEIGHBOR = Step("asked", "Follow one of its edges at random, the {i:nth}, to {w:name}.")
INTO_KEPT = Step(
    "scored",
    "{v:name} has degree {other}.",
    "Its bucket is kept and counts its own ends, so this edge counts once.",
    label="led to a bucket kept so far",
)
INTO_DROPPED = Step(
    "scored",
    "{v:name} has degree {other}.",
    "Its bucket is dropped so far. If it stays so, a kept bucket's edge into it counts twice.",
    label="led to one dropped so far",
)


def plan(graph: Oracle, *, eps: float, samples: int | None, d0: float) -> Plan:
    return bucket_plan(
        graph.n,
        eps,
        samples,
        d0,
        Band.relative(eps),
        corrected=True,
        opening="Hubs are too rare to sample, but their neighbours are not. So ask each of "
        "{samples:sample|samples} for a random neighbour, and count the hubs' ends from there.",
        pseudocode=[
            Line("repeat s = {samples} times: pick a vertex u", SAMPLED),
            Line("  put degree(u) in its bucket; skip if 0", OWN_DEGREE, NO_EDGES),
            Line("  pick a random neighbour w of u", NEIGHBOR),
            Line("  note the bucket of degree(w)", INTO_KEPT, INTO_DROPPED),
            *DROP_LINES,
            Line("a kept u counts 1, or 2 if its w is dropped"),
            Line("return Σ counts · u's lower end / s", FINISHED),
            BUCKET_LINE,
        ],
    )


ALGORITHM = Algorithm(
    id="degree-neighbors",
    problem=problems.DEGREE,
    method="Buckets, with neighbours",
    credit="Goldreich and Ron",
    idea="Dropping the highest buckets loses one end of each edge that joins them to a kept one. "
    "Those edges can be seen from the kept side: a random neighbour of each sample shows what "
    "share of them leads into dropped buckets. Counting that share twice removes the factor 2.",
    parameters=(D0,),
    plan=plan,
    run=corrected_estimate,
    growth=lambda x: ("√n/ε^2.5", x.n**0.5 / x.eps**2.5),
    questions=[
        either(
            "As the buckets stand, does this edge to {w:name} count once or twice?",
            [NEIGHBOR],
            {"Once": [INTO_KEPT], "Twice": [INTO_DROPPED]},
        )
    ],
)
