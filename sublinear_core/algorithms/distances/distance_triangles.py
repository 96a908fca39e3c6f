"""The size P of a greedy packing of triangles, within ±εdn/6. From P to 3P edges must go to leave
no triangle.

Each of these 250 copies of K₄ packs one triangle, and must lose two edges:

>>> import sublinear_core as sl
>>> graph = sl.generate("communities:n=1000,size=4,density=1")
>>> round(sl.run("distance-triangles", graph, eps=0.1).estimate)
253

After Marko and Ron, who pack by distributed rounds. Packing by random ranks is our simplification.
A vertex is in at most d/2 packed triangles, and the bound is Hoeffding's.
"""

from collections.abc import Mapping
from typing import Any

from sublinear_core.algorithms.distances import triangle_packing as packing
from sublinear_core.algorithms.matching.greedy_oracle_questions import open_call, rank_text
from sublinear_core.algorithms.matching.greedy_oracle_steps import NAMED
from sublinear_core.algorithms.search.adjacency_list import OPENED, READ
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan
from sublinear_core.query_model.formulas import round_up, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import Ask, Moment, Question, final_estimate, named
from sublinear_core.query_model.steps import Line, Recorder, Step


def packing_size(graph: Oracle, rng: Randomness, trace: Recorder, *, samples: int) -> float:
    triangles = packing.GreedyPacking(graph, rng.rank, trace)
    total = 0
    for taken in range(1, samples + 1):
        u = rng.vertex(graph.n)
        trace.step(SAMPLED, u=u)
        score = triangles.count_at(u)
        total += score
        estimate = graph.n * total / (3 * taken)
        trace.step(SCORED, v=u, score=score, total=total, estimate=estimate)
    trace.step(FINISHED, estimate=estimate, tripled=3 * estimate)
    return estimate


SAMPLED = Step("sampled", "How many packed triangles meet at {u:name}?", "It is picked at random.")
SCORED = Step(
    "scored",
    "{v:name} is a corner of {score:packed triangle|packed triangles}.",
    "The estimate is now {n}/3 × {total} / {sample} = {estimate}.",
)
FINISHED = Step(
    "finished",
    "About {estimate} triangles are packed. Each must lose an edge, and losing all their edges "
    "leaves no triangle. So about {estimate} to {tripled} edges must go.",
)

_PACKED, _BLOCKED, _UNKNOWN = "It is packed", "It is not packed", "Ask another first"


def _name(triangle: Mapping[str, Any]) -> str:
    return named(triangle["a"], triangle["b"], triangle["c"])


def _fates(answers: list[Mapping[str, Any]]) -> str:
    return "".join(f" {_name(x)} is {'' if x['answer'] else 'not '}packed." for x in answers)


def _settling(moment: Moment) -> Ask | None:
    call, answers = open_call(moment.past)
    if call is None:
        return None
    listed = (x for step, _, x in moment.past if step is packing.LOWER and _name(x) == _name(call))
    lower = next(listed, None)
    if lower is None or lower["count"] > NAMED:
        return None
    rivals = [f"{named(*corners)} ({rank_text(rank)})" for rank, *corners in lower["edges"]]
    earlier = [x for _, _, x in moment.steps[: moment.at + 1] if x.get("answer")]
    if moment.outcome is packing.PACKED:
        right, why = _PACKED, f"No lower triangle is packed, so {_name(call)} has its edges free."
    elif moment.outcome is packing.BLOCKED:
        right, why = _BLOCKED, f"{_name(answers[-1])} is packed, and has one of its edges."
    elif any(named(*t[1:]) == _name(x) for t in lower["edges"] for x in earlier):
        return None  # A rival is on show as packed, which is a fair short cut.
    else:
        right, why = _UNKNOWN, f"{rivals[len(answers)]} is still to be asked, and may be packed."
    return Ask(
        f"The open call is on {_name(call)} ({rank_text(call['rank'])}). The lower triangles on "
        f"its edges: {', '.join(rivals)}.{_fates(answers)}",
        "What follows from this?",
        right,
        why,
        [_PACKED, _BLOCKED, _UNKNOWN],
    )


def _score(moment: Moment) -> Ask | None:
    answers, u, score = open_call(moment.past)[1], named(moment.root), moment.result["score"]
    if not 0 < len(answers) <= 6:
        return None
    why = f"{u} scores 1 for each packed triangle at it, which makes {score}."
    given = f"Every triangle at {u} is settled.{_fates(answers)}"
    return Ask(given, "Type its score.", score, why)


def _working(moment: Moment) -> tuple[str, str]:
    n = moment.constants["n"]
    scores, total = moment.latest("score", moment.sample, moment.shown["total"], "score")
    return (
        f"n = {n:,}. A triangle has 3 corners. {scores}",
        f"{n:,}/3 × {total} / {moment.sample:,}",
    )


def plan(graph: Oracle, *, eps: float, samples: int | None) -> Plan:
    custom = samples is not None
    samples = samples or round_up(1 / eps**2)
    most = graph.max_degree * graph.n / 6
    return Plan(
        arguments={"samples": samples},
        named={"share_of_m": 1 / 3, "meant_for": "graphs with no hubs"},
        samples=samples,
        basis="custom" if custom else "proved",
        score_range=most,
        band=Band.additive(eps * most),
        opening="Triangles that share no edge must each lose one. Pack P of them greedily by rank, "
        "and estimate P from {samples:random vertex|random vertices}.",
        pseudocode=[
            Line("repeat s = {samples} times: pick a vertex u", SAMPLED),
            Line("  read its list, and its neighbours'", *packing.OWN_STEPS),
            Line("  score ← how many T at u are packed(T)", SCORED),
            Line("return n/3 · the mean score", FINISHED),
            Line("packed(T):  each T has one random rank", packing.CALLED),
            Line("  if settled earlier: return that", packing.RECALLED_IN, packing.RECALLED_OUT),
            Line("  read the lists of T's corners", OPENED, READ),
            Line("  for lower T′ on its edges, lowest first:", packing.LOWER),
            Line("    if packed(T′): return false", packing.BLOCKED),
            Line("  return true", packing.PACKED),
        ],
        closeup={"panel": "recursion", "triangles": True},
        guarantee=r"\Pr\big[\,|\text{estimate} - P| \le \varepsilon dn/6 = "
        rf"{tex(eps * most)}\,\big] \ge 2/3,\qquad P \le \text{{distance}} \le 3P",
        cost=rf"s = {tex(samples)} \text{{ samples}},\qquad \text{{expected queries set by }} d "
        r"\text{ and } \varepsilon \text{, whatever } n \text{ is}",
    )


ALGORITHM = Algorithm(
    id="distance-triangles",
    problem=problems.TO_TRIANGLE_FREE,
    method="Greedy packing, asked locally",
    credit="After Marko and Ron, who pack by distributed rounds; packing by rank is our version",
    idea="Give every triangle a random rank, and pack them in that order whenever all three edges "
    "are free. Each of the P packed triangles must lose an edge of its own, and deleting all their "
    "3P edges leaves no triangle. So the distance is from P to 3P. Whether one triangle is packed "
    "depends only on lower ones nearby, as in the greedy matching. The estimate is of P.",
    plan=plan,
    run=packing_size,
    # A vertex has under d² triangles, each making O(d) calls on average, of O(d) queries each.
    growth=lambda x: ("d⁴/ε²", x.d**4 / x.eps**2),
    advanced=True,
    questions=[
        Question(
            "Settling a triangle",
            _settling,
            [packing.PACKED, packing.BLOCKED, packing.CALLED],
            needs=4,
        ),
        Question("A sample's score", _score, [SCORED], needs=2),
        final_estimate([SCORED], _working),
    ],
)
