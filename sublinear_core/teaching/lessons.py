"""Reading the lessons in assets/lessons. docs/guide/lessons.md describes their format."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.common.paths import ASSETS

FOLDER = ASSETS / "lessons"
OWN_FOLDER = "SUBLINEAR_LESSONS"  # The variable that names a lecturer's own folder.
KINDS = (
    *("player", "open", "try", "check", "tool", "pair"),
    *("scores", "levels", "greedy", "pointed", "bound"),
)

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
        except OSError as error:
            raise InputError(f"It cannot be opened: {error.strerror}.") from None
        front = _FRONT.match(text)
        heading = fields(front[1]) if front else {}
        if front is None or not {"title", "summary", "run"} <= heading.keys():
            raise InputError("It must begin with title, summary and run, between two --- lines.")
        return heading, list(_parts(text, front.end()))


def lessons() -> dict[str, Lesson]:
    """Ours and the lecturer's, by their numbers. One of theirs replaces ours of the same id."""
    folders = [FOLDER, *([Path(own)] if (own := os.environ.get(OWN_FOLDER)) else [])]
    found = {lesson.id: lesson for folder in folders for lesson in _in_folder(folder)}
    return dict(sorted(found.items(), key=lambda item: item[1].path.name))


def _in_folder(folder: Path) -> list[Lesson]:
    return [Lesson(path) for path in sorted(folder.glob("[0-9][0-9]-?*.md"))]


def use_folder(name: str) -> list[str]:
    """Add a lecturer's lessons, for this process. Returns a warning for each stray file."""
    folder = Path(name).resolve()
    if not folder.is_dir():
        raise InputError(f"There is no folder {quoted(name)}.")
    rule = "A lesson's file is named like 13-my-topic.md."
    if not (own := {lesson.path for lesson in _in_folder(folder)}):
        raise InputError(f"{quoted(name)} holds no lesson. {rule}")
    os.environ[OWN_FOLDER] = str(folder)
    others = sorted(set(folder.glob("*.md")) - own)
    return [f"{quoted(path.name)} is left out. {rule}" for path in others]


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
