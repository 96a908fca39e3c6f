import re

import networkx as nx
import pytest

import sublinear_core as sl
from sublinear_core.runs.runner import prepare
from tests.support import Log


def test_the_figure_has_the_curve_the_truth_the_band_and_the_capped_sum():
    run = sl.record("components", sl.generate("cycle:n=1000"), eps=0.1)
    figure = run.figure()
    assert (figure.data[0].x[-1], figure.data[0].y[-1]) == (400, run.estimate)
    levels = [y for shape in figure.layout.shapes for y in {shape.y0, shape.y1}]
    assert levels == pytest.approx([1, -99, 101, 50])
    names = ["estimate", "true C 1", "promised ±100", "capped sum Ĉ 50", "2 runs in 3, at each k"]
    assert [trace.name for trace in figure.data] == names
    funnel = figure.data[-1]
    at_end = [y for x, y in zip(funnel.x, funnel.y, strict=True) if x == 400]
    assert at_end == pytest.approx([50 + 47.33, 50 - 47.33], abs=0.01)  # 1000·√(ln 6 / 800).


def test_a_custom_run_is_not_drawn_as_promised():
    figure = sl.record("components", sl.generate("cycle:n=1000"), samples=3).figure()
    assert "promised" not in figure.to_json()


def test_the_network_is_exactly_the_explored_region():
    graph = sl.generate("grid:n=400")
    log = Log()
    prepare("components", graph, {"samples": 5}).execute(log)
    read = log.values("asked") + log.values("discovered")
    network = sl.record("components", graph, samples=5).network()
    assert {(e["from"], e["to"]) for e in network.edges} == {
        tuple(sorted((step["v"], step["w"]))) for step in read
    }
    roots = {node["id"] for node in network.nodes if node["shape"] == "diamond"}
    assert roots == {step["u"] for step in log.values("sampled")}


def test_the_network_page_stands_alone_and_keeps_names_as_text():
    graph = sl.from_networkx(nx.Graph([("</script><b>", "href")]))
    network = sl.record("components", graph).network()
    for html in (network.generate_html(), network.generate_html(notebook=True)):
        assert not re.search(r"<(script|link)[^>]*(src|href)=", html)
        assert html.count("</script>") == 2
        assert r"\u003c/script\u003e\u003cb\u003e" in html


def test_a_network_that_holds_part_of_a_run_says_so():
    network = sl.record("components", sl.generate("cycle:n=1e12"), eps=0.1).network()
    assert "The first 125 of 400 samples" in network.generate_html()
