"""The mean of degree^s, within a factor 1 ± ε.

The mean squared degree of a star is n − 1, nearly all of it at the hub:

>>> import sublinear_core as sl
>>> graph = sl.generate("star:n=1e5")
>>> result = sl.run("moments", graph, eps=0.5, power=2)
>>> round(result.estimate), result.queries
(102477, 81883)

Eden, Ron and Seshadhri, "Sublinear time estimation of degree distribution moments". Each edge gives
its whole weight to its end of lower degree, so no vertex carries much and a sample is typical. How
large a sample must be depends on M_s = Σ degree^s itself, so that is guessed, from the top down.
"""

from collections.abc import Iterable, Iterator

from sublinear_core.algorithms.degrees.degree_sampling import SAMPLED, factor_guarantee
from sublinear_core.algorithms.search.halving_search import HALVED, SUPPORTED, EdgeEnds
from sublinear_core.common.parameters import Whole
from sublinear_core.common.randomness import Randomness
from sublinear_core.common.wording import raised
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan, Work
from sublinear_core.query_model.formulas import round_up, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import (
    Ask,
    Moment,
    Question,
    final_estimate,
    named,
)
from sublinear_core.query_model.steps import Line, Recorder, Step

# Calibrated: see docs/reference/algorithms/calibration.md.
VERTEX_FACTOR = 6.0
EDGE_FACTOR = 8.0

Guess = tuple[float, int, int]  # Of the answer, with the vertices and the edges that it needs.


def search(
    graph: Oracle, rng: Randomness, trace: Recorder, *, eps: float, power: int, samples: int | None
) -> float:
    return search_among(guesses(graph.n, eps, power), graph, rng, trace, power, samples)


def search_among(
    tries: Iterable[Guess],
    graph: Oracle,
    rng: Randomness,
    trace: Recorder,
    power: int,
    samples: int | None,
) -> float:
    if samples:  # No search: half for the vertices, and half for their edges.
        r, q = (samples + 1) // 2, max(1, samples // 2)
        trace.step(FIXED, r=r, q=q)
        return estimate_moment(graph, rng, trace, power, r, q) or 0.0
    for k, (guess, r, q) in enumerate(tries, 1):
        trace.step(GUESS, guess=guess, r=r, q=q, update={"guess": k, str(k): [guess, None]})
        estimate = estimate_moment(graph, rng, trace, power, r, q)
        if estimate is None and r >= 2 * graph.n:  # Even one edge would very likely have shown.
            break
        supported = (estimate or 0) >= guess
        update = {str(k): [guess, estimate or 0]}
        trace.step(
            SUPPORTED if supported else HALVED, guess=guess, found=estimate or 0, update=update
        )
        if supported:
            break
    return estimate or 0.0


def guesses(n: int, eps: float, power: int) -> Iterator[Guess]:
    """From the complete graph's moment down."""
    total = float(max(n * (n - 1) ** power, 1))
    while total >= 1:
        yield total / n, *sizes(n, total, eps, power)
        total /= 2


def sizes(n: int, total: float, eps: float, power: int) -> tuple[int, int]:
    """The vertices and edges that are enough on any graph whose Σ degree^s is `total`."""
    r = VERTEX_FACTOR * n / total ** (1 / (power + 1))
    q = EDGE_FACTOR * min(n ** (1 - 1 / power), n ** (power - 1 / power) / total ** (1 - 1 / power))
    return round_up(r / eps**2), round_up(q / eps**2)


def expected_work(tries: Iterable[Guess], n: int, truth: float) -> Work:
    return Work(sum(r + q for guess, r, q in tries if guess > truth / 2 and (truth or r < 3 * n)))


def estimate_moment(
    graph: Oracle, rng: Randomness, trace: Recorder, power: int, r: int, q: int
) -> float | None:
    """From r vertices and q of their edges. None if they have no edges."""
    ends = EdgeEnds()
    for _ in range(r):
        u = rng.vertex(graph.n)
        trace.step(SAMPLED, u=u)
        degree = graph.degree(u)
        ends.add(u, degree)
        if trace.on:
            trace.step(COUNTED, v=u, degree=degree, ends=ends.count)
    if not ends.count:
        return None

    total = 0
    for taken in range(1, q + 1):
        u, own, i = ends.pick(rng)
        trace.step(EDGE_SAMPLED, u=u, degree=own, ends=ends.count)
        w = graph.neighbor(u, i)
        if trace.on:
            trace.step(FOLLOWED, v=u, i=i, w=w)
        other = graph.degree(w)
        first = (own, u) < (other, w)
        score = own ** (power - 1) + other ** (power - 1) if first else 0
        total += score
        if trace.on:
            values = {"own": own, "other": other, "score": score, "mean": total / taken}
            estimate = ends.count / r * total / taken
            step = UPHILL if first else DOWNHILL
            trace.step(step, a=u, b=w, **values, taken=taken, per=ends.count / r, estimate=estimate)
    return ends.count / r * total / q


_NOW = "The estimate is mean degree {per} × mean score {mean} = {estimate}."

GUESS = Step(
    "noted",
    "Guess that the answer is {guess}. Then {r:vertex|vertices} and {q} of their edges are enough.",
    unit=True,
)
FIXED = Step(
    "noted", "With no search, sample {r:vertex|vertices} and {q} of their edges.", unit=True
)
COUNTED = Step(
    "scored", "{v:name} has degree {degree}.", "The sample has {ends:edge end|edge ends}."
)
EDGE_SAMPLED = Step(
    "sampled",
    "Pick one of the sample's {ends:edge end|edge ends} at random. It is at {u:name}.",
    label="edge sample",
)
FOLLOWED = Step("asked", "It is the {i:nth} edge of {v:name}, and leads to {w:name}.")
UPHILL = Step(
    "scored",
    "By degree and then id, {a:name} is before {b:name}: score {score}.",
    _NOW,
    label="pointed away",
)
DOWNHILL = Step(
    "scored",
    "By degree and then id, {a:name} is after {b:name}: score 0.",
    _NOW,
    label="pointed back",
)
FINISHED = Step("finished", "The answer is {estimate}, an estimate of the mean of {measure:text}.")


def _order(moment: Moment) -> tuple[str, int, str] | None:
    """The two degrees in words, the end that comes first, and why. None if that cannot be seen."""
    u, w, own, other = (moment.result[key] for key in ("a", "b", "own", "other"))
    if own == other and not moment.numbered:
        return None
    first, second = (u, w) if moment.outcome is UPHILL else (w, u)
    reason = "the degrees tie and its id is lower" if own == other else "its degree is lower"
    return (
        f"The edge is sampled from {named(u)}, of degree {own:,}. It leads to {named(w)}, of "
        f"degree {other:,}.",
        first,
        f"{named(first)} comes before {named(second)}, since {reason}.",
    )


def _first_end(moment: Moment) -> Ask | None:
    if not (order := _order(moment)):
        return None
    given, first, why = order
    ends = sorted((moment.result[end],) for end in "ab")
    prompt = "Click the end at which this edge is counted."
    return Ask(given, prompt, (first,), why, targets=ends)


def _score(moment: Moment) -> Ask | None:
    if not (order := _order(moment)):
        return None
    x, power = moment.result, moment.constants["power"]
    parts = f"{x['own'] ** (power - 1):,} + {x['other'] ** (power - 1):,} = {x['score']:,}"
    then = f"So this sample scores for both ends: {parts}." if x["score"] else "So it scores 0."
    given = order[0] + f" The power is s = {power}." * (power > 1)
    prompt = "Type this sample's score."
    return Ask(given, prompt, x["score"], f"{order[2]} {then}")


def _working(moment: Moment) -> tuple[str, str]:
    x = moment.shown
    ends = moment.steps[moment.began].values["ends"]
    r, q = round(ends / x["per"]), x["taken"]
    scores, total = moment.latest("score", q, round(x["mean"] * q), "score")
    facts = f"The degrees of the r = {r:,} vertices add up to {ends:,}. {scores}"
    return facts, f"{ends:,}/{r:,} × {total} / {q:,}"


QUESTIONS = (
    Question("The end at which an edge counts", _first_end, [UPHILL, DOWNHILL], needs=4),
    Question("An edge's score", _score, [UPHILL, DOWNHILL], needs=4),
    final_estimate([UPHILL, DOWNHILL], _working),
)


def _formulas(power: int) -> tuple[str, str, str]:
    c, e = f"{VERTEX_FACTOR:g}", f"{EDGE_FACTOR:g}"
    return {
        1: ("n − 1", f"{c}·√(n/G)/ε²", f"{e}/ε²"),
        2: ("(n − 1)²", f"{c}n/(ε²·∛(nG))", f"{e}·min(√n, n/√G)/ε²"),
    }.get(power) or (
        "(n − 1)ˢ, for s = {power}",
        f"{c}n/(ε²·(nG)^(1/(s+1)))",
        f"{e}·min(n, nˢ/G)^(1−1/s)/ε²",
    )


def pseudocode(
    power: int, samples: int | None, closing: Step, formulas: tuple[str, str, str]
) -> list[Line]:
    """The `formulas` are those of the first guess, r and q."""
    start, r, q = formulas
    score = {1: "2", 2: "dᵤ + dᵥ"}.get(power, "dᵤˢ⁻¹ + dᵥˢ⁻¹")
    sampling = [
        Line("  ask the degrees of r random vertices", SAMPLED, COUNTED),
        Line("  q times: pick one of them, u, by degree", EDGE_SAMPLED),
        Line("    v ← a random neighbour of u", FOLLOWED),
        Line(f"    score {score} if (dᵤ, u) < (dᵥ, v), else 0", UPHILL, DOWNHILL),
        Line("  X ← their mean degree · mean score"),
    ]
    if samples:
        fixed = f"with r = {(samples + 1) // 2:,} and q = {max(1, samples // 2):,}:"
        return [Line(fixed, FIXED), *sampling, Line("return X", closing)]
    return [
        Line(f"guess G ← {start}; loop:"),
        Line(f"  r ← {r}; q ← {q}", GUESS),
        *sampling,
        Line("  if X ≥ G: return X", SUPPORTED, closing),
        Line("  halve G; if r ≥ 2n saw no edge, return 0", HALVED),
    ]


def plan(
    graph: Oracle, *, eps: float, samples: int | None, power: int, closing: Step = FINISHED
) -> Plan:
    n, band = graph.n, Band.relative(eps)
    most_edges = round_up(EDGE_FACTOR * n ** (1 - 1 / power) / eps**2)
    measure = "degree" + raised(power) * (power > 1)
    return Plan(
        arguments={"eps": eps, "power": power, "samples": samples},
        named={"measure": measure},
        question=f"What is the mean of {measure}?" if power > 1 else problems.DEGREE.question,
        samples=samples and max(samples, 2),
        foresee=lambda truth, m: expected_work(guesses(n, eps, power), n, truth),
        basis="custom" if samples else "calibrated",
        band=band,
        opening="Point every edge from its end of lower degree to the higher, and count it only "
        "from there. A hub's edges are then all counted at its neighbours, which are easy to find.",
        closing=closing,
        unit="guess",
        pseudocode=pseudocode(power, samples, closing, _formulas(power)),
        closeup={"panel": "halving", "skyline": "unit"},
        guarantee=factor_guarantee(band, r"\bar d" if power == 1 else rf"\mu_{power}"),
        cost=rf"r = \frac{{{tex(VERTEX_FACTOR / eps**2)}\cdot {tex(n)}}}{{M^{{1/{power + 1}}}}}"
        rf"\text{{ vertices and }} q \le {tex(most_edges)}"
        r"\text{ edges for each guess } M \text{ of } \textstyle\sum_v d(v)^"
        rf"{power}",
    )


POWER = Whole(
    id="power",
    label="Power s",
    default=2,
    low=1,
    high=8,
    help="1 gives the average degree, and 2 with it the variance of the degrees.",
)

ALGORITHM = Algorithm(
    id="moments",
    problem=problems.MOMENTS,
    method="Ordered edges",
    credit="Eden, Ron and Seshadhri",
    idea="A vertex of degree x adds xˢ to the sum, which is xˢ⁻¹ for each of its edges. Give both "
    "ends' parts of each edge to the end of lower degree. The total is unchanged, but it is no "
    "longer hidden in a few hubs. Too high a guess of the answer means too small a sample, but "
    "the estimate then seldom comes out as high as the guess, so the search goes on.",
    parameters=(POWER,),
    plan=plan,
    run=search,
    growth=lambda x: ("n^(s/(s+1))/ε²", x.n ** (1 - 1 / (x.settings["power"] + 1)) / x.eps**2),
    questions=QUESTIONS,
)
