"""Recorded runs, for notebooks."""

from functools import cached_property
from typing import TYPE_CHECKING

from sublinear_core.common.errors import InputError
from sublinear_core.graphs.implicit import ImplicitGraph
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.runs.runner import prepare
from sublinear_core.trace.recording import Recording
from sublinear_core.truth import truth_of
from sublinear_core.truth.model import Truth
from sublinear_core.views.run_chart import run_figure

if TYPE_CHECKING:
    from plotly.graph_objects import Figure
    from pyvis.network import Network


class RecordedRun:
    """The figures of `run`'s result, and two pictures. Get one from `record`."""

    def __init__(self, recording: Recording) -> None:
        self._recording = recording
        result = recording.result
        self.estimate, self.basis = result.estimate, result.basis
        self.queries, self.samples, self.calls = result.queries, result.samples, result.calls
        self.queries_by_kind, self.notes = result.queries_by_kind, result.notes

    def __repr__(self) -> str:
        return f"<recorded {self._recording.result}>"

    @cached_property
    def _truth(self) -> Truth:
        return truth_of(self._recording.job)

    def figure(self) -> "Figure":
        """The plotly chart of the estimate against the truth and the promised band."""
        from plotly.graph_objects import Figure  # plotly is slow to import.

        figure = run_figure(self._recording, self._truth)
        return Figure(figure["data"], figure["layout"] | {"template": "none"})

    def network(self) -> "Network":
        """The explored region as a pyvis network, whose HTML needs no other host."""
        from sublinear_core.views.pyvis_network import explored_network  # So is pyvis.

        return explored_network(self._recording)


def record(algorithm: str, graph: KnownGraph, **settings: object) -> RecordedRun:
    """The same run as `run` gives, kept so that it can be drawn.

    >>> from sublinear_core import generate
    >>> len(record("matching", generate("cycle:n=100"), samples=7).figure().data[0].x)
    7
    """
    if not isinstance(graph, StoredGraph | ImplicitGraph):
        raise InputError(
            "record needs a graph from generate, read_graph or from_networkx, since it also shows "
            "the truth. Use run for a graph object of your own."
        )
    return RecordedRun(Recording(prepare(algorithm, graph, settings)))
