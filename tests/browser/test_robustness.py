"""The app for any student, and when things go wrong."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from sublinear_core.common.paths import APP_ROOT
from tests.browser.driver import serve, streamlit_run

FOCUSED = """() => {
    const element = document.activeElement, style = getComputedStyle(element);
    const inside = element.closest(".sl-player") !== null;
    return inside && [element.ariaLabel ?? element.textContent, style.outlineStyle];
}"""
# Contrast is misjudged during a fade. Streamlit also has animations that never end.
FADED_IN = """() => !document.getAnimations().some(
    (animation) => animation instanceof CSSTransition && animation.playState === "running"
)"""


def serious(tab):
    """What axe finds in our own markup."""
    tab.page.wait_for_function(FADED_IN)
    found = Axe().run(tab.page, context=".sl-root").response["violations"]
    return [
        (violation["id"], node["html"][:200], node["failureSummary"])
        for violation in found
        for node in violation["nodes"]
        if violation["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious(tab, scheme):
    tab.page.emulate_media(color_scheme=scheme)
    try:
        tab.follow("/step?algorithm=matching&step=6&predict=on")
        assert serious(tab) == []
        tab.press("1")
        tab.press("s")
        assert serious(tab) == []
        tab.press("Escape")
        tab.follow("/step?algorithm=mst&step=60")
        assert serious(tab) == []
        tab.player.evaluate("player => player.append(document.createElement('button'))")
        assert [fault[0] for fault in serious(tab)] == ["button-name"]
        tab.go("/graph?graph=path:n=4")
        tab.page.get_by_role("radio", name="Draw").click()
        tab.page.get_by_role("button", name="Start from the current graph").click()
        tab.page.get_by_role("button", name="Vertex 1").click()
        assert serious(tab) == []
    finally:
        tab.page.emulate_media(color_scheme="light")


def test_every_control_is_reached_by_tab_with_a_visible_focus(tab):
    tab.follow("/step?algorithm=components&graph=cycle:n=77")
    tab.player.focus()
    reached = []
    while not reached or reached[-1]:
        tab.press("Tab")
        reached.append(tab.page.evaluate(FOCUSED))
    controls = tab.player.locator("button:enabled:visible, select, input:visible")
    assert len(reached) - 1 >= controls.count() > 15
    assert [name for name, outline in reached[:-1] if outline == "none"] == []
    expect(tab.part("sentence")).to_have_attribute("aria-live", "polite")

    tab.player.focus()
    tab.press("ArrowRight", 3)
    tab.press("w")
    expect(tab.player).not_to_have_attribute("data-detour", "")


def test_under_a_base_path_a_player_steps_on_after_its_server_has_gone(visit):
    flags = ["--server.headless=true", "--server.baseUrlPath=course/lab"]
    with serve(streamlit_run(APP_ROOT / "app.py", *flags)) as address:
        lab = visit(f"{address}/course/lab").open("/step?graph=islands:n=1000&eps=0.04&step=40")
        assert lab["step"] == 40
    expect(lab.page.get_by_text("Connecting")).to_be_visible()
    lab.press("End")
    expect(lab.part("notice")).to_contain_text("The server cannot be reached")
    lab.page.get_by_role("button", name="Next step").click()
    assert lab["step"] == 41
    lab.page.goto("about:blank")
    lab.faults = [fault for fault in lab.faults if not fault.startswith("console")]


def test_with_no_fullscreen_the_player_fills_the_page(tab):
    tab.follow("/step?graph=cycle:n=12")
    tab.page.evaluate(
        "Object.defineProperty(document, 'fullscreenEnabled', {value: false, configurable: true})"
    )
    tab.press("f")
    expect(tab.page.get_by_test_id("stSidebar")).to_be_hidden()
    tab.press("f")
    expect(tab.page.get_by_test_id("stSidebar")).to_be_visible()
    tab.page.evaluate("delete document.fullscreenEnabled")


def test_an_old_browser_is_told_so(visit):
    page = (lab := visit()).page
    page.add_init_script("delete window.DecompressionStream")
    page.goto(lab.address)
    expect(page.get_by_text("This browser is too old")).to_be_visible()


def test_a_change_made_as_the_player_asks_for_a_window_is_drawn(tab):
    """Streamlit sends the two together, and reruns only the fragment that serves the player."""
    tab.follow("/step?algorithm=components&graph=grid:n=1e6&eps=0.08&seed=1")
    with tab.new_run():
        tab.page.get_by_role("button", name="Another seed").evaluate(
            """button => {
                document.dispatchEvent(new KeyboardEvent("keydown", {key: "End"}));
                button.click();
            }"""
        )
    expect(tab.field("Seed")).not_to_have_value("1")
