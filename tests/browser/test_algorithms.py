"""Every registered algorithm, on its example and on the smallest graphs. They share one tab."""

import re

import pytest
from playwright.sync_api import expect

from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.links.settings import Settings
from sublinear_core.query_model.steps import Recorder
from tests.support import input_for

every_algorithm = pytest.mark.parametrize("algorithm", ALGORITHMS)

# Presses a key many times, and returns the first picture with a value missing or a panel clipped.
SWEEP = """(player, [key, times]) => {
    for (let k = 0; k < times; k++) {
        document.dispatchEvent(new KeyboardEvent("keydown", {key}));
        const panels = [...player.querySelectorAll(".sl-closeup, .sl-chips, .sl-sentence")];
        const clipped = panels.find((panel) => panel.scrollHeight > panel.clientHeight + 3);
        if (clipped) return `${clipped.className} is clipped: ${player.innerText}`;
        if (/NaN|undefined|null|Infinity/.test(player.innerText)) return player.innerText;
    }
    return "";
}"""


@every_algorithm
def test_the_example_steps_both_ways_to_identical_pictures_and_ends_as_python_does(tab, algorithm):
    tab.follow(f"/step?algorithm={algorithm}")
    assert tab.player.evaluate(SWEEP, ["ArrowRight", 40]) == ""
    assert tab["step"] == 40
    before = tab.picture()
    tab.press("PageDown", 3)
    assert tab.picture() != before
    tab.press("ArrowLeft", 2)
    tab.press("PageUp")
    assert tab.picture() == before

    tab.seek(tab["steps"] - 12)
    assert tab.player.evaluate(SWEEP, ["ArrowRight", 11]) == ""
    result = Settings.example(ALGORITHMS[algorithm]).job().execute(Recorder())
    assert (tab["queries"], tab["sample"]) == (result.queries, result.samples)
    expect(tab.part("verdict")).to_contain_text("✓")
    expect(tab.part("summary")).to_contain_text(f"{result.queries:,} queries")
    tab.seek(40)
    assert tab.picture() == before
    assert tab.page.locator(".katex").count() == 2
    assert tab.page.locator(".katex-error").count() == 0


@every_algorithm
def test_the_small_example_fits_its_panels_at_every_step_in_every_layout(tab, algorithm):
    tab.follow(f"/step?algorithm={algorithm}&example=small")
    for key in ("ArrowRight", "ArrowLeft", "ArrowRight"):
        assert tab.player.evaluate(SWEEP, [key, tab["steps"]]) == ""
        tab.press("e")


@every_algorithm
def test_a_graph_of_one_vertex_gets_the_right_answer(tab, algorithm):
    tab.follow(f"/step?algorithm={algorithm}&graph={input_for(algorithm, 'cycle:n=1')}&eps=0.5")
    assert tab.player.evaluate(SWEEP, ["ArrowRight", 12]) == ""
    assert tab.player.evaluate(SWEEP, ["End", 1]) == ""
    expect(tab.part("verdict")).to_contain_text(re.compile("✓|would do too"))


@pytest.mark.parametrize("graph", ["grid:n=1e12", "example:lesmis"])
def test_a_search_with_long_names_fits_its_panel(tab, graph):
    tab.follow(f"/step?algorithm=components&graph={graph}&eps=0.125&samples=3")
    assert tab.player.evaluate(SWEEP, ["ArrowRight", 60]) == ""


@pytest.mark.parametrize(
    ("algorithm", "unit", "third", "more"),
    [
        ("connectivity-doubling", "round", "Round 3 looks", "&graph=cycle:n=900"),
        ("mst-coins", "level", "Level 3 keeps", "&eps=0.6"),
        ("degree-feige", "group", "Group 3 of 4", "&eps=0.6"),
        ("degree-ordered", "guess", "Guess that the answer is 50,000", "&eps=0.6"),
    ],
)
def test_skipping_by_the_larger_unit(tab, algorithm, unit, third, more):
    tab.follow(f"/step?algorithm={algorithm}&step=1{more}")
    tab.press("Home")
    for _ in range(3):
        before = str(tab["step"])
        tab.page.get_by_role("button", name=f"Next {unit}").click()
        expect(tab.player).not_to_have_attribute("data-step", before)
    expect(tab.part("sentence")).to_contain_text(third)
    tab.press("ArrowRight")
    tab.press("[")
    expect(tab.part("sentence")).to_contain_text(third)
