"""Every decision about a file is recorded, and can be overruled."""

import argparse

import pytest

from sublinear_core.cli.file_flags import add_file_flags, read_file
from sublinear_core.common.errors import InputError
from sublinear_core.formats import OPTIONS, Reading, parse_graph, read
from sublinear_core.formats.dispatch import FORMATS
from tests.formats.test_tables import edges

CASES = [
    ("a,b\nb,c", {"header": "header"}, {("b", "c"): None}),
    ("from,to\nb,c", {"header": "data"}, {("from", "to"): None, ("b", "c"): None}),
    ("3 2\n1 2\n1 3", {"header": "data"}, dict.fromkeys([("1", "2"), ("1", "3"), ("2", "3")])),
    ("Roads\nb c 2\nc b 3", {"header": "title"}, {("b", "c"): 2}),
    ("x-y\na-b", {"header": "title"}, {("a", "b"): None}),
    ("x: y z\na: b", {"header": "title"}, {("a", "b"): None}),
    ("2 9\n1 2", {"header": "counts"}, {("1", "2"): None}),
    ("a b,c d", {"separator": "space", "weight": "none"}, {("a", "b,c"): None}),
    ("a: b c", {"separator": "comma"}, {("a", "b c"): None}),
    ('a,b,"1,234"', {"decimal": "comma"}, {("a", "b"): 1.234}),
    ("a;b;1.234", {"decimal": "comma"}, {("a", "b"): 1234}),
    ("u,v,cost,toll\na,b,1,2", {"weight": "Toll"}, {("a", "b"): 2}),
    ("a b far\nb c 2", {"weight": "none"}, {("a", "b"): None, ("b", "c"): None}),
    ("a b {'weight': 1, 'toll': 2}", {"weight": "toll"}, {("a", "b"): 2}),
    ("a - b: 3", {"weight": "none"}, {("a", "b"): None}),
    ("p,q,r\na,b,c", {"source": "q", "target": "r"}, {("b", "c"): None}),
    ("7,a,b", {"source": 2, "target": 3}, {("a", "b"): 7}),
    ("1 2 3", {"format": "lists"}, {("1", "2"): None, ("1", "3"): None}),
    ("0 5\n5 0", {"format": "matrix"}, {("0", "1"): 5}),
    ("a-b, c-d", {"format": "edges"}, {("a-b", "c-d"): None}),
    ("oak-elm ash-fir", {"format": "pairs"}, {("elm", "oak"): None, ("ash", "fir"): None}),
    ("é b", {"encoding": "latin-1"}, {("b", "Ã©"): None}),
]


@pytest.mark.parametrize(("text", "overrules", "expected"), CASES)
def test_an_overrule_is_obeyed(text, overrules, expected):
    assert edges(parse_graph(text.encode(), "g", **overrules)) == expected


@pytest.mark.parametrize(
    "text",
    [
        "Roads\nfrom;to;cost\na;b;1,5",
        "My small graph\n\na b\nb c",
        "4 2\n1 2\n2 3",
        "5\na: b c\nb: c",
        "Edges:\na - b: 1,5\nb - c: 2",
        "Tolls\n,a,b\na,0,2\nb,2,0",
        "3\n0 2 0\n2 0 1\n0 1 0",
        "source,target,weight,source number,target number\nb,a,2,1,0",
    ],
)
def test_choosing_what_was_decided_changes_nothing(text):
    first = Reading("g")
    graph = read(text.encode(), first)
    again = Reading("g", {option: each.taken for option, each in first.decisions.items()})
    other = read(text.encode(), again)
    assert (other.n, edges(other), again.decisions) == (graph.n, edges(graph), first.decisions)


@pytest.mark.parametrize(
    ("data", "offered"),
    [(b"\x1f\x8b", {"format"}), (b"a,b,1\nb,c,far", {"encoding", "separator", "header", "weight"})],
)
def test_decisions_outlive_a_failure(data, offered):
    reading = Reading("g")
    with pytest.raises(InputError):
        read(data, reading)
    assert offered <= set(reading.decisions)
    assert reading.decisions["format"].choices == FORMATS


@pytest.mark.parametrize(
    ("overrules", "cause"),
    [
        ({"colour": "red"}, "no option 'colour'"),
        ({"format": "png"}, "format is one of 'edges'"),
        ({"encoding": "unicode_escape"}, "encoding is one of"),
        ({"source": 1, "target": 1}, "Both ends"),
        ({"header": "counts"}, "Line 1 does not hold counts"),
    ],
)
def test_a_bad_overrule_is_refused(overrules, cause):
    with pytest.raises(InputError, match=cause):
        parse_graph(b"a b\nb c", "g", **overrules)


def test_an_overrule_that_does_not_apply_is_reported():
    assert "names = 'label' does not apply" in parse_graph(b"a b", "g", names="label").notes[-1]


def test_every_option_is_a_flag(tmp_path):
    parser = argparse.ArgumentParser()
    add_file_flags(parser)
    assert all(f"--{key} " in parser.format_help() for key in OPTIONS)
    (tmp_path / "g").write_text("1 2 3")
    graph, reading = read_file(str(tmp_path / "g"), parser.parse_args(["--format", "lists"]))
    assert (graph.m, reading.decisions["format"].taken) == (2, "lists")
