"""`--count` and `--sample`, as a user meets them."""

import os
import signal
import subprocess
import sys
from collections import Counter
from decimal import Decimal
from itertools import combinations

import networkx as nx
import pytest

from hamtui_solver import COMPILED
from tests.hamtui.processes import needs_posix

grid = nx.grid_2d_graph
compiled = pytest.mark.skipif(not COMPILED, reason="too slow when interpreted")


@compiled
def test_a_count_of_over_4300_digits_prints_in_text_and_json(hamtui, save):
    """A ring of complete graphs on five vertices, each of which can be crossed in six ways."""
    beads = 5600
    edges = (edge for first in range(0, 4 * beads, 4) for edge in combinations(range(first, first + 5), 2))
    file = save(nx.Graph((u, v % (4 * beads)) for u, v in edges))
    spelled = str(Decimal(6**beads))
    assert len(spelled) > 4300
    assert hamtui("solve", "--count", file).out.endswith(f"  cycles: {spelled}\n")
    assert f'"count": {spelled}, "complete": true' in hamtui("solve", "--count", "--json", file).out
    assert sys.get_int_max_str_digits() == 4300


@compiled
def test_the_memory_limit_is_reported(hamtui, save):
    run = hamtui("solve", "--count", "--json", "--memory-limit", 1, save(nx.complete_graph(24)))
    assert (run.code, run.record["complete"], run.record["count"] >= 1) == (3, False, True)
    assert "--memory-limit" in run.err


def test_samples_repeat_with_a_seed_and_only_with_one(hamtui, save):
    def drawn(*seed):
        return hamtui("solve", "--sample", 6, "--json", *seed, file).record["cycles"]

    file = save(grid(6, 6))
    assert drawn("--seed", 0) == drawn("--seed", 0)
    assert drawn("--seed", 1) != drawn("--seed", -1)
    assert drawn() != drawn()


def test_samples_of_paths_in_json_and_text(hamtui, save):
    file = save(grid(5, 5))
    record = hamtui("solve", "--sample", 3, "--from", 1, "--count", "--json", file).record
    assert [path[0] for path in record["paths"]] == [1, 1, 1]
    assert (record["path"], record["uniform"], record["count"]) == (record["paths"][0], True, 824)
    text = hamtui("solve", "--sample", 3, "--path", file).out
    assert (text.count("  path: "), text.endswith("  samples: 3, uniformly random\n")) == (3, True)


def test_there_is_nothing_to_draw_from_a_graph_without_a_cycle(hamtui, save):
    run = hamtui("solve", "--sample", 3, "--json", save(nx.petersen_graph()))
    assert (run.code, run.record["cycles"]) == (1, [])


@compiled
def test_samples_that_are_not_uniform_say_so(hamtui, save):
    file = save(grid(26, 26))
    assert "not uniform" in hamtui("solve", "--sample", 1, file).out
    assert hamtui("solve", "--sample", 1, "--json", file).record["uniform"] is False


def test_the_tour_is_the_first_sample(hamtui, save, tmp_path):
    record = hamtui("solve", "--sample", 2, "--json", "--tour", "out.tour", save(grid(6, 6))).record
    section = (tmp_path / "out.tour").read_text().split("TOUR_SECTION")[1]
    assert list(map(int, section.split()[:36])) == record["cycles"][0]


@pytest.mark.parametrize("flags", ["--sample 2 --all", "--sample 2 --max-cycles 3", "--sample 99999999999"])
def test_samples_that_cannot_be_had_are_refused(hamtui, save, flags):
    run = hamtui("solve", *flags.split(), save(grid(4, 4)))
    assert (run.code, "sample" in run.err) == (2, True)


def test_a_gift_exchange_is_fair_in_both_directions(hamtui, save):
    file = save("Ed\nAnn Bob\nCy Di\n")
    record = hamtui("solve", "--complement", "--sample", 800, "--seed", 1, "--json", file).record
    loops = Counter(map(tuple, record["cycles"]))
    assert {frozenset(loop) for loop in loops} == {frozenset(["Ann", "Bob", "Cy", "Di", "Ed"])}
    assert (len(loops), min(loops.values()) > 70) == (8, True)


@compiled
@needs_posix
def test_a_long_count_shows_progress_on_a_terminal_and_stops_at_ctrl_c(save):
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "hamtui", "solve", "--count", "--json", "--time-limit", "30"]
    command.append(save(grid(18, 18)))
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=terminal, env=os.environ | {"TERM": "xterm"}
    ) as process:
        os.close(terminal)
        try:
            shown = b""
            while b"counting by frontier" not in shown:
                shown += os.read(screen, 4096)
            process.send_signal(signal.SIGINT)
            output, _ = process.communicate(timeout=60)
        finally:
            process.kill()
            os.close(screen)
    assert (process.returncode, b'"complete": false' in output) == (130, True)
