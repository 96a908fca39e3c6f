"""From bytes to numbered lines: line ends, invisible characters, and faults by their line."""

import re
import unicodedata
from collections.abc import Iterator

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.bytes.encodings import decoded
from sublinear_core.formats.reading import Reading

_CONTROLS = [chr(code) for code in (*range(9), *range(14, 32))]
_LINE_ENDS = ("\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029")
_FENCE = re.compile(r"```\w*+(?=\n\s*+[^\s`])")
_FIRST_BLOCK, _LARGEST_BLOCK = 1 << 13, 1 << 19


def decode(data: bytes, reading: Reading) -> str:
    return _unfenced(cleaned(decoded(data, reading)))


def _unfenced(text: str) -> str:
    """The text without a Markdown fence round all of it. Its lines keep their numbers."""
    opening = _FENCE.match(text)
    if opening and (body := text[opening.end() :].rstrip()).endswith("\n```"):
        return body.removesuffix("```")
    return text


def cleaned(text: str) -> str:
    """The text with plain line ends and spaces."""
    text = text.rstrip("\0\x1a")  # Padding, and the end-of-file mark of old Windows tools.
    for line_end in _LINE_ENDS:
        if line_end[0] in text:
            text = text.replace(line_end, "\n")
    _refuse_controls(text)
    if not text.isascii():
        # Names that look the same must be the same.
        text = text.replace("\ufeff", "").replace("\u200b", "").replace("\xa0", " ")
        text = unicodedata.normalize("NFC", text)
    if not text or text.isspace():
        raise InputError("The file is empty.")
    return text


def numbered_blocks(text: str) -> Iterator[tuple[int, str]]:
    """The text in growing blocks of whole lines, each with the number of its first line.

    A block does not end inside quotes, which in a spreadsheet's cell can hold line breaks.
    """
    start, number, size = 0, 1, _FIRST_BLOCK
    while start < len(text):
        end = _line_end(text, start + size)
        quotes = text.count('"', start, end) if text.find('"', start, end) >= 0 else 0
        for _ in range(limits.CELL_LINES):
            if quotes % 2 == 0:
                break
            last, end = end, _line_end(text, end + 1)
            quotes += text.count('"', last, end)
        yield number, text[start:end].removesuffix("\n")
        start, number = end + 1, number + text.count("\n", start, end) + 1
        size = min(2 * size, _LARGEST_BLOCK)


def numbered_lines(text: str, first: int = 1) -> Iterator[tuple[int, str]]:
    """The lines with their numbers, except for long runs of blank ones."""
    for number, block in numbered_blocks(text):
        if not block.isspace():
            yield from enumerate(block.split("\n"), number + first - 1)


def _line_end(text: str, start: int) -> int:
    end = text.find("\n", start)
    return len(text) if end < 0 else end


def _refuse_controls(text: str) -> None:
    if found := [at for at in map(text.find, _CONTROLS) if at >= 0]:
        raise InputError(
            f"It holds binary data, not plain text: line {line_at(text, min(found))} has the "
            f"control character {quoted(text[min(found)])}."
        )


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def numbered_matches(pattern: re.Pattern[str], text: str) -> Iterator[tuple[int, re.Match[str]]]:
    """Each match, with the number of the line on which it starts."""
    line, last = 1, 0
    for found in pattern.finditer(text):
        line, last = line + text.count("\n", last, found.start()), found.start()
        yield line, found


def cut_short(missing: str) -> InputError:
    return InputError(f"It ends before {missing}, so it seems to be cut short.")


def too_deep(line: int) -> InputError:
    return InputError(f"Line {line} is nested more than {limits.NESTING} levels deep.")
