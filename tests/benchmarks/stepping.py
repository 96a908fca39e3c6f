"""How fast a step is, against a Streamlit rerun. Run it as: python -m tests.benchmarks.stepping

A step is timed in the page, from the input event to the end of the next painted frame. The exit
status is 1 if a target is missed. Graph files named after the command are uploaded and stepped too.
"""

import sys
from functools import partial
from itertools import product
from pathlib import Path
from statistics import median, quantiles

from playwright.sync_api import sync_playwright

from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.links.examples import FOCUS
from tests.browser.driver import Lab, launch, serve, streamlit_run

GRAPH = "grid:n=1000,removed=0.3"
STEPPED = ("components", "matching", "degree-naive")
TIMES_FASTER = 25
NEW_EPS_SHARE = 1 / 3  # Of a rerun.
EXAMPLE_MS = 3000

# A message posted from an animation frame arrives after that frame has been rendered.
CLOCK = """() => {
    const painted = () => new Promise((done) => requestAnimationFrame(() => {
        const channel = new MessageChannel();
        channel.port1.onmessage = done;
        channel.port2.postMessage(0);
    }));
    window.timed = (input, finished) => {
        window.elapsed = new Promise((done) => addEventListener(input, async ({timeStamp}) => {
            await finished();
            await painted();
            done(performance.now() - timeStamp);
        }, {once: true, capture: true}));
    };
    window.stepDrawn = () => new Promise((done) => {
        const player = document.querySelector("[data-testid=player]"), before = player.dataset.step;
        new MutationObserver(() => player.dataset.step !== before && done())
            .observe(player, {attributeFilter: ["data-step"]});
    });
    window.playerDrawn = () => new Promise((done) => {
        const drawn = () => document.querySelector("[data-step]:has(.main-svg) .sl-now[cx]");
        const old = drawn();
        const changes = new MutationObserver(() => {
            if ((drawn() ?? old) !== old) done(changes.disconnect());
        });
        changes.observe(document.body, {subtree: true, attributeFilter: ["cx", "data-step"]});
    });
    window.rerunDrawn = () => new Promise((done) => addEventListener("message", ({data}) => {
        if (`${data}`.startsWith("drawn")) done();
    }));
}"""


def timed(page, event, finished, act):
    page.evaluate(f"timed('{event}', {finished})")
    act()
    return page.evaluate("elapsed")


def rerun_times(browser):
    script = Path(__file__).with_name("rerun_app.py")
    quiet = ["--server.headless=true", "--server.address=127.0.0.1"]
    with serve(streamlit_run(script, *quiet, "--browser.gatherUsageStats=false")) as address:
        page = Lab(browser, address).page
        page.goto(f"{address}/?graph={GRAPH}")
        page.wait_for_selector(".js-plotly-plot")
        page.evaluate(CLOCK)
        times = []
        for _ in range(16):
            page.wait_for_timeout(700)
            times.append(timed(page, "click", "rerunDrawn", page.get_by_text("Next").click))
        page.close()
    return times[1:]


def step_times(lab, algorithm, focus="graph", file=None):
    lab.open(f"/step?algorithm={algorithm}&graph={GRAPH}&eps=0.1&step=300&focus={focus}")
    if file:
        with lab.new_run():
            lab.upload(file.name, file.read_bytes())
        lab.seek(300)
        lab.player.focus()
    lab.page.wait_for_timeout(1000)
    lab.page.evaluate(CLOCK)

    def presses(keys):
        times = []
        for key in keys:
            lab.settle()
            before = lab["step"]
            times.append(timed(lab.page, "keydown", "stepDrawn", lambda key=key: lab.press(key)))
            assert lab["step"] != before
        return times

    return {
        f"{algorithm}, {focus}: forward": presses(["ArrowRight"] * 30),
        f"{algorithm}, {focus}: back": presses(["ArrowLeft"] * 30),
        f"{algorithm}, {focus}: next sample": presses(["Shift+ArrowRight"] * 20),
        f"{algorithm}, {focus}: End and Home": presses(["End", "Home"] * 10),
    }


def new_player_times(lab, algorithm):
    lab.open(f"/step?algorithm={algorithm}&graph={GRAPH}&eps=0.5")
    lab.page.evaluate(CLOCK)
    times = []
    for eps in [
        "0.3",
        "0.25",
        "0.2",
        "0.15",
        "0.12",
        "0.1",
        "0.29",
        "0.24",
        "0.19",
        "0.16",
        "0.13",
        "0.11",
    ]:
        lab.field("ε").fill(eps)
        lab.page.wait_for_timeout(900)  # For the page to have caught up with the last one.
        times.append(timed(lab.page, "keydown", "playerDrawn", lambda: lab.press("Enter")))
    return times


def example_times(lab):
    """From following each algorithm's link to its drawn player and chart."""
    lab.open("/step?graph=cycle:n=9").page.evaluate(CLOCK)
    return {
        name: timed(lab.page, "popstate", "playerDrawn", partial(lab.follow, f"?algorithm={name}"))
        for name in ALGORITHMS
    }


def report(name, times, verdict=""):
    print(f"{name:<44}{median(times):>9.0f}{quantiles(times, n=10)[-1]:>9.0f}  {verdict}")


def main():
    met = []
    print(f"{GRAPH + ', in ms':<44}{'median':>9}{'90%':>9}")
    with sync_playwright() as playwright:
        browser = launch(playwright).new_context()
        rerun = rerun_times(browser)
        report("Streamlit rerun", rerun)
        with serve() as address:
            lab = Lab(browser, address)
            for algorithm, focus in product(STEPPED, FOCUS.choices):
                for name, times in step_times(lab, algorithm, focus).items():
                    ratio = median(rerun) / median(times)
                    met.append(ratio >= TIMES_FASTER)
                    report(name, times, f"{ratio:.0f} times faster{'' if met[-1] else ': SHORT'}")
            for algorithm in STEPPED[:2]:
                times = new_player_times(lab, algorithm)
                share = median(times) / median(rerun)
                met.append(share <= NEW_EPS_SHARE)
                verdict = f"{share:.2f} of a rerun{'' if met[-1] else ': SHORT'}"
                report(f"{algorithm}: new ε", times, verdict)
            for file in map(Path, sys.argv[1:]):
                for name, times in step_times(lab, "components", file=file).items():
                    ratio = median(rerun) / median(times)
                    met.append(ratio >= TIMES_FASTER)
                    name = name.replace("components", file.name)
                    report(name, times, f"{ratio:.0f} times faster{'' if met[-1] else ': SHORT'}")
            for name, took in example_times(lab).items():
                met.append(took < EXAMPLE_MS)
                print(f"{name + ': example':<44}{took:>9.0f}{'' if met[-1] else '  SHORT'}")
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
