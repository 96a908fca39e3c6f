"""The cases in assets/checks.toml, and the runs that have been made of one."""

import tomllib
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import NamedTuple
from urllib.parse import parse_qsl

from sublinear_core import algorithms
from sublinear_core.common import limits
from sublinear_core.common.paths import ASSETS
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.links.settings import Settings
from sublinear_core.runs.runner import Job, prepare
from sublinear_core.solutions import sandbox
from sublinear_core.solutions.sandbox import Attempt
from sublinear_core.solutions.solution import Solution
from sublinear_core.truth import truth_of
from sublinear_core.truth.model import Truth

_OPTIONAL_QUERIES = 1_000_000


class Case(NamedTuple):
    on: str
    link: str
    grows: int = 0
    optional: bool = False
    high: str = ""
    low: str = ""
    wide: str = ""


@cache
def cases_of(problem: str) -> list[Case]:
    table = tomllib.loads((ASSETS / "checks.toml").read_text(encoding="utf-8"))
    return [Case(**entry) for entry in table[problem]]


@dataclass
class Runs:
    """Run k has the seed `first_seed` + k."""

    solution: Solution
    case: Case
    first_seed: int
    attempts: list[Attempt] = field(default_factory=list)

    @cached_property
    def settings(self) -> Settings:
        settings = Settings(algorithms.of_solution(self.solution), "", {})
        for key, value in parse_qsl(self.case.link):
            settings = settings.with_setting(key, value)
        return settings

    @cached_property
    def job(self) -> Job[KnownGraph]:
        """It is planned for its truth, and never executed."""
        unrehearsed = algorithms.of_solution(replace(self.solution, text=None))
        return prepare(unrehearsed, self.settings.load(), {"eps": self.settings.values["eps"]})

    @cached_property
    def truth(self) -> Truth:
        return truth_of(self.job)

    @property
    def queries(self) -> int:
        return sum(attempt.queries for attempt in self.attempts)

    @property
    def misses(self) -> list[int]:
        """The numbers of the runs that surely broke the promise."""
        answers = enumerate(attempt.answer for attempt in self.attempts)
        return [k for k, answer in answers if answer is None or self.truth.allows(answer) is False]

    def make_another(self) -> Attempt:
        limit = _OPTIONAL_QUERIES if self.case.optional else limits.CODE_QUERIES
        seed, threshold = self.first_seed + len(self.attempts), self.job.settings.get("threshold")
        made = sandbox.attempt(
            self.solution, self.settings.source(), self.job.eps, seed, limit, threshold
        )
        self.attempts.append(made)
        return made

    def link(self, k: int) -> str:
        return f"algorithm={self.settings.algorithm.id}&{self.case.link}&seed={self.first_seed + k}"
