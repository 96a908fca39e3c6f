"""Telling other kinds of file from graphs, so that none is misread as one."""

import re
from collections.abc import Sequence

from sublinear_core.common.errors import InputError
from sublinear_core.formats.tables.rows import is_number
from sublinear_core.formats.tables.table import sample_lines

_UNPACK = "Unpack it first: gz, bz2, xz, zip and tar are read."
_EXPORT = "Save the graph as an edge list, CSV or GraphML."
_BYTES = {
    rb"7z\xbc\xaf|\x28\xb5\x2f\xfd|Rar!\x1a": f"a 7z, zstd or RAR archive. {_UNPACK}",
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
# Rows like these could be a table of edges too, so they raise a doubt and are not refused.
_LOOKALIKES = {
    "a Mermaid flowchart": r"(?s)(flowchart|graph) (LR|RL|TD|TB|BT)\b.*[|\[({&]",
    "Trivial Graph Format (TGF)": r"([^#\n].*\n)++#\n",
    "LGL, in which # starts a vertex": r"# \S+\n(([^#\s]+( [-+.\de]+)?\n)*+# \S+\n)",
    "SIF": r"(.*\n){0,200}?[^\t\n]+?[\t ](pp|pd|gl|interacts with)[\t ]\S+[\t ]\D",
    "Cytoscape's table, with the ends inside names": r"(?i)(?!.*source).*\bshared name\b",
    "Neo4j's export, of vertices and then edges": r'"?_id"?,.*\b_start"?,"?_end\b',
    "an edge_index, with a row for each end": r"(\[*+ *+(\d+[ ,\t]++){3,}+\d+\]*+,?\s*+){2}\Z",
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


def lookalike(text: str) -> str | None:
    """A warning, if the text seems to be of a format that a table's reader would misread."""
    head = text[:20_000].lstrip()
    found = (kind for kind, pattern in _LOOKALIKES.items() if re.match(pattern, head))
    return next((f"It looks like {kind}, which is not read. {_EXPORT}" for kind in found), None)


def is_prose(first: Sequence[str], second: Sequence[str]) -> bool:
    """Whether 'edges' never meet, and their ends read like sentences, code or readings."""
    ends = [*first, *second]
    odd = sum(bool(_NOT_A_NAME.match(end[:200])) for end in ends)
    measured = len(ends) > 2 and not any(map(is_number, first)) and all(map(is_number, second))
    return len(set(ends)) == len(ends) and (measured or 4 * odd >= len(ends))
