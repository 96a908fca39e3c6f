import json
import re
import shlex
from urllib.parse import parse_qsl

import pytest
from scipy.stats import binom

from sublinear_core import algorithms
from sublinear_core.cli import main
from sublinear_core.experiments.comparisons import COMPARE, COMPARISONS
from sublinear_core.experiments.experiment import Experiment
from sublinear_core.links.parse_link import read_link
from sublinear_core.query_model.steps import Recorder
from sublinear_core.solutions import code_file
from sublinear_core.solutions.tasks import TASKS
from sublinear_core.teaching.grading import check
from sublinear_core.teaching.grading.cases import Runs, cases_of
from sublinear_core.truth import truth_of
from tests.solutions.variants import WRONG, only

HEAD = 'import sublinear_core as sl\n@sl.solves("components")\ndef f(graph, eps, rng):\n'


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.setenv(code_file.VARIABLE, "")
    return tmp_path / "my code.py"


def checked(file, text, capsys):
    file.write_text(text, encoding="utf-8")
    status = main(["check", str(file), "--json"])
    out, err = capsys.readouterr()
    return status, json.loads(out)["cases"][-1] if out else err


def test_a_right_solution_passes_even_if_it_prints(file, capsys):
    chatty = only("poll", ("    vertices = (", "    print('x' * 10**6)\n    vertices = ("))
    status, last = checked(file, chatty, capsys)
    assert (status, last["passed"], last["n"] > 10**11) == (0, True, True)


@pytest.mark.parametrize(
    "name",
    [
        *(("components", name) for name in ("blind guess", "cap of 3", "20 samples", "no n")),
        *(("components", name) for name in ("first vertices", "cap grows")),
        ("matching", "no half"),
        ("connectivity", "whole graph"),
    ],
)
def test_a_usual_mistake_fails_and_is_named(file, capsys, name):
    words, *edits = WRONG[name]
    status, last = checked(file, only(name[0], *edits), capsys)
    assert (status, last["passed"]) == (1, False)
    assert re.search(words, last["message"])


def test_the_command_that_it_gives_opens_a_run_that_missed(file, capsys):
    last = checked(file, only("components", WRONG["components", "20 samples"][1]), capsys)[1]
    _, _, name, _, link = shlex.split(last["command"])
    code_file.use(name)
    settings, _, messages = read_link(dict(parse_qsl(link)), None)
    job = settings.job()
    assert (messages, truth_of(job).allows(job.execute(Recorder()).estimate)) == ([], False)


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("return sum(range(10**12))", "stuck here"),
        ("seen = [False] * 10**10", "out of memory"),
        ("import os; os.abort()", "ended the whole process"),
    ],
)
def test_what_would_take_a_process_down_is_named_with_its_line(file, capsys, body, words):
    status, last = checked(file, f"{HEAD}    {body}\n", capsys)
    assert (status, last["line"], last["command"]) == (1, 4, None)
    assert words in last["message"]


def test_a_run_that_would_take_the_app_down_is_refused(file, capsys):
    file.write_text(f"{HEAD}    return len([0] * graph.n)\n")
    assert main(["run", "--code", str(file), "--graph", "cycle:n=1e10"]) == 2
    assert "Line 4 of my code.py: It ran out of memory" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("def f(:\n", "Line 1 of my code.py: SyntaxError"),
        ("x = 1\n", "no function under"),
        ("\nraise SystemExit(0)\n", "Line 2 .* called exit"),
        (HEAD.replace("components", "nope") + "    pass\n", "Line 2 .* no problem 'nope'"),
        (HEAD.replace(", rng", "") + "    pass\n", "must take"),
    ],
)
def test_a_file_that_cannot_be_used_exits_with_2(file, capsys, text, words):
    status, said = checked(file, text, capsys)
    assert status == 2
    assert re.search(words, said)


@pytest.mark.parametrize("problem", TASKS)
def test_a_starter_runs_and_is_never_written_over(file, capsys, problem):
    assert main(["exercise", problem, "-o", str(file)]) == 0
    text = file.read_text() + "# Mine.\n"
    file.write_text(text)
    assert main(["exercise", problem, "-o", str(file)]) == 2
    assert main(["export", "--code", str(file), "--example", "small", "-o", str(file)]) == 2
    assert file.read_text() == text
    assert main(["run", "--code", str(file), "--example", "small"]) == 0

    solution = code_file.solutions()[0]
    cases = [Runs(solution, case, 0) for case in cases_of(problem) if "200000" not in case.link]
    assert all(
        runs.truth.allows(False) != runs.truth.allows(True)
        for runs in cases
        if problem == "connectivity"
    )
    assert not any(runs.truth.broken for runs in cases)


def test_a_saved_file_is_taken_up_and_a_broken_one_leaves_the_last(file):
    def answer():
        return read_link({"algorithm": "mine-f"}, None)[0].job().execute(Recorder()).estimate

    file.write_text(f"{HEAD}    return 1\n")
    code_file.use(str(file))
    assert answer() == 1
    file.write_text(f"{HEAD}    return 22\n")
    assert answer() == 22
    file.write_text(f"{HEAD}    return (333\n")
    assert (answer(), "SyntaxError" in code_file.fault()) == (22, True)


def test_it_is_compared_with_our_methods_at_the_same_cost(file):
    file.write_text(only("poll"), encoding="utf-8")
    code_file.use(str(file))
    cells = COMPARISONS[COMPARE.default].cells(read_link({"algorithm": "poll"}, None)[0].case())
    own = [cell for cell in cells if cell.series == algorithms.find("mine-poll").method][:2]
    Experiment(own).run()
    assert [0.5 <= cell.trials[0].queries / cell.x <= 2 for cell in own] == [True, True]


def test_a_solution_that_misses_one_time_in_three_fails_less_than_once_in_1000():
    """Exactly, over every sequence of runs, and as if it were never let off early."""
    alive, failing = {0: 1.0}, 0.0
    for runs in range(1, 601):
        before, alive = alive, {}
        for misses in range(min(before), max(before) + 2):
            chance = before.get(misses, 0) * 2 / 3 + before.get(misses - 1, 0) / 3
            if 3 * misses > runs and check.misses_too_often(misses, runs):
                failing += chance
            else:
                alive[misses] = chance
    by_growth = 1 / round(binom.pmf(8, 16, 0.5) * 2**16)
    for problem in TASKS:
        cases = cases_of(problem)
        assert 0 < len(cases) * failing + sum(bool(c.grows) for c in cases) * by_growth < 1 / 1000
