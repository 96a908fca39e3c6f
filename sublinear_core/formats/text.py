"""From bytes to numbered lines: encodings, line ends and binary data."""

import codecs
import re
import unicodedata
from collections.abc import Iterator

from sublinear_core.errors import InputError, quoted

# The mark of little-endian UTF-32 starts with that of UTF-16, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_LINE_ENDS = ("\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029")
_BLOCK = 1 << 15
QUOTED_LINES = 50  # The most line breaks in one quoted cell.


def decode(data: bytes) -> tuple[str, list[str]]:
    """The text with plain line ends, and a note if its encoding was a guess."""
    text, guess = _decoded(data)
    text = text.rstrip("\0\x1a")  # Padding, and the end-of-file mark of old Windows tools.
    for line_end in _LINE_ENDS:
        text = text.replace(line_end, "\n")
    _refuse_controls(text)
    if not text.isascii():
        # Names that look the same must be the same.
        text = text.replace("\ufeff", "").replace("\u200b", "").replace("\xa0", " ")
        text = unicodedata.normalize("NFC", text)
    if not text or text.isspace():
        raise InputError("The file is empty.")
    note = f"The encoding was guessed to be {guess}. If names look wrong, save the file as UTF-8."
    return text, [note] if guess else []


def numbered_blocks(text: str) -> Iterator[tuple[int, str]]:
    """The text in blocks of whole lines, each with the number of its first line.

    A block does not end inside quotes, which in a spreadsheet's cell can hold line breaks.
    """
    start, number = 0, 1
    while start < len(text):
        end = _line_end(text, start + _BLOCK)
        quotes = text.count('"', start, end)
        for _ in range(QUOTED_LINES):
            if quotes % 2 == 0:
                break
            last, end = end, _line_end(text, end + 1)
            quotes += text.count('"', last, end)
        yield number, text[start:end].removesuffix("\n")
        start, number = end + 1, number + text.count("\n", start, end) + 1


def numbered_lines(text: str, first: int = 1) -> Iterator[tuple[int, str]]:
    for number, block in numbered_blocks(text):
        yield from enumerate(block.split("\n"), number + first - 1)


def _line_end(text: str, start: int) -> int:
    end = text.find("\n", start)
    return len(text) if end < 0 else end


def _refuse_controls(text: str) -> None:
    if (found := _CONTROL.search(text)) is None:
        return
    line = text.count("\n", 0, found.start()) + 1
    raise InputError(
        f"It holds binary data, not plain text: line {line} has the control character "
        f"{quoted(found[0])}. Edge lists and CSV files are read."
    )


def _decoded(data: bytes) -> tuple[str, str | None]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            try:
                return data.decode(encoding), None
            except UnicodeDecodeError:
                raise InputError(
                    f"It is marked as {encoding} but is not valid {encoding}. "
                    "Save it again as UTF-8."
                ) from None
    for encoding in _candidates(data[:4096].rstrip(b"\0")):
        try:
            return data.decode(encoding), None if encoding == "UTF-8" else encoding
        except UnicodeDecodeError as error:
            if encoding == "UTF-8" and _is_mostly_utf8(data):
                line = len(data[: error.start + 1].splitlines())
                raise InputError(
                    f"Line {line} is not valid UTF-8, though other text in the file is. "
                    "Correct the line, and save the file as UTF-8."
                ) from None
    _refuse_controls(data[:4096].decode("latin-1"))
    raise InputError("Its text is not UTF-8, UTF-16 or Windows-1252. Save it again as UTF-8.")


def _is_mostly_utf8(data: bytes) -> bool:
    """Text in a code page has almost no byte sequences that are valid UTF-8 by chance."""
    text = data.decode("UTF-8", "replace")
    invalid = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - invalid >= invalid


def _candidates(head: bytes) -> tuple[str, ...]:
    """UTF-16 without a mark shows as zero bytes, nearly all at odd or at even places."""
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) / 16, 4 * min(even, odd)):
        return ("UTF-16-LE",) if odd > even else ("UTF-16-BE",)
    return "UTF-8", "Windows-1252"
