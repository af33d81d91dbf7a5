"""`hamtui solve` on many graphs, files and folders."""

import json
import os
import re
import signal
from pathlib import Path

import networkx as nx
import pytest

from tests.hamtui.processes import COMMAND, PATIENCE, POSIX, children, is_gone, needs_posix, started, wait_for

TRIANGLE, STAR, ENDLESS = nx.cycle_graph(3), nx.star_graph(3), nx.complete_graph(30)


@pytest.mark.parametrize("jobs", [[], ["--jobs", 1], ["--jobs", 3]])
def test_the_highest_code_wins_and_a_bad_file_stops_nothing(hamtui, save, jobs):
    yes, no = save(TRIANGLE, "yes"), save(STAR, "no")
    assert hamtui("solve", *jobs, yes, yes).code == 0
    assert hamtui("solve", *jobs, no, yes).code == 1
    run = hamtui("solve", yes, "missing", "--json", *jobs, no)
    assert (run.code, [record["file"] for record in run.records]) == (2, [str(yes), str(no)])
    assert "missing" in run.err


def test_a_file_of_many_graphs_keeps_its_order_on_any_number_of_cores(hamtui, save):
    atlas = [G for G in nx.graph_atlas_g() if len(G) == 6]
    file = save(b"".join(nx.to_graph6_bytes(G, header=False) for G in atlas))
    one, two = (
        [record | {"seconds": 0} for record in hamtui("--json", "--jobs", k, file).records] for k in (1, 2)
    )
    assert one == two
    assert [(record["index"], record["edges"]) for record in two] == list(enumerate(G.size() for G in atlas))
    assert sum(record["verdict"] == "hamiltonian" for record in two) == 48


def test_graphs_before_a_bad_line_are_kept(hamtui, save):
    run = hamtui("solve", "--json", "--format", "graph6", save("C~\nCF\nC~\n!!!\n"))
    assert (run.code, len(run.records)) == (2, 3)


def test_a_folder_is_read_in_natural_order_without_hidden_files_and_tours(hamtui, save):
    for name in ("g10", "g2", "deep/g1", ".hidden", ".git/g", "g2.opt.tour"):
        save(TRIANGLE, f"set/{name}")
    if POSIX:
        os.mkfifo("set/pipe")
    run = hamtui("solve", "--json", "set")
    assert (run.code, [Path(record["file"]).as_posix() for record in run.records]) == (
        0,
        ["set/deep/g1", "set/g2", "set/g10"],
    )


def test_an_empty_folder_is_bad_input(hamtui):
    Path("empty").mkdir()
    run = hamtui("solve", "empty")
    assert (run.code, "no graph files" in run.err) == (2, True)


def test_wildcards_that_the_shell_has_left_are_expanded(hamtui, save):
    for name in ("g10.txt", "g2.txt", "other"):
        save(TRIANGLE, name)
    assert [record["file"] for record in hamtui("solve", "--json", "--jobs", 1, "g*.txt").records] == [
        "g2.txt",
        "g10.txt",
    ]
    assert hamtui("solve", "h*.txt").code == 2


def is_busy(process):
    """Has it worked for longer than a fresh interpreter takes to start?"""
    return sum(process.cpu_times()[:2]) > 1


@pytest.mark.skipif(not POSIX, reason="finds the busy worker by its CPU time, which fails under Wine")
def test_a_killed_worker_costs_only_the_count_of_its_own_graph(save):
    files = save(TRIANGLE, "a"), save(ENDLESS, "b"), save(STAR, "c")
    with started(*COMMAND, "solve", "--json", "--count", "--jobs", 2, *files) as batch:
        [stuck] = wait_for(lambda: list(filter(is_busy, children(batch.pid))))
        stuck.kill()
        output, notes = batch.communicate(timeout=PATIENCE)
    records = [json.loads(line) for line in output.splitlines()]
    assert [record["verdict"] for record in records] == ["hamiltonian", "hamiltonian", "non-hamiltonian"]
    assert (batch.returncode, len(records[1]["cycle"]), records[1]["complete"]) == (4, 30, False)
    assert "was killed" in records[1]["error"]
    assert f"{files[1]}: its worker process was killed" in notes


@needs_posix
@pytest.mark.parametrize(
    ("number", "code", "flags"), [(signal.SIGINT, 130, []), (signal.SIGTERM, -15, ["--json"])]
)
def test_a_signal_keeps_every_verdict_and_leaves_no_process(save, number, code, flags):
    files = save(TRIANGLE, "a"), save(ENDLESS, "b"), save(STAR, "c"), save(ENDLESS, "d")
    with started(*COMMAND, "solve", *flags, "--count", "--jobs", 2, *files) as batch:
        wait_for(lambda: len(list(filter(is_busy, children(batch.pid)))) == 2)
        workers = children(batch.pid)
        os.killpg(batch.pid, number) if number == signal.SIGINT else batch.send_signal(number)
        output, notes = batch.communicate(timeout=PATIENCE)
        assert all(is_gone(worker.pid) for worker in workers)
    verdicts = re.findall(r"/(\w)(?::|\".*?\"verdict\":) \"?([\w-]+)", output)
    assert verdicts == [
        ("a", "hamiltonian"),
        ("b", "hamiltonian"),
        ("c", "non-hamiltonian"),
        ("d", "hamiltonian"),
    ]
    assert (batch.returncode, notes) == (code, "")


def test_ctrl_c_keeps_the_verdict_of_a_batch_in_one_process(hamtui, save, monkeypatch):
    monkeypatch.setattr("hamtui.cli.report.ask_oracle", lambda *_: signal.raise_signal(signal.SIGINT))
    run = hamtui("solve", "--json", "--check", "--jobs", 1, save(STAR), save(TRIANGLE, "other"))
    assert (run.code, run.record["verdict"], run.record["check"]) == (130, "non-hamiltonian", "undecided")
