"""Recorded runs, for notebooks."""

import os
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from sublinear_core.algorithms import Named
from sublinear_core.common.errors import InputError, quoted
from sublinear_core.graphs.convert import NetworkxGraph, as_known_graph
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.runs.runner import prepare
from sublinear_core.trace.recording import Recording
from sublinear_core.truth import truth_of
from sublinear_core.truth.model import Truth
from sublinear_core.views.run_chart import run_figure

if TYPE_CHECKING:
    from plotly.graph_objects import Figure
    from pyvis.network import Network

_GRAPH_TITLE = "A graph given in Python"


class RecordedRun:
    """The members of `run`'s result, a player and two pictures. Get one from `record`."""

    def __init__(self, recording: Recording) -> None:
        self._recording = recording
        result = recording.result
        self.estimate, self.basis = result.estimate, result.basis
        self.queries, self.samples, self.calls = result.queries, result.samples, result.calls
        self.queries_by_kind, self.notes = result.queries_by_kind, result.notes

    def __repr__(self) -> str:
        return f"<recorded {self._recording.result}>"

    def _repr_html_(self) -> str:
        from sublinear_core.views.notebook_frame import framed_player  # It loads jinja2.

        return framed_player(self._recording, _GRAPH_TITLE)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the run and its player as one HTML file, which needs no server or network."""
        from sublinear_core.views.export import export

        if not isinstance(path, str | os.PathLike):
            raise InputError(f"save needs a file's name, such as 'run.html', not {quoted(path)}.")
        page = export(self._recording, _GRAPH_TITLE)[0].encode(errors="replace")
        try:
            Path(path).write_bytes(page)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or "no file can have that name here"
            raise InputError(f"Cannot write {quoted(os.fspath(path))}: {reason}.") from None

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

        if self._recording.job.algorithm.takes_points:
            raise InputError("Points have no network to draw. Use save, for the run in the plane.")
        return explored_network(self._recording)


def record(
    algorithm: Named, graph: "KnownGraph | NetworkxGraph", **settings: object
) -> RecordedRun:
    """The same run as `run` gives, kept so that it can be drawn. A notebook shows its player.

    >>> from sublinear_core import generate
    >>> len(record("matching", generate("cycle:n=100"), samples=7).figure().data[0].x)
    7
    """
    known = as_known_graph(graph, "record", "it also shows the truth")
    return RecordedRun(Recording(prepare(algorithm, known, settings)))
