"""The large picture, the examples, and what a change of settings shows."""

import re

import pytest
from playwright.sync_api import expect

GRID = "/step?algorithm=components&graph=islands:n=1000,largest=4"


def test_any_picture_is_enlarged_by_link_click_or_key_and_the_link_keeps_it(tab):
    tab.follow(f"{GRID}&eps=0.21&focus=chart")
    assert tab["focus"] == "chart"
    assert tab.part("plot").bounding_box()["height"] > 380
    tab.page.get_by_role("button", name="Enlarge the graph").click()
    assert tab["focus"] == "graph"
    tab.press("e", 2)
    expect(tab.page).to_have_url(re.compile("focus=closeup"))
    with tab.new_run():
        tab.choose("Problem", "Take a poll")
    assert tab["focus"] == "chart"


def test_the_three_examples_are_one_click_apart(tab):
    tab.follow("/step?algorithm=matching&example=hard")
    with tab.new_run():
        tab.page.get_by_test_id("stSidebar").get_by_text("Small", exact=True).click()
    expect(tab.part("notes")).to_contain_text("Follow the ranks downhill")
    tab.settle()
    zoom = tab.part("stage").get_attribute("data-zoom")
    tab.until("called")
    tab.settle()
    assert tab.part("stage").get_attribute("data-zoom") == zoom


@pytest.mark.parametrize("n", ["1000", "1e12,seed=2"], ids=["one window", "several"])
def test_a_change_at_the_end_shows_the_new_end_beside_the_old_run(tab, n):
    tab.follow(f"/step?algorithm=components&graph=islands:n={n}&eps=0.06")
    tab.press("e", 2)
    with tab.new_run():
        tab.page.get_by_role("button", name="Another seed").click()
    assert (tab["step"], tab["focus"]) == (0, "closeup")
    tab.press("End")
    expect(tab.player).to_have_attribute("data-kind", "finished")
    before = tab["queries"]
    with tab.new_run():
        tab.page.get_by_role("slider", name="Drag ε").press("ArrowLeft")
    assert (tab["kind"], tab["sample"]) == ("finished", 1600)
    expect(tab.field("ε")).to_have_value("0.05")
    expect(tab.part("key")).to_contain_text(f"ε = 0.06: {before:,} queries")
    tab.part("question").click()
    tab.press("q")
    assert tab.part("plot").evaluate("p => p.layout.xaxis.range[1]") > tab["queries"]
    tab.press("q")


def test_the_run_follows_the_slider_while_it_is_held_and_only_its_last_stop_is_kept(tab):
    tab.follow(f"{GRID}&eps=0.8&seed=4&step=1e9")
    box = tab.page.get_by_role("slider", name="Drag ε").bounding_box()
    y = box["y"] + box["height"] / 2
    tab.page.mouse.move(box["x"] + box["width"] - 8, y)
    tab.page.mouse.down()
    for share in (0.8, 0.6):
        with tab.new_run():
            tab.page.mouse.move(box["x"] + share * box["width"], y)
        assert tab["kind"] == "finished"
    assert "eps=0.8" in tab.page.url
    tab.page.mouse.up()
    eps = tab.field("ε").input_value()
    expect(tab.page).to_have_url(re.compile(f"eps={eps}&"))
    assert tab["sample"] == round(4 / float(eps) ** 2 + 0.499)
    assert re.findall(r"ε = ([\d.]+)", tab.part("key").inner_text())[:2] == [eps, "0.8"]


def test_an_empty_promise_gets_no_tick_until_the_network_falls_apart(tab):
    link = "/step?algorithm=components&graph=example:minnesota&eps=0.1&step=1e9"
    tab.follow(link)
    expect(tab.part("verdict")).to_have_text("? guessing 0 would do too")
    expect(tab.part("notes")).to_contain_text("The promise is empty")
    tab.follow(f"{link}&removed=0.6")
    expect(tab.part("verdict")).to_contain_text("✓")


def test_a_key_goes_to_the_next_telling_moment(tab):
    tab.follow("/step?algorithm=degree-ordered&graph=star:n=10000&eps=0.5")
    for _ in range(8):
        tab.press("m")
        tab.page.wait_for_function("!document.querySelector('.sl-notice').textContent")
        if "last time" in tab.part("sentence").inner_text():
            break
    expect(tab.part("sentence")).to_contain_text("edge ends at random")
    assert tab["step"] > tab["steps"] * 0.9


def test_the_skyline_works_at_a_trillion_and_is_hidden_with_the_truth(tab):
    tab.follow("/step?algorithm=degree-naive&graph=hidden-clique:n=1e12&step=51")
    expect(tab.part("skyline")).to_contain_text("1,414,213 vertices")
    expect(tab.part("skyline")).to_contain_text("50% of the area")
    name = tab.part("sentence").locator(".sl-name").inner_text()
    assert re.fullmatch(r"…\d{4}", name)
    tab.press("t")
    expect(tab.part("large")).to_contain_text("The samples, by degree")
    assert not re.search("spike|true", tab.part("large").inner_text())


@pytest.mark.parametrize("focus", ["closeup", "chart"])
def test_an_export_opens_on_the_large_picture_and_a_png_holds_it(tab, visit, tmp_path, focus):
    tab.follow(
        f"/step?algorithm=degree-naive&example=small&step={len(focus)}&seed={len(focus)}&focus={focus}"
    )
    tab.press("s")
    for name, label in (("run.html", "Save as one HTML file"), ("step.png", "Save the picture")):
        with tab.page.expect_download() as download:
            tab.page.get_by_role("button", name=label).click()
        download.value.save_as(tmp_path / name)
    tab.press("Escape")
    assert (tmp_path / "step.png").stat().st_size > 60_000
    saved = visit(at=tmp_path.as_uri())
    saved.page.goto((tmp_path / "run.html").as_uri())
    expect(saved.player).to_have_attribute("data-focus", focus)
