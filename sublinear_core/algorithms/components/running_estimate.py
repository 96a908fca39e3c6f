"""What the three ways of counting components share, alone or as a level of a spanning tree."""

from collections.abc import Callable
from typing import Any

from sublinear_core.query_model.formulas import tex
from sublinear_core.query_model.questions import Moment
from sublinear_core.query_model.steps import Step

# From (what the mean is multiplied by, the sum of the scores, their number) to a step's values.
Tally = Callable[[float, float, int], dict[str, Any]]

COUNT_NOW = "The count is now estimated at {scale:precise} × {total:precise} / {taken} = {count}."
COUNTED = Step("finished", "The answer is {estimate}, an estimate of the number of components.")


def alone(scale: float, total: float, taken: int) -> dict[str, Any]:
    """The count is the run's own estimate."""
    count = scale * total / taken
    return {"scale": scale, "total": total, "taken": taken, "count": count, "estimate": count}


def count_working(moment: Moment) -> tuple[str, str]:
    """The facts from which a student can work out the count so far, and the sum that does."""
    n, taken = moment.constants["n"], moment.shown["taken"]
    scores, total = moment.latest("score", taken, moment.shown["total"], "score")
    scale = f"{n:,}" if moment.shown["scale"] == n else f"{n:,}/2"
    return f"n = {n:,}. {scores}", f"{scale} × {total} / {taken:,}"


def count_guarantee(eps: float, n: int, chance: str = "2/3") -> str:
    return (
        rf"\Pr\big[\,|\text{{estimate}} - C| \le \varepsilon n = {tex(eps * n)}\,\big] \ge {chance}"
    )
