"""DOT, the language of Graphviz.

networkx reads it only through pydot or pygraphviz, neither of which the project depends on.
"""

import html
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.bytes.lines import cut_short, line_at, too_deep
from sublinear_core.formats.coordinates import Axes
from sublinear_core.formats.memory_budget import check_size
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.standard.decisions import check_parts
from sublinear_core.formats.standard.network import Network, finish_one
from sublinear_core.graphs.stored import StoredGraph

Token = tuple[str, str, int]  # A kind, the text and an offset. A sign or keyword is its own kind.

ID, HTML, END = "id", "html", "end"
GAP = r"\s*+(?:(?://.*+|#.*+|/\*(?:[^*]++|\*(?!/))*+\*/)\s*+)*+"
STRING = r'"(?:[^"\\]++|\\(?s:.))*+"'
WORD = r"-?[0-9.]++[eE][-+][0-9]++|(?:-(?=[0-9.]))?[0-9A-Za-z_.\x80-\U0010ffff]++"

_TOKEN = re.compile(rf"{GAP}(?:({WORD})|(->|--|[^\"<])|({STRING}(?:\s*+\+\s*+{STRING})*+)|(.)|\Z)")
_STRING = re.compile(STRING)
_ESCAPE = re.compile(r"\\(?s:.)")
_ESCAPES = {'\\"': '"', "\\\n": ""}
_ANGLE = re.compile("[<>]")
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
# The last part rules out networkx's edge lists, whose lines can be `graph b {}`.
OPENING = re.compile(
    rf"{GAP}(?:strict\b{GAP})?(?:di)?graph\b{GAP}(?:(?:{WORD}|{STRING}|<[^<>]*+>){GAP})?"
    r"""\{(?![}']|"[^"]*+": )""",
    re.IGNORECASE,
)
_STYLE = re.compile(r"color|font|style|shape|arrow|url|href|tooltip|port|^_|_?lp$", re.IGNORECASE)
_KEPT = 40  # The most attributes kept, since each default is copied to every later node or edge.
_LABEL_ESCAPE = re.compile(r"\\[nlr\\]")
_TAG = re.compile(r"<[^<>]*+>")
_INLINE_TAG = re.compile(r"</?(?:[bius]|su[bp]|font)\b[^<>]*+>", re.IGNORECASE)


def _tokens(text: str) -> Iterator[Token]:
    """The tokens, and then END for ever."""
    at = 0
    while (found := _TOKEN.match(text, at)) and (group := found.lastindex):
        written, start, at = found[group], found.start(group), found.end()
        if group == 1:
            lower = written.lower()
            yield lower if lower in _KEYWORDS else ID, written, start
        elif group == 2:
            yield written, written, start
        elif group == 3:
            yield ID, _unquoted(written), start
        else:
            at = _html_end(text, start)
            yield HTML, text[start + 1 : at - 1], start
    while True:
        yield END, "", len(text)


def _unquoted(written: str) -> str:
    """The text of one string, or of several joined by +."""
    joined = "".join(string[1:-1] for string in _STRING.findall(written))
    return _ESCAPE.sub(lambda escape: _ESCAPES.get(escape[0], escape[0]), joined)


def _html_end(text: str, start: int) -> int:
    """Where the text in nested angle brackets ends. A quote that gets here has no partner."""
    depth = 0
    for angle in _ANGLE.finditer(text, start) if text[start] == "<" else ():
        depth += 1 if angle[0] == "<" else -1
        if depth == 0:
            return angle.end()
    raise InputError(
        f"The {text[start]} on line {line_at(text, start)} is never closed. "
        "The file may be cut short."
    )


@dataclass
class Scope:
    """What is between one pair of braces."""

    defaults: dict[str, dict[str, str]]  # For 'node' and 'edge'.
    depth: int = 0
    members: dict[int, None] = field(default_factory=dict)


class _Parser:
    def __init__(self, text: str) -> None:
        self._text = text
        self._tokens = _tokens(text)
        self._kind, self._word, self._offset = next(self._tokens)
        self._networks: list[Network] = []
        self._subgraphs: dict[str, dict[int, None]] = {}
        self._kept: set[str] = {"label", "pos", "weight"}
        self._edges = 0

    def graphs(self) -> list[Network]:
        while self._kind != END:
            self._network = Network(Axes.UP, lambda at: f"Line {line_at(self._text, at)}")
            self._network.labels_are_weights = True
            self._network.layout_hints = ("len",)
            self._networks.append(self._network)
            check_parts(len(self._networks))
            self._graph()
            self._accept(";")
        return self._networks

    def _graph(self) -> None:
        self._subgraphs = {}
        self._accept("strict")
        self._network.directed = self._accept("digraph")
        if not self._network.directed:
            self._expect("graph")
        self._network.title = "" if self._kind == "{" else self._name()
        self._block(Scope({"node": {}, "edge": {}}))

    def _block(self, scope: Scope) -> None:
        self._expect("{")
        while not self._accept("}"):
            if self._kind in ("node", "edge", "graph"):
                owner = self._advance().lower()
                if self._kind != "[":
                    raise self._unexpected("'['")
                scope.defaults[owner] = scope.defaults.get(owner, {}) | self._attributes()
            elif self._kind != ";":
                self._statement(scope)
            self._accept(";")

    def _statement(self, scope: Scope) -> None:
        """A setting, some nodes, a subgraph, or a chain of edges between any of these."""
        start, name = self._offset, self._first_name()
        if name is not None and self._accept("="):
            self._name()
            return
        chain = [self._end(scope, name)]
        while self._kind in ("->", "--"):
            self._advance()
            chain.append(self._end(scope, self._first_name()))
        values = self._attributes()
        if len(chain) > 1:
            self._join(chain, scope.defaults["edge"] | values, start)
        elif name is not None:
            for v in chain[0]:
                self._network.of_vertices.add(v, values)

    def _join(self, chain: list[Collection[int]], values: dict[str, str], where: int) -> None:
        values.pop("pos", None)  # The curve of the edge.
        for sources, targets in pairwise(chain):
            if size := len(sources) * len(targets):
                self._edges += size
                check_size(0, self._edges)
                self._network.join(list(sources), list(targets), values, where)

    def _first_name(self) -> str | None:
        return None if self._kind in ("{", "subgraph") else self._name()

    def _end(self, scope: Scope, name: str | None) -> Collection[int]:
        """The vertices of a subgraph, or of a list of nodes whose first name has been read."""
        if name is None:
            return self._subgraph(scope)
        vertices = [self._node(scope, name)]
        while self._accept(","):
            vertices.append(self._node(scope, self._name()))
        return vertices

    def _node(self, scope: Scope, name: str) -> int:
        while self._accept(":"):  # A port is only where an edge meets the node.
            self._name()
        v = self._network.index.get(name)
        if v is None:
            v = self._network.vertex(name)
            self._network.of_vertices.add(v, scope.defaults["node"])
        scope.members[v] = None
        return v

    def _subgraph(self, scope: Scope) -> Collection[int]:
        """Its vertices, with those of any earlier subgraph of the same name."""
        named = self._accept("subgraph") and self._kind != "{"
        members = self._subgraphs.setdefault(self._name(), {}) if named else {}
        if self._kind == "{":
            inner = Scope(dict(scope.defaults), scope.depth + 1)
            if inner.depth > limits.NESTING:
                raise too_deep(line_at(self._text, self._offset))
            self._block(inner)
            members.update(inner.members)
            scope.members.update(inner.members)
        return members

    def _attributes(self) -> dict[str, str]:
        values = {}
        while self._accept("["):
            while not self._accept("]"):
                key, value = self._name(), "true"
                if self._accept("="):
                    kind, value = self._kind, self._name()
                    value = _shown(value, kind) if key == "label" else value
                if key in self._kept or (len(self._kept) < _KEPT and not _STYLE.search(key)):
                    self._kept.add(key)
                    values[key] = value
                if self._kind in (",", ";"):
                    self._advance()
        return values

    def _advance(self) -> str:
        word = self._word
        self._kind, self._word, self._offset = next(self._tokens)
        return word

    def _accept(self, kind: str) -> bool:
        if self._kind != kind:
            return False
        self._advance()
        return True

    def _expect(self, kind: str) -> None:
        if not self._accept(kind):
            raise self._unexpected(repr(kind))

    def _name(self) -> str:
        if self._kind not in (ID, HTML):
            raise self._unexpected("a name")
        return self._advance()

    def _unexpected(self, due: str) -> InputError:
        if self._kind == END:
            return cut_short("its last '}'")
        line = line_at(self._text, self._offset)
        return InputError(f"Line {line} has {quoted(self._word)} where {due} should be.")


def _shown(label: str, kind: str) -> str:
    """A label as Graphviz shows it, on one line. It is empty where it stands for the id."""
    if kind == HTML:
        plain = " ".join(_TAG.sub(" ", _INLINE_TAG.sub("", label)).split())
        return re.sub(r"&#?\w{1,32};", lambda entity: html.unescape(entity[0]), plain)
    if "\\N" in label:
        return ""
    shown = _LABEL_ESCAPE.sub(lambda escape: "\\" if escape[0] == "\\\\" else " ", label)
    return shown if shown == label else shown.strip()


def read(text: str, reading: Reading) -> StoredGraph:
    return finish_one(_Parser(text).graphs(), reading)
