"""Text that was typed by hand or printed by Python, cut into statements. Nothing is evaluated."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.tables.rows import SAMPLE, Row

NUMBER = r"[-+−]?(?:\d++(?:[.,]\d++)?|\.\d++)(?:[eE][-+]?\d++)?"
HEAD = 100_000  # The characters from which a notation is told.
OPENING = ("(", "[", "{")
_QUOTED = r""""[^"\n]*+"|“[^“”\n]*+”|‘[^‘’\n]*+’|'(?<!\w')[^'\n]*+'(?!\w)"""
_TOKEN = re.compile(
    rf"(?P<quoted>{_QUOTED})|(?P<remark>^[ \t]*+(?:[#%]|//|```).*|[ \t][#%](?:[ \t].*|$))"
    r"|np\.\w++\((?P<scalar>[^()\n]*+)\)|[()\[\]{},;]|\n++",
    re.MULTILINE,
)
# What may stand before a bracket round a whole collection: 'edges =' or 'A = np.array'.
_ASSIGNMENT = re.compile(r"\s*+(?:\w++ *+=|(?i:edges|arcs) *+:)? *+(?:\w++\.[\w.]++|array)?")
# A collection opens with another bracket, a key, a link or a row that ends in a semicolon.
_COLLECTION = re.compile(
    r"""\s*+(?:[(\[{#]|(?:np\.)?array\(|(?:"[^"\n]*+"|'[^'\n]*+'|[^,:()\[\]{}\n]++) *+:"""
    r"|\w++ *+(?:<?-++>?|[→↔–—]) *+\w++ *+(?:[\]}]|, *+\w++ *+[-<→↔–—])|[-\d., ]++;)"
)
_BULLET = re.compile(r"^(?:\d++[.)]|[-*•]) ++(?=[^\W\d]|[(\x01]|\d++ *+[-<→:])")
_MASK = re.compile(r"\x01(\d++)\x02")
_ITEM = re.compile(r"(?:[^,()\[\]{}]|[(\[{](?:[^()\[\]{}]|[(\[{][^()\[\]{}]*+[)\]}])*+[)\]}])++")
_WEIGHTED = re.compile(
    rf"(?P<name>[^:=(\[{{]++)(?:[:=] *+(?P<a>{NUMBER})|:? *+(?P<b>\{{.*\}})"
    rf"|[(\[] *+(?:\w++ *+[=:] *+)?(?P<c>{NUMBER}) *+[)\]])"
)
_MATLAB = re.compile(r"(\w+ ?= ?)?\[[-\d., ]+;")
_DIGITS = re.compile("[01]{3,}")


class Statement(NamedTuple):
    """A line, or one item of a bracketed collection. Quoted names in it are masked."""

    line: int
    text: str
    quotes: list[str]

    def plain(self, part: str, around: str = "") -> str:
        """A part of the text as it was typed, with its quotes dropped or replaced."""
        if self.quotes:
            part = _MASK.sub(lambda mask: f"{around}{self.quotes[int(mask[1])]}{around}", part)
        return part.strip()

    def name_and_weight(self, part: str) -> tuple[str, str | None]:
        """Split 'b: 3', 'b = 3', 'b (3)' or "b: {'weight': 3}". The name is still masked."""
        if (found := _WEIGHTED.fullmatch(part)) is None:
            return part, None
        return found["name"].strip(), self.plain(found["a"] or found["b"] or found["c"], "'")

    def as_row(self) -> Row:
        return self.line, [self.plain(self.text)]

    def fault(self, what: str) -> InputError:
        return InputError(f"Line {self.line} is not {what}: {quoted(self.plain(self.text))}.")


class Cutter:
    """Follows the brackets. Those round a whole collection are dropped, and the others kept."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._at = 0
        self._line = self._first_line = 1
        self._parts: list[str] = []
        self._quotes: list[str] = []
        self._size = 0
        self._open: list[int] = []  # The line of each open bracket.
        self._collections = 0  # How many of them are round collections.

    def statements(self) -> Iterator[Statement]:
        for token in _TOKEN.finditer(self._text):
            if self._ends_statement(token):
                yield from self._cut()
        self._keep(self._text[self._at :])
        if self._open:
            raise InputError(f"Line {self._open[-1]} opens a bracket that is never closed.")
        yield from self._cut()

    def _ends_statement(self, token: re.Match[str]) -> bool:
        self._keep(self._text[self._at : token.start()])
        self._at, sign = token.end(), token[0]
        inside = len(self._open) > self._collections
        if token.lastgroup == "quoted":
            self._keep(f"\x01{len(self._quotes)}\x02")
            self._quotes.append(sign[1:-1])
        elif token.lastgroup:
            self._keep((token["scalar"] or "").strip("'"))
        elif sign in OPENING:
            self._opens(sign, inside)
        elif sign in ")]}":
            return self._closes(sign, inside)
        else:
            self._line += sign.count("\n")
            if not inside and (sign != "," or self._collections):
                return True
            self._keep(" " if sign[0] == "\n" else sign)
        return False

    def _keep(self, part: str) -> None:
        if not self._parts:
            part, self._first_line = part.lstrip(), self._line
        if part:
            self._parts.append(part)
            self._size += len(part)
        if self._size > limits.LINE_CHARACTERS:
            raise InputError(f"Line {self._first_line} is too long, or leaves a bracket open.")

    def _opens(self, sign: str, inside: bool) -> None:
        self._open.append(self._line)
        if len(self._open) > 20:
            raise InputError(f"Line {self._open[0]} opens a bracket that is never closed.")
        is_item = inside or (sign == "(" and self._collections and not self._parts)
        before = "?" if is_item or len(self._parts) > 2 else "".join(self._parts)
        after = self._text[self._at : self._at + 500]
        if _ASSIGNMENT.fullmatch(before) and _COLLECTION.match(after):
            self._collections += 1
            self._parts, self._size = [], 0
        else:
            self._keep(sign)

    def _closes(self, sign: str, inside: bool) -> bool:
        if not self._open:
            raise InputError(f"Line {self._line} closes a bracket that was never opened.")
        self._open.pop()
        if inside:
            self._keep(sign)
        else:
            self._collections -= 1
        return not inside

    def _cut(self) -> Iterator[Statement]:
        text, quotes = "".join(self._parts).strip().rstrip(", \t"), self._quotes
        self._parts, self._quotes, self._size = [], [], 0
        if text:
            yield Statement(self._first_line, _BULLET.sub("", text), quotes)


def items(text: str) -> list[str]:
    """The parts between commas that are outside brackets."""
    return [item for found in _ITEM.findall(text) if (item := found.strip())]


def unbracketed(text: str) -> str | None:
    """What is inside a pair of brackets round the whole text, if there is one."""
    if not text.startswith(OPENING) or text[-1] not in ")]}":
        return None
    depth = 0
    for bracket in re.findall(r"[()\[\]{}]", text[1:-1]):
        if (depth := depth + (1 if bracket in OPENING else -1)) < 0:
            return None
    return text[1:-1].strip()


def are_packed(sample: list[Statement], lines: list[str]) -> bool:
    """Whether most of the first statements are rows like '[0, 1, 1]', '011' or '[0 1 1; ...]'."""
    groups = sum(unbracketed(each.text) is not None for each in sample)
    widths = [len(each.text) for each in sample if _DIGITS.fullmatch(each.text)]
    square = len(set(widths)) == 1 and len(sample) - 2 <= len(widths) == min(widths[0], SAMPLE)
    square = square and not any(";" in line for line in lines)
    matlab = sample and any(map(_MATLAB.match, lines[:1]))
    return 2 * groups > len(sample) or square or bool(matlab)


def as_rows(packed: Iterable[Statement]) -> Iterator[Row]:
    """Statements such as '[0, 1, 0]' or '010' as rows."""
    for each in packed:
        inside = unbracketed(each.text)
        text = each.text if inside is None else inside
        cells = list(text) if _DIGITS.fullmatch(each.text) else text.replace(",", " ").split()
        if cells:
            yield each.line, [each.plain(cell) or "-" for cell in cells]
