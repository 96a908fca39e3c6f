"""Depth-first search that gives up once it has found too much.

>>> import sublinear_core as sl
>>> from sublinear_core.query_model.oracle import Oracle
>>> search = bounded_dfs(Oracle(sl.generate("cycle:n=5")).open, 0, 9, Recorder())
>>> search.parents, search.whole
({0: None, 1: 0, 2: 1, 3: 2, 4: 3}, True)
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

from sublinear_core.query_model.steps import Recorder, Step

Opener = Callable[[int], tuple[int, Iterator[int]]]  # A vertex's degree, and its list.
Tree = Mapping[int, int | None]  # Each vertex's parent.


@dataclass
class Search:
    parents: dict[int, int | None]
    lists: dict[int, list[int]] = field(default_factory=dict)  # As far as they were read.
    whole: bool = False  # It ran out, so it has all that it can reach.
    odd: int | None = None  # The vertex of odd degree that stopped it.


def bounded_dfs(
    open_list: Opener,
    root: int,
    cap: int,
    trace: Recorder,
    *,
    barred: Tree | None = None,
    even_only: bool = False,
) -> Search:
    """It gives up past `cap` vertices, and follows no edge of `barred` from parent to child."""
    search = Search({root: None})
    stack: list[tuple[int, Iterator[int]]] = []
    new: int | None = root
    while len(search.parents) <= cap:
        if new is not None:
            degree, entries = open_list(new)
            if trace.on:
                trace.step(OPENED, v=new, degree=degree)
            if even_only and degree % 2:
                search.odd = new
                return search
            stack.append((new, entries))
            search.lists[new], new = [], None
        v, entries = stack[-1]
        for w in entries:
            step = KNOWN if w in search.parents else FOUND
            if step is FOUND and barred and barred.get(w) == v:
                step = BARRED
            if trace.on:
                trace.step(step, v=v, i=len(search.lists[v]), w=w)
            search.lists[v].append(w)
            if step is FOUND:
                search.parents[w], new = v, w
                break
        else:
            stack.pop()
            if not stack:
                search.whole = True
                trace.step(RAN_OUT, size=len(search.parents))
                return search
    trace.step(GAVE_UP, size=len(search.parents))
    return search


OPENED = Step("visited", "Go to {v:name} and ask its degree: it is {degree}.")
KNOWN = Step("asked", "The {i:nth} neighbour of {v:name} is {w:name}, which was already found.")
FOUND = Step(
    "discovered", "The {i:nth} neighbour of {v:name} is {w:name}. It is new, so go deeper."
)
BARRED = Step(
    "asked",
    "The {i:nth} neighbour of {v:name} is {w:name}. The first search went that way, so this one "
    "may not.",
)
GAVE_UP = Step("truncated", "With {size:vertex|vertices} found, it gives up.", label="cut off")
RAN_OUT = Step("exhausted", "The search can go no further. It has found {size:vertex|vertices}.")
DFS_STEPS = (OPENED, KNOWN, FOUND)
