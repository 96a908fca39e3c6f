"""Edge lists that resemble another notation, and must still be read as edge lists."""

import random

import pytest

from sublinear_core.formats import parse_graph
from tests.formats.test_tables import edges, names, parse

PEOPLE = ["Alice", "Bob", "Eve", "Joe"]


@pytest.mark.parametrize("separator", [" ", "\t", ",", ", ", ";", "|"])
@pytest.mark.parametrize("title", ["", "My small road graph\n"])
def test_hyphenated_names_whose_parts_recur(separator, title):
    rng = random.Random(1)
    pool = [*PEOPLE, *(f"{a}-{b}" for a in PEOPLE for b in PEOPLE)]
    for _ in range(30):
        weighted = rng.random() < 0.5
        pairs = [sorted(rng.sample(pool, 2)) for _ in range(rng.randint(3 if title else 1, 6))]
        text = "\n".join(separator.join([*pair, *["2"] * weighted]) for pair in pairs)
        expected = dict.fromkeys(map(tuple, pairs), 2 if weighted else None)
        assert edges(parse(title + text)) == expected, text


@pytest.mark.parametrize(("text", "m"), [("Bob-Eve Alice-Bob", 2), ("0-1 0-2\n1-2 2-3", 4)])
def test_a_doubt_offers_the_other_reading(text, m):
    graph = parse(text)
    assert sorted(names(graph)) == sorted(text.split())
    assert "format=pairs" in graph.doubts[-1]
    assert parse_graph(text.encode(), "g", format="pairs").m == m


@pytest.mark.parametrize("text", ["oak-elm ash-fir", "from to\na-b b-c", "a b\nb c"])
def test_no_doubt_offers_an_unlikely_reading(text):
    assert "pairs" not in " ".join(parse(text).doubts)


@pytest.mark.parametrize(
    ("text", "n", "m"),
    [
        ("Fay Joe 5\nJoe Ned--yew 9\nNed--yew Fay 7", 3, 3),
        ("Hal;Kim - yew", 2, 1),
        ("Ann-Bob,Bob-Cat\nCat-Dan,", 3, 1),
        ("(0,0)\t(0,1)\n(0,1)\t(1,1)", 3, 2),
        ("source;target\n(0,1);(0,0)\n(0,2);(0,0)", 3, 2),
        ("[Ann];[Bob];8\n[Ann];[Max];3", 3, 2),
        ("0110;0101\n0101;0000", 3, 2),
        ("node,neighbor,cost\n1,2,3\n2,3,1\n3,1,2", 3, 3),
        ("Person,Friend,weight\n3,2,4\n2,3,5\n4\n5", 4, 1),
        ("1 2 5 red\n2 3 6 blue\n1 3 7 green", 3, 3),
        ("0 1 1 foe\n1 0 1 foe\n1 1 0 pal", 2, 1),
        ("None Dan\nNone Bob\nDan Bob\nDan None\nBob None", 3, 3),
        ("1 2\n0 1\n1 0\n3\n4", 5, 2),
        ("Bob,Fay\nHal - fir,Bob\nAnn - birch,Bob", 4, 3),
        ("SW-36,node-14\nSW-32,SW-26", 4, 2),
        ("fig team {}\noak elm {}", 4, 2),
        ("Zoe Cat likes\nKim Eve foe\nJoe Fay foe", 6, 3),
        pytest.param(
            "Dan,Eve\n" + "".join(f"Ann,B{'o' * i}b\n" for i in range(1, 20)),
            22,
            20,
            id="the first edge lies apart",
        ),
    ],
)
def test_tables_that_resemble_something_else(text, n, m):
    graph = parse(text)
    assert (graph.notes[0], graph.n, graph.m) == ("Format: Edge list or table.", n, m)


def test_one_edge_is_not_a_metis_header():
    assert edges(parse_graph(b"1 2\n", "g.graph")) == {("1", "2"): None}
