"""The command line's flags for overruling how a file is read."""

import argparse

from sublinear_core.formats import OPTIONS, Reading, read_path
from sublinear_core.formats.dispatch import FORMATS
from sublinear_core.graphs.stored import StoredGraph

_VALUES = {
    "format": ", ".join(FORMATS),
    "encoding": "utf-8, utf-16, windows-1250 and so on",
    "separator": "tab, semicolon, comma, bar or space",
    "decimal": "point or comma",
    "header": "title, header, counts or data",
    "sides": "shared or apart",
    "zero": "edge or none",
    "vertices": "a part of the archive or workbook, or else the path of a second file",
    **dict.fromkeys(("source", "target", "x", "y"), "its heading, or its number from 1"),
}


def add_file_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("how the file is read (default: told from its content)")
    for key, option in OPTIONS.items():
        values = f" Give {_VALUES[key]}." if key in _VALUES else ""
        group.add_argument(
            f"--{key}", dest=f"file_{key}", metavar=key.upper(), help=option.help + values
        )


def file_overrules(args: argparse.Namespace) -> dict[str, str]:
    """The flags that were given, by their keys in OPTIONS."""
    return {key: value for key in OPTIONS if (value := getattr(args, f"file_{key}")) is not None}


def read_file(
    path: str, args: argparse.Namespace, *, for_points: bool = False
) -> tuple[StoredGraph, Reading]:
    """The graph and how it was read. Its format is `reading.decisions["format"].taken`."""
    return read_path(path, file_overrules(args), for_points=for_points)
