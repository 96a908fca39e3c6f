"""Files that must be refused, with a message that names the cause."""

import contextlib
import gzip
import random
import re
from pathlib import Path

import pytest

from sublinear_core import limits
from sublinear_core.errors import InputError, LimitError
from sublinear_core.formats import parse_graph, read_graph

LONG = b"".join(b"%d %d 1\n" % (v, v + 1) for v in range(9999))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b" \n", "empty"),
        (b"# nothing\n% here\n", "only comments"),
        (b"Source,Target\n", "a header but no edges"),
        (b"source,weight\na,1\n", "two columns for the ends"),
        (b"oak\nelm\n", "no edges"),
        (bytes(range(256)), "binary data"),
        ("é ü\n".encode() + b"\xeb a\n", "Line 2 is not valid UTF-8"),
        (b"a b 1\n\nb c heavy\n", "Line 3: the weight 'heavy' is not a number"),
        (b"a,b,NaN\n", "Line 1: the weight 'NaN' is not a finite"),
        (b"a b 1\r\nb c 1e999\r\n", "Line 2: the weight '1e999' is not a finite"),
        (b"a b {'weight': exit}\n", "Line 1: the weight 'exit'"),
        (b"a,b,1\nb,c,\n", "Line 2 has no weight"),
        (b'a,b,"1,234"\n', "decimals or thousands"),
        (b"a;b;1,5\nb;c;1.234\n", "one decimal mark"),
        (b"a b 1\nb c\nc d 2\n", "Line 2 has 2 columns"),
        (b"from,to\na,b,c\n", "Line 2 has 3 columns"),
        (b"a,b,1\nb,,2\n", "Line 2 has no name in column 2"),
        (b'a,b\nb,"c\nc,d\n', "Line 2 has a quote"),
        (b"a,b\nb,c\nc d\n", "Line 3 is not an edge"),
        (b"1 2\n2 3\nEND\n", "Line 3 is not an edge"),
        (b"4 3\n1 2\n2 3\n3 4\n", "Line 1 looks like a count"),
        (b"this is not a graph\n", "does not look like an edge"),
        (b"Dear Ann, how are you\nI am well, thanks.\n", "does not look like a graph"),
        (b"name,age\nAnn,31\nBob,22\n", "does not look like a graph"),
        (b"a -> b\nb -> c\n", "arrows"),
        (b"0 1 1\n1 0 1\n1 1 0\n", "adjacency matrix"),
        (b",a,b\na,0,1\nb,1,0\n", "adjacency matrix"),
        (b"1 2 4\n2 1 3\n3 2 4\n4 1 3\n", "adjacency list"),
        (b"%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 3\n", "Matrix Market"),
        (b"c tiny\np edge 2 1\ne 1 2\n", "DIMACS"),
        (b"*Vertices 2\n*Edges\n1 2\n", "Pajek"),
        (b"graph {\na -- b\n}\n", "DOT"),
        (b"[[1, 2], [2, 3]]", "JSON"),
        (gzip.compress(b"a b\n", mtime=0), "compressed"),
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
    for _ in range(2000):
        with contextlib.suppress(InputError):
            parse_graph("".join(rng.choices(pieces, k=rng.randint(1, 25))).encode(), "g")
