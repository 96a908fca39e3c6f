"""`sublinear problems`: a sheet for homework, and its key."""

import argparse
from pathlib import Path
from typing import Any

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.common.parameters import SEED, Choice, Whole
from sublinear_core.teaching.problems import LESSONS, kinds_of
from sublinear_core.teaching.problems.sheet import Sheet

_COUNT = Whole(id="--count", label="Problems", help="", low=1, high=500)
_LESSON = Choice(id="--lesson", label="Lesson", help="", choices={name: name for name in LESSONS})


def add_problem_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--lesson", metavar="ID", help=f"{_LESSON.allowed()} (default: all)")
    parser.add_argument("--seed", default=SEED.default, help="default: %(default)s")
    parser.add_argument("--count", metavar="K", help="default: one of each kind")
    parser.add_argument(
        "-o", "--output", metavar="F.html", help="write the sheet here, and its key to F-key.html"
    )


def problems(args: argparse.Namespace) -> tuple[dict[str, Any], list[str]]:
    lessons = LESSONS if args.lesson is None else [_LESSON.parse(args.lesson)]
    kinds = [kind for lesson in lessons for kind in kinds_of(lesson)]
    count = len(kinds) if args.count is None else _COUNT.parse(args.count)
    sheet = Sheet.of(kinds, SEED.parse(args.seed), count)
    data = {"seed": sheet.seed, "problems": sheet.records()}
    if args.output is None:
        return data, sheet.lines()
    target = Path(args.output)
    _save(target, sheet.problems_page())
    key = target.with_stem(f"{target.stem}-key")
    _save(key, sheet.key_page())
    said = f"Wrote the problems to {target}, and the answer key to {key}."
    return data | {"file": str(target), "key_file": str(key)}, [said]


def _save(path: Path, html: str) -> None:
    try:
        path.write_bytes(html.encode())
    except OSError as error:
        raise InputError(f"Cannot write {quoted(path)}: {error.strerror}.") from None
