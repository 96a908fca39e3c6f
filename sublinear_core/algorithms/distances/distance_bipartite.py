"""The edges that must go to make a dense graph bipartite, within ±εn²/2, from 1/(2ε⁴) pair queries.

A 5-cycle whose vertices are blown up into 200 each must lose 200² = 40,000 edges:

>>> import sublinear_core as sl
>>> result = sl.run("distance-bipartite", sl.generate("blowup:n=1000"), eps=0.1)
>>> round(result.estimate), result.queries
(31212, 4941)

Trying every colouring of a small core is Goldreich, Goldwasser and Ron's idea. This procedure and
its sample size are ours, and are measured. The graph's best colouring also colours the sample, so
the sample's own optimum, scaled up, is at most the truth on average. The greedy rule errs upwards.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from sublinear_core.common.parameters import Whole
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan
from sublinear_core.query_model.formulas import round_up, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import (
    LISTED,
    Ask,
    Moment,
    Question,
    final_estimate,
    named,
    names,
)
from sublinear_core.query_model.steps import Line, Recorder, Step

SAMPLE_FACTOR = 1
CORE = 8
_SHOWN = 240  # Rows of the matrix, in the overview.


class Colouring(NamedTuple):
    inside: int  # The edges whose ends are on one side.
    side_b: int  # Bit k is set if sample k is on side B.

    def extended(self, k: int, row: int) -> tuple["Colouring", "Colouring"]:
        """With sample k on side A, and on side B. The bits of `row` are its neighbours."""
        on_b = (row & self.side_b).bit_count()
        on_a = row.bit_count() - on_b
        return (
            Colouring(self.inside + on_a, self.side_b),
            Colouring(self.inside + on_b, self.side_b | 1 << k),
        )


def distance_to_bipartite(
    graph: Oracle, rng: Randomness, trace: Recorder, *, samples: int, core: int
) -> float:
    sample: list[int] = []
    colourings = [Colouring(0, 0)]
    for k in range(samples):
        u = rng.vertex(graph.n)
        trace.step(SAMPLED, u=u, earlier=k)
        row = _row(graph, u, sample, trace)
        sample.append(u)
        ways = [colouring.extended(k, row) for colouring in colourings]
        # Swapping the sides changes nothing, so the first vertex need only be tried on side A.
        branching = 0 < k < core
        colourings = [way for both in ways for way in both] if branching else list(map(min, ways))
        best, pairs = min(colourings), math.comb(k + 1, 2)
        estimate = graph.n**2 * best.inside / (2 * pairs) if pairs else 0.0
        if trace.on:
            step = TRIED if branching else PLACED if k else FIRST
            told = _told(sample, row, best)
            trace.step(step, **told, count=len(colourings), pairs=pairs, estimate=estimate)
    return estimate


def _row(graph: Oracle, u: int, earlier: Sequence[int], trace: Recorder) -> int:
    """Bit j is set if u is joined to sample j."""
    row = 0
    for j, w in enumerate(earlier):
        joined = w != u and graph.has_edge(u, w)
        row |= joined << j
        if trace.on:
            trace.step(ITSELF if w == u else JOINED if joined else APART, v=u, w=w, joined=joined)
    return row


def _told(sample: Sequence[int], row: int, best: Colouring) -> dict[str, Any]:
    k, on_b = len(sample) - 1, (row & best.side_b).bit_count()
    shown = range(min(k + 1, _SHOWN))
    update: dict[str, Any] = {
        "sides": "".join("AB"[best.side_b >> j & 1] for j in shown),
        "inside": best.inside,
    }
    if k < _SHOWN:
        update[str(k)] = sample[k], "".join(str(row >> j & 1) for j in range(k))
    counts = {"onA": row.bit_count() - on_b, "onB": on_b, "inside": best.inside}
    return {"v": sample[k], "side": "AB"[best.side_b >> k & 1], **counts, "update": update}


_NOW = (
    "It has {inside:edge|edges} inside a side, of {pairs:pair|pairs}: the estimate is {estimate}."
)

SAMPLED = Step("sampled", "Add vertex {u:name} to the sample.", "It is picked at random.")
JOINED = Step("told", "Are {v:name} and {w:name} joined? Yes.")
APART = Step("told", "Are {v:name} and {w:name} joined? No.")
ITSELF = Step(
    "told",
    "{v:name} was drawn before. No vertex is joined to itself, so this takes no query.",
    label="drawn twice",
)
FIRST = Step("scored", "{v:name} is the first, and goes to side A.", "There is no pair yet.")
TRIED = Step(
    "scored",
    "{v:name} is in the core, so both sides are tried. Take the best of the {count} colourings.",
    _NOW,
    label="both sides tried",
)
PLACED = Step(
    "scored",
    "In the best colouring, {v:name} has {onA:neighbour|neighbours} on side A and {onB} on side B, "
    "so it joins {side:text}.",
    _NOW,
    label="placed greedily",
)
FINISHED = Step(
    "finished",
    "The answer is {estimate}, an estimate of the edges that must go to leave a bipartite graph.",
)


def _position(moment: Moment) -> str | None:
    """The colouring on show and the new vertex's neighbours, if that colouring stays the best."""
    sides = moment.overview["sides"]
    if moment.sample > LISTED or moment.result["update"]["sides"][:-1] != sides:
        return None
    earlier = [moment.overview[str(k)][0] for k in range(len(sides))]
    a, b = ([v for v, side in zip(earlier, sides, strict=True) if side == own] for own in "AB")
    joined = [values["w"] for step, _, values in moment.past if step is JOINED]
    twice = " A vertex drawn twice counts twice." * (len(set(joined)) < len(joined))
    return (
        f"Side A: {names(a)}. Side B: {names(b) or 'none'}. "
        f"The new vertex {named(moment.root)} is joined to "
        f"{names(dict.fromkeys(joined)) or 'none'}.{twice}"
    )


def _side(moment: Moment) -> Ask | None:
    on_a, on_b, u = moment.result["onA"], moment.result["onB"], named(moment.root)
    if on_a == on_b or not (given := _position(moment)):
        return None
    why = f"{u} has {on_a} on side A and {on_b} on side B, and goes where it has fewer neighbours."
    right = f"Side {moment.result['side']}"
    return Ask(given, f"Which side does {u} join?", right, why, ["Side A", "Side B"])


def _inside(moment: Moment) -> Ask | None:
    if not (given := _position(moment)):
        return None
    before, after, u = moment.overview["inside"], moment.result["inside"], named(moment.root)
    return Ask(
        f"{given} Edges inside a side so far: {before}.",
        f"Type their number once {u} is placed.",
        after,
        f"On side {moment.result['side']}, {u} adds {after - before} to the {before}.",
    )


def _working(moment: Moment) -> tuple[str, str] | None:
    n, inside, pairs = moment.constants["n"], moment.shown["inside"], moment.shown["pairs"]
    facts = f"n = {n:,}. Of the sample's {pairs:,} pairs, {inside:,} are edges inside a side."
    return (facts, f"{n:,} × {n:,}/2 × {inside:,} / {pairs:,}") if pairs else None


def plan(graph: Oracle, *, eps: float, samples: int | None, core: int) -> Plan:
    custom = samples is not None or core < CORE
    samples = samples or round_up(SAMPLE_FACTOR / eps**2)
    error, pairs = eps * graph.n**2 / 2, math.comb(samples, 2)
    coarse = (
        "No graph is more than n²/4 edges from bipartite, so from ε = 0.25 the guess n²/8 will do."
    )
    return Plan(
        arguments={"samples": samples, "core": core},
        named={"share_of_m": 1 / 2, "meant_for": "dense graphs"},
        samples=samples,
        queries=pairs,
        basis="custom" if custom else "calibrated",
        band=Band.additive(error),
        caveats=[coarse] * (eps >= 0.25),
        opening="A random sample of a dense graph is a small copy of it. Split "
        "{samples:random vertex|random vertices} into two sides, and count the edges left inside.",
        closing=FINISHED,
        pseudocode=[
            Line("s = {samples} times: pick any u, even a repeat", SAMPLED),
            Line("  ask if u is joined to each earlier one", JOINED, APART, ITSELF),
            Line("  in each colouring kept so far:"),
            Line("    if u is in the first {core}: try both sides", FIRST, TRIED),
            Line("    else: side with fewer of u's edges", PLACED),
            Line("x ← the fewest edges inside the sides"),
            Line("return n²/2 · x / (s(s − 1)/2)", FINISHED),
        ],
        closeup={"panel": "matrix", "room": min(samples, _SHOWN)},
        guarantee=r"\Pr\big[\,|\text{estimate} - \text{distance}| \le \varepsilon n^2/2 = "
        rf"{tex(error)}\,\big] \ge 2/3",
        cost=rf"\binom{{s}}{{2}} = {tex(pairs)} \text{{ pair queries at most}},\qquad "
        r"O(1/\varepsilon^4) \text{ whatever } n \text{ is}",
    )


ALGORITHM = Algorithm(
    id="distance-bipartite",
    problem=problems.TO_BIPARTITE,
    method="Colour a random sample",
    credit="After Goldreich, Goldwasser and Ron; this procedure and its sample size are ours",
    idea="In the dense model a query asks whether two vertices are joined, and an error is a share "
    "of all n²/2 pairs. The graph's best split into two sides also splits a random sample, and "
    "leaves about the same share of its pairs as edges inside a side. To find a good split, try "
    "every colouring of a small core, and put each later vertex where it has fewer neighbours. "
    "Trying a core is the paper's idea. Its proof needs a far larger sample than ours.",
    parameters=(
        Whole(
            id="core",
            label="Core",
            default=CORE,
            low=1,
            high=12,
            help="Every colouring of so many first vertices is tried. Below 8 there is no promise.",
        ),
    ),
    plan=plan,
    run=distance_to_bipartite,
    growth=lambda x: ("1/ε⁴", 1 / x.eps**4),
    model=frozenset({"pair"}),
    advanced=True,
    questions=[
        Question("A vertex's side", _side, [PLACED]),
        Question("The edges left inside", _inside, [PLACED], needs=2),
        final_estimate([TRIED, PLACED], _working),
    ],
)
