"""Child processes behave the same whether they are forks or fresh interpreters."""

import os
import signal
import subprocess
import sys
import threading
from contextlib import closing
from functools import partial

import psutil
import pytest

from hamtui_solver import Clock, LimitReached, processes
from tests.hamtui.processes import ENVIRONMENT, PATIENCE, is_gone, needs_linux, needs_posix, started, wait_for
from tests.solver.processes import tasks


@pytest.fixture(params=[pytest.param("fork", marks=needs_linux), "fresh"])
def way(request, monkeypatch):
    """The way in which children start. The test runner has threads, but they hold no lock that a child needs."""
    monkeypatch.setattr("hamtui_solver.processes.process.can_fork", lambda: request.param == "fork")
    return request.param


pytestmark = pytest.mark.filterwarnings("ignore:.*multi-threaded.*fork:DeprecationWarning")


def stuck_pid(folder):
    return int(wait_for(lambda: list(folder.glob("*.pid")))[0].stem)


def script_output(tmp_path, text, **variables):
    (script := tmp_path / "script.py").write_text(text)
    environment = {key: value for key, value in ENVIRONMENT.items() if key != "HAMTUI_NO_FORK"} | variables
    command = [sys.executable, "-W", "error", script]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=PATIENCE)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.split()


def test_a_call_gives_its_result_or_its_error(way):
    assert processes.call(os.getpid) != os.getpid()
    assert processes.call(os.getpid, small=True) == os.getpid()
    assert processes.call(partial(bytes, 3_000_000)) == bytes(3_000_000)
    with pytest.raises(ValueError, match="invalid literal"):
        processes.call(partial(int, "x"))


def test_a_child_works_in_its_parents_current_folder(way, tmp_path, monkeypatch):
    processes.call(os.getpid)
    monkeypatch.chdir(tmp_path)
    assert tmp_path.samefile(processes.call(os.getcwd))


def test_a_crash_is_a_lack_of_memory_and_a_kill_or_a_fault_is_not(way, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(processes.Crashed) as crash:
        processes.call(os.abort)
    with closing(processes.Child(tasks.stay_in_native_code)) as child:
        child.send(tmp_path)
        psutil.Process(stuck_pid(tmp_path)).kill()
        with pytest.raises(processes.Killed, match="was killed") as kill:
            child.receive()
    with pytest.raises(processes.Crashed, match="exit status 70") as fault:
        processes.call(threading.Lock)  # Its result does not pickle.
    assert [processes.lacks_memory(error.value) for error in (crash, kill, fault)] == [True, False, False]


def test_the_time_limit_ends_a_child_in_native_code(way, tmp_path):
    with closing(processes.Child(tasks.stay_in_native_code)) as child:
        child.send(tmp_path)
        pid = stuck_pid(tmp_path)
        with pytest.raises(LimitReached):
            child.receive(Clock(0.01))
    assert is_gone(pid)


@pytest.mark.parametrize("background", [False, True])
def test_all_messages_come_before_the_news_of_an_end(way, background):
    with closing(processes.Process(partial(tasks.count_and_end, 3000), background=background)) as process:
        assert [process.receive() for _ in range(3000)] == list(range(3000))
        for _ in range(2):
            with pytest.raises(processes.Crashed):
                process.receive()


def test_sending_to_the_background_never_waits_for_the_child():
    with closing(processes.Process(tasks.echo, background=True)) as process:
        for k in range(3):
            process.send(bytes([k]) * 3_000_000)
        assert [process.receive()[-1] for _ in range(3)] == [0, 1, 2]
        assert not process.is_ready()


def test_closing_a_child_ends_its_own_children(way, tmp_path):
    with closing(processes.Process(partial(tasks.stay_in_a_grandchild, tmp_path))):
        pid = stuck_pid(tmp_path)
    wait_for(lambda: is_gone(pid))


STUCK_PARENT = """import sys, functools
from hamtui_solver import processes
from tests.solver.processes import tasks
processes.call(functools.partial(tasks.stay_in_native_code, sys.argv[1]))"""


@pytest.mark.parametrize("no_fork", [pytest.param("", marks=needs_linux), "1"])
def test_a_child_in_native_code_does_not_outlive_a_killed_parent(tmp_path, no_fork):
    with started(sys.executable, "-c", STUCK_PARENT, tmp_path, HAMTUI_NO_FORK=no_fork) as parent:
        pid = stuck_pid(tmp_path)
        parent.kill()
        wait_for(lambda: is_gone(pid))


def test_a_fresh_interpreter_is_used_again_even_if_its_thread_has_ended(monkeypatch):
    monkeypatch.setenv("HAMTUI_NO_FORK", "1")
    pids = []
    thread = threading.Thread(target=lambda: pids.append(processes.call(os.getpid)))
    thread.start()
    thread.join()
    assert processes.call(os.getpid) == pids[0]
    psutil.Process(pids[0]).kill()
    wait_for(lambda: is_gone(pids[0]))
    assert processes.call(os.getpid) != pids[0]


WITH_A_THREAD = """import sys, threading
from hamtui_solver import processes
print("imported", flush=True)
sys.setrecursionlimit(4321)
print(processes.call(sys.getrecursionlimit))
threading.Thread(target=threading.Event().wait, daemon=True).start()
print(processes.call(sys.getrecursionlimit))"""


@needs_linux
@pytest.mark.parametrize(("no_fork", "first"), [("", "4321"), ("1", "1000")])
def test_only_a_process_without_threads_forks_and_its_main_is_never_imported(tmp_path, no_fork, first):
    assert script_output(tmp_path, WITH_A_THREAD, HAMTUI_NO_FORK=no_fork) == ["imported", first, "1000"]


@needs_linux
def test_a_thread_that_python_does_not_know_of_forbids_a_fork(tmp_path):
    script = """import ctypes
from hamtui_solver import processes
print(processes.can_fork())
libc = processes.c_library()
libc.pthread_create(ctypes.byref(ctypes.c_ulong()), None, libc.pause, None)
print(processes.can_fork())"""
    assert script_output(tmp_path, script) == ["True", "False"]


@needs_posix
def test_a_fork_by_the_host_gets_children_of_its_own(tmp_path):
    script = """import os
from hamtui_solver import processes
first = processes.call(os.getpid)
if not os.fork():
    print(processes.call(os.getpid) == first)
    raise SystemExit
os.wait()
print(processes.call(os.getpid) == first)"""
    assert script_output(tmp_path, script, HAMTUI_NO_FORK="1") == ["False", "True"]


@needs_linux
def test_limits_hold_inside_their_block_alone(monkeypatch):
    monkeypatch.setenv("HAMTUI_NO_FORK", "1")
    assert processes.call(partial(tasks.allocate, 2**20)) == 2**20
    assert processes.call(partial(eval, "len(bytearray(2**27))")) == 2**27
    with pytest.raises(processes.Crashed, match="out of memory"):
        processes.call(partial(tasks.allocate, 2**27))


def test_the_machines_memory_is_known():
    assert 2**28 < processes.machine_memory() <= psutil.virtual_memory().total * 1.1


def test_a_pipe_has_input_once_it_is_written_to_or_closed():
    reading, writing = os.pipe()
    with open(reading, "rb", buffering=0) as stream:
        assert not processes.has_input(stream, 0.01)
        os.write(writing, b"x")
        assert processes.has_input(stream, 0)
        stream.read(1)
        os.close(writing)
        assert processes.has_input(stream, 0)


def test_ctrl_c_waits_for_the_end_of_an_uninterrupted_block():
    steps = []
    with pytest.raises(KeyboardInterrupt), processes.graceful_stop(), processes.uninterrupted():
        signal.raise_signal(signal.SIGINT)
        steps.append("finished")
    assert steps == ["finished"]
