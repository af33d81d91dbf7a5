import os
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import count, islice

import psutil
import pytest

from hamtui.batch import WorkerDied, run_saving_tasks, run_tasks
from hamtui.batch.executor import NumberedTask
from hamtui.batch.local import LocalExecutor
from hamtui.batch.ordering import CHUNKS_AHEAD, MAX_CHUNK
from tests.hamtui.batch.work import held, holder, pid_after, square
from tests.hamtui.processes import PATIENCE, is_gone, needs_posix, started, wait_for


@pytest.mark.parametrize(("jobs", "size"), [(1, 3000), (2, 0), (2, 1), (2, 3000), (5, 3000), (None, 3000)])
def test_results_come_in_input_order(jobs, size):
    assert list(run_tasks(square, range(size), jobs=jobs)) == [k * k for k in range(size)]


def test_one_job_runs_here_and_two_run_in_two_other_processes():
    assert set(run_tasks(pid_after, [0, 0], jobs=1)) == {os.getpid()}
    pids = set(run_tasks(pid_after, [0.3, 0.3, 0], jobs=2))
    assert len(pids - {os.getpid()}) == 2
    assert all(map(is_gone, pids))


def test_a_death_costs_only_its_own_task_even_inside_a_chunk():
    tasks = [-k if k in (1, 2, 700, 701, 1999) else k for k in range(2000)]
    results = list(run_tasks(square, tasks, jobs=2))
    assert [r.task if isinstance(r, WorkerDied) else r for r in results] == [
        k if k < 0 else k * k for k in tasks
    ]
    assert "was killed" in results[700].message


def test_the_death_of_an_idle_worker_costs_nothing():
    with closing(LocalExecutor(pid_after, 1)) as executor:
        executor.submit([NumberedTask(0, 0)])
        [first] = executor.collect(PATIENCE)
        psutil.Process(first.result).kill()
        wait_for(lambda: is_gone(first.result))
        wait_for(lambda: not executor._idle_worker())
        executor.submit([NumberedTask(1, 0)])
        [second] = executor.collect(PATIENCE)
    assert isinstance(second.result, int)
    assert second.result != first.result


def test_slow_tasks_after_quick_ones_are_all_done_once():
    tasks = [0] * 500 + [0.1] * 6 + [0] * 50
    assert len(list(run_tasks(pid_after, tasks, jobs=2))) == len(tasks)


def test_endless_tasks_are_read_only_a_bounded_way_ahead():
    tasks = count()
    results = run_tasks(square, tasks, jobs=2)
    assert list(islice(results, 3)) == [0, 1, 4]
    results.close()
    assert next(tasks) <= 2 * CHUNKS_AHEAD * MAX_CHUNK


def test_large_tasks_and_results_do_not_jam_the_pipes():
    blocks = [bytes([k]) * 2_000_000 for k in range(8)]
    assert list(run_tasks(held, blocks, jobs=2)) == blocks


def failing_input():
    yield from (1, 2)
    raise TypeError("bad input")


@pytest.mark.parametrize("tasks", [lambda: [1, 2, "three", 4], failing_input])
def test_an_exception_comes_after_the_results_before_it(tasks):
    results = run_tasks(square, tasks(), jobs=2)
    assert list(islice(results, 2)) == [1, 4]
    with pytest.raises(TypeError):
        next(results)


def test_a_dead_worker_leaves_its_partial_result(tmp_path):
    results = run_saving_tasks(held, ["first", tmp_path], jobs=2)
    assert next(results) == "first"
    with ThreadPoolExecutor(1) as thread:
        thread.submit(lambda: psutil.Process(holder(tmp_path)[0]).kill())
        assert next(results).saved == "saved"


STUCK_BATCH = """
import pathlib, sys
from hamtui.batch import run_saving_tasks
from tests.hamtui.batch.work import held
first, second = map(pathlib.Path, sys.argv[1:])
for result in run_saving_tasks(held, ["before", first, "behind", second], jobs=2):
    print(result, flush=True)
"""


@pytest.mark.parametrize("stop", [pytest.param("interrupt", marks=needs_posix), "terminate", "kill"])
def test_no_worker_outlives_its_parent(tmp_path_factory, stop):
    folders = [tmp_path_factory.mktemp("held") for _ in range(2)]
    with started(sys.executable, "-c", STUCK_BATCH, *folders) as batch:
        workers = [holder(folder)[0] for folder in folders]
        batch.send_signal(signal.SIGINT) if stop == "interrupt" else getattr(batch, stop)()
        output, _ = batch.communicate(timeout=PATIENCE / 2)
        wait_for(lambda: all(map(is_gone, workers)))
    if stop == "interrupt":
        assert output.split() == ["before", "saved", "behind", "saved"]
