"""Printing to a terminal or a pipe."""

import os
from typing import TextIO


def write(stream: TextIO, text: str) -> None:
    """Print, even where the terminal's encoding has no ε."""
    encoding = stream.encoding or "utf-8"
    try:
        print(text.encode(encoding, "backslashreplace").decode(encoding), file=stream, flush=True)
    except BrokenPipeError:  # The reader, such as `head`, has had enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
