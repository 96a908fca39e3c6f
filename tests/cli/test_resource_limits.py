"""Every limit, tried through the `sublinear` command under a cap on memory and on time."""

import bz2
import gzip
import json
import lzma
import os
import subprocess
import sys

import pytest

from sublinear_core.common import limits
from sublinear_core.common.errors import LimitError
from sublinear_core.formats import Reading, read
from tests.formats.standard_samples import PATHS
from tests.formats.test_archives import DATA, PACKERS, with_sheet_xml, zipped

SPARE_BYTES = 400_000_000  # Beyond what the imports take. It is less than a file may unpack to.
SECONDS = 180  # A guard against hangs, and no test of speed.
# One process takes every case, since starting one costs more than most cases do.
CAPPED = f"""
import contextlib, io, json, resource, sys, traceback
import sublinear_core.formats.plain_text
from sublinear_core.cli import main

cap = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize() + {SPARE_BYTES}
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
for command in json.load(sys.stdin):
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            status = main(command.split())
        except Exception:
            status = traceback.format_exc()
    print(json.dumps([status, out.getvalue(), err.getvalue()]))
"""
MANY, DEEP = 4_000_000_000, 100_000
MEGABYTE = b"1 2\n" * 250_000
# A file's name, what makes its contents, and words that its refusal must have.
FILES = {
    "bomb.gz": (lambda: gzip.compress(MEGABYTE) * 2000, "500 MB"),
    "bomb.bz2": (lambda: bz2.compress(b"1" * 10**7) * 200, "500 MB"),
    "bomb.xz": (lambda: lzma.compress(MEGABYTE, preset=0) * 2000, "500 MB"),
    "layers.gz": (lambda: packed(DATA, limits.PACKED_LAYERS + 1), "packed more than"),
    "files.zip": (lambda: zipped(dict.fromkeys(map(str, range(10_001)), b"")), "10,000 files"),
    "edges.gz": (lambda: gzip.compress(b"1\n" * 10**6) * 31, "10,000,000 edges"),
    "line.txt": (lambda: b"1 2\n" + b"a" * 1_000_001 + b" b\n", "too long"),
    "many.txt": (lambda: f"{MANY} 2\n1 2\n2 3\n", "5,000,000"),
    "many.mtx": (lambda: PATHS["matrix-market"].replace("3 3", f"{MANY} {MANY}"), "5,000,000"),
    "many.net": (lambda: f"*Vertices {MANY}\n*Edges\n1 2\n", "5,000,000"),
    "many.col": (lambda: f"p edge {MANY} 1\ne 1 2\n", "5,000,000"),
    "dense.col": (lambda: f"p edge 3 {MANY}\ne 1 2\n", "10,000,000"),
    "many.stp": (lambda: PATHS["pace"].replace("Nodes 3", f"Nodes {MANY}"), "5,000,000"),
    "many.metis": (lambda: f"{MANY} 1\n2\n1\n", "5,000,000"),
    "many.s6": (lambda: ":~~~~~~~~\n", "5,000,000"),
    "product.dot": (lambda: "graph { {%s} -- {%s} }" % (names("a"), names("b")), "10,000,000"),  # noqa: UP031
    "deep.json": (lambda: '{"a":' * DEEP + "1" + "}" * DEEP, "nested"),
    "deep.graphml": (lambda: "<graphml>" + "<a>" * DEEP, "nested"),
    "deep.gexf": (lambda: "<gexf>" + "<a>" * DEEP, "nested"),
    "deep.gml": (lambda: "graph [ node [ id 1 " + "a [ " * DEEP, "nested"),
    "deep.dot": (lambda: "graph { a -- b " + "{" * DEEP, "nested"),
    "entity.graphml": (lambda: '<!DOCTYPE graphml [<!ENTITY a "b">]><graphml/>', "entities"),
}
COMMANDS = {
    **{f"info {name}": words for name, (_, words) in FILES.items()},
    "info large.txt": "100 MB",
    "run components --graph cycle:n=1e30": "1,000,000,000,000",
    "run components --graph cycle:n=1e999999999": "1,000,000,000,000",
    "run components --graph path:n=9 --scale 1e30": "1,000,000,000,000",
    "run components --graph tree:n=1e9": "5,000,000",
    "run components --graph regular:n=1e6,d=200": "10,000,000",
    "run components --graph cycle:n=1e6 --scale 1e12": "100,000 vertices",
    "run components --graph islands:n=1000 --eps 1e-9": "5,000,000",
    "run components --graph path:n=1 --samples 1e15": "5,000,000",
    "run connectivity --graph cycle:n=1e12 --eps 1e-9": "5,000,000",
    "run mst --graph towns:n=1e12,weights=1e6": "limit is 200",
    "run matching --graph star:n=1e12": "5,000,000",
    "run partition --graph bipartite:n=1e12": "5,000,000",
    "trials components --graph islands:n=1000 --eps 1e-9 --workers 1": "5,000,000",
    "trials components --graph islands:n=1000 --trials 1e12": "1,000,000",
    "export components --graph islands:n=1000 --eps 1e-9 -o run.html": "5,000,000",
}


def packed(data, times):
    return packed(gzip.compress(data), times - 1) if times else data


def names(letter):
    return " ".join(f"{letter}{k}" for k in range(5000))


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    if sys.platform != "linux":
        pytest.skip("Memory is capped in Linux's way.")
    folder = tmp_path_factory.mktemp("caps")
    for name, (make, _) in FILES.items():
        data = make()
        (folder / name).write_bytes(data.encode() if isinstance(data, str) else data)
    with (folder / "large.txt").open("wb") as sparse:
        sparse.truncate(limits.FILE_BYTES + 1)
    # Arrow's own allocator reserves gigabytes of addresses that it never uses.
    settings = {"ARROW_DEFAULT_MEMORY_POOL": "system", "PYTHONPATH": os.pathsep.join(sys.path)}
    done = subprocess.run(
        [sys.executable, "-c", CAPPED],
        input=json.dumps(list(COMMANDS)),
        capture_output=True,
        text=True,
        cwd=folder,
        env=os.environ | settings,
        timeout=SECONDS,
        check=False,
    )
    assert (done.returncode, done.stderr) == (0, "")
    return dict(zip(COMMANDS, map(json.loads, done.stdout.splitlines()), strict=True))


@pytest.mark.parametrize("command", COMMANDS)
def test_past_a_limit_there_is_one_message_that_names_it(command, outcomes):
    status, out, err = outcomes[command]
    assert (status, out) == (2, "")
    assert len(err.splitlines()) == 1
    assert COMMANDS[command] in err


ITEMS = range(20_000)
UPLOADS = {
    "json": lambda: json.dumps([[1, 2] for _ in ITEMS]).encode(),
    "graphml": lambda: b"<graphml><graph>%s</graph></graphml>" % (b'<node id="a"/>' * len(ITEMS)),
    "gml": lambda: b"graph [ %s ]" % (b"node [ id 1 ] " * len(ITEMS)),
    "dot": lambda: b"graph { %s }" % (b"a [b=1]; " * len(ITEMS)),
    "edges": lambda: b"1 2\n" * len(ITEMS),
    "declared vertices": lambda: b"p edge 20000 1\ne 1 2\n",
    "packed": lambda: PACKERS["gz"](b"1 2\n" + b"# remark\n" * 100_000),
    "xlsx": lambda: with_sheet_xml(
        lambda xml: xml.replace(b"<sheetData>", b"<a/>" * len(ITEMS) + b"<sheetData>")
    ),
}


@pytest.mark.parametrize("kind", UPLOADS)
def test_a_small_file_that_takes_much_memory_is_refused_only_as_an_upload(kind):
    data = UPLOADS[kind]()
    with pytest.raises(LimitError, match="2 MB of memory"):
        read(data, Reading("upload", memory=2_000_000))
    assert read(data, Reading("upload")).n
    assert read(data, Reading("upload", memory=limits.UPLOAD_MEMORY)).n


def test_the_names_of_attributes_are_limited(monkeypatch):
    monkeypatch.setattr(limits, "FILE_ATTRIBUTES", 2)
    assert read(b"graph { a [p=1, q=1]; b [p=2] }", Reading("upload")).n == 2
    with pytest.raises(LimitError, match="different names"):
        read(b"graph { a [p=1, q=1]; b [r=2] }", Reading("upload"))
