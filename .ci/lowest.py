"""A short pass through everything that leans on a dependency, for the lowest versions allowed."""

import gzip
import io
import json
import tempfile
import zipfile
from contextlib import closing, redirect_stdout
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
from scipy.io import mmwrite
from streamlit.testing.v1 import AppTest

import sublinear_core as sl
from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.cli import main
from sublinear_core.common.paths import SHELL
from sublinear_core.experiments.case import Case
from sublinear_core.experiments.pool import Pool
from sublinear_core.graphs.source import Source
from sublinear_core.ui.routes import routes

GRAPHS = "example:lesmis", "grid:n=36,removed=0.2,weights=3"


def command(*words: object) -> Any:
    with redirect_stdout(io.StringIO()) as out:
        assert main([*map(str, words), "--json"]) == 0, words
    return json.loads(out.getvalue())


def algorithms() -> None:
    """On stored graphs, whose truths come from scipy and networkx."""
    for name in ALGORITHMS:
        for graph in ["points-uniform:n=200"] if ALGORITHMS[name].takes_points else GRAPHS:
            assert command("run", name, "--graph", graph, "--eps", 0.8, "--samples", 12)["queries"]
    assert command("run", "diameter", "--graph", GRAPHS[0], "--scale", 10**6, "--chained")["n"]


def files(folder: Path) -> None:
    graph = nx.petersen_graph()
    table = "source,target,weight\n" + "".join(f"v{u},v{v},{u + v}\n" for u, v in graph.edges)
    (folder / "a.csv").write_text(table)
    (folder / "b.csv.gz").write_bytes(gzip.compress(table.encode()))
    (folder / "c.json").write_text(json.dumps(nx.node_link_data(graph, edges="links")))
    nx.write_edgelist(graph, folder / "d.txt", data=False)
    nx.write_graphml(graph, folder / "e.graphml")
    nx.write_gml(graph, folder / "f.gml")
    mmwrite(folder / "g.mtx", nx.to_scipy_sparse_array(graph))
    np.savetxt(folder / "h.txt", nx.to_numpy_array(graph), fmt="%d")
    write_ods(folder / "i.ods", list(graph.edges))
    for path in sorted(folder.iterdir()):
        info = command("info", path)
        assert (info["n"], info["m"]) == (10, 15), path.name


def write_ods(path: Path, rows: list[tuple[int, int]]) -> None:
    cell = '<table:table-cell office:value-type="float" office:value="{}"/>'
    body = "".join(f"<table:table-row>{(cell * 2).format(*row)}</table:table-row>" for row in rows)
    with zipfile.ZipFile(path, "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest/>")
        book.writestr("content.xml", f'<table:table table:name="edges">{body}</table:table>')


def pictures(folder: Path) -> None:
    recorded = sl.record("matching", sl.generate(GRAPHS[0]), samples=3)
    assert recorded.figure().data
    assert recorded.network().generate_html()
    assert command("export", "components", "--graph", GRAPHS[0], "-o", folder / "run.html")["bytes"]


def trials() -> None:
    assert command("trials", "poll", "--graph", GRAPHS[0], "--trials", 3)["trials"] == 3
    with closing(Pool(1)) as pool:
        assert pool.submit(Case("poll", Source(GRAPHS[0]), {}), None, range(1)).result()[1]


def app() -> None:
    assert routes()
    assert not AppTest.from_file(SHELL, default_timeout=60).run().exception


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        algorithms()
        files(Path(scratch))
        pictures(Path(scratch))
        trials()
        app()
    print(f"{len(ALGORITHMS)} algorithms, the readers, the pictures, a worker and the app ran.")
