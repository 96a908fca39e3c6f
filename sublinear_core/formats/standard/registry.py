"""The formats that declare what they are, or whose layout is fixed by a specification."""

from sublinear_core.formats.reading import Format
from sublinear_core.formats.standard.dimacs import DIMACS, PACE
from sublinear_core.formats.standard.dot import DOT
from sublinear_core.formats.standard.gexf import GEXF
from sublinear_core.formats.standard.gml import GML
from sublinear_core.formats.standard.graph6 import GRAPH6, SPARSE6
from sublinear_core.formats.standard.graphml import GRAPHML
from sublinear_core.formats.standard.json_graph import JSON
from sublinear_core.formats.standard.matrix_market import MATRIX_MARKET
from sublinear_core.formats.standard.metis import METIS
from sublinear_core.formats.standard.pajek import PAJEK

DECLARED: tuple[Format, ...] = (
    *(MATRIX_MARKET, GRAPHML, GEXF, JSON, GML, DOT, PAJEK),
    *(DIMACS, PACE, GRAPH6, SPARSE6, METIS),
)
