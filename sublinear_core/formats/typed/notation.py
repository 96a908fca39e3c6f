"""Which notation the first statements of a text are in, if any."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import pairwise

from sublinear_core.formats.tables.matrix_layout import Layout, find_layout
from sublinear_core.formats.tables.rows import SAMPLE, Row, is_number
from sublinear_core.formats.tables.table import Table
from sublinear_core.formats.typed.adjacency_lists import (
    SIGN,
    Entry,
    first_entry,
    indexed_entry,
    is_mutual,
    spaces_separate,
    typed_entry,
)
from sublinear_core.formats.typed.edge_pairs import LINK, Link, first_pair, links_in
from sublinear_core.formats.typed.statements import (
    HEAD,
    OPENING,
    Statement,
    first_statements,
    unbracketed,
)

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
        matlab = sample and any(map(_MATLAB.match, self._table.lines[:1]))
        return 2 * groups > len(sample) or square or bool(matlab)

    @cached_property
    def layout(self) -> Layout | None:
        """That of the matrix which the packed rows make."""
        whole = len(self.sample) < SAMPLE and len(self._table.text) <= HEAD
        return find_layout(list(as_rows(self.sample)), whole)

    def has_indexed_lists(self) -> bool:
        """Whether the lists in a list are each a vertex's neighbours, and not edges."""
        found = [indexed_entry(at, each) for at, each in enumerate(self.sample)]
        entries = [entry for entry in found if entry]
        if len(entries) < max(2, len(found)):
            return False
        sizes = {len(entry.near) for entry in entries}
        simple = all(entry.is_simple for entry in entries)
        return simple and (not sizes <= {2, 3} or is_mutual(entries))

    @cached_property
    def _list_lines(self) -> list[Statement]:
        return self.sample[first_entry(self.sample) :]

    @cached_property
    def has_signs(self) -> bool:
        """Whether most statements that are more than a name have a colon or an arrow."""
        unsigned = [each for each in self._list_lines if not SIGN.search(each.text)]
        return len(self._list_lines) - len(unsigned) > sum(map(_has_several_words, unsigned))

    def has_lists(self) -> bool:
        if not self.has_signs:
            return False
        body = self._list_lines
        spaces = spaces_separate(body)
        entries = [entry for each in body if (entry := typed_entry(each, spaces))]
        if 2 * len(entries) <= len(body):
            return False
        if is_mutual(entries):
            return True
        if any(
            LINK.match(each.text, sign.start()) for each in body if (sign := SIGN.search(each.text))
        ):
            return _arrows_list_neighbours(body, entries)
        if self.has_pairs():
            return False
        heads = {entry.vertex for entry in entries}
        near = {name for entry in entries for name, _ in entry.near}
        spaced = sum(bool(re.search(r":(\s|$|[\[{(])", each.text)) for each in body)
        once = len(heads) == len(entries) and all(each.text.count(":") < 2 for each in body)
        return 2 * spaced > len(body) or (once and bool(heads & near))

    def has_pairs(self) -> bool:
        body = self.sample[first_pair(self.sample) :]
        found = [(each, links_in(each)) for each in body]
        linked = [links for _, links in found if links and links[0].v]
        others = sum(
            not links or (len(links) == 1 and not links[0].v and _has_several_words(each))
            for each, links in found
        )
        if len(linked) <= others:
            return False
        if any(each.text.startswith(OPENING) for each in body):
            return True
        signed = sum(bool(LINK.search(each.text)) or ": " in each.text for each in body)
        return 2 * signed >= len(linked) or self._hyphens_join(linked)

    def _hyphens_join(self, linked: list[list[Link]]) -> bool:
        """Whether hyphens join vertices, as in 'a-b b-c', and are not in names: 'Jean-Luc Ann'."""
        words = [re.split(r"[\s,;|]+", line.strip(" \t,;")) for line in self._table.lines]
        if 2 * sum(len(each) == 1 for each in words) > len(words):
            return True
        if len(words) > 20 and {len(each) for each in words[1:]} <= {2, 3}:
            return all(sum(not is_number(word) for word in each) == 1 for each in words[1:])
        firsts = {links[0].u for links in linked}
        firsts |= {b.u for links in linked for a, b in pairwise(links) if a.v != b.u}
        seconds = {v.split()[0] for links in linked for _, v, _ in links if v}
        brief = all(len(name) < (4 if name.isdigit() else 2) for name in firsts | seconds)
        return brief or not firsts.isdisjoint(seconds)


def _has_several_words(statement: Statement) -> bool:
    return re.search(r"[\s,|]", statement.text) is not None


def _arrows_list_neighbours(body: list[Statement], entries: list[Entry]) -> bool:
    """Whether 'a -> b c' lists two neighbours. It could be an edge and its weight, or a path."""
    if any(len(LINK.findall(each.text)) > 1 for each in body):
        return False
    heads = {entry.vertex for entry in entries}
    sizes = {len(entry.near) for entry in entries}
    later = {name for entry in entries for name, _ in entry.near[1:]} - {"="}
    if not later:
        return 0 in sizes and any(LINK.search(each.text[-3:]) for each in body)
    if not all(map(is_number, later)):
        return True
    uneven = max(sizes) > 2 or (len(heads) == len(entries) and len(sizes) > 1)
    known = heads | {entry.near[0][0] for entry in entries if entry.near}
    simple = all(entry.is_simple for entry in entries)
    listed = later <= known or (bool(later & known) and "," in body[0].text)
    vertices = len(heads) == len(entries) and listed and simple
    return (uneven or vertices) and all(map(is_number, heads))


def as_rows(packed: Iterable[Statement]) -> Iterator[Row]:
    """Statements such as '[0, 1, 0]' or '010' as rows."""
    for each in packed:
        inside = unbracketed(each.text)
        text = each.text if inside is None else inside
        cells = list(text) if _DIGITS.fullmatch(each.text) else text.replace(",", " ").split()
        if cells:
            yield each.line, [each.plain(cell) or "-" for cell in cells]
