"""Which notation the first statements of a text are in, if any."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property

from sublinear_core.common.errors import InputError
from sublinear_core.formats.tables.matrix_layout import Layout, layout_of
from sublinear_core.formats.tables.rows import SAMPLE, Row
from sublinear_core.formats.tables.table import Table
from sublinear_core.formats.typed.adjacency_lists import SIGN, first_entry, is_mutual, typed_entries
from sublinear_core.formats.typed.edge_pairs import LINK
from sublinear_core.formats.typed.statements import HEAD, Statement, first_statements, unbracketed

_MATLAB = re.compile(r"(\w+ ?= ?)?\[[-\d., ]+;")
_DIGITS = re.compile("[01]{3,}")


class Typed:
    def __init__(self, table: Table) -> None:
        self._table = table
        self.sample = first_statements(table.text)

    @cached_property
    def is_bracketed(self) -> bool:
        """Whether most statements are packed rows: '[0, 1, 1]', '011' or '[0 1 1; ...]'."""
        sample = self.sample
        groups = sum(unbracketed(each.text) is not None for each in sample)
        widths = [len(each.text) for each in sample if _DIGITS.fullmatch(each.text)]
        square = len(set(widths)) == 1 and len(sample) - 2 <= len(widths) == min(widths[0], SAMPLE)
        square = square and not any(";" in line for line in self._table.lines)
        matlab = sample and any(map(_MATLAB.match, self._table.lines[:1]))
        return 2 * groups > len(sample) or square or bool(matlab)

    @cached_property
    def layout(self) -> Layout | None:
        """That of the matrix which the packed rows make."""
        whole = len(self.sample) < SAMPLE and len(self._table.text) <= HEAD
        return layout_of(list(as_rows(self.sample)), whole) if self.is_bracketed else None

    @cached_property
    def is_marked(self) -> bool:
        """Whether lists would be in brackets, or mostly have a colon or an arrow."""
        body = self.sample[first_entry(self.sample) :]
        unsigned = [each.text for each in body if not SIGN.search(each.text)]
        several = sum(bool(re.search(r"[\s,|]", text)) for text in unsigned)
        signed = len(body) - len(unsigned) > several and not self._table.is_multiline
        return self.is_bracketed or signed

    def has_paths(self) -> bool:
        """Whether it has 'a -> b -> c' or '[a, b]', which are seldom lists of neighbours."""
        return self.is_bracketed or any(len(LINK.findall(each.text)) > 1 for each in self.sample)

    def has_mutual_lists(self) -> bool:
        entries = typed_entries(self.sample, self.sample[first_entry(self.sample) :], None)
        with suppress(InputError):
            return self.is_marked and is_mutual(list(entries))
        return False


def as_rows(packed: Iterable[Statement]) -> Iterator[Row]:
    """Statements such as '[0, 1, 0]' or '010' as rows."""
    for each in packed:
        inside = unbracketed(each.text)
        text = each.text if inside is None else inside
        cells = list(text) if _DIGITS.fullmatch(each.text) else text.replace(",", " ").split()
        if cells:
            yield each.line, [each.plain(cell) or "-" for cell in cells]
