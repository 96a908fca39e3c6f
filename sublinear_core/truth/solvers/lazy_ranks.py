"""The ranks of a run that decides them as it goes, completed to all the edges."""

from typing import Any

import numpy as np

from sublinear_core.algorithms.cover.lazy_ranks import INTERVAL_STEPS, READ_STEPS
from sublinear_core.graphs.stored import Floats, StoredGraph
from sublinear_core.query_model.steps import Recorder, Step
from sublinear_core.truth.solvers.greedy_matching import edge_ranks


class Decisions(Recorder):
    """Listens to a run, and keeps each rank that it decides and each vertex's last mark."""

    def __init__(self) -> None:
        super().__init__()
        self.on = True
        self.ranks: dict[tuple[int, int], float] = {}
        self.marks: dict[int, float] = {}

    def step(self, step: Step, /, **values: Any) -> None:
        super().step(step, **values)
        if step in INTERVAL_STEPS:
            self.marks[values["v"]] = values["mark"]
        elif step in READ_STEPS:
            v, w = values["v"], values["w"]
            self.ranks[min(v, w), max(v, w)] = values["rank"]

    def completed(self, graph: StoredGraph, seed: int) -> Floats:
        """A rank for each of `graph.edges`. An undecided one is uniform above both ends' marks."""
        marks = np.zeros(graph.n)
        marks[list(self.marks)] = list(self.marks.values())
        floors = marks[graph.edges].max(axis=1)
        ranks = floors + (1 - floors) * edge_ranks(graph, seed)
        keys = graph.edges[:, 0].astype(np.int64) * graph.n + graph.edges[:, 1]  # In order.
        decided = np.searchsorted(keys, [a * graph.n + b for a, b in self.ranks])
        ranks[decided] = list(self.ranks.values())
        return np.asarray(ranks, dtype=np.float64)
