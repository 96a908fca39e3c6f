"""The quick way through a block of regular lines. It gives the same cells as `split_rows`."""

import re

import numpy as np
import pyarrow.compute as pc

from sublinear_core.common import limits
from sublinear_core.formats.tables.arrow_columns import Texts, matches, split_text, take, to_numpy
from sublinear_core.formats.tables.rows import SPACE
from sublinear_core.graphs.stored import Ints

_REMARK = re.compile(r"[#%](?<!\S.)")


def split_block(block: str, separator: str, width: int) -> tuple[Ints, Texts] | None:
    """Which lines are not blank, and their cells, `width` to each. None if a line needs care."""
    if len(block) > limits.LINE_CHARACTERS or any(sign in block for sign in ("---", "// ", "```")):
        return None
    if ("#" in block or "%" in block) and _REMARK.search(block):
        return None
    lines = split_text(block, "\n")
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
        regular = (
            separator == SPACE
            and width == 3
            and matches(lines, r'^[^\s{"]+ [^\s{"]+ \{[\'}]').all()
        )
        closed = regular and to_numpy(pc.ends_with(lines, "}")).all()
        return pc.split_pattern(lines, " ", max_splits=2) if closed else None
    if separator == SPACE:
        return pc.utf8_split_whitespace(lines)
    return pc.split_pattern(lines, separator)
