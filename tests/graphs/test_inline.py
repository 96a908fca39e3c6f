import base64
import zlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

import sublinear_core as sl
from sublinear_core.graphs import inline, specs
from tests.support import small_graphs

VERSION_1 = (
    "inline:1.eNqrVirJLMlJVbJS8s3MS1XSUcpTsjLWUUpNSU8tVrKKNtAxjNVRKk_NTM8oAfGN9EyB"
    "_LzEXLCsUkypgUGqJVCXTZIdkHRWAkpWVIL06RnogLAhmDbVMYLwY2sBCKAdrQ"
)


def spec_of(json):
    return "inline:1." + base64.urlsafe_b64encode(zlib.compress(json.encode())).decode()


def test_a_released_link_still_opens():
    """Never change this text. A new format gets a new version, and a test of its own."""
    assert specs.title(VERSION_1) == "Mine"
    assert inline.as_values(sl.generate(VERSION_1)) == {
        "n": 3,
        "edges": [0, 1],
        "weights": [2.5],
        "names": ["é", "<b>", "C"],
        "xy": [0, 0, 1, 0.5, 2, 0],
    }


@given(small_graphs(), st.text(max_size=9))
def test_a_graph_comes_back_from_its_link(graph, title):
    graph = graph.with_weights([k / 7 for k in range(graph.m)])
    again, same = inline.decode(inline.encode(graph, title))
    assert (inline.as_values(again), same) == (inline.as_values(graph), title)


@pytest.mark.parametrize(
    "spec",
    [
        "inline:",
        "inline:2.abc",
        "inline:1.é",
        VERSION_1[:-9],
        spec_of("[]"),
        spec_of("[" * 100_000),
        spec_of(" " * 10_000_000 + '{"n":1,"edges":[]}'),
        spec_of('{"n":4000000000,"edges":[]}'),
        spec_of('{"n":2,"edges":[0,2]}'),
        spec_of('{"n":2,"edges":[0,1e99]}'),
        spec_of('{"n":2,"edges":[0,1],"weights":[NaN]}'),
        spec_of('{"n":2,"edges":[0,1],"names":["a"]}'),
        spec_of('{"n":2,"edges":[0,1],"xy":[1]}'),
    ],
    ids=range(13),
)
def test_a_damaged_link_is_refused(spec):
    with pytest.raises(sl.InputError, match="damaged"):
        sl.generate(spec)


def test_a_large_graph_does_not_fit_in_a_link():
    with pytest.raises(sl.LimitError, match="too large for a link"):
        inline.encode(sl.generate("example:minnesota"), "Roads")
