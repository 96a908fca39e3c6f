"""Real files with known figures, tested when the folder ../shared is beside the checkout."""

import json
from contextlib import suppress
from pathlib import Path

import pytest
from scipy.sparse import coo_array
from scipy.sparse.csgraph import minimum_spanning_tree

from sublinear_core.common.errors import InputError
from sublinear_core.formats import parse_graph, read_graph

SHARED = Path(__file__).resolve().parents[3] / "shared"
FILES = [
    pytest.param(manifest.parent / entry["file"], entry, id=entry["file"])
    for manifest in sorted(SHARED.glob("**/manifest.json"))
    for entry in json.loads(manifest.read_text(encoding="utf-8"))
]


def check_figures(graph, entry):
    figures = graph.n, graph.m, sum(graph.component_sizes.values()), graph.max_degree
    assert figures == (entry["n"], entry["m"], entry["components"], entry["max_degree"])
    assert (graph.weights is not None) == entry["weighted"]
    if entry["weighted"]:
        matrix = coo_array((graph.weights, graph.edges.T.astype("int32")), (graph.n, graph.n))
        assert minimum_spanning_tree(matrix).sum() == pytest.approx(entry["msf_weight"])


if FILES:

    @pytest.mark.parametrize(("path", "entry"), FILES)
    def test_a_file_gives_its_figures_whatever_its_name(path, entry):
        for read in (lambda: read_graph(path), lambda: parse_graph(path.read_bytes(), "upload")):
            with suppress(*[InputError] * entry.get("may_decline", False)):
                graph = read()
                assert entry.get("may_decline") or not graph.doubts
                if not graph.doubts:
                    check_figures(graph, entry)
