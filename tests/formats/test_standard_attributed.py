"""GML, GraphML, GEXF, DOT and JSON, and the names, weights and positions taken from them."""

import json

import numpy as np
import pytest

from sublinear_core.common.errors import InputError, LimitError
from tests.formats.standard_samples import edges, names, noted, read

AB = '<node id="a"/><node id="b"/>'
GML_AB = "graph [ node [ id 1 ] node [ id 2 ]\n"


def graphml(body, keys=""):
    return f"<graphml>{keys}<graph>{body}</graph></graphml>"


def placed(*points, keys=("x", "y")):
    """A path through these points."""
    nodes = [dict(zip(keys, point, strict=False), id=v) for v, point in enumerate(points)]
    return read(json.dumps({"nodes": nodes, "edges": [[v, v + 1] for v in range(len(nodes) - 1)]}))


@pytest.mark.parametrize(
    ("text", "n", "expected", "note"),
    [
        (GML_AB + "directed 1 edge [ source 1 target 2 weight 1e-2 ] ]", 2, "1-2:0.01", "direct"),
        (GML_AB + "edge [ source 1 target 3 ] ]", 3, "1-3", "Line 2 has the first, '3'"),
        (GML_AB + "node [ id 2 ] ]", 2, "", "id of an earlier one"),
        (GML_AB + "edge [ source 1 target 2 year 1999 ] ]", 2, "1-2", "On offer as one: 'year'"),
        (GML_AB + 'edge [ source 1 target 2 value "kin" ] ]', 2, "1-2", "no plain numbers"),
        ('# x\nCreator "a\nb" graph[edge[source 2 target 1]node[id 1]node[id 2]]', 2, "1-2", ""),
        ('\n<?xml version="1.0" encoding="latin-1"?><!-- x -->' + graphml(AB), 2, "", ""),
        (graphml(AB + '<edge source="a" target="b" weight="3"/>'), 2, "a-b:3", ""),
        (
            graphml(f'<node id="g"><graph>{AB}<edge source="a" target="b"/></graph></node>'),
            *(3, "a-b", "Groups are flattened"),
        ),
        (
            graphml(
                AB + '<node id="c"/><edge source="a" target="b"><data key="k">NaN</data></edge>'
                '<edge source="b" target="c"><data key="k">4</data></edge>',
                '<key id="k" for="edge" attr.name="cost"/><key id="k" for="node" attr.name="z"/>',
            ),
            *(3, "a-b:1 b-c:4", "given weight 1: 1"),
        ),
        (
            '<g:gexf xmlns:g="urn:any"><graph mode="dynamic"><attributes class="edge">'
            '<attribute id="0" title="Length"><default>7</default></attribute></attributes>'
            f'<nodes>{AB}<node id="c"/></nodes><edges count="3"><edge source="a" target="b"/>'
            '<edge source="b" target="c"><attvalues><attvalue for="0" value="2"/></attvalues>'
            "</edge></edges></graph></g:gexf>",
            *(3, "a-b:7 b-c:2", "declares 3 edges"),
        ),
        ("/* x */ strict DiGraph G { a -> b -> c; d // e\n# f\n}", 4, "a-b b-c", "direction"),
        ("graph { {a b} -- subgraph s {c; {d}} }", 4, "a-c a-d b-c b-d", ""),
        ("graph { subgraph s {a} b -- subgraph s {c} }", 3, "a-b b-c", ""),
        ("graph { a:p:n -- b:s, c; rankdir=LR; graph [x=1] }", 3, "a-b a-c", ""),
        ('graph { "a\\"" + "b" -- <<i>c</i>>; "node" -- -1.5 }', 4, '-1.5-node <i>c</i>-a"b', ""),
        ("graph { {edge [weight=3] a--b} b--c [x=y][weight=2] c--d }", 4, "a-b:3 b-c:2 c-d:1", ""),
        ('graph { a -- b [label="4"]; b -- c [label=2.5] }', 3, "a-b:4 b-c:2.5", "'label'"),
        ("graph { a -- b [label=4]; b -- c [label=kin] }", 3, "a-b b-c", ""),
        ('{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":0,"target":1}]}', 2, "a-b", ""),
        ('{"nodes":[{"name":"a"},{"name":"b"}],"links":[["a","b"]]}', 2, "a-b", ""),
        ('{"nodes":[{"id":5},{"id":6}],"links":[[0,1]]}', 2, "5-6", "positions in the list"),
        ('{"nodes":[{"id":2},{"id":1},{"id":0}],"edges":[{"from":0,"to":1}]}', 3, "0-1", ""),
        ('{"nodes":["a","b"],"links":[{"source":{"id":"a"},"target":{"id":"b"}}]}', 2, "a-b", ""),
        ('{"nodes":[{"key":"a"},{"key":"b"}],"edges":[["a","b",{"cost":3}]]}', 2, "a-b:3", ""),
        ('{"graph":{"nodes":{"1":{"label":"a"},"2":{}},"edges":[["1","2"]]}}', 2, "2-a", ""),
        ('{"elements":{"edges":[{"data":{"source":"a","target":"b"}}]}}', 2, "a-b", ""),
        ('{"elements":[{"data":{"id":"c"}},{"data":{"source":1,"target":2}}]}', 3, "1-2", ""),
        ('[["a", "b", 2], ["b", "c", 3],]', 3, "a-b:2 b-c:3", ""),
        ('[{"u": 1, "v": 2, "w": 3}]', 2, "1-2:3", ""),
        ("[[0, 1, 0], [1, 0, 1], [0, 1, 0]]", 3, "0-1 1-2", "matrix"),
        ('{"nodes": ["edges", "x"], "edges": ["x"]}', 3, "edges-nodes edges-x nodes-x", ""),
        ('{"a": {"b": 2}, "b": {"c": {"weight": 3}}, "d": {}}', 4, "a-b:2 b-c:3", ""),
        ('{"a": [["b", 2]]}', 2, "a-b:2", ""),
        ('// Jo\'s (first)\n{"a": ["x//y"], // done\n}', 2, "a-x//y", ""),
    ],
)
def test_a_form_is_recognised_and_read(text, n, expected, note):
    graph = read(text)
    assert (graph.n, edges(graph)) == (n, expected)
    assert not note or noted(graph, note)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GML_AB + "edge [ source 1 ] ]", "Line 2 has an edge without a target"),
        (GML_AB + 'node [ label "x" ] ]', "Line 2 has a node without an id"),
        (GML_AB + "node [ id 3 4 ] ]", "Line 2 has '4"),
        (GML_AB + "edge [ source 1 target 2 w 1 ]\nedge [ source 1 target 2 w INF ] ]", "Line 3"),
        (GML_AB + "node [ " + "a [ " * 5000, "nested more than"),
        ("\n" + graphml("\n<node id=a/>"), "Line 3 is not valid XML"),
        (graphml("<hyperedge/>"), "hyperedge"),
        (graphml("<a>" * 5000), "nested more than"),
        ('<!DOCTYPE graphml [<!ENTITY e "x">]>' + graphml('<node id="&e;"/>'), "never expanded"),
        ('<!DOCTYPE gexf [<!ENTITY e SYSTEM "absent.txt">]><gexf>&e;</gexf>', "never expanded"),
        ("graph {\na -- ;\n}", "Line 2 has ';' where a name"),
        ('graph {\na -- "b\n}', "line 2 is never closed"),
        ("graph {" + "{" * 5000, "nested more than"),
        ("[" * 5000, "nested too deeply"),
        ('{"nodes": [],\n"links": [x]}', "Line 2 is not valid JSON"),
        ('{"name": "app", "version": "1"}', "holds no graph"),
        ('{"nodes": [{"name": "a"}], "links": [[0, 1]]}', "position from 0 to 0"),
        ("[[1, 2], [3]]", "Edge 2 should have a source"),
    ],
    ids=lambda value: value[:30],
)
def test_a_fault_is_named(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_short_dot_text_cannot_imply_too_many_edges():
    side = "{" + " ".join(map(str, range(4000))) + "}"
    with pytest.raises(LimitError, match="16,000,000 edges"):
        read(f"graph {{ {side} -- {side} }}")


def test_the_weight_the_names_and_the_part_can_be_overruled():
    text = "graph { a [label=A, town=Ayr] a -- b [weight=2, time=7] } graph other { x }"
    assert edges(read(text)) == "A-b:2"
    assert edges(read(text, weight="time", names="town")) == "Ayr-b:7"
    assert edges(read(text, weight="none", names="id")) == "a-b"
    assert names(read(text, part="other")) == ["x"]


def test_labels_are_read_as_they_are_shown():
    gml = r'graph [ node [ id 1 label "&#233;&amp;&copy \"x\"" ] node [ id 2 label "C:\" ] ]'
    assert names(read(gml)) == ['é&&copy "x"', "C:\\"]
    dot = r'graph { node [label="\N"] a; b [label="x\ny"] c [label=<<b>p</b>q<br/>&lt;>] }'
    assert names(read(dot)) == ["a", "x y", "pq <"]
    assert names(read('[["007", "\\ud800"], [1.0, 1]]')) == ["007", "\ufffd", "1"]


def test_yed_gives_labels_weights_and_the_middles_of_shapes():
    node = (
        '<node id="{0}"><data key="g"><y:ShapeNode><y:Geometry x="0" y="{1}" width="2" '
        'height="{2}"/><y:NodeLabel>Stop<y:LabelModel/>\n</y:NodeLabel></y:ShapeNode></data></node>'
    )
    edge = '<edge source="a" target="b"><data key="h"><y:EdgeLabel>6</y:EdgeLabel></data></edge>'
    graph = read(graphml(node.format("a", 1, 2) + node.format("b", 0, 40) + edge))
    assert edges(graph) == "Stop (a)-Stop (b):6"
    assert graph.positions.tolist() == [[0, 0], [0, 1]]


@pytest.mark.parametrize(
    "text",
    [
        'graph { a [pos="0,9!"] b [pos="0,1"] a -- b }',
        "graph [ node [ id 1 graphics [ x 0 y 1 ] ] node [ id 2 graphics [ x 0 y 9 ] ] ]",
        "graph [ node [ id 1 pos 0 pos 9 ] node [ id 2 pos 0 pos 1 ] ]",
        "*Vertices 2\n1 a 0.5 0.1\n2 b 0.5 0.9\n*Edges\n1 2",
        '<gexf><node id="a"><viz:position x="0" y="9"/></node>'
        '<node id="b"><viz:position x="0" y="1"/></node></gexf>',
        '[{"data": {"id": "a"}, "position": {"x": 0, "y": 1}},'
        '{"data": {"id": "b"}, "position": {"x": 0, "y": 9}}]',
    ],
)
def test_what_its_program_draws_on_top_stays_on_top(text):
    first, second = read(text).positions
    assert first[1] < second[1]


def test_a_typical_edge_is_one_unit_long():
    graph = placed((5, 5), (15, 5), (15, 15), (95, 15))
    assert graph.positions.tolist() == [[0, 0], [1, 0], [1, 1], [9, 1]]


@pytest.mark.parametrize(("west", "east"), [(10, 12), (179, -179)])
def test_a_map_has_north_up_and_is_true_to_scale(west, east):
    graph = placed((west, 59.5), (east, 59.5), (east, 60.5), keys=("Longitude", "Latitude"))
    assert graph.positions == pytest.approx(np.array([[0, 1], [1, 1], [1, 0]]))


def test_osmnx_says_when_x_and_y_are_degrees():
    nodes = '<node id="a" x="0" y="59.5"/><node id="b" x="2" y="60.5"/>'
    width, height = np.ptp(read(graphml(nodes + '<data key="crs">epsg:4326</data>')).positions, 0)
    assert width == pytest.approx(height)


@pytest.mark.parametrize(
    ("points", "cause"),
    [
        ([(0, 0), (1, 1), ()], "1 of the 3"),
        ([(0, 0), (1, 1), (float("inf"), 2)], "not finite"),
        ([(0, 0)] * 3, "on top of others"),
        ([(0, 0), (1, 1), (2, 0), (1e300, 0)], "too far"),
    ],
)
def test_coordinates_that_cannot_be_drawn_are_ignored_with_a_note(points, cause):
    graph = placed(*points)
    assert graph.positions is None
    assert noted(graph, cause)


def test_len_in_dot_is_only_offered_as_a_weight():
    text = "graph { a -- b [len=2]; b -- c }"
    assert edges(read(text)) == "a-b b-c"
    assert noted(read(text), "On offer as one: 'len'")
    assert edges(read(text, weight="len")) == "a-b:2 b-c:1"
