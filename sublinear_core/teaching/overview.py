"""What the overview page says of each algorithm."""

import tomllib
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple
from urllib.parse import parse_qsl

from sublinear_core.common.errors import InputError
from sublinear_core.common.paths import ASSETS
from sublinear_core.query_model.algorithm import Algorithm
from sublinear_core.query_model.problems import Problem
from sublinear_core.teaching.lessons import lessons

_QUERIES = {"pair": "pairs", "edge": "random edges"}


class Entry(NamedTuple):
    guarantee: str
    cost: str
    model: str


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads((ASSETS / "overview.toml").read_text(encoding="utf-8"))


def lower_bound(problem: Problem) -> str:
    return str(_table()["lower_bounds"][problem.id])


def entry(algorithm: Algorithm) -> Entry:
    """Its model is written in the table only if it is not the usual one."""
    usual = ", ".join(
        ["Degrees", "neighbours", *(_QUERIES.get(m, m) for m in sorted(algorithm.model))]
    )
    return Entry(**{"model": usual} | _table()[algorithm.id])


def lesson_ids(methods: list[Algorithm]) -> dict[str, str]:
    """For each method, the lesson that plays it, or else its problem's first. It reads them all."""
    playing: dict[str, str] = {}
    for lesson in lessons().values():
        with suppress(InputError):
            played = dict(parse_qsl(lesson.read()[0]["run"])).get("algorithm", "")
            if lesson.id != "lower-bounds":
                playing.setdefault(played, lesson.id)
    first = {one.problem: playing[one.id] for one in reversed(methods) if one.id in playing}
    found = {one.id: playing.get(one.id, first.get(one.problem)) for one in methods}
    return {method: lesson for method, lesson in found.items() if lesson}
