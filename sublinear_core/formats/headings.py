"""What the headings of a table of edges mean."""

import re
from collections.abc import Sequence

_FIRST = ("source", "from", "src", "origin", "start", "tail", "parent", "sender", "u", "i")
_SECOND = (
    *("target", "to", "dst", "dest", "destination", "tgt", "end", "head", "sink", "child"),
    *("receiver", "recipient", "v", "j"),
)
# The best first: a table with both a weight and a length is weighted by the weight.
_WEIGHTS = (
    *("weight", "weights", "wt", "w", "length", "len", "cost", "distance", "dist", "value"),
    *("strength", "count", "capacity", "score"),
)
_LABELS = {
    *("", "id", "index", "key", "no", "nr", "row", "edge", "unnamed", "type", "label"),
    *("time", "timestamp", "ts", "t", "date", "year"),
}
_FILLERS = {"node", "vertex", "id", "name", "edge"}
_WORD = re.compile(r"[A-Z]?[a-z]+|[^\W\d_]+|\d+")
_GLUED = re.compile(r"(?<=\w\w)(node|nodeid|id)$")
_WIDEST = 500  # The ends are looked for among this many columns.
_PAIRS = (("1", "2"), ("a", "b"), ("0", "1"))


def end_columns(cells: Sequence[str]) -> tuple[int, int] | None:
    """The two columns that the cells, taken as headings, name as the ends of an edge.

    >>> end_columns(["Weight", "ToNodeId", "FromNodeId"]), end_columns(["id", "gene_a", "gene_b"])
    ((2, 1), (1, 2))
    """
    words = [_words(cell) for cell in cells[:_WIDEST]]
    keys = [
        _GLUED.sub("", " ".join(word for word in each if word not in _FILLERS)) for each in words
    ]
    first, second = _best(keys, _FIRST), _best(keys, _SECOND)
    if first is not None and second is not None:
        return first, second
    return _numbered_pair(words) or _prefixed_pair(words)


def is_plain_header(cells: Sequence[str]) -> bool:
    """Whether the cells are headings that nobody would use as the two ends of an edge."""
    keys = {cell.lower() for cell in cells}
    return {"source", "target"} <= keys or {"from", "to"} <= keys


def weight_column(cells: Sequence[str]) -> int | None:
    """The column headed like a weight, perhaps with a unit, as in 'Length (km)'."""
    words = [[word for word in _words(cell) if word != "edge"] or [""] for cell in cells]
    exact = _best([" ".join(each) for each in words], _WEIGHTS)
    return exact if exact is not None else _best([each[0] for each in words], _WEIGHTS)


def is_label(cell: str) -> bool:
    """Whether a heading names a row number, a kind or a time rather than an end or a weight."""
    words = _words(cell) or [""]
    return words[0] in _LABELS or words[-1] in ("date", "time", "year", "type")


def _words(cell: str) -> list[str]:
    return [word.lower() for word in _WORD.findall(cell[:100])]


def _best(keys: Sequence[str], choices: Sequence[str]) -> int | None:
    return next((keys.index(choice) for choice in choices if choice in keys), None)


def _numbered_pair(words: list[list[str]]) -> tuple[int, int] | None:
    """Headings such as node1 and node2, or 'City A' and 'City B'."""
    for column, each in enumerate(words[:50]):
        for one, two in _PAIRS:
            partner = [*each[:-1], two]
            if len(each) > 1 and each[-1] == one and each[0].isalpha() and partner in words:
                return column, words.index(partner)
    return None


def _prefixed_pair(words: list[list[str]]) -> tuple[int, int] | None:
    """Headings such as 'From city' and 'To city'."""
    for column, each in enumerate(words[:50]):
        for word in _SECOND if len(each) > 1 and each[0] in _FIRST else ():
            if [word, *each[1:]] in words:
                return column, words.index([word, *each[1:]])
    return None
