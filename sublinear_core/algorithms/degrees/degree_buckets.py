"""The average degree within a factor 2 + ε, from Õ(√n) degree queries.

A star's average degree is nearly 2, and degrees alone show half of it:

>>> import sublinear_core as sl
>>> graph = sl.generate("star:n=1e6")
>>> result = sl.run("degree-buckets", graph, eps=0.5)
>>> round(result.estimate, 2), result.queries
(1.0, 20000)

Goldreich and Ron, "Approximating average parameters of graphs". Degrees in one bucket are nearly
equal, so a bucket that is hit often is measured well. The others hold few vertices, and dropping
them loses at most one end of nearly every edge. `degree-neighbors` wins that end back.
"""

import math
from collections import Counter
from typing import Any

from sublinear_core.algorithms.degrees.degree_sampling import (
    D0,
    FINISHED,
    SAMPLED,
    factor_guarantee,
    given_d0,
)
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan
from sublinear_core.query_model.formulas import round_up, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import Question
from sublinear_core.query_model.steps import Line, Recorder, Step

FEWEST_HITS = 10  # Calibrated: see docs/algorithms.md.


def bucket_estimate(
    graph: Oracle, rng: Randomness, trace: Recorder, *, samples: int, beta: float, threshold: int
) -> float:
    buckets = Buckets(beta, threshold)
    for _ in range(samples):
        u = rng.vertex(graph.n)
        trace.step(SAMPLED, u=u)
        degree = graph.degree(u)
        buckets.add(degree)
        if trace.on:
            trace.step(ADDED if degree else NO_EDGES, v=u, **buckets.shown(degree, samples))
    return buckets.estimate()


class Buckets:
    """Sampled degrees, by powers of 1 + β. Each counts as its bucket's lower end."""

    def __init__(self, beta: float, threshold: int) -> None:
        self._base, self._threshold = 1 + beta, threshold
        self.taken = 0
        self.hits: Counter[int] = Counter()
        # Sampled edges, by the buckets of their two ends.
        self._edges: Counter[tuple[int, int]] = Counter()

    def of(self, degree: int) -> int:
        """The i with (1 + β)^i ≤ degree < (1 + β)^(i + 1). Degree 0 is in no bucket."""
        i = round(math.log(degree, self._base))
        return i if self._base**i <= degree else i - 1

    def add(self, degree: int, neighbors_degree: int | None = None) -> None:
        self.taken += 1
        if degree:
            self.hits[self.of(degree)] += 1
        if neighbors_degree:
            self._edges[self.of(degree), self.of(neighbors_degree)] += 1

    def estimate(self) -> float:
        return sum(self._parts())

    def _parts(self) -> tuple[float, float]:
        """The big buckets' own edge ends, and the far ends of their edges into small buckets."""
        big = {i for i, count in self.hits.items() if count >= self._threshold}
        own = sum(self.hits[i] * self._base**i for i in big)
        far = sum(
            k * self._base**i for (i, j), k in self._edges.items() if i in big and j not in big
        )
        return own / self.taken, far / self.taken

    def shown(self, degree: int, samples: int) -> dict[str, Any]:
        """A sample's values. Summing the buckets takes a while, so it is not done for every one."""
        values: dict[str, Any] = {"degree": degree, "low": 0, "hits": 0, "update": {}}
        if degree:
            i = self.of(degree)
            values |= {"low": self._base**i, "hits": self.hits[i], "update": {str(i): self.hits[i]}}
        if self.taken < 200 or self.taken % (1 + samples // 400) == 0 or self.taken == samples:
            values["update"]["parts"] = parts = self._parts()
            values["estimate"] = sum(parts)
        return values


ADDED = Step(
    "scored",
    "{v:name} has degree {degree}, and goes in the bucket from {low}.",
    "That bucket now has {hits:hit|hits}, and counts from {threshold} on.",
)
NO_EDGES = Step("scored", "{v:name} has degree 0, and goes in no bucket.")
COUNTS = Question(
    "Will the bucket of {u:name} have enough hits to count, with this one?",
    [SAMPLED],
    [ADDED],
    lambda moment: (
        ["Enough", "Too few"],
        int(moment.result["hits"] < moment.constants["threshold"]),
    ),
)


def bucket_plan(
    n: int, eps: float, samples: int | None, d0: float, band: Band, *, corrected: bool, **words: Any
) -> Plan:
    """The analysis' threshold is below 1 at any usable size, so it is given a floor.

    The sample must then be large enough to clear that floor, however large ε or d0 is: for a clique
    of √n vertices, and for degrees that are spread evenly over all the buckets.
    """
    beta = eps / 4
    buckets = 1 + math.log(n) / math.log1p(beta)
    hits = max(eps**-2.5, 2 * FEWEST_HITS)
    count = samples or round_up(max(hits * math.sqrt(n / d0), 2 * FEWEST_HITS * buckets))
    threshold = max(FEWEST_HITS, round_up(math.sqrt(eps / n) * count / (4 * buckets)))
    arguments = {"samples": count, "beta": beta, "threshold": threshold}
    return Plan(
        arguments=arguments,
        named={"d0": d0},
        samples=count,
        basis="custom" if samples else "calibrated",
        band=band,
        closing=FINISHED,
        closeup={"panel": "buckets", "corrected": corrected, **arguments},
        guarantee=factor_guarantee(band, given=given_d0(d0)),
        cost=rf"s = {tex(count)} \text{{ samples}},\qquad "
        r"\tilde O(\sqrt{n/d_0}/\varepsilon^{2.5}) \text{ queries}",
        **words,
    )


def plan(graph: Oracle, *, eps: float, samples: int | None, d0: float) -> Plan:
    return bucket_plan(
        graph.n,
        eps,
        samples,
        d0,
        Band(1 / (2 + eps), 1 + eps),
        corrected=False,
        opening="Sort {samples:sampled degree|sampled degrees} into buckets of nearly equal ones. "
        "A bucket hit fewer than {threshold} times cannot be measured, so it is left out.",
        pseudocode=[
            Line("repeat s = {samples} times:"),
            Line("  pick a random vertex u", SAMPLED),
            Line("  put degree(u) in its bucket", ADDED, NO_EDGES),
            Line("drop buckets with under {threshold} hits"),
            Line("return Σ hits · lower end / s", FINISHED),
        ],
    )


ALGORITHM = Algorithm(
    id="degree-buckets",
    problem=problems.DEGREE,
    method="Buckets",
    credit="Goldreich and Ron",
    idea="Within a bucket the degrees are nearly equal, so counting it is just a poll. Buckets "
    "that are seldom hit cannot be trusted, but they hold too few vertices to have many edges "
    "among themselves. What is lost with them is one end of each edge from a big bucket to a "
    "small one, and so at most half of the total.",
    parameters=(D0,),
    plan=plan,
    run=bucket_estimate,
    growth=lambda x: ("√n/ε^2.5", x.n**0.5 / x.eps**2.5),
    questions=[COUNTS],
    example={"graph": "attachment:n=50000", "eps": "0.4"},
)
