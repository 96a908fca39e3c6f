"""What the headings of a table of edges mean."""

import re
import unicodedata
from collections.abc import Sequence

_FIRST = ("source", "from", "src", "origin", "start", "tail", "parent", "sender", "u", "i")
_SECOND = (
    *("target", "to", "dst", "dest", "destination", "tgt", "end", "head", "sink", "child"),
    *("receiver", "recipient", "v", "j"),
)
# The best first: a table with both a weight and a length is weighted by the weight.
_WEIGHTS = (
    *("weight", "weights", "wt", "w", "length", "len", "cost", "distance", "dist", "value"),
    *("strength", "count", "capacity", "score"),
    *("gewicht", "poids", "peso", "waga", "vaha", "vikt", "vekt", "paino", "вес", "权重", "重み"),
    *("lange", "laenge", "longueur", "longitud", "lunghezza", "kosten", "cout", "costo", "coste"),
    *("custo", "distanz", "entfernung", "distancia", "distanza", "afstand", "wert", "valor"),
)
# Headings of the two ends that nobody would use as names.
_PLAIN = re.findall(
    r"(\S+)/(\S+)",
    "source/target from/to von/nach von/zu von/bis quelle/ziel start/ziel source/cible "
    "de/vers depart/arrivee origine/destination origen/destino desde/hasta fuente/destino "
    "origem/destino de/para origine/destinazione partenza/arrivo van/naar bron/doel fran/till "
    "fra/til skad/dokad zrodło/cel odkud/kam откуда/куда источник/цель 起点/终点 始点/終点",
)
# Words for a kind of thing, which head a column of names and are seldom names themselves.
_KINDS = re.compile(
    r"(node|name|person|friend|user|follower|followee|actor|movie|film|author|coauthor|character"
    r"|student|teacher|course|employee|manager|member|player|team|opponent|winner|loser|partner"
    r"|airport|station|stop|town|place|location|gene|protein|page|link|word|neighbou?r|item"
    r"|customer|product|predator|caller|callee|prerequisite|relation|relationship|endpoint|id"
    r"|source|target|origin|destination|departure|arrival|contact|freund|sommet|noeud|ville|ami"
    r"|nom|personne|nodo|persona|amigo|amico|nombre|nome|pessoa|cidade|knoop)s?"
    r"|vertex|vertices|city|cities|country|people|prey|left|right|first|second|knoten|stadt|ort|ciudad|citta|stad"
)
_THINGS = re.compile(
    r"\b(item|product|movie|film|book|song|artist|course|class|event|group|club|team|project|paper"
    r"|tag|topic|order|board|company|skill|recipe|disease|drug)s?\b"
)
_TITLE = re.compile(r"(?i)\b(graphs?|edges|network|adjacency|matrix|example|exercise|homework)\b")
_LABELS = {
    *("", "id", "index", "key", "no", "nr", "row", "edge", "unnamed", "type", "label"),
    *("time", "timestamp", "ts", "t", "date", "year"),
}
_TIMES = {"time", "date", "datetime", "timestamp", "year"}
_FILLERS = {"node", "vertex", "id", "name", "edge"}
_WORD = re.compile(r"[A-Z]?[a-z]+|[^\W\d_]+|\d+")
_GLUED = re.compile(r"(?<=\w\w)(node|nodeid|id)$")
_WIDEST = 500  # The ends are looked for among this many columns.
_PAIRS = (("1", "2"), ("a", "b"), ("0", "1"))


def end_columns(cells: Sequence[str]) -> tuple[int, int] | None:
    """The two columns that the cells, taken as headings, name as the ends of an edge.

    >>> end_columns(["Weight", "ToNodeId", "FromNodeId"]), end_columns(["id", "gene_a", "gene_b"])
    ((2, 1), (1, 2))
    """
    words = [each if _TIMES.isdisjoint(each) else [] for each in map(_words, cells[:_WIDEST])]
    keys = [
        _GLUED.sub("", " ".join(word for word in each if word not in _FILLERS)) for each in words
    ]
    for one, other in _PLAIN[2:]:
        if one in keys and other in keys:
            return keys.index(one), keys.index(other)
    first, second = _best(keys, _FIRST), _best(keys, _SECOND)
    if first is not None and second is not None:
        return first, second
    return _numbered_pair(words) or _prefixed_pair(words)


def is_plain_header(cells: Sequence[str]) -> bool:
    """Whether the cells are headings that nobody would use as the two ends of an edge."""
    keys = {_unaccented(cell[:100]).lower() for cell in cells}
    return any(map(keys.issuperset, _PLAIN))


def is_kind(cell: str) -> bool:
    """Whether a cell names a kind of thing, as 'Person' and 'Other city' do."""
    return any(map(_KINDS.fullmatch, _words(cell)))


def are_two_kinds(one: str, other: str) -> bool:
    """Whether they are like 'student_id' and 'course_id', and not 'user_id' and 'friend_id'."""
    things = [_THINGS.search(" ".join(_words(cell))) for cell in (one, other)]
    return len({found and found[1] for found in things}) > 1


def is_title(text: str) -> bool:
    return _TITLE.search(text[:200]) is not None


def weight_column(cells: Sequence[str]) -> int | None:
    """The column headed like a weight, perhaps with a unit, as in 'Length (km)'."""
    words = [[word for word in _words(cell) if word != "edge"] or [""] for cell in cells]
    exact = _best([" ".join(each) for each in words], _WEIGHTS)
    return exact if exact is not None else _best([each[0] for each in words], _WEIGHTS)


def is_label(cell: str) -> bool:
    """Whether a heading names a row number, a kind or a time rather than an end or a weight."""
    words = _words(cell) or [""]
    return words[0] in _LABELS or words[-1] in (*_TIMES, "type")


def _words(cell: str) -> list[str]:
    return [word.lower() for word in _WORD.findall(_unaccented(cell[:100]))]


def _unaccented(text: str) -> str:
    letters = text if text.isascii() else unicodedata.normalize("NFD", text)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _best(keys: Sequence[str], choices: Sequence[str]) -> int | None:
    return next((keys.index(choice) for choice in choices if choice in keys), None)


def _numbered_pair(words: list[list[str]]) -> tuple[int, int] | None:
    """Headings such as node1 and node2, or 'City A' and 'City B'."""
    for column, each in enumerate(words[:50]):
        for one, two in _PAIRS:
            partner = [*each[:-1], two]
            if len(each) > 1 and each[-1] == one and each[0].isalpha() and partner in words:
                series = sum(other[:-1] == each[:-1] for other in words) > 3  # As above a matrix.
                return None if series else (column, words.index(partner))
    return None


def _prefixed_pair(words: list[list[str]]) -> tuple[int, int] | None:
    """Headings such as 'From city' and 'To city'."""
    for column, each in enumerate(words[:50]):
        for word in _SECOND if len(each) > 1 and each[0] in _FIRST else ():
            if [word, *each[1:]] in words:
                return column, words.index([word, *each[1:]])
    return None
