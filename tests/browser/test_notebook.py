"""A recorded run's HTML in plain pages. tests/benchmarks/notebook.py has it in JupyterLab."""

import networkx as nx
import pytest
from playwright.sync_api import expect

import sublinear_core as sl
from tests.browser.driver import Lab
from tests.browser.notebook_output import DARK, LIGHT, Output

NAME = '"><b>Zoë</b> &amp; $x$ {{ 東京 }}'
KEYS = "<script>keys = []; addEventListener('keydown', ({ key }) => keys.push(key))</script>"


@pytest.fixture(scope="module")
def run():
    return sl.record("components", nx.Graph([(NAME, "</script>")]), eps=0.3)


@pytest.fixture
def lab(browser):
    """A tab with no server, so any request at all is a problem."""
    lab = Lab(browser, "http://none", size=(940, 768), reduced_motion="reduce")
    yield lab
    problems = lab.problems()
    lab.page.close()
    assert problems == []


def test_two_players_share_a_page_but_not_its_keys_or_its_wheel(lab, run):
    page = lab.page
    page.set_content(f"<!DOCTYPE html>{KEYS}<input>{run._repr_html_() * 2}")
    page.locator("input").focus()
    first, second = Output(page, 0), Output(page, 1)
    second.show().expect_whole()
    first.show().expect_whole()
    expect(page.locator("input")).to_be_focused()
    expect(page.get_by_text("trust this notebook")).to_have_count(0)

    first.player.locator(".sl-stage").hover()
    before = page.evaluate("scrollY")
    page.mouse.wheel(0, 60)
    page.wait_for_function("before => scrollY > before", arg=before)

    first.click()
    lab.press("ArrowRight", 4)
    expect(first.player).to_have_attribute("data-step", "4")
    expect(first.player).to_contain_text("<b>Zoë")
    assert second.step() == 0
    assert page.evaluate("keys") == []


def test_in_a_sandboxed_frame_it_follows_the_width_and_the_theme(lab, run):
    page = lab.page
    page.set_content('<iframe sandbox="allow-scripts" style="width: 100%; height: 700px"></iframe>')
    cell = page.frame_locator("iframe")
    cell.locator("body").evaluate("(body, html) => { body.innerHTML = html }", run._repr_html_())
    output = Output(cell).show()
    output.expect_paper(LIGHT)
    cell.locator("body").evaluate("body => { body.style.color = '#ccc' }")
    output.expect_paper(DARK)
    for width, tallest in ((1300, 680), (420, 1400), (760, 500)):
        page.set_viewport_size({"width": width, "height": 768})
        output.frame.wait_for_function("width => Math.abs(innerWidth - width) < 60", arg=width)
        output.expect_whole()
        assert 450 < output.size()[1] <= tallest


def test_a_saved_run_plays_from_disk(lab, run, tmp_path):
    run.save(tmp_path / "run.html")
    lab.address = (tmp_path / "run.html").as_uri()
    lab.open("")
    lab.press("End")
    expect(lab.player).to_have_attribute("data-queries", str(run.queries))
