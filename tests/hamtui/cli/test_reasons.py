"""Witnesses, proofs, boards and repeated notes, as the command gives them."""

import json
from pathlib import Path

import networkx as nx
import pytest

from hamtui.core.proof import ProofFault

GRID = nx.grid_2d_graph(5, 5)


def test_the_grids_reason_is_its_count(hamtui, save):
    record = hamtui("solve", "--json", save(GRID)).record
    assert "13 dark and 12 light vertices" in record["reason"]
    assert (record["witness"]["kind"], record["witness"]["vertices"]) == ("separator", list(range(2, 25, 2)))


def test_a_yes_has_no_witness_and_needs_no_proof(hamtui, save):
    run = hamtui("solve", "--json", "--proof", "x.proof", save(nx.cycle_graph(4)))
    assert (run.code, run.record["witness"], run.record["proof"]) == (0, None, None)
    assert "not written" in run.err
    assert not Path("x.proof").exists()


def test_explain_numbers_the_steps_of_the_witness(hamtui, save):
    lines = hamtui("solve", "--explain", save(nx.petersen_graph())).out.splitlines()
    assert 10 < len(lines) < 60
    assert lines[lines.index("  why:") + 1].split()[0] == "1."


def test_explain_and_draw_search_longer_for_a_witness(hamtui, save, monkeypatch):
    thorough = []
    monkeypatch.setattr(
        "hamtui.cli.report.with_witness", lambda *given: thorough.append(given[3]) or given[1]
    )
    for flags in ([], ["--explain"], ["--draw", "x.dot"]):
        assert hamtui("solve", *flags, save(GRID)).code == 1
    assert thorough == [False, True, True]


@pytest.mark.parametrize("name", ["x.proof", "x.proof.gz"])
@pytest.mark.parametrize("question", [[], ["--from", 2]])
def test_a_written_proof_holds_for_this_graph_alone(hamtui, save, name, question):
    grid = save(GRID)
    run = hamtui("solve", "--json", "--proof", name, *question, grid)
    assert (run.code, run.record["proof"]) == (1, "checked")
    assert hamtui("verify", *question, grid, name).code == 0
    assert hamtui("verify", *question, save(nx.complete_graph(25), "other"), name).code == 1


def test_a_proof_that_fails_is_exit_4_and_is_not_written(hamtui, save, monkeypatch):
    monkeypatch.setattr("hamtui_solver.proving.prove", lambda *_: "hamtui proof 1\nno undirected cycle\n")
    run = hamtui("solve", "--json", "--proof", "x.proof", save(GRID))
    assert (run.code, run.record["verdict"], run.record["proof"]) == (4, "non-hamiltonian", "failed")
    assert ProofFault.__name__ in run.err
    assert not Path("x.proof").exists()
    assert hamtui("filter", "--certify", "--jobs", 1, save("CF\n")).code == 4


def test_batches_and_streams_are_certified(hamtui, save):
    file = save(b"".join(nx.to_graph6_bytes(G, header=False) for G in nx.graph_atlas_g() if len(G) == 6))
    records = hamtui("solve", "--json", "--certify", "--jobs", 2, file).records
    assert [record["proof"] for record in records].count("checked") == 156 - 48
    run = hamtui("filter", "--certify", "--non-hamiltonian", "--jobs", 1, file)
    assert (run.code, run.out) == (0, hamtui("filter", "--non-hamiltonian", "--jobs", 1, file).out)
    assert "108 not (all certified)" in run.err


def test_a_board_asks_for_the_path_between_its_ends(hamtui, save):
    board = save("S..\n...\n..E\n")
    record = hamtui("solve", "--json", "--board", "grid", board).record
    assert (record["path"][0], record["path"][-1], record["cycle"]) == ("r1c1", "r3c3", None)
    assert hamtui("solve", "--board", "grid", board).out.splitlines()[-1].split()[-1] == "9"
    assert hamtui("solve", "--board", "bishop", board).code == 2


def test_a_note_that_repeats_is_printed_once_with_a_count(hamtui, save):
    files = [save("a b\nb c\nc a\n", f"g{number}") for number in range(5)]
    run = hamtui("solve", "--json", *files)
    [warning] = json.loads(run.out.splitlines()[0])["warnings"]
    assert run.err == f"hamtui: {files[0]}: {warning} (said of 5 graphs in 5 files)\n"
