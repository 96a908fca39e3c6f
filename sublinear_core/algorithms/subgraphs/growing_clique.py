"""One sample of `cliques`: grow a random edge into a clique, or fail.

A clique grows only from its first vertex by degree and then id, and from there in (k − 1)! orders.
Each scores one over its chance, shared among those orders. So the mean score is the count.
"""

import math

from sublinear_core.algorithms.subgraphs.wedges import Corner
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import Ask, Moment, Question, figure, named, names
from sublinear_core.query_model.steps import Recorder, Step


def grow(graph: Oracle, rng: Randomness, trace: Recorder, size: int) -> float:
    """The sample's score."""
    if not (ends := _first_edge(graph, rng, trace)):
        return 0.0
    u, v = sorted(ends)
    hub = u.degree**2 > 2 * graph.m
    if trace.on:
        trace.step(FROM_EDGES if hub else FROM_LIST, event="ordered", a=u.id, b=v.id, own=u.degree)
    members, score = [u.id, v.id], graph.m / math.factorial(size - 1)
    while len(members) < size:
        w = _random_end(graph, rng, trace) if hub else _random_neighbor(graph, rng, trace, u)
        if w in members:
            trace.step(REPEATED, event="repeated", w=w)
            return 0.0
        degree = graph.degree(w)
        if trace.on:
            trace.step(WEIGHED, v=w, degree=degree, first=u.id, own=u.degree)
        if Corner(degree, w) < u:
            trace.step(TOO_EARLY, event="early", w=w, first=u.id)
            return 0.0
        for member in members if hub else members[1:]:
            if not graph.has_edge(member, w):
                trace.step(APART, event="apart", v=member, w=w)
                return 0.0
            if trace.on:
                trace.step(JOINED, event="joined", v=member, w=w)
        members.append(w)
        odds = 2 * graph.m / degree if hub else u.degree
        score *= odds
        if trace.on:
            trace.step(GROWN, event="grown", w=w, count=len(members), odds=odds)
    return score


def _first_edge(graph: Oracle, rng: Randomness, trace: Recorder) -> list[Corner]:
    """Begin a sample. A "what if" takes an edge at its vertex, and there may be none."""
    a, b = graph.random_edge(rng)
    if rng.pinned is None:
        trace.step(SAMPLED, event="edge", u=a, w=b)
        return [_corner(graph, trace, a), _corner(graph, trace, b)]
    trace.step(SUPPOSED, u=(a := rng.pinned))
    if not (start := _corner(graph, trace, a)).degree:
        return []
    i = rng.below(start.degree)
    b = graph.neighbor(a, i)
    trace.step(FOLLOWED, event="edge", v=a, i=i, w=b)
    return [start, _corner(graph, trace, b)]


def _corner(graph: Oracle, trace: Recorder, v: int) -> Corner:
    degree = graph.degree(v)
    if trace.on:
        trace.step(END, v=v, degree=degree)
    return Corner(degree, v)


def _random_neighbor(graph: Oracle, rng: Randomness, trace: Recorder, u: Corner) -> int:
    i = rng.below(u.degree)
    w = graph.neighbor(u.id, i)
    if trace.on:
        trace.step(NEIGHBOR, event="neighbor", v=u.id, i=i, w=w)
    return w


def _random_end(graph: Oracle, rng: Randomness, trace: Recorder) -> int:
    edge, side = graph.random_edge(rng), rng.below(2)
    if trace.on:
        trace.step(EDGE_END, event="end", w=edge[side], v=edge[1 - side])
    return edge[side]


SAMPLED = Step("sampled", "A random edge joins {u:name} and {w:name}.")
SUPPOSED = Step("sampled", "Suppose that the random edge were one of those at {u:name}.")
FOLLOWED = Step("asked", "Take its {i:nth} edge, which leads to {w:name}.")
END = Step("told", "{v:name} has degree {degree}.")
FROM_LIST = Step(
    "told", "By degree and then id, {a:name} is first. Look for the rest among its neighbours."
)
FROM_EDGES = Step(
    "told",
    "{a:name} is first, and even its degree is above √(2m). So the rest must be hubs too, which "
    "random edges find sooner than its list would.",
    label="hub",
)
NEIGHBOR = Step("asked", "Try a random neighbour of {v:name}: its {i:nth} is {w:name}.")
EDGE_END = Step("told", "A random edge joins {w:name} and {v:name}. A coin picks {w:name} to try.")
REPEATED = Step("told", "{w:name} is in the clique already.", label="drawn twice")
WEIGHED = Step("told", "{v:name} has degree {degree}, and {first:name} has degree {own}.")
TOO_EARLY = Step(
    "told",
    "By degree and then id, {w:name} is before {first:name}. A clique with both is not counted "
    "from {first:name}.",
    label="out of order",
)
JOINED = Step("told", "Pair query: is {v:name} joined to {w:name}? Yes.")
APART = Step(
    "told",
    "Pair query: is {v:name} joined to {w:name}? No, so this is no clique.",
    label="pair missing",
)
GROWN = Step(
    "told",
    "{w:name} is joined to all so far, which makes {count}. Its chance was 1 in {odds}.",
)

_NOW = "The estimate is now {estimate}."
FOUND = Step(
    "scored",
    "A clique of {size}. It scores {score}: one over its chance, shared among its {orders} orders.",
    _NOW,
    label="clique found",
)
NOTHING = Step("scored", "The sample fails: score 0.", _NOW)


def _first_end(moment: Moment) -> Ask | None:
    degrees = {values["v"]: values["degree"] for step, _, values in moment.past if step is END}
    u, v = moment.result["a"], moment.result["b"]
    tied = degrees[u] == degrees[v]
    if tied and not moment.numbered:
        return None
    reason = "the degrees tie and its id is lower" if tied else "its degree is lower"
    return Ask(
        " ".join(f"{named(end)} has degree {degree:,}." for end, degree in degrees.items()),
        "Click the end from which the clique grows.",
        (u,),
        f"{named(u)} comes before {named(v)}, since {reason}.",
        targets=sorted((end,) for end in degrees),
    )


def _members(moment: Moment) -> list[int]:
    (edge,) = (x for step, _, x in moment.past if step in (FROM_LIST, FROM_EDGES))
    return [edge["a"], edge["b"], *(x["w"] for step, _, x in moment.past if step is GROWN)]


def _fate(moment: Moment) -> Ask | None:
    x = moment.shown
    if not moment.drawing or (x["degree"] == x["own"] and not moment.numbered):
        return None
    w, u = named(x["v"]), named(x["first"])
    fates = {
        GROWN: ("It joins the clique", f"{w} is after {u}, and is joined to all so far."),
        TOO_EARLY: ("It is out of order", f"By degree and then id, {w} is before {u}."),
        APART: ("A pair is missing", f"{w} is not joined to {named(moment.result.get('v', 0))}."),
    }
    return Ask(
        f"The clique so far is {names(_members(moment))}. The first, {u}, has degree "
        f"{x['own']:,}, and {w} has degree {x['degree']:,}. The order is checked before the pairs.",
        f"What becomes of {w}?",
        *fates[moment.outcome],
        [choice for choice, _ in fates.values()],
    )


def _score(moment: Moment) -> Ask:
    m, orders = moment.constants["m"], moment.constants["orders"]
    odds = [figure(x["odds"]) for step, _, x in moment.past if step is GROWN]
    return Ask(
        f"The edge was 1 of m = {m:,}. Then came {' and '.join(f'1 in {x}' for x in odds)}. "
        f"This clique can be drawn in {orders} orders.",
        "Type this sample's score.",
        moment.result["score"],
        f"It scores {m:,} × {' × '.join(odds)} / {orders} = {figure(moment.result['score'])}.",
    )


QUESTIONS = (
    Question("The end from which a clique grows", _first_end, [FROM_LIST, FROM_EDGES]),
    Question("Whether a vertex joins", _fate, [GROWN, TOO_EARLY, APART], at=[WEIGHED], needs=4),
    Question("A clique's score", _score, [FOUND], needs=2),
)
