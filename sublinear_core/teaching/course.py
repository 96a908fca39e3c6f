"""How far a student has come in each lesson."""

from hashlib import sha256
from typing import NamedTuple

from sublinear_core.common.errors import InputError
from sublinear_core.teaching.lessons import Lesson, Part, lessons
from sublinear_core.teaching.problems import kinds_of
from sublinear_core.teaching.progress import Entry, Keeper, Record

LAST = ("course", "last")  # Its answer is the id of the lesson that was opened last.
PERFORMED = "performed"  # Its items are algorithms, each with the kinds of question mastered.


class Tally(NamedTuple):
    right: int
    total: int

    @property
    def done(self) -> bool:
        return 0 < self.right == self.total


def check_id(part: Part) -> str:
    """It comes from the check's own words, so an answer survives edits to the rest of a lesson."""
    return "check-" + sha256(" ".join(part.text.split()).encode()).hexdigest()[:10]


def items_of(lesson: Lesson) -> set[str]:
    """Its checks, and its kinds of problem."""
    try:
        checks = {check_id(part) for part in lesson.read()[1] if part.kind == "check"}
    except InputError:
        return set()
    return checks | {kind.id for kind in kinds_of(lesson.id)}


def tally(lesson: Lesson, record: Record) -> Tally:
    entries = [record.get((lesson.id, item)) for item in items_of(lesson)]
    return Tally(sum(entry.right for entry in entries if entry), len(entries))


def next_lesson(record: Record) -> Lesson | None:
    """Where to go on: the lesson opened last or, if that is done, the next that is not."""
    found = lessons()
    if LAST not in record or record[LAST].answer not in found:
        return None
    onwards = [*found.values()][[*found].index(record[LAST].answer) :]
    return next((one for one in onwards if not tally(one, record).done), onwards[0])


def note_mastery(keeper: Keeper, algorithm: str, mastered: list[str], kinds: int) -> None:
    """What is mastered in predict mode adds up over runs and visits."""
    earlier = keeper.record.get((PERFORMED, algorithm), Entry("", right=False))
    if every := sorted({*earlier.answer.splitlines(), *map(str, mastered)}):
        done = earlier.right or len(every) >= kinds
        keeper.put(PERFORMED, algorithm, Entry("\n".join(every), done))
