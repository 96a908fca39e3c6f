"""Compressed files, archives and workbooks."""

import bz2
import gzip
import io
import lzma
import tarfile
import tracemalloc
import zipfile
from datetime import date, time

import openpyxl
import pytest
import xlwt

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError
from sublinear_core.formats import Reading, parse_graph, read
from tests.formats.test_tables import PATH, WEIGHTED, edges, names

DATA = b"a b\nb c\n"
PROSE = b"This archive holds a small network, and this file says so at length.\n" * 9


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def tarred(files):
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w") as archive:
        for name, data in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return stream.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def with_sheet_xml(change):
    with zipfile.ZipFile(io.BytesIO(workbook(one=[[1, 2]]))) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    name = "xl/worksheets/sheet2.xml"
    return zipped(files | {name: change(files[name])})


PACKERS = {
    "gz": lambda data: gzip.compress(data, mtime=0),
    "bz2": bz2.compress,
    "xz": lambda data: lzma.compress(data, preset=0),
    "zip": lambda data: zipped({"README": PROSE, "__MACOSX/._g.txt": PROSE, "g/g.txt": data}),
    "tar.bz2": lambda data: bz2.compress(tarred({"g/meta.g": PROSE, "g/out.g": data})),
    "gz.zip": lambda data: zipped({"g.gz": gzip.compress(data, mtime=0)}),
}
each_packer = pytest.mark.parametrize("pack", PACKERS.values(), ids=PACKERS)


@each_packer
def test_the_graph_is_found_inside(pack):
    assert edges(parse_graph(pack(DATA), "upload")) == PATH


@each_packer
def test_a_file_cut_short(pack):
    with pytest.raises(InputError, match="damaged or cut short"):
        parse_graph(pack(DATA)[:-9], "upload")


@pytest.mark.parametrize(
    "pack", [PACKERS["gz"], PACKERS["zip"], lambda data: with_sheet_xml(lambda xml: xml + data)]
)
def test_a_bomb_is_refused_without_being_held(pack, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 10_000_000)
    bomb = pack(b" " * 10_000_001)
    tracemalloc.start()
    with pytest.raises(LimitError, match="over the limit of 10 MB"):
        parse_graph(bomb, "upload")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 6_000_000


def test_nesting_is_bounded():
    data = DATA
    for _ in range(5):
        data = gzip.compress(data)
    assert edges(parse_graph(gzip.decompress(data), "upload")) == PATH
    with pytest.raises(InputError, match="packed more than 4 times"):
        parse_graph(data, "upload")


def test_encrypted_and_empty_archives():
    data = bytearray(zipped({"g.txt": DATA}))
    data[data.index(b"PK\x01\x02") + 8] |= 1
    with pytest.raises(InputError, match="encrypted"):
        parse_graph(bytes(data), "upload")
    with pytest.raises(InputError, match="holds no file"):
        parse_graph(zipped({".DS_Store": DATA}), "upload")


def test_a_part_is_chosen():
    data = zipped({"g/nodes.csv": PROSE, "g/old.txt": b"x y\n", "g/edges.csv": DATA})
    assert edges(parse_graph(data, "upload")) == PATH
    assert names(parse_graph(data, "upload", part="old.txt")) == ["x", "y"]


def test_the_sheet_of_edges_is_found():
    table = [["Roads"], [], [None, "To", "From", "Cost", "Note"], [None, "b", "a", 1.5, 'x, "y"']]
    data = workbook(Places=[["p", "q"], ["q", "r"]], Roads=[*table, [None, "c", "b", 2]])
    assert edges(parse_graph(data, "upload")) == WEIGHTED
    assert names(parse_graph(data, "upload", part="Places")) == ["p", "q", "r"]


@pytest.mark.parametrize(
    "rows",
    [
        [[None, "a", "b", "c"], ["a", None, 1.5], ["b", None, None, 2], ["c"]],
        [["a - b: 1.5"], ["b - c: 2"]],
        [["a,b,1.5"], ["b,c,2"]],
    ],
)
def test_other_layouts_in_a_sheet(rows):
    assert edges(parse_graph(workbook(one=rows), "upload")) == WEIGHTED


def test_cells_keep_their_text_and_rows_their_numbers():
    rows = [[1.0, "Lee, Ann"], ["Lee, Ann", "#2"], ["#2", "NA"]]
    assert names(parse_graph(workbook(one=rows), "upload")) == ["1", "Lee, Ann", "#2", "NA"]
    with pytest.raises(InputError, match="Line 3: the weight 'far'"):
        parse_graph(workbook(one=[[1, 2, 3], [], [2, 3, "far"]]), "upload")


def test_the_entities_of_a_workbook_are_not_expanded():
    entity = b'<!DOCTYPE worksheet [<!ENTITY two "2">]>'
    data = with_sheet_xml(lambda xml: entity + xml.replace(b"<v>2<", b"<v>&two;<"))
    assert "2" not in names(parse_graph(data, "upload"))


def xls(rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("one")
    for row, values in enumerate(rows):
        for column, value in enumerate(values):
            sheet.write(row, column, value)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def ods(rows, repeats=1):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    row = f'<table:table-row table:number-rows-repeated="{repeats}">{{}}</table:table-row>'
    table = "".join(row.format("".join(map(cell.format, values))) for values in rows)
    files = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest:manifest/>",
        "content.xml": f'<table:table table:name="one">{table}</table:table>',
    }
    return zipped(files)


@pytest.mark.parametrize("write", [xls, ods, lambda rows: workbook(one=rows)])
def test_each_kind_of_workbook_whole_and_cut_short(write):
    data = write([["a", "b", 1.5], ["b", "c", 2]])
    assert edges(parse_graph(data, "upload")) == WEIGHTED
    with pytest.raises(InputError, match="damaged"):
        parse_graph(data[: len(data) // 4], "upload")


def test_the_values_of_cells():
    values = [date(2020, 1, 2), time(3, 4), True, 2**53, 0.1, "007"]
    graph = parse_graph(workbook(one=[["from", "to"], *(["a", v] for v in values)]), "upload")
    texts = ["2020-01-02 00:00:00", "03:04:00", "True", "9007199254740992", "0.1", "007"]
    assert (names(graph)[1:], graph.doubts) == (texts, ())
    graph = parse_graph(workbook(one=[["a", 1234567890123456789]]), "upload")
    assert "lost their last digits" in graph.doubts[0]


def test_a_tiny_workbook_cannot_fill_the_memory(monkeypatch):
    with pytest.raises(LimitError, match="too many cells"):
        parse_graph(with_sheet_xml(lambda xml: xml.replace(b'"B1"', b'"XFD1048576"')), "upload")
    repeated = ods([["a" * 1000] * 2], repeats=500_000)
    with pytest.raises(LimitError, match="100 MB of memory"):
        read(repeated, Reading("upload", memory=100_000_000))
    monkeypatch.setattr(limits, "WORKBOOK_MEMORY", 100_000_000)
    with pytest.raises(LimitError, match="too many cells"):
        parse_graph(repeated, "upload")


def test_a_workbook_has_limited_time(monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_SECONDS", 0.001)
    with pytest.raises(LimitError, match="too many cells, or it is damaged"):
        parse_graph(workbook(one=[[1, 2]]), "upload")
