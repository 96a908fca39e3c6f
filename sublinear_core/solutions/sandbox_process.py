"""The process that `sandbox` starts. It answers pickled requests on its standard streams."""

import faulthandler
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import psutil

from sublinear_core.common import limits
from sublinear_core.common.randomness import Randomness
from sublinear_core.graphs.protocol import Graph
from sublinear_core.graphs.source import Source
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder
from sublinear_core.solutions import faults
from sublinear_core.solutions.execution import Execution
from sublinear_core.solutions.faults import CodeError
from sublinear_core.solutions.sandbox import Attempt
from sublinear_core.solutions.solution import Solution, in_file
from sublinear_core.solutions.surroundings import surroundings

_LOG = os.dup(2)
_LOADING_SECONDS = 15  # The file may import large libraries.


class _Noting(Execution):
    starts: set[int]

    def _begin_sample(self, u: int) -> None:
        self.starts.add(u)
        super()._begin_sample(u)


def _load(filename: str, text: str) -> list[Solution] | CodeError:
    try:
        with _deadline(_LOADING_SECONDS, lambda: False), surroundings(0, lambda *_: None):
            return in_file(filename, text)
    except BaseException as error:
        return faults.at_line(filename, faults.line_of(error, filename), *faults.described(error))


def _run(
    solution: Solution,
    source: Graph | Source,
    eps: float,
    seed: int,
    limit: int,
    threshold: int | None,
) -> Attempt:
    oracle, trace = (
        Oracle(source.load() if isinstance(source, Source) else source, limit),
        Recorder(),
    )
    run = _Noting(solution, oracle, Randomness(seed), trace)
    run.starts = starts = set[int]()
    answer, fault = None, None
    try:
        with _deadline(limits.CODE_STALL_SECONDS + 1, lambda: run.alarm is None):
            answer = run.run(eps, threshold)
    except CodeError as error:
        fault = CodeError(str(error), error.line, error.cause)  # Without the frames that it holds.
    spread = len(starts), len({10 * u // oracle.n for u in starts}), hash(frozenset(starts))
    return Attempt(answer, fault, oracle.queries, trace.samples, *spread)


@contextmanager
def _deadline(seconds: float, is_well: Callable[[], bool]) -> Iterator[None]:
    """Ends the process, writing its stack, unless another thread can run and finds all well.

    That also catches one long call that holds the interpreter, such as sum(range(n)).
    """
    done, turn = threading.Event(), threading.Lock()

    def put_off() -> None:
        while not done.wait(0.5):
            with turn:
                if is_well() and not done.is_set():
                    faulthandler.dump_traceback_later(seconds, exit=True, file=_LOG)

    faulthandler.dump_traceback_later(seconds, exit=True, file=_LOG)
    threading.Thread(target=put_off, daemon=True).start()
    try:
        with _memory_limit():
            yield
    finally:
        with turn:
            done.set()
            faulthandler.cancel_dump_traceback_later()


@contextmanager
def _memory_limit() -> Iterator[None]:
    """Where the system has one. Elsewhere the watchdog alone looks at the memory."""
    if sys.platform != "linux":
        yield
        return
    import resource

    before = resource.getrlimit(resource.RLIMIT_AS)
    room = psutil.Process().memory_info().vms + limits.CODE_MEMORY
    with suppress(ValueError):  # A lower limit is in force.
        resource.setrlimit(resource.RLIMIT_AS, (room, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_AS, before)


def _leave_with(parent: int) -> None:
    while psutil.pid_exists(parent):
        time.sleep(1)
    os._exit(1)


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    faulthandler.enable(_LOG)
    threading.Thread(target=_leave_with, args=(os.getppid(),), daemon=True).start()
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for stream in (0, 1, 2):
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    actions: dict[str, Callable[..., Any]] = {"load": _load, "run": _run}
    with suppress(EOFError):
        while True:
            action, *arguments = pickle.load(requests)
            pickle.dump(actions[action](*arguments), replies)
            replies.flush()


if __name__ == "__main__":
    main()
