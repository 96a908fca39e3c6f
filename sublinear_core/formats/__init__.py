"""Graphs from files. docs/reference/files.md says what is read and how doubts are settled."""

import os
from collections.abc import Mapping
from pathlib import Path

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError, quoted
from sublinear_core.formats.bytes.archives import has_parts
from sublinear_core.formats.dispatch import read_contents
from sublinear_core.formats.memory_budget import allowing
from sublinear_core.formats.reading import OPTIONS, Reading
from sublinear_core.graphs.stored import StoredGraph

__all__ = ["OPTIONS", "Reading", "file_contents", "parse_graph", "read", "read_graph", "read_path"]

FilePath = str | os.PathLike[str]
Overrules = Mapping[str, FilePath | int | None]


def read_graph(path: FilePath, **overrules: FilePath | int | None) -> StoredGraph:
    """Read a graph file. The graph's `notes` say how it was read.

    A keyword from `OPTIONS`, such as `weight="cost"`, overrules what would be decided. Unless the
    file is an archive or a workbook, `vertices` is the path of a second file.
    """
    return read_path(path, overrules)[0]


def read_path(
    path: FilePath, overrules: Overrules, *, for_points: bool = False
) -> tuple[StoredGraph, Reading]:
    """The graph and how it was read. Nothing else takes an option for a path."""
    data, reading = file_contents(path), _reading(Path(path).name, overrules)
    reading.for_points = for_points
    if (second := reading.overrules.get("vertices", "none")) != "none" and not has_parts(data):
        reading.beside = {second: file_contents(second)}
    return read(data, reading), reading


def parse_graph(data: bytes, name: str, **overrules: str | int | None) -> StoredGraph:
    r"""Read the contents of a file. Its name is only a hint, and is used in messages.

    >>> graph = parse_graph(b"from;to;cost\noak;elm;1,5\n", "trees.csv")
    >>> graph.name(0), graph.name(1), graph.weight(0, 0)
    ('oak', 'elm', 1.5)
    """
    return read(data, _reading(name, overrules))


def _reading(name: str, overrules: Overrules) -> Reading:
    return Reading(name, {key: str(value) for key, value in overrules.items() if value is not None})


def read(data: bytes, reading: Reading) -> StoredGraph:
    """Read the contents of a file, leaving in `reading` what was decided, even after a failure."""
    if unknown := [option for option in reading.overrules if option not in OPTIONS]:
        raise InputError(f"There is no option {quoted(unknown[0])}. Use {', '.join(OPTIONS)}.")
    for name, contents in ((reading.name, data), *reading.beside.items()):
        _check_bytes(len(contents), name)
    try:
        with allowing(reading.memory):
            graph = read_contents(data, reading)
    except InputError as error:
        raise type(error)(f"Cannot read {quoted(reading.name)}. {error}") from None
    unused = (
        f"The setting {option} = {quoted(value)} does not apply to this file, and was not used."
        for option, value in reading.overrules.items()
        if option not in reading.decisions
    )
    graph.notes = tuple(dict.fromkeys([*reading.notes, *unused]))
    reading.notes[:] = graph.notes
    graph.doubts = tuple(reading.doubts)
    return graph


def file_contents(path: FilePath) -> bytes:
    """A file's bytes, or an InputError that says why they cannot be had."""
    file = Path(path)
    try:
        if "\0" in str(file):
            raise FileNotFoundError
        if file.is_dir():
            raise InputError(f"{quoted(file)} is a folder. Choose a file.")
        _check_bytes(file.stat().st_size, file.name)
        with file.open("rb") as stream:
            return stream.read(limits.FILE_BYTES + 1)  # A pipe does not tell its size.
    except FileNotFoundError:
        raise InputError(f"There is no file {quoted(file)}.") from None
    except PermissionError:
        raise InputError(f"You have no permission to read {quoted(file)}.") from None
    except (OSError, UnicodeError) as error:
        cause = getattr(error, "strerror", None) or "its name is not valid"
        raise InputError(f"Cannot read {quoted(file)}: {cause}.") from None


def _check_bytes(size: int, name: str) -> None:
    if size > limits.FILE_BYTES:
        raise LimitError(
            f"{quoted(name)} is over the limit of {limits.FILE_BYTES / 1e6:g} MB for a file. "
            "Use a smaller one."
        )
