"""The smallest vertex cover's size vc within [vc, 2·vc + εn], reading only a part of each list.

A cycle of a million vertices has a cover of 500,000:

>>> import sublinear_core as sl
>>> graph = sl.generate("cycle:n=1e6")
>>> result = sl.run("cover-lazy", graph, eps=0.1)
>>> round(result.estimate), result.queries
(877500, 2849)

The poll and the greedy matching are those of cover_greedy.py. The ranks are revealed lowest first,
as in Onak, Ron, Rosen and Rubinfeld, "A near-optimal sublinear-time algorithm for approximating the
minimum vertex cover size". Their changes to the graph are left out, and so their bound on the cost
is not claimed. Under the same ranks, this never makes more queries than cover_greedy.py does.
"""

from sublinear_core.algorithms.cover import cover_sampling
from sublinear_core.algorithms.cover.cover_sampling import (
    FINISHED,
    HIT,
    MISS,
    estimate_cover,
)
from sublinear_core.algorithms.cover.lazy_ranks import (
    AGREED,
    INTERVAL_STEPS,
    READ_STEPS,
    VISIT_STEPS,
    LazyRanks,
)
from sublinear_core.algorithms.matching.edges_by_rank import Edge
from sublinear_core.algorithms.matching.greedy_oracle_questions import open_call
from sublinear_core.algorithms.search.deep_recursion import Call, run_recursion
from sublinear_core.algorithms.search.hubs import AVERAGE_DEGREE, HUB_STEPS, Hubs, hub_degree
from sublinear_core.common.randomness import Randomness
from sublinear_core.common.wording import number
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Plan
from sublinear_core.query_model.formulas import round_up, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import Ask, Moment, Question, Target, edge, named
from sublinear_core.query_model.steps import Line, Recorder, Step


def cover_size(
    graph: Oracle, rng: Randomness, trace: Recorder, *, samples: int, shift: float, hub: int | None
) -> float:
    hubs = None if hub is None else Hubs(graph, trace, hub)
    matching = LazyMatching(graph, LazyRanks(graph, rng, trace), trace, hubs)
    return estimate_cover(matching.covers, hubs, graph, rng, trace, samples, shift)


class LazyMatching:
    """The greedy matching of the graph without its hubs.

    A vertex tries its edges lowest first. So when it tries one, it is still free at that rank, and
    the edge is in the matching exactly if the other end is free too.
    """

    def __init__(self, graph: Oracle, ranks: LazyRanks, trace: Recorder, hubs: Hubs | None) -> None:
        self._graph, self._ranks, self._trace, self._hubs = graph, ranks, trace, hubs
        self._kept: dict[int, Edge] = {}  # By each of its ends.

    def covers(self, u: int) -> bool:
        return run_recursion(self._matched(u, None))

    def _matched(self, v: int, limit: Edge | None) -> Call[bool]:
        """Is v matched by an edge below `limit`, which is one of its own, or by any if None?"""
        self._graph.count_call()
        if v in self._kept:
            self._recall(v)
            return True
        self._ranks.visit(v)
        while (e := self._ranks.lowest(v)) is not None and e != limit:
            w = e.b if v == e.a else e.a
            self._tell(TRIED, v, w, e)
            if self._hubs and self._hubs.has(w):
                self._graph.count_call()
                self._tell(SET_ASIDE, v, w, e, answer=False)
            elif (yield self._matched(w, e)):
                self._tell(BLOCKED, v, w, e, answer=False)
            else:
                self._kept[v] = self._kept[w] = e
                self._tell(KEPT, v, w, e, answer=True)
                return True
            self._ranks.drop_lowest(v)
        if self._trace.on:
            self._trace.step(FREE if e else UNMATCHED, v=v, free=e.rank if e else 1)
        return False

    def _tell(self, step: Step, v: int, w: int, e: Edge, **more: bool) -> None:
        if self._trace.on:
            self._trace.step(step, v=v, a=v, b=w, rank=e.rank, **more)

    def _recall(self, v: int) -> None:
        if self._trace.on:
            rank, a, b = self._kept[v]
            self._trace.step(RECALLED, **self._ranks.summary(v), a=a, b=b, rank=rank, answer=True)


TRIED = Step(
    "called",
    "The lowest edge left at {a:name} goes to {b:name} and has rank {rank}. It is in M unless "
    "{b:name} is matched by a lower one.",
)
RECALLED = Step(
    "remembered",
    "{v:name} was settled earlier: {a:name}–{b:name}, of rank {rank}, is in M.",
    label="remembered",
)
FREE = Step(
    "told", "{v:name} has no edge left below {free}, so it is still free when that rank comes up."
)
UNMATCHED = Step(
    "told", "{v:name} has no edge left, so it is unmatched. Only its whole list could show that."
)
KEPT = Step(
    "returned",
    "Both ends are free at rank {rank}, so {a:name}–{b:name} is in M.",
    label="edge in M",
    finds="edge",
)
BLOCKED = Step(
    "returned",
    "{b:name} is matched by a lower edge, so {a:name} drops {a:name}–{b:name}.",
    label="edge blocked",
)
SET_ASIDE = Step("returned", "The hub {b:name} covers {a:name}–{b:name}, so {a:name} drops it.")

_RAISE, _FREE = "Raise its mark", "Answer that it is free"


def _list_of(moment: Moment, v: int) -> tuple[float, dict[Target, float]]:
    """A vertex's mark, and the ranks of the edges that it knows and has not dropped."""
    mark, left = 0.0, {}
    for step, _, x in moment.past:
        if step in VISIT_STEPS and x["v"] == v:
            mark, left = x["mark"], {edge(a, b): rank for rank, a, b in x["left"]}
        elif step in INTERVAL_STEPS and x["v"] == v:
            mark = x["mark"]
        elif step in READ_STEPS and step is not AGREED and v in (x["v"], x["w"]):
            left[edge(x["v"], x["w"])] = x["rank"]
        elif step in (BLOCKED, SET_ASIDE) and x["v"] == v:
            left.pop(edge(x["a"], x["b"]), None)
    return mark, left


def _next_move(moment: Moment) -> Ask | None:
    v, (call, _) = moment.result["v"], open_call(moment.past)
    mark, left = _list_of(moment, v)
    apart = len({number(x) for x in (mark, *left.values())}) > len(left)
    if not (mark and 0 < len(left) <= 4 and apart):
        return None
    told = {e: f"{named(*e)} ({number(rank)})" for e, rank in sorted(left.items())}
    own, lowest = call and edge(call["a"], call["b"]), min(left, key=left.__getitem__)
    if moment.outcome is TRIED:
        right, why = f"Try {named(*lowest)}", f"{told[lowest]} is its lowest, and below its mark."
    elif moment.outcome is FREE:
        right, why = _FREE, f"Its lowest is {told[lowest]} itself, and none can hide below that."
    else:
        right, why = (
            _RAISE,
            f"Even {told[lowest]} is above its mark, so a lower edge may be unread.",
        )
    asker = f" {named(*own)} asks whether it is matched by a lower edge." if own else ""
    return Ask(
        f"{named(v)} has its mark at {number(mark)}. It knows {', '.join(told.values())}.{asker}",
        f"What does {named(v)} do next?",
        right,
        why,
        [*(f"Try {named(*e)}" for e in told if e != own), _RAISE, _FREE],
    )


def _settled(moment: Moment) -> Ask:
    e, other = named(moment.result["a"], moment.result["b"]), named(moment.result["b"])
    x = moment.shown
    if moment.outcome is KEPT:
        news, why = f"{other} has no lower edge left.", f"{other} is free at that rank too."
    else:
        mate = named(x["a"], x["b"])
        news, why = f"{mate} ({number(x['rank'])}) is in M.", f"{mate} has taken {other} already."
    return Ask(
        f"{named(moment.result['a'])} tries {e} ({number(moment.result['rank'])}). {news}",
        f"Is {e} in M?",
        "In M" if moment.outcome is KEPT else "Not in M",
        why,
        ["In M", "Not in M"],
    )


QUESTIONS = (
    Question("A vertex's next move", _next_move, [TRIED, *INTERVAL_STEPS, FREE], needs=4),
    Question("Settling an edge", _settled, [KEPT, BLOCKED]),
    *cover_sampling.POLL_QUESTIONS,
)


def plan(graph: Oracle, *, eps: float, samples: int | None, average_degree: float | None) -> Plan:
    custom = samples is not None
    samples = samples or round_up(4 / eps**2)
    hub = hub_degree(average_degree, eps)
    band = cover_sampling.cover_band(graph.n, eps, hub)
    return Plan(
        arguments={"samples": samples, "shift": eps * graph.n / 2, "hub": hub},
        named={"average_degree": average_degree},
        samples=samples,
        basis="custom" if custom else "proved",
        score_range=graph.n,
        band=band,
        opening="The ends of a greedy matching M are a cover. Test {samples:random vertex|random "
        "vertices} for being one, but reveal each list lowest rank first, and only as far as is "
        "needed.",
        closing=FINISHED,
        pseudocode=[
            *cover_sampling.sampling_lines(hub, Line("  hit if matched(u, 1)", HIT, MISS), "εn/2"),
            Line("matched(v, r):  by a rank below r?", *VISIT_STEPS, RECALLED),
            Line("  for v–w of rank x < r, lowest first:", TRIED, *HUB_STEPS, SET_ASIDE),
            Line("    none known? double v's mark (≈ 1/deg),", *INTERVAL_STEPS),
            Line("      read the edges now ranked below it", *READ_STEPS),
            Line("    if not matched(w, x): return true", KEPT, BLOCKED),
            Line("  return false", FREE, UNMATCHED),
        ],
        closeup={"panel": "lazy-ranks", "hubs": hub is not None},
        guarantee=cover_sampling.cover_guarantee(band),
        cost=rf"s = {tex(samples)} \text{{ samples}},\qquad "
        r"\text{a list with mark } t \text{ costs about } 1 + t \cdot \deg(v) "
        r"\text{ queries, not } 1 + \deg(v)",
    )


ALGORITHM = Algorithm(
    id="cover-lazy",
    problem=problems.COVER,
    method="Reveal the ranks lazily",
    credit="After Onak, Ron, Rosen and Rubinfeld, simplified",
    idea="A vertex with many edges is usually matched by one of its lowest few, so reading its "
    "whole list is a waste. Instead it keeps a mark, below which it knows all its edges. When it "
    "needs another, it doubles the mark and lets chance pick the entries that fall in the new "
    "interval. The first end to read an edge decides its rank and tells the other. The ranks are "
    "still independent and uniform, so the answer is as good as that of “Ends of a greedy "
    "matching”, and under the same ranks it never takes more queries. The paper also reshapes the "
    "graph, to prove a cost near-linear in the average degree. That part is left out here, so "
    "that bound is not promised.",
    parameters=(AVERAGE_DEGREE,),
    plan=plan,
    run=cover_size,
    growth=lambda x: ("d²/ε²", x.d**2 / x.eps**2),
    advanced=True,
    questions=QUESTIONS,
)
