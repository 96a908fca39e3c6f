"""The file that was named with --code. It is read again whenever it has changed."""

import os
import tokenize
from functools import lru_cache
from pathlib import Path

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.solutions import sandbox
from sublinear_core.solutions.solution import Solution

VARIABLE = "SUBLINEAR_CODE"  # Workers inherit it.
_MOST_BYTES = 1_000_000

_last_good: list[Solution] = []


def read(name: str) -> list[Solution]:
    path = Path(name).resolve()
    try:
        if path.stat().st_size > _MOST_BYTES or not path.is_file():
            raise InputError(f"{quoted(name)} is not a file of Python code, or is too large.")
        with tokenize.open(path) as file:
            text = file.read()
    except OSError as error:
        raise InputError(f"Cannot read {quoted(name)}: {error.strerror}.") from None
    except (SyntaxError, UnicodeDecodeError):
        raise InputError(f"{quoted(name)} must be Python code, saved as UTF-8.") from None
    if not (found := sandbox.load(str(path), text)):
        raise InputError(f'{quoted(name)} has no function under @sl.solves("problem").')
    return found


def use(name: str) -> list[Solution]:
    """Offer its solutions in this process. Raises InputError if it cannot be used."""
    os.environ[VARIABLE] = str(Path(name).resolve())
    if words := fault():
        del os.environ[VARIABLE]
        raise InputError(words)
    return solutions()


def version() -> tuple[str, int, int] | None:
    if not (name := os.environ.get(VARIABLE)):
        return None
    try:
        status = Path(name).stat()
    except OSError:
        return name, 0, 0
    return name, status.st_mtime_ns, status.st_size


def solutions() -> list[Solution]:
    """Those of the latest version that could be used."""
    fault()
    return list(_last_good) if version() else []


def fault() -> str:
    """Why the file cannot be used as it is now."""
    return _loaded(now) if (now := version()) else ""


@lru_cache(maxsize=1)
def _loaded(version: tuple[str, int, int]) -> str:
    try:
        _last_good[:] = read(version[0])
    except InputError as error:
        return str(error)
    return ""
