"""Many seeds of one run, for notebooks."""

import html
from typing import TYPE_CHECKING

from sublinear_core.algorithms import Named
from sublinear_core.common.errors import InputError
from sublinear_core.experiments.outcome import Outcome
from sublinear_core.experiments.trials import MEDIAN, TrialsResult, run_to_end, summary
from sublinear_core.graphs.convert import NetworkxGraph, as_known_graph
from sublinear_core.graphs.protocol import KnownGraph

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


class Trials(TrialsResult):
    """What many seeds gave, with a summary and a chart. Get one from `trials`."""

    # Not fields, so `asdict` and equality pass over them, and `dataclasses.replace` drops them.
    _outcome: Outcome | None = None
    _median = 1

    def __repr__(self) -> str:
        if self._outcome is None:
            return super().__repr__()
        return " ".join([summary(self._outcome, self._median), *self._outcome.facts.notes])

    def _repr_html_(self) -> str:
        return f"<p>{html.escape(repr(self))}</p>"

    def figure(self) -> "Figure":
        """The plotly histogram of the estimates, or of the samples that a tester took."""
        from sublinear_core.views.trial_charts import histogram  # plotly is slow to import.

        if self._outcome is None:
            raise InputError("Only a result as trials gave it has a figure, not a changed copy.")
        figure = histogram(self._outcome, self._outcome, pickable=False)
        return figure.update_layout(margin={"t": 30, "b": 60})


def trials(
    algorithm: Named,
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
    result._outcome, result._median = outcome, MEDIAN.parse(median)
    return result
