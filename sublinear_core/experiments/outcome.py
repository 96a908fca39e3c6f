"""What the trials of one case add up to."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import fmean
from typing import Any

import numpy as np

from sublinear_core import algorithms
from sublinear_core.experiments.case import Facts, Trial
from sublinear_core.experiments.experiment import Cell
from sublinear_core.experiments.statistics import confidence_interval
from sublinear_core.query_model.problems import Problem
from sublinear_core.truth.model import EstimatorTruth, TesterTruth, Truth


@dataclass(frozen=True)
class Outcome:
    problem: Problem
    facts: Facts
    trials: Sequence[Trial]  # At least one.
    series: str = ""
    x: float = 0

    @property
    def tester(self) -> bool:
        return isinstance(self.facts.truth, TesterTruth)

    def truth(self, trial: Trial) -> Truth:
        shared = self.facts.truth
        if trial.own_truth is None or isinstance(shared, TesterTruth):
            return shared
        return replace(shared, value=trial.own_truth)

    @cached_property
    def verdicts(self) -> list[bool | None]:
        """Whether each trial kept the promise. None where the truth is too vague to tell."""
        return [self.truth(trial).allows(trial.estimate) for trial in self.trials]

    @property
    def successes(self) -> int:
        return self.verdicts.count(True)

    @property
    def undecided(self) -> int:
        return self.verdicts.count(None)

    @property
    def success_rate(self) -> float | None:
        """The share that is surely right, or None if no trial can be judged."""
        return None if self.undecided == len(self.trials) else self.successes / len(self.trials)

    @property
    def interval(self) -> tuple[float, float]:
        """95% for the chance of success, however the undecided trials went."""
        count = len(self.trials)
        low = confidence_interval(self.successes, count)[0]
        return low, confidence_interval(self.successes + self.undecided, count)[1]

    @property
    def rejections(self) -> int:
        return sum(not trial.estimate for trial in self.trials)

    @property
    def rejection_rate(self) -> float:
        return self.rejections / len(self.trials)

    @property
    def rejection_chance(self) -> float | None:
        """A tester's exact chance, if its witnesses could be counted."""
        truth = self.facts.truth
        if isinstance(truth, EstimatorTruth) or truth.stages is None:
            return None
        return truth.rejection_chance(self.facts.samples)

    def mean(self, figure: str) -> float:
        return fmean(getattr(trial, figure) for trial in self.trials)

    @cached_property
    def unit(self) -> float:
        """What an error is a share of."""
        truth = self.facts.truth
        size = truth.value.high if isinstance(truth, EstimatorTruth) else 1
        return {"n": self.facts.n, "the truth": size, "one": 1}[self.problem.error_unit] or 1

    @cached_property
    def errors(self) -> list[float]:
        """Signed, in units. Where the truth is an interval, the distance from it."""
        found = []
        for trial in self.trials:
            truth = self.truth(trial)
            assert isinstance(truth, EstimatorTruth)
            nearest = min(max(trial.estimate, truth.value.low), truth.value.high)
            found.append((trial.estimate - nearest) / self.unit)
        return found

    def error(self, quantile: float = 0.5) -> float:
        return float(np.quantile(np.abs(self.errors), quantile))

    @property
    def allowed_error(self) -> float:
        """The largest error that keeps the promise, in units."""
        truth = self.facts.truth
        assert isinstance(truth, EstimatorTruth)
        return max(truth.band[1] - truth.value.high, truth.value.low - truth.band[0]) / self.unit

    def worst(self) -> Trial:
        """The trial that is farthest out or, of a tester's, a wrong one or else the dearest."""
        if self.tester:
            keys = [
                (ok is False, t.queries) for ok, t in zip(self.verdicts, self.trials, strict=True)
            ]
            return self.trials[keys.index(max(keys))]
        misses = [(ok is False, abs(e)) for ok, e in zip(self.verdicts, self.errors, strict=True)]
        return self.trials[misses.index(max(misses))]

    def boosted(self, k: int) -> "Outcome":
        """Each k runs in a row as one trial, with the cost of them all. k is odd.

        It is the run with the median estimate. A tester's rejection is never wrong, so there it is
        a run that rejects, if any does.
        """
        chosen = []
        for first in range(0, len(self.trials) - k + 1, k):
            group = sorted(self.trials[first : first + k], key=lambda trial: trial.estimate)
            costs: dict[str, Any] = {
                cost: sum(getattr(trial, cost) for trial in group)
                for cost in ("queries", "calls", "seconds")
            }
            chosen.append(group[0 if self.tester else k // 2]._replace(**costs))
        return replace(self, trials=chosen)


def outcomes(cells: Sequence[Cell]) -> list[Outcome]:
    """Of the cells that have something to show. A cell that was cut off has not."""
    return [
        Outcome(algorithms.find(c.case.algorithm).problem, c.facts, c.trials, c.series, c.x)
        for c in cells
        if c.facts and c.trials and c.refusal is None
    ]
