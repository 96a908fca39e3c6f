"""The number of connected components C, within ±εn, at a cost set by the average degree.

This graph has 2,810 components:

>>> import sublinear_core as sl
>>> graph = sl.generate("islands:n=5000,largest=4")
>>> result = sl.run("components-coins", graph, eps=0.1)
>>> round(result.estimate), result.queries
(2887, 1361)

Chazelle, Rubinfeld and Trevisan, "Approximating the minimum spanning tree weight in sublinear
time". A search that needs k heads finishes with chance 2^−k, so its expected score is deg(u)/m_u,
and those add up to 2 over a component of m_u edges. No score exceeds 4.
"""

from collections import Counter

from sublinear_core.algorithms.components.running_estimate import (
    COUNT_NOW,
    Tally,
    alone,
    count_guarantee,
    count_working,
)
from sublinear_core.algorithms.search.bfs import SAMPLED
from sublinear_core.algorithms.search.bfs_questions import found_so_far, listing
from sublinear_core.algorithms.search.resumable_bfs import RESUMABLE_STEPS, Search
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan
from sublinear_core.query_model.formulas import log, round_up, tex
from sublinear_core.query_model.oracle import Lists, Oracle
from sublinear_core.query_model.questions import (
    Ask,
    Moment,
    Question,
    figure,
    final_estimate,
    named,
)
from sublinear_core.query_model.steps import Line, Recorder, Step

SAMPLE_FACTOR = 4.0  # Calibrated: see docs/reference/algorithms/calibration.md.


def run(graph: Oracle, rng: Randomness, trace: Recorder, *, samples: int, cap: int) -> float:
    high = probe_degrees(graph, rng, trace, cap)
    return count_components(graph, rng, trace, samples=samples, cap=cap, high=high)


def probe_degrees(graph: Oracle, rng: Randomness, trace: Recorder, probes: int) -> int:
    """d*: a degree that only about one vertex in `probes` exceeds."""
    trace.step(PROBING, probes=probes)
    high = 0
    for _ in range(probes):
        v = rng.below(graph.n)  # Not a sample, so a "what if" does not replace it.
        degree = graph.degree(v)
        high = max(high, degree)
        if trace.on:
            trace.step(PROBED, v=v, degree=degree, high=high, update={"high": high})
    trace.step(SETTLED, high=high)
    return high


def count_components(
    graph: Lists,
    rng: Randomness,
    trace: Recorder,
    *,
    samples: int,
    cap: int,
    high: int,
    tally: Tally = alone,
) -> float:
    total = 0.0
    for taken in range(1, samples + 1):
        u = rng.vertex(graph.n)
        trace.step(SAMPLED, u=u)
        search = Search(graph, u, trace)
        degree, flips = search.largest_degree, 0
        search.read_up_to(degree)
        while not search.exhausted and len(search.found) < cap and search.largest_degree <= high:
            flips += 1
            heads = rng.below(2) == 0
            if trace.on:
                trace.step(HEADS if heads else TAILS, heads=heads, budget=2 * search.read)
            if not heads:
                break
            search.read_up_to(2 * search.read)
        edges = search.read / 2
        score = (degree * 2**flips / edges if edges else 2) if search.exhausted else 0
        total += score
        if trace.on:
            step = _outcome(search, flips, cap, high)
            values = {"own": degree, "odds": 2**flips, "size": edges, "score": score}
            trace.step(step, **values, high=high, **tally(graph.n / 2, total, taken))
    return graph.n / 2 * total / samples


def _outcome(search: Search, flips: int, cap: int, high: int) -> Step:
    if search.exhausted:
        return FINISHED_SEARCH if flips else ISOLATED
    if search.largest_degree > high:
        return TOO_HIGH
    return TOO_LARGE if len(search.found) >= cap else UNLUCKY


PROBING = Step(
    "noted", "First learn what a high degree is, from {probes:random vertex|random vertices}."
)
PROBED = Step("probed", "{v:name} has degree {degree}. The highest so far is {high}.")
SETTLED = Step("noted", "So d* = {high}. A search that meets a higher degree will be given up.")
HEADS = Step("drawn", "Heads: the search may go on until it has read {budget} list entries.")
TAILS = Step("drawn", "Tails: the search stops here.")
ISOLATED = Step(
    "scored", "A vertex on its own scores 2, with no flip.", COUNT_NOW, label="isolated"
)
FINISHED_SEARCH = Step(
    "scored",
    "That had a chance of 1 in {odds}: score {own} × {odds} / {size:precise} = {score}.",
    COUNT_NOW,
    label="finished by heads",
)
UNLUCKY = Step("scored", "The search did not finish: score 0.", COUNT_NOW, label="stopped by tails")
TOO_LARGE = Step(
    "scored", "With {cap} vertices or more found, give up: score 0.", COUNT_NOW, label="too large"
)
TOO_HIGH = Step(
    "scored",
    "A degree above d* = {high} was seen, so give up: score 0.",
    COUNT_NOW,
    label="met a hub",
)
COUNTED = Step(
    "finished",
    "The answer is {estimate}. A search that finishes one time in 8 scores 8 times as much, so on "
    "average u scores its degree over its component's edges. That adds up to 2 per component.",
)
ENDINGS = ISOLATED, FINISHED_SEARCH, UNLUCKY, TOO_LARGE, TOO_HIGH
_MOVES = "Flip a coin", "Give up", "It has finished"


def _next_move(moment: Moment) -> Ask:
    found, high = list(found_so_far(moment)), moment.overview["high"]
    degrees = {x["v"]: x["degree"] for step, _, x in moment.past if step.kind == "visited"}
    read = Counter(x["v"] for _, _, x in moment.past if "w" in x)
    done = [v for v in degrees if read[v] == degrees[v]]
    top = max(degrees, key=degrees.__getitem__)
    if moment.outcome in (ISOLATED, FINISHED_SEARCH):
        move, why = 2, f"Every list is read to its end, the last being that of {named(found[-1])}."
    elif moment.outcome is TOO_HIGH:
        move, why = 1, f"{named(top)} has degree {degrees[top]:,}, above d* = {high:,}."
    elif moment.outcome is TOO_LARGE:
        move, why = 1, f"With {named(found[-1])}, it has found {len(found):,} vertices."
    else:
        unread = named(next(v for v in found if v not in done))
        move, why = 0, f"The list of {unread} is still to be read, and that takes a head."
    return Ask(
        f"Found: {listing(found)}. Read to the end: {listing(done)}. The highest degree seen is "
        f"{degrees[top]:,}. The limits are {moment.constants['cap']:,} vertices and d* = {high:,}.",
        "What does the search do now?",
        _MOVES[move],
        why,
        _MOVES,
    )


def _score(moment: Moment) -> Ask:
    u, own, score = named(moment.root), moment.result["own"], moment.result["score"]
    heads = sum(step is HEADS for step, _, _ in moment.past)
    entries = f"{round(2 * moment.result['size']):,}"
    ending = {UNLUCKY: "met tails", TOO_LARGE: "gave up", TOO_HIGH: "gave up"}
    if moment.outcome is FINISHED_SEARCH:
        working = f"{2**heads:,} × {own:,} / ({entries}/2) = {figure(score)}"
        why = f"{u} scores 2^flips × its degree / edges, and two entries make an edge: {working}."
    elif moment.outcome is ISOLATED:
        why = f"{u} is a component by itself, and a component's scores add up to 2."
    else:
        why = f"The search from {u} did not finish, so it scores 0."
    return Ask(
        f"{u} has degree {own:,}. Its search {ending.get(moment.outcome, 'finished')}. Heads: "
        f"{heads}. List entries read: {entries}.",
        "Type this sample's score.",
        score,
        why,
    )


SAMPLE_QUESTIONS = (
    Question(
        "When to flip a coin",
        _next_move,
        [HEADS, TAILS, ISOLATED, FINISHED_SEARCH, TOO_LARGE, TOO_HIGH],
        needs=4,
    ),
    Question("The score of a search that finishes", _score, [ISOLATED, FINISHED_SEARCH], needs=2),
    Question("The score of one that does not", _score, [UNLUCKY, TOO_LARGE, TOO_HIGH], needs=1),
)
PROBE_LINE = Line("d* ← highest degree of {cap} random vertices", PROBING, PROBED, SETTLED)


def coin_lines(indent: str) -> list[Line]:
    """The pseudocode of one sample, after its vertex is picked."""
    return [
        Line(f"{indent}begin a BFS, and read u's list", *RESUMABLE_STEPS),
        Line(f"{indent}if it leads nowhere: score 2", ISOLATED),
        Line(f"{indent}while some list is left to read:"),
        Line(f"{indent}  found ≥ {{cap}}, or a degree > d*: score 0", TOO_LARGE, TOO_HIGH),
        Line(f"{indent}  flip a coin; tails: stop, and score 0", TAILS, UNLUCKY),
        Line(f"{indent}  heads: read on, to twice the entries", HEADS),
        Line(f"{indent}all read: score 2^flips · deg(u) / edges", FINISHED_SEARCH),
    ]


def plan(graph: Oracle, *, eps: float, samples: int | None) -> Plan:
    custom = samples is not None
    samples = samples or round_up(SAMPLE_FACTOR / eps**2)
    cap = round_up(4 / eps)
    return Plan(
        arguments={"samples": samples, "cap": cap},
        samples=samples,
        basis="custom" if custom else "calibrated",
        band=Band.additive(eps * graph.n),
        opening="Each search must win a coin flip to double its length. The few that reach the end "
        "of their component score more, to make up for those that do not.",
        closing=COUNTED,
        pseudocode=[
            PROBE_LINE,
            Line("repeat s = {samples} times: pick a vertex u", SAMPLED),
            *coin_lines("  "),
            Line("return n/2 · mean score", COUNTED),
        ],
        closeup={"panel": "coins"},
        guarantee=count_guarantee(eps, graph.n),
        cost=rf"{tex(cap)} \text{{ probes and }} s = {tex(samples)} \text{{ searches}},\qquad "
        r"\tilde O(\bar d/\varepsilon^2) \text{ expected queries, for average degree } \bar d",
    )


ALGORITHM = Algorithm(
    id="components-coins",
    problem=problems.COMPONENTS,
    method="Coin flips",
    credit="Chazelle, Rubinfeld and Trevisan",
    idea="Weigh each vertex by its share of its component's edges. Each doubling of a search costs "
    "twice as much and happens half as often, so on average it costs only the root's degree. "
    "Components with a hub or with many vertices are given up, and there are too few of them to "
    "matter. The cost then depends on the average degree, not the largest.",
    plan=plan,
    run=run,
    growth=lambda x: ("d̄·log(d̄/ε)/ε²", x.average * log(x.average / x.eps) / x.eps**2),
    questions=[*SAMPLE_QUESTIONS, final_estimate(ENDINGS, count_working)],
)
