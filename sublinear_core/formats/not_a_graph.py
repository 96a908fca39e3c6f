"""Telling other kinds of file from graphs, so that none is misread as one."""

import re
from collections.abc import Sequence

from sublinear_core.common.errors import InputError
from sublinear_core.formats.tables.rows import is_number, sample_lines

_UNPACK = "Unpack it first: gz, bz2, xz, zip and tar are read."
_EXPORT = "Save the graph as an edge list, CSV or GraphML."
_BYTES = {
    rb"7z\xbc\xaf|\x28\xb5\x2f\xfd|Rar!\x1a": f"a 7z, zstd or RAR archive. {_UNPACK}",
    rb"\xd0\xcf\x11\xe0": "an old or encrypted Office file. Save it as plain xlsx or CSV.",
    rb"%PDF-": f"a PDF document. {_EXPORT}",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": f"a picture. {_EXPORT}",
    rb"\x80[\x02-\x05]|\x93NUMPY": f"a Python pickle or array, which is never loaded. {_EXPORT}",
}
# These are matched at the start of the text without its comments and blank lines.
_TEXT = {
    "XML or HTML that is not GraphML or GEXF": r"<[?!]|<\w+ [\w:]+=|<\w(?s:.*)</\w+>",
    "rich text (RTF)": r"\{\\rtf",
    "a Git LFS pointer to a file": r"version https://git-lfs",
    "UCINET DL": r"dl\s+n *=",
    "GDF": r"nodedef>",
    "LEDA": r"leda\.graph\b",
}
_NOT_A_NAME = re.compile(r"(\S+ +){4}|.*[.!?]$|\W+$|.*[=(){}]|-?\d+\.\d*[1-9]$")


def refuse_other_bytes(data: bytes) -> None:
    for pattern, kind in _BYTES.items():
        if re.match(pattern, data):
            raise InputError(f"It looks like {kind}")


def refuse_other_text(text: str) -> None:
    head = "\n".join(line.strip()[:500] for line in sample_lines(text))
    for kind, pattern in _TEXT.items():
        if re.match(pattern, head, re.IGNORECASE):
            raise InputError(f"It looks like {kind}. {_EXPORT}")


def refuse_prose(ends: Sequence[str]) -> None:
    """Refuse 'edges' that never meet, and whose ends read like sentences, code or readings."""
    odd = sum(bool(_NOT_A_NAME.match(end[:200])) for end in ends)
    kinds = [set(map(is_number, ends[side::2])) for side in (0, 1)]
    measured = len(ends) > 2 and kinds == [{False}, {True}]  # Such as names and ages.
    if len(set(ends)) == len(ends) and (measured or 4 * odd >= len(ends)):
        raise InputError(
            "It does not look like a graph. If each line is an edge, put a header above them "
            "that names the columns source and target."
        )
