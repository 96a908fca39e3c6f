"""Tables that can be read in several ways: the clear winners, and the doubts."""

import pytest

from sublinear_core.common.errors import InputError
from sublinear_core.formats import Reading, parse_graph, read
from tests.formats.test_tables import edges, names, parse

PATH = {("a", "b"), ("b", "c"), ("c", "d"), ("a", "c")}
TIES = "who,whom,tie\n1,2,1\n1,3,0\n1,4,0\n2,3,1\n2,4,0\n3,4,1\n"


@pytest.mark.parametrize(
    "text",
    [
        '"p" "q"\n"1" "a" "b"\n"2" "b" "c"\n"5" "c" "d"\n"7" "a" "c"',
        "0,1\na,b\nb,c\nc,d\na,c",
        "start_time,end_time,x,y\n9:00,9:10,a,b\n9:10,9:20,b,c\n9:20,9:30,c,d\n9:30,9:40,a,c",
        "1700000001 a b\n1700000002 b c\n1700000003 c d\n1700000004 a c",
        "seen,x,y\nyes,a,b\nno,b,c\nno,c,d\nyes,a,c",
        "a 2\nb {}\nc {}\nb 1\nc {}\nc 1\nd {}\nd 0",
    ],
)
def test_a_clear_winner_raises_no_doubt(text):
    graph = parse(text)
    assert (edges(graph), graph.doubts) == (dict.fromkeys(PATH), ())


def test_r_numbers_the_columns_of_a_matrix_as_its_rows():
    graph = parse('"","V1","V2","V3","V4"\n"1",0,1,0,0\n"2",1,0,1,0\n"3",0,1,0,0\n"4",0,0,0,0')
    assert (names(graph), graph.edges.tolist()) == (list("1234"), [[0, 1], [1, 2]])


def test_a_two_mode_table_has_vertices_on_both_sides():
    graph = parse("tree,T1,T2,T3,T4\noak,1,0,0,1\nelm,0,1,0,0\nyew,1,1,1,0")
    assert (graph.n, graph.m, graph.weights, graph.doubts) == (7, 6, None, ())


def test_zero_means_no_edge_only_where_every_pair_is_listed():
    assert edges(parse(TIES)) == dict.fromkeys([("1", "2"), ("2", "3"), ("3", "4")])
    assert parse_graph(TIES.encode(), "g", zero="edge").m == 6
    sparse = b"1 2 0\n2 3 5\n3 4 2\n4 5 7\n"
    assert (parse_graph(sparse, "g").m, parse_graph(sparse, "g").doubts) == (4, ())
    assert parse_graph(sparse, "g", zero="none").m == 3


def test_a_download_keeps_its_edges_of_weight_zero():
    rows = TIES.replace("who,whom,tie", "source,target,weight").replace("\n", "\r\n")
    assert parse_graph(rows.encode("utf-8-sig"), "graph.csv").m == 6


@pytest.mark.parametrize(
    ("text", "doubt", "sizes"),
    [
        ("oak,elm\nash,fir\nash,yew", "may be a header", [(5, 3), (3, 2)]),
        ("1 2 0\n2 3 0\n3 4 2\n4 5 7", "2 of its 4 weights are 0", [(5, 4), (6, 4), (5, 2)]),
        ("user,film\n1,1\n1,2\n2,2\n3,1", "two kinds of thing", [(3, 2), (5, 4)]),
        ("Bob-Eve Ann-Bob", "dashes", [(2, 1), (3, 2)]),
    ],
)
def test_each_rival_can_be_chosen_and_settles_the_doubt(text, doubt, sizes):
    reading = Reading("g")
    assert doubt in read(text.encode(), reading).doubts[0]
    chosen = [read(text.encode(), Reading("g", rival)) for rival in reading.rivals]
    assert [(graph.n, graph.m) for graph in chosen] == sizes
    assert not any(graph.doubts for graph in chosen)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("a,b\n" * 9 + "b,c", "repeat an edge"),
        (",a,b,c\na,0,9999,4\nb,9999,0,2\nc,4,2,0", "Many weights are 9999"),
        ("tree,T1,T2,T3\noak,1,0,0\nelm,0,1,0\nTotal,1,1,0", "Remove any totals"),
        (
            "from,to,tie,seen\n"
            + "".join(f"{u},{v},{u % 2},x\n" for u in range(5) for v in range(u)),
            "Every pair is listed",
        ),
        ("a a\nb b\nc c\nd d\na b", "self-loops"),
        ("\n".join(f"{v} {v + 50}" for v in range(9)), "only once"),
        ("0.5,0.25\n0.75,0.5\n0.25,0.75", "measurements"),
        ("from,to\nrate,tax\n% change,rate", "'% change,rate', was skipped"),
        ("1 0 1\n0 1 1\n1 1 0\n0 0 1\n1 0 0", "two-mode"),
    ],
)
def test_a_grave_fault_is_a_doubt_even_with_no_rival(text, doubt):
    assert doubt in " ".join(parse(text).doubts)


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("flowchart TD\n  a[Ash] --> b\n  b -->|3| c", "Mermaid"),
        ("1 ash\n2 elm\n3 fir\n#\n1 2\n2 3\n", "Trivial Graph Format"),
        ("# a\nb 1\nc 2\n# b\nc 3\n# c\n", "LGL"),
        ("a\tpp\tb\tc\nb\tpp\tc\n", "SIF"),
        ("SUID,name,shared name\n7,a (pp) b,a (pp) b\n8,b (pp) c,b (pp) c\n", "Cytoscape"),
        ("_id,_labels,_start,_end\n1,:T,,\n2,:T,,\n,,1,2\n", "Neo4j"),
        ("0 0 1 2 4\n1 2 2 3 5\n", "edge_index"),
        ("LEDA.GRAPH\nstring\nint\n-2\n0\n0\n", "LEDA"),
    ],
)
def test_another_format_is_named(text, kind):
    try:
        said = " ".join(parse(text).doubts)
    except InputError as error:
        said = str(error)
    assert kind in said
    assert "Save the graph as" in said


def test_whatever_is_skipped_is_counted():
    notes = parse("# one\nfrom,to\na,b\n% two\nfrom,to\nb,c").notes
    assert {"Lines skipped as comments: 2.", "Repeats of the header, skipped: 1."} <= {*notes}


def test_an_edge_between_numbered_names_is_no_header():
    assert parse("E1 E2 {'weight': 3}\nE2 E3 {'weight': 4}").m == 2


@pytest.mark.parametrize("name", ["<a b=c>", "x -> y", "f(x", "a: b", "1.5", "2020-01-05"])
def test_under_a_plain_header_any_text_is_a_name(name):
    assert names(parse(f"from,to\n{name},b\n")) == [name, "b"]


def test_a_title_may_be_all_that_there_is():
    with pytest.raises(InputError):
        parse_graph(b"a b", "g", header="title")
