"""Many seeds of one run, for notebooks."""

import html
from typing import TYPE_CHECKING, NamedTuple

from sublinear_core import algorithms
from sublinear_core.common.errors import InputError
from sublinear_core.experiments.case import Facts, Trial
from sublinear_core.experiments.outcome import Outcome
from sublinear_core.experiments.trials import MEDIAN, TrialsResult, run_to_end, summary
from sublinear_core.graphs.convert import NetworkxGraph, as_known_graph
from sublinear_core.graphs.protocol import KnownGraph

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


class _Evidence(NamedTuple):
    """An outcome in a form that can be pickled, which its problem cannot."""

    algorithm: str
    facts: Facts
    trials: tuple[Trial, ...]
    median: int

    def outcome(self) -> Outcome:
        return Outcome(algorithms.find(self.algorithm).problem, self.facts, self.trials)


class Trials(TrialsResult):
    """What many seeds gave, with a summary and a chart. Get one from `trials`."""

    # Not a field, so `asdict` and equality pass over it, and `dataclasses.replace` drops it.
    _evidence: _Evidence | None = None

    def __repr__(self) -> str:
        if (evidence := self._evidence) is None:
            return super().__repr__()
        return " ".join([summary(evidence.outcome(), evidence.median), *evidence.facts.notes])

    def _repr_html_(self) -> str:
        return f"<p>{html.escape(repr(self))}</p>"

    def figure(self) -> "Figure":
        """The plotly histogram of the estimates, or of the samples that a tester took."""
        from sublinear_core.views.trial_charts import histogram  # plotly is slow to import.

        if self._evidence is None:
            raise InputError("Only a result as trials gave it has a figure, not a changed copy.")
        outcome = self._evidence.outcome()
        return histogram(outcome, outcome, pickable=False)


def trials(
    algorithm: str,
    graph: "KnownGraph | NetworkxGraph",
    trials: int = 200,
    *,
    median: int = 1,
    **settings: object,
) -> Trials:
    """Run with the seeds from `seed` on, and judge each answer against the truth.

    >>> from sublinear_core import generate
    >>> trials("degree-naive", generate("star:n=1e9"), 20).success_rate
    0.0
    """
    known = as_known_graph(graph, "trials", "it also needs the truth")
    outcome = run_to_end(algorithm, known, settings, trials, median)
    result = Trials.of(outcome)
    result._evidence = _Evidence(
        algorithm, outcome.facts, tuple(outcome.trials), MEDIAN.parse(median)
    )
    return result
