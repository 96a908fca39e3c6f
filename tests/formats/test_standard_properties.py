"""What holds for all the specified formats: recognition, round trips and damage."""

import io
import json
import time
from contextlib import suppress

import networkx as nx
import numpy as np
import pytest
import scipy.io
from hypothesis import given, settings
from hypothesis import strategies as st

from sublinear_core.common.errors import InputError
from sublinear_core.formats import parse_graph
from sublinear_core.formats.write_graphml import write_graphml
from sublinear_core.graphs.stored import StoredGraph
from tests.formats.standard_samples import FORMATS, PATHS, claims, names, noted, read

WEIGHTS = st.floats(1e-9, 1e9)
NAMES = st.text(st.characters(exclude_categories=("Cs", "Cn", "Cc")), min_size=1, max_size=6)
PIECES = [
    *'[]{}<>"\\:;,=-*%#&~?\n ',
    *("", "0", "-1", "9" * 40, "1e999", "nan", "null", "[]", "{}", "é", "1.5", "node", "\n\n"),
]


@st.composite
def graphs(draw):
    graph = nx.empty_graph(n := draw(st.integers(2, 70)))
    ends = st.integers(0, n - 1)
    graph.add_edge(0, 1, weight=2.5)
    for u, v, weight in draw(st.lists(st.tuples(ends, ends, WEIGHTS), max_size=12)):
        graph.add_edges_from([(u, v)] if u != v else [], weight=weight)
    return graph


def matrix_market(matrix):
    scipy.io.mmwrite(file := io.BytesIO(), matrix, precision=17)
    return file.getvalue().decode()


def listed(template, graph):
    """A line for each edge, with the vertices numbered from 1."""
    return "".join(template.format(u + 1, v + 1, w) for u, v, w in graph.edges(data="weight"))


def dot(graph):
    vertices = "; ".join(str(v + 1) for v in graph)
    return "graph {\n" + vertices + listed('\n{} -- {} [weight="{}"]', graph) + "}"


def dimacs(graph):
    return f"p sp {len(graph)} {graph.size()}\n" + listed("a {} {} {}\n", graph)


def pace(graph):
    lines = listed("E {} {} {}\n", graph)
    return f"SECTION Graph\nNodes {len(graph)}\nEdges {graph.size()}\n{lines}END\nEOF\n"


def metis(graph):
    lists = (" ".join(f"{w + 1} {graph[v][w]['weight']}" for w in graph[v]) for v in graph)
    return f"{len(graph)} {graph.size()} 1\n" + "\n".join(lists) + "\n"


WRITERS = {
    **{writer.__name__: writer for writer in (dot, dimacs, pace, metis)},
    "gml": lambda graph: "\n".join(nx.generate_gml(graph)),
    "graphml": lambda graph: "\n".join(nx.generate_graphml(graph)),
    "gexf": lambda graph: "\n".join(nx.generate_gexf(graph)),
    "pajek": lambda graph: "\n".join(nx.generate_pajek(graph)),
    "node-link": lambda graph: json.dumps(nx.node_link_data(graph, edges="links")),
    "adjacency": lambda graph: json.dumps(nx.adjacency_data(graph)),
    "cytoscape": lambda graph: json.dumps(nx.cytoscape_data(graph)),
    "dictionaries": lambda graph: json.dumps(nx.to_dict_of_dicts(graph)),
    "coordinate": lambda graph: matrix_market(nx.to_scipy_sparse_array(graph)),
    "array": lambda graph: matrix_market(nx.to_numpy_array(graph)),
    "graph6": lambda graph: nx.to_graph6_bytes(graph, header=False).decode(),
    "sparse6": lambda graph: nx.to_sparse6_bytes(graph, header=False).decode(),
}


@pytest.mark.parametrize("writer", WRITERS)
@settings(max_examples=15)
@given(graphs())
def test_what_is_written_is_read_back(writer, original):
    graph = read(WRITERS[writer](original), "metis" if writer == "metis" else None)
    expected = sorted(original.edges(data="weight"))
    assert (graph.n, graph.edges.tolist()) == (len(original), [[u, v] for u, v, _ in expected])
    if not writer.endswith("6"):
        assert graph.weights.tolist() == [weight for _, _, weight in expected]


@settings(max_examples=40)
@given(st.lists(NAMES, min_size=1, max_size=6, unique=True), st.data())
def test_graphml_reads_back_the_same_here_and_in_networkx(labels, data):
    n = len(labels := [*labels, " a\r\n\t<&>\xa0\u2028 ", "\u0338e\u0301 not NFC"])
    ends = data.draw(st.lists(st.tuples(*[st.integers(0, n - 1)] * 2)))
    rng = np.random.default_rng(len(ends))
    weights = rng.normal(size=len(ends) + 1) if data.draw(st.booleans()) else None
    positions = rng.normal(size=(n, 2)) * 30 if data.draw(st.booleans()) else None
    original = StoredGraph(n, [(0, 1), *ends], weights=weights, names=labels, positions=positions)
    graph = parse_graph(written := write_graphml(original), "data")
    assert names(graph) == labels
    for part in ("edges", "weights", "positions"):
        assert np.array_equal(getattr(graph, part), getattr(original, part))
    other = nx.read_graphml(io.BytesIO(written))
    assert ([label for _, label in other.nodes(data="label")], other.size()) == (labels, graph.m)


@pytest.mark.parametrize("kind", FORMATS)
def test_each_format_is_known_by_its_content_and_can_drop_its_weights(kind):
    assert claims(PATHS[kind]) == [kind]
    graph = parse_graph(PATHS[kind].encode(), "data")
    assert graph.edges.tolist() == [[0, 1], [1, 2]]
    assert kind.endswith("6") or graph.weights.tolist() == [2, 5]
    assert read(PATHS[kind], weight="none").weights is None


@pytest.mark.parametrize(
    "text",
    [
        *("graph node\nnode edge\n", "strict graph\ngraph digraph\n", "graph [a]\nb c\n"),
        *("graph b {}\nb c {}\n", "graph b {'weight': 2}\n", 'graph b {"weight": 2}\n'),
        *("c p\np e\ne c\n", "c d 1\np q 2\n", "p 1 2\ne 1 2\n", "p edge 3\n", "p q 3 4\nq r 1 2"),
        *("3 3\n1 2\n2 3\n3 1\n", "2 1\n3 1\n4 1\n", "1 0\n\n", "3 2\n1 2\n2 3\n"),
        *("section graph\nnodes edges\n", "*network *edges\na b\n", "<a> <b>\n"),
        *("D|C\n", "Ann\nBob\n", "[1, 2]\n[2, 3]\n", "{1, 2}\n", '{"a": {"b", "c"}}', "[(1, 2)]"),
        *("source,target\ngraph,node\n", "% MatrixMarketing x\n1 2\n", ":a :b\n"),
    ],
)
def test_an_edge_list_is_not_claimed(text):
    assert claims(text) == []


@pytest.mark.parametrize("kind", sorted(set(FORMATS) - {"sparse6", "pajek"}))
def test_a_file_that_is_cut_short_is_refused_or_noted(kind):
    text = PATHS[kind].removesuffix("\nEOF\n").rstrip()
    last = text.rfind("\n") if kind in ("dimacs", "matrix-market") else len(text) - 1
    for length in range(1, last + 1):
        with suppress(InputError):
            assert noted(read(text[:length], kind), "cut short"), text[:length]


@pytest.mark.parametrize("kind", FORMATS)
@settings(max_examples=60)
@given(
    st.lists(st.tuples(st.integers(0, 300), st.integers(0, 4), st.sampled_from(PIECES)), max_size=3)
)
def test_a_damaged_file_gives_a_graph_or_an_input_error(kind, changes):
    text = PATHS[kind]
    for at, length, piece in changes:
        at %= len(text) + 1
        text = text[:at] + piece + text[at + length :]
    claims(text)
    with suppress(InputError):
        graph = read(text, kind)
        assert len(set(names(graph))) == graph.n
        assert graph.weights is None or np.isfinite(graph.weights).all()


@pytest.mark.parametrize("run", [" ", "\n", "1", '\\"', "/*", "<!--", "a "])
def test_a_long_run_of_one_thing_takes_no_quadratic_time(run):
    start = time.process_time()
    for kind, text in PATHS.items():
        for at in (0, len(text) // 2):
            claims(padded := text[:at] + run * 30_000 + text[at:])
            with suppress(InputError):
                read(padded, kind)
    assert time.process_time() - start < 3
