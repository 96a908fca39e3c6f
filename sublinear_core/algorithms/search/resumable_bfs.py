"""Breadth-first search that can stop after any entry of a list, and go on later."""

from sublinear_core.algorithms.search.bfs import EXHAUSTED, KNOWN, VISITED
from sublinear_core.query_model.oracle import Lists
from sublinear_core.query_model.steps import Recorder, Step

DISCOVERED = Step(
    "discovered", "The {i:nth} neighbour of {v:name} is {w:name}. It is new and joins the queue."
)
RESUMABLE_STEPS = (VISITED, KNOWN, DISCOVERED, EXHAUSTED)


class Search:
    """It begins by asking the root's degree. `read` counts list entries."""

    def __init__(self, graph: Lists, root: int, trace: Recorder) -> None:
        self._graph, self._trace = graph, trace
        self.found = {root}
        self.read = 0
        self.largest_degree = 0
        self._queue = [root]
        self._opened = 0
        self._open_next()

    @property
    def exhausted(self) -> bool:
        return self._next == self._degree and self._opened == len(self._queue)

    def read_up_to(self, entries: int) -> None:
        trace = self._trace
        while self.read < entries and not self.exhausted:
            if self._next == self._degree:
                self._open_next()
                continue
            v, i = self._queue[self._opened - 1], self._next
            w = self._graph.neighbor(v, i)
            self._next += 1
            self.read += 1
            if w is not None and trace.on:
                trace.step(KNOWN if w in self.found else DISCOVERED, v=v, i=i, w=w)
            if w is not None and w not in self.found:
                self.found.add(w)
                self._queue.append(w)
        if trace.on and self.exhausted:
            trace.step(EXHAUSTED, size=len(self.found))

    def _open_next(self) -> None:
        v = self._queue[self._opened]
        self._opened += 1
        self._degree, self._next = self._graph.degree(v), 0
        self.largest_degree = max(self.largest_degree, self._degree)
        if self._trace.on:
            self._trace.step(VISITED, v=v, degree=self._degree)
