import re

import pytest
from playwright.sync_api import expect

import sublinear_core as sl
from sublinear_core.graphs.protocol import component_count


def centre(lab):
    box = lab.part("stage").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


@pytest.mark.parametrize("size", [(1366, 768), (1920, 1080)], ids=str)
def test_the_app_lands_paused_with_everything_on_screen(visit, size):
    lab = visit(size=size).open("/step")
    assert (lab["step"], lab["sample"], lab["queries"]) == (0, 0, 0)
    for part in ("question", "stage", "legend", "pseudocode", "closeup", "chart", "counts"):
        expect(lab.part(part)).to_be_in_viewport(ratio=1)
    expect(lab.part("play")).to_have_text("Play")


def test_a_search_shows_its_queue_and_its_cut_off(tab):
    tab.follow("/step?algorithm=components&graph=cycle:n=500&eps=0.5")
    tab.until("discovered")
    expect(tab.part("closeup")).to_contain_text("2 found, 1 in the queue, cut off at 4")
    expect(tab.part("pseudocode").locator("[aria-current]")).to_contain_text("if w is new")
    tab.press("o")
    expect(tab.part("outcome")).to_contain_text("Cut off")
    expect(tab.part("sentence")).to_contain_text("500 × 0.25 / 1 = 125")
    expect(tab.part("figures")).to_contain_text("estimate so far 125")


def test_samples_and_calls_can_be_jumped_by_key_and_by_button(tab):
    tab.follow("/step?algorithm=matching&graph=regular:n=200")
    tab.press("Shift+ArrowRight", 3)
    tab.page.get_by_role("button", name="Previous sample").click()
    assert (tab["sample"], tab["kind"]) == (2, "sampled")
    tab.until("called")
    edge = tab.part("sentence").locator(".sl-name").all_inner_texts()
    expect(tab.part("list")).to_contain_text("–".join(edge))
    tab.page.get_by_role("button", name="Step over").click()
    assert tab["kind"] == "returned"
    assert tab.part("sentence").locator(".sl-name").all_inner_texts() == edge


def test_playing_pauses_and_stops_at_the_end(tab):
    tab.follow("/step?algorithm=components&seed=2")
    tab.page.get_by_role("button", name="Next step").click()
    tab.press(" ")
    expect(tab.player).to_have_attribute("data-step", re.compile("[3-9]"))
    tab.press(" ")
    expect(tab.part("play")).to_have_text("Play")
    tab.page.get_by_label("Speed").select_option("3000")
    tab.part("play").click()
    expect(tab.player).to_have_attribute("data-kind", "finished")
    expect(tab.part("play")).to_have_text("Play")
    tab.page.get_by_label("Speed").select_option("2")


def test_the_chart_shows_nothing_past_the_current_sample(tab):
    tab.follow("/step?algorithm=components&graph=islands:n=777&eps=0.1")
    tab.press("Shift+ArrowRight", 9)
    assert len(re.findall("[ML]", tab.part("curve").get_attribute("d"))) == 8
    assert 400 not in tab.part("plot").evaluate("plot => plot.data.map(({y}) => y.length)")


def test_the_view_of_what_is_known_hides_the_rest(tab):
    tab.follow("/step?algorithm=components&seed=3")
    tab.settle()
    whole = tab.part("stage").screenshot()
    tab.page.get_by_role("button", name="What it knows").click()
    expect(tab.part("legend")).to_contain_text("unread")
    assert len(tab.part("stage").screenshot()) < len(whole) / 10  # Nothing is known at step 0.
    tab.press("v")
    expect(tab.part("legend")).to_contain_text("unseen")


def test_the_camera_keeps_the_viewers_zoom_and_yields_to_a_drag(visit):
    lab = visit().open("/step")
    lab.press("ArrowRight")
    lab.settle()
    followed = lab.part("stage").get_attribute("data-zoom")
    lab.page.mouse.move(*centre(lab))
    lab.page.mouse.wheel(0, 300)
    expect(lab.part("stage")).not_to_have_attribute("data-zoom", followed)
    chosen = lab.part("stage").get_attribute("data-zoom")
    for key in ("ArrowRight", "Shift+ArrowRight", "End", "Home"):
        lab.press(key)
        lab.settle()
        assert lab.part("stage").get_attribute("data-zoom") == chosen
    follow = lab.page.get_by_role("button", name="Follow")
    expect(follow).to_have_attribute("aria-pressed", "true")
    lab.page.mouse.down()
    lab.page.mouse.move(centre(lab)[0] + 90, centre(lab)[1], steps=5)
    lab.page.mouse.up()
    expect(follow).to_have_attribute("aria-pressed", "false")


def test_clicking_a_vertex_tries_it_without_disturbing_the_run(tab):
    tab.follow("/step?algorithm=components&graph=grid:n=25&eps=0.5&step=40")
    tab.press("z")
    before, figures = tab.picture(), tab.part("figures").inner_text()
    tab.page.mouse.click(*centre(tab))
    expect(tab.part("detour")).to_contain_text("What if 12 were sampled?")
    expect(tab.part("sentence")).to_have_text("The sample scores 1/4 = 0.25.")
    tab.press("Home")
    expect(tab.part("sentence")).to_have_text("Start a search from vertex 12.")
    assert (tab["step"], tab.part("figures").inner_text()) == (40, figures)
    tab.press("Escape")
    assert tab.picture() == before


def test_the_last_sample_of_a_long_run_on_a_huge_graph_can_be_stepped(tab):
    tab.follow("/step?algorithm=components&graph=islands:n=1e12&eps=0.04")
    expect(tab.page.get_by_role("button", name="Whole graph")).to_be_disabled()
    tab.press("End")
    expect(tab.player).to_have_attribute("data-kind", "finished")
    graph = sl.generate("islands:n=1e12")
    assert tab["queries"] == sl.run("components", graph, eps=0.04).queries
    expect(tab.part("figures")).to_contain_text(f"true C {component_count(graph) / 1e9:g} billion")
    tab.press("Shift+ArrowLeft")
    tab.press("ArrowRight")
    assert (tab["sample"], tab["kind"]) == (2500, "visited")


def test_the_maximum_matching_arrives_after_the_player(tab):
    graph = "regular:n=101,d=2,seed=3"
    tab.follow(f"/step?algorithm=matching&graph={graph}")
    size = sum(k // 2 * count for k, count in sl.generate(graph).component_sizes.items())
    expect(tab.part("chart")).to_contain_text(f"maximum matching {size}")


def test_a_run_that_costs_more_than_a_full_read_says_so(tab):
    tab.follow("/step?algorithm=components&graph=cycle:n=50&eps=0.2")
    expect(tab.part("counts")).to_contain_text("0% of a full read of 150")
    tab.press("End")
    expect(tab.part("counts")).to_contain_text(re.compile("MORE: .* × a full read"))


def test_help_and_fullscreen(tab):
    tab.follow("/step?algorithm=poll")
    tab.press("?")
    expect(tab.page.get_by_role("dialog", name="Keys")).to_contain_text("Next sample")
    tab.press("Escape")
    tab.press("f")
    tab.page.wait_for_function("document.fullscreenElement?.dataset.testid === 'player'")
