"""Real graphs that come with the app."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from sublinear_core.common.paths import ASSETS
from sublinear_core.graphs.convert import from_networkx
from sublinear_core.graphs.points import StoredPoints, from_degrees
from sublinear_core.graphs.stored import StoredGraph


class Example(NamedTuple):
    label: str
    description: str
    credit: str
    build: Callable[[], StoredGraph]


def _from_networkx(name: str) -> Callable[[], StoredGraph]:
    def build() -> StoredGraph:
        import networkx as nx  # Slow to import.

        return from_networkx(getattr(nx, name)())

    return build


def _minnesota() -> StoredGraph:
    junctions, roads = (
        np.loadtxt(ASSETS / "graphs" / f"minnesota-{name}.csv", delimiter=",", skiprows=1)
        for name in ("junctions", "roads")
    )
    edges = roads.astype(np.int64)
    points = junctions * [np.cos(np.radians(junctions[:, 1].mean())), -1]
    lengths = np.linalg.norm(points[edges[:, 0]] - points[edges[:, 1]], axis=1)
    positions = (points - points.min(axis=0)) / np.median(lengths)
    return StoredGraph(len(points), edges, positions=positions)


def _junctions() -> StoredPoints:
    table = ASSETS / "graphs" / "minnesota-junctions.csv"
    return StoredPoints(from_degrees(np.loadtxt(table, delimiter=",", skiprows=1)))


EXAMPLES = {
    "karate": Example(
        "Karate club",
        "Friendships in a university club. A weight counts the settings in which two members met.",
        "Wayne Zachary (1977), from networkx.",
        _from_networkx("karate_club_graph"),
    ),
    "lesmis": Example(
        "Les Misérables",
        "Characters of Hugo's novel. A weight counts how often two appear together.",
        "Donald Knuth, The Stanford GraphBase (1993), from networkx.",
        _from_networkx("les_miserables_graph"),
    ),
    "minnesota": Example(
        "Minnesota roads",
        "Junctions of the state's main roads, drawn where they lie.",
        "David Gleich's MatlabBGL, from PyGSP (BSD licence, © 2014 EPFL LTS2).",
        _minnesota,
    ),
    "minnesota-junctions": Example(
        "Minnesota junctions",
        "The same junctions with no roads, as points on a map in kilometres.",
        "David Gleich's MatlabBGL, from PyGSP (BSD licence, © 2014 EPFL LTS2).",
        _junctions,
    ),
}
