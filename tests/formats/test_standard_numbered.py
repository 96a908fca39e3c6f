"""Matrix Market, Pajek, DIMACS, PACE, METIS, graph6 and sparse6."""

import pytest

from sublinear_core.common.errors import InputError, LimitError
from tests.formats.standard_samples import edges, names, noted, read

MM = "%%MatrixMarket matrix "
PATTERN = MM + "coordinate pattern symmetric\n"


@pytest.mark.parametrize(
    ("text", "n", "expected", "note"),
    [
        (PATTERN + "% 9 9 9\n4 4 1\n2 1\n", 4, "1-2", ""),
        (PATTERN[1:] + "% 4 4 2\n2 1\n3 2\n", 4, "1-2 2-3", "from a comment"),
        (PATTERN + "% 2 5 5\n2,1\n3,2\n", 5, "1-2 2-3", "from a comment"),
        (PATTERN + "2 1\n3 2\n", 3, "1-2 2-3", "No size line"),
        (PATTERN + "5 5\n2 1\n3 2\n", 5, "1-2 2-3", "though short"),
        (PATTERN + "3 3 2\n1 0\n2 1\n", 3, "0-1 1-2", "from 0"),
        (PATTERN + "3 3 1\n2 1 7\n", 3, "1-2", "On offer as one: 'value'"),
        (PATTERN + "3 3 2\n2 1\n", 3, "1-2", "may be cut short"),
        (MM + "coordinate integer symmetric\n% 3 3 2\n3 3 1\n2 1 4\n", 3, "1-2:4", "comment"),
        (MM + "coordinate real general\n2 2 2\n1 2 3D0\n2 1 .5\n", 2, "1-2:0.5", "direction"),
        (MM + "coordinate real general\n2 2 1\n1 2 0\n", 2, "1-2:0", "value 0"),
        (MM + "coordinate complex hermitian\n2 2 1\n2 1 3 4\n", 2, "1-2", "complex"),
        (MM + "coordinate pattern general\n1 2 1\n1 1\n", 3, "1 (column)-1 (row)", "1 by 2"),
        (MM + "array real general\n2 3\n0\n0\n7\n0\n0\n0\n", 5, "1 (row)-2 (column):7", ""),
        (MM + "array real symmetric\n3 3\n0\n1\n0\n0\n1\n0\n", 3, "1-2 2-3", "no edge"),
        (MM + "array real skew-symmetric\n3 3\n0\n4\n5\n", 3, "1-3:4 2-3:5", ""),
        ("*vertices 4\n*arcslist\n1 2 -3\n4\n", 4, "1-2 1-3", "direction"),
        ('*Vertices 3\n*Edges :1 "a"\n1 2 2,5 c Red\n*Arcs\n7: 2 3 [1-4]', 3, "1-2:2.5 2-3:1", ""),
        ("*Vertices 3 1\n*Matrix\n1 1\n", 3, "1-2 1-3", "two-mode"),
        ("*Vertices 2\n10 a\n20 b\n*Edges\n10 20\n", 2, "a-b", ""),
        ("*Vertices 3\n0 a\n*Edges\n0 2\n", 3, "2-a", "from 0"),
        ("My net\n*Vertices 2\n1 New York 0 0\n2 Rome box\n*Edges\n1 2", 2, "New York-Rome", ""),
        ('*Vertices 2\n1 "a "b"c"\n2 "open\n*Edges\n1 2', 2, 'a "b"c-open', ""),
        ("*Edges\n1 3\n", 3, "1-3", "no *Vertices"),
        ('*Vertices 9\n1 "a"\n', 9, "", "may be cut short"),
        ("c x\n\np edge 4 2\nn 1 7\ne 1 2\nc y\ne 2 1\n", 4, "1-2", "single vertices"),
        ("p col 3 3\ne 1 2\n", 3, "1-2", "declares 3 edges but lists 1"),
        ("p max 2 1\nn 1 s\nn 2 t\na 1 2 8\n", 2, "1-2:8", "capacity"),
        ("p min 2 1\na 1 2 0 8 3\n", 2, "1-2:3", "cost"),
        ("p ds 3 1\nc x\n1 3\n", 3, "1-3", ""),
        ("p ocr 2 1 2\n1 3\n2 3\n", 3, "1-3 2-3", ""),
        ("p ocr 2 1 1 1\n1\n3\n2\n2 3\n", 3, "2-3", ""),
        ("% x\n4 1\n\n% y\n3\n2\n\n", 4, "2-3", ""),
        ("2 1 10\n7 2\n8 1\n", 2, "1-2", "vertices are ignored"),
        ("2 1 011 2\n7 7 2 4\n8 8 1 4\n", 2, "1-2:4", ""),
        ("2 1 111\n9 7 2 4\n9 8 1 4\n", 2, "1-2:4", ""),
        ("2 1 100\n9 2\n9 1\n", 2, "1-2", ""),
        (">>graph6<<Bg", 3, "0-1 1-2", ""),
        ("&BP?\n", 3, "0-1 1-2", "direction"),
    ],
)
def test_a_form_is_recognised_and_read(text, n, expected, note):
    graph = read(text)
    assert (graph.n, edges(graph)) == (n, expected)
    assert not note or noted(graph, note)


@pytest.mark.parametrize(
    ("kind", "text", "message"),
    [
        ("matrix-market", PATTERN + "3 3 2\n% x\n2 1\n4 1\n", "Line 5 has the vertex 4"),
        ("matrix-market", PATTERN + "3 3 2\n2 1\n3\n", "Line 4 has only one end"),
        ("matrix-market", PATTERN + "3 3 1\n2 1 nan\n", "Line 3 has 'nan'"),
        ("matrix-market", PATTERN + "3 3 2\n2 1 4\n3 1\n", "Line 4 has not as many"),
        ("matrix-market", MM + "array real general\n2 2\n1\n", "calls for 4 numbers"),
        ("pajek", "*Vertices 2\n*Edges\n1 2\n1 1.5\n", "Line 4 has the vertex 1.5"),
        ("matrix-market", "1 2\n2 9\n", "neither a MatrixMarket banner nor a size line"),
        ("pajek", "*Vertices 2\n*Edges\na b\n", "Line 3 has 'a'"),
        ("pajek", "*Vertices 2\n1 a\n1 b\n", "Line 3 describes vertex 1"),
        ("pajek", "*Vertices 2\n3 a\n", "Line 2 has the vertex 3"),
        ("pajek", "*Vertices 2\n*Matrix\n0 1\n", "2 rows of 2"),
        ("pajek", "*Vertices 2\n*Egdes\n1 2\n", "Line 2 has the unknown heading"),
        ("dimacs", "c x\np edge 2 1\ne 1 x\n", "Line 3 has 'x'"),
        ("dimacs", "p edge 2 20000\n" + "e 1 2\n" * 19_999 + "e 1 3\n", "Line 20001 "),
        ("dimacs", "p cnf 2 1\n1 -2 0\n", "a formula"),
        ("pace", "SECTION Graph\nNodes 2\nEdges 1\nE 1 2 3\n", "cut short"),
        ("metis", "3 2\n2\n1 3\n", "vertex 3 of 3"),
        ("metis", "2 1 1\n2 4\n1\n", "Line 3 has a neighbour without a weight"),
        ("metis", "4 3\n2 3\n1 4\n3 4\n", "Line 2 gives vertex 1 the neighbour 3"),
        ("metis", "2 1\n2\n1\n1\n", "Line 4 is one too many"),
        ("graph6", "\n>>graph6<<F??\n", "Line 2 should have 4 characters"),
    ],
    ids=lambda value: value[:30],
)
def test_a_fault_is_named(kind, text, message):
    with pytest.raises(InputError, match=message):
        read(text, kind)


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("matrix-market", PATTERN + "9000000000 9000000000 1\n2 1\n"),
        ("matrix-market", PATTERN + "9000000000 7\n2 1\n"),
        ("matrix-market", MM + "array real general\n2 9000000000\n"),
        ("pajek", "*Vertices 9000000000\n"),
        ("dimacs", "p edge 9000000000 1\ne 1 2\n"),
        ("pace", "SECTION Graph\nNodes 9000000000\nEND\n"),
        ("metis", "9000000000 1\n2\n1\n"),
        ("sparse6", ":~~~~~~~~"),
        ("graph6", "~@KX" + "~" * (4889 * 4888 // 12 + 1)),
    ],
    ids=lambda value: value[:30],
)
def test_a_graph_past_the_limits_is_refused(kind, text):
    with pytest.raises(LimitError):
        read(text, kind)


def test_a_project_offers_each_network_and_skips_its_partitions():
    text = (
        "*Network one\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n1\n"
        "*Network two\n*Vertices 3\n*Arcs\n1 3\n"
    )
    assert (edges(read(text)), edges(read(text, part="two"))) == ("1-2", "1-3")
    assert noted(read(text), "holds 2 graphs")


def test_each_line_of_graph6_is_a_part():
    assert [read("A_\nBg\n:Bd\n", part=part).m for part in "123"] == [1, 2, 2]


def test_pajek_keeps_vertices_with_one_label_apart():
    text = '*Vertices 3\n1 "a"\n2 "a"\n3 "a (1)"\n*Edges\n1 2\n'
    assert names(read(text)) == ["a (1) (1)", "a (2)", "a (1)"]
    assert names(read(text, names="id")) == ["1", "2", "3"]


def test_metis_does_not_report_its_two_listings_as_repeats():
    assert read("2 1\n2\n1\n").notes == ()
    assert noted(read("3 1\n2\n\n\n", "metis"), "one end only")
    assert read("4 1\n2\n1", "metis").n == 4


def test_steiner_coordinates_are_used():
    graph = read(
        "33D32945 STP File, STP Format Version 1.0\nSection Graph\nNodes 2\nEdges 1\nE 1 2 3\nEnd\n"
        "Section Terminals\nTerminals 1\nT 1\nEnd\nSection Coordinates\nDD 1 0 0\nDD 2 0 9\nEnd\n"
    )
    assert graph.positions.tolist() == [[0, 1], [0, 0]]
