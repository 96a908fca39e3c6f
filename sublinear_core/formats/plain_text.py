"""Text that does not say what it is: a table of edges, a matrix, lists or typed edges.

Each plausible reading is tried on the first rows. Its cost is how unlikely it was beforehand, plus
its worst fault. The cheapest is taken, with doubts if it has a grave fault or a close rival.
"""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from operator import itemgetter
from typing import NamedTuple

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError
from sublinear_core.formats.memory_budget import too_many
from sublinear_core.formats.not_a_graph import lookalike
from sublinear_core.formats.reading import ABSURD, GRAVE, Reading
from sublinear_core.formats.tables import headings
from sublinear_core.formats.tables.edge_list import read_edge_list
from sublinear_core.formats.tables.matrix import find_layout, read_matrix
from sublinear_core.formats.tables.rows import SAMPLE, is_time
from sublinear_core.formats.tables.table import Table
from sublinear_core.formats.typed.adjacency_lists import has_paths, read_lists, surely_lists
from sublinear_core.formats.typed.edge_pairs import read_pairs
from sublinear_core.formats.typed.statements import HEAD
from sublinear_core.graphs.stored import StoredGraph

# Costs: of a sure sign of a format, a fault's remedy, other columns, and an error.
_SURE, _REMEDY, _OTHER_ENDS, _FAILED = -5, 2.4, 3.5, 4.5
_CLEAR = 2  # The margin by which a reading must win.
_COMMENT = re.compile(r"\n[ \t]*+(?:[#%]|// )")
_first = itemgetter(0)
_SHAPE = {"format", "header", "source", "target", "sides", "zero"}
_READERS = {"pairs": read_pairs, "lists": read_lists, "matrix": read_matrix}


class Trial(NamedTuple):
    cost: float
    overrules: Mapping[str, str]  # Besides the user's.
    reading: Reading
    edges: object  # What it gave, to be compared, or None if it failed.


class Undeclared:
    def __init__(self, text: str, reading: Reading) -> None:
        if len(text) > limits.STORED_EDGES and text.count("\n") > 3 * limits.STORED_EDGES + SAMPLE:
            raise too_many(limits.STORED_EDGES, "edges")
        self._reading = reading
        self._table = Table(text, reading)

    def ranked(self, kind: str | None = None) -> list[Trial]:
        """The readings of the first rows, of one format or of any, with the best first."""
        formats = {kind: 0.0} if kind else self._formats()
        waiting = sorted(((cost, {"format": key}) for key, cost in formats.items()), key=_first)
        trials: list[Trial] = []
        for cost, overrules in waiting:
            if len(trials) > 25 or any(cost >= trial.cost + _CLEAR for trial in trials):
                continue
            trial = self._try(cost, overrules)
            if cost <= 0 or (trial.reading.begun and trial.cost < ABSURD):
                trials.append(trial)
            more = [(cost + _REMEDY, fault.remedy) for fault in trial.reading.faults]
            more += [(cost + _OTHER_ENDS, ends) for ends in trial.reading.other_ends]
            waiting += [
                (dearer, overrules | dict(change))
                for dearer, change in more
                if {*change} - {"zero"}
            ]
        return sorted(trials, key=_first)

    def read(self, best: Trial, others: list[Trial]) -> StoredGraph:
        reading = self._reading
        own = replace(reading, overrules={**reading.overrules, **best.overrules}, faults=[])
        asked = _SHAPE & reading.overrules.keys()
        foreign = None if asked else lookalike(self._table.text)
        try:
            graph = self._read_as(best.overrules["format"], own)
            for fault in own.faults:
                if fault.weight == ABSURD and not asked and "weight" not in reading.overrules:
                    raise InputError(fault.text)
        except InputError as error:
            raise InputError(foreign) if foreign else error from None
        if comments := len(_COMMENT.findall("\n" + self._table.text)):
            reading.notes.append(f"Lines skipped as comments: {comments:,}.")
        close = {t.edges: t.reading for t in others[::-1] if t.cost < best.cost + _CLEAR}
        rivals = [_taken(each) for edges, each in close.items() if edges and edges != best.edges]
        # Whoever has overruled the file's shape has looked at it, and hears only of other choices.
        faults = [f for f in own.faults if f.remedy or not asked]
        faults = [fault for fault in faults if fault.weight >= GRAVE or rivals]
        rivals = rivals[::-1] + [_taken(own) | dict(f.remedy) for f in faults if "zero" in f.remedy]
        reading.doubts += dict.fromkeys([foreign] if foreign else [fault.text for fault in faults])
        if rivals and not foreign:
            reading.rivals += [_taken(own), *rivals[:2]]
            ways = (_differences(rival, _taken(own)) for rival in rivals[:2])
            reading.doubts.append(f"It could also be read with {', or with '.join(ways)}.")
        elif faults and not foreign:
            reading.doubts.append("If the graph is wrong, set the format, source or target.")
        return graph

    def _formats(self) -> dict[str, float]:
        """Each format that is possible, with how unlikely it is before any edge is read."""
        table = self._table
        costs = {"edges": 0, "pairs": 2.5, "lists": 5 if has_paths(table) else 3}
        with suppress(InputError):  # Typed text need not make rows.
            if is_time(table.rows[-1][1][0]):  # Its dashes and colons are no signs.
                costs = {"edges": 0}
            elif surely_lists(table):
                costs["lists"] = _SURE - _CLEAR
            if layout := find_layout(table):
                top = table.rows[layout.skipped][1]
                if not headings.is_plain_header(top[:4]) or (layout.beside and not layout.loose):
                    sure = _SURE - 2 * _CLEAR * (layout.above and layout.beside)
                    costs["matrix"] = (
                        (0.5 if len(top) > 2 + layout.above else 3.3) if layout.loose else sure
                    )
        return costs

    def _try(self, cost: float, overrules: Mapping[str, str]) -> Trial:
        partial = len(self._table.text) > HEAD or len(self._table.lines) == SAMPLE
        reading = Reading(self._reading.name, {**self._reading.overrules, **overrules})
        reading.partial, edges = partial, None
        try:
            graph = self._read_as(overrules["format"], reading)
            pairs = graph.edges[: 9 * SAMPLE].tolist()
            edges = graph.n, frozenset(frozenset(map(graph.name, pair)) for pair in pairs)
        except LimitError:
            pass  # If this is the best reading, the whole one says so.
        except InputError:
            cost += _FAILED
        weights = sorted(fault.weight for fault in reading.faults) or [0]
        return Trial(cost + weights[-1] + 0.1 * len(weights[:-1]), overrules, reading, edges)

    def _read_as(self, kind: str, reading: Reading) -> StoredGraph:
        self._table.reading = reading
        return _READERS.get(kind, read_edge_list)(self._table)


def _taken(reading: Reading) -> dict[str, str]:
    """The overrules that give a reading again."""
    made = {key: each.taken for key, each in reading.decisions.items() if key in _SHAPE}
    return made | {"format": reading.overrules["format"]}


def _differences(rival: Mapping[str, str], taken: Mapping[str, str]) -> str:
    """The options to give for the rival."""
    keys = [key for key in rival if rival[key] != taken.get(key)]
    keys = ["format"] if "format" in keys and rival["format"] != "edges" else keys
    return " and ".join(f"{key}={rival[key]}" for key in keys if key in taken or key == "format")
