"""XML as a stream of elements. No entity is expanded, nothing is fetched and no tree is built."""

import re
from collections.abc import Callable
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError
from sublinear_core.formats.bytes.lines import cut_short, too_deep
from sublinear_core.formats.standard.network import Network

_PROLOGUE = r"\s*+(?:(?>(?s:<\?.*?\?>|<!--.*?-->))\s*+)*+"
_UNFINISHED = (
    expat.errors.XML_ERROR_NO_ELEMENTS,
    expat.errors.XML_ERROR_UNCLOSED_TOKEN,
    expat.errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
)


def has_root(root: str) -> Callable[[str], object]:
    """A test of whether a text is XML with this root element, or declares that it is."""
    return re.compile(rf"(?i){_PROLOGUE}<(?:!DOCTYPE\s++)?(?:\w++:)?{root}[\s/>\[]").match


class Element(NamedTuple):
    """A graph, node or edge that is open."""

    kind: str
    line: int
    values: dict[str, str]
    ends: tuple[str | None, str | None] = (None, None)
    vertex: int = -1


class Stream:
    """Calls `start` and `end` for each element, by its name without a prefix.

    Namespaces are ignored, since writers disagree on them and often forget to declare them.
    """

    def __init__(self) -> None:
        self.path: list[str] = [""]  # The elements round the current one.
        self.open: list[Element] = []
        self.pieces: list[str] = []
        self._parser = expat.ParserCreate("UTF-8")  # The text is decoded, whatever it declares.
        self._blank_lines = 0

    def start(self, name: str, attributes: dict[str, str]) -> None:
        raise NotImplementedError

    def end(self, name: str) -> None:
        raise NotImplementedError

    @property
    def line(self) -> int:
        return self._parser.CurrentLineNumber + self._blank_lines

    def collect_text(self) -> None:
        """Keep in `pieces` the text from here to the next tag."""
        self.pieces = []
        self._parser.CharacterDataHandler = self.pieces.append

    def start_member(self, network: Network, kind: str, attributes: dict[str, str]) -> None:
        """Some writers put a weight or a label in the tag, so its other attributes are kept."""
        key = attributes.pop("id", None)
        if kind == "node":
            vertex = network.declare(key, self.line)
            self.open.append(Element(kind, self.line, attributes, vertex=vertex))
        else:
            ends = attributes.pop("source", None), attributes.pop("target", None)
            self.open.append(Element(kind, self.line, attributes, ends))

    def end_member(self, network: Network) -> None:
        element = self.open.pop()
        if element.kind == "node":
            network.of_vertices.add(element.vertex, element.values)
        else:
            network.add_edge(*element.ends, element.values, element.line)

    def parse(self, text: str) -> None:
        document = text.lstrip()
        self._blank_lines = text.count("\n", 0, len(text) - len(document))
        parser = self._parser
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.EntityDeclHandler = parser.AttlistDeclHandler = self._refuse
        parser.SkippedEntityHandler = self._refuse
        try:
            parser.Parse(document, True)
        except expat.ExpatError as error:
            line, cause = error.lineno + self._blank_lines, expat.ErrorString(error.code)
            if cause in _UNFINISHED:
                raise cut_short(f"its XML is complete, at line {line}") from None
            raise InputError(f"Line {line} is not valid XML: {cause}.") from None

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._parser.CharacterDataHandler = None
        name = name.rpartition(":")[2]
        self.start(name, attributes)
        self.path.append(name)
        if len(self.path) > limits.NESTING:
            raise too_deep(self.line)

    def _end(self, _: str) -> None:
        self._parser.CharacterDataHandler = None
        self.end(self.path.pop())

    def _refuse(self, *_: object) -> NoReturn:
        raise InputError(
            f"Line {self.line} defines or uses XML entities or defaults of its own, which are "
            "never expanded. Remove the DOCTYPE, and write their text in full."
        )
