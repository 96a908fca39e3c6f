"""Running the trials of some cases. What a trial gives depends only on its case and its number."""

import threading
import time
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from sublinear_core.common.errors import InputError
from sublinear_core.experiments.case import Case, Facts, Trial, work
from sublinear_core.experiments.pool import Pool, without_graph
from sublinear_core.graphs.source import NotHereError

_FIRST_TRIALS = 3  # Of every case, before any case gets more.
_MOST_AT_ONCE = 500
_ALONE_SECONDS = 0.7  # Work that is done sooner is not worth waking the workers for.
_ATTEMPTS = 3  # A task is given up once it has lost this many workers.


class WorkersLostError(InputError):
    """Some work lost its worker every time. The rest is done, and `run` may try again."""


@dataclass
class Cell:
    """A case, its place in a chart, and what has come of it so far."""

    case: Case
    wanted: int
    series: str = ""
    x: float = 0
    note: str = ""  # Which graph it is on, where that is not plain.
    facts: Facts | None = None
    refusal: InputError | None = None
    # The trials from the first on with no gap, so that a stopped experiment is a shorter one.
    trials: list[Trial] = field(default_factory=list)
    early: dict[int, list[Trial]] = field(default_factory=dict)  # Those after a gap.

    @property
    def finished(self) -> bool:
        settled = self.facts is not None and not self.facts.provisional
        return self.refusal is not None or (settled and len(self.trials) >= self.wanted)

    def take(self, first: int, trials: list[Trial]) -> None:
        self.early[first] = trials
        while len(self.trials) in self.early:
            self.trials = self.trials + self.early.pop(len(self.trials))


class _Task(NamedTuple):
    cell: Cell
    numbers: range  # Of its trials. With none, it is a thorough study.
    with_graph: bool = False
    losses: int = 0  # How often a worker has died while it was out.


class Experiment:
    """`run` may go on in one thread while others read `cells`."""

    def __init__(self, cells: Sequence[Cell]) -> None:
        self.cells = list(cells)
        self._tasks = deque(_Task(cell, range(min(cell.wanted, _FIRST_TRIALS))) for cell in cells)
        self._running: dict[Future[Any], _Task] = {}
        self._given_up: list[_Task] = []
        self._lost_a_worker = False
        self._one_runner = threading.Lock()

    @property
    def finished(self) -> bool:
        return all(cell.finished for cell in self.cells)

    @property
    def progress(self) -> tuple[int, int]:
        """The trials done, and those wanted."""
        cells = [cell for cell in self.cells if cell.refusal is None]
        return sum(len(cell.trials) for cell in cells), sum(cell.wanted for cell in cells)

    def run(self, pool: Pool | None = None, go_on: Callable[[], bool] = lambda: True) -> None:
        """Work until finished, or until `go_on` says no. It can be called again to carry on.

        Until the pool has woken, and if there is none, the work is done here. That ends when a
        worker dies, since what killed it might kill this process.
        """
        with self._one_runner:
            patience = time.monotonic() + _ALONE_SECONDS
            while not self.finished and go_on():
                if self._given_up and not (self._tasks or self._running):
                    self._tasks, self._given_up = deque(self._given_up), []
                    raise WorkersLostError(
                        f"A worker stopped {_ATTEMPTS} times on the same work, perhaps for lack "
                        "of memory. A smaller graph or a larger ε needs less."
                    )
                if pool and (pool.awake(start=time.monotonic() > patience) or self._lost_a_worker):
                    self._in_pool(pool)
                elif pool and pool.courteous and time.monotonic() > patience and self.progress[0]:
                    time.sleep(0.05)
                elif self._tasks:
                    self._here(self._tasks.popleft())
                else:
                    self._collect()

    def _here(self, task: _Task) -> None:
        cell = task.cell
        try:
            self._done(task, *work(cell.case, cell.facts, task.numbers))
        except InputError as error:
            self._refuse(cell, error)

    def _in_pool(self, pool: Pool) -> None:
        """No more tasks are out than there are workers, so that other experiments get turns.

        One death fails every task that is out. Each is then tried alone, to find the one to blame.
        """
        while self._tasks and len(self._running) < pool.workers:
            if self._running and any(t.losses for t in (self._tasks[0], *self._running.values())):
                break
            task = self._tasks.popleft()
            case = task.cell.case if task.with_graph else without_graph(task.cell.case)
            self._running[pool.submit(case, task.cell.facts, task.numbers)] = task
        self._collect()

    def _collect(self) -> None:
        for future in wait(self._running, timeout=0.1, return_when=FIRST_COMPLETED).done:
            task = self._running.pop(future)
            try:
                self._done(task, *future.result())
            except NotHereError:
                self._tasks.appendleft(task._replace(with_graph=True))
            except InputError as error:
                self._refuse(task.cell, error)
            except BrokenExecutor:
                self._lose(task)

    def _lose(self, task: _Task) -> None:
        self._lost_a_worker = True
        if task.cell.refusal:
            return
        self._tasks.appendleft(task._replace(losses=task.losses + 1))
        if task.losses + 1 == _ATTEMPTS:
            self._given_up += (t._replace(losses=0) for t in self._withdraw(task.cell))

    def _done(self, task: _Task, facts: Facts, trials: list[Trial]) -> None:
        cell, numbers = task.cell, task.numbers
        if not numbers:
            cell.facts = facts
            return
        if cell.facts is None:
            cell.facts = facts
            self._tasks += [_Task(cell, range(cell.wanted, cell.wanted))] * facts.provisional
            # Each later task is about one turn's work, going by these first trials.
            each = max(1e-5, sum(trial.seconds for trial in trials) / len(trials))
            size = max(1, min(_MOST_AT_ONCE, round(0.1 / each)))
            starts = range(numbers.stop, cell.wanted, size)
            self._tasks += (_Task(cell, range(k, min(k + size, cell.wanted))) for k in starts)
            self._tasks = deque(sorted(self._tasks, key=_share_before))
        cell.take(numbers.start, trials)
        if rest := numbers[len(trials) :]:
            self._tasks.appendleft(_Task(cell, rest))

    def _refuse(self, cell: Cell, error: InputError) -> None:
        cell.refusal = error
        self._withdraw(cell)

    def _withdraw(self, cell: Cell) -> list[_Task]:
        waiting = self._tasks
        self._tasks = deque(task for task in waiting if task.cell is not cell)
        return [task for task in waiting if task.cell is cell]


def _share_before(task: _Task) -> float:
    """In this order, all the cells fill at the same pace."""
    return task.numbers.start / task.cell.wanted
