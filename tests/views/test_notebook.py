import dataclasses
import html
import os
import pickle
import re
import subprocess
import sys

import networkx as nx
import pytest

import sublinear_core as sl
from sublinear_core.common import limits
from sublinear_core.common.paths import APP_ROOT
from sublinear_core.runs.runner import prepare
from tests.support import Log


def test_the_figure_has_the_curve_the_truth_the_band_and_the_capped_sum():
    run = sl.record("components", sl.generate("cycle:n=1000"), eps=0.1)
    figure = run.figure()
    assert (figure.data[0].x[-1], figure.data[0].y[-1]) == (400, run.estimate)
    levels = [y for shape in figure.layout.shapes for y in {shape.y0, shape.y1}]
    assert levels == pytest.approx([1, -99, 101, 50])
    names = ["estimate", "true C 1", "promised ±100", "capped sum Ĉ 50", "holds 2 runs in 3"]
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
    for page in (network.generate_html(), network.generate_html(notebook=True)):
        assert not re.search(r"<(script|link)[^>]*(src|href)=", page)
        assert page.count("</script>") == 2
        assert r"\u003c/script\u003e\u003cb\u003e" in page


def test_a_network_that_holds_part_of_a_run_says_so():
    network = sl.record("components", sl.generate("cycle:n=1e12"), eps=0.1).network()
    assert "The first 125 of 400 samples" in network.generate_html()


def python(code, folder, **env):
    env = os.environ | {"PYTHONPATH": str(APP_ROOT), **env}
    subprocess.run([sys.executable, "-c", code], cwd=folder, env=env, check=True)


def test_pages_are_written_in_utf8_whatever_the_locale(tmp_path):
    code = r"""
import locale, networkx as nx, sublinear_core as sl
assert "utf" not in locale.getpreferredencoding().lower()
run = sl.record("components", nx.Graph([("Zo\xeb", "\u6771\u4eac")]))
run.save("run.html")
network = run.network()
network.heading = "\u6771\u4eac"
network.write_html("written.html")
network.save_graph("saved.html")
assert network.show("shown.html").src == "shown.html"
"""
    python(code, tmp_path, LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0")
    assert not (tmp_path / "run.html").read_text(encoding="utf-8").isascii()
    for name in ("written", "saved", "shown"):
        page = (tmp_path / f"{name}.html").read_text(encoding="utf-8")
        assert all(text in page for text in ("<p>東京</p>", r'"Zo\u00eb"', "</html>"))


def test_a_recorded_run_has_every_member_of_a_plain_one():
    given = "matching", sl.generate("grid:n=100")
    plain, recorded = sl.run(*given, seed=3), sl.record(*given, seed=3)
    members = {field.name: getattr(recorded, field.name) for field in dataclasses.fields(plain)}
    assert members == dataclasses.asdict(plain)


def test_an_output_is_one_small_frame_and_a_line_for_where_frames_are_removed():
    output = sl.record("connectivity", sl.generate("cycle:n=50"))._repr_html_()
    assert re.findall(r"<(\w+)", output) == ["div", "p", "iframe"]
    assert "This run accepted after" in output
    assert "Permission is hereby" in output
    assert len(output) < limits.EXPORT_BYTES


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("no/run.html", "Cannot write 'no/run.html': No such"),
        (".", "Cannot write"),
        ("a\0", "name"),
        (None, "needs a file's name"),
    ],
)
def test_a_run_that_cannot_be_saved_says_why(name, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(sl.InputError, match=message):
        sl.record("poll", sl.generate("cycle:n=9"), samples=2).save(name)
    assert not any(tmp_path.iterdir())


def test_trials_show_a_summary_and_draw_every_trial():
    many = sl.trials("components", sl.generate("islands:n=1e12"), 30, median=3, eps=0.4)
    assert repr(many).startswith("30 of 30 trials of 3 runs each landed within ±400 billion")
    assert len(repr(many)) < 400
    assert many._repr_html_() == f"<p>{html.escape(repr(many))}</p>"
    assert sum(len(trace.x) for trace in many.figure().data if trace.type == "bar") == 30


def test_a_testers_trials_have_a_figure_too():
    many = sl.trials("connectivity", sl.generate("cycle:n=100"), 5)
    assert "0 of 5 trials rejected" in repr(many)
    assert [trace.name for trace in many.figure().data] == ["accepted: 5"]


def test_trials_are_still_plain_data():
    given = "components", sl.generate("islands:n=500"), 5
    many = sl.trials(*given)
    assert many == sl.trials(*given) != sl.trials(*given, seed=99)
    names = "trials", "success_rate", "interval", "undecided", "mean_queries", "estimates"
    assert tuple(dataclasses.asdict(many)) == names
    copy = pickle.loads(pickle.dumps(many))
    assert (copy, hash(copy), repr(copy)) == (many, hash(many), repr(many))
    with pytest.raises(dataclasses.FrozenInstanceError):
        many.trials = 1
    changed = dataclasses.replace(many, undecided=2)
    assert "undecided=2" in repr(changed)
    with pytest.raises(sl.InputError, match="changed copy"):
        changed.figure()


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
def test_a_networkx_graph_is_taken_wherever_a_graph_is(kind):
    source = kind(nx.florentine_families_graph())
    copy = sl.from_networkx(source)
    assert sl.run("matching", source) == sl.run("matching", copy)
    assert sl.record("matching", source).queries == sl.run("matching", copy).queries
    assert sl.trials("matching", source, 3) == sl.trials("matching", copy, 3)
    assert sl.scale_up(source, 150).m == 10 * copy.m


def test_a_networkx_graph_that_answers_queries_itself_is_asked_them():
    class Pairs(nx.Graph):
        n = 10**6

        def degree(self, v):
            return 1

        def neighbor(self, v, i):
            return v ^ 1 if i == 0 else None

    assert sl.run("components", Pairs()).estimate == 500_000


def test_what_is_no_graph_is_refused():
    for call in (sl.record, sl.trials, lambda _, graph: sl.scale_up(graph, 10)):
        with pytest.raises(sl.InputError, match="needs a graph from generate"):
            call("components", [(0, 1)])


def test_networkx_is_not_imported_for_those_who_do_not_use_it(tmp_path):
    code = """
import sys, sublinear_core as sl
graph = sl.scale_up(sl.generate("cycle:n=5"), 50)
sl.run("components", graph), sl.record("components", graph), sl.trials("components", graph, 2)
assert "networkx" not in sys.modules
"""
    python(code, tmp_path)
