import pytest

import sublinear_core as sl
from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.graphs.protocol import full_read
from sublinear_core.links import graph_sources
from sublinear_core.links.parse_link import read_link
from sublinear_core.links.settings import Settings
from sublinear_core.trace.recording import Recording
from sublinear_core.truth import truth_of


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_example_is_sublinear_and_takes_several_samples(algorithm):
    recording = Recording(Settings.example(ALGORITHMS[algorithm]).job())
    assert recording.result.queries < full_read(recording.job.graph) / 2
    assert recording.result.samples >= 3
    truth = truth_of(recording.job)
    assert truth.allows(recording.result.estimate) is (algorithm != "degree-naive")
    assert not truth.broken


def test_the_landing_example_sees_under_a_quarter_of_its_graph():
    recording = Recording(read_link({}, None)[0].job())
    graph = recording.job.graph
    assert len(recording.run_index.seen_at) < graph.n / 4
    assert recording.result.queries < full_read(graph) / 4


def test_a_link_gives_back_its_settings():
    link = {"algorithm": "matching", "graph": "grid:n=50,removed=0.1", "eps": "0.125", "seed": "7"}
    link |= {"samples": "9", "sample": "slots", "order": "all", "memo": "off"}
    settings, step, messages = read_link(link | {"step": "40"}, None)
    assert (settings.link(), step, messages) == (link, 40, [])


def test_a_link_scales_its_graph_whatever_the_order_of_its_parts():
    link = {"chained": "on", "scale": "1000", "graph": "example:karate"}
    settings, _, messages = read_link(link, None)
    assert (settings.load().n, settings.load().m, messages) == (986, 29 * 78 + 28, [])
    assert link.items() <= settings.link().items()
    assert "scale" not in settings.with_setting("graph", "star:n=9").link()


def test_the_bad_parts_of_a_link_are_named_and_the_rest_is_used():
    current = read_link({"graph": "star:n=30"}, None)[0]
    link = {"algorithm": "sort", "graph": "/etc/hosts", "eps": "7", "seed": "3", "step": "x"}
    settings, step, messages = read_link(link, current)
    assert [message.split("'")[2] for message in messages] == ["algorithm", "graph", "eps", "step"]
    expected = {"algorithm": "components", "graph": "star:n=30", "eps": "0.2", "seed": "3"}
    assert (settings.link(), step) == (expected, 0)


def test_a_new_problem_brings_its_example_only_if_the_graph_was_an_example():
    landing = read_link({}, None)[0]
    assert landing.with_algorithm("mst").graph == ALGORITHMS["mst"].example["graph"]
    assert landing.with_algorithm("components-coins").link()["eps"] == landing.link()["eps"]
    assert landing.with_setting("graph", "star:n=9").with_algorithm("mst").graph == "star:n=9"


def test_the_least_recently_used_upload_is_dropped(monkeypatch):
    monkeypatch.setattr(graph_sources._uploads, "count", 2)
    first, second = (
        graph_sources.add_upload(sl.generate("path:n=3"), "a.txt", "me") for _ in range(2)
    )
    graph_sources.load(first)
    graph_sources.add_upload(sl.generate("path:n=2"), "b.txt", "me")
    assert graph_sources.load(first).m == 2
    with pytest.raises(sl.InputError, match="Upload it again"):
        graph_sources.load(second)
