"""What common libraries write with their default options reads back the same, or with a doubt."""

import io
import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io

from sublinear_core.formats import parse_graph

WORDS = ["Ash", "Birch", "Cedar", "Elm", "Fir", "Hazel", "Larch", "Oak", "Pine", "Rowan", "Yew"]
NAMINGS = [int, lambda v: v + 1, lambda v: 7 * v + 100, "p{}".format, WORDS.__getitem__]


def saved(write, *arguments):
    stream = io.BytesIO()
    write(*(stream if each is ... else each for each in arguments))
    return stream.getvalue()


def rows(graph):
    return [(u, v, *data.values()) for u, v, data in graph.edges(data=True)]


def numbered(graph):
    return nx.convert_node_labels_to_integers(graph)


def all_pairs(graph):
    return nx.to_pandas_adjacency(graph).stack().rename_axis(["ego", "alter"]).rename("tie")


WRITERS = {
    "pandas edges": lambda g: nx.to_pandas_edgelist(g).to_csv().encode(),
    "pandas unnamed": lambda g: pd.DataFrame(rows(g), dtype=object).to_csv().encode(),
    "pandas adjacency": lambda g: nx.to_pandas_adjacency(g).to_csv().encode(),
    "pandas no index": lambda g: nx.to_pandas_adjacency(g).to_csv(index=False).encode(),
    "pandas all pairs": lambda g: all_pairs(g).to_csv().encode(),
    "pandas on the screen": lambda g: nx.to_pandas_edgelist(g).to_string().encode(),
    "edgelist": lambda g: saved(nx.write_edgelist, g, ...),
    "weighted edgelist": lambda g: saved(nx.write_weighted_edgelist, g, ...),
    "adjlist": lambda g: saved(nx.write_adjlist, g, ...),
    "multiline adjlist": lambda g: saved(nx.write_multiline_adjlist, g, ...),
    "numpy matrix": lambda g: saved(np.savetxt, ..., nx.to_numpy_array(g)),
    "numpy edges": lambda g: saved(np.savetxt, ..., np.array(rows(numbered(g)))),
    "scipy": lambda g: saved(scipy.io.mmwrite, ..., nx.to_scipy_sparse_array(g)),
}


def random_graph(rng):
    n = rng.randint(5, len(WORDS))
    graph = nx.gnm_random_graph(n, rng.randint(n, 2 * n), seed=rng.randrange(10**6))
    graph.remove_nodes_from(list(nx.isolates(graph)))
    if rng.random() < 0.5:
        scale = rng.choice([1, 0.25])
        nx.set_edge_attributes(
            graph, {e: rng.randint(5, 40) * scale for e in graph.edges}, "weight"
        )
    return nx.relabel_nodes(graph, rng.choice(NAMINGS))


def is_same(read, graph, weighted):
    found = nx.empty_graph(read.n)
    weights = read.weights.tolist() if read.weights is not None else [1] * read.m
    found.add_weighted_edges_from(
        (*e, w) for e, w in zip(read.edges.tolist(), weights, strict=True)
    )
    alike = nx.isomorphism.numerical_edge_match("weight", 1) if weighted else None
    return nx.is_isomorphic(found, graph, edge_match=alike)


@pytest.mark.parametrize("writer", WRITERS)
def test_a_random_graph_reads_back_the_same_or_with_a_doubt(writer):
    rng, doubted = random.Random(writer), 0
    for _ in range(40):
        graph = random_graph(rng)
        read = parse_graph(data := WRITERS[writer](graph), "upload")
        doubted += bool(read.doubts)
        assert read.doubts or is_same(read, graph, writer != "adjlist"), data.decode()
    assert doubted <= 2
