"""A process apart for code from a file, so that nothing it does can hang or crash this one.

It guards against accidents. The code has all of the user's rights.
"""

import os
import pickle
import re
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress
from typing import IO, Any, NamedTuple

from sublinear_core.graphs.protocol import Graph
from sublinear_core.graphs.source import Source
from sublinear_core.solutions import faults
from sublinear_core.solutions.faults import CodeError
from sublinear_core.solutions.solution import Solution

_STUCK = (
    "It was stuck here and had to be ended. Is this loop endless, or does it go through all n "
    "vertices?"
)


class Attempt(NamedTuple):
    answer: float | bool | None
    fault: CodeError | None
    queries: int
    samples: int
    starts: int  # How many different vertices began a sample,
    tenths: int  # in how many tenths of the ids they lie,
    fingerprint: int  # and a hash of them.


_turn = threading.Lock()
_child: tuple["subprocess.Popen[bytes]", IO[bytes]] | None = None


def load(filename: str, text: str) -> list[Solution]:
    found: list[Solution] = _ask(filename, "load", filename, text)
    return found


def attempt(
    solution: Solution,
    graph: Graph | Source,
    eps: float,
    seed: int,
    limit: int,
    threshold: int | None,
) -> Attempt:
    try:
        made: Attempt = _ask(solution.filename, "run", solution, graph, eps, seed, limit, threshold)
    except CodeError as fault:
        return Attempt(None, fault, 0, 0, 0, 0, 0)
    return made


def _ask(filename: str, *request: object) -> Any:
    global _child
    with _turn:
        process, log = _child = _child or _start()
        assert process.stdin
        assert process.stdout
        try:
            pickle.dump(request, process.stdin)
            process.stdin.flush()
            reply = pickle.load(process.stdout)
        except BaseException as error:
            _child = None
            process.kill()
            with suppress(OSError), log, process:
                log.seek(0)
                last_words = log.read().decode(errors="replace")
            if isinstance(error, EOFError | OSError | pickle.UnpicklingError):
                raise _death(filename, last_words) from None
            raise
    if isinstance(reply, CodeError):
        raise reply
    return reply


def _start() -> tuple["subprocess.Popen[bytes]", IO[bytes]]:
    """It leaves when its input closes, as that does when this process ends."""
    log = tempfile.TemporaryFile()  # noqa: SIM115  It lasts as long as the child.
    command = [sys.executable, "-P", "-m", "sublinear_core.solutions.sandbox_process"]
    same = {"PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "2"}
    environment = os.environ | same | {"PYTHONPATH": os.pathsep.join(sys.path)}
    pipe = subprocess.PIPE
    return subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=log, env=environment), log


def _death(filename: str, last_words: str) -> CodeError:
    """From the stack that faulthandler wrote, whose innermost frame comes first."""
    stack = last_words.encode("ascii", "backslashreplace").decode()
    name = filename.encode("ascii", "backslashreplace").decode()
    line = re.search(rf'File "{re.escape(name)}", line (\d+)', stack)
    words = _STUCK if "Timeout" in last_words else "It ended the whole process. Return an answer."
    return faults.at_line(filename, int(line[1]) if line else None, words, "killed")
