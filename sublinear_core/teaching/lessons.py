"""Reading the lessons in assets/lessons. docs/guide/lessons.md describes their format."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.common.paths import ASSETS

FOLDER = ASSETS / "lessons"
KINDS = ("player", "open", "try", "check", "scores", "levels", "greedy", "bound")

_FRONT = re.compile(r"---\n(.*?)\n---\n", re.DOTALL)
_BLOCK = re.compile(rf"^```({'|'.join(KINDS)})[ \t]*\n(.*?)^```[ \t]*$", re.DOTALL | re.MULTILINE)
_CHOICE = re.compile(r"^- \[([ xX])\] ", re.MULTILINE)
_ADVANCED_FROM = 20


class Part(NamedTuple):
    kind: str  # "text", or one of KINDS.
    text: str
    line: int  # Where it begins in the file.


@dataclass(frozen=True)
class Lesson:
    path: Path

    @property
    def id(self) -> str:
        return self.path.stem.partition("-")[2]

    @property
    def advanced(self) -> bool:
        return int(self.path.stem.partition("-")[0]) >= _ADVANCED_FROM

    @property
    def title(self) -> str:
        """A file that cannot be read still has one, so that it can be opened to see why."""
        try:
            return self.read()[0]["title"]
        except InputError:
            return self.id

    def read(self) -> tuple[dict[str, str], list[Part]]:
        """Its front matter and its parts, as the file is now."""
        try:
            text = self.path.read_text(encoding="utf-8-sig")
        except UnicodeDecodeError:
            raise InputError("It must be saved as UTF-8.") from None
        front = _FRONT.match(text)
        heading = fields(front[1]) if front else {}
        if front is None or not {"title", "summary", "run"} <= heading.keys():
            raise InputError("It must begin with title, summary and run, between two --- lines.")
        return heading, list(_parts(text, front.end()))


def lessons() -> dict[str, Lesson]:
    return {(lesson := Lesson(path)).id: lesson for path in sorted(FOLDER.glob("[0-9][0-9]-*.md"))}


def _parts(text: str, at: int) -> Iterator[Part]:
    for block in _BLOCK.finditer(text, at):
        yield Part("text", text[at : block.start()], text.count("\n", 0, at) + 1)
        yield Part(block[1], block[2], text.count("\n", 0, block.start()) + 1)
        at = block.end()
    yield Part("text", text[at:], text.count("\n", 0, at) + 1)


def fields(text: str) -> dict[str, str]:
    """Lines of the form `key: value`. An indented line carries on the one before.

    >>> fields("run: a=1&b=c:d\\nsay: one\\n  two")
    {'run': 'a=1&b=c:d', 'say': 'one two'}
    """
    found = {}
    for line in re.sub(r"\n[ \t]+", " ", text).splitlines():
        key, colon, value = line.partition(":")
        if line.strip() and not colon:
            raise InputError(f"{quoted(line)} should have the form key: value.")
        if colon:
            found[key.strip()] = value.strip()
    return found


class Answer(NamedTuple):
    text: str
    right: bool
    reason: str


def read_check(text: str) -> tuple[str, list[Answer]]:
    question, *rest = (" ".join(piece.split()) for piece in _CHOICE.split(text))
    answers = []
    for mark, line in zip(rest[::2], rest[1::2], strict=True):
        choice, _, reason = line.partition(" :: ")
        answers.append(Answer(choice, bool(mark), reason))
    if len(answers) < 2 or sum(a.right for a in answers) != 1 or not all(a.reason for a in answers):
        raise InputError("A check has lines `- [ ] answer :: reason`, and exactly one has [x].")
    return question, answers
