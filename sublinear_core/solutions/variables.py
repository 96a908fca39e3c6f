"""A student's variables as short text. None of their code is called to make it."""

from collections import deque
from fractions import Fraction
from itertools import islice
from types import FrameType, ModuleType

import numpy as np

VERTEX_MARK = "\u2063"  # It stands on both sides of a vertex's id, for the player to draw.
_ITEMS, _LETTERS, _DEPTH = 5, 40, 2
_BRACKETS = {list: "[]", deque: "[]", tuple: "()", set: "{}", frozenset: "{}", dict: "{}"}
_NEVER_SHOWN = ("StudentGraph", "GraphRandom")


class Vertex(int):
    """An ordinary int that is known to have come from the graph."""

    __slots__ = ()


def variables(frame: FrameType) -> dict[str, str]:
    """In a method, the object's attributes stand in place of `self`."""
    found = dict(frame.f_locals)
    if "self" in found and type(found["self"]).__dictoffset__:
        own = object.__getattribute__(found.pop("self"), "__dict__")
        found |= {f"self.{name}": value for name, value in own.items()}
    return {
        name: shown(value)
        for name, value in found.items()
        if not (callable(value) or isinstance(value, ModuleType))
        and type(value).__name__ not in _NEVER_SHOWN
    }


def shown(value: object, depth: int = 0, *, plain: bool = False) -> str:
    """
    >>> shown({"a": list(range(9)), 2: (1 / 3, None)})
    "{'a': [0, 1, …7 more], 2: (0.3333, None)}"
    """
    kind = type(value)
    if kind is Vertex and not plain:
        return f"{VERTEX_MARK}{value}{VERTEX_MARK}"
    if isinstance(value, float | np.floating):
        return f"{value:,.0f}" if 1e4 <= abs(float(value)) < 1e15 else repr(float(f"{value:.4g}"))
    if value is None or isinstance(value, bool | np.bool_):
        return str(value)
    if isinstance(value, int | np.integer):
        return f"{int(value):,}" if abs(int(value)) < 10**20 else "a huge number"
    if isinstance(value, Fraction):
        return f"{shown(value.numerator)}/{shown(value.denominator)}"
    if isinstance(value, str):
        return repr(value[:_LETTERS]) + "…" * (len(value) > _LETTERS)
    if isinstance(value, list | deque | tuple | set | frozenset | dict):
        room = 0 if depth >= _DEPTH + (kind is tuple) else 2 if depth else _ITEMS
        room += kind is tuple and room > 0  # An edge often comes with its rank.
        items = [
            shown(item, depth + 1, plain=plain)
            + (f": {shown(value[item], depth + 1, plain=plain)}" if isinstance(value, dict) else "")
            for item in islice(value, room)
        ]
        items += [f"…{len(value) - room:,} more"] * (len(value) > room)
        if not value and isinstance(value, set | frozenset):
            return "set()"
        ends = next(ends for base, ends in _BRACKETS.items() if issubclass(kind, base))
        return ends[0] + ", ".join(items) + ends[1]
    return f"a {kind.__name__}"
