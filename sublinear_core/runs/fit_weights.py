"""Fitting a spanning tree estimate to the weights of one of our own graphs, before it runs.

This is done outside the algorithm, as a user who knows the data would do it by hand.
"""

from typing import Any, TypeVar, cast
from weakref import WeakKeyDictionary

import numpy as np

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.graphs.implicit import ImplicitGraph
from sublinear_core.graphs.protocol import component_count
from sublinear_core.graphs.repeated import Repeated, stored_part
from sublinear_core.graphs.stored import Floats, StoredGraph

G = TypeVar("G")

_FEW_LEVELS = 20  # Whole weights up to here are always taken as they are.

_classed: WeakKeyDictionary[StoredGraph, tuple[int, StoredGraph]] = WeakKeyDictionary()


def fit_weights(graph: G, values: dict[str, Any]) -> tuple[G, list[str]]:
    """The graph to run on and notes for the user. Settles `forest` and `unit` in `values`."""
    classes = values.pop("classes")
    notes = []
    if values["forest"] is None and isinstance(graph, StoredGraph | ImplicitGraph):
        values["forest"] = component_count(graph) > 1
    if not isinstance(graph, StoredGraph | ImplicitGraph) and classes:
        raise InputError("classes needs a graph from generate, read_graph or from_networkx.")
    part = stored_part(graph)
    if part is None or part.weights is None or not part.m:
        return graph, []
    if classes:
        if (values["unit"] or 0) > 2:
            raise InputError("With classes the lightest weight is 1, so unit can be at most 2.")
        notes.append(
            f"The weights were sorted into {classes:,} classes. The estimate and the truth are "
            "of that graph, not the original."
        )
        classed = _in_classes(part, part.weights, classes)
        return cast(G, graph.with_tile(classed) if isinstance(graph, Repeated) else classed), notes
    weights, lightest = part.weights, float(part.weights.min())
    if lightest <= 0 or lightest < (values["unit"] or 0) / 2:
        a, b = (quoted(part.name(v)) for v in part.edges[weights.argmin()].tolist())
        need = "positive" if lightest <= 0 else "at least half of unit"
        raise InputError(
            f"The edge from {a} to {b} has the weight {lightest:g}, and a spanning tree estimate "
            f"needs every weight to be {need}. Sorting the weights into classes would do that."
        )
    unit = lightest * values["eps"]
    whole = (weights == np.round(weights)).all() and (unit <= 1 or weights.max() <= _FEW_LEVELS)
    if values["unit"] is None and not whole:
        values["unit"] = unit
    return graph, notes


def _in_classes(graph: StoredGraph, weights: Floats, classes: int) -> StoredGraph:
    """Weights from 1 to `classes`, in the old order, with about as many edges in each class."""
    if graph not in _classed or _classed[graph][0] != classes:
        lighter = np.searchsorted(np.sort(weights), weights)
        ranks = np.unique(lighter * classes // graph.m, return_inverse=True)[1]
        _classed[graph] = classes, graph.with_weights(ranks + 1)
    return _classed[graph][1]
