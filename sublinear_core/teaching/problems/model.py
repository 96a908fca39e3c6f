"""A problem, and the kind that generates it."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from random import Random

from sublinear_core.common.errors import InputError
from sublinear_core.teaching.problems.answers import Answer
from sublinear_core.teaching.problems.drawing import Drawing


@dataclass(frozen=True)
class Problem:
    """Its texts are plain, with a line for each paragraph. See typeset.py for exponents."""

    question: str
    answer: Answer
    hint: str
    solution: str
    drawing: Drawing | None = None
    gist: str = ""  # Tells it from others of its kind, where a mere shuffle changes the answer.

    @property
    def text(self) -> str:
        """All that is needed to solve it without the picture."""
        graph = [self.drawing.in_words()] if self.drawing else []
        return "\n".join([*graph, self.question, self.answer.form])

    def takes(self, typed: str) -> bool:
        """Is it readable and right?"""
        try:
            return self.answer.judge(typed).right
        except InputError:
            return False

    def is_like(self, other: "Problem") -> bool:
        """Would knowing the other's answer solve this one?"""
        return bool(self.gist and self.gist == other.gist) or self.takes(other.answer.model)


Generator = Callable[[Random], Problem | None]  # None rejects a draw that would teach little.


@dataclass(frozen=True)
class Kind:
    id: str
    lesson: str
    title: str
    generate: Generator

    def problem(self, seed: int) -> Problem:
        rng = Random(f"{self.id} {seed}")
        while (made := self.generate(rng)) is None:
            pass
        return made

    def seed_after(self, seed: int) -> int:
        """The next seed that gives a really different problem."""
        last = self.problem(seed)
        return next(later for later in count(seed + 1) if not self.problem(later).is_like(last))


class Kinds(list[Kind]):
    """One lesson's kinds. A generator's name is its id, under which progress is stored."""

    def __init__(self, lesson: str) -> None:
        super().__init__()
        self._lesson = lesson

    def titled(self, title: str) -> Callable[[Generator], Generator]:
        def add(generate: Generator) -> Generator:
            self.append(Kind(generate.__name__.replace("_", "-"), self._lesson, title, generate))
            return generate

        return add
