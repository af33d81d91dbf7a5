"""`--cheapest`, `--longest`, `--weight` and `--require`, as a user meets them."""

import json
import os
import random
import signal
import subprocess
from dataclasses import replace
from decimal import Decimal

import networkx as nx
import pytest

from hamtui.core.answer import answer
from tests.hamtui.processes import COMMAND, ENVIRONMENT, PATIENCE, needs_posix

# The three cycles cost 4.6 (a b c d), 20.4 (a b d c) and 24.2 (a c b d). By minutes, a b d c is the cheapest.
ROADS = "from,to,km,minutes\na,b,0.1,1\nb,c,0.2,9\nc,d,0.3,1\nd,a,4,9\na,c,10,1\nb,d,10,1\n"
SQUARE = "name,x,y\na,0,0\nc,3,4\nb,3,0\nd,0,4\n"


def edges_of(cycle):
    return {"".join(sorted(map(str, step))) for step in nx.utils.pairwise(cycle, cyclic=True)}


@pytest.fixture
def many_points(save):
    rng = random.Random(1)
    return save("x,y\n" + "".join(f"{rng.randrange(10**5)},{rng.randrange(10**5)}\n" for _ in range(900)))


def test_the_cheapest_cycle_has_an_exact_cost_that_the_oracle_and_verify_confirm(hamtui, save):
    file = save(ROADS)
    run = hamtui("solve", "--cheapest", "--weight", "km", "--check", "--json", "--tour", "out.tour", file)
    record = json.loads(run.out, parse_float=Decimal)
    assert (run.code, edges_of(record["cycle"]), record["check"]) == (0, {"ab", "bc", "cd", "ad"}, "agrees")
    assert (record["cost"], record["bound"], record["optimal"]) == (Decimal("4.6"), Decimal("4.6"), True)
    assert "ignored" not in run.err
    assert hamtui("verify", "--weight", "km", file, "out.tour").out.endswith(", cost 4.6\n")
    assert hamtui("verify", "--json", "--weight", "minutes", file, "out.tour").record["cost"] == 20
    text = hamtui("solve", "--cheapest", "--weight", "minutes", file).out
    assert text.endswith("  cheapest: cost 4, optimal\n  weights: minutes\n")


def test_json_keeps_digits_that_a_float_would_lose(hamtui, save):
    run = hamtui("solve", "--cheapest", "--json", save("from,to,km\na,b,1e17\nb,c,0.25\nc,a,1\n"))
    assert json.loads(run.out, parse_float=Decimal)["cost"] == Decimal("100000000000000001.25")


def test_the_cheapest_path_keeps_its_ends_and_required_edges(hamtui, save):
    flags = "--cheapest", "--weight", "km", "--from", "a", "--require", "a", "c"
    record = hamtui("solve", "--json", *flags, save(ROADS)).record
    assert (record["path"], record["cycle"], record["cost"]) == (list("acbd"), None, 20.2)


def test_points_ask_for_the_cheapest_cycle_unless_they_are_counted(hamtui, save):
    run = hamtui("solve", "--json", file := save(SQUARE))
    assert (run.code, run.record["cost"], run.err) == (0, 14, "")
    counted = hamtui("solve", "--json", "--count", file)
    assert (counted.record["count"], "cost" in counted.record, "ignored" in counted.err) == (3, False, True)


def test_one_note_says_that_weights_were_ignored_and_bad_ones_harm_nothing(hamtui, save):
    file = save("from,to,km\na,b,1\nb,c,nan\nc,a,2\n")
    run = hamtui("solve", "--json", "--jobs", 1, file, file)
    assert (run.code, run.err.count("the weights were ignored"), "cost" in run.records[0]) == (0, 1, False)
    refused = hamtui("solve", "--cheapest", file)
    assert (refused.code, refused.out, refused.err.count(file.name)) == (2, "", refused.err.count("\n"))
    assert f"{file}: line 3: " in refused.err


def test_a_graph_without_weights_has_no_cheapest_cycle(hamtui, save):
    run = hamtui("solve", "--cheapest", save(nx.cycle_graph(4)))
    assert (run.code, run.out, "weight" in run.err) == (2, "", True)


def test_the_longest_cycle_leaves_the_verdict_as_it_is(hamtui, save):
    file = save(nx.petersen_graph())
    run = hamtui("solve", "--longest", "--json", "--check", "--certify", file)
    record = run.record
    assert (run.code, record["verdict"], record["cycle"], record["proof"]) == (
        1,
        "non-hamiltonian",
        None,
        "checked",
    )
    assert (len(record["longest"]), record["bound"], record["optimal"], record["check"]) == (
        9,
        9,
        True,
        "agrees",
    )
    [missing] = set(range(1, 11)) - set(record["longest"])
    assert (
        f"  left out: {missing}\n  longest: 9 vertices, optimal\n" in hamtui("solve", "--longest", file).out
    )
    path = hamtui("solve", "--longest", "--path", "--json", file)
    assert (path.code, path.record["longest"]) == (0, path.record["path"])


def test_a_tree_has_no_longest_cycle(hamtui, save):
    run = hamtui("solve", "--longest", "--json", save(nx.star_graph(3)))
    assert (run.code, run.record["longest"], run.record["optimal"]) == (1, None, True)


def test_a_board_shows_its_longest_route(hamtui, save):
    lines = hamtui("solve", "--longest", "--board", "grid", save("...\n...\n...\n")).out.splitlines()
    assert sorted(" ".join(lines[-5:-2]).split()) == [".", *"12345678"]


def test_an_oracle_with_another_optimum_is_a_fault(hamtui, save, monkeypatch):
    monkeypatch.setattr(
        "hamtui.core.optimizing.oracle_optimum_fault", lambda *_: "the oracle found a cheaper one"
    )
    run = hamtui("solve", "--check", "--json", save(SQUARE))
    assert (run.code, run.record["check"], "cheaper" in run.err) == (4, "disagrees", True)


@pytest.mark.parametrize(
    "flags", ["--cheapest --count", "--longest --sample 2", "--cheapest --all", "--longest --cheapest"]
)
def test_counting_and_sampling_do_not_go_with_an_objective(hamtui, save, flags):
    run = hamtui("solve", *flags.split(), save(ROADS))
    assert (run.code, run.out) == (2, "")
    assert all(flag in run.err for flag in flags.split()[:2])


def test_the_time_limit_gives_the_best_so_far(hamtui, many_points):
    run = hamtui("solve", "--time-limit", 0.5, many_points)
    assert (run.code, "  cycle: " in run.out, "optimal" in run.out) == (3, True, False)


def test_an_unproved_optimum_comes_with_its_gap(hamtui, save, monkeypatch):
    def unproved(*arguments, **keywords):
        found = answer(*arguments, **keywords)
        return replace(found, optimum=replace(found.optimum, bound=7, optimal=False))

    monkeypatch.setattr("hamtui.cli.report.answer", unproved)
    run = hamtui("solve", save(SQUARE))
    assert (run.code, "bound 7, gap 50.00%" in run.out) == (3, True)


@pytest.mark.parametrize("files", [1, 2])
def test_ctrl_c_gives_the_best_so_far(hamtui, many_points, monkeypatch, files):
    def interrupted(*arguments, progress, **keywords):
        def hear(optimum):
            progress(optimum)
            if optimum.tour:
                raise KeyboardInterrupt

        return answer(*arguments, progress=hear, **keywords)

    monkeypatch.setattr("hamtui.cli.report.answer", interrupted)
    run = hamtui("solve", "--json", "--jobs", 1, *[many_points] * files)
    assert (run.code, len(run.record["cycle"]), run.record["optimal"]) == (130, 900, False)


@needs_posix
def test_a_terminal_shows_the_search_and_ctrl_c_ends_it(many_points):
    screen, terminal = os.openpty()
    command = [*COMMAND, "solve", "--json", "--time-limit", str(PATIENCE), many_points]
    environment = ENVIRONMENT | {"TERM": "xterm", "COLUMNS": "120"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal, env=environment) as process:
        os.close(terminal)
        try:
            shown = b""
            while b"cheapest cycle: cost" not in shown:
                shown += os.read(screen, 4096)
            process.send_signal(signal.SIGINT)
            record = json.loads(process.communicate(timeout=PATIENCE)[0])
        finally:
            process.kill()
            os.close(screen)
    assert (process.returncode, len(record["cycle"]), record["optimal"]) == (130, 900, False)


def test_required_edges_bear_on_the_verdict_the_count_and_verify(hamtui, save):
    file = save(nx.complete_graph(5))
    record = hamtui("solve", "--json", "--count", "--require", 1, 3, "--require", 4, 1, file).record
    assert ({"13", "14"} <= edges_of(record["cycle"]), record["count"]) == (True, 2)
    three = "--require", 1, 2, "--require", 1, 3, "--require", 1, 4
    assert hamtui("solve", *three, "--proof", "no.proof", file).code == 1
    assert (hamtui("verify", *three, file, "no.proof").code, hamtui("verify", file, "no.proof").code) == (
        0,
        1,
    )
    missing = hamtui("solve", "--require", 1, 3, save(nx.cycle_graph(5)))
    assert (missing.code, "--require" in missing.err) == (2, True)
