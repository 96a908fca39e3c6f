from playwright.sync_api import expect

from sublinear_core.teaching.course import LAST
from sublinear_core.teaching.progress import KEY, read

STORED = f"localStorage.getItem('{KEY}')"


def test_progress_outlasts_a_visit_and_a_newer_record_is_left_alone(tab, visit, request):
    request.addfinalizer(lambda: tab.page.evaluate("localStorage.clear()"))
    tab.follow("/lessons?lesson=polling")
    tab.page.get_by_text("Four times as many", exact=True).click()
    tab.page.wait_for_function(f"{STORED}?.includes('Four times as many')")

    later = visit().open("/")
    page = later.page
    with later.new_run():
        page.get_by_role("link", name="Go on where you left off: Queries and polling").click()
    expect(page.get_by_role("radio", name="Four times as many")).to_be_checked()
    later.follow("/")
    with page.expect_download() as download:
        page.get_by_role("button", name="Save to a file").click()
    page.get_by_role("button", name="Clear").click()
    page.get_by_role("button", name="Forget every answer").click()
    page.wait_for_function(f"{STORED} === null")

    page.keyboard.press("Escape")
    page.get_by_role("button", name="Load a file").click()
    page.locator("input[type=file]").set_input_files(download.value.path())
    later.expect_alert("was added to your progress")
    saved = download.value.path().read_text()
    page.wait_for_function(f"saved => {STORED} === saved", arg=saved)

    newer = saved.replace('"version": 1', '"version": 2')
    page.evaluate("([key, text]) => localStorage.setItem(key, text)", [KEY, newer])
    later.go("/lessons?lesson=diameter")
    later.expect_alert("made by a newer release")
    assert page.evaluate(STORED) == newer
    page.get_by_role("button", name="Replace it").click()
    page.wait_for_function(f"newer => {STORED} !== newer", arg=newer)
    assert read(page.evaluate(STORED))[LAST].answer == "diameter"

    later.ready().player.evaluate(
        """player => player.dispatchEvent(new CustomEvent("sl-mastered", {
            bubbles: true, detail: {algorithm: "poll", mastered: ["The mark"], kinds: 1}}))"""
    )
    page.wait_for_function(f"{STORED}.includes('The mark')")


def test_progress_that_is_told_as_the_page_turns_does_not_blank_the_new_page(tab):
    tab.follow("/step?algorithm=poll&example=small")
    with tab.new_run():
        tab.page.evaluate(
            """() => {
                const detail = {algorithm: "poll", mastered: [], kinds: 1};
                dispatchEvent(new CustomEvent("sl-mastered", {detail}));
                history.pushState({}, "", "/lessons?lesson=diameter");
                dispatchEvent(new Event("popstate"));
            }"""
        )
    expect(tab.page.get_by_role("link", name="Try the challenges")).to_be_attached()
    tab.page.wait_for_selector("[data-test-script-state=notRunning]")
    expect(tab.page.get_by_role("heading", name="Diameter", exact=True)).to_be_attached()
