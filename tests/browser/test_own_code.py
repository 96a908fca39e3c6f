from playwright.sync_api import expect

from tests.browser.driver import THIS_ONE, serve
from tests.solutions.variants import only


def test_a_students_file_is_stepped_and_reloaded_on_saving(visit, tmp_path):
    file = tmp_path / "mine.py"
    file.write_text(only("components"), encoding="utf-8")
    with serve([*THIS_ONE, "--code", str(file), "--no-browser", "--port"]) as address:
        lab = visit(address).open("/")
        expect(lab.page.get_by_role("heading", name="Your task")).to_be_attached()
        lit = lab.part("pseudocode").locator("[aria-current]")
        lab.until("asked")
        expect(lit).to_have_text("w = graph.neighbor(v, i)")
        expect(lab.part("variables").locator(".sl-changed .sl-chip")).to_have_count(1)
        expect(lab.part("pseudocode")).to_contain_text("{u}")

        with lab.new_run():
            file.write_text(only("components", ("k + 1)", "k)")), encoding="utf-8")
        lab.press("End")
        expect(lab.part("sentence")).to_contain_text("ZeroDivisionError")
        expect(lit).to_have_text("yield graph.n * total / (k)")
        expect(lit).to_be_in_viewport()
        lab.page.goto("about:blank")
