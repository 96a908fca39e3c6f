import json
import os
import re
import subprocess
import sys

import pytest

from sublinear_core.cli import main
from sublinear_core.teaching.problems import LESSONS, kinds_of
from sublinear_core.teaching.problems.typeset import as_html


@pytest.fixture
def problems(capsys):
    def run(*flags):
        assert main(["problems", "--json", *map(str, flags)]) == 0
        return json.loads(capsys.readouterr().out)["problems"]

    return run


def test_a_seed_gives_one_of_each_kind_and_the_same_in_another_process(problems):
    sheet = problems("--seed", 7)
    assert [(p["lesson"], p["kind"]) for p in sheet] == [
        (lesson, kind.id) for lesson in LESSONS for kind in kinds_of(lesson)
    ]
    line = [sys.executable, "-m", "sublinear_core", "problems", "--seed", "7", "--json"]
    out = subprocess.check_output(line, env=os.environ | {"PYTHONHASHSEED": "123"})
    assert json.loads(out)["problems"] == sheet
    assert sum(a == b for a, b in zip(sheet, problems("--seed", 8), strict=True)) < 5


def test_a_count_is_spread_over_the_kinds_without_repeats(problems):
    assert len({p["kind"] for p in problems("--count", 10)}) == 10
    sheet = problems("--lesson", "moments", "--count", 20)
    assert len({p["text"] for p in sheet}) == len(sheet) == 20
    assert {p["lesson"] for p in sheet} == {"moments"}


def test_the_key_is_a_file_apart_and_neither_needs_another(problems, tmp_path):
    sheet = problems("-o", tmp_path / "week.html")
    page, key = ((tmp_path / name).read_text("utf-8") for name in ("week.html", "week-key.html"))
    for problem in sheet:
        assert as_html(problem["solution"]) in key
        assert as_html(problem["solution"]) not in page
    assert page.count("<svg") == sum(p["text"].startswith("The graph has") for p in sheet) > 0
    assert not re.search(r"https?:|src=|url\(|<script", page + key)


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("--lesson triangles", "one of polling, tools"),
        ("--count 0", "--count must be a whole number from 1"),
        ("--seed x", "seed must be"),
        ("--count 1 -o .", "Cannot write '.'"),
    ],
)
def test_bad_flags_are_named(capsys, flags, said):
    assert main(["problems", *flags.split()]) == 2
    assert said in capsys.readouterr().err
