"""Generated problems. docs/guide/problems.md describes them."""

from collections.abc import Sequence
from importlib import import_module

from sublinear_core.teaching.problems.model import Kind, Problem

__all__ = ["LESSONS", "Kind", "Problem", "kinds_of"]

# Each has a module of the same name in kinds/.
LESSONS = (
    *("polling", "tools", "connectivity", "components", "spanning-trees", "average-degree"),
    *("ordered-edges", "moments", "diameter", "matching", "vertex-cover", "lower-bounds"),
)


def kinds_of(lesson_id: str) -> Sequence[Kind]:
    """In the order in which they are set. No problem is generated."""
    if lesson_id not in LESSONS:
        return ()
    return tuple(import_module(f"{__name__}.kinds.{lesson_id.replace('-', '_')}").kinds)
