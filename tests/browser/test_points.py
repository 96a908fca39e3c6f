"""A table of coordinates that meets a graph method."""

from playwright.sync_api import expect


def test_uploaded_points_get_an_offer_and_survive_either_answer(tab):
    def press(name):
        tab.page.get_by_role("button", name=name).click()

    tab.follow("/step?algorithm=components&graph=cycle:n=9")
    tab.upload("wells.csv", b"x,y\n0.5,0\n3.5,4\n3.5,16\n")
    tab.expect_alert("needs a graph")
    with tab.new_run():
        press("Keep the method")
    press("Back to the input set aside")
    tab.expect_alert("needs a graph")
    with tab.new_run():
        press("in the plane")
    expect(tab.part("figures")).to_contain_text("true weight 17")
