from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress

from sublinear_core.common.work_queue import WorkQueue


def take(queue):
    with queue.turn():
        return "done"


def test_work_waits_for_the_turn_before_it_even_if_that_fails():
    queue = WorkQueue(turn_seconds=600)
    with ThreadPoolExecutor() as others:
        with suppress(KeyError), queue.turn():
            waiting = [others.submit(take, queue) for _ in range(3)]
            assert not wait(waiting, timeout=0.1).done
            raise KeyError
        assert [future.result(60) for future in waiting] == ["done"] * 3


def test_work_that_outlasts_its_turn_holds_no_one_up():
    queue = WorkQueue(turn_seconds=0.01)
    with ThreadPoolExecutor() as others, queue.turn():
        assert others.submit(take, queue).result(60) == "done"
