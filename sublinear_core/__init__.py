"""Sublinear-time graph algorithms. The names here are the whole public interface."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from sublinear_core.common.errors import InputError, LimitError
    from sublinear_core.formats import read_graph
    from sublinear_core.graphs.convert import from_networkx
    from sublinear_core.graphs.points import from_points
    from sublinear_core.graphs.repeated import scale_up
    from sublinear_core.graphs.specs import generate
    from sublinear_core.runs.runner import run
    from sublinear_core.solutions.tasks import solves
    from sublinear_core.views.notebook import record
    from sublinear_core.views.notebook_trials import trials

__version__ = "0.1.0"  # pyproject.toml reads it from here.

__all__ = [
    "InputError",
    "LimitError",
    "from_networkx",
    "from_points",
    "generate",
    "read_graph",
    "record",
    "run",
    "scale_up",
    "solves",
    "trials",
]

# Each is imported on first use, so that the app's server starts before numpy and scipy load.
_HOMES = {
    "InputError": "common.errors",
    "LimitError": "common.errors",
    "from_networkx": "graphs.convert",
    "from_points": "graphs.points",
    "generate": "graphs.specs",
    "read_graph": "formats",
    "record": "views.notebook",
    "run": "runs.runner",
    "scale_up": "graphs.repeated",
    "solves": "solutions.tasks",
    "trials": "views.notebook_trials",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    found = globals()[name] = getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
    return found


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
