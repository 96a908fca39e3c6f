from playwright.sync_api import expect

from sublinear_core.teaching.problems import kinds_of
from sublinear_core.teaching.progress import KEY, Entry

KIND = next(kind for kind in kinds_of("tools") if kind.id == "expected-isolated")


def test_a_problem_is_marked_kept_and_replaced(tab):
    tab.go("/lessons?lesson=tools")
    card = tab.page.locator(f".st-key-problem-{KIND.id}")
    box, alert = card.get_by_role("textbox"), card.get_by_test_id("stAlert")
    first, second = KIND.problem(0), KIND.problem(KIND.seed_after(0))
    expect(card.get_by_role("img", name=first.drawing.in_words())).to_be_visible()
    for typed, said in (
        ("<b>*x*</b>", "'<b>*x*</b>' is not a number"),
        ("99", "Not so."),
        (first.answer.model, "Right."),
    ):
        box.fill(typed)
        box.press("Enter")
        expect(alert).to_contain_text(said)
        expect(box).to_have_value(typed)
    card.get_by_text("Worked solution").click()
    expect(card.get_by_text("By linearity")).to_be_visible()

    tab.follow("/step?graph=cycle:n=3")
    tab.go("/lessons?lesson=tools")
    expect(box).to_have_value(first.answer.model)

    card.get_by_text("Worked solution").click()
    card.get_by_role("button", name="Another like it").click()
    expect(card.get_by_role("img", name=second.drawing.in_words())).to_be_visible()
    expect(box).to_have_value("")
    expect(alert).to_have_count(0)
    expect(card.get_by_text("By linearity")).to_be_hidden()
    expect(card).to_contain_text("✓ one solved")
    kept = Entry("", True, KIND.seed_after(0))._asdict()
    tab.page.wait_for_function(
        "([key, id, kept]) => JSON.stringify(JSON.parse(localStorage[key]).places.tools?.[id])"
        " === JSON.stringify(kept)",
        arg=[KEY, KIND.id, kept],
    )
