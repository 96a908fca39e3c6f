"""Graphs from files. docs/reference/files.md says what is read and how doubts are settled."""

import os
import stat
from pathlib import Path

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError, quoted
from sublinear_core.formats.dispatch import read_contents
from sublinear_core.formats.memory_budget import allowing
from sublinear_core.formats.reading import OPTIONS, Reading
from sublinear_core.graphs.stored import StoredGraph

__all__ = ["OPTIONS", "Reading", "file_contents", "parse_graph", "read", "read_graph"]


def read_graph(path: str | os.PathLike[str], **overrules: str | int | None) -> StoredGraph:
    """Read a graph file. The graph's `notes` say how it was read.

    A keyword from `OPTIONS`, such as `weight="cost"`, overrules what would be decided.
    """
    return parse_graph(file_contents(path), Path(path).name, **overrules)


def parse_graph(data: bytes, name: str, **overrules: str | int | None) -> StoredGraph:
    r"""Read the contents of a file. Its name is only a hint, and is used in messages.

    >>> graph = parse_graph(b"from;to;cost\noak;elm;1,5\n", "trees.csv")
    >>> graph.name(0), graph.name(1), graph.weight(0, 0)
    ('oak', 'elm', 1.5)
    """
    given = {option: str(value) for option, value in overrules.items() if value is not None}
    return read(data, Reading(name, given))


def read(data: bytes, reading: Reading) -> StoredGraph:
    """Read the contents of a file, leaving in `reading` what was decided, even after a failure."""
    if unknown := [option for option in reading.overrules if option not in OPTIONS]:
        raise InputError(f"There is no option {quoted(unknown[0])}. Use {', '.join(OPTIONS)}.")
    _check_bytes(len(data), reading.name)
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


def file_contents(path: str | os.PathLike[str]) -> bytes:
    """A file's bytes, or an InputError that says why they cannot be had."""
    file = Path(path)
    try:
        return _contents(file)
    except FileNotFoundError:
        raise InputError(f"There is no file {quoted(file)}.") from None
    except PermissionError:
        raise InputError(f"You have no permission to read {quoted(file)}.") from None
    except (OSError, UnicodeError) as error:
        cause = getattr(error, "strerror", None) or "its name is not valid"
        raise InputError(f"Cannot read {quoted(file)}: {cause}.") from None


def _contents(file: Path) -> bytes:
    if "\0" in str(file):
        raise FileNotFoundError
    status = file.stat()
    if stat.S_ISDIR(status.st_mode):
        raise InputError(f"{quoted(file)} is a folder. Choose a file.")
    _check_bytes(status.st_size, file.name)
    with file.open("rb") as stream:
        return stream.read(limits.FILE_BYTES + 1)  # A pipe does not tell its size.


def _check_bytes(size: int, name: str) -> None:
    if size > limits.FILE_BYTES:
        raise LimitError(
            f"{quoted(name)} is over the limit of {limits.FILE_BYTES / 1e6:g} MB for a file. "
            "Use a smaller one."
        )
