"""Which encoding a file's bytes are in."""

import codecs
import re
import unicodedata
from contextlib import suppress
from itertools import pairwise

from sublinear_core.common.errors import InputError
from sublinear_core.formats.reading import Reading

_LABELS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "windows-1252": "Windows-1252 (Western)",
    "windows-1250": "Windows-1250 (Central European)",
    "windows-1251": "Windows-1251 (Cyrillic)",
    "windows-1253": "Windows-1253 (Greek)",
    "windows-1254": "Windows-1254 (Turkish)",
    "windows-1255": "Windows-1255 (Hebrew)",
    "windows-1256": "Windows-1256 (Arabic)",
    "windows-1257": "Windows-1257 (Baltic)",
    "mac-roman": "Mac Roman",
    "cp850": "DOS (Western)",
    "cp932": "Shift JIS (Japanese)",
    "gb18030": "GB 18030 (Chinese)",
    "cp949": "Windows-949 (Korean)",
}
_GUESSES = ("windows-1252", "windows-1250", "windows-1251", "mac-roman", "cp850")
# The mark of little-endian UTF-32 starts with that of UTF-16, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_XML = re.compile(rb"""\s{0,99}<\?xml[^>]{0,99}?encoding\s*=\s*["']([\w.-]{1,40})["']""")
# Python also has codecs that are not character sets, such as unicode_escape.
_CHARSET = re.compile(r"utf-(8|16|32)|cp\d|iso|mac-|koi|shift|gb|big5|euc|ascii")
_ODD_WORD = re.compile(r"[A-Za-z]*+[^\x00-\x7f][^\x00-@\[-`{-\x7f]*")


def decoded(data: bytes, reading: Reading) -> str:
    likely, guessed = _likely(data)
    given = reading.overrules.get("encoding", likely).lower()
    others = {
        name: name.upper() for name in (likely, given) if name not in _LABELS and _is_charset(name)
    }
    labels = _LABELS | others
    encoding = reading.choose("encoding", labels, likely)
    if guessed and encoding == likely:
        reading.notes.append(
            f"The encoding was guessed to be {labels[encoding]}. If names look wrong, choose "
            "another or save the file as UTF-8."
        )
    elif encoding != "utf-8":
        reading.notes.append(f"The encoding is {labels[encoding]}.")
    try:
        return data.decode(likely if encoding == likely[:6] == "utf-16" else encoding)
    except UnicodeError as error:
        line = len(data[: getattr(error, "start", 0) + 1].splitlines())
        where = "It" if encoding.startswith(("utf-16", "utf-32")) else f"Line {line}"
        raise InputError(
            f"{where} is not valid {labels[encoding]}. Choose another encoding, or correct the "
            "file and save it as UTF-8."
        ) from None


def _likely(data: bytes) -> tuple[str, bool]:
    """An encoding, and whether it is a guess."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding, False
    # UTF-16 without a mark shows as zero bytes, nearly all at odd or at even places.
    head = data[:4096].rstrip(b"\0")
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) / 16, 4 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be", True
    declared = found[1].decode().lower() if (found := _XML.match(data)) else ""
    if _is_charset(declared) and not codecs.lookup(declared).name.startswith(("utf", "ascii")):
        return declared, False
    if data.isascii() or _is_mostly_utf8(data):
        return "utf-8", False
    if b"\0" in head:  # Binary data, which is named as such once it is decoded.
        return "cp850", False
    first = re.search(rb"[\x80-\xff]", data)
    sample = data[max(0, first.start() - 50) :][:20_000] if first else b""
    return min(_GUESSES, key=lambda page: _oddness(sample.decode(page, "replace"))), True


def _is_charset(name: str) -> bool:
    with suppress(LookupError, ValueError):
        return _CHARSET.match(codecs.lookup(name).name) is not None
    return False


def _is_mostly_utf8(data: bytes) -> bool:
    """Text in a code page has almost no byte sequences that are valid UTF-8 by chance."""
    text = data.decode("UTF-8", "replace")
    invalid = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - invalid >= invalid


def _oddness(text: str) -> int:
    """The number of words that no language would write."""
    return sum(map(_is_odd, _ODD_WORD.findall(text)))


def _is_odd(word: str) -> bool:
    core = re.sub(r"^[€£µ•¿¡«“„‘]|[²³°ºª»”“®™…]$|[’´–—·\xa0]", " ", word)
    letters = core.replace(" ", "")
    scripts = {unicodedata.name(letter, "?").split()[0] for letter in letters}
    if "\ufffd" in word or (len(word) > 1 and letters and not letters.isalpha()):
        return True
    only_accents = scripts == {"LATIN"} and len(letters) > 2 and min(letters) > "z"
    capital_inside = any(a.islower() and b.isupper() and not b.isascii() for a, b in pairwise(core))
    return len(scripts) > 1 or only_accents or capital_inside
