"""A real scheduler and two workers, on loopback, started as docs/cluster.md starts them."""

import json
import re
import signal
import socket
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import psutil
import pytest

from hamtui.batch import WorkerDied, run_tasks
from hamtui.core.graph import InputError
from tests.hamtui.batch.work import held, holder, square
from tests.hamtui.processes import (
    COMMAND,
    PATIENCE,
    ROOT,
    is_gone,
    needs_posix,
    run_command,
    started,
    wait_for,
)

distributed = pytest.importorskip("distributed")

DASK = (sys.executable, "-m", "dask")
LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
HOLD = """import pathlib, sys
from hamtui.batch import run_saving_tasks
from tests.hamtui.batch.work import held
for result in run_saving_tasks(held, [pathlib.Path(sys.argv[1])], jobs=None, cluster=sys.argv[2]):
    print(result)"""


@contextmanager
def scheduler(folder):
    record = folder / "scheduler.json"
    with started(*DASK, "scheduler", *LOOPBACK, "--port", 0, "--scheduler-file", record):
        wait_for(lambda: record.exists() and record.read_text().rstrip().endswith("}"))
        yield json.loads(record.read_text())["address"]


def worker(address, folder, prelude=""):
    """`prelude` is Python that runs before Dask does."""
    script = f"import runpy, sys\n{prelude}\nrunpy.run_module('dask', run_name='__main__')"
    options = (*LOOPBACK, "--nthreads", 1, "--no-nanny", "--local-directory", folder)
    return started(sys.executable, "-c", script, "worker", address, *options)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dask")
    with scheduler(folder) as address, worker(address, folder), worker(address, folder):
        yield address


@pytest.mark.parametrize(
    ("prelude", "words"),
    [
        ("sys.modules['hamtui'] = None", "has no hamtui"),
        ("import hamtui; hamtui.__version__ = '0.0.1'", "0.0.1"),
    ],
)
def test_a_worker_without_this_hamtui_is_named(tmp_path, prelude, words):
    with scheduler(tmp_path) as address:
        solve = (*COMMAND, "solve", "--cluster", address, ROOT / "fixtures/petersen.txt")
        with started(*solve) as early:
            assert "waiting for a worker" in early.stderr.readline()
            with worker(address, tmp_path, prelude):
                output, notes = early.communicate(timeout=PATIENCE)
                late = run_command(*solve[len(COMMAND) :])
    assert (early.returncode, output, late.returncode, late.stdout) == (2, "", 2, "")
    assert notes == late.stderr
    assert re.search(rf"worker tcp://127.0.0.1:\d+ .*{words}", notes)


def test_losing_the_last_worker_is_said(tmp_path):
    with scheduler(tmp_path) as address, worker(address, tmp_path) as only:
        with distributed.Client(address) as client:
            client.wait_for_workers(1)
        with started(sys.executable, "-c", HOLD, tmp_path, address) as run:
            holder(tmp_path)
            only.kill()
            assert "lost the last Dask worker" in run.stderr.readline()


def test_results_come_in_order_and_a_crash_costs_only_its_own_task(address):
    tasks = [-k if k == 400 else k for k in range(600)]
    results = list(run_tasks(square, tasks, jobs=None, cluster=address))
    assert [r.task if isinstance(r, WorkerDied) else r for r in results] == [
        k if k < 0 else k * k for k in tasks
    ]


def test_an_exception_reaches_the_caller(address):
    with pytest.raises(TypeError):
        list(run_tasks(square, [1, "two"], jobs=None, cluster=address))


@needs_posix
def test_leaving_stops_the_running_task_and_keeps_its_partial_result(address, tmp_path):
    with started(sys.executable, "-c", HOLD, tmp_path, address) as client:
        task, worker = holder(tmp_path)
        with distributed.Client(address) as observer:
            wait_for(
                lambda: any(
                    topic.startswith("hamtui-") and b"saved" in events[-1][1]["results"]
                    for topic, events in observer.get_events().items()
                )
            )
        client.send_signal(signal.SIGINT)
        wait_for(lambda: is_gone(task))
        assert client.stdout.read() == "saved\n"
    assert not is_gone(worker)


def test_solve_sends_graphs_and_not_file_names(address):
    done = run_command(
        "solve", "--json", "--cluster", address, "-", ROOT / "fixtures/petersen.txt", input="C~\nCF\n"
    )
    verdicts = [json.loads(line)["verdict"] for line in done.stdout.splitlines()]
    assert (done.returncode, verdicts) == (1, ["hamiltonian", "non-hamiltonian", "non-hamiltonian"])


def test_the_work_of_a_killed_worker_moves_to_the_other(address, tmp_path):
    tasks = [*range(50), tmp_path, *range(50)]
    with ThreadPoolExecutor(1) as thread:
        results = thread.submit(list, run_tasks(held, tasks, jobs=None, cluster=address))
        task, worker = holder(tmp_path)
        psutil.Process(worker).kill()
        wait_for(lambda: is_gone(task))
        (tmp_path / "go").touch()
        assert results.result(PATIENCE) == [*range(50), "let go", *range(50)]


def test_an_address_without_a_scheduler_is_bad_input(monkeypatch):
    monkeypatch.setattr("hamtui.batch.cluster.CONNECT_SECONDS", 0.2)
    with socket.socket() as reserved, pytest.raises(InputError, match="no Dask scheduler"):
        reserved.bind(("127.0.0.1", 0))
        list(run_tasks(square, [1], jobs=None, cluster=f"tcp://127.0.0.1:{reserved.getsockname()[1]}"))


@pytest.mark.parametrize("malformed", ["nonsense://127.0.0.1:1", "127.0.0.1", ""])
def test_a_malformed_address_gives_one_message(malformed):
    done = run_command("solve", "--cluster", malformed, ROOT / "fixtures/petersen.txt")
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)
