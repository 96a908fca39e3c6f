import math

import networkx as nx
import pytest

import sublinear_core as sl
from sublinear_core.algorithms.subgraphs.cliques import largest_score
from sublinear_core.experiments.forecast import TooLongError, check_affordable
from sublinear_core.runs.runner import prepare
from sublinear_core.truth import cliques as counting
from sublinear_core.truth import truth_of
from sublinear_core.views.practice import practice_run
from sublinear_core.views.trace_payload import window_payload
from tests.hard_graphs import constructions as c
from tests.support import (
    assert_unbiased,
    assert_usually_between,
    estimates,
    steps,
    to_networkx,
    truth,
)


def by_networkx(graph, size):
    return sum(len(found) == size for found in nx.enumerate_all_cliques(to_networkx(graph)))


def scores(graph, size, samples):
    return [
        x["score"] for x in steps("cliques", graph, size=size, samples=samples).values("scored")
    ]


@pytest.mark.parametrize(
    "spec",
    [
        "communities:n=30,size=13,density=0.8",
        "attachment:n=40,links=6",
        *("hidden-clique:n=4", "hidden-clique:n=30", "lollipop:n=12,head=7"),
        *("book:n=9", "grid:n=9", "bipartite:n=9"),
    ],
)
@pytest.mark.parametrize("size", [3, 4, 5, 6])
def test_the_truth_and_a_full_read_agree_with_networkx(spec, size):
    graph = sl.generate(spec)
    count, value = by_networkx(graph, size), truth("cliques", graph, size=size).value
    assert (value.low, value.high) == (count, count)
    assert sl.run("cliques", graph, size=size, eps=0.01).estimate == count


def test_a_count_that_is_cut_short_is_an_interval_round_the_truth(monkeypatch):
    monkeypatch.setitem(counting._WORK, False, 500)
    graph = sl.from_networkx(nx.gnp_random_graph(40, 0.5, seed=1))
    job = prepare("cliques", graph, {})
    quick = truth_of(job, thorough=False)
    assert quick.improvable
    assert 0 < quick.value.low < by_networkx(graph, 4) == truth_of(job).value.low < quick.value.high


@pytest.mark.parametrize("size", [3, 4, 5])
def test_the_mean_score_is_the_count_and_none_is_above_the_bound(size):
    graph = sl.from_networkx(nx.gnp_random_graph(14, 0.75, seed=2))
    found = scores(graph, size, 8_000)
    assert_unbiased(found, by_networkx(graph, size))
    assert max(found) <= largest_score(graph.m, graph.max_degree, size)


def test_a_clique_of_hubs_is_grown_from_random_edges():
    """From the first vertex's list, its score would pass the bound."""
    graph = c.with_leaves(c.clique(6), 12)
    assert graph.max_degree > math.sqrt(2 * graph.m)
    found = scores(graph, 3, 20_000)
    assert_unbiased(found, math.comb(6, 3))
    assert 0 < max(found) <= largest_score(graph.m, graph.max_degree, 3)
    assert sl.run("cliques", graph, samples=500).queries_by_kind["edge"] > 500


@pytest.mark.parametrize("spec", ["communities:n=1e12", "hidden-clique:n=1e12"])
def test_the_jar_gives_the_count_on_a_trillion_vertices(spec):
    graph = sl.generate(spec)
    count = truth("cliques", graph).value.low
    assert_usually_between(estimates("cliques", graph, 20, eps=0.4), 0.6 * count, 1.4 * count)


def test_with_no_clique_it_stops_at_two_full_reads_or_is_refused_beforehand():
    graph = sl.generate("grid:n=400")
    result, read = sl.run("cliques", graph), graph.n + 2 * graph.m
    assert result.estimate == 0
    assert 2 * read <= result.queries < 2 * read + 12
    with pytest.raises(TooLongError):
        check_affordable(prepare("cliques", sl.generate("grid:n=1e12"), {"max_queries": 10**6}))


def test_degrees_too_low_for_a_clique_need_no_query():
    result = sl.run("cliques", sl.generate("cycle:n=1e12"))
    assert (result.estimate, result.queries) == (0, 0)


@pytest.mark.parametrize("seed", range(2))
def test_whether_a_vertex_joins_follows_from_the_drawing_and_the_words(seed):
    recording = practice_run(sl.algorithms.ALGORITHMS["cliques"], seed)[1]
    graph = recording.job.graph
    asked = [q for q in window_payload(recording, 0)["questions"] if q["choices"]]
    assert len(asked) >= 4
    for q in asked:
        *members, u, w = (int(word.partition("}")[0]) for word in q["given"].split("{")[1:])
        if (graph.degree(w), w) < (graph.degree(u), u):
            expected = "order"
        else:
            expected = "joins" if all(graph.has_edge(v, w) for v in members) else "missing"
        assert expected in q["choices"][q["right"][0]]
