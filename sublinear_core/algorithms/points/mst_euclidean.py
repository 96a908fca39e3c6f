"""The weight of the lightest tree through points in the plane, within 1 ± ε, from about √n counts.

A lattice of a million points weighs 999,999:

>>> import sublinear_core as sl
>>> result = sl.run("mst-euclidean", sl.generate("points-lattice:n=1e6"), eps=0.3)
>>> 700_000 < result.estimate < 1_300_000, result.queries < 20_000
(True, True)

The weight is the area under C(t) − 1, as in `mst_metric`. Beyond T, a tree through √n cells gives
that area. Below T, darts do: a point in a component of s points hits with chance 1/s.
"""

import math

import numpy as np

from sublinear_core.algorithms.points.cells import (
    Block,
    Cell,
    Grid,
    new_neighbours,
    quartered,
)
from sublinear_core.algorithms.points.darts import SO_FAR, Darts, hits_wanted
from sublinear_core.common.euclidean_tree import lightest_tree
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan, Work
from sublinear_core.query_model.formulas import round_up, tex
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

CELLS = 4  # Over ε², the most in one search.
WIDENED = 1 + 2**-20  # A box leaves out its far sides, where the farthest points lie.
ROUNDING = 0.5  # Cells k apart stand for distances on both sides of k, and up to k + ½ on average.
_DRAWN_CELLS = 5_000


def euclidean_tree(
    graph: Oracle,
    rng: Randomness,
    trace: Recorder,
    *,
    samples: int | None,
    wanted: int,
    cap: int,
    k: int,
) -> float:
    n, w = graph.n, graph.side * WIDENED
    if not w:
        trace.step(COINCIDE)
        return 0.0
    cells, finest = [(0, 0)], w / (4 * k * n)
    while len(cells) ** 2 < n and w > finest:
        w /= 2
        cells = quartered(graph, cells, w)
        drawn = {"cells": cells, "side": w} if len(cells) <= _DRAWN_CELLS else {}
        trace.step(QUARTERED, count=len(cells), width=w, update=drawn)
    edges, lengths = lightest_tree(np.array(cells, np.float64))
    reach, coarse = k * w, w * float(lengths.sum())
    long = w * float(np.maximum(0, lengths - k).sum())
    most = round_up(wanted * n * reach / coarse)
    first = graph.point(0)
    tree = edges.tolist() if len(cells) <= _DRAWN_CELLS else []
    update = {"tree": tree, "reach": reach, "long": long, "first": True}
    trace.step(JOINED, first=0, coarse=coarse, reach=reach, long=long, update=update)

    def throw(v: int, t: float, limit: int) -> tuple[Step, dict[str, float]]:
        (x, y), half = graph.point(v), t / math.sqrt(2)
        crowd = graph.count((x - half, y - half, x + half, y + half))
        if trace.on:
            trace.step(COUNTED, v=v, crowd=crowd, limit=limit)
        if crowd > limit:
            return CROWDED, {"limit": limit}
        side = t / (k + ROUNDING)
        grid = Grid(x - side * (1 - rng.uniform()), y - side * (1 - rng.uniform()), side)
        home = math.floor((first[0] - grid.x) / side), math.floor((first[1] - grid.y) / side)
        size = max(1, grid.holds(graph, (0, 0, 1, 1)))
        known: dict[Cell, int] = {(0, 0): size}
        queue = [(0, 0)]
        if trace.on:
            trace.step(LAID, v=v, grid=tuple(grid), width=side, size=size, found=[(0, 0, size)])

        def lost() -> Step | None:
            if size > limit:
                return TOO_MANY
            return FIRST if home in known else CAPPED if len(known) > cap else None

        for done, cell in enumerate(queue, 1):
            if lost():
                break
            asked: list[Block] = []
            before = len(queue)
            for other, count in new_neighbours(graph, grid, cell, k, known, asked):
                known[other] = count
                queue.append(other)
                size += count
                if lost():
                    break
            if trace.on:
                found = [(*other, known[other]) for other in queue[before:]]
                state = {"size": size, "count": len(queue), "left": len(queue) - done}
                trace.step(LOOKED, cell=cell, boxes=asked, found=found, **state, home=home in known)
        return lost() or HIT, {"size": size, "limit": limit}

    darts = Darts(trace, board=n * reach, known=long)
    while darts.thrown < samples if samples else darts.hits < wanted and darts.thrown < most:
        v, t, limit = rng.vertex(n), reach * rng.uniform(), int(1 / rng.uniform())
        trace.step(SAMPLED, u=v, t=t, limit=limit)
        ending, values = throw(v, t, limit)
        darts.score(ending, ending is HIT, v, t, **values)
    return darts.estimate


COINCIDE = Step("noted", "The bounding square has side 0, so the tree weighs 0.")
QUARTERED = Step(
    "noted", "Quarter each cell, and count: {count:cell|cells} of side {width} hold points."
)
JOINED = Step(
    "noted",
    "The cells' own lightest tree weighs L = {coarse}. Its edges pass T = {reach} by {long}.",
    "That is the area beyond T. Darts will measure the rest. Point {first:name} is looked up too.",
)
SAMPLED = Step(
    "sampled",
    "A dart: point {u:name}, with t = {t} and X = {limit}.",
    "Has its component at most X points, when pairs within t are joined?",
)
COUNTED = Step(
    "told", "The square round {v:name} holds {crowd:point|points}, and each is within t of it."
)
CROWDED = Step(
    "scored", "That is already more than X = {limit}: a miss.", SO_FAR, label="crowded square"
)
LAID = Step(
    "told",
    "Lay a shifted grid of side {width}. The cell of {v:name} holds {size:point|points}.",
)
LOOKED = Step(
    "told",
    "Count boxes round the next cell, to find the occupied cells within t. The search now has "
    "{size:point|points} in {count:cell|cells}, and {left} of those still wait their turn.",
)
TOO_MANY = Step(
    "scored", "{size} points are more than X = {limit}: a miss.", SO_FAR, label="too many points"
)
FIRST = Step(
    "scored",
    "The search has reached the first point, whose component is the 1 in C(t) − 1: a miss.",
    SO_FAR,
    label="met the first point",
)
CAPPED = Step("scored", "It has passed {cap} cells: a miss.", SO_FAR, label="too large")
HIT = Step(
    "scored",
    "The search ends with {size:point|points}, at most X = {limit}: a hit.",
    SO_FAR,
    label="hit",
)
FINISHED = Step(
    "finished",
    "The answer is {estimate}: the map's long edges, plus the area that the darts measured. "
    "Joining C(t) components takes C(t) − 1 edges longer than t, so that area is tree weight.",
)


def _crowded(moment: Moment) -> Ask:
    v, crowd, limit = named(moment.root), moment.shown["crowd"], moment.shown["limit"]
    miss, choices = moment.outcome is CROWDED, ["A miss at once", "A search"]
    return Ask(
        f"X = {limit:,}. The count of the square round {v} is {crowd:,}.",
        "What comes next?",
        choices[not miss],
        f"All of the square is in the component of {v}, "
        + ("so that has more than X points." if miss else "but that may still have at most X."),
        choices,
    )


def _ending(moment: Moment) -> Ask:
    found, v, outcome = moment.shown, named(moment.root), moment.outcome
    limit, cap = moment.past[0].values["limit"], moment.constants["cap"]
    choices = ["A hit", "A miss", "It looks round another cell"]
    why = {
        HIT: "is complete, with at most X points",
        TOO_MANY: "has more than X points",
        FIRST: "holds the first point, so it does not count",
        CAPPED: "has passed the cap on cells",
        LOOKED: "may have more cells, and no limit is passed",
    }
    return Ask(
        f"X = {limit:,}, and the cap is {cap:,} cells. Points found: {found['size']:,}. Cells: "
        f"{found['count']:,}, with {found['left']:,} still to look round. The first point is "
        f"{'' if found['home'] else 'not '}among them.",
        "What comes next?",
        choices[0 if outcome is HIT else 2 if outcome is LOOKED else 1],
        f"The component of {v} {why[outcome]}.",
        choices,
    )


def _working(moment: Moment) -> tuple[str, str]:
    reach, long = (figure(moment.overview[key]) for key in ("reach", "long"))
    n, hits, darts = moment.constants["n"], moment.shown["hits"], moment.sample
    facts = f"n = {n:,}, T = {reach} and long = {long}. Darts: {darts:,}. Hits: {hits:,}."
    return facts, f"{long} + {n:,} × {reach} × {hits:,} / {darts:,}"


def plan(graph: Oracle, *, eps: float, samples: int | None) -> Plan:
    n, k = graph.n, round_up(1 / eps)
    wanted, cap = hits_wanted(eps), round_up(CELLS / eps**2)

    def foresee(weight: float, _: int) -> Work:
        """T is about kS/n^(1/4), and a dart hits with a chance of about weight/(nT)."""
        if not weight:
            return Work(0)
        darts = round(wanted * k * min(math.sqrt(n), n**0.75 * graph.side / weight))
        return Work(darts, 2 * darts + math.isqrt(n))

    until = "until {wanted} hits, or {wanted}·nT/L darts:"
    return Plan(
        arguments={"samples": samples, "wanted": wanted, "cap": cap, "k": k},
        samples=samples,
        foresee=foresee,
        basis="custom" if samples else "calibrated",
        band=Band.relative(eps),
        opening="The oracle counts the points in any box. A coarse map of about √n cells will give "
        "the tree's long edges, and darts will measure the short ones.",
        closing=FINISHED,
        pseudocode=[
            Line("cells ← the bounding square, of side S", COINCIDE),
            Line("until √n cells, or side ≤ S/(4·{k}·n):"),
            Line("  halve the side; keep cells with points", QUARTERED),
            Line("L ← weight of their centres' lightest tree"),
            Line("T ← {k}·side"),
            Line("long ← Σ (length − T), over its edges > T", JOINED),
            Line("repeat {samples} times:" if samples else until),
            Line("  v ← random point; t ← random in (0, T)", SAMPLED),
            Line("  X ← ⌊1/U⌋, for a random U in (0, 1)"),
            Line("  count the square of side √2·t round v", COUNTED),
            Line("  miss if it holds over X points", CROWDED),
            Line("  shift a grid of side t/({k} + ½) at random", LAID),
            Line("  search non-empty cells from v's,"),
            Line("    joining centres within t", LOOKED),
            Line("  miss if they hold point 0, or over X", FIRST, TOO_MANY),
            Line("  miss past {cap} cells; else hit", CAPPED, HIT),
            Line("return long + nT·hits / darts", FINISHED),
        ],
        closeup={"panel": "area", "n": n},
        guarantee=rf"\Pr\big[\,|\text{{estimate}} - w| \le {tex(eps)}\,w\,\big] \ge 2/3",
        cost=rf"O(\sqrt n/\varepsilon^3) \text{{ darts, and }} O(\sqrt n \log(n/\varepsilon)) "
        rf"\text{{ counts for the map}};\qquad \sqrt n = {tex(math.sqrt(n))} \text{{ here}}",
    )


_SEARCH_ENDS = [TOO_MANY, FIRST, CAPPED, HIT]

ALGORITHM = Algorithm(
    id="mst-euclidean",
    problem=problems.PLANE_TREE,
    method="Cells and darts, with range counts",
    credit="Czumaj, Ergün, Fortnow, Magen, Newman, Rubinfeld and Sohler, simplified",
    idea="The tree weighs the area under C(t) − 1. Moving each point to the centre of its cell "
    "hardly changes an edge that is many cells long, so a tree through √n cells gives the area "
    "beyond T. Below T, a point in a component of s points hits with chance 1/s, so each component "
    "counts once. So many cells force a heavy tree, and so about √n darts are enough. The paper "
    "reaches about √n queries by treating long and short edges apart, and asks whether boxes are "
    "empty and for nearest neighbours in cones. Counting, the darts and the constants are ours, "
    "and the error of rounding to cells is only measured.",
    plan=plan,
    run=euclidean_tree,
    growth=lambda x: ("√n/ε³", math.sqrt(x.n) / x.eps**3),
    model=frozenset({"range"}),
    advanced=True,
    questions=[
        Question("The crowded square", _crowded, [CROWDED, LAID], at=[COUNTED]),
        Question("Ending a search", _ending, [*_SEARCH_ENDS, LOOKED], at=[LOOKED]),
        final_estimate([CROWDED, *_SEARCH_ENDS], _working),
    ],
)
