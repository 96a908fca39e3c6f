"""Columns of text as Arrow arrays, which are split, searched and numbered in bulk.

Arrow's own conversions import pandas, which takes longer than reading a large file. These do not.
"""

import re
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from sublinear_core.common import limits
from sublinear_core.formats.tables.rows import SPACE
from sublinear_core.graphs.stored import Ints

Texts: TypeAlias = Any  # An Arrow array of strings. Arrow has no type annotations.
_REMARK = re.compile(r"[#%](?<!\S.)")


def _split_text(text: str, separator: str) -> Texts:
    data = text.encode()
    bounds = pa.py_buffer(np.array([0, len(data)], np.int32))
    whole = pa.StringArray.from_buffers(1, bounds, pa.py_buffer(data))
    return pc.split_pattern(whole, separator).flatten()


def texts(cells: Sequence[str]) -> Texts:
    """The cells, of which there is at least one. Decoded text never holds a zero byte."""
    return _split_text("\0".join(cells), "\0")


def to_numpy(array: Any) -> NDArray[Any]:
    if isinstance(array, pa.ChunkedArray):
        array = array.combine_chunks()
    if array.type == pa.bool_():
        return np.from_dlpack(array.cast(pa.uint8())).view(bool)
    return np.from_dlpack(array)


def take(array: Texts, places: NDArray[Any]) -> Texts:
    buffer = pa.py_buffer(np.ascontiguousarray(places, np.int64))
    return array.take(pa.Array.from_buffers(pa.int64(), len(places), [None, buffer]))


def matches(array: Texts, pattern: str) -> NDArray[np.bool_]:
    return to_numpy(pc.match_substring_regex(array, pattern))


def numbered(chunks: Sequence[Texts]) -> tuple[Texts, NDArray[np.int32]]:
    """The distinct texts in order of first appearance, and each cell's place among them."""
    encoded = pa.chunked_array(chunks).dictionary_encode().chunks
    return encoded[-1].dictionary, np.concatenate([to_numpy(each.indices) for each in encoded])


def with_endings(array: Texts, endings: Sequence[str]) -> Texts:
    """The cells with the endings added to them in turn."""
    added = take(texts(endings), np.arange(len(array)) % len(endings))
    return pc.binary_join_element_wise(array, added, texts([""])[0])


def release_memory() -> None:
    """Arrow keeps what it has freed for itself, where numpy cannot use it."""
    pa.default_memory_pool().release_unused()


def split_block(block: str, separator: str, width: int) -> tuple[Ints, Texts] | None:
    """Which lines are not blank, and their cells, `width` to each. None if a line needs care.

    It is the quick way through a block of regular lines, and gives the same cells as `split_rows`.
    """
    if len(block) > limits.LINE_CHARACTERS or any(sign in block for sign in ("---", "// ", "```")):
        return None
    if ("#" in block or "%" in block) and _REMARK.search(block):
        return None
    lines = _split_text(block, "\n")
    lines = pc.utf8_trim_whitespace(lines) if separator == SPACE else lines
    filled = np.flatnonzero(to_numpy(pc.binary_length(lines)))
    if len(filled) < len(lines):
        lines = take(lines, filled)
    rows = _split_lines(lines, separator, width, "{" in block)
    if rows is None or (to_numpy(pc.list_value_length(rows)) != width).any():
        return None
    cells = rows.flatten()
    if separator != SPACE:
        cells = pc.utf8_trim_whitespace(cells)
    if '"' in block:
        if not matches(cells, r'^("[^"]*"|[^"]*)$').all():
            return None
        cells = pc.utf8_trim_whitespace(pc.utf8_trim(cells, '"'))
    return filled, cells


def _split_lines(lines: Texts, separator: str, width: int, braces: bool) -> Texts | None:
    if braces:  # networkx's attributes, which hold spaces.
        if separator != SPACE or width != 3:
            return None
        regular = matches(lines, r'^[^\s{"]+ [^\s{"]+ \{[\'}]').all()
        closed = regular and to_numpy(pc.ends_with(lines, "}")).all()
        return pc.split_pattern(lines, " ", max_splits=2) if closed else None
    if separator == SPACE:
        return pc.utf8_split_whitespace(lines)
    return pc.split_pattern(lines, separator)
