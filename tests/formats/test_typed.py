"""Matrices, adjacency lists, hand notations, counts and unfamiliar headers."""

import io
import json

import networkx as nx
import numpy as np
import pytest

from sublinear_core.formats import Reading, read
from tests.formats.test_tables import edges, names, parse

PAW = "ab ac bc cd"
NUMBERED_PAW = "01 02 12 23"
WEIGHTED = {("a", "b"): 1.5, ("a", "c"): 4, ("b", "c"): 2}


def read_as(text, kind):
    reading = Reading("upload")
    graph = read(text.encode(), reading)
    assert reading.decisions["format"].taken == kind
    return graph


def unweighted(pairs):
    return {tuple(pair): None for pair in pairs.split()}


@pytest.mark.parametrize(
    "sign",
    ["-", " - ", " -- ", "--", "->", " -> ", " <-> ", " → ", "→", " – ", "–", " => ", "\t->\t"],
)
@pytest.mark.parametrize("between", ["\n", ", ", ",", "; ", " ", ",\n", ";\n"])
def test_signs_and_what_stands_between_edges(sign, between):
    graph = read_as(between.join(sign.join(pair) for pair in PAW.split()), "pairs")
    assert (graph.n, edges(graph)) == (4, unweighted(PAW))


@pytest.mark.parametrize(
    "text",
    [
        "(a, b)\n(a, c)\n(b, c)\n(c, d)\n",
        "[a, b] [a, c]\n[b,c],[c,d]",
        "{a, b}, {a, c}, {b, c}, {c, d}",
        "(a b) (a c) (b c) (c d)",
        "[('a', 'b'), ('a', 'c'), ('b', 'c'), ('c', 'd')]",
        "edges = [\n  ('a', 'b'),  # first\n  ('a', 'c'),\n  ('b', 'c'), ('c', 'd'),\n]\n",
        "V = {a, b, c, d}\nE = {{a, b}, {a, c}, {b, c}, {c, d}}",
        "E = {a-b, a-c, b-c, c-d}",
        "Vertices: a, b, c, d\nEdges: a-b, a-c, b-c, c-d",
        "My graph\n\na - b\na-c\n(b, c)\nc -> d\n",
        "My graph\na→b\na→c\nb→c\nc→d",
        "Edges:\na-b\na-c\nb-c\nc-d",
        "Graph 1 - a paw\na - b\na - c\nb - c\nc - d",
        "from -> to\na -> b\na -> c\nb -> c\nc -> d",
        "4 4\na-b\na-c\nb-c\nc-d",
        "a - b - c - d\na - c\n",
        "1. a - b\n2. a - c\n3. b - c\n4. c - d\n",
        "- a - b\n- a - c\n- b - c\n- c - d\n",
    ],
)
def test_typed_edges(text):
    graph = read_as(text, "pairs")
    assert (graph.n, edges(graph)) == (4, unweighted(PAW))


@pytest.mark.parametrize(
    "form",
    [
        *("{} - {}: {}", "{}-{}:{}", "{}-{} ({})", "{}-{} {}", "{} -> {} {}", "{}-{},{}"),
        *("{} -- {} [weight={}]", "{} - {} = {}", "{} -({})-> {}", "({}, {}, {})", "({}, {}): {}"),
        *("('{}', '{}', {{'weight': {}}})", "{}, {}: {}", "{} -> {}, {}"),
    ],
)
@pytest.mark.parametrize("between", ["\n", "; "])
def test_typed_weights(form, between):
    order = (0, 2, 1) if form.endswith("-> {}") else (0, 1, 2)
    rows = [(*ends, weight) for ends, weight in WEIGHTED.items()]
    text = between.join(form.format(*(row[at] for at in order)) for row in rows)
    assert edges(read_as(text, "pairs")) == WEIGHTED


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Jean-Luc - New York\nNew York - São Paulo", ["Jean-Luc", "New York", "São Paulo"]),
        (
            "New York-Boston\nBoston-Los Angeles\nBoston-NA",
            ["New York", "Boston", "Los Angeles", "NA"],
        ),
        ("Room 1 - Room 2\nRoom 2 - Room 3", ["Room 1", "Room 2", "Room 3"]),
        ("Paris -> New York\nRome -> Paris", ["Paris", "New York", "Rome"]),
        ('"a - b" -> "c, d"\nO\'Neil -> None', ["a - b", "c, d", "O'Neil", "None"]),
        ("Jean-Luc Mary-Ann\nMary-Ann Bo", ["Jean-Luc", "Mary-Ann", "Bo"]),
        ("Jean-Luc,Mary-Ann", ["Jean-Luc", "Mary-Ann"]),
        ("0-0 0-1\n0-0 1-0\n0-1 1-1\n", ["0-0", "0-1", "1-0", "1-1"]),
        ("a b 2020-01-05\nb c 2020-01-05", ["a", "b", "c"]),
        ("GO:1 GO:2\nGO:2 GO:3", ["GO:1", "GO:2", "GO:3"]),
        ("Paris - Nord,Lyon\nParis - Nord,Nice\nLyon,Nice", ["Paris - Nord", "Lyon", "Nice"]),
        ("New York: Los Angeles, Rome\nRome: Oslo", ["New York", "Los Angeles", "Rome", "Oslo"]),
        ("(0, 0) (0, 1) {}\n(0, 0) (1, 0) {}", ["(0, 0)", "(0, 1)", "(1, 0)"]),
        ("GO:3,GO:9", ["GO:3", "GO:9"]),
        ("Ann knows Bob\nBob knows Cat", ["Ann", "Bob", "Cat"]),
        ("New York  Boston\nBoston    Rome", ["New York", "Boston", "Rome"]),
        ("Nodes: 3\n1 2\n2 3", ["1", "2", "3"]),
        ("45;52\n101;45\n101;7\n7;101", ["7", "45", "52", "101"]),
        ("a-b\nz\nb-c", ["a", "b", "z", "c"]),
        ("oak\nelm\n", ["oak", "elm"]),
        ("Name\noak\nelm\n", ["oak", "elm"]),
    ],
)
def test_signs_inside_names(text, expected):
    assert names(parse(text)) == expected


@pytest.mark.parametrize(
    "text",
    [
        "a b c\nb c\nc d\nd\ne\n",
        "a,b,c\nb,a,c\nc,a,b,d\nd,c\ne",
        "a,b,c,\nb,a,c,\nc,a,b,d\nd,c,,\ne,,,",
        "a: b, c\nb: c\nc: d\ne:\n",
        "Adjacency list:\na: b c\nb: c\nc: d\ne\n",
        "a:b,c\nb:c\nc:d\ne:",
        "a -> b c\nb -> c\nc -> d\ne ->\n",
        "a -> b, c\nb -> c\nc -> d\ne\n",
        "a -> b -> c\nb -> a -> c\nc -> a -> b -> d\nd -> c\ne\n",
        "a: [b, c]\nb: [c]\nc: [d]\ne: []",
        "{a: [b, c], b: [c], c: [d], e: []}",
        "graph = {\n 'a': {'b', 'c'},\n 'b': ('c',),\n 'c': [\n'd'],\n 'e': set(),\n}",
        "{'a': {'b': {}, 'c': {}}, 'b': {'c': {}}, 'c': {'d': {}}, 'e': {}}",
        'vertex,neighbours\na,"b, c"\nb,c\nc,d\ne,\n',
        "5\na: b, c\nb: c\nc: d\ne: -",
    ],
)
def test_adjacency_lists(text):
    graph = read_as(text, "lists")
    assert (graph.n, edges(graph)) == (5, unweighted(PAW))


@pytest.mark.parametrize(
    "text",
    [
        "a: b (1.5), c (4)\nb: c (2)",
        "a: b(1.5) c(4)\nb: c(2)",
        "a -> b:1.5, c:4\nb -> c:2",
        "a: (b, 1.5), (c, 4)\nb: (c, 2)",
        "{'a': [('b', 1.5), ('c', 4)], 'b': [('c', 2)]}",
        "{'a': {'b': 1.5, 'c': 4}, 'b': {'c': 2}}",
        "{'a': {'b': {'weight': 1.5}, 'c': {'weight': 4}}, 'b': {'c': {'weight': 2}}}",
    ],
)
def test_weighted_adjacency_lists(text):
    assert edges(read_as(text, "lists")) == WEIGHTED


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0", "matrix"),
        ("4\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0", "matrix"),
        ("Four vertices\n0,1,1,0\n0,0,1,0\n0,0,0,1\n0,0,0,0", "matrix"),
        ("0110\n1010\n1101\n0010\n", "matrix"),
        ("m = [[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]]", "matrix"),
        ("[[0. 1. 1. 0.]\n [1. 0. 1. 0.]\n [1. 1. 0. 1.]\n [0. 0. 1. 0.]]", "matrix"),
        ("A = np.array([[0,1,1,0],\n[1,0,1,0],\n[1,1,0,1],\n[0,0,1,0]])", "matrix"),
        ("A = [0 1 1 0; 1 0 1 0; 1 1 0 1; 0 0 1 0]", "matrix"),
        (",0,1,2,3\n0,0,1,1,0\n1,1,0,1,0\n2,1,1,0,1\n3,0,0,1,0", "matrix"),
        ("0,1,2,3\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0", "matrix"),
        ("  0 1 2 3\n0 0 1 1 0\n1 1 0 1 0\n2 1 1 0 1\n3 0 0 1 0", "matrix"),
        ("\t0\t1\t2\t3\n0\t\tx\tx\t\n1\t\t\tx\t\n2\t\t\t\tx\n3\t\t\t\t", "matrix"),
        ("0\n1 0\n1 1 0\n0 0 1 0", "matrix"),
        ("1 1 0\n1 0\n1", "matrix"),
        ("[[1, 2], [0, 2], [0, 1, 3], [2]]", "lists"),
        ("{0: [1, 2], 1: [2], 2: [3]}", "lists"),
        ("0: 1 2\n1: 2\n2: 3", "lists"),
        ("0 -> 1 2\n1 -> 2\n2 -> 3", "lists"),
        ("0 -> 1, 2\n2 -> 1, 3\n1 -> 0, 2", "lists"),
        ("0 1 2\n1 2\n2 3\n3", "lists"),
        ("[(0, 1), (0, 2), (1, 2), (2, 3)]", "pairs"),
        ("e = [[0, 1], [0, 2], [1, 2], [2, 3]]", "pairs"),
        ("0-1,0-2,1-2,2-3", "pairs"),
        ("0-1 0-2 1-2\n2-3", "pairs"),
        ("0-1, 0-2\n1-2, 2-3", "pairs"),
    ],
)
def test_numbered_vertices(text, kind):
    graph = read_as(text, kind)
    assert (names(graph), edges(graph)) == (list("0123"), unweighted(NUMBERED_PAW))


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c\na,0,1.5,4\nb,1.5,0,2\nc,4,2,0",
        "Distances;;;\n;;;\nkm;a;b;c\na;-;1,5;4\nb;;-;2\nc;;;-",
        "  a b c\na 0 1.5 4\nb 1.5 0 2\nc 4 2 0",
        "a,b,c\n0,1.5,4\n1.5,0,2\n4,2,0",
        "a 0 1.5 4\nb 1.5 0 2\nc 4 2 0",
        "a: 0 1.5 4\nb: 1.5 0 2\nc: 4 2 0",
        ",a,b,c\nc,4,2,inf\na,inf,1.5,4\nb,1.5,inf,2",
        "```csv\n,A,B,C\na,0,1.5,4\nb,1.5,0,2\nc,4,2,0\n```",
        "a\nb 1.5\nc 4 2",
        "a,b,c,name\n0,1.5,4,a\n1.5,0,2,b\n4,2,0,c",
        "a b c\n0 1.5 4 a\n1.5 0 2 b\n4 2 0 c",
        "Tolls\n\n0;1,5;4;a\n1,5;0;2;b\n4;2;0;c",
        "a b c\na 0 1.5 4\nb 0 2\nc 0",
        ",a,b,c\na,0\nb,1.5,0\nc,4,2,0",
        "| | a | b | c |\n|---|---|---|---|\n| a | 0 | 1.5 | 4 |\n|b|1.5|0|2|\n|c|4|2|0|",
    ],
)
def test_labelled_matrices(text):
    graph = read_as(text, "matrix")
    assert (names(graph), edges(graph)) == (list("abc"), WEIGHTED)


def saved_matrix(graph):
    stream = io.StringIO()
    np.savetxt(stream, nx.to_numpy_array(graph), fmt="%g")
    return stream.getvalue()


@pytest.mark.parametrize("n", [7, 230])
@pytest.mark.parametrize(
    "write",
    [
        saved_matrix,
        lambda graph: "\n".join(
            [" ".join(map(str, graph)) + " id"]
            + [f"{row} {v}" for v, row in enumerate(saved_matrix(graph).splitlines())]
        ),
        lambda graph: str(nx.to_numpy_array(graph, dtype=int).tolist()),
        lambda graph: "\n".join(nx.generate_adjlist(graph)),
        lambda graph: str(nx.to_dict_of_lists(graph)),
        lambda graph: str(nx.to_dict_of_dicts(graph)),
        lambda graph: json.dumps(nx.to_dict_of_lists(graph), indent=2),
        lambda graph: json.dumps([list(graph[v]) for v in graph], indent=2),
        lambda graph: (
            f"{len(graph)} {len(graph.edges)}\n"
            + "\n".join(nx.generate_edgelist(graph, data=False))
        ),
    ],
)
def test_what_python_prints(write, n):
    original = nx.gnm_random_graph(n, 3 * n // 2, seed=2)
    graph = parse(write(original))
    assert (graph.n, graph.edges.tolist()) == (n, sorted(map(sorted, original.edges)))


@pytest.mark.parametrize(
    ("text", "expected", "m"),
    [
        ("4 3\n1 2\n2 3\n3 4\n", "1234", 3),
        ("5 2\n0 1\n1 2\n", "01234", 2),
        ("5,2\n1,2,7\n2,3,8\n", "12345", 2),
        ("4 4 2\n1 2\n2 3\n", "1234", 2),
        ("5\n1 2\n2 3\n", "12345", 2),
        ("5\n2\n0 1\n1 2\n", "01234", 2),
        ("3 2\n1 2\n2 1\n2 3\n3 2\n", "123", 2),
        ("Homework 2, part one\n4 2\n1 2\n2 3\n", "1234", 2),
        ("3 2\na b\nb c\n", "abc", 2),
        ("1 2\n2 3\n3 4\n", "1234", 3),
        ("4 2\n1 2\n2 3\n3 4\n", "1234", 4),
    ],
)
def test_a_first_line_of_counts_must_fit_the_rest(text, expected, m):
    graph = parse(text)
    assert (names(graph), graph.m) == (list(expected), m)


@pytest.mark.parametrize(
    ("first", "is_header"),
    [
        *[(row, True) for row in ("Person,Friend", "Von,Nach", "Départ,Arrivée", "Откуда,Куда")],
        *[(row, True) for row in ("WHO,WHOM", "kuka,kenet")],
        *[(row, False) for row in ("Dan,Eve", "Ann,Friend")],
    ],
)
def test_a_first_row_of_words(first, is_header):
    graph = parse(f"{first}\nAnn,Bob\nBob,Cat\n")
    assert graph.m == (2 if is_header else 3)


def test_a_word_above_the_edges_is_a_title_or_a_vertex_with_a_doubt():
    assert names(parse("Friends\nAnn Bob\nBob Cat")) == ["Ann", "Bob", "Cat"]
    doubtful = parse("Roads\nAnn Bob\nBob Cat")
    assert doubtful.n == 4
    assert "header=title" in doubtful.doubts[-1]
