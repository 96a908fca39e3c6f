"""Setting aside the vertices of high degree, so that a cover's cost follows the average degree.

Parnas and Ron. Fewer than εn/2 vertices have a degree above 2·average/ε, so they can all join the
cover at once, and their edges need no more thought.
"""

import math

from sublinear_core.common.parameters import Real
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder, Step

AVERAGE_DEGREE = Real(
    id="average_degree",
    label="Average degree at most",
    low=1e-12,
    high=1e12,
    step=0.5,
    help="If given, vertices of degree above 2·average/ε join the cover at once.",
)

HUB = Step(
    "weighed",
    "{v:name} has degree {degree}, above {hub}. It is a hub, so it is in the cover and its edges "
    "are done with.",
    label="hub",
    finds="vertex",
)
NO_HUB = Step("weighed", "{v:name} has degree {degree}, so it is no hub.")
HUB_STEPS = (HUB, NO_HUB)


def hub_degree(average_degree: float | None, eps: float) -> int | None:
    """The highest degree that is not a hub's."""
    return None if average_degree is None else math.floor(2 * average_degree / eps * (1 + 1e-14))


class Hubs:
    def __init__(self, graph: Oracle, trace: Recorder, above: int) -> None:
        self._graph, self._trace, self._above = graph, trace, above
        self._known: dict[int, bool] = {}

    def has(self, v: int) -> bool:
        if v not in self._known:
            degree = self._graph.degree(v)
            self._known[v] = is_hub = degree > self._above
            if self._trace.on:
                self._trace.step(HUB if is_hub else NO_HUB, v=v, degree=degree, isHub=is_hub)
        return self._known[v]
