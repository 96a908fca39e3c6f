"""The `sublinear` command."""

import argparse
import json
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from sublinear_core import __version__
from sublinear_core.cli.launch import OPENING, launch
from sublinear_core.cli.output import write
from sublinear_core.common.errors import InputError
from sublinear_core.teaching.lessons import use_folder


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def main(argv: Sequence[str] | None = None) -> int:
    try:
        args = _parse(argv)
        if args.command is None:
            for warning in use_folder(args.lessons) if args.lessons is not None else ():
                write(sys.stderr, f"sublinear: warning: {warning}")
            _use_code(args.code, args.open)
            launch(args.host, args.port, browser=not args.no_browser)
            return 0
        data, lines = args.action(args)
    except InputError as error:
        write(sys.stderr, f"sublinear: {error}")
        return 2
    except KeyboardInterrupt:
        return 130
    write(sys.stdout, json.dumps(data, indent=2) if args.json else "\n".join(lines))
    return int(data.get("passed") is False)


def _use_code(file: str | None, link: str | None) -> None:
    if file is None:
        if link is not None:
            raise InputError("--open chooses a run of your own code, so give --code too.")
        return
    from sublinear_core.algorithms import of_solution  # Only then is it worth waiting for numpy.
    from sublinear_core.solutions import code_file

    first = of_solution(code_file.use(file)[0])
    os.environ[OPENING] = (
        f"algorithm={first.id}&{link or 'example=small'}"  # The last of a key counts.
    )


def _parse(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = _Parser(
        prog="sublinear",
        add_help=False,
        allow_abbrev=False,
        description="Step through sublinear-time graph algorithms. With no command, start the app.",
    )
    parser.add_argument("--port", help="default: 8501, or the next free one")
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument("--lessons", metavar="FOLDER", help="add your own lessons, or replace ours")
    parser.add_argument("--code", metavar="FILE", help="add your own algorithm to the menu")
    parser.add_argument("--open", metavar="QUERY", help="with --code, the run to open on")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    args, rest = parser.parse_known_args(argv, argparse.Namespace(command=None))
    if not rest:
        return args
    # These take a second to import, in which the app's server could already be listening.
    from sublinear_core.cli.commands import add_commands

    parser.allow_abbrev = True
    parser.add_argument("-h", "--help", action="help", help="show this help")
    add_commands(parser)
    return parser.parse_args(argv)
