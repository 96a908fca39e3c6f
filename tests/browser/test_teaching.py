import re
from urllib.parse import urlsplit

import pytest
from PIL import Image
from playwright.sync_api import expect

from sublinear_core.cli import main
from sublinear_core.teaching.lesson_values import settings_of
from sublinear_core.teaching.lessons import lessons

TAG = "<img src=x onerror=alert(1)>"
TAGGED = f"from,to\n{TAG},b\n".encode()


def press(tab, name):
    tab.page.get_by_role("button", name=name, exact=name == "Close").click()


def test_the_home_page_runs_on_a_trillion_vertices_and_offers_the_path(tab, visit):
    tab.page.evaluate("localStorage.clear()")  # Other tests leave progress behind.
    tab = visit().open("/")
    expect(tab.part("counts")).to_contain_text("of 1 trillion vertices seen")
    expect(tab.part("verdict")).to_contain_text("✓")
    with tab.new_run():
        tab.page.get_by_role("link", name="start lesson 1").click()
    expect(tab.page.get_by_role("heading", name="Queries and polling")).to_be_in_viewport()
    tab.page.get_by_role("link", name="Next: The tools").click()
    expect(tab.page.get_by_role("heading", name="The tools")).to_be_in_viewport()
    with tab.new_run():
        tab.page.get_by_role("link", name="Next: Connectivity").click()
    expect(tab.page.get_by_role("heading", name="Connectivity and")).to_be_in_viewport()


@pytest.mark.parametrize("name", [name for name in lessons() if name != "tools"])
def test_a_lesson_opens_and_its_player_steps(tab, name):
    tab.follow(f"/lessons?lesson={name}")
    press(tab, "Next step")
    tab.press("ArrowRight")
    assert tab["step"] == 2
    expect(tab.page.get_by_role("link", name="Try the challenges")).to_be_attached()
    expect(tab.page.locator(".katex-error, [data-testid=stAlert]")).to_have_count(0)


def test_a_lessons_checks_and_lemmas_answer_back(tab):
    tab.follow("/lessons?lesson=components")
    tab.page.get_by_text("Below C", exact=True).click()
    tab.expect_alert("Not so. Cutting a search short")
    tab.page.get_by_text("On Ĉ, at or above C").click()
    tab.expect_alert("Right.")
    tab.page.get_by_role("slider", name="Cut every search off at").press("Home")
    expect(tab.page.locator("[class*=st-key-scores]")).to_contain_text("The scores add up to 30")


def test_a_lesson_opens_its_main_example_in_the_stepper(tab):
    tab.follow("/lessons?lesson=spanning-trees")
    with tab.new_run():
        press(tab, "Open the main example in the stepper")
    expect(tab.page).to_have_url(re.compile(r"/step\?"))
    assert settings_of(tab.page.url) == settings_of("algorithm=mst&example=main")


def test_lecture_mode_hides_the_sidebar_and_the_truth_until_a_clicker_reveals_it(tab):
    tab.follow("/step?algorithm=mst-threshold&graph=grid:n=49,weights=3&eps=0.9")
    truth = tab.player.locator(".sl-figure.sl-true b").inner_text()
    press(tab, "Lecture")
    expect(tab.page.get_by_test_id("stSidebar")).to_be_hidden()
    tab.press("PageDown", 2)
    assert not re.search(rf"\b{truth}\b|inside|outside", tab.player.inner_text())
    assert tab.part("plot").evaluate("p => [p.layout.shapes.length, p.data.length]") == [0, 1]
    tab.press("End")
    tab.press("PageDown")
    expect(tab.part("figures")).to_contain_text(f"true weight {truth}")
    press(tab, "Lecture")
    expect(tab.page.get_by_test_id("stSidebar")).to_be_visible()


def test_a_shared_link_carries_a_small_upload_into_a_course_page(tab, visit):
    tab.follow("/step?algorithm=matching&graph=path:n=5")
    with tab.new_run():
        tab.upload("mine.csv", TAGGED)
    tab.seek(3)
    sentence = tab.part("sentence").inner_text()
    press(tab, "Share")
    expect(tab.part("share")).to_contain_text("students cannot open these links")
    expect(tab.part("share").get_by_role("button").first).to_have_text("Save as one HTML file")
    link, frame = (field.input_value() for field in tab.part("field").all())
    assert "graph=inline" in link
    assert "upload" not in urlsplit(link).query
    with tab.page.expect_download() as download:
        press(tab, "Save the picture")
    picture = Image.open(download.value.path())
    assert picture.width > 1500
    assert len(picture.convert("RGB").getcolors(10**6)) > 50
    press(tab, "Close")

    course = visit().page
    course.goto(f"{tab.address}/_stcore/health")
    course.set_content(frame)
    player = course.frame_locator("iframe").get_by_test_id("player")
    expect(player).to_have_attribute("data-step", "3")
    expect(player.locator(".sl-sentence")).to_have_text(sentence)
    expect(player.locator(".sl-counts")).to_be_in_viewport()


def test_a_large_upload_is_offered_the_export_instead(tab):
    tab.follow("/step?algorithm=poll&graph=path:n=6")
    with tab.new_run():
        tab.upload("long.txt", "".join(f"{v} {v * v % 9001}\n" for v in range(6000)).encode())
    press(tab, "Share")
    expect(tab.part("share")).to_contain_text("too large to travel in a link")
    with tab.page.expect_download() as download:
        press(tab, "Save as one HTML file")
    assert 2_000_000 < download.value.path().stat().st_size <= 3_000_000
    press(tab, "Close")


def test_the_export_runs_from_disk_and_shows_a_tag_as_text(visit, tmp_path):
    (tmp_path / f"{TAG[:-1]}.csv").write_bytes(TAGGED)
    line = ["export", "components", "--file", str(tmp_path / f"{TAG[:-1]}.csv")]
    assert main([*line, "-o", str(tmp_path / "run.html")]) == 0
    lab = visit("file://").open(str(tmp_path / "run.html"))
    lab.press("ArrowRight", 3)
    expect(lab.part("sentence")).to_contain_text(TAG)
    assert lab.page.locator("img").count() == 0
