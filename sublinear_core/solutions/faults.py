"""What goes wrong in a student's code, in words and with its line."""

import traceback
from pathlib import Path
from typing import Any

from sublinear_core.common.errors import InputError

_LONGEST = 300


class CodeError(InputError):
    """Its `cause` is "error", "limit" or "stall", or else "memory" or "killed", which are fatal."""

    def __init__(self, message: str, line: int | None = None, cause: str = "error") -> None:
        super().__init__(message)
        self.line, self.cause = line, cause
        self.result: Any = None  # What the run had cost by then.

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return type(self), (str(self), self.line, self.cause)


class Stop(BaseException):
    """Unwinds a student's code. It passes their `except Exception`."""


def at_line(filename: str, line: int | None, words: str, cause: str = "error") -> CodeError:
    place = Path(filename).name if filename.endswith(".py") else "your code"
    return CodeError(
        f"Line {line} of {place}: {words}" if line else f"In {place}: {words}", line, cause
    )


def line_of(error: BaseException, filename: str) -> int | None:
    """The student's innermost line. No frame of ours is ever shown."""
    frames = traceback.walk_tb(error.__traceback__)
    lines = [line for frame, line in frames if frame.f_code.co_filename == filename]
    return lines[-1] if lines else getattr(error, "lineno", None)


OUT_OF_MEMORY = (
    "It ran out of memory. Does a list or a set grow without end, or have a place for every vertex?"
)


def described(error: BaseException) -> tuple[str, str]:
    """The words and the cause."""
    if isinstance(error, MemoryError):
        return OUT_OF_MEMORY, "memory"
    if isinstance(error, SystemExit):
        return "It called exit(). Return the answer instead.", "error"
    if isinstance(error, RecursionError):
        return (
            "RecursionError: the calls went too deep, past Python's limit. Do they ever stop?",
            "error",
        )
    text = error.msg if isinstance(error, SyntaxError) else str(error)
    text = text.encode(errors="replace").decode()
    words = text if isinstance(error, InputError) else f"{type(error).__name__}: {text}"
    return words[:_LONGEST].removesuffix(": ") + "…" * (len(words) > _LONGEST), "error"
