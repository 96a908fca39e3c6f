"""What is written reads back the same, and what is damaged fails cleanly."""

import contextlib
import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sublinear_core.common.errors import InputError
from sublinear_core.formats import parse_graph
from sublinear_core.formats.dispatch import FORMATS
from sublinear_core.formats.write_csv import write_csv
from sublinear_core.graphs.stored import StoredGraph
from tests.formats.test_archives import PACKERS, with_sheet_xml, workbook
from tests.formats.test_tables import edges, names

quick = settings(derandomize=True, database=None, deadline=None, max_examples=150)
NAMES = (
    st.text(max_size=4) | st.text("=+-@' \t\r\n\",;#1a", max_size=3) | st.sampled_from(["source"])
)
SAMPLES = [
    b'Roads\nfrom;to;cost\n"a";b;1,5\nb;c;2\n',
    b"4 2\n1 2 {'weight': 2}\n2 3 {}\n",
    b",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n",
    b"[[0 1 1]\n [1 0 1]\n [1 1 0]]",
    b"{'a': [('b', 2)], 'b': {'c': 3}}",
    b"a -> b c\nb -> c\n",
    b"a b c\nb c\nc\n",
    b"a-b (3), b-c: 4\n(c, d, 5)",
    write_csv(StoredGraph(3, [(0, 1)], weights=[2], names="abc")),
    *(pack(b"a b\n") for pack in PACKERS.values()),
    workbook(one=[["a", "b"]]),
]


@st.composite
def graphs(draw):
    n = draw(st.integers(1, 6))
    pairs = draw(st.lists(st.tuples(*[st.integers(0, n - 1)] * 2), max_size=8))
    numbers = st.floats(allow_nan=False, allow_infinity=False)
    weights = draw(st.none() | st.lists(numbers, min_size=len(pairs), max_size=len(pairs)))
    labels = draw(st.none() | st.lists(NAMES, min_size=n, max_size=n) | st.permutations("123456"))
    return StoredGraph(n, pairs, weights=weights, names=labels and labels[:n])


def contents(graph):
    return names(graph), graph.edges.tolist(), graph.weights is None or graph.weights.tolist()


@quick
@given(graphs())
def test_a_download_reads_back_the_same(graph):
    assert contents(parse_graph(write_csv(graph), "graph.csv")) == contents(graph)


def lines(template, weighted):
    return "".join(template.format(a, b, w) for (a, b), w in weighted.items()).encode()


def neighbour_lists(weighted):
    lists = {}
    for (a, b), weight in weighted.items():
        lists.setdefault(a, []).append((b, weight))
    return repr(lists).encode()


def matrix(weighted):
    order = sorted({name for pair in weighted for name in pair})
    rows = [[a, *(weighted.get((min(a, b), max(a, b)), 0) for b in order)] for a in order]
    return "\n".join(",".join(map(str, row)) for row in [["", *order], *rows]).encode()


WRITERS = {
    "edges": lambda weighted: lines("{} {} {}\n", weighted),
    "table": lambda weighted: b"from;to;cost\n" + lines('"{}";{};{}\n', weighted),
    "pairs": lambda weighted: lines("{} - {}: {}\n", weighted),
    "lists": neighbour_lists,
    "matrix": matrix,
    "xlsx": lambda weighted: workbook(
        one=[["from", "to", "cost"], *([*pair, w] for pair, w in weighted.items())]
    ),
}
PEOPLE = st.sampled_from(["Ann", "Bob", "Cy", "Dée", "Eve", "Flo"])
ENDS = st.lists(PEOPLE, min_size=2, max_size=2, unique=True).map(sorted).map(tuple)


@pytest.mark.parametrize("writer", WRITERS)
@settings(quick, max_examples=25)
@given(
    st.dictionaries(ENDS, st.integers(9, 4000).map(lambda k: k / 4), min_size=1),
    st.sampled_from([bytes, *PACKERS.values()]),
)
def test_what_is_typed_or_tabled_reads_back_the_same(writer, weighted, pack):
    graph = parse_graph(pack(WRITERS[writer](weighted)), "upload")
    pairs = (tuple(sorted(map(graph.name, pair))) for pair in graph.edges.tolist())
    assert dict(zip(pairs, graph.weights.tolist(), strict=True)) == weighted


@settings(quick, max_examples=40)
@given(st.floats(0, 1), st.integers(0, 9), st.text('<>/"=rc1A ', max_size=3))
def test_a_damaged_sheet_gives_a_graph_or_an_input_error(place, cut, added):
    def damaged(xml):
        at = int(place * len(xml))
        return xml[:at] + added.encode() + xml[at + cut :]

    with contextlib.suppress(InputError):
        parse_graph(with_sheet_xml(damaged), "upload")


def test_no_name_is_a_formula_in_a_spreadsheet():
    graph = StoredGraph(6, [(0, 1), (2, 3)], names=["=1+1", "+a", "-a", "@a", "\t=a", "é"])
    data = write_csv(graph)
    cells = [cell for row in csv.reader(io.StringIO(data.decode("utf-8-sig"))) for cell in row]
    assert data.startswith(b"\xef\xbb\xbf")
    assert not any(cell.startswith(tuple("=+-@\t")) for cell in cells)


def test_a_download_that_was_edited_is_read_as_a_table():
    data = write_csv(StoredGraph(2, [(0, 1)], names="ab")) + b"b,c,,\r\n"
    assert set(edges(parse_graph(data, "graph.csv"))) == {("a", "b"), ("b", "c")}


@settings(quick, max_examples=400)
@given(
    st.sampled_from(SAMPLES),
    st.floats(0, 1),
    st.integers(0, 9),
    st.binary(max_size=3) | st.text("()[]{},;:-> \n\"'0a", max_size=3).map(str.encode),
    st.none() | st.sampled_from(list(FORMATS)),
)
def test_a_damaged_file_gives_a_graph_or_an_input_error(data, place, cut, added, kind):
    at = int(place * len(data))
    with contextlib.suppress(InputError):
        parse_graph(data[:at] + added + data[at + cut :], "upload", format=kind)
