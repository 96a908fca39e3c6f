import pytest

import sublinear_core as sl
from sublinear_core.links import graph_sources
from sublinear_core.links.parse_link import read_link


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


def test_a_new_method_brings_its_example_only_if_the_graph_was_an_examples():
    small = read_link({"example": "small"}, None)[0]
    assert small.with_algorithm("components-coins").example_name == "small"
    tweaked = small.with_setting("eps", 0.35)
    assert tweaked.with_algorithm("components-coins").link()["eps"] == "0.35"
    assert tweaked.with_algorithm("mst").example_name == "main"
    assert small.with_setting("graph", "star:n=9").with_algorithm("mst").graph == "star:n=9"


def test_a_links_other_settings_overrule_its_example():
    small = read_link({"example": "small"}, None)[0].link()
    settings, _, messages = read_link({"example": "small", "graph": "star:n=9", "seed": "99"}, None)
    assert (settings.link(), messages) == (small | {"graph": "star:n=9", "seed": "99"}, [])
    settings, _, (message,) = read_link({"example": "huge"}, None)
    assert (settings.example_name, "one of small, main, hard" in message) == ("main", True)


def test_removing_more_edges_removes_the_same_and_more_and_moves_no_vertex():
    link = {"graph": "example:karate", "removed": "0.25"}
    settings = read_link(link, None)[0]
    some, more = settings.load(), settings.with_setting("removed", 0.5).load()
    assert link.items() <= settings.link().items()
    assert (some.m, more.m, more.name(3)) == (58, 39, "3")
    assert set(map(tuple, more.edges.tolist())) < set(map(tuple, some.edges.tolist()))
    assert (some.positions == more.positions).all()
    assert settings.with_setting("scale", 340).load().m == 580
    assert "held in memory" in read_link({"graph": "cycle:n=1e9", "removed": "0.5"}, None)[2][0]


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
