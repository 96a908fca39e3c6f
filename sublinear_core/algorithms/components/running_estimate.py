"""What the three ways of counting components share, alone or as a level of a spanning tree."""

from collections.abc import Callable
from typing import Any

from sublinear_core.query_model.formulas import tex
from sublinear_core.query_model.steps import Step

# From (what the mean is multiplied by, the sum of the scores, their number) to a step's values.
Tally = Callable[[float, float, int], dict[str, Any]]

COUNT_NOW = "The count is now estimated at {scale:precise} × {total:precise} / {taken} = {count}."
COUNTED = Step("finished", "The answer is {estimate}, an estimate of the number of components.")


def alone(scale: float, total: float, taken: int) -> dict[str, Any]:
    """The count is the run's own estimate."""
    count = scale * total / taken
    return {"scale": scale, "total": total, "taken": taken, "count": count, "estimate": count}


def count_guarantee(eps: float, n: int, chance: str = "2/3") -> str:
    return (
        rf"\Pr\big[\,|\text{{estimate}} - C| \le \varepsilon n = {tex(eps * n)}\,\big] \ge {chance}"
    )
