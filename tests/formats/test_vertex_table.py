"""A table of vertices beside the edges."""

import gzip
import re

import pytest

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError
from sublinear_core.formats import Reading, parse_graph, read, read_graph
from tests.formats.standard_samples import edges, names
from tests.formats.test_archives import tarred, workbook, zipped

EDGES = b"source,target,weight\nBo,Ada,2\nAda,Cy,3\nCy,Di,4\n"
NUMBERED = b"source,target\n1,2\n2,4\n4,5\n"
USED = ["Bo", "Ada", "Cy", "Di"]
ALL = ["Ada", "Bo", "Zed", "Cy", "Di", "Eve"]


def table(header, row, names=ALL):
    rows = (row.format(name=name, at=at, lower=name.lower()) for at, name in enumerate(names))
    return (header + "\n".join(rows)).encode()


TABLES = {
    "Gephi": table("Id,Label\n", "{name},{name}"),
    "labels first": table("Label;Id\n", "The {lower};{name}"),
    "igraph": table('"name","age"\n', '"{name}",3{at}'),
    "R": table('"name" "age"\n', '"{at}" "{name}" 30'),
    "R's vector": table('"","x"\n', '"{at}","{name}"'),
    "pandas": table(",who,group\n", "{at},{name},a"),
    "pandas' index": table(",group\n", "{name},a"),
    "pandas' series": table("0\n", "{name}"),
    "list": table("", "{name}"),
    "no header": table("", "{name}\t3{at}"),
    "unfamiliar header": table("Spieler|Alter\n", "{name}|30"),
    "title": table("The club\n\nname,age\n", "{name},30"),
    "a column of managers": table("name,manager\n", "{name},Ada"),
    "packed": gzip.compress(table("id\n", "{name}")),
}


@pytest.mark.parametrize("name", ["got-nodes.csv", "club.txt"])
@pytest.mark.parametrize("kind", TABLES)
def test_isolated_vertices_come_after_the_others(kind, name):
    graph = parse_graph(zipped({name: TABLES[kind], "ties.csv": EDGES}), "upload")
    assert (names(graph), graph.doubts) == ([*USED, "Zed", "Eve"], ())
    assert edges(graph) == "Ada-Bo:2 Ada-Cy:3 Cy-Di:4"
    assert f"Isolated vertices added from the table '{name}': 2." in graph.notes


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("nodes.csv", table(",colour\n", "{at},red")),
        ("people.csv", table("id,name\n", "{at},{name}")),
        ("people.csv", b",id\n0,5\n1,4\n2,3\n3,2\n4,1\n5,0\n"),
        ("all.txt", table("", "{at}")),
    ],
)
def test_numbered_vertices_keep_their_ids(name, data):
    graph = parse_graph(tarred({name: data, "ties.csv": NUMBERED}), "upload")
    assert (names(graph), edges(graph), graph.doubts) == (list("012345"), "1-2 2-4 4-5", ())


def test_names_in_a_plain_list_may_hold_separators():
    files = {"edges.csv": b"Jon Snow,Arya\nArya,Bran\n", "v": b"Arya\nBran\nJon Snow\nLee, Ann\n"}
    assert names(parse_graph(zipped(files), "upload"))[3:] == ["Lee, Ann"]


@pytest.mark.parametrize(
    ("main", "name", "data"),
    [
        (EDGES, "README", table("", "{name}")),
        (EDGES, "later.csv", table("from,to\n", "{name},Ada")),
        (EDGES, "later.txt", table("", "{name} Ada")),
        (EDGES, "visits.csv", table("name,day\n", "{name},1", ALL * 2)),
        (EDGES, "logo.bin", b"\x89PNG\0\1"),
        (NUMBERED, "log.csv", table(",heat\n", "{at},2{at}.5")),
        (NUMBERED, "later.csv", table("Id,Source,Target\n", "{at},1,2")),
        (NUMBERED, "later.txt", b"0 1\n1 2\n2 4\n3 4\n4 5\n5 1\n"),
    ],
)
def test_other_files_are_left_alone(main, name, data):
    graph = parse_graph(zipped({name: data, "edges.csv": main}), "upload")
    assert (graph.n, graph.doubts) == (4, ())


@pytest.mark.parametrize(
    ("main", "name", "data", "n", "doubt"),
    [
        (EDGES, "nodes.csv", table("id\n", "{name}", ALL[1:]), 6, "lacks 1 of the 4 .* 'Ada'"),
        (EDGES, "nodes.csv", table("id\n", "{name}", ALL[2:]), 4, "lacks 2 of the 4"),
        (EDGES, "nodes.csv", table("id\n", "{at}"), 4, "No column of it holds the edges' ends"),
        (EDGES, "nodes.csv", table("Spieler\n", "{name}"), 7, "'Spieler' at the top"),
        (NUMBERED, "heat.csv", table("day,heat\n", "{at},2.5"), 4, "set vertices to"),
    ],
)
def test_doubts(main, name, data, n, doubt):
    graph = parse_graph(zipped({name: data, "edges.csv": main}), "upload")
    assert graph.n == n
    assert re.search(doubt, graph.doubts[0])


def test_the_larger_table_is_not_taken_for_the_edges():
    files = {"people.csv": TABLES["igraph"], "knows.txt": b"Bo Ada\nAda Cy\n"}
    graph = parse_graph(zipped(files), "upload")
    assert (graph.n, graph.m) == (6, 2)


def test_a_larger_list_of_edges_that_never_meet_is_still_the_graph():
    matching = "".join(f"{2 * at} {2 * at + 1}\n" for at in range(10, 50)).encode()
    graph = parse_graph(zipped({"train.txt": matching, "test.txt": b"1 2\n2 3\n"}), "upload")
    assert (graph.n, graph.m, graph.doubts[0]) == (80, 40, "Nearly every name occurs only once.")


def test_another_sheet():
    people = [[None, "Id", "Label"], *([None, name, f"{name}, Jr"] for name in ALL)]
    data = workbook(People=people, Ties=[["Bo", "Ada"], ["Ada", "Cy"]])
    assert names(parse_graph(data, "upload")) == ["Bo", "Ada", "Cy", "Zed", "Di", "Eve"]
    assert parse_graph(data, "upload", vertices="none").n == 3


def test_a_part_is_chosen():
    data = zipped({"g/edges.csv": EDGES, "g/nodes.csv": TABLES["list"], "g/notes": b"Ada\nYu\n"})
    assert names(parse_graph(data, "upload", vertices="notes")) == [*USED, "Yu"]
    assert names(parse_graph(data, "upload", vertices="none")) == USED
    with pytest.raises(InputError, match=r"vertices is one of .*'g/nodes\.csv'"):
        parse_graph(data, "upload", vertices="absent.csv")


def test_only_reading_a_path_opens_a_second_one(tmp_path):
    (main := tmp_path / "edges.gz").write_bytes(gzip.compress(EDGES))
    (second := tmp_path / "more").write_bytes(TABLES["Gephi"])
    assert read_graph(main, vertices=second).n == 6
    assert parse_graph(EDGES, "upload", vertices=str(second)).n == 4
    with pytest.raises(InputError, match="There is no file"):
        read_graph(main, vertices=tmp_path / "absent")
    second.write_bytes(b"Xi\nYu\n")
    with pytest.raises(InputError, match="cannot be used as a table of vertices"):
        read_graph(main, vertices=second)


def test_a_second_upload():
    reading = Reading("upload", beside={"more.csv": TABLES["Gephi"]})
    assert read(EDGES, reading).n == 6
    assert reading.decisions["vertices"].taken == "more.csv"
    book = workbook(edges=[["Ada", "Bo"]], nodes=[["id"], *([name] for name in ALL)])
    assert read(EDGES, Reading("upload", beside={"more.xlsx": book})).n == 6
    graph = read(b"graph { Ada -- Bo }", Reading("upload", beside=reading.beside))
    assert "'more.csv' was not used" in graph.notes[-1]


def test_the_limits_hold(monkeypatch):
    beside = {"more.csv": TABLES["list"] + b"\n" * 1_000_000}
    with pytest.raises(LimitError, match="1 MB of memory"):
        read(EDGES, Reading("upload", beside=beside, memory=1_000_000))
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1_000_000)
    with pytest.raises(LimitError, match="over the limit of 1 MB"):
        parse_graph(zipped({"edges.csv": EDGES, "nodes.csv": beside["more.csv"]}), "upload")
