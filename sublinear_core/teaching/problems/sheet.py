"""A seeded set of problems, as text and as pages to print."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from itertools import cycle, islice
from random import Random

from sublinear_core.common.paths import ASSETS
from sublinear_core.teaching.problems.model import Kind, Problem
from sublinear_core.teaching.problems.typeset import as_html, inline

_TRIES = 20  # To find a problem unlike the earlier ones. Some kinds have only a few.


def question_html(problem: Problem) -> str:
    picture = f"<figure>{problem.drawing.svg()}</figure>" if problem.drawing else ""
    return f'<div class="sl-problem"><div>{as_html(problem.question)}</div>{picture}</div>'


def solution_html(problem: Problem) -> str:
    answer = f"<p><b>Answer:</b> {inline(problem.answer.model)}</p>"
    return f"<div>{answer}{as_html(problem.solution)}</div>"


@dataclass(frozen=True)
class Sheet:
    seed: int
    items: Sequence[tuple[Kind, Problem]]

    @classmethod
    def of(cls, kinds: Sequence[Kind], seed: int, count: int) -> "Sheet":
        """In the kinds' order. No kind comes twice before all have come once."""
        rng = Random(f"sheet {seed}")
        chosen = list(islice(cycle(rng.sample(kinds, len(kinds))), count))
        items = []
        for kind in kinds:
            made: list[Problem] = []
            for _ in range(chosen.count(kind)):
                drawn = (kind.problem(rng.getrandbits(48)) for _ in range(_TRIES))
                new = (one for one in drawn if not any(map(one.is_like, made)))
                made.append(next(new, None) or kind.problem(rng.getrandbits(48)))
            items += [(kind, problem) for problem in made]
        return cls(seed, items)

    def records(self) -> list[dict[str, str]]:
        return [
            {
                "kind": kind.id,
                "lesson": kind.lesson,
                "text": problem.text,
                "hint": problem.hint,
                "answer": problem.answer.model,
                "solution": problem.solution,
            }
            for kind, problem in self.items
        ]

    def lines(self) -> list[str]:
        """The problems, and then the key."""
        asked, key = [], ["Answer key"]
        for number, (kind, problem) in enumerate(self.items, 1):
            asked += [f"{number}. {kind.title} ({kind.lesson})", problem.text, ""]
            key += ["", f"{number}. {problem.answer.model}", problem.solution]
        return asked + key

    def problems_page(self) -> str:
        bodies = [
            f'{question_html(problem)}<p class="form">{inline(problem.answer.form)}</p>'
            '<p class="blank">Answer:</p>'
            for _, problem in self.items
        ]
        return self._page("Problems", bodies)

    def key_page(self) -> str:
        return self._page("Answer key", [solution_html(problem) for _, problem in self.items])

    def _page(self, title: str, bodies: Sequence[str]) -> str:
        sections = (
            f"<section><h2>{number}. {escape(kind.title)} "
            f"<small>{kind.lesson.replace('-', ' ')}</small></h2>{body}</section>"
            for number, ((kind, _), body) in enumerate(zip(self.items, bodies, strict=True), 1)
        )
        return "\n".join(
            [
                '<!doctype html><html lang="en"><meta charset="utf-8">',
                '<meta name="viewport" content="width=device-width, initial-scale=1">',
                '<link rel="icon" href="data:,">',
                f"<title>{title}, sheet {self.seed}</title>",
                f"<style>{(ASSETS / 'problem-sheet.css').read_text('utf-8')}</style>",
                f"<main><h1>{title} <small>Sublinear Lab, sheet {self.seed}</small></h1>",
                *sections,
                "</main></html>",
            ]
        )
