"""The graph that a student's function is handed. It has what the problem's model allows."""

import operator
from typing import TYPE_CHECKING, Any, NoReturn

from sublinear_core.common.errors import InputError, LimitError
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.solutions.tasks import Task
from sublinear_core.solutions.variables import Vertex, shown

if TYPE_CHECKING:
    from sublinear_core.solutions.execution import Execution

_ALWAYS = ("n", "random_vertex", "degree", "neighbor", "neighbors")
MEMBERS = {
    "n": ("graph.n", "The number of vertices. They are 0 to n - 1."),
    "max_degree": ("graph.max_degree", "No degree is larger."),
    "max_weight": ("graph.max_weight", "No weight is larger."),
    "threshold": ("graph.threshold", "The degree from which a vertex is marked."),
    "random_vertex": ("graph.random_vertex()", "A random vertex, for free. It begins a sample."),
    "degree": ("graph.degree(v)", "One query."),
    "neighbor": (
        "graph.neighbor(v, i)",
        "Neighbour i of v, from 0, or None past the last. One query.",
    ),
    "neighbors": ("graph.neighbors(v)", "All of them as a list, for 1 + degree queries."),
    "weight": ("graph.weight(v, i)", "That edge's weight. It is free just after neighbor(v, i)."),
    "weighted_neighbor": ("graph.weighted_neighbor(v, i)", "Both as a pair, for one query."),
}


def members(task: Task) -> list[tuple[str, str]]:
    return [told for name, told in MEMBERS.items() if name in (*_ALWAYS, *task.given)]


class StudentGraph:
    def __init__(self, oracle: Oracle, run: "Execution", threshold: int | None) -> None:
        self._oracle, self._run, self._task = oracle, run, run.solution.task
        self._latest: tuple[int, int] | None = None
        self.n = oracle.n
        given = self._task.given
        if "max_degree" in given:
            self.max_degree = oracle.max_degree
        if "threshold" in given:
            self.threshold = threshold
        if "max_weight" in given:
            self.max_weight = _whole_if_so(oracle.max_weight)
            self.weight, self.weighted_neighbor = self._weight, self._weighted_neighbor
        self._longest = oracle.max_degree if "max_degree" in given else oracle.n

    def __getattr__(self, name: str) -> NoReturn:
        raise AttributeError(self._lacks(f"There is no graph.{name} in this problem's model."))

    def __iter__(self, *_: object) -> NoReturn:
        raise TypeError(self._lacks("The graph is no list or dict, and can only be asked."))

    __getitem__ = __contains__ = __iter__

    def _lacks(self, words: str) -> str:
        has = (usage.removeprefix("graph.") for usage, _ in members(self._task))
        return f"{words} It has {', '.join(has)}."

    def random_vertex(self) -> int:
        return Vertex(self._run.draw())

    def degree(self, v: int) -> int:
        run, v = self._run, self._vertex(v, "degree({})")
        run.before_query(v)
        try:
            degree = self._oracle.degree(v)
        except LimitError:
            run.stop_at_limit("queries")
        if run.trace.on:
            run.lines.asked_degree(v, degree)
        return degree

    def neighbor(self, v: int, i: int) -> int | None:
        run, v = self._run, self._vertex(v, "neighbor({}, i)")
        if type(i) is not int or not 0 <= i <= self._longest:
            i = self._position(i)
        run.before_query(v)
        try:
            w = self._oracle.slot(v, i)
        except LimitError:
            run.stop_at_limit("queries")
        self._latest = v, i
        if run.trace.on:
            run.lines.asked_neighbor(v, i, w)
        if w is None:
            return None
        if run.known is not None:
            run.known.add(w)
        return Vertex(w)

    def neighbors(self, v: int) -> list[Any]:
        return [self.neighbor(v, i) for i in range(self.degree(self._vertex(v, "neighbors({})")))]

    def _weight(self, v: int, i: int) -> float:
        if self._latest != (v, i):
            self.neighbor(v, i)
        v, i = operator.index(v), operator.index(i)
        if (weight := self._oracle.weight_just_read(v, i)) is None:
            raise InputError(f"Vertex {v} has no neighbour {i}, so there is no weight to give.")
        return _whole_if_so(weight)

    def _weighted_neighbor(self, v: int, i: int) -> tuple[int, float] | None:
        w = self.neighbor(v, i)
        return None if w is None else (w, self._weight(v, i))

    def _vertex(self, v: Any, call: str) -> int:
        try:
            if 0 <= (whole := int(operator.index(v))) < self.n:
                return whole
        except TypeError:
            pass
        why = "neighbor(v, i) gives None when i is degree(v) or more, since i counts from 0. "
        raise InputError(
            f"graph.{call.format(shown(v, plain=True))} asks about no vertex. {why * (v is None)}"
            f"The vertices are the whole numbers from 0 to n − 1 = {self.n - 1:,}."
        )

    def _position(self, i: Any) -> int:
        if hasattr(i, "__index__") and 0 <= operator.index(i) <= self._longest:
            return int(i)
        raise InputError(
            f"graph.neighbor(v, {shown(i, plain=True)}) is out of range. A position is a whole "
            "number from 0 to degree(v) − 1."
        )


def _whole_if_so(weight: float) -> float:
    """So that it can be given to `range`."""
    return int(weight) if weight.is_integer() else weight
