"""Whether a method and its input fit: a graph method needs a graph, and a point method points."""

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError
from sublinear_core.graphs.points import PointSet
from sublinear_core.query_model.algorithm import Algorithm


def mismatch(algorithm: Algorithm, graph: object) -> str:
    """Why this method cannot take this input, or nothing if it can."""
    name = "Your code" if algorithm.solution else f"The {algorithm.id} algorithm"
    if not algorithm.takes_points:
        points = isinstance(graph, PointSet)
        return f"{name} needs a graph, and these are points, which have no edges." * points
    if not hasattr(graph, "distance" if "metric" in algorithm.model else "point"):
        return f"{name} needs points, and this is {_kind(graph)}."
    if "range" in algorithm.model and not getattr(graph, "in_plane", True):
        return f"{name} needs points in the plane, with two coordinates each, and these are not."
    return ""


def _kind(graph: object) -> str:
    if hasattr(graph, "distance"):
        return "a metric with no coordinates"
    return "a graph" if hasattr(graph, "neighbor") else "not a point set"


def fitting_methods(graph: object) -> list[str]:
    """The ids of the methods that weigh this input's lightest tree."""
    if not hasattr(graph, "distance"):
        return ["mst-threshold"] * hasattr(graph, "neighbor")
    few = getattr(graph, "n", 0) <= limits.METRIC_POINTS
    return ["mst-euclidean"] * getattr(graph, "in_plane", False) + ["mst-metric"] * few


def check_input(algorithm: Algorithm, graph: object) -> None:
    if not (why := mismatch(algorithm, graph)):
        return
    if methods := fitting_methods(graph):
        why += f" To keep this input, use {' or '.join(methods)}."
    other = (
        "points: a family such as points-clusters:n=2000, a table of coordinates, or "
        "from_points(rows) in Python"
        if algorithm.takes_points
        else "a graph, such as grid:n=900"
    )
    raise InputError(f"{why} To keep the method, give it {other}.")
