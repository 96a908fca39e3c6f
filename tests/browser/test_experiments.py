import csv
import re

from playwright.sync_api import expect

import sublinear_core as sl

RUN = "algorithm=components&graph=islands:n=1000&eps=0.1&samples=12"
# How many runs were made, once it has stopped and the finding speaks of them all.
KEPT = r"""() => document.body.innerText.match(
    /Stopped at (\d+) of 2,000 runs\s+Go on\s+\1 of \1 trial/
)?.[1]"""


def finding(tab):
    return expect(tab.page.locator(".st-key-finding"))


def rows(tab):
    expect(tab.page.get_by_test_id("stProgress")).to_have_count(0)
    with tab.page.expect_download() as download:
        tab.page.get_by_role("button", name="CSV").click()
    return list(csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines()))


def test_trials_show_the_librarys_numbers_and_a_click_opens_one(tab):
    tab.go(f"/trials?{RUN}&trials=60")
    own = sl.trials("components", sl.generate("islands:n=1000"), 60, eps=0.1, samples=12)
    finding(tab).to_contain_text(f"{round(60 * own.success_rate)} of 60 trials landed within ±100")
    assert tuple(float(row["estimate"]) for row in rows(tab)) == own.estimates
    expect(tab.page.locator(".st-key-histogram .barlayer .point")).to_have_count(60)
    with tab.new_run():
        tab.page.get_by_role("button", name="worst trial").click()
    worst = max(range(60), key=lambda k: abs(own.estimates[k] - 251)) + 1
    expect(tab.field("Seed")).to_have_value(str(worst))

    tab.go(f"/trials?{RUN}&trials=1&median=5&seed=40")
    finding(tab).to_contain_text("of 1 trial of 5 runs each")
    expect(bricks := tab.page.locator(".st-key-histogram .barlayer .point")).to_have_count(1)
    with tab.new_run():
        bricks.click(force=True)
    estimates = sl.trials("components", sl.generate("islands"), 5, eps=0.1, samples=12, seed=40)
    middle = sorted(range(5), key=estimates.estimates.__getitem__)[2]
    expect(tab.field("Seed")).to_have_value(str(40 + middle))


def test_long_work_shows_progress_and_stops_keeping_what_it_has(tab):
    tab.go("/trials?algorithm=components&graph=cycle:n=1e9&eps=0.05&trials=2000")
    finding(tab).to_contain_text("landed within ±50,000,000")
    tab.page.get_by_test_id("stMain").get_by_role("button", name="Stop", exact=True).click()
    done = tab.page.wait_for_function(KEPT).json_value()
    tab.page.get_by_role("button", name="Go on").click()
    finding(tab).not_to_contain_text(f"{done} of {done} trial")


def test_a_sweep_reaches_a_trillion_and_marks_where_it_wins(tab):
    tab.go("/sweep?algorithm=poll&graph=path:n=50&eps=0.1&trials=3")
    finding(tab).to_contain_text("to 1 trillion, the queries go from 100 to 100")
    expect(tab.page.locator(".st-key-queries")).to_contain_text("wins from n ≈ 100")
    expect(tab.page.locator(".st-key-times")).to_contain_text("milliseconds")
    tab.page.get_by_role("radio", name="ε").click()
    finding(tab).to_contain_text("to 0.025, the queries go from 2 to 1,600")
    expect(tab.page).to_have_url(re.compile("vary=eps"))
    assert [row["mean_queries"] for row in rows(tab) if row["eps"] == "0.1"] == ["100.0"]


def test_a_ready_made_comparison_takes_one_click(tab):
    tab.go("/compare?algorithm=connectivity&graph=islands:n=100")
    finding(tab).to_contain_text("the share of runs that reject is 100%")
    tab.page.get_by_role("radio", name="Bias and variance").click()
    finding(tab).to_contain_text("From a cap of 2 to 130")
    expect(tab.page.locator(".st-key-chart-0")).to_contain_text("BFS cap")
    assert len(rows(tab)) == 10
