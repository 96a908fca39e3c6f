import re

from playwright.sync_api import expect

import sublinear_core as sl
from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.graphs.families import FAMILIES
from tests.browser.driver import Lab

TAG = "<img src=x onerror=alert(1)>"
ROADS = f"from,to,weight\n{TAG},Bath,2\nBath,Wells,3\nWells,{TAG},4\nEly,{TAG},1\n".encode()


def alerts(lab):
    return lab.page.get_by_test_id("stAlert")


def go_to(lab, page):
    lab.page.get_by_role("link", name=page, exact=True).click()


def test_an_upload_is_stepped_by_each_algorithm_and_survives_a_reload(tab):
    tab.follow("/step?algorithm=components&seed=8")
    with tab.new_run():
        tab.upload("*roads*.csv", ROADS)
    for algorithm in map(ALGORITHMS.get, ["connectivity", "matching", "components"]):
        with tab.new_run():
            tab.choose("Problem", algorithm.problem.label)
        expect(tab.part("counts")).to_contain_text("of 4 vertices")
        said = ""
        for _ in range(12):
            tab.press("ArrowRight")
            said += tab.part("sentence").inner_text()
        assert tab["step"] == 12
        assert TAG in said
        assert tab.player.locator("img").count() == 0

    expect(tab.page).to_have_url(re.compile("step=12"))
    tab.page.reload()
    assert tab.ready()["step"] == 12
    expect(tab.part("counts")).to_contain_text("of 4 vertices")
    stranger = Lab(tab.page.context.browser.new_context(), tab.address)
    stranger.open(tab.page.url.removeprefix(tab.address))
    stranger.expect_alert("another browser")
    expect(stranger.part("counts")).to_contain_text("of 5,000 vertices")
    stranger.page.context.close()
    go_to(tab, "Graph")
    expect(tab.page.get_by_role("heading", name="*roads*.csv")).to_be_visible()
    expect(tab.page.get_by_test_id("stMetric").last).to_contain_text(
        "weight6", use_inner_text=False
    )


def test_settings_survive_a_change_of_page_and_a_reload(tab):
    tab.follow("/step?algorithm=components&seed=6")
    with tab.new_run():
        tab.choose("Problem", "Size of a matching")
    with tab.new_run():
        tab.choose("Graph", "Random regular")
    for label, text in (("Vertices", "300"), ("ε", "0.4"), ("Seed", "7")):
        with tab.new_run():
            tab.type(label, text)
    tab.page.get_by_text("More settings").click()
    tab.page.wait_for_function("document.getAnimations().length === 0")
    with tab.new_run():
        tab.choose("Order of the calls", "As listed")
    with tab.new_run():
        tab.page.get_by_text("Remember answers").click()
    with tab.new_run():
        tab.type("Samples", "11")
    tab.press("End")
    settings = {"seed": 7, "samples": 11, "order": "listed", "memo": False}
    queries = sl.run("matching", sl.generate("regular:n=300"), **settings).queries
    assert tab["queries"] == queries

    go_to(tab, "Graph")
    expect(tab.page.get_by_role("heading", name="Random regular")).to_be_visible()
    go_to(tab, "Step through")
    assert tab.ready()["queries"] == queries
    go_to(tab, "Graph")
    expect(tab.page).to_have_url(re.compile(r"/graph\?.*eps=0.4"))
    tab.page.reload()
    expect(tab.field("ε")).to_have_value("0.4")
    go_to(tab, "Step through")
    tab.ready().press("End")
    assert tab["queries"] == queries


def test_back_and_forward_go_through_the_settings(tab):
    tab.follow("/step?algorithm=poll&graph=path:n=6&seed=3")
    with tab.new_run():
        tab.type("Seed", "4")
    for travel, seed in ((tab.page.go_back, "3"), (tab.page.go_forward, "4")):
        with tab.new_run():
            travel()
        expect(tab.field("Seed")).to_have_value(seed)


def test_every_family_can_be_chosen(tab):
    tab.follow("/step?graph=star:n=101")
    for family in FAMILIES.values():
        with tab.new_run():
            tab.choose("Graph", family.label)
        expect(tab.page).to_have_url(re.compile(f"graph={family.id}"))
    expect(alerts(tab)).to_have_count(0)


def test_bad_input_gets_a_message_and_changes_nothing(tab):
    tab.follow("/step?algorithm=components&graph=regular:n=100&eps=0.3&step=7")
    for act, cause in (
        (lambda: tab.type("ε", "1.5"), "between 0 and 1"),
        (lambda: tab.type("Vertices", "101"), "must be even"),
        (lambda: tab.upload("nothing.csv", b""), "empty"),
        (lambda: tab.upload("picture.png", b"\x89PNG\r\n\x1a\n" + bytes(range(256))), "picture"),
    ):
        act()
        tab.expect_alert(cause)
        assert tab["step"] == 7
        expect(tab.field("ε")).to_have_value("0.3")
        expect(tab.field("Vertices")).to_have_value("100")


def test_a_nonsense_link_is_explained_as_text(tab):
    tab.go("/step?algorithm=**b**&graph=![x](http://a.example/x):smile:&eps=0&step=-1")
    expect(alerts(tab)).to_have_count(4)
    expect(alerts(tab).first).to_contain_text("no algorithm '**b**'")
    assert alerts(tab).locator("a, img, strong").count() == 0
    tab.go("/step?graph=upload:forgotten")
    tab.expect_alert("Upload it again")


def test_a_run_past_the_limit_offers_a_smaller_one(tab):
    tab.go("/step?algorithm=components&graph=islands:n=1000&eps=0.001")
    tab.expect_alert("the limit is 5,000,000")
    expect(tab.player).to_have_count(0)
    tab.page.get_by_role("button", name=re.compile("Run with .* samples")).click()
    expect(tab.ready().part("notes")).to_contain_text("nothing is guaranteed")


def test_a_method_is_chosen_after_its_problem(tab):
    tab.follow("/step?algorithm=components")
    with tab.new_run():
        tab.choose("Problem", "Average degree")
    expect(tab.page).to_have_url(re.compile("algorithm=degree-naive&graph=random"))
    with tab.new_run():
        tab.type("ε", "0.7")
    with tab.new_run():
        tab.choose("Method", "Buckets, with neighbours")
    expect(tab.page).to_have_url(re.compile("algorithm=degree-neighbors&graph=random"))
    with tab.new_run():
        tab.page.get_by_test_id("stSidebar").get_by_text("Main", exact=True).click()
    expect(tab.page).to_have_url(re.compile("graph=attachment"))


def test_road_lengths_are_offered_classes_and_a_zero_weight_is_named(tab):
    tab.follow("/step?algorithm=mst-threshold&graph=cycle:n=9&eps=0.5")
    tab.upload("roads.csv", b"from,to,length\na,b,0.5\nb,c,730.1\nc,d,41\nd,e,3\nx,y,9\n")
    tab.expect_alert("2,920 levels")
    tab.page.get_by_role("button", name="Sort the weights into 4 classes").click()
    expect(tab.ready().part("notes")).to_contain_text("of that graph, not the original")
    expect(tab.part("figures")).to_contain_text("true forest weight 11")
    tab.follow("?algorithm=mst&graph=cycle:n=9")
    tab.upload("zero.csv", b"from,to,weight\na,b,0\nb,c,2\n")
    tab.expect_alert("from 'a' to 'b' has the weight 0")


def test_the_player_follows_a_change_of_theme(tab):
    tab.follow("/step?algorithm=components&seed=5").press("Shift+ArrowRight", 3)
    tab.page.emulate_media(color_scheme="dark")
    tab.page.wait_for_function(
        """() => {
            const paper = getComputedStyle(document.querySelector(".sl-player")).backgroundColor;
            const ink = getComputedStyle(document.querySelector(".sl-player")).color;
            const plotted = document.querySelector(".sl-plot").layout.font.color;
            return paper !== "rgb(255, 255, 255)" && plotted === ink;
        }"""
    )
    assert tab["sample"] == 3
    tab.page.emulate_media(color_scheme="light")


# From the page's next message on, the server's replies are kept back until `release()`.
DEAFEN = """() => {
    const send = WebSocket.prototype.send, kept = (window.kept = []);
    WebSocket.prototype.send = function (message) {
        WebSocket.prototype.send = send;
        const keep = (event) => { event.stopImmediatePropagation(); kept.push(event.data) };
        this.addEventListener("message", keep, true);
        window.release = () => {
            this.removeEventListener("message", keep, true);
            for (const data of kept) this.dispatchEvent(new MessageEvent("message", {data}));
        };
        this.send(message);
    };
}"""


def test_a_second_change_made_before_the_first_is_shown_does_not_undo_it(tab):
    tab.follow("/step?algorithm=components&graph=cycle:n=50&seed=1")
    expect(tab.field("Vertices")).to_have_value("50")
    tab.page.evaluate(DEAFEN)
    tab.type("Vertices", "70")  # This moves the slider of n.
    tab.page.wait_for_function("kept.some((data) => data.byteLength > 5000)")  # The new run.
    tab.type("Seed", "2")
    tab.page.evaluate("release()")
    expect(tab.page).to_have_url(re.compile("n%3D70.*seed=2|seed=2.*n%3D70"))
    expect(tab.part("counts")).to_contain_text("of 70 vertices")
