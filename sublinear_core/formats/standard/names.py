"""The names of vertices: their numbers, or their labels made distinct."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import overload

from sublinear_core.common.errors import quoted

_SURROGATE = re.compile("[\ud800-\udfff]")  # JSON can spell these, but they cannot be shown.


class Numerals(Sequence[str]):
    """Numbers as names, made on demand, since a short file can declare millions of vertices.

    >>> list(Numerals(range(1, 3))), list(Numerals(range(1, 4), rows=2))
    (['1', '2'], ['1 (row)', '2 (row)', '1 (column)'])
    """

    def __init__(self, numbers: Sequence[int], rows: int | None = None) -> None:
        self._numbers, self._rows = numbers, rows

    def __len__(self) -> int:
        return len(self._numbers)

    @overload
    def __getitem__(self, at: int) -> str: ...
    @overload
    def __getitem__(self, at: slice) -> list[str]: ...
    def __getitem__(self, at: int | slice) -> str | list[str]:
        if isinstance(at, slice):
            return [self[v] for v in range(len(self))[at]]
        number = self._numbers[at]
        if self._rows is None:
            return str(number)
        return f"{number} (row)" if at < self._rows else f"{number - self._rows} (column)"


def labelled(ids: Sequence[str], labels: Mapping[int, str], notes: list[str]) -> list[str]:
    """Each vertex's label, or else its id. Vertices that share a name get their ids added.

    >>> labelled(["a", "b", "c"], {0: "Oak", 1: "Oak"}, [])
    ['Oak (a)', 'Oak (b)', 'c']
    """
    names = [labels.get(v) or key for v, key in enumerate(ids)]
    if _SURROGATE.search("".join(names)):
        names = [_SURROGATE.sub("\ufffd", name) for name in names]
    if labels and (bare := len(ids) - sum(map(bool, labels.values()))):
        notes.append(f"Vertices without a label, named by their ids: {bare:,}.")
    uses = Counter(names)
    shared = [v for v, name in enumerate(names) if uses[name] > 1]
    for v in shared:
        suffix = _SURROGATE.sub("\ufffd", f" ({ids[v]})")
        name = names[v] + suffix
        while name in uses:
            name += f" ({v + 1})"
        names[v], uses[name] = name, 1
    if shared:
        notes.append(
            f"Vertices that share a name, told apart as in {quoted(names[shared[0]])}: "
            f"{len(shared):,}."
        )
    return names
