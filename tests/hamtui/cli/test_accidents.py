"""No accident loses an answer: memory that runs out, a process that dies, Ctrl-C, and a clash of names."""

import json
import os
import re
import signal
import subprocess
import sys
import time

import networkx as nx
import psutil
import pytest

from hamtui.formats.atomic import write_file
from hamtui.formats.write import graph_text
from hamtui.generate import named_graph
from tests.hamtui.processes import (
    COMMAND,
    PATIENCE,
    POSIX,
    children,
    needs_linux,
    needs_posix,
    run_command,
    started,
    wait_for,
)

MIB = 2**20
FOOTPRINT = """import sys
from hamtui.cli import main
main(sys.argv[1:])
print(next(line.split()[1] for line in open('/proc/self/status') if line.startswith('VmPeak')))"""


@pytest.fixture
def named(save):
    return lambda *name: save(graph_text(named_graph(*name), "dimacs"), "-".join(map(str, name)))


def capped_above(file, spare):
    """A cap on memory, `spare` above what it takes to solve a file with no native library."""
    import resource

    done = subprocess.run([sys.executable, "-c", FOOTPRINT, "solve", file], capture_output=True, text=True)
    cap = 1024 * int(done.stdout.split()[-1]) + spare
    return lambda: resource.setrlimit(resource.RLIMIT_AS, (cap, cap))


@needs_linux
@pytest.mark.parametrize("spare", [2 * MIB, 24 * MIB])
@pytest.mark.parametrize("jobs", [1, 2])
def test_a_sat_solver_without_memory_gives_unknown_and_the_batch_goes_on(named, spare, jobs):
    files = named("knight", 60, 60), named("cycle", 5)
    options = "--engine", "sat", "--json", "--jobs", jobs
    done = run_command("solve", *options, *files, preexec_fn=capped_above(files[0], spare))
    first, second = map(json.loads, done.stdout.splitlines())
    assert (done.returncode, first["verdict"], second["verdict"]) == (3, "unknown", "hamiltonian")
    assert done.stderr == f"hamtui: {files[0]}: out of memory\n"


@needs_linux
@pytest.mark.parametrize("spare", [2 * MIB, 24 * MIB])
def test_an_oracle_without_memory_does_not_cost_the_cycle(named, spare):
    file = named("knight", 20, 20)
    done = run_command("solve", "--check", "--json", file, preexec_fn=capped_above(file, spare))
    record = json.loads(done.stdout)
    assert (done.returncode, len(record["cycle"]), record["check"]) == (0, 400, "undecided")


@needs_linux
def test_a_drawing_without_memory_does_not_cost_the_cycle(named, tmp_path):
    file, target = named("dodecahedron"), tmp_path / "x.svg"
    done = run_command("solve", "--draw", target, "--json", file, preexec_fn=capped_above(file, 4 * MIB))
    assert (done.returncode, len(json.loads(done.stdout)["cycle"]), target.exists()) == (2, 20, False)


@pytest.mark.parametrize("error", [MemoryError, RuntimeError, KeyboardInterrupt])
@pytest.mark.parametrize(
    ("victim", "options"),
    [
        ("hamtui.cli.report.ask_oracle", ["--check"]),
        ("hamtui.cli.outputs.write_drawing", ["--draw", "x.svg"]),
        ("hamtui.cli.outputs.write_tour", ["--tour", "x.tour"]),
        ("hamtui_solver.cycles", ["--all"]),
    ],
)
def test_a_failing_extra_never_costs_the_verdict(hamtui, save, monkeypatch, victim, options, error):
    def fail(*arguments, **keywords):
        raise error

    monkeypatch.setattr(victim, fail)
    run = hamtui("solve", "--json", *options, save(nx.complete_graph(4)))
    assert (run.record["verdict"], len(run.record["cycle"])) == ("hamiltonian", 4)
    assert run.code in {MemoryError: (0, 2, 3), RuntimeError: (4,), KeyboardInterrupt: (130,)}[error]


def test_a_faulty_witness_does_not_cost_the_verdict(hamtui, save, monkeypatch):
    monkeypatch.setattr("hamtui.core.witness.find_witness", lambda *arguments: 1 / 0)
    run = hamtui("solve", "--json", save(nx.petersen_graph()))
    assert (run.code, run.record["verdict"], run.record["witness"]) == (4, "non-hamiltonian", None)


@needs_posix
@pytest.mark.parametrize("delay", [0, 0.1, 0.4])
def test_ctrl_c_while_the_formula_is_written_exits_130(named, delay):
    with started(*COMMAND, "solve", "--engine", "sat", named("bipartite", 200, 201)) as run:
        wait_for(lambda: children(run.pid))
        time.sleep(delay)
        os.killpg(run.pid, signal.SIGINT)
        assert (run.communicate(timeout=PATIENCE), run.returncode) == (("", ""), 130)


@needs_linux
def test_ctrl_c_reaches_python_while_a_small_formula_is_written():
    script = """import os, signal, sys, threading
from hamtui.core.answer import instance_of
from hamtui.generate import named_graph
from hamtui_solver import Options, solve
instance = instance_of(named_graph("bipartite", 43, 44))
solve(instance_of(named_graph("petersen", 5, 2)), Options("sat"))
for step in range(1, 30):
    try:
        if not os.fork():
            threading.Event().wait(step / 1000), os.kill(os.getppid(), signal.SIGINT), os._exit(0)
        solve(instance, Options("sat"))
    except KeyboardInterrupt:
        print("heard")
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=PATIENCE)
    assert (done.returncode, done.stdout.count("heard")) == (0, 29)


@needs_posix
def test_each_spare_job_races_and_a_killed_racer_is_not_missed(named):
    options = "--engine", "sat", "--jobs", 3, "--json"
    with started(*COMMAND, "solve", *options, named("bipartite", 45, 46)) as run:
        # On a piece this large the main engine has a child of its own too. It is the first or the last.
        racers = wait_for(lambda: len(found := children(run.pid)) == 3 and found)
        victim = sorted(racers, key=lambda racer: racer.pid)[1]
        victim.kill()
        wait_for(lambda: not psutil.pid_exists(victim.pid))
        assert len(children(run.pid)) == 2
        os.killpg(run.pid, signal.SIGINT)
        assert (run.communicate(timeout=PATIENCE), run.returncode) == (("", ""), 130)


def test_a_child_killed_from_outside_is_not_taken_for_a_lack_of_memory(named):
    with started(*COMMAND, "solve", "--engine", "sat", "--json", named("bipartite", 45, 46)) as run:
        wait_for(lambda: children(run.pid))
        time.sleep(0 if POSIX else 1)  # Windows lists a process before it has finished creating it.
        children(run.pid)[0].kill()
        output, notes = run.communicate(timeout=PATIENCE)
    assert (run.returncode, json.loads(output)["verdict"]) == (4, "unknown")
    assert ("was killed" in notes, "memory" in output + notes) == (True, False)


@pytest.mark.parametrize("flags", [["--json"], []])
def test_ctrl_c_in_the_search_for_a_witness_does_not_cost_the_verdict(hamtui, save, monkeypatch, flags):
    monkeypatch.setattr("hamtui.cli.report.with_witness", lambda *_: signal.raise_signal(signal.SIGINT))
    run = hamtui("solve", *flags, save(nx.petersen_graph()))
    assert (run.code, run.out.count("non-hamiltonian")) == (130, 1)


@needs_posix
def test_sigterm_during_a_write_keeps_the_verdict_and_leaves_no_file(named, tmp_path):
    script = """import os, signal, sys
from hamtui.cli import launch
os.fsync = lambda _: signal.raise_signal(signal.SIGTERM)
sys.exit(launch())"""
    file = named("cycle", 5)
    with started(sys.executable, "-c", script, "solve", "--json", file, "--tour", tmp_path / "x.tour") as run:
        output, notes = run.communicate(timeout=PATIENCE)
    assert (run.returncode, json.loads(output)["verdict"], notes) == (-signal.SIGTERM, "hamiltonian", "")
    assert list(tmp_path.iterdir()) == [file]


@pytest.mark.parametrize("target", [pytest.param("/dev/stdout", marks=needs_posix), "log"])
def test_a_tour_to_redirected_output_is_appended(named, tmp_path, target):
    (log := tmp_path / "log").write_text("earlier\n")
    with log.open("a") as output:
        run_command("solve", named("cycle", 5), "--tour", target, "--check", stdout=output, cwd=tmp_path)
    assert re.fullmatch(
        r"earlier\n.*: hamiltonian\n.*TOUR_SECTION.*oracle: agrees\n", log.read_text(), re.DOTALL
    )


@needs_posix
def test_a_file_named_by_its_descriptor_is_appended_to(tmp_path):
    (log := tmp_path / "log").write_text("earlier\n")
    with log.open("a") as file:
        (link := tmp_path / "link").symlink_to(f"/dev/fd/{file.fileno()}")
        write_file(link, "later\n")
    assert log.read_text() == "earlier\nlater\n"


def test_an_input_that_is_redirected_is_not_overwritten(named):
    with (file := named("cycle", 5)).open() as graph:
        done = run_command("solve", "--tour", file, stdin=graph)
    assert (done.returncode, "overwrite the input" in done.stderr) == (2, True)


def test_a_users_own_solver_and_oracle_do_not_matter(tmp_path, named):
    for name in ("solver", "oracle"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('this file is the user\\'s')")
    script = "import hamtui, networkx as nx; print(hamtui.is_hamiltonian(nx.petersen_graph()))"
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("False\n", "")
    done = run_command("solve", "--check", named("petersen", 5, 2), cwd=tmp_path)
    assert (done.returncode, done.stderr) == (1, "")


def test_a_reader_that_goes_away_does_not_cost_the_tour(named, tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    done = run_command("solve", named("dodecahedron"), "--tour", tmp_path / "x.tour", stdout=writing)
    os.close(writing)
    assert (done.returncode, (tmp_path / "x.tour").exists()) == (141, True)
