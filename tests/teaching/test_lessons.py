import re

import networkx as nx
import pytest
from streamlit.testing.v1 import AppTest

import sublinear_core as sl
from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.cli import main
from sublinear_core.common.paths import PAGES, SHELL
from sublinear_core.teaching import lemmas, lessons
from sublinear_core.teaching.lesson_values import figures, filled, settings_of
from sublinear_core.teaching.tools import TOOLS
from sublinear_core.truth import truth_of
from sublinear_core.truth.solvers.greedy_matching import greedy_matching

every_lesson = pytest.mark.parametrize("name", lessons.lessons())
PLAYED = [name for name in lessons.lessons() if name != "tools"]
MAIN = [name for name in PLAYED if not lessons.lessons()[name].advanced]
played_lesson = pytest.mark.parametrize("name", PLAYED)
FRONT = "---\ntitle: T\nsummary: S\nrun: algorithm=components&graph=cycle:n=7\n---\n"


def page(name):
    app = AppTest.from_file(SHELL, default_timeout=60)
    app.query_params["lesson"] = name
    return app.switch_page(str(PAGES / "lessons.py")).run()


def faults(app):
    return [element.value for element in (*app.exception, *app.error, *app.warning)]


@every_lesson
def test_a_lesson_works_at_every_value_of_its_sliders(name):
    heading, parts = lessons.lessons()[name].read()
    kinds = [part.kind for part in parts]
    assert kinds.count("player") == (name in PLAYED)
    assert kinds.count("check") >= 2
    for part in parts:
        if part.kind in ("text", "check"):
            assert not re.search(r"\{\{|\bnan\b|\bNone\b", filled(part.text, heading["run"]))
        if part.kind == "check":
            lessons.read_check(part.text)
        if part.kind == "try":
            given = lessons.fields(part.text)
            for value in given["slider"].partition("=")[2].split(","):
                filled(given.get("say", ""), given["run"].replace("?", value.strip()))


@every_lesson
def test_a_lessons_own_run_keeps_its_promise(name):
    """The text sets the run's answer beside the bound, and a miss there would only confuse."""
    link = lessons.lessons()[name].read()[0]["run"]
    truth = truth_of(settings_of(link).job())
    assert not truth.broken
    assert truth.allows(figures(link)["estimate"])


@played_lesson
def test_a_lesson_plays_an_example_and_takes_its_figures_from_the_main_one(name):
    heading, parts = lessons.lessons()[name].read()
    at = [part.kind for part in parts].index("player")
    player, closing, button, following = parts[at : at + 4]
    large, played = settings_of(heading["run"]), settings_of(lessons.fields(player.text)["run"])
    assert large.example_name == "main"
    assert played.algorithm is large.algorithm
    assert played.example_name == ("hard" if name == "lower-bounds" else "small")
    assert all(re.search(rf"\{{\{{[^}}]* {x} ", closing.text) for x in ("estimate", "queries"))
    assert button.kind == "open"
    assert "run" not in lessons.fields(button.text)
    assert following.text.lstrip().startswith("## ")


@played_lesson
def test_a_lessons_pictures_draw_the_graph_that_it_plays(name):
    parts = lessons.lessons()[name].read()[1]
    drawn = (
        part for part in parts if part.kind in ("player", "scores", "levels", "greedy", "pointed")
    )
    assert len({lessons.fields(part.text)["run"] for part in drawn}) == 1


@pytest.mark.parametrize("name", MAIN)
def test_a_main_lesson_states_and_proves_a_theorem_in_symbols(name):
    text = lessons.lessons()[name].path.read_text(encoding="utf-8")
    sections = dict(re.findall(r"(?ms)^## (.*?)\n(.*?)(?=^## |\Z)", text))
    assert re.search(r"O\(|\\Omega\(", sections["The theorem"])
    assert name == "lower-bounds" or "O(" in sections["The cost"]
    assert not any("{{" in sections.get(f"The {part}", "") for part in ("theorem", "proof", "cost"))


@pytest.mark.parametrize("name", TOOLS)
def test_a_tools_bound_holds_at_every_value_of_its_slider(name):
    for case in map(TOOLS[name].at, TOOLS[name].values):
        assert sum(case.chances) == pytest.approx(1)
        assert (
            case.mean == pytest.approx(5) if case.bound is None else 0 < case.chance <= case.bound
        )


@pytest.mark.parametrize("name", ["tools", "ordered-edges", "lower-bounds"])
def test_a_lessons_pictures_are_drawn(name):
    assert faults(page(name)) == []


def test_a_lecturers_folder_adds_and_replaces_lessons(tmp_path, monkeypatch):
    monkeypatch.setenv(lessons.OWN_FOLDER, "")
    for name in ("01-a-start.md", "07-components.md", "notes.md"):
        (tmp_path / name).write_text(FRONT)
    ours = list(lessons.lessons())
    (warning,) = lessons.use_folder(str(tmp_path))
    assert "'notes.md' is left out" in warning
    found = lessons.lessons()
    assert (next(iter(found)), set(found)) == ("a-start", {"a-start", *ours})
    assert found["components"].title == "T"
    assert main(["--lessons", str(tmp_path / "none")]) == 2


def test_the_lazy_cover_is_compared_with_the_plain_one_on_the_same_run():
    heading, parts = lessons.lessons()["cover-lazy"].read()
    plain = settings_of(re.search(r'run\("(.*?)"\)', parts[0].text)[1])
    assert plain.link() == settings_of(heading["run"]).link() | {"algorithm": "cover-greedy"}


def test_an_open_block_is_a_button_and_names_a_bad_link(tmp_path, monkeypatch):
    monkeypatch.setattr(lessons, "FOLDER", tmp_path)
    blocks = ("", "", "label: Go\nrun: algorithm=poll&example=hard\n", "run: example=huge\n")
    (tmp_path / "01-mine.md").write_text(FRONT + "".join(f"```open\n{x}```\n" for x in blocks))
    app = page("mine")
    assert [button.label for button in app.button] == ["Open it in the stepper"] * 2 + ["Go"]
    (fault,) = faults(app)
    assert "example" in fault


def test_every_advanced_algorithm_has_a_lesson():
    assert {a.id for a in ALGORITHMS.values() if a.advanced} <= lessons.lessons().keys()


def test_the_connectivity_proof_is_shown_on_a_graph_that_is_far():
    assert figures(lessons.lessons()["connectivity"].read()[0]["run"])["truth"] == "must reject"


def test_figures_are_computed_and_written_for_latex():
    text = "{{ m }} edges, ${{ n * 1000 }}$, {{ run('graph=star:n=9').d }}, {{ (1 / C) | percent }}"
    assert filled(text, "graph=cycle:n=7") == "7 edges, $7{,}000$, 8, 100%"


def test_a_fault_in_an_edited_lesson_is_named_and_the_rest_is_shown(tmp_path, monkeypatch):
    monkeypatch.setattr(lessons, "FOLDER", tmp_path)
    body = (
        "{{ nope }}\n```check\nQ?\n- [ ] a :: b\n```\n{{ n }} stay.\n```scores\nrun: graph=x\n```\n"
    )
    (tmp_path / "01-mine.md").write_text(FRONT + body + "{{ n.__class__.__mro__ }}", newline="\r\n")
    (tmp_path / "02-bare.md").write_text("# No front matter")
    app = page("mine")
    said = [fault.replace("\\", "") for fault in faults(app)]
    causes = ["line 6: .*'nope'", "line 7: .*exactly one", "line 12: .*no graph family", "unsafe"]
    assert len(said) == len(causes)
    assert all(map(re.search, causes, said))
    assert any("7 stay." in text.value for text in app.markdown)
    assert "must begin with title" in faults(page("bare"))[0]


def test_kruskal_and_the_local_oracle_agree_with_the_global_answers():
    graph = sl.generate("grid:n=40,removed=0.2,weights=5")
    weights = lemmas.weighted_edges(graph)
    copy = nx.Graph((a, b, {"weight": w}) for (a, b), w in weights.items())
    tree = lemmas.kruskal(graph)
    assert sum(map(weights.get, tree)) == nx.minimum_spanning_tree(copy).size("weight")
    matched = set(greedy_matching(graph, 3))
    for edge in lemmas.ranked_edges(graph, 3):
        answers = lemmas.local_answers(graph, 3, edge)
        assert list(answers)[-1] == edge
        assert all(answer == (other in matched) for other, answer in answers.items())
