"""The size of a greedy maximal matching M, within ±εn/2, at a cost set by d and ε, not n.

On a long cycle, M has about (1 − e⁻²)·n/2 = 0.432n edges:

>>> import sublinear_core as sl
>>> graph = sl.generate("cycle:n=1e6")
>>> result = sl.run("matching", graph, eps=0.05)
>>> round(result.estimate), result.queries
(426250, 3801)

Nguyen and Onak, "Constant-time approximation algorithms via local improvements". Sampling
vertices, the bound is Hoeffding's. Sampling list slots, at most one in d is matched, and the
bound is Chebyshev's. |M| lies between half the maximum matching and all of it.
"""

from sublinear_core.algorithms.matching.greedy_oracle import (
    MEMO,
    ORDER,
    GreedyMatching,
    greedy_cost,
    greedy_growth,
)
from sublinear_core.algorithms.matching.greedy_oracle_questions import QUESTIONS, hit_question
from sublinear_core.algorithms.matching.greedy_oracle_steps import OWN_STEPS, greedy_lines
from sublinear_core.algorithms.matching.weights_as_ranks import RANK_WORDS, RANKS, ranked_lists
from sublinear_core.common.parameters import Choice
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan
from sublinear_core.query_model.formulas import round_up, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import Moment, final_estimate
from sublinear_core.query_model.steps import Line, Recorder, Step


def matching_size(
    graph: Oracle,
    rng: Randomness,
    trace: Recorder,
    *,
    samples: int,
    slots: int | None,
    order: str,
    memo: bool,
    ranks: str,
) -> float:
    """Sample vertices or, given the number of `slots` in a list, the slots of all lists."""
    lists, rank = ranked_lists(graph, rng, ranks)
    matching = GreedyMatching(lists, rank, trace, order=order, memo=memo)
    most = graph.n * (slots or 1) / 2  # |M| if every sample were matched.
    hits = 0
    for taken in range(1, samples + 1):
        u = rng.vertex(graph.n)
        if slots is None:
            trace.step(SAMPLED, u=u)
            hit = matching.covers(u)
        else:
            i = rng.below(slots)
            trace.step(SAMPLED_SLOT, u=u, i=i)
            w = lists.slot(u, i)
            trace.step(EMPTY_SLOT if w is None else FULL_SLOT, v=u, i=i, w=w)
            hit = w is not None and matching.has(u, w)
        hits += hit
        estimate = most * hits / taken
        trace.step(HIT if hit else MISS, score=int(hit), most=most, hits=hits, estimate=estimate)
    trace.step(FINISHED, most=most, hits=hits, estimate=estimate)
    return estimate


_TALLY = "The estimate is now {most:precise} × {hits} matched / {sample} sampled = {estimate}."

SAMPLED = Step("sampled", "Is vertex {u:name} matched in M?", "It is picked at random.")
SAMPLED_SLOT = Step(
    "sampled",
    "Does the {i:nth} slot of the list of {u:name} hold an edge of M?",
    "The slot is picked at random.",
)
EMPTY_SLOT = Step("asked", "{v:name} has no {i:nth} neighbour: the slot is empty.")
FULL_SLOT = Step("asked", "The slot holds the edge from {v:name} to {w:name}.")
HIT = Step("scored", "The sample is matched, and scores 1.", _TALLY, label="sample matched")
MISS = Step("scored", "The sample is not matched, and scores 0.", _TALLY, label="sample free")
FINISHED = Step(
    "finished",
    "The answer is {most:precise} × {hits}/{samples} = {estimate}, an estimate of |M|. "
    "A maximum matching has between |M| and 2|M| edges.",
)


def size_working(moment: Moment) -> tuple[str, str]:
    n, hits, slots = moment.constants["n"], moment.shown["hits"], moment.constants.get("slots")
    facts = f"n = {n:,}{f' and d = {slots:,}' if slots else ''}."
    return (
        f"{facts} Of {moment.sample:,} samples, {hits:,} scored.",
        f"{f'{slots:,} × ' if slots else ''}{n:,}/2 × {hits:,} / {moment.sample:,}",
    )


def plan(
    graph: Oracle,
    *,
    eps: float,
    samples: int | None,
    sample: str,
    order: str,
    memo: bool,
    ranks: str,
) -> Plan:
    slots = max(graph.max_degree, 1) if sample == "slots" else None
    custom = samples is not None or ranks == "weights"
    samples = samples or round_up((3 * slots if slots else 1) / eps**2)
    if slots:
        sampling = [
            Line("repeat s = {samples} times: pick a list slot", SAMPLED_SLOT),
            Line("  hit if it holds an edge e with inM(e)", EMPTY_SLOT, FULL_SLOT, HIT, MISS),
            Line("return dn/2 · hits / s, for d = {slots}", FINISHED),
        ]
    else:
        sampling = [
            Line("repeat s = {samples} times: pick a vertex u", SAMPLED),
            Line("  hit if inM(e) for an edge e at u", *OWN_STEPS, HIT, MISS),
            Line("return n/2 · hits / s", FINISHED),
        ]
    return Plan(
        arguments={
            "samples": samples,
            "slots": slots,
            "order": order,
            "memo": memo,
            "ranks": ranks,
        },
        samples=samples,
        basis="custom" if custom else "proved",
        score_range=graph.n * (slots or 1) / 2,
        band=Band.additive(eps * graph.n / 2),
        opening=f"Taking edges greedily in order of {RANK_WORDS[ranks]} gives a matching M. "
        "Without building it, test {samples} random "
        + ("list slots" if slots else "vertices")
        + " for "
        "being in it.",
        pseudocode=[*sampling, *greedy_lines(order, memo, ranks)],
        closeup={"panel": "recursion"},
        guarantee=rf"\Pr\big[\,\big|\text{{estimate}} - |M|\big| \le \varepsilon n/2 = "
        rf"{tex(eps * graph.n / 2)}\,\big] \ge 2/3,\quad\text{{and then}}\quad"
        r"\mathrm{OPT} \le 2\cdot\text{estimate} + \varepsilon n \le 2\,\mathrm{OPT}"
        r" + 2\varepsilon n",
        cost=greedy_cost(samples, order),
    )


ALGORITHM = Algorithm(
    id="matching",
    problem=problems.MATCHING,
    method="Random greedy, asked locally",
    credit="Nguyen and Onak; the lowest-first order is Yoshida, Yamamoto and Ito's",
    idea="Give every edge a random rank, and take the edges in that order whenever both ends are "
    "free. Whether one edge is taken depends only on its neighbours of lower rank, and long chains "
    "of falling ranks are rare, so the recursion stays near where it began. The estimate is of "
    "this matching, which has at least half as many edges as a maximum one (OPT).",
    parameters=(
        Choice(
            id="sample",
            label="What to sample",
            default="vertices",
            choices={"vertices": "Vertices", "slots": "List slots"},
            help="1/ε² vertices, or 3d/ε² of the dn slots of the adjacency lists.",
        ),
        ORDER,
        MEMO,
        RANKS,
    ),
    plan=plan,
    run=matching_size,
    growth=greedy_growth,
    questions=[*QUESTIONS, hit_question(HIT, MISS), final_estimate([HIT, MISS], size_working)],
)
