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
    hits_at,
)
from sublinear_core.algorithms.degrees.degree_sampling import D0, FINISHED, SAMPLED
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import (
    Ask,
    Moment,
    Question,
    figure,
    final_estimate,
    named,
)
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


_TIMES = "Not at all", "Once", "Twice"


def _times(moment: Moment) -> Ask | None:
    """Not asked while there are too few samples for any bucket to be kept."""
    u, w, threshold = named(moment.root), named(moment.result["v"]), moment.constants["threshold"]
    if moment.sample <= threshold:
        return None
    own, other = (sum(hits_at(moment, moment.result[key])) for key in ("degree", "other"))
    if own < threshold:
        times, why = 0, f"The bucket of {u} itself is dropped."
    elif moment.outcome is INTO_KEPT:
        times, why = 1, f"The bucket of {w} is kept, and counts its own end of this edge."
    else:
        times, why = 2, f"The bucket of {w} is dropped, so {u} counts that end too."
    return Ask(
        f"The sample {u} leads to {w}. Hits from the bucket of {u} upwards: {own:,}. From that of "
        f"{w} upwards: {other:,}. The threshold is {threshold:,}.",
        f"As things stand, how often does {u} count?",
        _TIMES[times],
        why,
        _TIMES,
    )


def _working(moment: Moment) -> tuple[str, str]:
    own, far = (part * moment.sample for part in moment.overview["parts"])
    once, twice = figure(max(0, own - far)), figure(far)
    return (
        f"s = {moment.sample:,}. The lower ends of the kept samples add up to {once} where the "
        f"neighbour is kept, and to {twice} where it is dropped.",
        f"({once} + 2 × {twice}) / {moment.sample:,}",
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
        Question("How often a sample counts", _times, [INTO_KEPT, INTO_DROPPED], needs=4),
        final_estimate([INTO_KEPT, INTO_DROPPED, NO_EDGES], _working),
    ],
)
