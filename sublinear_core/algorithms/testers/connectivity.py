"""Connected, or ε-far from it? One-sided error, in O(1/(ε²d)) queries.

A graph of small islands is rejected at once:

>>> import sublinear_core as sl
>>> graph = sl.generate("islands:n=1e12")
>>> result = sl.run("connectivity", graph, eps=0.1)
>>> result.estimate, result.queries
(False, 21)

Goldreich and Ron, "Property testing in bounded degree graphs". A graph is ε-far when more than
εdn entries of its lists must change to connect it. It then has at least εdn/8 components of at
most 8/(εd) vertices, so 16/(εd) samples all miss them with a chance below e⁻².
"""

from sublinear_core.algorithms.search.bfs import SAMPLED, bfs_lines, bounded_bfs
from sublinear_core.algorithms.search.bfs_questions import Rule, search_questions
from sublinear_core.algorithms.testers.verdict_questions import verdict_questions
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Plan
from sublinear_core.query_model.formulas import round_up, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import Moment, named
from sublinear_core.query_model.steps import Line, Recorder, Step


def looks_connected(
    graph: Oracle, rng: Randomness, trace: Recorder, *, samples: int, cap: int
) -> bool:
    if finds_witness(graph, rng, trace, samples, cap):
        return False
    trace.step(ACCEPTED, estimate=True)
    return True


def finds_witness(graph: Oracle, rng: Randomness, trace: Recorder, samples: int, cap: int) -> bool:
    for _ in range(samples):
        u = rng.vertex(graph.n)
        trace.step(SAMPLED, u=u)
        size = bounded_bfs(graph, u, cap + 1, trace)  # u, and `cap` new vertices.
        if size <= cap and size < graph.n:
            trace.step(WITNESS, size=size, witness=True)
            trace.step(REJECTED, size=size, witness=True, estimate=False)
            return True
        trace.step(LARGE if size > cap else WHOLE, cap=cap)
    return False


LARGE = Step(
    "scored",
    "This component has more than {cap:vertex|vertices}, so it is no witness against the graph.",
)
WHOLE = Step("scored", "This component is the whole graph, so it is no witness against it.")
WITNESS = Step(
    "scored",
    "No edge leaves this component, and it has only {size} of the {n} vertices: a witness.",
    label="witness",
)
REJECTED = Step(
    "finished",
    "Reject. The component of {size:vertex|vertices} shown here proves that the graph is not "
    "connected.",
)
ACCEPTED = Step(
    "finished",
    "Accept: no witness turned up in {sample:sample|samples}. That by itself does not prove that "
    "the graph is connected.",
)


def _rule(moment: Moment) -> Rule:
    cap = moment.constants["cap"]
    return Rule(f"Cut off when found > cap = {cap:,}.", cap + 1)


def _evidence(moment: Moment) -> tuple[str, str]:
    u, n = named(moment.root), moment.constants["n"]
    if moment.outcome is LARGE:
        return (
            f"The search from {u} was cut off.",
            f"The component of {u} is large, and may be the whole graph.",
        )
    size = moment.result.get("size", n)
    seen = f"The search from {u} ran out with {size:,} of the n = {n:,} vertices."
    if moment.outcome is WHOLE:
        return seen, f"The component of {u} is the whole graph, so it is no witness."
    return seen, f"No edge leaves the component of {u}, and there are vertices outside it."


VERDICTS = verdict_questions([LARGE, WHOLE, WITNESS], _evidence)


def least_queries(rounds: list[tuple[int, int]], n: int) -> list[int]:
    """A search that finds no witness asks a degree, and a list entry for each new vertex."""
    return [samples * (1 + min(cap, n - 1)) for samples, cap in rounds]


def degree_bound(max_degree: int) -> int:
    """The d of the analysis. Any bound will do for a graph with no edges, and 0 cannot divide."""
    return max(max_degree, 1)


def guarantee(eps: float, d: int, n: int) -> str:
    return (
        r"\begin{aligned}\text{connected} &\Rightarrow \text{always accepted}\\"
        rf"\text{{more than }} \varepsilon dn = {tex(eps * d * n)}"
        r"\text{ list entries from connected} &\Rightarrow \Pr[\text{reject}] \ge 2/3"
        r"\end{aligned}"
    )


def caveats(eps: float, d: int) -> list[str]:
    vacuous = (
        f"With d = {d:,}, no graph is ε-far from connected, so the test says little "
        f"until ε is below {4 / d:.2g}."
    )
    return [vacuous] if eps * d >= 4 else []


def plan(graph: Oracle, *, eps: float, samples: int | None) -> Plan:
    d = degree_bound(graph.max_degree)
    custom = samples is not None
    samples = samples or round_up(16 / (eps * d))
    cap = round_up(8 / (eps * d))
    return Plan(
        arguments={"samples": samples, "cap": cap},
        samples=samples,
        least_queries=least_queries([(samples, cap)], graph.n),
        basis="custom" if custom else "proved",
        opening="A graph that is far from connected has many small components. Search from up to "
        "{samples:random vertex|random vertices} for one with at most {cap:vertex|vertices}.",
        pseudocode=[
            Line("repeat s = {samples} times:"),
            Line("  pick a random u; queue ← [u]; found ← 1", SAMPLED),
            *bfs_lines("found > cap = {cap}"),
            Line("  if found ≤ cap and found < n:", LARGE, WHOLE, WITNESS),
            Line("    reject", REJECTED),
            Line("accept", ACCEPTED),
        ],
        closeup={"panel": "bfs", "limit": cap + 1, "tester": True},
        caveats=caveats(eps, d),
        guarantee=guarantee(eps, d, graph.n),
        cost=rf"s = {tex(samples)} \text{{ searches for at most }} {tex(cap)}"
        r"\text{ new vertices},\qquad O\big(1/(\varepsilon^2 d)\big)"
        r"\text{ queries, for fixed } d \text{ whatever } n \text{ is}",
    )


ALGORITHM = Algorithm(
    id="connectivity",
    problem=problems.CONNECTIVITY,
    method="Look for a small component",
    credit="Goldreich and Ron",
    idea="No few queries can tell one long cycle from two, so a tester only promises to tell "
    "connected graphs from those that are ε-far: more than εdn list entries must change to connect "
    "them, where d bounds the degrees. Such a graph has many components, so many are small, "
    "and a random vertex soon lands in one. A small component seen whole is proof.",
    plan=plan,
    run=looks_connected,
    growth=lambda x: ("1/(ε²d)", 1 / (x.eps**2 * x.d)),
    questions=[*search_questions(_rule), *VERDICTS],
)
