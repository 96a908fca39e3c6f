"""The number S of stars with p leaves, within a factor 1 ± ε, from random edges.

A star of 100,000 vertices has about 5 billion paths of two edges:

>>> import sublinear_core as sl
>>> graph = sl.generate("star:n=1e5")
>>> result = sl.run("stars", graph, eps=0.2, leaves=2)
>>> round(result.estimate / 1e9, 2), result.queries
(4.98, 3602)

After Aliakbarpour and others, who take a median of fresh means for each guess. One running mean is
enough for a chance of 2/3: docs/reference/algorithms/subgraphs.md has the proof, which needs the
constant 36.
"""

import math
from collections.abc import Iterator

from sublinear_core.algorithms.degrees.degree_sampling import factor_guarantee
from sublinear_core.common.parameters import Whole
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan, Size, Work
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

SAMPLE_FACTOR = 36


def search(
    graph: Oracle, rng: Randomness, trace: Recorder, *, eps: float, leaves: int, samples: int | None
) -> float:
    scores = Scores(graph, rng, trace, leaves)
    if samples and graph.m:
        trace.step(FIXED, k=samples)
        return scores.mean_of(samples)
    mean = 0.0
    for guess, k in guesses(graph.n, graph.m, eps, leaves):
        if 2 * k > graph.n:
            trace.step(TOO_DEAR, k=k, cost=2 * k, update={"reading": True})
            return count_all(graph, rng, trace, leaves)
        trace.step(GUESS, guess=guess, k=k, update={"guess": guess, "needed": k})
        mean = scores.mean_of(k)
        trace.step(SUPPORTED if mean >= guess else HALVED, guess=guess, found=mean)
        if mean >= guess:
            break
    return mean


def guesses(n: int, m: int, eps: float, leaves: int) -> Iterator[tuple[float, int]]:
    """From the most stars that m edges can make, down: each guess, and the samples it needs."""
    guess = float(min(math.comb(m, leaves), 2 * m * math.comb(n - 1, leaves) // max(n - 1, 1)))
    while guess > 1 / 4:
        yield guess, round_up(SAMPLE_FACTOR * m / (eps**2 * guess ** (1 / leaves)))
        guess /= 2


class Scores:
    """The samples so far. A score does not depend on the guess, so each guess adds to the last."""

    def __init__(self, graph: Oracle, rng: Randomness, trace: Recorder, leaves: int) -> None:
        self.graph, self.rng, self.trace, self.leaves = graph, rng, trace, leaves
        self.taken, self.total = 0, 0.0

    def mean_of(self, k: int) -> float:
        graph, rng, trace, ends = self.graph, self.rng, self.trace, 2 * self.graph.m
        while self.taken < k:
            u = random_end(graph, rng, trace)
            degree = graph.degree(u)
            stars = math.comb(degree, self.leaves)
            score = ends * stars / degree if stars else 0.0
            self.taken += 1
            self.total += score
            if trace.on:
                trace.step(WEIGHED, v=u, degree=degree)
                values = {"v": u, "degree": degree, "stars": float(stars), "score": score}
                trace.step(
                    SCORED if stars else NO_STARS, **values, estimate=self.total / self.taken
                )
        return self.total / k


def random_end(graph: Oracle, rng: Randomness, trace: Recorder) -> int:
    """Begin a sample at a vertex, with a chance in proportion to its degree."""
    edge, side = graph.random_edge(rng), rng.below(2)
    u = rng.unless_pinned(edge[side])
    if rng.pinned is None:
        trace.step(SAMPLED, u=u, w=edge[1 - side])
    else:
        trace.step(SUPPOSED, u=u)
    return u


def count_all(graph: Oracle, rng: Randomness, trace: Recorder, leaves: int) -> float:
    total = 0
    for u in map(rng.unless_pinned, range(graph.n)):
        trace.step(NEXT, u=u)
        degree = graph.degree(u)
        stars = math.comb(degree, leaves)
        total += stars
        if trace.on:
            trace.step(ADDED, v=u, degree=degree, stars=float(stars), estimate=float(total))
    return float(total)


_NOW = "The mean score is now {estimate}."

GUESS = Step(
    "noted", "Guess that there are {guess} stars. Then {k} samples in all are enough.", unit=True
)
FIXED = Step("noted", "With no search, take {k:sample|samples}.", unit=True)
SAMPLED = Step(
    "sampled", "A random edge joins {u:name} and {w:name}. A coin picks its end {u:name}."
)
SUPPOSED = Step("sampled", "Suppose that a random edge had led to {u:name}.")
WEIGHED = Step(
    "told", "{v:name} has degree {degree}, so it holds {degree} of the {ends} edge ends."
)
SCORED = Step(
    "scored",
    "{v:name} is the centre of {stars:star|stars}. Divide by its chance, {degree} in {ends}: "
    "score {score}.",
    _NOW,
    label="centre of stars",
)
NO_STARS = Step(
    "scored",
    "{v:name} has too few edges for {leaves} leaves: score 0.",
    _NOW,
    label="no star there",
)
HALVED = Step(
    "noted",
    "The mean {found} is below the guess {guess}, so halve the guess.",
    label="guess halved",
)
SUPPORTED = Step(
    "noted",
    "The mean {found} reaches the guess {guess}, so the sample was enough.",
    label="guess reached",
)
TOO_DEAR = Step(
    "noted",
    "This guess needs {cost} queries in all, and there are only {n} degrees. Ask them all.",
    unit=True,
    label="all degrees asked",
)
NEXT = Step("sampled", "Ask the degree of vertex {u:name}.")
ADDED = Step(
    "scored",
    "{v:name} has degree {degree}, so it is the centre of {stars:star|stars}.",
    "That makes {estimate} so far.",
)
FINISHED = Step("finished", "The answer is {estimate}, for the stars with {leaves} leaves.")


_SAMPLE_LINES = [
    Line("    u ← a random end of a random edge", SAMPLED, SUPPOSED),
    Line("    x ← degree(u)", WEIGHED),
    Line("    score (x choose {leaves}) · 2m/x", SCORED, NO_STARS),
]
SEARCH_LINES = [
    Line("G ← {most}, the most possible; loop:"),
    Line(f"  k ← {SAMPLE_FACTOR}m / (ε²·G^(1/{{leaves}}))", GUESS),
    Line("  if 2k > n: count from all n degrees", TOO_DEAR, NEXT, ADDED),
    Line("  add to the scores until there are k:"),
    *_SAMPLE_LINES,
    Line("  if mean ≥ G: return the mean", SUPPORTED, FINISHED),
    Line("  halve G; below ¼, return the mean", HALVED),
]
FIXED_LINES = [
    Line("repeat {samples} times:", FIXED),
    *_SAMPLE_LINES,
    Line("return the mean score", FINISHED),
]


def _facts(moment: Moment) -> str:
    m, degree = moment.constants["ends"] // 2, moment.shown["degree"]
    return f"{named(moment.root)} has degree {degree:,}, and the graph has m = {m:,} edges."


def _chance(moment: Moment) -> Ask:
    u, degree, ends = named(moment.root), moment.shown["degree"], moment.constants["ends"]
    why = f"{u} holds {degree:,} of the 2m edge ends, so its chance is {degree:,}/{ends:,}."
    return Ask(_facts(moment), f"Type the chance that a sample lands on {u}.", degree / ends, why)


def _score(moment: Moment) -> Ask:
    u, x, leaves = named(moment.root), moment.result, moment.constants["leaves"]
    working = f"{figure(x['stars'])} × {moment.constants['ends']:,}/{x['degree']:,}"
    return Ask(
        f"{_facts(moment)} A star has {leaves} leaves.",
        "Type this sample's score.",
        x["score"],
        f"Divide the stars at {u} by its chance: {working} = {figure(x['score'])}."
        if x["stars"]
        else f"{u} has too few edges for {leaves} leaves, so it scores 0.",
    )


def _working(moment: Moment) -> tuple[str, str]:
    x = moment.shown
    if "score" not in x:  # Every degree was asked.
        rest, own = figure(x["estimate"] - x["stars"]), figure(x["stars"])
        facts = f"Every vertex was asked. The stars at this one are {own}, and at the rest {rest}."
        return facts, f"{rest} + {own}"
    facts, total = moment.latest("score", moment.sample, x["estimate"] * moment.sample, "score")
    return facts, f"{total} / {moment.sample:,}"


QUESTIONS = (
    Question("A vertex's chance", _chance, [SCORED, NO_STARS], needs=2),
    Question("A sample's score", _score, [SCORED, NO_STARS]),
    final_estimate([SCORED, NO_STARS, ADDED], _working),
)


def plan(graph: Oracle, *, eps: float, samples: int | None, leaves: int) -> Plan:
    n, m, band = graph.n, graph.m, Band.relative(eps)

    def foresee(truth: float, m: int) -> Work:
        taken = 0
        for guess, k in guesses(n, m, eps, leaves):
            if 2 * k > n:
                return Work(taken + n)
            taken = k
            if truth >= guess:
                break
        return Work(taken)

    return Plan(
        arguments={"eps": eps, "leaves": leaves, "samples": samples},
        named={"ends": 2 * m, "most": next(guesses(n, m, eps, leaves), (0,))[0]},
        samples=samples if m else None,
        foresee=foresee,
        basis="custom" if samples else "proved",
        band=band,
        opening="A star is a vertex with {leaves} of its neighbours. Most stars are at hubs, which "
        "a random vertex misses and a random edge finds.",
        closing=FINISHED,
        unit="guess",
        pseudocode=FIXED_LINES if samples else SEARCH_LINES,
        closeup={"panel": "stars", "skyline": "run", "leaves": leaves, "ends": 2 * m, "n": n},
        guarantee=factor_guarantee(band, "S"),
        cost=rf"k = \frac{{{SAMPLE_FACTOR}\,m}}{{\varepsilon^2 G^{{1/p}}}} = "
        rf"\frac{{{tex(SAMPLE_FACTOR * m / eps**2)}}}{{G^{{1/{leaves}}}}}"
        r"\text{ samples of two queries, for the last guess } G \approx S",
    )


def growth(x: Size) -> tuple[str, float]:
    """By convexity, S is at least about n·d̄ᵖ once d̄ ≥ p, which bounds m/S^(1/p)."""
    return "n^(1−1/p)/ε² for d̄ ≥ p", x.n ** (1 - 1 / x.settings["leaves"]) / x.eps**2


ALGORITHM = Algorithm(
    id="stars",
    problem=problems.STARS,
    method="Random edges",
    credit="Aliakbarpour and others, simplified",
    idea="A vertex of degree x is the centre of (x choose p) stars, and a random end of a random "
    "edge is that vertex with chance x/2m. Dividing the first by the second gives a score whose "
    "mean is exactly the number of stars. Hubs have the most stars and are met the most often, so "
    "the scores vary little. This needs a stronger model: random edges, and m. The published "
    "method takes a median of fresh means for each guess. This one keeps a single running mean, "
    "for which Chebyshev's inequality still gives the chance 2/3, and it counts exactly once "
    "asking every degree is cheaper.",
    parameters=(
        Whole(
            id="leaves",
            label="Leaves p",
            default=2,
            low=2,
            high=8,
            help="A star is a vertex with p of its neighbours. With 2, it is a path of two edges.",
        ),
    ),
    plan=plan,
    run=search,
    growth=growth,
    model=frozenset({"edge"}),
    advanced=True,
    questions=QUESTIONS,
)
