"""Small files of every specified format, and the ways in which the tests read them."""

from sublinear_core.formats.reading import Reading
from sublinear_core.formats.standard.registry import DECLARED

# Each is a path of three vertices, with weights 2 and 5 where the format has weights.
PATHS = {
    "matrix-market": "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 2\n3 2 5\n",
    "graphml": '<graphml><key id="w" for="edge" attr.name="weight"><default>2</default></key>\n'
    '<graph><node id="a"/><node id="b"/><node id="c"/>\n<edge source="a" target="b"/>\n'
    '<edge source="b" target="c"><data key="w">5</data></edge></graph></graphml>',
    "gexf": '<gexf><graph><nodes count="3"><node id="a"><viz:position x="1" y="2"/></node>\n'
    '<node id="b"/><node id="c"/></nodes><edges><edge source="a" target="b" weight="2"/>\n'
    '<edge source="b" target="c" weight="5"/></edges></graph></gexf>',
    "json": '{"nodes": [{"id": "a", "x": 1, "y": 2}, {"id": "b"}, {"id": "c"}],\n"links": '
    '[{"source": "a", "target": "b", "value": 2}, {"source": "b", "target": "c", "value": 5}]}',
    "gml": 'graph [\nnode [ id 1 label "a" graphics [ x 1 y 2 ] ] node [ id 2 ] node [ id 3 ]\n'
    "edge [ source 1 target 2 value 2 ]\nedge [ source 2 target 3 value 5 ] ]",
    "dot": 'graph {\na [pos="1,2"]; a -- {b} [weight=2]\nedge [weight=5] b:n -- "c" }',
    "pajek": '*Vertices 3\n1 "a" 0.1 0.2\n2 b\n*Edges\n1 2 2\n*Matrix\n0 0 0\n0 0 5\n0 0 0\n',
    "dimacs": "c a path\np sp 3 2\na 1 2 2\na 2 3 5\n",
    "pace": "SECTION Graph\nNodes 3\nEdges 2\nE 1 2 2\nE 2 3 5\nEND\nEOF\n",
    "graph6": "Bg\n",
    "sparse6": ":Bd\n",
    "metis": "3 2 1\n2 2\n1 2 3 5\n2 5\n",
}
FORMATS = {each.id: each for each in DECLARED}


def claims(text):
    return [each.id for each in DECLARED if each.recognise(text)]


def read(text, kind=None, **overrules):
    """Read a text that exactly one format recognises, unless its kind is given."""
    (kind,) = [kind] if kind else claims(text)
    reading = Reading("data", overrules)
    graph = FORMATS[kind].read(text, reading)
    graph.notes = tuple(reading.notes)
    return graph


def names(graph):
    return [graph.name(v) for v in range(graph.n)]


def edges(graph):
    """The edges as sorted texts, such as 'a-b' or 'a-b:2.5'."""
    weights = [""] * graph.m if graph.weights is None else [f":{w:g}" for w in graph.weights]
    ends = ("-".join(sorted(map(graph.name, pair))) for pair in graph.edges.tolist())
    return " ".join(sorted(map(str.__add__, ends, weights)))


def noted(graph, words):
    return any(words in note for note in graph.notes)
