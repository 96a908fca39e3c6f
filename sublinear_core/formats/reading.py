"""What a file format declares, and the record of how one file is read."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from sublinear_core.common.errors import InputError, quoted


class Option(NamedTuple):
    label: str
    help: str


# What a user may overrule. Each is a flag, a keyword of `read_graph` and a menu in the app.
OPTIONS = {
    "format": Option("Format", "The file's format."),
    "part": Option("Part", "Which file of an archive, sheet of a workbook or graph of a file."),
    "encoding": Option("Encoding", "How the text is encoded."),
    "separator": Option("Separator", "What stands between the columns."),
    "decimal": Option("Decimal mark", "Whether 1,234 is a fraction or a thousand."),
    "header": Option("First row", "Whether the first row is a title, a header, counts or data."),
    "source": Option("One end", "The column that holds one end of each edge."),
    "target": Option("Other end", "The column that holds the other end."),
    "weight": Option("Weight", "The column or attribute that holds the weight, or none."),
    "sides": Option("The two ends", "Whether both ends share one set of names, or have their own."),
    "zero": Option(
        "A weight of 0", "Whether a weight of 0 is an edge or means that there is none."
    ),
    "x": Option("x", "In a table of coordinates, the column of x or of the longitude."),
    "y": Option("y", "In a table of coordinates, the column of y or of the latitude."),
    "names": Option("Names", "The attribute that names the vertices."),
    "vertices": Option("Vertices", "The table that lists the vertices, or none."),
}


class Decision(NamedTuple):
    choices: Mapping[str, str]  # Each id with its label. A label may be a user's text.
    taken: str


# How badly a fault speaks against a reading. plain_text.py weighs readings by these.
SLIGHT, GRAVE, FATAL, ABSURD = 2, 3, 6, 12


class Fault(NamedTuple):
    weight: int
    text: str
    remedy: Mapping[str, str] = {}  # The overrules of a reading that would not have it.


@dataclass
class Reading:
    """One attempt to read a file. If it fails, the decisions made until then are still here."""

    name: str  # The file's, which is only a hint.
    overrules: Mapping[str, str] = field(default_factory=dict)  # By the keys of OPTIONS.
    notes: list[str] = field(default_factory=list)  # How it was read, in sentences.
    decisions: dict[str, Decision] = field(default_factory=dict)
    memory: int | None = None  # About how many bytes it may take. A server sets this.
    doubts: list[str] = field(default_factory=list)  # Why it may have been misread.
    beside: Mapping[str, bytes] = field(default_factory=dict)  # Tables of vertices, by name.
    # If there are doubts, the overrules of each plausible reading, starting with this one's.
    rivals: list[Mapping[str, str]] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)  # What speaks against this reading.
    other_ends: list[Mapping[str, str]] = field(default_factory=list)  # To try, if it has faults.
    for_points: bool = False  # A method for points will take it, so numbers are coordinates.
    partial: bool = False  # Only the first rows are read, to see what they give.
    begun: bool = False  # Whether any edge has been read.

    def suspect(self, weight: int, text: str, **remedy: str) -> None:
        """Note a fault, unless an overrule has settled what its remedy would change."""
        fault = Fault(weight, text, remedy)
        if not remedy.keys() & self.overrules.keys() and fault not in self.faults:
            self.faults.append(fault)

    def choose(self, option: str, choices: Mapping[str, str], likely: str) -> str:
        """The id that the user gave for this option, by id or by label, or else the likely one.

        >>> reading = Reading("roads.csv", {"weight": "Cost"})
        >>> reading.choose("weight", {"3": "cost", "none": "None"}, "none")
        '3'
        """
        self.decisions[option] = Decision(choices, likely)
        given = self.overrules.get(option)
        if given is None:
            return likely
        alike = (
            key
            for key, label in choices.items()
            if given.casefold() in (key.casefold(), label.casefold())
        )
        taken = given if given in choices else next(alike, None)
        if taken is None:
            offered = ", ".join(quoted(key) for key in list(choices)[:30])
            raise InputError(f"For this file, {option} is one of {offered}, not {quoted(given)}.")
        self.decisions[option] = Decision(choices, taken)
        return taken
