"""A student's progress: its stored form, and keeping a visit in step with the browser's copy."""

import json
from typing import NamedTuple

from sublinear_core.common.errors import InputError

FORMAT, VERSION = "sublinear-lab-progress", 1
KEY = f"{FORMAT}.v{VERSION}"  # In the browser's local storage.
MOST_BYTES = 2_000_000


class Entry(NamedTuple):
    answer: str
    right: bool
    seed: int = 0


Record = dict[tuple[str, str], Entry]  # By a place, such as a lesson's id, and an item of it.


def write(record: Record) -> str:
    places: dict[str, dict[str, object]] = {}
    for (place, item), entry in sorted(record.items()):
        places.setdefault(place, {})[item] = entry._asdict()
    return json.dumps({"format": FORMAT, "version": VERSION, "places": places})


def read(text: str | bytes) -> Record:
    """The whole record, or a refusal: a part of one is never taken for the whole."""
    if len(text) > MOST_BYTES:
        raise InputError("It is far too large to be a record of progress.")
    try:
        data = json.loads(text)
    except (ValueError, RecursionError):
        raise InputError("It is damaged, or is not JSON.") from None
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise InputError("It is not a record of progress in Sublinear Lab.")
    version = data.get("version")
    if type(version) is int and version > VERSION:
        raise InputError("It was made by a newer release of Sublinear Lab.")
    try:
        places = data["places"].items()
        record = {(p, item): Entry(**one) for p, items in places for item, one in items.items()}
        if version == VERSION and all(map(_is_sound, record.values())):
            return record
    except (KeyError, AttributeError, TypeError, UnicodeEncodeError):
        pass
    raise InputError("It is damaged: its version or one of its answers has the wrong form.")


def _is_sound(entry: Entry) -> bool:
    entry.answer.encode()  # JSON can hold half of a character, which no page can show.
    return type(entry.right) is bool and type(entry.seed) is int and 0 <= entry.seed < 2**53


class Keeper:
    """One visit's view. Other tabs write too, so it lays its changes over what it last heard."""

    def __init__(self) -> None:
        self.stored: str | None = None  # The browser's text: "" for none, None until it tells.
        self.fault = ""  # Why that text cannot be read. It is then left alone.
        self._base: Record = {}
        self._changes: Record = {}
        self._discarded: str | None = None

    @property
    def record(self) -> Record:
        return self._base | self._changes

    def hear(self, text: str) -> None:
        self.stored, self.fault, self._base = text, "", {}
        if text != self._discarded:
            self._discarded = None
            try:
                self._base = read(text) if text else {}
            except InputError as error:
                self.fault = str(error)
        self._changes = {k: v for k, v in self._changes.items() if self._base.get(k) != v}

    def put(self, place: str, item: str, entry: Entry) -> None:
        if self.record.get((place, item)) != entry:
            self._changes[place, item] = entry

    def add(self, record: Record) -> None:
        """Join another record to this one. A right answer here is never replaced."""
        solved = {key for key, entry in self.record.items() if entry.right}
        self._changes |= {key: entry for key, entry in record.items() if key not in solved}

    def discard_stored(self) -> None:
        self._discarded, self.fault, self._base = self.stored, "", {}

    def clear(self) -> None:
        self.discard_stored()
        self._changes = {}

    def to_store(self) -> str | None:
        """What should take the place of `stored`, if anything."""
        if self.stored is None or self.fault or not (self._changes or self._discarded):
            return None
        return write(self.record) if self.record else ""
