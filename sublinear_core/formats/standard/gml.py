"""GML: keys with values, and lists of them in square brackets.

networkx refuses repeated edges, repeated labels, nodes without labels and text that is not ASCII,
and it recurses into nested lists.
"""

import re
from collections.abc import Iterator
from html.entities import html5

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.bytes.lines import cut_short, line_at, too_deep
from sublinear_core.formats.coordinates import Axes
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.standard.decisions import check_parts
from sublinear_core.formats.standard.network import Network, finish_one
from sublinear_core.graphs.stored import StoredGraph

_GAP = r"\s*+(?:#.*+\s*+)*+"
# Some writers escape a quote. A backslash before the last quote of a line is only a backslash.
_STRING = r'"((?:[^"\\]++|\\"(?=[^"\n]*+")|\\)*+)"'
_KEY = r'[^\W\d][^\s\["\]]*+'
_ITEM = re.compile(rf'{_GAP}(?:({_KEY}){_GAP}(?:(\[)|{_STRING}|([^\s\["\]]++))|(\])|(\S)|\Z)')
OPENING = re.compile(
    rf'(?:{_GAP}(?!graph\b){_KEY}[ \t]++(?:"[^"]*+"|.*+)){{0,10}}+{_GAP}graph{_GAP}\[{_GAP}'
    rf'(?:(?:node|edge){_GAP}\[|{_KEY}\s++["\d\[-]|\]\s*+\Z|\Z)',
    re.IGNORECASE,
)
_ESCAPE = re.compile(r'&#([0-9]{1,7});|&#[xX]([0-9a-fA-F]{1,6});|&(\w{1,32};)|\\"')

Items = Iterator[re.Match[str]]


def read(text: str, reading: Reading) -> StoredGraph:
    networks: list[Network] = []
    creator = ""
    items = _ITEM.finditer(text)
    for item in items:
        key, opens, string, _, closes, stray = item.groups()
        if closes or stray:
            raise _unexpected(item)
        if opens and key.lower() == "graph":
            networks.append(_network(text, creator))
            check_parts(len(networks))
            _read_graph(items, networks[-1])
        elif opens:
            _read_list(items)
        elif string and key.lower() == "creator":
            creator = string
    return finish_one(networks, reading)


def _network(text: str, creator: str) -> Network:
    axes = Axes.UP if creator.startswith("Gephi") else Axes.DOWN
    network = Network(axes, lambda offset: f"Line {line_at(text, offset)}")
    network.labels_are_weights = creator.startswith("yFiles")
    return network


def _read_graph(items: Items, network: Network) -> None:
    for item in items:
        key, opens, string, word, closes, _ = item.groups()
        if closes:
            return
        if key is None:
            raise _unexpected(item)
        key = key.lower()
        if opens:
            _add(network, key, _read_list(items), item.start(1))
        elif key == "directed":
            network.directed = (word or string).lower() in ("1", "true")
        elif key in ("name", "label"):
            network.title = word or string


def _add(network: Network, kind: str, values: dict[str, str], where: int) -> None:
    if kind == "node":
        network.of_vertices.add(network.declare(_take(values, "id"), where), values)
    elif kind == "edge":
        network.add_edge(_take(values, "source"), _take(values, "target"), values, where)


def _take(values: dict[str, str], key: str) -> str | None:
    if key not in values:
        key = next((name for name in values if name.lower() == key), key)
    return values.pop(key, None)


def _read_list(items: Items) -> dict[str, str]:
    """The values up to the closing bracket. Those of an inner list have keys like graphics.x."""
    values: dict[str, str] = {}
    path: list[str] = []
    for item in items:
        key, opens, string, word, closes, _ = item.groups()
        if closes and not path:
            break
        if closes:
            path.pop()
        elif key is None:
            raise _unexpected(item)
        elif opens:
            path.append(key[:100])
            if len(path) > limits.NESTING:
                raise too_deep(line_at(item.string, item.start(1)))
        elif len(path) < 2:
            key = f"{path[0]}.{key}" if path else key
            value = word or _ESCAPE.sub(_character, string)
            if key == "pos" and "," not in values.get(key, ","):  # networkx repeats a list's key.
                values[key] += f",{value}"
            else:
                values.setdefault(key, value)
    return values


def _character(escape: re.Match[str]) -> str:
    decimal, hexadecimal, name = escape.groups()
    if name:
        return html5.get(name, escape[0])
    if not decimal and not hexadecimal:
        return '"'
    code = int(decimal) if decimal else int(hexadecimal, 16)
    return chr(code) if 0 < code < 0x110000 else escape[0]


def _unexpected(item: re.Match[str]) -> InputError:
    text, start = item.string, item.end() - 1
    if item.lastindex is None:
        return cut_short("its last ']'")
    rest = text[start : start + 100].partition("\n")[0]
    doubt = "" if "]" in text[start:] else " The file seems to be cut short."
    line = line_at(text, start)
    return InputError(f"Line {line} has {quoted(rest)} where a key and a value should be.{doubt}")
