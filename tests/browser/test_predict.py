import re

from playwright.sync_api import expect

from sublinear_core.cli import main

# Its first search finds the vertex sampled and two more, one to each side, and is cut off.
RING = "algorithm=components&graph=cycle:n=12&eps=0.7&samples=3"
HEAR = "() => addEventListener('sl-mastered', ({ detail }) => { window.heard = detail })"


def press(lab, name):
    lab.part("quiz").get_by_role("button", name=name, exact=True).click()


def found(lab):
    given = lab.part("quiz").locator("p").first.inner_text()
    return [int(v) for v in re.findall(r"\d+", given.partition("in order:")[2])]


def vertex(lab, v):
    return lab.part("targets").get_by_role("button", name=f"Vertex {v % 12},")


def answer(lab, text):
    lab.part("answer").fill(text)
    lab.part("answer").press("Enter")


def search(lab):
    """One whole search of the ring, by the picture alone."""
    (u,) = found(lab)
    for v in sorted([(u - 1) % 12, (u + 1) % 12]):
        vertex(lab, v).click()


def test_a_student_performs_a_run_and_is_told_what_was_mastered(tab):
    tab.follow(f"/step?{RING}&predict=on")
    tab.page.evaluate(HEAR)
    quiz = expect(tab.part("quiz"))
    press(tab, "Use this run")
    (u,) = found(tab)
    low, high = sorted([(u - 1) % 12, (u + 1) % 12])
    vertex(tab, high).focus()
    tab.press("Enter")
    quiz.to_contain_text(f"{high} is later in the list of {u}.")
    expect(tab.player.locator(".sl-target.sl-good")).to_have_attribute("data-target", str(low))
    tab.press("Enter")
    press(tab, "Cut it off")
    quiz.to_contain_text("✗ Not so")
    tab.press("Enter")
    assert "cut off at" not in tab.player.inner_text()
    press(tab, "Cut it off")
    quiz.to_contain_text(f"With {high}, found = 3")
    tab.press("Enter")
    answer(tab, "1/2+1")
    quiz.to_contain_text("Type one number")
    answer(tab, "0,333")
    quiz.to_contain_text("✓ Right")
    tab.press("Enter")
    search(tab)
    tab.press("1")
    quiz.to_contain_text("Mastered: when to cut a search off")
    assert tab.page.evaluate("heard.mastered") == ["When to cut a search off"]

    tab.press("End")
    quiz.to_contain_text("n = 12. The 3 scores are 1/3, 1/3, 1/3.")
    assert not re.search(r"\b4\b", tab.part("header").inner_text())
    answer(tab, "12/3")
    expect(tab.part("figures")).to_contain_text("final estimate 4")
    press(tab, "Go on")
    quiz.to_contain_text("You have mastered 2 of 5.")
    mastered = ["When to cut a search off", "The final estimate"]
    heard = {"algorithm": "components", "mastered": mastered, "kinds": 5}
    assert tab.page.evaluate("heard") == heard

    with tab.new_run():
        press(tab, "Another graph")
    expect(tab.part("counts")).to_contain_text("of 30 vertices")
    quiz.to_contain_text("Click the vertex")
    with tab.new_run():
        tab.press("p")
    expect(tab.part("figures")).to_contain_text("final estimate 4")
    expect(tab.part("quiz")).to_be_hidden()


def test_a_clicker_alone_gets_through_a_lecture(tab):
    tab.follow("/step?algorithm=degree-ordered&graph=star:n=5&samples=2&predict=on&mode=lecture")
    said = ""
    for _ in range(12):
        tab.press("PageDown")
        said += tab.part("quiz").inner_text()
    for words in ("Click the end", "Type the estimate", "It returns", "You have mastered 0 of 3"):
        assert words in said
    expect(tab.part("verdict")).to_be_visible()
    tab.press("p")
    tab.press("l")


def test_on_a_phone_a_lessons_player_keeps_the_question_and_its_targets_on_screen(tab):
    tab.follow("/lessons?lesson=matching")
    tab.page.set_viewport_size({"width": 390, "height": 844})
    try:
        tab.player.get_by_role("button", name="Predict").press("Enter")
        with tab.new_run():
            tab.press("Enter")
        expect(tab.part("quiz")).to_be_in_viewport(ratio=0.99)
        for target in tab.part("target").all():
            expect(target).to_be_in_viewport(ratio=1)
            assert target.bounding_box()["width"] >= 44
        assert re.match(r"Edge \d+–\d+, marked \.\d{3}", target.get_attribute("aria-label"))
    finally:
        tab.page.set_viewport_size({"width": 1366, "height": 768})


def test_an_exported_file_asks_about_its_own_run(visit, tmp_path):
    line = ["export", "components", "--graph", "cycle:n=12", "--eps", "0.7", "--samples", "3"]
    assert main([*line, "-o", str(tmp_path / "run.html")]) == 0
    lab = visit("file://").open(str(tmp_path / "run.html"))
    lab.press("p")
    press(lab, "Start")
    search(lab)
    expect(lab.part("quiz")).to_contain_text("✓ Right")
    lab.press("End")
    answer(lab, "4")
    press(lab, "Go on")
    press(lab, "Start again")
    assert lab["step"] == 1
