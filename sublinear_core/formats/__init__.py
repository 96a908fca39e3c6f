"""Graphs from files. docs/files.md says what is read and how doubtful cases are decided."""

import os
import stat
from pathlib import Path

from sublinear_core import limits
from sublinear_core.errors import InputError, LimitError, quoted
from sublinear_core.formats.edge_list import read_edge_list
from sublinear_core.formats.recognise import refuse_other_bytes, refuse_other_text
from sublinear_core.formats.text import decode
from sublinear_core.graphs.stored import StoredGraph

__all__ = ["parse_graph", "read_graph"]


def read_graph(path: str | os.PathLike[str]) -> StoredGraph:
    """Read an edge list or a table of edges. The graph's `notes` say how it was read."""
    file = Path(path)
    try:
        data = _contents(file)
    except FileNotFoundError:
        raise InputError(f"There is no file {quoted(file)}.") from None
    except PermissionError:
        raise InputError(f"You have no permission to read {quoted(file)}.") from None
    except (OSError, UnicodeError) as error:
        cause = getattr(error, "strerror", None) or "its name is not valid"
        raise InputError(f"Cannot read {quoted(file)}: {cause}.") from None
    return parse_graph(data, file.name)


def parse_graph(data: bytes, name: str) -> StoredGraph:
    r"""Read the contents of a file. Its name is only a hint, and is used in messages.

    >>> graph = parse_graph(b"from;to;cost\noak;elm;1,5\n", "trees.csv")
    >>> graph.name(0), graph.name(1), graph.weight(0, 0)
    ('oak', 'elm', 1.5)
    """
    _check_bytes(len(data), name)
    try:
        refuse_other_bytes(data)
        text, notes = decode(data)
        refuse_other_text(text, name)
        return read_edge_list(text, notes)
    except InputError as error:
        raise type(error)(f"Cannot read {quoted(name)}. {error}") from None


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
