import re

from playwright.sync_api import expect

import sublinear_core as sl
from sublinear_core.formats import parse_graph
from sublinear_core.graphs.inline import as_values

TAG = "<img src=x onerror=alert(1)>"


def figure(tab, label):
    metric = tab.page.get_by_test_id("stMetric").filter(has_text=label)
    return expect(metric.get_by_test_id("stMetricValue"))


def way(tab, name):
    tab.page.get_by_role("radio", name=name).click()


def press(tab, name):
    tab.page.get_by_role("button", name=name, exact=True).click()


def step_through(tab):
    with tab.new_run():
        tab.page.get_by_role("link", name="Step through").click()


def test_dragging_n_to_a_trillion_leaves_the_cost_where_it_was(tab):
    tab.follow("/step?algorithm=components&graph=islands:n=1000&eps=0.2")
    with tab.new_run():
        tab.page.get_by_role("slider", name="Drag n").press("End")
    expect(tab.part("counts")).to_contain_text("of 1 trillion vertices seen")
    expect(tab.part("verdict")).to_contain_text("✓ inside")
    small, huge = (sl.run("components", sl.generate(f"islands:n={n}")) for n in (1e3, 1e12))
    assert tab["queries"] == huge.queries
    rows = tab.page.get_by_test_id("stSidebar").locator("tbody tr")
    expect(rows).to_have_text([f"1,000{small.queries:,}", f"1 trillion{huge.queries:,}"])


def test_an_example_is_scaled_up_and_is_the_graph_of_the_stepper(tab):
    tab.go("/graph?graph=path:n=7")
    figure(tab, "Edges").to_have_text("6")
    way(tab, "Examples")
    press(tab, "Karate club")
    figure(tab, "Edges").to_have_text("78")
    tab.page.get_by_role("slider", name="Scale up").press("End")
    figure(tab, "Components").to_have_text("29,411,764,705")
    tab.page.get_by_text("Chain the copies").click()
    figure(tab, "Components").to_have_text("1")
    step_through(tab)
    expect(tab.part("figures")).to_contain_text("true C 1")
    expect(tab.part("hint")).to_contain_text("of 1 trillion")


def test_pasted_text_is_explained_overruled_and_downloaded(tab):
    tab.go("/graph?graph=path:n=8")
    figure(tab, "Edges").to_have_text("7")
    way(tab, "Upload or paste")
    tab.page.get_by_role("textbox").fill(f"from;to;toll;weight\n{TAG};=1+1;1,5;3\n=1+1;NA;2;4\n")
    press(tab, "Read this text")
    figure(tab, "weight").to_have_text("7")
    expect(tab.page.locator(".st-key-preview")).to_contain_text(TAG)
    assert tab.page.get_by_test_id("stMain").locator("img").count() == 0
    tab.choose("Weight", re.compile("toll"))
    figure(tab, "weight").to_have_text("3.5")

    for kind in ("CSV", "GraphML"):
        with tab.page.expect_download() as download:
            tab.page.get_by_role("button", name=kind).click()
        again = as_values(parse_graph(download.value.path().read_bytes(), "download"))
        assert (again["names"], again["weights"]) == ([TAG, "=1+1", "NA"], [1.5, 2])

    tab.upload("bad.csv", b"from,to,weight\na,b,1\nb,c,heavy\n")
    tab.expect_alert(re.compile("[Ll]ine 3"))
    figure(tab, "weight").to_have_text("3.5")
    tab.choose("Weight", re.compile("^No"))
    expect(tab.page.get_by_role("heading", name="bad.csv")).to_be_visible()


def test_a_graph_is_drawn_with_the_mouse_and_travels_in_its_link(tab):
    page = tab.go("/graph?graph=path:n=9").page
    figure(tab, "Edges").to_have_text("8")
    way(tab, "Draw")
    press(tab, "Start from the current graph")
    expect(page.locator(".sl-drawn-edge")).to_have_count(8)
    press(tab, "Clear")
    for x, y in ((100, 100), (300, 100), (200, 250), (500, 200)):
        page.locator(".sl-drawing-area").click(position={"x": x, "y": y})
    for name in "ABBCCD":
        press(tab, f"Vertex {name}")
    press(tab, "+")
    press(tab, "+")
    figure(tab, "weight").to_have_text("5")

    vertex = page.get_by_role("button", name="Vertex D")
    before = vertex.bounding_box()["x"]
    vertex.drag_to(page.locator(".sl-drawing-area"), target_position={"x": 700, "y": 200})
    assert 190 < vertex.bounding_box()["x"] - before < 210
    press(tab, "Vertex B")
    tab.press("Delete")
    figure(tab, "Edges").to_have_text("1")
    tab.press("Control+z")
    figure(tab, "Edges").to_have_text("3")

    step_through(tab)
    expect(tab.part("counts")).to_contain_text("of 4 vertices")
    drawn = as_values(sl.generate(page.evaluate("new URL(location).searchParams.get('graph')")))
    assert (drawn["edges"], drawn["weights"]) == ([0, 1, 1, 2, 2, 3], [1, 1, 3])


def test_a_doubt_is_settled_by_a_click_and_a_second_file_adds_vertices(tab):
    tab.go("/graph?graph=path:n=11")
    figure(tab, "Edges").to_have_text("10")
    way(tab, "Upload or paste")
    tab.upload("trees.csv", b"oak,elm\nash,fir\nash,yew\n")
    tab.expect_alert("Line 1 was read as an edge, but may be a header")
    rivals = tab.page.locator(".st-key-doubts").get_by_test_id("stColumn")
    expect(rivals).to_contain_text(["n = 5, m = 3", "n = 3, m = 2"])
    expect(rivals.last.locator(".main-svg").first).to_be_visible()
    press(tab, "Take this one")
    figure(tab, "Vertices").to_have_text("3")
    expect(rivals).to_have_count(0)
    table = {"name": "all.csv", "mimeType": "text/csv", "buffer": b"id\nash\nfir\nyew\nbox\n"}
    tab.page.locator("[class*=st-key-vertices] input[type=file]").set_input_files(table)
    figure(tab, "Vertices").to_have_text("4")
