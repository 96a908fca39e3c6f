"""The weight of the lightest tree through n points, within a factor 1 ± ε, from distances alone.

>>> import sublinear_core as sl
>>> line = sl.from_points([(x, 0) for x in range(101)])
>>> 80 <= sl.run("mst-metric", line, eps=0.2).estimate <= 120
True

Join the pairs within t, and let C(t) count the components. The weight is the area under C(t) − 1.
In any order of the points, C(t) − 1 of them come first in their component without being first of
all. A dart is a random point and a random t, and it hits if the point is one of those.
"""

import numpy as np

from sublinear_core.algorithms.points.darts import SO_FAR, Darts, brief, hits_wanted
from sublinear_core.common import limits
from sublinear_core.common.errors import LimitError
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

SCANS = 4  # Over ε², the most in one dart.
_COVERED = 0.05  # This near, as a share of D, a point may lie under the dart's own mark.
_PLAIN = 0.12  # A point this far from a disc's rim, as a share of t, is plainly in or out.


def metric_tree(
    graph: Oracle,
    rng: Randomness,
    trace: Recorder,
    *,
    samples: int | None,
    wanted: int,
    cap: int,
    skip: float,
) -> float:
    n = graph.n
    order = np.argsort([rng.uniform() for _ in range(n)])
    place = np.argsort(order).tolist()
    first = int(order[0])
    reach = float(graph.distances(first, order[1:]).max(initial=0))
    update = {"reach": reach, "order": order.tolist()}
    trace.step(MEASURED if reach else COINCIDE, first=first, reach=reach, update=update)
    if not reach:
        return 0.0

    def throw(v: int, t: float) -> tuple[Step, dict[str, float]]:
        if v == first:
            return FIRST, {}
        earlier, later = order[: place[v]], order[place[v] :]
        gaps, p = None, v
        for scans in range(1, cap + 1):
            found = graph.distances(p, earlier, until=t)
            if found[-1] <= t:
                w = int(earlier[len(found) - 1])
                return MET, {"p": p, "other": w, "away": brief(found[-1]), "read": len(found)}
            own = place[p] - place[v]
            row = np.insert(graph.distances(p, np.delete(later, own)), own, 0)
            gaps = row if gaps is None else np.minimum(gaps, row)
            farthest = int(np.where(gaps <= t, gaps, -1).argmax())
            w, gap = int(later[farthest]), float(gaps[farthest])
            if trace.on:
                step = SCANNED if gap else ALONE
                trace.step(step, p=p, other=w, gap=gap, away=float(found.min()), scans=scans)
            if gap <= skip * t:
                return HIT, {"near": skip * t}
            p = w
            if trace.on and scans < cap:
                trace.step(MOVED, p=p, near=skip * t)
        return CAPPED, {}

    darts = Darts(trace, board=n * reach)
    while darts.thrown < samples if samples else darts.hits < wanted:
        v, t = rng.vertex(n), reach * rng.uniform()
        trace.step(SAMPLED, u=v, t=brief(t), place=place[v])
        ending, values = throw(v, t)
        darts.score(ending, ending is HIT, v, t, **values)
    return darts.estimate


MEASURED = Step(
    "noted",
    "Shuffle the points. {first:name} comes first, and the farthest from it is D = {reach} away.",
    "At t = D all are joined, so the whole area lies on a board n high and D wide.",
)
COINCIDE = Step(
    "noted", "No point is any distance from {first:name}, so D = 0 and the tree weighs 0."
)
SAMPLED = Step(
    "sampled",
    "A dart: point {u:name}, which is {place:nth} in the order, and t = {t}.",
    "Does it come first in its component, when pairs within t are joined?",
)
FIRST = Step(
    "scored",
    "{v:name} is first of all. Its component is the 1 in C(t) − 1: a miss.",
    SO_FAR,
    label="first of all",
)
MET = Step(
    "scored",
    "After {read:distance|distances}, the scan of {p:name} meets an earlier point within t, "
    "{other:name}: a miss.",
    SO_FAR,
    label="met an earlier point",
)
SCANNED = Step(
    "told",
    "The scan of {p:name} meets no earlier point within t. Of those in reach, {other:name} has the "
    "largest gap, {gap}.",
)
ALONE = Step("told", "The scan of {p:name} meets no earlier point within t, and nothing new.")
MOVED = Step(
    "told", "That gap is above εt/2 = {near}, so {p:name} is scanned next.", label="scanned on"
)
HIT = Step(
    "scored",
    "Every point in reach is within εt/2 = {near} of a scanned one: a hit for {v:name}.",
    SO_FAR,
    label="hit",
)
CAPPED = Step(
    "scored", "{cap} scans have not covered the component: a miss.", SO_FAR, label="too large"
)
FINISHED = Step(
    "finished",
    "The answer is {estimate}: the board's area n·D, times the share of darts that hit. Joining "
    "C(t) components takes C(t) − 1 edges longer than t, so the green area is the tree's weight.",
)


def _earlier_in_reach(moment: Moment) -> Ask | None:
    t, result, met = moment.past[0].values["t"], moment.result, moment.outcome is MET
    p, v, away = named(result["p"]), named(moment.root), result["away"]
    if abs(away - t) < _PLAIN * t:
        return None
    given = f"The dark points come before {v} in the order. The disc round {p} has radius t."
    hidden = away < _COVERED * moment.overview["reach"]
    if hidden or not (moment.drawing and moment.constants["in_plane"]):
        which = "One of the" if met else "The nearest of the"
        given = f"t = {figure(t)}. {which} points before {v} is {figure(away)} from {p}."
    choices = ["It ends in a miss", "It reads every distance"]
    why = f"No earlier point is within t of {p}. The nearest is {figure(away)} away."
    if met:
        why = f"{named(result['other'])} is within t of {p}, and comes before {v}."
    return Ask(given, f"What does the scan of {p} do?", choices[not met], why, choices)


def _skipping(moment: Moment) -> Ask | None:
    t, eps, gap = moment.past[0].values["t"], moment.constants["eps"], moment.shown["gap"]
    if moment.outcome is CAPPED:
        return None
    w, hit, choices = named(moment.shown["other"]), moment.outcome is HIT, ["A hit", "Another scan"]
    return Ask(
        f"t = {figure(t)} and ε = {eps:g}. The largest gap within t is {figure(gap)}, at {w}.",
        "What comes next?",
        choices[not hit],
        f"The gap of {w} is {'at most' if hit else 'above'} εt/2 = {figure(eps * t / 2)}.",
        choices,
    )


def _working(moment: Moment) -> tuple[str, str]:
    n, reach = moment.constants["n"], figure(moment.overview["reach"])
    hits, darts = moment.shown["hits"], moment.sample
    facts = f"n = {n:,} and D = {reach}. Darts: {darts:,}. Hits: {hits:,}."
    return facts, f"{n:,} × {reach} × {hits:,} / {darts:,}"


def plan(graph: Oracle, *, eps: float, samples: int | None) -> Plan:
    n = graph.n
    if n > limits.METRIC_POINTS:
        raise LimitError(
            f"mst-metric takes up to {limits.METRIC_POINTS:,} points, since any method needs about "
            f"n distances, and there are {n:,}. In the plane, mst-euclidean takes more."
        )
    wanted, cap = hits_wanted(eps), round_up(SCANS / eps**2)

    def foresee(weight: float, _: int) -> Work:
        """A hit reads a whole row. The darts depend on D, which is from weight/n to the weight."""
        return Work(round(wanted * n**0.75), wanted * (n - 1)) if weight else Work(0, n - 1)

    return Plan(
        arguments={"samples": samples, "wanted": wanted, "cap": cap, "skip": eps / 2},
        named={"in_plane": graph.in_plane, "metric": True},
        samples=samples,
        foresee=foresee,
        basis="custom" if samples else "calibrated",
        band=Band.relative(eps),
        opening="Join the pairs within t, and count the components, C(t). The lightest tree weighs "
        "the area under C(t) − 1. Measure that area by throwing darts.",
        closing=FINISHED,
        pseudocode=[
            Line("shuffle the points"),
            Line("D ← largest distance from the first", MEASURED, COINCIDE),
            Line("repeat {samples} times:" if samples else "until {wanted} darts have hit:"),
            Line("  v ← random point; t ← random in (0, D)", SAMPLED),
            Line("  miss if v is the first point", FIRST),
            Line("  p ← v; up to {cap} times:"),
            Line("    scan p's distances, earliest first"),
            Line("    miss if one before v is within t of p", MET),
            Line("    gap(w) ← distance to nearest p so far"),
            Line("    p ← the w with the largest gap ≤ t", SCANNED, ALONE),
            Line("    hit if gap(p) ≤ εt/2", HIT, MOVED),
            Line("  miss", CAPPED),
            Line("return n·D·hits / darts", FINISHED),
        ],
        closeup={"panel": "area", "n": n},
        guarantee=rf"\Pr\big[\,|\text{{estimate}} - w| \le {tex(eps)}\,w\,\big] \ge 2/3",
        cost=rf"\tilde O(n/\varepsilon^4) \text{{ distances, argued and not proved}};\qquad "
        rf"\tbinom n2 = {tex(n * (n - 1) / 2)} \text{{ here}}",
    )


_ENDS = [FIRST, MET, HIT, CAPPED]

ALGORITHM = Algorithm(
    id="mst-metric",
    problem=problems.METRIC_TREE,
    method="Darts, with distances only",
    credit="Czumaj and Sohler, simplified",
    idea="The tree weighs the area under C(t) − 1, and each component has one earliest point. So "
    "the share of random pairs of a point and a t in which the point is earliest gives the area. "
    "A crowded point soon meets an earlier one. A search skips points within εt/2 of a scanned "
    "one, which by the triangle inequality overstates the area by a factor of at most "
    "1/(1 − ε/2). Czumaj and Sohler showed that about n distances are enough, and skipping near "
    "points is their idea. They count components at geometric levels of t. The darts, the order "
    "and the constants are ours, and their proof does not cover them.",
    plan=plan,
    run=metric_tree,
    growth=lambda x: ("n/ε⁴", x.n / x.eps**4),
    model=frozenset({"metric"}),
    advanced=True,
    questions=[
        Question("An earlier point in reach", _earlier_in_reach, [MET, SCANNED, ALONE]),
        Question("Skipping near points", _skipping, [HIT, MOVED, CAPPED], at=[SCANNED]),
        final_estimate(_ENDS, _working),
    ],
)
