"""A visit with an empty browser cache. Run it as: python -m tests.benchmarks.cold_visit

Both servers are already running, and the visits to them take turns. The exit status is 1 if the
target is missed.
"""

import sys
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from tests.browser.driver import launch, serve, streamlit_run

VISITS, TARGET = 7, 1.5
PLAYER, CHART = "[data-testid=player][data-step]", ".sl-plot .main-svg"

# The page notes the times itself, since a busy one answers late.
PAINTED = """window.painted = {};
for (const selector of %s) painted[selector] = new Promise((done, failed) => {
    setTimeout(() => failed(new Error(`${selector} never came`)), 40000);
    const changes = new MutationObserver(() => {
        if (!document.querySelector(selector)) return;
        changes.disconnect();
        const channel = new MessageChannel();
        channel.port1.onmessage = () => done(performance.now());
        requestAnimationFrame(() => channel.port2.postMessage(0));
    });
    changes.observe(document, {subtree: true, childList: true, attributeFilter: ["data-step"]});
});"""


def visit(browser, url, *selectors):
    """The seconds until each of them is painted, and then the number of requests."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        page.add_init_script(PAINTED % list(selectors))
        page.goto(url, wait_until="commit")
        times = [page.evaluate("each => painted[each]", each) / 1000 for each in selectors]
        return *times, page.evaluate("performance.getEntriesByType('resource').length")


def main():
    script = Path(__file__).with_name("one_button_app.py")
    quiet = ["--server.headless=true", "--server.address=127.0.0.1"]
    command = streamlit_run(script, *quiet, "--browser.gatherUsageStats=false")
    with sync_playwright() as playwright, serve(command) as baseline, serve() as app:
        browser = launch(playwright)
        pages = {
            "One button": (baseline, "[data-testid=stButton] button"),
            "Home": (app, PLAYER, CHART),
            "Stepper": (f"{app}/step", PLAYER, CHART),
        }
        rounds = [[visit(browser, *page) for page in pages.values()] for _ in range(VISITS + 1)]
    (least, requests), *ours = (
        [median(figures) for figures in zip(*visits, strict=True)]
        for visits in zip(*rounds[1:], strict=True)
    )
    print(f"One button: {least:.2f} s, {requests} requests")
    for name, (player, chart, requests) in zip(list(pages)[1:], ours, strict=True):
        print(
            f"{name}: the player in {player:.2f} s, {player / least:.2f} times as long"
            f"{': SHORT' * (player > TARGET * least)}; its chart in {chart:.2f} s, "
            f"{chart / least:.2f} times; {requests} requests"
        )
    return int(any(player > TARGET * least for player, _, _ in ours))


if __name__ == "__main__":
    sys.exit(main())
