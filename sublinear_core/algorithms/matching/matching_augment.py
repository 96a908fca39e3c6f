"""The size of a maximum matching, between k/(k + 1) of it and all of it, give or take εn/2.

A cycle of a million vertices has a matching of 500,000 edges:

>>> import sublinear_core as sl
>>> graph = sl.generate("cycle:n=1e6")
>>> result = sl.run("matching-augment", graph, eps=0.05, phases=2)
>>> round(result.estimate), result.queries
(460000, 4905)

Nguyen and Onak's phases of augmenting paths. After phase k no augmenting path has 2k − 1 edges or
fewer, so the matching has at least k/(k + 1) of a maximum one's edges (Hopcroft and Karp). The
estimate's expectation is that matching's size, and the bound on the poll is Hoeffding's.
"""

from sublinear_core.algorithms.matching.augmenting_paths import PhasedMatching
from sublinear_core.algorithms.matching.augmenting_paths_steps import LINES, QUESTIONS
from sublinear_core.algorithms.matching.matching import size_working
from sublinear_core.common.parameters import Whole
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan, Size
from sublinear_core.query_model.formulas import round_up, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import final_estimate
from sublinear_core.query_model.steps import Line, Recorder, Step


def matching_size(
    graph: Oracle, rng: Randomness, trace: Recorder, *, samples: int, phases: int
) -> float:
    matching = PhasedMatching(graph, rng, trace)
    hits = 0
    for taken in range(1, samples + 1):
        u = rng.vertex(graph.n)
        trace.step(SAMPLED, u=u)
        # A flip frees no vertex, so the first phase that matches u settles the matter.
        phase = next((i for i in range(1, phases + 1) if matching.mate(u, i) is not None), 0)
        hit = phase > 0
        hits += hit
        estimate = graph.n / 2 * hits / taken
        trace.step(HIT if hit else MISS, score=int(hit), phase=phase, hits=hits, estimate=estimate)
    trace.step(FINISHED, hits=hits, estimate=estimate)
    return estimate


_TALLY = "The estimate is now {most:precise} × {hits} matched / {sample} sampled = {estimate}."

SAMPLED = Step(
    "sampled", "Is vertex {u:name} matched after {phases:phase|phases}?", "It is picked at random."
)
HIT = Step(
    "scored",
    "Phase {phase} matches the sample, and no flip frees it: it scores 1.",
    _TALLY,
    label="sample matched",
)
MISS = Step(
    "scored",
    "The sample is still free after phase {phases}, and scores 0.",
    _TALLY,
    label="sample free",
)
FINISHED = Step(
    "finished",
    "The answer is {most:precise} × {hits}/{samples} = {estimate}. It estimates the matching after "
    "phase {phases}, which has at least {phases}/{next} as many edges as a maximum one.",
)


def plan(graph: Oracle, *, eps: float, samples: int | None, phases: int) -> Plan:
    custom = samples is not None
    samples = samples or round_up(1 / eps**2)
    error = eps * graph.n / 2
    return Plan(
        arguments={"samples": samples, "phases": phases},
        named={"most": graph.n / 2, "next": phases + 1},
        samples=samples,
        basis="custom" if custom else "proved",
        score_range=graph.n / 2,
        band=Band(low=phases / (phases + 1), below=error, above=error),
        opening="Phase i enlarges a matching by flipping augmenting paths of 2i − 1 edges, in "
        "order of random rank. Without building it, test {samples:random vertex|random vertices} "
        "for being matched after {phases:phase|phases}.",
        pseudocode=[
            Line("repeat s = {samples} times: pick a vertex u", SAMPLED),
            Line("  hit if u has a mate(u, i), i = 1 … {phases}", HIT, MISS),
            Line("return n/2 · hits / s", FINISHED),
            *LINES,
        ],
        closeup={"panel": "augment", "phases": phases},
        guarantee=rf"\Pr\Big[\,\tfrac{{{phases}}}{{{phases + 1}}}\,\mathrm{{OPT}} - {tex(error)} "
        rf"\le \text{{estimate}} \le \mathrm{{OPT}} + {tex(error)}\,\Big] \ge 2/3,\quad"
        rf"\text{{for }} k = {phases} \text{{ and }} \varepsilon n/2 = {tex(error)}",
        cost=rf"s = {tex(samples)} \text{{ samples}},\qquad \text{{expected queries for each }} "
        r"\le 2^{d^{O(k)}}, \text{ for fixed } d \text{ whatever } n",
    )


def growth(x: Size) -> tuple[str, float]:
    """For a fixed degree and number of phases. The bound in those two is too large to plot."""
    return "1/ε², for fixed d and k", 1 / x.eps**2


ALGORITHM = Algorithm(
    id="matching-augment",
    problem=problems.MAXIMUM_MATCHING,
    method="Augmenting paths, phase by phase",
    credit="Nguyen and Onak. Here you choose the number of phases, which they set from ε",
    idea="An augmenting path joins two free vertices by edges that are unmatched and matched in "
    "turn. Flipping it gains one edge. Phase i flips paths of 2i − 1 edges greedily, by random "
    "rank, and leaves none that short. Each edge that is still missing then needs a path of its "
    "own with at least i matched edges, so after k phases the matching has at least k/(k + 1) as "
    "many edges as a maximum one (OPT). No phase is built: each finds its paths by asking the "
    "phase before. With k at least 1/ε − 1, the whole error is at most εn.",
    parameters=(
        Whole(
            id="phases",
            label="Phases",
            default=2,
            low=1,
            high=10,
            help="k phases reach k/(k + 1) of the optimum. Each one more costs far more queries.",
        ),
    ),
    plan=plan,
    run=matching_size,
    growth=growth,
    advanced=True,
    questions=[*QUESTIONS, final_estimate([HIT, MISS], size_working)],
)
