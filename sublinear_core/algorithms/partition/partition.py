"""A smallest cover, largest independent set or smallest dominating set, estimated part by part.

A cycle of a million vertices has a cover of 500,000:

>>> import sublinear_core as sl
>>> graph = sl.generate("cycle:n=1e6")
>>> result = sl.run("partition", graph, eps=0.2, problem="cover")
>>> round(result.estimate), result.queries
(462569, 2358)

A simpler form of Hassidim, Kelner, Nguyen and Onak's method. The estimate's expectation is the sum
of the parts' own optima, and on any graph that is within the number of cut edges of the optimum.
That it is within εn on planar graphs of low degree is measured, and not proved.
"""

from sublinear_core.algorithms.partition.exact_solver import best_set
from sublinear_core.algorithms.partition.partition_oracle import Part, Partition
from sublinear_core.algorithms.partition.partition_oracle_steps import LINES
from sublinear_core.common.errors import InputError
from sublinear_core.common.parameters import Choice, Whole
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan, Size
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

REACH = 0.5  # A piece reaches this many times 1/ε steps.
FINEST = 0.1  # Below this ε, parts would take too long to solve.
MOST_DEGREE = 6  # Of the graphs on which REACH was measured.
OUT_OF_RANGE = (
    f"The error was measured on planar graphs of degree at most {MOST_DEGREE}, so here only the "
    "cut edges limit it."
)
_UNCHECKED = f"This run assumes, and cannot check, that no degree is above {MOST_DEGREE}."


def best_size(
    graph: Oracle,
    rng: Randomness,
    trace: Recorder,
    *,
    samples: int,
    problem: str,
    size: int,
    reach: int,
) -> float:
    partition = Partition(graph, rng, trace, size=size, reach=reach)
    total, cut = 0.0, CutEdges(graph.n)
    for taken in range(1, samples + 1):
        u = rng.vertex(graph.n)
        trace.step(SAMPLED, u=u)
        part = partition.part(u)
        if trace.on:
            trace.step(FOUND[problem], u=u, **part.shown())
        best, count = best_set(problem, part.lists, graph.count_call), len(part.lists)
        trace.step(SOLVED[problem], best=best, optimum=len(best), count=count)
        total += (score := len(best) / count)
        estimate, update = graph.n * total / taken, cut.with_sample(part)
        trace.step(
            SCORED, optimum=len(best), count=count, score=score, estimate=estimate, update=update
        )
    trace.step(FINISHED, estimate=estimate, cut=update["cut"])
    return estimate


class CutEdges:
    """What the samples suggest of the edges between parts. The answer does not depend on it."""

    def __init__(self, n: int) -> None:
        self._n, self._taken = n, 0
        self._cut_ends = self._all_ends = 0.0

    def with_sample(self, part: Part) -> dict[str, float]:
        """Their number, and their share of all the edges."""
        self._taken += 1
        self._cut_ends += len(part.cut) / len(part.lists)
        self._all_ends += part.ends / len(part.lists)
        cut = self._n / 2 * self._cut_ends / self._taken
        return {"cut": cut, "share": self._cut_ends / (self._all_ends or 1)}


SETS = {
    "cover": "smallest vertex cover",
    "independent": "largest independent set",
    "dominating": "smallest dominating set",
}
_AIMS = {
    "cover": "the fewest vertices that touch every edge",
    "independent": "the most vertices with no edge between them",
    "dominating": "the fewest vertices that include or neighbour every vertex",
}

SAMPLED = Step("sampled", "Which part holds vertex {u:name}?", "It is picked at random.")
FOUND = {
    problem: Step(
        "told",
        "{u:name} is in the part of {v:name}, which has {count:vertex|vertices}. Drop its "
        f"{{cut:cut edge|cut edges}}, and look in it for {aim}.",
        finds="part",
    )
    for problem, aim in _AIMS.items()
}
SOLVED = {
    problem: Step(
        "told",
        f"An exact search, which needs no query, finds that a {name} of the part has "
        "{optimum:vertex|vertices}.",
    )
    for problem, name in SETS.items()
}
SCORED = Step(
    "scored",
    "Shared among the part's vertices, that gives the sample {optimum}/{count} = {score}.",
    "The estimate is now {n} × the mean score = {estimate}.",
)
FINISHED = Step(
    "finished",
    "The answer is {estimate}, an estimate of the parts' total. Each cut edge can put that total "
    "out by at most one, and the samples suggest that there are about {cut}.",
)


def _optimum(moment: Moment) -> Ask | None:
    """Asked of a part that can be solved by eye."""
    part, problem = moment.shown["part"], moment.constants["problem"]
    inner = [named(v, w) for v, w in moment.shown["edges"] if w in part]
    if not 2 <= len(inner) <= LISTED:
        return None
    return Ask(
        f"The part of {named(moment.root)} has the edges {', '.join(inner)}.",
        f"Type the size of its {SETS[problem]}.",
        moment.result["optimum"],
        f"No set does better than {names(sorted(moment.result['best']))}: {_AIMS[problem]}.",
    )


def _score(moment: Moment) -> Ask:
    u, optimum, count = named(moment.root), moment.result["optimum"], moment.result["count"]
    return Ask(
        f"The part of {u} has size {count:,}, and its best set has size {optimum:,}.",
        "Type this sample's score.",
        moment.result["score"],
        f"{u} gets an equal share of its part's best set: {optimum:,}/{count:,}.",
    )


def _working(moment: Moment) -> tuple[str, str]:
    n, samples = moment.constants["n"], moment.sample
    facts, total = moment.latest("score", samples, moment.shown["estimate"] * samples / n, "score")
    return f"n = {n:,}. {facts}", f"{n:,} × {total} / {samples:,}"


QUESTIONS = (
    Question("Solving a part", _optimum, list(SOLVED.values()), needs=2),
    Question("A sample's score", _score, [SCORED], needs=2),
    final_estimate([SCORED], _working),
)


def grid_ball(reach: int) -> int:
    """How many vertices of a grid lie within so many steps of one."""
    return 2 * reach * (reach + 1) + 1


def size_and_reach(eps: float, size: int | None) -> tuple[int, int]:
    """The reach is just enough to fill a piece on a grid.

    >>> size_and_reach(0.2, None), size_and_reach(0.2, 6)
    ((25, 3), (6, 2))
    """
    size = size or grid_ball(max(2, round_up(REACH / max(eps, FINEST))))
    return size, next(reach for reach in range(1, size + 1) if grid_ball(reach) >= size)


def _degree_bound(graph: Oracle) -> int | None:
    """The run needs none, so a user's own graph need not give one."""
    try:
        return graph.max_degree
    except InputError:
        return None


def plan(graph: Oracle, *, eps: float, samples: int | None, problem: str, size: int | None) -> Plan:
    custom = samples is not None or size is not None
    samples = samples or round_up(1 / eps**2)
    capped = size is None and eps < FINEST
    size, reach = size_and_reach(eps, size)
    error = (FINEST if capped else eps) * graph.n
    capping = (
        f"Parts stop growing at ε = {FINEST}, since larger ones are slow to solve. So the aim "
        f"stays at ±{FINEST}n."
    )
    degree = _degree_bound(graph)
    return Plan(
        arguments={"samples": samples, "problem": problem, "size": size, "reach": reach},
        named={"finest": FINEST},
        samples=samples,
        basis="custom" if custom else "calibrated",
        band=Band.additive(error),
        score_range=graph.n,
        caveats=([capping] if capped else []) + ([_UNCHECKED] if degree is None else []),
        broken=[f"This graph has a vertex of degree {degree:,}. {OUT_OF_RANGE}"]
        if degree and degree > MOST_DEGREE
        else [],
        opening=f"To size a {SETS[problem]}, carve the graph into pieces of at most "
        "{size:vertex|vertices}, join the scraps on, and solve each part alone. Only the parts of "
        "{samples:random vertex|random vertices} need be solved.",
        pseudocode=[
            Line("repeat s = {samples} times: pick a random u", SAMPLED),
            Line("  solve S = part(u) alone, exactly", FOUND[problem], SOLVED[problem]),
            Line("return n · mean of |best set of S| / |S|", SCORED, FINISHED),
            *LINES,
        ],
        closeup={"panel": "partition", "problem": problem},
        guarantee=r"\begin{array}{l}"
        r"\text{Always: } \big|\text{parts' total} - \mathrm{OPT}\big| \le \text{cut edges}\\"
        r"\text{Proved: } \Pr\big[\,\big|\text{estimate} - \text{parts' total}\big| \le "
        rf"n/\sqrt{{s}} = {tex(graph.n / samples**0.5)}\,\big] \ge 2/3\\"
        rf"\text{{Only measured, on planar graphs with }} d \le {MOST_DEGREE}\text{{: }} "
        rf"\big|\text{{estimate}} - \mathrm{{OPT}}\big| \le {tex(error)}\\"
        r"\text{To prove that from the cut, a large grid would need parts of } "
        rf"{tex(round_up(4 * (graph.n / error) ** 2))}\text{{; here a piece has }} k \le {size}"
        r"\end{array}",
        cost=rf"s = {tex(samples)} \text{{ samples}},\quad r = {reach} \text{{ steps}},\qquad "
        r"\text{expected queries for each } \le 2^{d^{O(r)}},"
        r"\text{ for fixed } d \text{ whatever } n",
    )


def growth(x: Size) -> tuple[str, float]:
    """For a fixed degree and piece size. The bound in those two is too large to plot."""
    return "1/ε², for fixed d and k", 1 / x.eps**2


ALGORITHM = Algorithm(
    id="partition",
    problem=problems.PLANAR,
    method="A partition oracle",
    credit="Hassidim, Kelner, Nguyen and Onak, in outline. Their parts are far larger and are "
    "chosen from all connected sets, so their theorem does not cover this version",
    idea="A planar graph of low degree falls into small parts when a small share of its edges is "
    "cut. A small part can be solved exactly, and putting back a cut edge changes the answer by at "
    "most one. The vertices carve out pieces in order of random rank, each within a few steps of "
    "itself, and a scrap that earlier pieces enclose joins one of them. So one vertex's part can "
    "be found without the rest. Parts small enough to watch cut too many edges for a proof. Their "
    "size was set by measuring the error, which is usually well below the number of cut edges.",
    parameters=(
        Choice(
            id="problem",
            label="Set to size",
            default="cover",
            choices={problem: name.capitalize() for problem, name in SETS.items()},
            help="A cover touches every edge. An independent set holds no edge. A dominating set "
            "includes or neighbours every vertex.",
        ),
        Whole(
            id="size",
            label="Largest piece",
            low=1,
            high=128,
            help="A part is a piece and the scraps that join it. Larger pieces cut fewer edges and "
            "cost more. Leave empty to set it from ε.",
        ),
    ),
    plan=plan,
    run=best_size,
    growth=growth,
    advanced=True,
    questions=QUESTIONS,
)
