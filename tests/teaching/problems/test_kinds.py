import math
import re
from collections import Counter
from functools import cache
from itertools import combinations, permutations
from random import Random

import pytest

from sublinear_core.teaching.lessons import lessons
from sublinear_core.teaching.problems import LESSONS, kinds_of
from sublinear_core.teaching.problems.typeset import as_html
from tests.teaching.problems import solvers
from tests.teaching.problems.arguments import FALSE

KINDS = {kind.id: kind for lesson in LESSONS for kind in kinds_of(lesson)}
BUILDS = [name for name in KINDS if name.startswith("build-")]
ARGUMENTS = [name for name in KINDS if name.endswith(("-proof", "-flaw"))]
SEEDS = 50


@cache
def made(name):
    return [KINDS[name].problem(seed) for seed in range(SEEDS)]


def solver(name):
    return getattr(solvers, name.replace("-", "_"))


def lines_of(problem):
    return dict(re.findall(r"(?m)^\((\w)\) (.*)", problem.text))


def test_every_main_lesson_has_problems_and_no_id_comes_twice():
    assert list(LESSONS) == [name for name, one in lessons().items() if not one.advanced]
    assert min(len(kinds_of(lesson)) for lesson in LESSONS) >= 3
    assert sum(len(kinds_of(lesson)) for lesson in LESSONS) == len(KINDS)
    assert not kinds_of("triangles")


@pytest.mark.parametrize("name", [name for name in KINDS if name not in BUILDS + ARGUMENTS])
def test_the_answer_is_what_the_text_leads_to_by_another_route(name):
    for problem in made(name):
        found = solver(name)(problem.text)
        typed = ", ".join(map(str, found)) if isinstance(found, tuple) else str(found)
        assert problem.takes(typed), (problem.text, typed, problem.answer.model)
        if isinstance(found, float):
            assert math.isclose(found, problem.answer.value, rel_tol=1e-6)
            assert problem.takes(f"{found:.3g}")
            assert not problem.takes(str(found * 1.02))


@pytest.mark.parametrize("name", BUILDS)
def test_a_built_graph_is_judged_by_its_condition(name):
    rng, verdicts = Random(1), Counter()
    for problem in made(name)[:25]:
        n = solvers.given(problem.text, "are 1 to #")
        model = [
            (int(a) - 1, int(b) - 1) for a, b in re.findall(r"(\d+)-(\d+)", problem.answer.model)
        ]
        assert solver(name)(problem.text, solvers.Lists(n, {e: k for k, e in enumerate(model, 1)}))
        for _ in range(6):
            edges = model.copy()
            edges.pop(rng.randrange(len(edges)))
            new = rng.choice([e for e in combinations(range(n), 2) if e not in model])
            edges.insert(rng.randrange(len(model)), new)
            graph = solvers.Lists(n, {e: k for k, e in enumerate(edges, 1)})
            right = problem.takes(", ".join(f"{b + 1}-{a + 1}" for a, b in edges))
            assert right == solver(name)(problem.text, graph), (problem.text, edges)
            verdicts[right] += 1
    assert verdicts[True] > 3 < verdicts[False]


@pytest.mark.parametrize("pattern", FALSE)
def test_what_is_called_false_has_a_counterexample(pattern):
    assert FALSE[pattern]()


def is_false(line, text):
    if calls := re.search(r"One call makes at most (\d+)", line):
        d = solvers.given(text, "degrees of at most #")
        edges = [(end, 2 + end * d + k) for end in (0, 1) for k in range(d - 1)] + [(0, 1)]
        graph = solvers.Lists(2 * d + 2, {e: k for k, e in enumerate(edges, 1)})
        return sum(depth == 1 for _, depth in solvers.calls_of(graph, (0, 1), "all")) > int(
            calls[1]
        )
    return any(re.search(pattern, line) for pattern in FALSE)


@pytest.mark.parametrize("name", ARGUMENTS)
def test_just_the_line_with_a_counterexample_is_picked_out(name):
    for problem in made(name):
        lines, model = lines_of(problem), set(problem.answer.model.split(", "))
        false = {label for label, line in lines.items() if is_false(line, problem.text)}
        assert false == (model if name.endswith("-flaw") else lines.keys() - model), problem.text
        assert len(false) == 1


def test_any_order_is_right_in_which_each_step_follows_what_it_uses():
    problem = next(one for one in made("connectivity-proof") if "O(1/(ε²d)) queries." in one.text)
    starts = "A search is cut", "A vertex takes", "So one search", "There are", "Multiplying"
    cut, each, one, number, total = (
        next(label for label, line in lines_of(problem).items() if line.startswith(start))
        for start in starts
    )
    for order in map("".join, permutations(lines_of(problem), 5)):
        at = order.find
        sound = 0 <= at(cut) < at(one) > at(each) >= 0 <= at(number) and at(total) == 4
        assert problem.takes(order) == sound


@pytest.mark.parametrize("name", KINDS)
def test_the_key_is_taken_and_no_constant_answer_does_well(name):
    problems = made(name)
    assert all(problem.takes(problem.answer.model) for problem in problems)
    for guess, _ in Counter(problem.answer.model for problem in problems).most_common(3):
        assert sum(problem.takes(guess) for problem in problems) <= SEEDS / 3, guess


@pytest.mark.parametrize("name", KINDS)
def test_another_like_it_is_not_solved_by_the_last_answer(name):
    for seed, last in enumerate(made(name)[:5]):
        new = KINDS[name].problem(KINDS[name].seed_after(seed))
        assert not new.takes(last.answer.model)
        assert sorted(lines_of(new).values()) != sorted(lines_of(last).values()) or not lines_of(
            new
        )


@pytest.mark.parametrize("name", KINDS)
def test_all_mathematics_is_typeset_and_all_labels_differ(name):
    for problem in made(name)[:10]:
        html = as_html(f"{problem.question}\n{problem.hint}\n{problem.solution}")
        assert not re.search(r"[\^_\u0304$\\]|\d{12}", html)
        if problem.drawing:
            shown = re.findall(r">([^<>]+)</text>", problem.drawing.svg())
            assert len(set(shown)) == len(problem.drawing.graph) + len(problem.drawing.labels)
