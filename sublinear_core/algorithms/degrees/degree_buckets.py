"""The average degree within a factor 2 + ε, from Õ(√n) degree queries.

A star's average degree is nearly 2, and degrees alone show half of it:

>>> import sublinear_core as sl
>>> graph = sl.generate("star:n=1e6")
>>> result = sl.run("degree-buckets", graph, eps=0.5)
>>> round(result.estimate, 2), result.queries
(1.0, 56569)

Goldreich and Ron, "Approximating average parameters of graphs". Degrees in one bucket are nearly
equal, so a bucket that is hit often is measured well. The highest buckets are dropped, as many as
have fewer hits in all than a threshold. They then hold about √(εn) vertices at most, so dropping
them loses at most one end of nearly every edge. `degree-neighbors` wins that end back.

The paper drops each seldom-hit bucket by itself, which needs a sample that is larger by the number
of buckets. Without that factor, a core whose degrees spread over many buckets is lost whole.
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
from sublinear_core.query_model.questions import (
    Ask,
    Moment,
    Question,
    figure,
    final_estimate,
    named,
)
from sublinear_core.query_model.steps import Line, Recorder, Step

# Calibrated: see docs/reference/algorithms/calibration.md.
FEWEST_HITS = 10
HITS_FACTOR = 0.5
SAMPLE_FACTOR = 4.0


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
            step = NO_EDGES if not degree else KEPT if buckets.keeps(degree) else DROPPED
            trace.step(step, v=u, **buckets.shown(degree, samples))
    return buckets.estimate()


class Buckets:
    """Sampled degrees, by powers of 1 + β. Each counts as its bucket's lower end."""

    def __init__(self, beta: float, threshold: int) -> None:
        self._base, self._threshold = 1 + beta, threshold
        self.taken = 0
        self.hits: Counter[int] = Counter()
        self.last_kept = -1  # The buckets above this one are dropped.
        self._dropped_hits = 0
        # Sampled edges, by the buckets of their two ends.
        self._edges: Counter[tuple[int, int]] = Counter()

    def of(self, degree: int) -> int:
        """The i with (1 + β)^i ≤ degree < (1 + β)^(i + 1). Degree 0 is in no bucket."""
        i = round(math.log(degree, self._base))
        return i if self._base**i <= degree else i - 1

    def add(self, degree: int, neighbors_degree: int | None = None) -> None:
        self.taken += 1
        if degree:
            self._hit(self.of(degree))
        if neighbors_degree:
            self._edges[self.of(degree), self.of(neighbors_degree)] += 1

    def _hit(self, i: int) -> None:
        self.hits[i] += 1
        self._dropped_hits += i > self.last_kept
        while self._dropped_hits >= self._threshold:
            self.last_kept = min(j for j in self.hits if j > self.last_kept)
            self._dropped_hits -= self.hits[self.last_kept]

    def keeps(self, degree: int) -> bool:
        return self.of(degree) <= self.last_kept

    def estimate(self) -> float:
        return sum(self._parts())

    def _parts(self) -> tuple[float, float]:
        """The kept buckets' own edge ends, and the far ends of their edges into dropped ones."""
        last = self.last_kept
        own = sum(k * self._base**i for i, k in self.hits.items() if i <= last)
        far = sum(k * self._base**i for (i, j), k in self._edges.items() if i <= last < j)
        return own / self.taken, far / self.taken

    def shown(self, degree: int, samples: int) -> dict[str, Any]:
        """A sample's values. Summing the buckets takes a while, so it is not done for every one."""
        values: dict[str, Any] = {"degree": degree, "low": 0, "update": {}}
        if degree:
            i = self.of(degree)
            update = {str(i): self.hits[i], "lastKept": self.last_kept}
            values |= {"low": self._base**i, "update": update}
        if self.taken < 200 or self.taken % (1 + samples // 400) == 0 or self.taken == samples:
            values["update"]["parts"] = parts = self._parts()
            values["estimate"] = sum(parts)
        return values


_ADDED = "{v:name} has degree {degree}, and goes in the bucket from {low}."

KEPT = Step(
    "scored",
    _ADDED,
    "With those above it, it has {threshold} hits or more, so it is kept.",
    label="kept on arrival",
)
DROPPED = Step(
    "scored",
    _ADDED,
    "With those above it, it has under {threshold} hits, so for now it is dropped.",
    label="dropped on arrival",
)
NO_EDGES = Step("scored", "{v:name} has degree 0, and goes in no bucket.")
DROP_LINES = [
    Line("drop the highest buckets, as many as"),
    Line("  have under {threshold} hits in all"),
]
BUCKET_LINE = Line("bucket i: from {base:precise}ⁱ to below {base:precise}ⁱ⁺¹")


def hits_at(moment: Moment, degree: int) -> tuple[int, int]:
    """Once the sample is in: the hits in this degree's bucket, and in all those above it."""
    bucket = Buckets(moment.constants["beta"], 0).of(degree)
    overview = {**moment.overview, **moment.result["update"]}
    hits = {int(key): count for key, count in overview.items() if key.isdigit()}
    return hits.get(bucket, 0), sum(count for i, count in hits.items() if i > bucket)


def _kept(moment: Moment) -> Ask | None:
    """Not asked while there are too few samples for any bucket to be kept."""
    u, threshold = named(moment.root), moment.constants["threshold"]
    if moment.sample <= threshold:
        return None
    own, above = hits_at(moment, moment.result["degree"])
    return Ask(
        f"{u} has degree {moment.result['degree']:,}. Hits in its bucket, with it: {own:,}. "
        f"Hits in higher buckets: {above:,}. The threshold is {threshold:,}.",
        "As things stand, is its bucket kept?",
        "Kept" if moment.outcome is KEPT else "Dropped",
        f"From the bucket of {u} upwards there are {own:,} + {above:,} hits, which is "
        f"{'at least' if moment.outcome is KEPT else 'under'} {threshold:,}.",
        ["Kept", "Dropped"],
    )


def _working(moment: Moment) -> tuple[str, str]:
    base, samples, last = (
        moment.constants["base"],
        moment.sample,
        moment.overview.get("lastKept", -1),
    )
    hits = sorted((int(key), count) for key, count in moment.overview.items() if key.isdigit())
    kept = [f"{count:,} × {figure(base**i)}" for i, count in hits if i <= last]
    if not kept or len(hits) > 7:
        total = figure(moment.overview["parts"][0] * samples)
        facts = (
            f"Of {samples:,} samples, those that are kept have lower ends that add up to {total}."
        )
        return facts, f"{total} / {samples:,}"
    table = ", ".join(f"{count:,} × {figure(base**i)}" for i, count in hits)
    return (
        f"s = {samples:,}, and the threshold is {moment.constants['threshold']:,}. The buckets, as "
        f"hits × lower end: {table}.",
        f"({' + '.join(kept)}) / {samples:,}",
    )


def bucket_plan(
    n: int, eps: float, samples: int | None, d0: float, band: Band, *, corrected: bool, **words: Any
) -> Plan:
    """With h = `threshold` hits dropped of s, about hn/s vertices are, and (hn/s)²/2 edges with
    both their ends. That must be a small part of εm. No degree that is kept is then much above
    1/h of the sample's sum, so the sum is out by about 1/√h of itself.
    """
    beta = eps / 4
    threshold = max(FEWEST_HITS, round_up(HITS_FACTOR / eps**2))
    count = samples or round_up(SAMPLE_FACTOR * threshold * math.sqrt(max(1, n / d0) / eps))
    arguments = {"samples": count, "beta": beta, "threshold": threshold}
    return Plan(
        arguments=arguments,
        named={"d0": d0, "base": 1 + beta},
        samples=count,
        basis="custom" if samples else "calibrated",
        band=band,
        closing=FINISHED,
        closeup={"panel": "buckets", "skyline": "run", "corrected": corrected, **arguments},
        guarantee=factor_guarantee(band, given=given_d0(d0)),
        cost=rf"s = {tex(count)} \text{{ samples}},\qquad "
        r"O(\sqrt{n/d_0}/\varepsilon^{2.5}) \text{ queries}",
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
        "The highest buckets are hit too seldom to be measured, so they are left out.",
        pseudocode=[
            Line("repeat s = {samples} times:"),
            Line("  pick a random vertex u", SAMPLED),
            Line("  put degree(u) in its bucket, unless 0", KEPT, DROPPED, NO_EDGES),
            *DROP_LINES,
            Line("return Σ hits · lower end / s", FINISHED),
            BUCKET_LINE,
        ],
    )


ALGORITHM = Algorithm(
    id="degree-buckets",
    problem=problems.DEGREE,
    method="Buckets",
    credit="Goldreich and Ron",
    idea="Within a bucket the degrees are nearly equal, so counting it is just a poll. The highest "
    "buckets are too seldom hit to be trusted, but they hold too few vertices to have many edges "
    "among themselves. What is lost with them is one end of each edge from a kept bucket to a "
    "dropped one, and so at most half of the total. The paper drops every small bucket by itself, "
    "and needs a larger sample for that. Here the highest are merged, and dropped as one.",
    parameters=(D0,),
    plan=plan,
    run=bucket_estimate,
    growth=lambda x: ("√n/ε^2.5", x.n**0.5 / x.eps**2.5),
    questions=[
        Question("Keeping or dropping a bucket", _kept, [KEPT, DROPPED], needs=4),
        final_estimate([KEPT, DROPPED, NO_EDGES], _working),
    ],
)
