"""Edges written by hand: a-b, a -> b, (a, b), with or without weights, and many to a line."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from sublinear_core.formats.reading import GRAVE, SLIGHT, Reading
from sublinear_core.formats.tables import headings
from sublinear_core.formats.tables.edge_collector import Collector
from sublinear_core.formats.tables.preamble import skip_preamble
from sublinear_core.formats.tables.rows import SPACE, is_number
from sublinear_core.formats.tables.table import TITLE_ROWS, Table
from sublinear_core.formats.typed.statements import NUMBER, OPENING, Statement, items, unbracketed
from sublinear_core.graphs.stored import StoredGraph

LINK = re.compile(r"<?[-–—=]{1,3}>|<[-–—]{1,3}|-{2,3}|[→←↔⟶⟷⇒⇔⇄—]|(?<=\s)[-–−](?=\s)")
_HYPHEN = re.compile(r"(?<=[\w\x02.#+])(?<!\d[eE])[-–−](?= ?[\w\x01])|(?<=[\w\x02] )-(?=[^\W\d])")
_WEIGHT_IN_LINK = re.compile(rf"(\S+?) *+(?:-[(\[]|--|-(?=[\d.]+->))({NUMBER})[)\]]?--?>? *+(\S++)")
_TWO_NAMES = re.compile(rf"(?!(?i:node|vertex) )([^\s,:]++)(?:, ?| )([^\s,:]++) ?: ?({NUMBER})")
_GROUP = re.compile(
    r"[(\[{]((?:[^()\[\]{}]|\{[^{}]*+\})*+)[)\]}]"
    rf"(?: *+[:=] *+({NUMBER}|\{{[^{{}}]*+\}})|[ \t]++({NUMBER}))?[\s,]*+"
)
_BETWEEN = re.compile(rf"(\S++(?: ?(?:: ?{NUMBER}|\({NUMBER}\))| {NUMBER}(?=\s))?)\s++(\S++)")
_LAST_NUMBER = re.compile(rf"(.*\S)\s++({NUMBER})")
_LIST = re.compile(r"(?i)(?:(?P<vertices>vertices|nodes|v(?= *=))|edges|arcs|e(?= *=)) *+[:=] *+")
_NOT_IN_A_NAME = re.compile(r"[\t<>=\[\]{}]|:(?!\w)|^[-(]|-$")


class Link(NamedTuple):
    """An edge, or a lone vertex if there is no `v`."""

    u: str
    v: str | None = None
    weight: str | None = None


def links_in(statement: Statement, spaced_weights: bool = False) -> list[Link] | None:
    """What a statement says, or None if it is in no known notation."""
    text = statement.text
    if heading := _LIST.match(text):
        text = text[heading.end() :]
        if heading["vertices"]:
            names = items(unbracketed(text) or text)
            names = names[0].split() if len(names) == 1 else names
            return [Link(statement.plain(name)) for name in names] if len(names) > 1 else None
    if text.startswith(OPENING):
        links = _groups(text, statement)
    elif found := _TWO_NAMES.fullmatch(text):
        links = [Link(*found.groups())]
    elif found := _WEIGHT_IN_LINK.fullmatch(text):
        links = [Link(found[1], found[3], found[2])]
    else:
        links = _chains(text, statement, spaced_weights)
    if not links or not all(_is_name(u) and (v is None or _is_name(v)) for u, v, _ in links):
        return None
    return [Link(statement.plain(u), v and statement.plain(v), weight) for u, v, weight in links]


def _is_name(text: str) -> bool:
    return bool(text) and (not _NOT_IN_A_NAME.search(text) or is_number(text))


def _groups(text: str, statement: Statement) -> list[Link] | None:
    links, at = [], 0
    while found := _GROUP.match(text, at):
        cells = items(found[1])
        if len(cells) == 1:
            cells = (LINK if LINK.search(cells[0]) else re.compile(r"[\s;]+")).split(cells[0])
        cells += filter(None, found.groups()[1:])
        if len(cells) not in (2, 3):
            return None
        weight = statement.plain(cells[2], "'" * ("{" in cells[2])) if cells[2:] else None
        links.append(Link(cells[0].strip(), cells[1].strip(), weight))
        at = found.end()
    return links if at == len(text) else None


def _chains(text: str, statement: Statement, spaced_weights: bool) -> list[Link] | None:
    sign = LINK if LINK.search(text) else _HYPHEN
    pieces: list[str] = []
    for item in items(text):
        if not (pieces and is_number(item) and len(pieces[-1]) < 500 and sign.search(pieces[-1])):
            pieces.append(item)
        elif _ends_in_weight(sign.split(pieces[-1])[-1].strip(), spaced_weights):
            pieces[-1] += f",{item}"
        else:
            pieces[-1] += f": {item}"
    if len(pieces) > 1 and not sign.search(pieces[0]):
        return None
    return [link for piece in pieces for link in _chain(piece, sign, statement, spaced_weights)]


def _ends_in_weight(text: str, spaced_weights: bool) -> bool:
    """Whether a comma and digits after this would be decimals."""
    return bool(re.search(r"[:=] ?\d+$", text) or (spaced_weights and _LAST_NUMBER.fullmatch(text)))


def _chain(
    piece: str, sign: re.Pattern[str], statement: Statement, spaced_weights: bool
) -> list[Link]:
    """The edges of 'a-b', of a path 'a-b-c', or of several with only spaces between them."""
    parts = sign.split(piece)
    if len(parts) == 1:
        return [Link(piece)]
    names = parts[0] + parts[1]
    if len(parts) == 3 and is_number(parts[2].strip()) and not re.search(r"\d", names):
        return [Link(*map(str.strip, parts))]
    links, u = [], parts[0].strip()
    for at, part in enumerate(parts[1:], 2):
        v = following = part.strip()
        between = _BETWEEN.fullmatch(v) if at < len(parts) else None
        if between and (v == part or len(between[2]) < 3 or between[1] == between[2] or "  " in v):
            v, following = between.groups()
        v, weight = statement.name_and_weight(v)
        if weight is None and spaced_weights and (found := _LAST_NUMBER.fullmatch(v)):
            v, weight = found.groups()
        links.append(Link(u, v, weight))
        u = following if following != part.strip() else v
    return links


def has_spaced_weights(sample: Sequence[Statement]) -> bool:
    """Whether the 3 of 'a - b 3' is a weight, and not part of a name as in 'Room 2 - Room 3'."""
    edges = [(u, v) for each in sample for u, v, _ in links_in(each) or () if v]
    names = {name for edge in edges for name in edge}
    cut = [found[1] for _, v in edges if (found := _LAST_NUMBER.fullmatch(v))]
    longer = all(_numbers_after(v) > _numbers_after(u) for u, v in edges)
    return longer or not names.isdisjoint(cut)


def _numbers_after(name: str) -> int:
    return sum(map(is_number, name.split()[1:]))


def first_pair(sample: Sequence[Statement]) -> int:
    """The place of the first statement that is not a title, a header or counts."""
    for at, statement in enumerate(sample[:TITLE_ROWS]):
        links = links_in(statement)
        if not links:
            continue
        u, v, _ = links[0]
        if v is None and len(links) == 1:
            if not (u.isdigit() or " " in u or headings.is_title(u) or headings.is_kind(u)):
                return at
        elif v is None or not (headings.is_plain_header([u, v]) or _is_title(u, v, sample)):
            return at
    return 0


def _is_title(u: str, v: str, sample: Sequence[Statement]) -> bool:
    """Such as 'Graph 1 - roads'."""
    again = sum(u in statement.text or v in statement.text for statement in sample) > 1
    return not again and len(sample) > 2 and (headings.is_title(u) or headings.is_title(v))


def read_pairs(table: Table) -> StoredGraph:
    reading, sample = table.reading, table.sample
    skipped, counts = skip_preamble([each.as_row() for each in sample], first_pair(sample), reading)
    spaced_weights = has_spaced_weights(sample[skipped:])
    edges, lone = Collector(reading, SPACE), 0
    hyphens = not any(LINK.search(each.text) or each.text.startswith(OPENING) for each in sample)
    _judge([links_in(each, spaced_weights) or [] for each in sample[skipped:]], hyphens, reading)
    for statement in islice(table.statements(), skipped, None):
        links = links_in(statement, spaced_weights)
        if links is None or not _is_whole(links, statement):
            raise statement.fault("an edge written like a - b, a -> b: 3 or (a, b, 3)")
        for u, v, weight in links:
            if v is None:
                edges.add_vertex(statement.line, u)
                lone += 1
            else:
                edges.add_edge(statement.line, u, v, weight)
    reading.notes.append("Each dash, arrow or pair in brackets is an edge; direction is ignored.")
    if lone:
        reading.notes.append(f"Names that stand alone, kept as vertices: {lone:,}.")
    edges.offer_weights("The numbers beside the edges")
    return edges.graph(counts)


def _judge(lines: list[list[Link]], hyphens: bool, reading: Reading) -> None:
    """Whether what follows the first neighbour, as in 'a -> b, c' or '0 -> 1 2', is another."""
    edges = [link for links in lines for link in links if link.v]
    firsts = {link.u for link in edges}
    names = firsts | {link.v for link in edges}
    if any(links[0].v and not link.v for links in lines for link in links[1:]):
        reading.suspect(GRAVE, "A name stands alone after an edge, and may be a second neighbour.")
    unlikely = len({*edges}) < len(edges) or len(names) == 2 * len(edges)
    if hyphens and unlikely and any(len(links) > 1 for links in lines):
        reading.suspect(SLIGHT, "Its edges repeat or never meet, so a dash may be part of a name.")
    if hyphens and any(links and not links[0].v and is_number(links[0].u) for links in lines[1:]):
        reading.suspect(SLIGHT, "Numbers stand alone between its edges.")
    weights = {link.weight for link in edges}
    several = any(len(words := f"{v}".split()) > 1 and {*words} & names for v in names - firsts)
    several = several or all(len(f"{v}".split()) > 1 and len(f"{v}") < 6 for v in names - firsts)
    like_names = len(firsts) == len(edges) and 2 * len(weights & names) >= len(weights)
    if (several and names - firsts) or like_names or (None in weights and len(weights) > 1):
        reading.suspect(SLIGHT, "What follows the end of an edge may be a second neighbour.")


def _is_whole(links: list[Link], statement: Statement) -> bool:
    """No name is empty, and no lone name could be an edge that lacks its sign."""
    if any(link.u == "" or link.v == "" for link in links):
        return False
    return len(links) > 1 or links[0].v is not None or " " not in statement.text
