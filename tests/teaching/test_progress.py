import json

import pytest

from sublinear_core.common.errors import InputError
from sublinear_core.teaching import course
from sublinear_core.teaching.lessons import lessons
from sublinear_core.teaching.progress import KEY, Entry, Keeper, read, write

VERSION_1 = (
    '{"format": "sublinear-lab-progress", "version": 1, "places": '
    '{"components": {"cap": {"answer": "1/8", "right": true, "seed": 4}}}}'
)
RIGHT, WRONG = Entry("1", True), Entry("2", False)
UNREADABLE = {
    VERSION_1[:-9]: "damaged",
    "[" * 100_000: "damaged",
    "[1]": "not a record",
    VERSION_1.replace('"version": 1', '"version": 2'): "newer",
    VERSION_1.replace('"version": 1', '"version": "1"'): "wrong form",
    VERSION_1.replace("true", '"yes"'): "wrong form",
    VERSION_1.replace('"1/8"', "8"): "wrong form",
    VERSION_1.replace("1/8", "\\ud800"): "wrong form",
    VERSION_1.replace("4}", "-4}"): "wrong form",
    json.dumps(json.loads(VERSION_1) | {"places": []}): "wrong form",
}


def visit(stored):
    keeper = Keeper()
    keeper.hear(stored)
    return keeper


def test_version_1_is_read_and_written():
    assert KEY == "sublinear-lab-progress.v1"
    assert read(VERSION_1) == {("components", "cap"): Entry("1/8", True, 4)}
    assert write(read(VERSION_1)) == VERSION_1


@pytest.mark.parametrize(("text", "cause"), UNREADABLE.items(), ids=range(len(UNREADABLE)))
def test_an_unreadable_record_is_replaced_only_when_asked(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)
    keeper = visit(text)
    keeper.put("a", "b", RIGHT)
    assert keeper.to_store() is None
    keeper.discard_stored()
    assert read(keeper.to_store()) == {("a", "b"): RIGHT}
    keeper.hear(text + " ")  # Another one, about which nobody was asked.
    assert keeper.to_store() is None


def test_nothing_is_stored_before_the_browser_has_told_what_it_holds():
    keeper = Keeper()
    keeper.put("a", "b", RIGHT)
    assert keeper.to_store() is None
    keeper.hear(VERSION_1)
    assert len(read(keeper.to_store())) == 2


def test_two_tabs_keep_each_others_answers_and_a_clearing():
    one, other = visit(""), visit("")
    one.put("a", "1", RIGHT)
    other.put("a", "2", WRONG)
    one.hear(stored := one.to_store())
    assert one.to_store() is None
    other.hear(stored)
    other.hear(stored := other.to_store())
    assert read(stored) == {("a", "1"): RIGHT, ("a", "2"): WRONG}
    other.clear()
    assert other.to_store() == ""
    one.hear("")
    assert (one.record, one.to_store()) == ({}, None)


def test_a_loaded_file_replaces_no_right_answer():
    keeper = visit(write({("a", "1"): RIGHT, ("a", "2"): WRONG}))
    keeper.add({("a", "1"): WRONG, ("a", "2"): RIGHT})
    assert set(keeper.record.values()) == {RIGHT}


def test_a_lesson_is_done_when_all_of_it_is_right_and_then_the_next_is_offered():
    first, second, *_ = lessons().values()
    record = {(first.id, item): RIGHT for item in course.items_of(first)}
    assert course.next_lesson(record) is None
    record[course.LAST] = Entry(first.id, False)
    assert (course.tally(first, record).done, course.next_lesson(record)) == (True, second)
    record[next(iter(record))] = WRONG
    assert (course.tally(first, record).done, course.next_lesson(record)) == (False, first)


def test_what_is_mastered_adds_up_over_runs():
    keeper = visit("")
    for mastered, done in ((["a"], False), (["a"], False), (["b"], True), ([], True)):
        course.note_mastery(keeper, "poll", mastered, 2)
        assert keeper.record[course.PERFORMED, "poll"].right is done
