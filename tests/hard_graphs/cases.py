"""One algorithm on one graph with one set of settings, and how often it keeps its promise."""

import math
from dataclasses import replace
from statistics import fmean, pstdev

from scipy.special import stdtr

from sublinear_core.common.errors import LimitError
from sublinear_core.query_model import problems
from sublinear_core.query_model.steps import Recorder
from sublinear_core.runs.runner import prepare
from sublinear_core.truth import truth_of
from sublinear_core.truth.model import Quantity, TesterTruth
from sublinear_core.truth.solvers.greedy_matching import greedy_matching
from sublinear_core.truth.triangle_distance import packing_size

NO_PROMISE, TOO_DEAR = "no promise", "too dear"
_CALL = 4  # A recursive call takes about as long as this many queries.
_CEILING = 300_000  # A first run can be cheap by missing a dense core that later ones meet.


class Case:
    """Its runs take the seeds in order, so no seed is used twice."""

    def __init__(self, algorithm, name, graph, settings, first_seed=0):
        self.name, self.settings = name, settings
        self.job = prepare(algorithm, graph, settings)
        self._seed, self._truth, self._thorough = first_seed, None, False
        self.abandoned = False  # A run passed the ceiling.
        self.forget()

    def __str__(self):
        settings = ", ".join(f"{key} = {value}" for key, value in self.settings.items())
        return f"{self.name} ({settings.replace('eps', 'ε')})"

    def forget(self):
        """Drop the runs so far. A case that was picked for doing badly needs fresh ones."""
        self.verdicts = []  # None where the truth's bounds cannot tell, which counts as a miss.
        self._places = []  # In the band, which runs from −1 to 1.
        self.work = 0

    @property
    def truth(self):
        self._truth = self._truth or truth_of(self.job, thorough=False)
        return self._truth

    @property
    def promised(self):
        """Whether the screen promises anything of this run."""
        if self.job.plan.basis == "unproved" or self.job.plan.broken or self.truth.broken:
            return False
        return not isinstance(self.truth, TesterTruth) or self.truth.verdict.startswith("must")

    def obstacle(self, limit):
        """NO_PROMISE, TOO_DEAR if a first run passes `limit` queries or calls, or else None."""
        if not self.promised:
            return NO_PROMISE
        if (self.job.plan.samples or 0) > limit and not isinstance(self.truth, TesterTruth):
            return TOO_DEAR
        try:
            self.run(limit)
        except LimitError:
            return TOO_DEAR
        return None if self.promised else NO_PROMISE  # A thorough truth may have withdrawn it.

    def run(self, limit=None):
        job = replace(
            self.job, max_queries=limit, settings=self.job.settings | {"seed": self._seed}
        )
        self._seed += 1
        result = job.execute(Recorder())
        self.work += result.queries + _CALL * result.calls
        truth = self._truth_for(job, result.estimate)
        self.verdicts.append(truth.allows(result.estimate))
        if not isinstance(truth, TesterTruth):
            low, high = truth.band
            self._places.append((2 * result.estimate - low - high) / (high - low or 1))

    def _truth_for(self, job, estimate):
        if job.algorithm.problem is problems.MATCHING:  # Each seed has its own greedy matching.
            self.work += job.graph.m // 8
            size = len(greedy_matching(job.graph, job.seed))
            return replace(self.truth, value=Quantity.exactly("true |M|", size))
        if job.algorithm.problem is problems.TO_TRIANGLE_FREE:  # And its own packing.
            self.work += job.graph.m // 8
            return replace(self.truth, value=packing_size(job))
        if self.truth.allows(estimate) is None and self.truth.improvable and not self._thorough:
            self._truth, self._thorough = truth_of(self.job, thorough=True), True
        return self.truth

    def extend(self, fewest, most=0, work=0):
        """Bring the runs up to `fewest`, and on towards `most` until they have cost `work`."""
        while len(self.verdicts) < fewest or (len(self.verdicts) < most and self.work < work):
            try:
                self.run(_CEILING)
            except LimitError:
                self.abandoned = True
                break
        return self

    @property
    def successes(self):
        return [verdict is True for verdict in self.verdicts]

    @property
    def rate(self):
        return fmean(self.successes)

    @property
    def risk(self):
        """Ranks cases after few runs: the share of misses, plus the chance of one by Student's t.

        So a case whose estimates scatter near the band's edge is kept, though none has missed yet.
        A tester's chance of a miss is known exactly.
        """
        count, tails = len(self._places), 0
        if count > 1 and (spread := pstdev(self._places)):
            mean, scale = fmean(self._places), spread * math.sqrt((count + 1) / (count - 1))
            tails = sum(stdtr(count - 1, (side - 1) / scale) for side in (mean, -mean))
        elif isinstance(self.truth, TesterTruth) and self.truth.verdict == "must reject":
            tails = 1 - self.truth.rejection_chance(self.job.plan.samples)
        return 1 - self.rate + tails


def standing(cases):
    return [case for case in cases if case.promised and not case.abandoned]


def worst_of(cases, rounds):
    """Narrow the cases down. A round is how many to keep, and the arguments of their `extend`.

    The last round's runs are fresh, so being picked does not lower a rate.
    """
    for k, (kept, *effort) in enumerate(rounds, 1):
        cases = sorted(standing(cases), key=lambda case: -case.risk)[:kept]
        for case in cases:
            if k == len(rounds):
                case.forget()
            case.extend(*effort)
    return min(standing(cases), key=lambda case: (case.rate, -case.risk))
