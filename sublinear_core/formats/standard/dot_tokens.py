"""The words and signs of the DOT language."""

import re
from collections.abc import Iterator

from sublinear_core.common.errors import InputError
from sublinear_core.formats.standard.numbers import line_at

Token = tuple[str, str, int]  # A kind, the text and an offset. A sign or keyword is its own kind.

ID, HTML, END = "id", "html", "end"
GAP = r"\s*+(?:(?://.*+|#.*+|/\*(?:[^*]++|\*(?!/))*+\*/)\s*+)*+"
STRING = r'"(?:[^"\\]++|\\(?s:.))*+"'
WORD = r"-?[0-9.]++[eE][-+][0-9]++|(?:-(?=[0-9.]))?[0-9A-Za-z_.\x80-\U0010ffff]++"

_TOKEN = re.compile(rf"{GAP}(?:({WORD})|(->|--|[^\"<])|({STRING}(?:\s*+\+\s*+{STRING})*+)|(.)|\Z)")
_STRING = re.compile(STRING)
_ESCAPE = re.compile(r"\\(?s:.)")
_ESCAPES = {'\\"': '"', "\\\n": ""}
_ANGLE = re.compile("[<>]")
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}


def tokens(text: str) -> Iterator[Token]:
    """The tokens, and then END for ever."""
    at = 0
    while (found := _TOKEN.match(text, at)) and (group := found.lastindex):
        written, start, at = found[group], found.start(group), found.end()
        if group == 1:
            lower = written.lower()
            yield lower if lower in _KEYWORDS else ID, written, start
        elif group == 2:
            yield written, written, start
        elif group == 3:
            yield ID, _unquoted(written), start
        else:
            at = _html_end(text, start)
            yield HTML, text[start + 1 : at - 1], start
    while True:
        yield END, "", len(text)


def _unquoted(written: str) -> str:
    """The text of one string, or of several joined by +."""
    joined = "".join(string[1:-1] for string in _STRING.findall(written))
    return _ESCAPE.sub(lambda escape: _ESCAPES.get(escape[0], escape[0]), joined)


def _html_end(text: str, start: int) -> int:
    """Where the text in nested angle brackets ends. A quote that gets here has no partner."""
    depth = 0
    for angle in _ANGLE.finditer(text, start) if text[start] == "<" else ():
        depth += 1 if angle[0] == "<" else -1
        if depth == 0:
            return angle.end()
    raise InputError(
        f"The {text[start]} on line {line_at(text, start)} is never closed. "
        "The file may be cut short."
    )
