"""Edge lists and tables that must be read, and what the notes say about them."""

import csv
import io
import random

import networkx as nx
import pytest

from sublinear_core.formats import parse_graph, read_graph
from sublinear_core.formats.standard.registry import DECLARED

PATH = {("a", "b"): None, ("b", "c"): None}
WEIGHTED = {("a", "b"): 1.5, ("b", "c"): 2.0}


def parse(text):
    return parse_graph(text.encode(), "graph.txt")


def names(graph):
    return [graph.name(v) for v in range(graph.n)]


def edges(graph):
    weights = [None] * graph.m if graph.weights is None else graph.weights.tolist()
    ends = [tuple(sorted(map(graph.name, edge))) for edge in graph.edges.tolist()]
    return dict(zip(ends, weights, strict=True))


@pytest.mark.parametrize(
    "text",
    [
        "a b\nb c",
        "  a   b \n\n\tb\tc\n",
        "a, b\nb, c\n",
        "a;b;;\n;;;\nb;c;;\n",
        ",a,b\n,b,c\n",
        "sep=;\na;b\nb;c\n",
        "# one, two\na b # first\n% three\nb c\n",
        "My small graph\na,b\nb,c\n",
        "Roads,,\n,,\nFROM,TO,\na,b,\nb,c,\n",
        "node1 node2\na b\nb c\n",
        ",source,target\n0,a,b\n1,b,c\n",
        "source,target\na,b\nsource,target\nb,c\n",
        "source,target,year\na,b,1999\nb,c,2001\n",
        "# source target time\na b 5\nb c 6\n",
        "who,whom,type\na,b,friend\nb,c,foe\n",
        "a,b,friend\nb,c,foe\n",
        "a b 1247658439\nb c 1247658440\n",
        "% sym unweighted\na b 1\nb c 1\n",
        "a b {}\nb c {'colour': 'dark red'}\n",
    ],
)
def test_unweighted_spellings(text):
    graph = parse(text)
    assert (graph.n, edges(graph)) == (3, PATH)


@pytest.mark.parametrize(
    "text",
    [
        "a b 1.5\nb c 2\n",
        "a b 1,5\nb c 2\n",
        "a b\t1.5\nb c\t2\n",
        "a;b;1,5\nb;c;2\n",
        "a,b,15e-1 # short\nb,c,+2\n",
        '"a" , "b" , "1,5"\n"b","c","2"\n',
        "Cost\tTarget\tSource\n1.5\tb\ta\n2\tc\tb\n",
        "id,From city,To city,lanes,Length (km)\n1,a,b,4,1.5\n2,b,c,4,2\n",
        "u,v,length,weight\na,b,9,1.5\nb,c,9,2\n",
        "Von;Nach;Gewicht\na;b;1,5\nb;c;2\n",
        'source,target,weight,remark\na,b,1.5,"two\nlines"\nb,c,2,\n',
        "% sym positive\na b 1.5 1247658439\nb c 2 1247658440\n",
        "a b {'weight': 1.5}\nb c {'x': 1, 'weight': np.float64(2.0)}\n",
        "a,b,{'weight': 1.5, 'x': 1}\nb,c,{'weight': 2}\n",
        "a b 7\nb a 1.5\nb c 2\nc c 1\n",
    ],
)
def test_weighted_spellings(text):
    graph = parse(text)
    assert (graph.n, edges(graph)) == (3, WEIGHTED)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    ("encoding", "guessed"),
    [("utf-8", 0), ("utf-8-sig", 0), ("utf-16", 0), ("utf-32", 0), ("utf-16-be", 1), ("cp1252", 1)],
)
def test_encodings_and_line_ends(encoding, guessed, line_end):
    graph = parse_graph(f"source,target{line_end}Zoë,€uro{line_end}".encode(encoding), "g.csv")
    assert names(graph) == ["Zoë", "€uro"]
    assert sum("guessed" in note for note in graph.notes) == guessed


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1252", "São-Paulo,Ærø"),
        ("cp1252", "µm,•x"),
        ("cp1250", "Łódź,Białystok"),
        ("cp1251", "Москва,Тверь"),
        ("mac-roman", "Zürich,Genève"),
    ],
)
def test_code_pages_are_told_apart(encoding, text):
    assert names(parse_graph(f"from,to\n{text}".encode(encoding), "g")) == text.split(",")


@pytest.mark.parametrize("text", ['{"a": ["b"], "b": ["c"]}', "graph { a -- b -- c }"])
def test_a_markdown_fence_is_dropped(text):
    assert edges(parse(f"```text\n{text}\n```\n")) == PATH


def test_an_xml_declaration_gives_the_encoding():
    text = '<?xml version="1.0" encoding="ISO-8859-7"?>'
    text += '<graphml><graph><node id="Ω"/></graph></graphml>'
    assert names(parse_graph(text.encode("iso-8859-7"), "g")) == ["Ω"]


@pytest.mark.parametrize("ending", [ending for each in DECLARED for ending in each.endings])
@pytest.mark.parametrize("text", ["1 2\n2 3\n3 4\n", "3 4\n2 3\n1 2\n", "from,to\n1,2\n2,3\n3,4"])
def test_a_wrong_ending_does_no_harm(text, ending):
    assert edges(parse_graph(text.encode(), f"g{ending}")) == edges(parse(text))


@pytest.mark.parametrize(
    ("line", "top"),
    [
        ("{} {} {}", ""),
        ("{}  {}\t{}", "% bip\n"),
        ('"{}"; {};{}', ""),
        ("{},{},{}\nu,v,w", "u,v,w\n"),
    ],
)
def test_bulk_and_row_by_row_reading_agree(line, top, monkeypatch):
    rng = random.Random(1)
    rows = (line.format(f"é{rng.randrange(900)}", rng.randrange(900), i / 4) for i in range(3000))
    text = top + "\n".join(row + "\n" * (rng.random() < 0.01) for row in rows)
    quick = parse(text)
    monkeypatch.setattr("sublinear_core.formats.tables.edge_list.split_block", lambda *_: None)
    slow = parse(text)
    assert (names(quick), edges(quick), quick.notes) == (names(slow), edges(slow), slow.notes)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("10 9\n-1 200\n", ["-1", "9", "10", "200"]),
        ("10 9\nx 2\n", ["10", "9", "x", "2"]),
        ("NA,null\nnan,None\n", ["NA", "null", "nan", "None"]),
        ("C# F#\nF# #1\n", ["C#", "F#", "#1"]),
        ('"Lee, Ann","6"" nail"\n"#1",New York\n', ["Lee, Ann", '6" nail', "#1", "New York"]),
        ('"New York" Rome\nRome "a, b"\n', ["New York", "Rome", "a, b"]),
        ("Lee, A\tKim, B\nKim, B\tOtt, C\n", ["Lee, A", "Kim, B", "Ott, C"]),
        ("v1 v2\nv2 v3\n", ["v1", "v2", "v3"]),
        ("A1,A2\nB1,B2\n", ["A1", "A2", "B1", "B2"]),
        ("a b\nz\nb c\n", ["a", "b", "z", "c"]),
        ("from,to\na,b\nNew York,\n", ["a", "b", "New York"]),
        ("% bip unweighted\n1 1\n2 1\n", ["1 (left)", "1 (right)", "2 (left)"]),
        ("1 2 5\n2 3 6\n1 3 7\n", ["1", "2", "3"]),
    ],
)
def test_names_and_their_order(text, expected):
    assert names(parse(text)) == expected


def test_the_notes_tell_every_decision():
    graph = parse("Bus routes\nkind;to;from;cost\nx;a;b;1,5\nx;b;a;3\nx;c;c;1\n")
    assert graph.notes == (
        "Format: Edge list or table.",
        "Columns are separated by semicolons.",
        "Line 1 was skipped as a title: 'Bus routes'.",
        "Line 2 is the header.",
        "Each edge joins columns 'from' and 'to'; direction is ignored.",
        "The weight is column 'cost'.",
        "Columns ignored: 'kind'.",
        "The comma in weights like '1,5' is decimal.",
        "Self-loops dropped, with their vertices kept: 1.",
        "Repeated or reversed edges merged into the lightest: 1.",
    )
    assert names(graph) == ["b", "a", "c"]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("a,b\n#tag,b\n", "Lines skipped as comments: 1"),
        ("a b\nA c\n", "'a' and 'A' differ"),
        ("1 2\n2.0 3\n", "'2' and '2.0' differ"),
        ("1 2\n3 4\n4 n/a\n", "'n/a' is a vertex too"),
        ("a b {}\nb c {'weight': 2}\n", "given weight 1: 1"),
        ('a,b,"1,234"\n', "The comma in weights like '1,234' marks thousands"),
        ("a;b;1,5\nb;c;1.234\n", "The point in weights like '1.234' marks thousands"),
        ("9 2\na b\nb c\nc d\n", "count of edges is 2, but the file lists 3"),
        ("a;b;1.234\n", "The point in weights like '1.234' is decimal"),
    ],
)
def test_small_decisions_are_noted(text, note):
    assert note in " ".join(parse(text).notes)


def test_what_networkx_writes(tmp_path):
    original = nx.gnm_random_graph(300, 4000, seed=1)
    for u, v in original.edges:
        original[u][v].update(colour="dark red", weight=u + v / 4)
    nx.write_edgelist(original, tmp_path / "g")
    assert edges(read_graph(tmp_path / "g")) == {
        tuple(sorted((str(u), str(v)))): weight for u, v, weight in original.edges(data="weight")
    }


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
@pytest.mark.parametrize("remark", ["plain", "two\nlines", 'a, "b"; c'])
def test_long_tables_that_the_csv_module_writes(delimiter, quoting, remark):
    rng = random.Random(1)
    expected = {(f"a {i}", f"b#{rng.randrange(99)}"): rng.randrange(99) / 4 for i in range(4000)}
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=delimiter, quoting=quoting)
    writer.writerow(["source", "remark", "target", "weight"])
    writer.writerows((u, remark, v, weight) for (u, v), weight in expected.items())
    assert edges(parse(stream.getvalue())) == expected
