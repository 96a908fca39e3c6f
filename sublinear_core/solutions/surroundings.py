"""What a student's code finds around it: seeded global generators, and quiet streams."""

import io
import random
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from sublinear_core.common import limits

_one_at_a_time = threading.RLock()  # All of this belongs to the whole process.


class _Diverted:
    """A stream on which one thread's writing goes to a function."""

    def __init__(self, stream: Any, hear: Callable[[str, Any], None]) -> None:
        self._stream, self._hear, self._thread = stream, hear, threading.get_ident()

    def write(self, text: str) -> int:
        if threading.get_ident() == self._thread:
            self._hear(text, self._stream)
        else:
            self._stream.write(text)
        return len(text)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


@contextmanager
def surroundings(seed: int, hear: Callable[[str, Any], None]) -> Iterator[None]:
    """`hear` gets what is printed, with the stream that it was meant for."""
    with _one_at_a_time:
        streams, depth = (sys.stdin, sys.stdout, sys.stderr), sys.getrecursionlimit()
        ours, numpys = random.getstate(), np.random.get_state()
        try:
            random.seed(seed)
            np.random.seed(seed)
            sys.setrecursionlimit(max(depth, limits.CODE_DEPTH))
            sys.stdin = io.StringIO()
            sys.stdout, sys.stderr = (_Diverted(stream, hear) for stream in streams[1:])
            yield
        finally:
            sys.stdin, sys.stdout, sys.stderr = streams
            sys.setrecursionlimit(depth)
            random.setstate(ours)
            np.random.set_state(numpys)
