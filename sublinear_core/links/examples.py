"""Each algorithm's three examples, which are written as links in assets/examples.toml."""

import tomllib
from functools import cache
from typing import Any, NamedTuple
from urllib.parse import parse_qsl

from sublinear_core import algorithms
from sublinear_core.common.parameters import Choice
from sublinear_core.common.paths import ASSETS

EXAMPLE = Choice(
    id="example",
    label="Example",
    default="main",
    choices={"small": "Small", "main": "Main", "hard": "Hard"},
    help="Small is to follow by hand, main is to be convinced by, and hard is the input that the "
    "analysis is about.",
)
FOCUS = Choice(
    id="focus",
    label="Large picture",
    choices={"graph": "Graph", "closeup": "Close-up", "chart": "Chart"},
    help="Which of the three pictures is the large one.",
)
_FOR_ANY_METHOD = ("graph", "removed", "scale", "chained", "eps", "seed")


class Example(NamedTuple):
    link: dict[str, str]  # But for the algorithm, just as `Settings.link` gives it.
    look: str  # What to look for.
    focus: str


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads((ASSETS / "examples.toml").read_text(encoding="utf-8"))


def usual_focus(algorithm_id: str) -> str:
    """The picture that carries this algorithm's idea."""
    return str(_table().get(algorithm_id, {}).get("focus", "graph"))


def example_of(algorithm_id: str, name: str = EXAMPLE.default) -> Example:
    if solution := algorithms.find(algorithm_id).solution:
        link = example_of(solution.task.like, name).link
        return Example({key: link[key] for key in link if key in _FOR_ANY_METHOD}, "", "graph")
    entry = _table()[algorithm_id][EXAMPLE.parse(name)]
    focus = entry.get("focus", usual_focus(algorithm_id))
    return Example(dict(parse_qsl(entry["link"])), entry["look"], focus)
