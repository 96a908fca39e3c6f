"""From bytes to numbered lines: encodings, line ends and binary data."""

import codecs
import re
import unicodedata
from collections.abc import Iterator

from sublinear_core.errors import InputError

# The mark of little-endian UTF-32 starts with that of UTF-16, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_LINE_END = re.compile(r"\r+\n?|[\x85\u2028\u2029]")
_BINARY = "It holds binary data, not text. Edge lists and CSV files are read."
_BLOCK = 1 << 16


def decode(data: bytes) -> tuple[str, list[str]]:
    """The text with plain line ends, and a note if its encoding was a guess."""
    text, guess = _decoded(data)
    text = text.rstrip("\0\x1a")  # Padding, and the end-of-file mark of old Windows tools.
    if _CONTROL.search(text):
        raise InputError(_BINARY)
    text = _LINE_END.sub(_line_ends, text.replace("\r\n", "\n") if "\r\r" not in text else text)
    if not text.isascii():
        # Names that look the same must be the same.
        text = text.replace("\ufeff", "").replace("\u200b", "").replace("\xa0", " ")
        text = unicodedata.normalize("NFC", text)
    if not text or text.isspace():
        raise InputError("The file is empty.")
    return text, [f"The text is not UTF-8, so it was taken to be {guess}."] if guess else []


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Each line with its number from 1, split a block at a time to save memory."""
    start, number = 0, 1
    while start < len(text):
        end = text.find("\n", start + _BLOCK)
        end = len(text) if end < 0 else end
        block = text[start:end].split("\n")
        yield from enumerate(block, number)
        start, number = end + 1, number + len(block)


def _line_ends(found: re.Match[str]) -> str:
    """Carriage returns before a line feed belong to it; on their own, each ends a line."""
    return "\n" if found[0].endswith("\n") else "\n" * len(found[0])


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
        except UnicodeDecodeError:
            continue
    if _CONTROL.search(data[:4096].decode("latin-1")):
        raise InputError(_BINARY)
    raise InputError("Its text is not UTF-8, UTF-16 or Windows-1252. Save it again as UTF-8.")


def _candidates(head: bytes) -> tuple[str, ...]:
    """UTF-16 without a mark shows as zero bytes, nearly all at odd or at even places."""
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) / 16, 4 * min(even, odd)):
        return ("UTF-16-LE",) if odd > even else ("UTF-16-BE",)
    return "UTF-8", "Windows-1252"
