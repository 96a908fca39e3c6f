"""The player as a notebook's output: the exported page, in a sandboxed frame.

Each output holds its own libraries. Shared ones would go with the cell that held them, and some
notebooks keep each output in a page of its own.
"""

from jinja2 import Environment

from sublinear_core.common import wording
from sublinear_core.common.paths import ASSETS
from sublinear_core.trace.recording import Recording
from sublinear_core.views.export import export


def framed_player(recording: Recording, graph_title: str) -> str:
    """Where frames are taken out, as from an untrusted notebook, a line gives the result."""
    template, script = (
        (ASSETS / "notebook" / name).read_text(encoding="utf-8")
        for name in ("frame.html", "frame.js")
    )
    algorithm, estimate = recording.job.algorithm, recording.result.estimate
    if isinstance(estimate, bool):
        answer = "accepted" if estimate else "rejected"
    else:
        answer = f"estimated {wording.number(estimate)}"
    queries = recording.result.queries
    frame = Environment(autoescape=True).from_string(template)
    return frame.render(
        title=f"Player. {algorithm.problem.label}: {algorithm.method}",
        result=f"This run {answer} after {queries:,} {'query' if queries == 1 else 'queries'}.",
        script=script.replace("export function", "function"),
        page=export(recording, graph_title, in_notebook=True)[0],
    )
