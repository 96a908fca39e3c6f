"""Tables of coordinates, in the library and on the command line."""

import json

import pytest

import sublinear_core as sl
from sublinear_core.cli import main
from sublinear_core.common.paths import ASSETS
from sublinear_core.formats import Reading, parse_graph, read
from sublinear_core.formats.write_points import write_points

POINTS = [[0, 0], [1.5, 2], [-3, 4]]


def as_points(text, **overrules):
    return read(text.encode(), Reading("p.csv", overrules, for_points=True))


@pytest.mark.parametrize(
    "text",
    [
        "x,y\n0,0\n1.5,2\n-3,4\n",
        "0 0\n1.5 2\n-3 4",
        "Wells of 2020\n\nname;Y (m);X (m);depth\na;0;0;7\nb;2;1,5;7\n;;;\nc;4;−3;8\nTotal;6;;22\n",
        ",0,1\n0,0,0\n1,1.5,2\n2,-3,4\n",
        "id,a,b\n7,0,0\n8,1.5,2\n9,-3,4\n",
        "1 0 0\n2 1.5 2\n3 -3 4\n",
        "[(0, 0), (1.5, 2), (-3, 4)]",
    ],
)
def test_a_table_is_read_however_it_is_laid_out(text):
    assert as_points(text).coordinates.tolist() == POINTS


def test_whole_numbers_stay_edges_unless_points_are_wanted():
    assert parse_graph(b"x,y\n0,1\n1,2\n", "p.csv").m == 2
    assert parse_graph(b"x,y\n0,1\n1,2\n", "p.csv", format="points").n == 2
    assert parse_graph(b"x,y\n0,1.5\n1,2\n", "p.csv").dimensions == 2
    assert "ends of edges" in as_points("0 1\n1 2\n").doubts[0]
    assert as_points("source,target\n0,1\n1,2\n").m == 2


@pytest.mark.parametrize(
    "text",
    [
        "x,y,z\n1,2,0.5\n2,3,1.5\n3,4,2.5\n",
        "x,y\n-1,2\n2,3\n3,4\n",
        "origin,destination,lat,lon\na,b,1.5,2.5\nb,c,2.5,3.5\nc,d,1.5,4.5\n",
        "user,venue,lat,lon\na,p,1.5,2.5\na,q,2.5,3.5\nb,q,2.5,3.5\n",
    ],
)
def test_edges_stay_edges_under_headings_like_those_of_points(text):
    graph = parse_graph(text.encode(), "p.csv")
    assert (graph.n, graph.m) == (4, 3)


def test_places_with_two_columns_of_words_are_points():
    text = b"town,county,lat,lon\na,p,1.5,2.5\nb,p,2.5,3.5\nc,q,1.5,4.5\n"
    assert parse_graph(text, "p.csv").dimensions == 2


def test_columns_can_be_chosen():
    text = "a,b,c\n9,0,0\n9,2,1.5\n8,4,-3\n"
    assert "set x and y" in as_points(text).doubts[0]
    assert as_points(text, x="c", y="b").coordinates.tolist() == POINTS


def test_degrees_become_kilometres():
    assert as_points("lat,lon\n60,179.5\n60,-179.5").tree_weight == pytest.approx(55.6, abs=0.1)
    junctions = sl.read_graph(ASSETS / "graphs" / "minnesota-junctions.csv")
    assert junctions.tree_weight == sl.generate("example:minnesota-junctions").tree_weight


@pytest.mark.parametrize(
    ("last", "cause"),
    [
        ("1,nan", "Line 3: the coordinate 'nan' is not a finite"),
        ("1e999,1", "Line 3: .* not a finite"),
        ("1,", "Line 3 lacks a coordinate"),
        ("1,2 km", "Line 3: .* not a number"),
        ("1,5,2", "Line 3 has 3 cells"),
    ],
)
def test_a_bad_row_is_named(last, cause):
    with pytest.raises(sl.InputError, match=cause):
        as_points(f"x,y\n0,0\n{last}\n4,4\n")


def test_the_commands_take_a_downloaded_table(tmp_path, capsys):
    file = tmp_path / "p.csv"
    file.write_bytes(write_points(sl.from_points([(0, 0), (3, 4), (3, 4)])))
    assert main(["run", "mst-metric", "--file", str(file), "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert (report["truth"], report["full_read"], report["exact_queries"]) == (5, 3, 3)
    assert main(["info", str(file), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["mst_weight"] == 5
    assert main(["run", "components", "--file", str(file)]) == 2
    assert "use mst-euclidean or mst-metric" in capsys.readouterr().err
