"""`hamtui fuzz` passes an honest solver, and catches, shrinks and saves for one that lies."""

import os
import shlex
from dataclasses import replace
from pathlib import Path

import pytest

import hamtui_solver as solver
from hamtui.core import witness
from hamtui.core.proof import Certificate
from hamtui.formats import read_graphs
from hamtui.fuzz import comparison
from hamtui.fuzz.campaign import Campaign
from hamtui.fuzz.kinds import ALL_KINDS
from hamtui_solver import Verdict
from hamtui_solver.base.catalog import RULES
from hamtui_solver.optimize.branch_and_cut import BranchAndCut
from hamtui_solver.witness import Witness
from tests.hamtui.fuzz.dying import DyingCampaign

HONEST = solver.solve


def plant(monkeypatch, fault, engine="auto"):
    """Have one engine go wrong on Hamiltonian graphs of six vertices or more."""

    def solve(instance, options, listener=None):
        result = HONEST(instance, options, listener)
        return fault(result) if result.cycle and instance.n >= 6 and options.engine == engine else result

    monkeypatch.setattr(solver, "solve", solve)


def lie(result):
    return replace(result, verdict=Verdict.NON_HAMILTONIAN, cycle=None)


def test_a_campaign_reaches_every_kind_and_engine_and_certifies_each_no(hamtui):
    run = hamtui("fuzz", "--graphs", 3 * len(ALL_KINDS), "--vertices", 24, "--certify", "--json", "--jobs", 1)
    record = run.record
    assert (run.code, record["disagreement"]) == (0, None)
    assert list(record["kind"]) == list(ALL_KINDS)
    assert {engine for engine, row in record["engine"].items() if row["agreed"]} == {
        *comparison.METHODS,
        "proof",
    }
    assert set(unreached(record["stage"])).isdisjoint(solver.ENGINE_STAGES)
    assert len(record["question"]) >= 5 and len(record["witness"]) >= 4 and record["counting"]
    refuted = sum(row["non-hamiltonian"] for row in record["kind"].values())
    assert record["proof"] == {"checked": {"graphs": refuted}}
    assert not os.listdir()


def test_a_campaign_reaches_every_stage_and_rule_of_the_paper(hamtui, monkeypatch):
    monkeypatch.setattr(comparison, "ORACLE_VERTICES", 0)  # Proofs are the quicker.
    record = hamtui(
        "fuzz", "--graphs", 2000, "--vertices", 10, "--engine", "paper", "--json", "--jobs", 1
    ).record
    assert unreached(record["rule"]) == [rule.id for rule in RULES.values() if not rule.section]
    assert set(unreached(record["stage"])).isdisjoint(solver.PAPER_STAGES)


def test_a_campaign_reaches_every_reduction_and_rule_of_our_own(hamtui, monkeypatch):
    monkeypatch.setattr(comparison, "ORACLE_VERTICES", 0)
    sizes, engines = (
        ("--min-vertices", 16, "--vertices", 24),
        ("--engine", "rotation", "--engine", "structure"),
    )
    record = hamtui("fuzz", "--graphs", 300, *sizes, *engines, "--json", "--jobs", 1).record
    assert unreached(record["reduction"]) == []
    assert all(RULES[rule].section for rule in unreached(record["rule"]))


def unreached(table):
    return [name for name, row in table.items() if not any(row.values())]


def test_a_campaign_does_not_depend_on_jobs(hamtui):
    one, two = (hamtui("fuzz", "--graphs", 30, "--vertices", 10, "--json", "--jobs", jobs) for jobs in (1, 2))
    assert one.code == two.code == 0
    assert one.record | {"seconds": 0} == two.record | {"seconds": 0}


def test_graphs_keep_to_the_sizes_asked_for(hamtui):
    for least, most in ((1, 1), (3, 3), (13, 13), (50, 70)):
        campaign = Campaign(max_vertices=most, min_vertices=least)
        assert all(
            least <= campaign.case(number).question.graph.vertices <= most for number in range(len(ALL_KINDS))
        )
    run = hamtui("fuzz", "--min-vertices", 30, "--vertices", 20)
    assert run.code == 2 and "--min-vertices 30 is more than --vertices 20" in run.err


def test_the_seed_chooses_the_graphs():
    assert Campaign(1).case(5) == Campaign(1).case(5) != Campaign(2).case(5)


def test_seconds_end_a_run_and_engine_narrows_it(hamtui):
    run = hamtui("fuzz", "--seconds", 0.2, "--engine", "stream", "--jobs", 1)
    assert run.code == 0
    assert "no disagreement" in run.out
    assert "\nstream " in run.out and "\nauto " not in run.out


LARGE = ("fuzz", "--graphs", 14, "--min-vertices", 45, "--vertices", 60, "--jobs", 1)


def test_beyond_the_oracle_a_cycle_or_a_proof_settles_each_verdict(hamtui):
    record = hamtui(*LARGE, "--json").record
    assert list(record["settled by"]) == ["cycle", "proof"]
    assert record["engine"]["auto"]["agreed"] == 14


def test_a_no_without_a_proof_is_unconfirmed_and_listed(hamtui, monkeypatch):
    monkeypatch.setattr(comparison, "certify", lambda *_: Certificate(None, "out-of-time", 0))
    record = hamtui(*LARGE, "--engine", "auto", "--json").record
    unsettled = sum(row["oracle out of budget"] for row in record["kind"].values())
    assert record["engine"]["auto"]["unconfirmed"] == len(record["unproved"]) == unsettled > 0
    assert f"--first {record['unproved'][0]}" in hamtui(*LARGE, "--engine", "auto").out


def test_beyond_the_oracle_a_false_no_is_caught_by_the_prover(hamtui, monkeypatch):
    plant(monkeypatch, lie)
    monkeypatch.setattr(comparison, "ORACLE_VERTICES", 0)
    run = hamtui("fuzz", "--graphs", 30, "--vertices", 9, "--engine", "auto", "--jobs", 1, "--json")
    counterexample = run.record["disagreement"]
    assert (
        run.code == 4
        and "the prover found" in counterexample["complaint"]
        and counterexample["vertices"] <= 6
    )
    assert hamtui(*shlex.split(counterexample["replay"])[1:]).code == 4


def test_a_false_witness_and_counts_that_differ_are_caught(hamtui, monkeypatch):
    monkeypatch.setattr(witness, "search_witness", lambda *_: Witness("disconnected"))
    monkeypatch.setattr(comparison, "counts_by_method", lambda _: {"one": 1, "other": 2})
    for method, words in (("witness", "fails the check"), ("counting", "the counts differ")):
        run = hamtui("fuzz", "--graphs", 30, "--vertices", 8, "--engine", method, "--jobs", 1)
        assert run.code == 4 and words in run.out


def test_a_fault_with_paths_and_required_edges_is_replayed_with_them(hamtui, monkeypatch):
    honest = comparison.answer

    def answer(question, *others, **named):
        assert question.end is None or not question.graph.required
        return honest(question, *others, **named)

    monkeypatch.setattr(comparison, "answer", answer)
    run = hamtui("fuzz", "--graphs", 999, "--vertices", 8, "--engine", "auto", "--jobs", 1, "--json")
    counterexample = run.record["disagreement"]
    [loaded] = read_graphs(counterexample["file"])
    assert (loaded.graph.vertices, len(loaded.graph.required)) in ((2, 1), (3, 1))
    assert "--to" in counterexample["replay"] and hamtui(*shlex.split(counterexample["replay"])[1:]).code in (
        0,
        1,
    )


@pytest.mark.parametrize(
    ("engine", "fault", "words"),
    [
        ("auto", lie, "says that there is no cycle"),
        ("paper", lie, "says that there is no cycle"),
        ("auto", lambda result: replace(result, cycle=result.cycle[1:]), "fails the check"),
        ("auto", lambda result: 1 / 0, "ZeroDivisionError"),
    ],
)
def test_a_fault_is_caught_shrunk_saved_and_replayed(hamtui, monkeypatch, engine, fault, words):
    plant(monkeypatch, fault, engine)
    run = hamtui(
        "fuzz", "--graphs", 99, "--engine", "auto", "--engine", "paper", "--jobs", 1, "--save", "a b"
    )
    assert run.code == 4
    assert "DISAGREEMENT" in run.out and words in run.out
    [file] = Path("a b").iterdir()
    [loaded] = read_graphs(str(file))
    assert loaded.graph.edges <= loaded.graph.vertices <= 6
    replay = shlex.split(run.out.partition("replay: hamtui")[2])
    assert hamtui(*replay).code == 4
    monkeypatch.setattr(solver, "solve", HONEST)
    assert hamtui(*replay).code == 0


def test_a_lying_stream_is_caught_and_no_file_is_overwritten(hamtui, monkeypatch):
    monkeypatch.setattr(comparison, "filter_keeps", lambda *_: True)
    runs = [hamtui("fuzz", "--graphs", 99, "--engine", "stream", "--jobs", 1, "--json") for _ in range(2)]
    findings = [run.record["disagreement"] for run in runs]
    assert [run.code for run in runs] == [4, 4]
    assert {counterexample["file"] for counterexample in findings} == set(os.listdir()) and len(
        os.listdir()
    ) == 2
    assert findings[0]["vertices"] == 1
    assert findings[0]["replay"].startswith("hamtui filter")


def test_a_worker_that_dies_is_a_disagreement(hamtui, monkeypatch):
    monkeypatch.setattr("hamtui.cli.fuzz.Campaign", DyingCampaign)
    run = hamtui("fuzz", "--graphs", 99, "--engine", "auto", "--jobs", 2, "--json")
    counterexample = run.record["disagreement"]
    assert run.code == 4 and "died" in counterexample["complaint"]
    assert hamtui(*shlex.split(counterexample["replay"])[1:]).code == 4


@pytest.mark.parametrize("objective", comparison.OPTIMIZERS)
def test_a_false_bound_is_caught_shrunk_saved_and_replayed(hamtui, monkeypatch, objective):
    monkeypatch.setattr(
        BranchAndCut,
        "_is_closed",
        lambda search: search._primal.cycle is not None or search._bound > search._network.limit,
    )
    run = hamtui("fuzz", "--graphs", 300, "--vertices", 8, "--engine", objective, "--jobs", 1, "--json")
    counterexample = run.record["disagreement"]
    assert run.code == 4 and "the oracle's optimum is" in counterexample["complaint"]
    replay = shlex.split(counterexample["replay"])[1:]
    assert f"--{objective}" in replay and hamtui(*replay).code == 4
