"""Files that must be refused, with a message that names the cause."""

import contextlib
import random
import re
from pathlib import Path

import pytest

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError
from sublinear_core.formats import parse_graph, read_graph

LONG = b"".join(b"%d %d 1\n" % (v, v + 1) for v in range(9999))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b" \n", "empty"),
        (b"# nothing\n% here\n", "only comments"),
        (b"Source,Target\n", "a header but no edges"),
        (b"source,weight\na,1\n", "two columns for the ends"),
        (bytes(range(256)), "binary data"),
        ("é ü\n".encode() + b"\xeb a\n", "Line 2 is not valid UTF-8"),
        (b"a b 1\n\nb c heavy\n", "Line 3: the weight 'heavy' is not a number"),
        (b"a,b,NaN\n", "Line 1: the weight 'NaN' is not a finite"),
        (b"a b 1\r\nb c 1e999\r\n", "Line 2: the weight '1e999' is not a finite"),
        (b"a b {'weight': exit}\n", "Line 1: the weight 'exit'"),
        (b"a,b,1\nb,c,\n", "Line 2 has no weight"),
        (b"a;b;1,5\nb;c;1.25\n", "one decimal mark"),
        (b"a b 1\nb c\nc d 2\n", "Line 2 has 2 columns"),
        (b"from,to\na,b,c\n", "Line 2 has 3 columns"),
        (b"a,b,1\nb,,2\n", "Line 2 has no name in column 2"),
        (b'a,b\nb,"c\nc,d\n', "Line 2 has a quote"),
        (b"a,b\nb,c\nc d\n", "Line 3 is not an edge"),
        (b"1 2\n2 3\nEND\n", "Line 3 is not an edge"),
        (b"this is not a graph\n", "does not look like an edge"),
        (b"Dear Ann, how are you\nI am well, thanks.\n", "does not look like a graph"),
        (b"name,age\nAnn,31\nBob,22\n", "does not look like a graph"),
        (b"a - b\nb - c\nc d\n", "Line 3 is not an edge"),
        (b"a - b\nb -\nc - d\n", "Line 2 is not an edge"),
        (b"[(0, 1),\n(1, 2),\n(2, 3, 4, 5)]", "Line 3 is not an edge"),
        (b"[(0, 1),\n(1, 2)", "Line 1 opens a bracket"),
        (b"(a, b, 1)\n(b, c, exit)", "Line 2: the weight 'exit'"),
        (b"a: b, c\nb: c\nc d e\n", "Line 3 is not a vertex and its neighbours"),
        (b"0 1 1 0\n1 0 1 0\n1 1 0\n0 0 1 0", "Line 3 has 3 entries"),
        (b"0 1 1 0\n1 0 1 0\n1 1 0 1\n", "Line 1 has 4 entries"),
        (b",a,b,c\na,0,1,1\nb,1,0,?\nc,1,1,0", "Line 3: the entry '?'"),
        (b",a,b,c\na,0,1,1\nb,1,0,1\n", "2 rows but 3 columns"),
        (b",a,b\na,0,1\nb,1,0\nTotal,1,1", "Line 4: no column has the label 'Total'"),
        (b"New York Boston\nBoston Rome\nRome Oslo", "Line 1 has 3 columns"),
        (b"<html><p>Not found</p></html>", "HTML"),
        (b"%PDF-1.7", "PDF"),
        (b"9000000000 2\n1 2\n2 3\n", "9,000,000,000 vertices"),
        pytest.param(b"1 2 " * 300_000, "Line 1 is too long", id="one giant line"),
        pytest.param(LONG + b"1 2 x\n", "Line 10000: the weight", id="late weight"),
        pytest.param(LONG + b"1 2\n3 4 5 6\n", "Line 10000 has 2 columns", id="late ragged line"),
    ],
)
def test_the_message_names_the_file_and_the_cause(data, cause):
    with pytest.raises(InputError, match=rf"'g\.txt'.*{re.escape(cause)}"):
        parse_graph(data, "g.txt")


def test_paths_that_cannot_be_read(tmp_path, monkeypatch):
    with pytest.raises(InputError, match="There is no file"):
        read_graph(tmp_path / "missing.csv")
    with pytest.raises(InputError, match="is a folder"):
        read_graph(tmp_path)

    def deny(*_):
        raise PermissionError

    (tmp_path / "locked.csv").touch()
    monkeypatch.setattr(Path, "open", deny)
    with pytest.raises(InputError, match="no permission"):
        read_graph(tmp_path / "locked.csv")


def test_a_large_file_is_refused_unopened(tmp_path, monkeypatch):
    (tmp_path / "g").write_bytes(b"a b\nb c\n")
    monkeypatch.setattr(limits, "FILE_BYTES", 7)
    monkeypatch.setattr(Path, "open", None)
    with pytest.raises(LimitError, match="over the limit"):
        read_graph(tmp_path / "g")
    with pytest.raises(LimitError, match="over the limit"):
        parse_graph(b"a b\nb c\n", "g")


@pytest.mark.parametrize(
    ("limit", "size", "what"), [("STORED_VERTICES", 4, "vertices"), ("STORED_EDGES", 3, "edges")]
)
def test_graph_limits(monkeypatch, limit, size, what):
    monkeypatch.setattr(limits, limit, size)
    assert parse_graph(b"a b\nb c\nc d\n", "g").m == 3
    with pytest.raises(LimitError, match=f"more than {size} {what}"):
        parse_graph(b"a b\nb c\nc d\nd e\n", "g")


def test_junk_gives_a_graph_or_an_input_error():
    rng = random.Random(1)
    pieces = [*'ab012  ,,;|\t\n\n\n\r"#%é-', "1,5", "{}", "source", "target", "weight", "% bip\n"]
    pieces += [*"()[]{}:'=", "->", " - ", "0 1 1\n", "a: b\n", "(a, b)"]
    for _ in range(1000):
        with contextlib.suppress(InputError):
            parse_graph("".join(rng.choices(pieces, k=rng.randint(1, 25))).encode(), "g")
