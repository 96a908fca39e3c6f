"""Small graphs on a triangular lattice, where no edges cross and every label has room."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from html import escape
from itertools import combinations
from random import Random
from string import ascii_uppercase

import networkx as nx

from sublinear_core.teaching.problems.small_graphs import Edge, Graph, graph_on

_SIDE, _RADIUS, _MARGIN = 96, 15, 20
_INK = "#1c2330"


def letter(v: int) -> str:
    return ascii_uppercase[v]


def letters(vertices: Iterable[int]) -> str:
    return ", ".join(map(letter, vertices))


def edge_names(*edges: Edge) -> str:
    return ", ".join(letter(a) + letter(b) for a, b in edges)


def _place(v: int, columns: int) -> tuple[float, float]:
    row, column = divmod(v, columns)
    return _MARGIN + _SIDE * (column + row % 2 / 2), _MARGIN + _SIDE * row * math.sqrt(3) / 2


@dataclass(frozen=True)
class Drawing:
    graph: Graph
    columns: int
    labels: Mapping[Edge, str] = field(default_factory=dict)
    meaning: str = ""  # What the labels are.

    @property
    def edges(self) -> list[Edge]:
        return sorted(self.graph.edges)

    @property
    def names(self) -> str:
        return ascii_uppercase[: len(self.graph)]

    def weighted(self, rng: Random) -> tuple["Drawing", list[Edge]]:
        """With the weights 1, 2, 3 and so on, and its edges from the lightest."""
        order = rng.sample(self.edges, len(self.edges))
        labels = {e: str(weight) for weight, e in enumerate(order, 1)}
        return replace(self, labels=labels, meaning="weights"), order

    def ranked(self, rng: Random) -> tuple["Drawing", list[Edge]]:
        """With different ranks, and its edges from the lowest."""
        order = rng.sample(self.edges, len(self.edges))
        ranks = sorted(rng.sample(range(1, 100), len(order)))
        labels = {e: f"0.{rank:02}" for rank, e in zip(ranks, order, strict=True)}
        return replace(self, labels=labels, meaning="ranks"), order

    def in_words(self) -> str:
        listed = (f"{edge_names(e)} {self.labels.get(e, '')}".strip() for e in self.edges)
        return (
            f"The graph has {len(self.graph)} vertices, A to {self.names[-1]}. Its edges"
            f"{self.meaning and f', with their {self.meaning},'} are {', '.join(listed)}."
        )

    def svg(self) -> str:
        """Dark on white, for any theme and for paper."""
        at = [_place(v, self.columns) for v in self.graph]
        width, height = (round(max(axis) + _MARGIN) for axis in zip(*at, strict=True))
        shapes = [f'<rect width="{width}" height="{height}" rx="8" fill="#fff"/>']
        for a, b in self.edges:
            (x1, y1), (x2, y2) = at[a], at[b]
            line = f"M{x1:.0f} {y1:.0f}L{x2:.0f} {y2:.0f}"
            shapes.append(f'<path d="{line}" stroke="{_INK}" stroke-width="2"/>')
            if label := self.labels.get((a, b), "").removeprefix("0"):
                x, y, half = (x1 + x2) / 2, (y1 + y2) / 2, 5 + 4.5 * len(label)
                box = f'x="{x - half:.0f}" y="{y - 11:.0f}" width="{2 * half}" height="22"'
                shapes.append(f'<rect {box} rx="4" fill="#fff" stroke="#9db8dc"/>')
                shapes.append(_text(x, y, label, "#1458a8"))
        for v, (x, y) in enumerate(at):
            circle = f'cx="{x:.0f}" cy="{y:.0f}" r="{_RADIUS}" fill="#eef1f6" stroke="{_INK}"'
            shapes += [f"<circle {circle}/>", _text(x, y, letter(v), _INK)]
        return (
            f'<svg role="img" aria-label="{escape(self.in_words())}" '
            f'viewBox="0 0 {width} {height}" style="width: {width / 16}em; max-width: 100%" '
            f'text-anchor="middle">{"".join(shapes)}</svg>'
        )


def _text(x: float, y: float, text: str, color: str) -> str:
    look = f'font-size="17" font-weight="600" fill="{color}"'
    return f'<text x="{x:.0f}" y="{y + 6:.0f}" {look}>{text}</text>'


def random_drawing(
    rng: Random, columns: int, rows: int, m: int, *, connected: bool = False
) -> Drawing:
    n = columns * rows
    at = [_place(v, columns) for v in range(n)]
    sides = [(a, b) for a, b in combinations(range(n), 2) if math.dist(at[a], at[b]) < 1.1 * _SIDE]
    while True:
        graph = graph_on(n, sorted(rng.sample(sides, m)))
        if not connected or nx.is_connected(graph):
            return Drawing(graph, columns)
