"""The number t of triangles, aiming at a factor 1 ± ε, with pair queries.

This graph has 457,310 triangles:

>>> import sublinear_core as sl
>>> graph = sl.generate("hidden-clique:n=10000")
>>> result = sl.run("triangles", graph, eps=0.5)
>>> round(result.estimate), result.queries
(522420, 4809)

After Eden, Levi, Ron and Seshadhri, "Approximately counting triangles in sublinear time". The
sample sizes have the paper's form, but measured constants. What differs is listed in
docs/reference/algorithms/subgraphs.md.
"""

import math
from collections.abc import Iterator
from itertools import count

from sublinear_core.algorithms.degrees.degree_sampling import SAMPLED, factor_guarantee
from sublinear_core.algorithms.search.halving_search import HALVED, SUPPORTED, EdgeEnds
from sublinear_core.algorithms.subgraphs import heavy_vertices, triangles_exact, wedges
from sublinear_core.algorithms.subgraphs.heavy_vertices import Lightness, Shares
from sublinear_core.algorithms.subgraphs.wedges import Corner, Wedges
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan, Size, Work
from sublinear_core.query_model.formulas import round_up, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import Moment, figure, final_estimate
from sublinear_core.query_model.steps import Line, Recorder, Step

# Calibrated: see docs/reference/algorithms/calibration.md.
VERTEX_FACTOR = 4.0
EDGE_FACTOR = 4.0

_EDGE_QUERIES = 4  # For an edge whose one wedge is open.
_SHOWN = 8  # The latest guesses, in the overview.


def search(
    graph: Oracle, rng: Randomness, trace: Recorder, *, eps: float, samples: int | None
) -> float:
    sample = VertexSample(graph, rng, trace)
    if samples:
        return without_search(sample, samples)
    for k, (guess, r) in enumerate(guesses(graph.n, eps)):
        trace.step(GUESS, guess=guess, r=r, update={"guess": guess, "number": k + 1})
        sample.grow_to(r)
        q = edges_needed(sample.m, guess, eps)
        cost, read = graph.queries + _EDGE_QUERIES * q, graph.n + 2 * sample.m
        update = {str(k % _SHOWN): cost, "priced": k + 1, "read": read}
        if k and cost > read:
            trace.step(TOO_FEW, cost=cost, read=read, update=update | {"reading": True})
            break
        trace.step(SIZED if q else NO_EDGES, m=sample.m, q=q, update=update)
        estimate = estimate_triangles(sample, q, Lightness.for_guess(guess, sample.m, eps))
        trace.step(SUPPORTED if estimate >= guess else HALVED, guess=guess, found=estimate)
        if estimate >= guess:
            return estimate
    return triangles_exact.count_all(graph, rng, trace)


def guesses(n: int, eps: float) -> Iterator[tuple[float, int]]:
    """From the complete graph's count down: each guess, and the vertices that it needs in all."""
    r = 0
    for k in count():
        guess = max(math.comb(n, 3), 1) / 2**k
        r = max(r + 1, round_up(VERTEX_FACTOR * n / (eps**2 * guess ** (1 / 3))))
        yield guess, r


def edges_needed(m: float, guess: float, eps: float) -> int:
    return round_up(EDGE_FACTOR * m**1.5 / (eps**2 * guess)) if m else 0


class VertexSample:
    """Random vertices and their degrees. Each guess adds to those of the last."""

    def __init__(self, graph: Oracle, rng: Randomness, trace: Recorder) -> None:
        self.graph, self.rng, self.trace = graph, rng, trace
        self.ends = EdgeEnds()

    @property
    def m(self) -> float:
        """An estimate of the number of edges."""
        return self.graph.n * self.ends.count / len(self.ends.vertices) / 2

    def grow_to(self, r: int) -> None:
        while len(self.ends.vertices) < r:
            u = self.rng.vertex(self.graph.n)
            self.trace.step(SAMPLED, u=u)
            degree = self.graph.degree(u)
            self.ends.add(u, degree)
            if self.trace.on:
                self.trace.step(COUNTED, v=u, degree=degree, m=self.m)

    def pick(self) -> Corner:
        """Begin a sample at one of the vertices, with a chance in proportion to its degree."""
        drawn, degree, _ = self.ends.pick(self.rng)
        v = self.rng.unless_pinned(drawn)
        self.trace.step(PICKED, u=v, event="picked")
        if v != drawn:
            degree = self.graph.degree(v)
            self.trace.step(PINNED, v=v, degree=degree)
        return Corner(degree, v)


def estimate_triangles(sample: VertexSample, q: int, most: Lightness) -> float:
    """From q edges at the sampled vertices. Its expectation is t for any fixed heavy vertices."""
    if not q:
        return 0.0
    trace, ends = sample.trace, 2 * sample.m
    probe = Wedges(sample.graph, sample.rng, trace, sample.m)
    shares = Shares(probe, most, allowance=q)
    total = 0.0
    for taken in range(1, q + 1):
        v = sample.pick()
        score = worth = 0.0
        for found in probe.at(v) if v.degree else ():
            worth = found.worth
            score += worth * shares.of_first_corner(found)
        total += score
        if trace.on:
            values = {"score": score, "worth": worth, "ends": ends, "mean": total / taken}
            step = SCORED if score else NOTHING
            trace.step(step, **values, taken=taken, estimate=ends * total / taken)
    return ends * total / q


def without_search(sample: VertexSample, samples: int) -> float:
    """Half of the samples are vertices, and half edges. With no guess, degree alone makes heavy."""
    r, q = (samples + 1) // 2, max(1, samples // 2)
    most = Lightness(degree=math.sqrt(sample.graph.n), triangles=math.inf)
    sample.trace.step(FIXED, r=r, q=q, limit=most.degree)
    sample.grow_to(r)
    if not sample.m:
        sample.trace.step(NO_EDGES)
        return 0.0
    sample.trace.step(SIZED, m=sample.m, q=q)
    return estimate_triangles(sample, q, most)


def expected_work(n: int, m: int, triangles: float, eps: float) -> Work:
    """What the search takes if each of its estimates is right, leaving out the heavy tests."""
    edges = 0
    for k, (guess, r) in enumerate(guesses(n, eps)):
        q = edges_needed(m, guess, eps)
        if k and r + _EDGE_QUERIES * (edges + q) > n + 2 * m:
            return Work(r + edges + n, r + _EDGE_QUERIES * edges + n + 2 * m)
        edges += q
        if triangles >= guess:
            break
    return Work(r + edges, r + _EDGE_QUERIES * edges)


_NOW = "An estimated {ends} edge ends × mean score {mean} ≈ {estimate}."

GUESS = Step(
    "noted",
    "Guess that there are {guess} triangles. That calls for {r:random vertex|random vertices} in "
    "all.",
    unit=True,
)
FIXED = Step(
    "noted",
    "With no search, sample {r:vertex|vertices} and {q} of their edges. Call a vertex heavy if its "
    "degree is above √n = {limit}.",
    unit=True,
)
COUNTED = Step("scored", "{v:name} has degree {degree}.", "The degrees so far suggest {m} edges.")
SIZED = Step(
    "noted",
    "The degrees suggest that the graph has {m} edges. Probe {q} of those at the sampled vertices.",
    unit=True,
)
NO_EDGES = Step("noted", "The sampled vertices have no edges to probe.")
TOO_FEW = Step(
    "noted",
    "Triangles are too few for sampling to pay at this ε. The cost would reach {cost} queries, and "
    "a full read takes about {read}. So read everything.",
    unit=True,
    label="full read",
)
PICKED = Step(
    "sampled",
    "Start at {u:name}.",
    "It is a sampled vertex, picked by its degree.",
    label="edge sample",
)
PINNED = Step("told", "{v:name} has degree {degree}.")
SCORED = Step(
    "scored",
    "Each find stands for {worth} list entries. With the share, the edge scores {score}.",
    _NOW,
)
NOTHING = Step("scored", "Nothing counts here: score 0.", _NOW)
FINISHED = Step(
    "finished",
    "The answer is {estimate}. Each triangle counts at one edge of each corner, and its corners' "
    "shares add up to 1. So scaling up a poll of the edges counts it once, on average.",
)

_PROBE_LINES = [
    Line("  q times: pick one of them, v, by degree", PICKED, PINNED),
    Line("    x ← a random neighbour of v", wedges.FOLLOWED),
    Line("    h ← v or x, of the lower degree, d", wedges.FAR_END, wedges.HINGED),
    Line("    k = ⌈d/√m⌉ times: w ← random nbr of h", wedges.WEDGE, wedges.BACK),
    Line("      if v, x, w is a triangle", wedges.CLOSED, wedges.OPEN),
    Line("      and (deg, id) of x < that of w:", wedges.THIRD, wedges.HERE, wedges.ELSEWHERE),
    Line("        sum ← sum + d/k · share of v", *heavy_vertices.SHARE_STEPS),
    Line("  X ← 2m · sum / q", SCORED, NOTHING),
]
_SHARE_LINE = Line("share: light corners split 1; if none, ⅓ each")


def _working(moment: Moment) -> tuple[str, str]:
    m, q = figure(moment.shown["ends"] / 2), moment.shown["taken"]
    scores, total = moment.latest("score", q, moment.shown["mean"] * q, "score")
    return f"The degrees suggest m = {m}. {scores}", f"2 × {m} × {total} / {q:,}"


def pseudocode(searching: bool) -> list[Line]:
    estimate_m = Line("  m ← n · their mean degree / 2", SIZED, NO_EDGES)
    if not searching:
        return [
            Line("with r = {r} and q = {q}:", FIXED),
            Line("  ask the degrees of r random vertices", SAMPLED, COUNTED),
            estimate_m,
            *_PROBE_LINES,
            Line("return X", FINISHED),
            _SHARE_LINE,
            Line("light: degree at most √n"),
        ]
    return [
        Line("T ← (n choose 3); loop:", GUESS),
        Line(f"  grow the sample to {VERTEX_FACTOR:g}n/(ε²·∛T) vertices", SAMPLED, COUNTED),
        estimate_m,
        Line(f"  q ← {EDGE_FACTOR:g}·m^1.5/(ε²·T); sum ← 0"),
        Line("  if queries + 4q > n + 2m: return exact count", TOO_FEW, *triangles_exact.STEPS),
        *_PROBE_LINES,
        Line("  if X ≥ T: return X; else halve T", HALVED, SUPPORTED, FINISHED),
        _SHARE_LINE,
        Line("heavy: degree > 2m/∛(εT), or in over"),
        Line("  L = ∛(T²/ε) triangles, as judged once", *heavy_vertices.TEST_STEPS),
        Line(f"  from {heavy_vertices.TEST_FACTOR:g}·deg·min(deg, √m)/L of its edges;"),
        Line("  after q such edges, untested is light"),
    ]


def plan(graph: Oracle, *, eps: float, samples: int | None) -> Plan:
    band = Band.relative(eps)
    return Plan(
        arguments={"eps": eps, "samples": samples},
        foresee=lambda truth, m: expected_work(graph.n, m, truth, eps),
        samples=samples and max(samples, 2),
        basis="custom" if samples else "calibrated",
        band=band,
        opening="Two edges that meet make a wedge, and one pair query tells whether a third edge "
        "closes it. Sampling wedges beats a full read only if triangles are plentiful.",
        closing=FINISHED,
        unit="stage",
        pseudocode=pseudocode(searching=not samples),
        named={"r": (samples + 1) // 2, "q": max(1, samples // 2)} if samples else {},
        closeup={"panel": "wedge", "room": _SHOWN},
        guarantee=factor_guarantee(band, "t"),
        cost=rf"r = \frac{{{tex(VERTEX_FACTOR / eps**2)}\cdot {tex(graph.n)}}}{{T^{{1/3}}}}"
        rf"\text{{ vertices and }} q = \frac{{{tex(EDGE_FACTOR / eps**2)}\,m^{{3/2}}}}{{T}}"
        r"\text{ edges for each guess } T \text{ of } t:\quad "
        r"O\big((n/t^{1/3} + m^{3/2}/t)/\varepsilon^2\big) \text{ queries, or else a full read}",
    )


def growth(x: Size) -> tuple[str, float]:
    """The cost depends on t. This is for a graph in which a fixed share of the wedges close."""
    m = x.n * x.average / 2
    t = m * x.average
    return "(n/t^(1/3) + m^1.5/t)/ε² at t = m·d̄", (x.n / t ** (1 / 3) + m**1.5 / t) / x.eps**2


ALGORITHM = Algorithm(
    id="triangles",
    problem=problems.TRIANGLES,
    method="Closing wedges",
    credit="Eden, Levi, Ron and Seshadhri, simplified",
    idea="Pick an edge and a random neighbour of its end of lower degree, and ask whether a third "
    "edge closes that wedge. A triangle that is found stands for all the neighbours that were not "
    "tried. It is shared among its light corners, so the count does not hide in a few heavy "
    "vertices that a sample would miss. The fewer the triangles, the more samples are needed, and "
    "once those would cost more than a full read it reads the graph instead. This version has "
    "measured constants, makes no repeated runs, takes m from the same sample and rations its "
    "tests for heavy vertices. So the paper's proof does not cover it, and its accuracy is "
    "measured and not guaranteed.",
    plan=plan,
    run=search,
    growth=growth,
    model=frozenset({"pair"}),
    advanced=True,
    questions=[*wedges.QUESTIONS, final_estimate([SCORED, NOTHING], _working)],
)
