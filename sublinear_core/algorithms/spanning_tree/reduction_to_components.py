"""The weight of a minimum spanning tree, from the numbers of components at each weight.

G_i keeps the edges of weight at most i, and has C_i components. Kruskal's tree has C_i − 1 edges
heavier than i, so it weighs n − W + Σ C_i over i < W. A forest weighs n + Σ C_i − W·C_W.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import repeat
from typing import Any

from sublinear_core.algorithms.components.running_estimate import alone
from sublinear_core.common.errors import InputError
from sublinear_core.common.parameters import Fraction, Real, Switch, Whole
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.algorithm import Band, Basis, Plan
from sublinear_core.query_model.formulas import share_of, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Line, Recorder, Step


def sum_levels(
    count_components: Callable[..., float],
    graph: Oracle,
    rng: Randomness,
    trace: Recorder,
    *,
    samples: int,
    cap: int,
    heaviest: int,
    unit: float | None,
    forest: bool,
) -> float:
    levels = heaviest if forest else heaviest - 1
    weight: float = graph.n if forest else graph.n - heaviest

    def tally(scale: float, total: float, taken: int) -> dict[str, Any]:
        values = alone(scale, total, taken)
        estimate = (weight + factor * values["count"]) * (unit or 1)
        return values | {"estimate": estimate, "update": {str(i): values["count"]}}

    for i in range(1, levels + 1):
        factor = 1 if i < heaviest else -heaviest
        share = share_of(samples, levels, i - 1)
        most = (i + 0.5) * unit if unit else i
        step = TOP_LEVEL if i == heaviest else ROUNDED_LEVEL if unit else LEVEL
        trace.step(step, i=i, most=most, share=share, update={"level": i, "most": most})
        subgraph = LightEdges(graph, i, unit, trace)
        weight += factor * count_components(
            subgraph, rng, trace, samples=share, cap=cap, tally=tally
        )
    return weight * (unit or 1)


def level_of(weight: float, unit: float | None) -> int:
    return math.floor(weight / (unit or 1) + 0.5)


class LightEdges:
    """G_i, as a filter on the oracle. It is never built, and a heavy edge still costs its query."""

    def __init__(self, graph: Oracle, level: int, unit: float | None, trace: Recorder) -> None:
        self.n, self.degree = graph.n, graph.degree
        self._graph, self._level, self._unit, self._trace = graph, level, unit, trace

    def open(self, v: int) -> tuple[int, Iterator[int | None]]:
        degree = self.degree(v)
        return degree, map(self.neighbor, repeat(v), range(degree))

    def neighbors(self, v: int) -> Iterator[int]:
        return (w for w in self.open(v)[1] if w is not None)

    def neighbor(self, v: int, i: int) -> int | None:
        w, weight = self._graph.weighted_neighbor(v, i)
        level = level_of(weight, self._unit) if math.isfinite(weight) else 0
        if level < 1 or (level != weight and self._unit is None):
            raise InputError(
                f"The edge from {v} to {w} has the weight {weight:g}. Weights must be whole "
                "numbers from 1 up, unless unit is set; then they must be at least half of it."
            )
        if level <= self._level:
            return w
        if self._trace.on:
            self._trace.step(HEAVY, v=v, i=i, w=w, weight=weight, heavy=True)
        return None


@dataclass(frozen=True)
class Levels:
    """The levels of one graph, and the parts of a plan that are the same for every count."""

    n: int
    heaviest: int  # W, in units.
    unit: float | None  # What weights are rounded to multiples of, if they are.
    forest: bool

    @classmethod
    def of(cls, graph: Oracle, eps: float, unit: float | None, forest: bool | None) -> "Levels":
        top = graph.max_weight
        if unit is None and top % 1:  # With no lightest weight to go by, take it to be 1.
            unit = eps
        if not (top < 1e100 and 0.5 <= top / (unit or 1) < 1e15):
            raise InputError(
                f"The largest weight, {top:g}, must be below 1e100, and from half a unit to 1e15 "
                f"units of {unit or 1:g}."
            )
        return cls(graph.n, level_of(top, unit), unit, bool(forest))

    @property
    def count(self) -> int:
        return self.heaviest - (not self.forest)

    def plan(
        self,
        *,
        samples: int | None,
        each: int,
        cap: int,
        basis: Basis,
        band: Band,
        delta: float | None,
        first: Sequence[Line] = (),
        counting: Sequence[Line],
        cost: str,
    ) -> Plan:
        """`each` is a level's samples, and `band` the promise if the weights were whole."""
        total = max(samples, self.count) if samples and self.count else each * self.count
        band = self._with_rounding(band)
        formula = "n + ΣĈᵢ − W·Ĉ(W)" if self.forest else "n − W + ΣĈᵢ"
        formula = f"unit · ({formula})" if self.unit else formula
        closing = FOREST if self.forest else TREE
        below = tex(band.low) + r"\,T" if band.low != 1 else "T"
        above = tex(band.high) + r"\,T" if band.high != 1 else "T"
        if band.above:
            below, above = f"{below} - {tex(band.below)}", f"{above} + {tex(band.above)}"
        shared = {"heaviest": self.heaviest, "unit": self.unit, "forest": self.forest}
        return Plan(
            arguments={"samples": total, "cap": cap, **shared},
            named={"levels": self.count, "each": total // max(1, self.count)},
            samples=total,
            basis="custom" if samples else basis,
            band=band,
            opening="Keep only the edges up to some weight. The more components are left, the more "
            "heavy edges the tree needs. So count the components at {levels:level|levels}.",
            closing=closing,
            unit="level",
            pseudocode=[
                *first,
                *([Line("round weights to multiples of unit = {unit}")] if self.unit else []),
                Line("for each level i = 1 to {levels}:", LEVEL, ROUNDED_LEVEL, TOP_LEVEL),
                *counting,
                Line(f"return {formula}, for W = {{heaviest}}", closing),
            ],
            closeup={"panel": "spanning-tree", "n": self.n, "levels": self.count, **shared},
            caveats=self._caveats(),
            guarantee=rf"\Pr\big[\,{below} \le \text{{estimate}} \le {above}\,\big] \ge "
            rf"{f'1 - {tex(delta)}' if delta else '2/3'},\quad\text{{for the true weight }} T",
            cost=rf"W = {tex(self.heaviest)},\qquad {tex(total)} \text{{ searches in all}},"
            rf"\qquad {cost} \text{{ queries}}",
        )

    def _with_rounding(self, band: Band) -> Band:
        """Rounding moves each of the tree's edges by at most half a unit."""
        if self.unit is None:
            return band
        below, above = band.below + band.low * self.n / 2, band.above + band.high * self.n / 2
        return replace(band, below=below * self.unit, above=above * self.unit)

    def _caveats(self) -> list[str]:
        notes = {
            "This estimates a spanning forest, with a looser bound.": self.forest,
            f"Weights are rounded to multiples of {self.unit or 1:.3g}.": self.unit is not None,
            "All edges weigh the same, so there is nothing to sample.": self.count == 0,
        }
        return [note for note, applies in notes.items() if applies]


_LEVEL = "Count the components that are left, from {share:sample|samples}."

LEVEL = Step("noted", "Level {i} keeps the edges of weight at most {i}. " + _LEVEL, unit=True)
ROUNDED_LEVEL = Step("noted", "Level {i} keeps the edges lighter than {most}. " + _LEVEL, unit=True)
TOP_LEVEL = Step(
    "noted",
    "Level {i} keeps every edge. A forest has one tree for each component, so count those too.",
    unit=True,
)
HEAVY = Step(
    "asked",
    "The {i:nth} edge of {v:name} leads to {w:name}, but its weight {weight} is too heavy for this "
    "level. It costs a query all the same.",
    label="edge too heavy",
)
TREE = Step(
    "finished",
    "The levels add up to {estimate}, an estimate of the tree's weight. Each count is a poll of "
    "random vertices, and each component left at a level costs the tree one heavier edge.",
)
FOREST = Step("finished", "The levels add up to {estimate}, an estimate of the forest's weight.")

PARAMETERS = (
    Fraction(id="delta", label="Failure chance δ", help="Leave empty for one time in three."),
    Switch(
        id="forest",
        label="Spanning forest",
        help="The tree's formula is wrong for a graph that is not connected. Unless you choose, "
        "this is on for such a graph.",
    ),
    Real(
        id="unit",
        label="Round weights to",
        low=1e-100,
        high=1e100,
        step=0.1,
        help="Leave empty to keep whole weights, and round others to ε times the lightest.",
    ),
    Whole(
        id="classes",
        label="Weight classes",
        low=1,
        high=10**6,
        help="Replace the weights by 1, 2, … up to this, in their own order. That is another "
        "graph.",
    ),
)
