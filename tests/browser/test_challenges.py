"""What only a browser can show of the challenges. tests/teaching/test_games.py has the rest."""

from playwright.sync_api import expect

from sublinear_core.teaching.games.counting import CountingGame


def press(tab, name):
    tab.page.get_by_role("button", name=name, exact=True).click()


def figure(tab, label):
    metric = tab.page.get_by_test_id("stMetric").filter(has_text=label)
    return expect(metric.get_by_test_id("stMetricValue"))


def test_a_click_on_the_hidden_graph_is_a_query(tab):
    game = next(k for k in range(2, 99) if (c := CountingGame(k)).sample() or c.open_queries())
    tab.go(f"/challenges?challenge=be&game={game}")
    press(tab, "Sample a vertex")
    figure(tab, "Queries left").to_have_text("59")
    expect(tab.page.get_by_text("click to follow the edge")).to_be_visible()
    tab.page.locator(".scatterlayer .trace").last.locator(".point").first.click(force=True)
    figure(tab, "Queries left").to_have_text("58")


def test_a_drawing_fools_a_method_and_stays_with_its_own_game(tab):
    page = tab.go("/challenges?challenge=fool-cap&graph=cycle:n=60").page
    expect(page.get_by_text("It earns no score")).to_be_visible()
    area, vertices = page.locator(".sl-drawing-area"), page.locator(".sl-drawn-vertex")
    area.hover()
    box = area.bounding_box()
    places = [(box["x"] + 60 + 70 * (v % 9), box["y"] + 60 + 90 * (v // 9)) for v in range(18)]
    for v in (*range(18), *(end for leaf in range(1, 15) for end in (leaf - 1, leaf))):
        page.mouse.click(*places[v])
    expect(page.get_by_text("Edges: 14. Components: 4.")).to_be_visible()
    press(tab, "Test my graph")
    tab.expect_alert("You win")
    expect(page.get_by_text("The full algorithm was right in 5 of 5")).to_be_visible()

    for game, count in (("naive sampling", 0), ("a small cap", 18)):
        page.get_by_text(f"Fool it: {game}").click()
        expect(page.get_by_text(f"Vertices: {count} of 24")).to_be_visible()
        expect(vertices).to_have_count(count)
        expect(page.get_by_text("You win")).to_have_count(0)
    press(tab, "Clear")
    expect(page.get_by_text("Vertices: 0 of 24")).to_be_visible()
