"""The graph families, and the specs that name their members: family:key=value,key=value."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, quoted
from sublinear_core.common.parameters import (
    SEED,
    Parameter,
    Real,
    Whole,
    as_text,
    read_pairs,
    resolve,
)
from sublinear_core.graphs import generators, point_generators
from sublinear_core.graphs.implicit import ImplicitGraph
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.shapes import Bipartite, book, cycle, path

SIZE = Whole(
    id="n",
    label="Vertices",
    default=1000,
    low=1,
    high=limits.IMPLICIT_VERTICES,
    help="The number of vertices, n.",
)
GRAPH_SEED = replace(SEED, label="Graph seed", help="Another seed gives another such graph.")


@dataclass(frozen=True)
class Family:
    id: str
    label: str
    description: str
    build: Callable[..., KnownGraph]
    parameters: tuple[Parameter, ...] = (SIZE,)
    suggested: str = ""  # Settings that the app starts from, where the defaults are dull.


_LARGEST = Whole(
    id="largest",
    label="Largest island",
    default=16,
    low=1,
    high=200,
    help="No island has more vertices than this.",
)
_REMOVED = Real(
    id="removed",
    label="Share removed",
    default=0.0,
    low=0,
    high=1,
    step=0.05,
    help="The share of the edges that is removed. The grid falls apart at about one half.",
)
_AVERAGE = Real(
    id="degree",
    label="Mean degree",
    default=2.0,
    low=0,
    high=100,
    step=0.5,
    help="A giant component appears once the mean degree passes 1.",
)
_LINKS = Whole(
    id="links", label="Links each", default=2, low=1, high=50, help="Made by each new vertex."
)
_SIDE = Whole(
    id="a", label="Hubs", default=3, low=1, high=10**6, help="The size of the small side."
)
_HEAD = Whole(
    id="head", label="Head", low=1, high=10**6, help="The clique's size. Leave empty for √n."
)
_COMMUNITY = Whole(
    id="size", label="Community size", default=40, low=1, high=500, help="The vertices in each."
)
_DENSITY = Real(
    id="density",
    label="Density",
    default=0.6,
    low=0,
    high=1,
    step=0.05,
    help="The share of a community's pairs that are joined. At 1, each is a clique.",
)
_PARTS = Whole(
    id="parts", label="Parts", default=5, low=2, high=12, help="The vertices of the small graph."
)
_CHORDS = replace(
    _DENSITY,
    id="chords",
    label="Chords",
    default=0.0,
    help="The small graph is a cycle with this share of its chords. At 1 it is a clique.",
)
WEIGHTS = Whole(
    id="weights",
    label="Largest weight",
    default=1,
    low=1,
    high=10**6,
    help="Above 1, each edge gets a random whole weight from 1 up to this.",
)
_DEGREE = Whole(id="d", label="Degree", default=3, low=0, high=200, help="Every vertex's degree.")

FAMILIES = {
    family.id: family
    for family in (
        Family(
            "islands",
            "Islands",
            "Many small components of mixed sizes.",
            generators.islands,
            (SIZE, _LARGEST, GRAPH_SEED),
        ),
        Family(
            "grid",
            "Grid",
            "A square grid with a share of its edges removed.",
            generators.grid,
            (SIZE, _REMOVED, WEIGHTS, GRAPH_SEED),
            suggested="removed=0.4",
        ),
        Family(
            "random",
            "Random sparse",
            "Edges placed uniformly at random.",
            generators.with_weights(generators.sparse),
            (SIZE, _AVERAGE, WEIGHTS, GRAPH_SEED),
        ),
        Family(
            "regular",
            "Random regular",
            "A random graph in which every vertex has degree d.",
            generators.with_weights(generators.regular),
            (SIZE, _DEGREE, WEIGHTS, GRAPH_SEED),
        ),
        Family(
            "towns",
            "Weighted towns",
            "Small grids with random weights, joined in a row. It is connected at any size.",
            generators.towns,
            (SIZE, replace(WEIGHTS, default=4), GRAPH_SEED),
        ),
        Family("path", "Path", "One line through every vertex.", path),
        Family("cycle", "Cycle", "One ring through every vertex.", cycle),
        Family("star", "Star", "One hub joined to every other vertex.", partial(Bipartite, a=1)),
        Family(
            "bipartite",
            "Complete bipartite",
            "A few hubs, each joined to all the other vertices.",
            Bipartite,
            (SIZE, _SIDE),
        ),
        Family(
            "hidden-clique",
            "Cycle with a hidden clique",
            "A cycle in which √(2n) vertices hold half of the edges.",
            generators.hidden_clique,
            (SIZE, GRAPH_SEED),
        ),
        Family(
            "lollipop", "Lollipop", "A clique on a long path.", generators.lollipop, (SIZE, _HEAD)
        ),
        Family("book", "Book", "Triangles that all share one edge, as pages share a spine.", book),
        Family(
            "communities",
            "Dense communities",
            "Separate groups in which many pairs are joined, so that triangles abound.",
            generators.communities,
            (SIZE, _COMMUNITY, _DENSITY, GRAPH_SEED),
        ),
        Family(
            "blowup",
            "Blow-up",
            "A dense graph: each vertex of a small one becomes a crowd with the same neighbours.",
            generators.blowup,
            (SIZE, _PARTS, _CHORDS, GRAPH_SEED),
        ),
        Family(
            "triangular",
            "Triangular lattice",
            "A lattice of triangles with a share of its edges removed.",
            generators.triangular,
            (SIZE, replace(_REMOVED, help="The share of the edges that is removed."), GRAPH_SEED),
        ),
        Family(
            "attachment",
            "Preferential attachment",
            "New vertices prefer neighbours of high degree, so hubs grow.",
            generators.with_weights(generators.attachment),
            (SIZE, _LINKS, WEIGHTS, GRAPH_SEED),
        ),
        Family(
            "tree",
            "Random tree",
            "Each vertex joins an earlier one.",
            generators.with_weights(generators.tree),
            (SIZE, WEIGHTS, GRAPH_SEED),
        ),
    )
}

_POINTS = replace(
    SIZE, label="Points", high=limits.IMPLICIT_POINTS, help="The number of points, n."
)
_GROUP = Whole(
    id="size", label="Points in each", default=50, low=1, high=10**6, help="In one group."
)
_SPREAD = Real(
    id="spread",
    label="Cluster radius",
    default=1.0,
    low=0,
    high=1000,
    step=1.0,
    help="The clusters' centres lie in a square of side 1,000.",
)
POINT_FAMILIES = {
    family.id: family
    for family in (
        Family(
            "points-uniform",
            "Points: uniform",
            "Points scattered at random over a square of side 1,000.",
            point_generators.uniform,
            (_POINTS, GRAPH_SEED),
        ),
        Family(
            "points-clusters",
            "Points: clusters",
            "Tight round clusters, scattered over a square of side 1,000.",
            point_generators.clusters,
            (_POINTS, _GROUP, _SPREAD, GRAPH_SEED),
        ),
        Family(
            "points-dashes",
            "Points: dashed line",
            "Points 1 apart on a line, in dashes with gaps as long.",
            point_generators.dashes,
            (_POINTS, replace(_GROUP, default=10)),
        ),
        Family(
            "points-lattice",
            "Points: lattice",
            "A square lattice of points 1 apart, filled row by row.",
            point_generators.lattice,
            (_POINTS,),
        ),
        Family(
            "points-dust",
            "Points: Cantor dust",
            "Clusters of four clusters of four, with gaps at every scale.",
            point_generators.dust,
            (_POINTS,),
        ),
    )
}
ALL_FAMILIES = FAMILIES | POINT_FAMILIES


def read_spec(spec: str) -> tuple[Family, dict[str, Any]]:
    """The family that a spec names, and a checked value for each of its parameters."""
    name, _, settings = str(spec).partition(":")
    family = ALL_FAMILIES.get(name.strip().lower())
    if family is None:
        raise InputError(
            f"There is no graph family {quoted(name)}. A graph spec looks like islands:n=1000, "
            f"and the families are: {', '.join(ALL_FAMILIES)}."
        )
    given = read_pairs(item for item in settings.split(",") if item.strip())
    return family, resolve(family.parameters, given, f"The {family.id} family")


def write_spec(family: Family, values: Mapping[str, Any]) -> str:
    """The spec of a family's member, naming n and whatever differs from the defaults."""
    return f"{family.id}:" + ",".join(
        f"{parameter.id}={as_text(values[parameter.id])}"
        for parameter in family.parameters
        if parameter.id == SIZE.id or values[parameter.id] != parameter.default
    )


def member(spec: str) -> KnownGraph:
    family, values = read_spec(spec)
    graph = family.build(**values)
    return graph.stored_if_small() if isinstance(graph, ImplicitGraph) else graph
