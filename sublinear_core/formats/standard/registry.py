"""The formats that declare what they are, or whose layout is fixed by a specification."""

from collections.abc import Callable
from typing import NamedTuple

from sublinear_core.formats.reading import Reading
from sublinear_core.formats.standard import (
    dimacs,
    dot,
    gexf,
    gml,
    graph6,
    graphml,
    json_graph,
    matrix_market,
    metis,
    pajek,
)
from sublinear_core.formats.standard.xml_stream import has_root
from sublinear_core.graphs.stored import StoredGraph


class Format(NamedTuple):
    id: str
    label: str
    endings: tuple[str, ...]  # They settle only what the content leaves open.
    read: Callable[[str, Reading], StoredGraph]
    # True if decoded text, with "\n" for its line ends, is surely of this format. It is quick.
    recognise: Callable[[str], object]


def _is(kind: str, family: Callable[[str], str | None]) -> Callable[[str], bool]:
    return lambda text: family(text) == kind


DECLARED = (
    Format(
        "matrix-market",
        "Matrix Market",
        (".mtx", ".mm"),
        matrix_market.read,
        matrix_market.BANNER.match,
    ),
    Format("graphml", "GraphML", (".graphml",), graphml.read, has_root("graphml")),
    Format("gexf", "GEXF", (".gexf",), gexf.read, has_root("gexf")),
    Format("json", "JSON", (".json", ".cyjs"), json_graph.read, json_graph.recognise),
    Format("gml", "GML", (".gml",), gml.read, gml.OPENING.match),
    Format("dot", "DOT", (".dot", ".gv"), dot.read, dot.OPENING.match),
    Format("pajek", "Pajek", (".net", ".paj", ".pajek"), pajek.read, pajek.OPENING.match),
    Format(
        "dimacs",
        "DIMACS",
        (".col", ".clq", ".dimacs", ".max"),
        dimacs.read,
        _is("dimacs", dimacs.family),
    ),
    Format("pace", "PACE or SteinLib", (".stp",), dimacs.read, _is("pace", dimacs.family)),
    Format(
        "graph6", "graph6", (".g6", ".graph6", ".d6"), graph6.read, _is("graph6", graph6.family)
    ),
    Format("sparse6", "sparse6", (".s6", ".sparse6"), graph6.read, _is("sparse6", graph6.family)),
    Format("metis", "METIS", (".graph", ".metis"), metis.read, metis.recognise),
)
