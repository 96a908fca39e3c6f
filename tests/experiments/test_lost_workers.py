import os
from concurrent.futures import BrokenExecutor, Future
from contextlib import closing

import psutil
import pytest

from sublinear_core.experiments.case import Case, work
from sublinear_core.experiments.experiment import Cell, Experiment, WorkersLostError
from sublinear_core.experiments.pool import Pool
from sublinear_core.graphs.source import Source


class FragilePool(Pool):
    """Works in this process. A deadly task takes with it those sent after it in its round."""

    def __init__(self, deadly):
        super().__init__(2)
        self.deadly, self.deaths, self._last = deadly, 0, None

    def awake(self, *, start):
        self._last = None  # A new round of tasks.
        return True

    def submit(self, case, facts, numbers):
        future = Future()
        if self.deadly(case, numbers) or self._last == "died":
            self.deaths += self._last != "died"
            self._last = "died"
            future.set_exception(BrokenExecutor())
        else:
            future.set_result(work(case, facts, numbers))
        return future


def cell(seed, wanted=20):
    return Cell(Case("components", Source("islands:n=1000"), {"seed": seed, "samples": 9}), wanted)


def answers(cell):
    return [(trial.seed, trial.estimate, trial.queries) for trial in cell.trials]


def undisturbed(cell):
    Experiment([cell]).run()
    return answers(cell)


def test_a_killed_worker_is_replaced_and_no_trial_is_lost(monkeypatch):
    mine = cell(1)
    with closing(Pool(1)) as pool:
        monkeypatch.setattr(pool, "awake", lambda start: True)
        experiment = Experiment([mine])
        experiment.run(pool, lambda: not mine.trials)
        first = pool._submit(os.getpid).result()
        worker = psutil.Process(first)
        worker.suspend()  # So that it dies with a task out.
        rounds = iter([True, False])
        experiment.run(pool, lambda: next(rounds))
        worker.kill()
        experiment.run(pool)
        assert pool._submit(os.getpid).result() != first
    assert answers(mine) == undisturbed(cell(1))
    with pytest.raises(RuntimeError, match="closed"):
        pool.submit(mine.case, None, range(1))


def test_work_that_always_kills_is_given_up_alone_and_can_be_tried_again():
    bad, good = cell(1), cell(2)
    pool = FragilePool(lambda case, numbers: case.settings["seed"] == 1 and numbers.start == 3)
    experiment = Experiment([bad, good])
    with pytest.raises(WorkersLostError, match="3 times"):
        experiment.run(pool)
    assert (pool.deaths, bad.refusal, good.finished) == (3, None, True)
    assert answers(bad) == undisturbed(cell(1, 3))
    pool.deadly = lambda case, numbers: False
    experiment.run(pool)
    assert answers(bad) == undisturbed(cell(1))
