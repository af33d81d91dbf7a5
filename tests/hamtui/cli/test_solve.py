"""`hamtui solve` on one graph: verdicts, exit codes and what each option adds."""

import re
from itertools import pairwise
from xml.etree import ElementTree

import networkx as nx
import pytest

import hamtui_solver as solver
from hamtui.formats import read_graphs
from hamtui_solver.base.model import Result, Verdict, Why
from tests.hamtui.processes import ROOT

PETERSEN = ROOT / "fixtures/petersen.txt"
TSPLIB = ["1000", "2000", "3000a", "3000b", "3000c", "3000d", "3000e", "4000", "5000"]
# 2 can only go to 3, which rules out 1→3.
FORCED = "1: 2, 3\n2: 3\n3: 4, 1\n4: 5\n5: 1, 2\n"


def undirected_steps(cycle):
    return {frozenset(step) for step in pairwise([*cycle, cycle[0]])}


def test_petersen_has_the_promised_keys_and_exits_1(hamtui):
    run = hamtui("solve", "--json", PETERSEN)
    record = run.record
    assert run.code == 1
    assert record.pop("stage") in (*solver.PAPER_STAGES, *solver.ENGINE_STAGES)
    assert record.pop("reason")
    assert record.pop("witness")["kind"] == "cases"
    assert record.pop("seconds") > 0
    assert isinstance(record.pop("warnings"), list)
    assert record == {
        "file": str(PETERSEN),
        "index": 0,
        "format": "adjacency-list",
        "directed": False,
        "vertices": 10,
        "edges": 15,
        "verdict": "non-hamiltonian",
        "cycle": None,
    }


def test_a_cycle_is_shown_in_the_files_labels_and_notes_stay_off_stdout(hamtui, save):
    run = hamtui("solve", "--directed", save("ann bob\nbob cy\ncy ann\n"))
    assert run.code == 0
    assert run.out.splitlines()[0].endswith("graph.txt: hamiltonian")
    assert "  cycle: ann bob cy\n" in run.out
    assumed = hamtui("solve", "graph.txt")
    assert assumed.err.count("--directed") == 1
    assert "--directed" not in assumed.out


def test_direction_flags_decide_the_verdict(hamtui, save):
    file = save("1 2\n2 3\n1 3\n")
    assert [hamtui("solve", flag, file).code for flag in ("--undirected", "--directed")] == [0, 1]


@pytest.mark.parametrize("name", TSPLIB)
def test_tsplib_graphs_give_cycles_that_use_their_fixed_edges(hamtui, data_dir, name):
    file = data_dir / "tsplib" / f"alb{name}.hcp"
    run = hamtui("solve", "--json", file)
    _, *sections = re.split(r"EDGE_DATA_SECTION|FIXED_EDGES\s*:", file.read_text())
    edges, *fixed = (
        {frozenset(map(int, pair)) for pair in re.findall(r"^\s*(\d+)\s+(\d+)\s*$", section, re.MULTILINE)}
        for section in sections
    )
    cycle = run.record["cycle"]
    assert run.code == 0
    assert sorted(cycle) == list(range(1, int(name[:4]) + 1))
    assert undirected_steps(cycle) <= edges.union(*fixed)
    assert any(fixed) == (name == "4000")
    assert set().union(*fixed) <= undirected_steps(cycle)


@pytest.mark.skipif(not solver.COMPILED, reason="takes minutes interpreted")
@pytest.mark.parametrize("direction", ["--directed", "--undirected"])
def test_a_cycle_of_a_million_vertices(hamtui, save, direction):
    n = 1_000_000
    run = hamtui("solve", "--json", direction, save("".join(f"{v} {(v + 1) % n}\n" for v in range(n))))
    assert run.code == 0
    assert run.record["cycle"] in (list(range(n)), [0, *range(n - 1, 0, -1)])


@pytest.mark.parametrize(
    "content", [None, b"", b"\n \n", bytes(range(256)) * 4, b"\x1f\x8b\x08broken", b"p edge 3 1\ne 1 x\n"]
)
@pytest.mark.parametrize("command", [["solve"], ["solve", "--json"], []])
def test_a_bad_file_gives_one_message_and_exit_2(hamtui, save, content, command):
    if content is not None:
        save(content, "bad.txt")
    run = hamtui(*command, "bad.txt")
    assert (run.code, run.out) == (2, "")
    [message] = run.err.splitlines()
    assert "bad.txt" in message


@pytest.mark.parametrize(
    ("graph", "count"),
    [
        (nx.dodecahedral_graph(), 30),
        (nx.complete_graph(6), 60),
        (nx.grid_2d_graph(6, 6), 1072),
        (nx.petersen_graph(), 0),
    ],
)
def test_known_cycle_counts(hamtui, save, graph, count):
    run = hamtui("solve", "--count", save(graph))
    assert run.code == (0 if count else 1)
    assert run.out.endswith(f"  cycles: {count}\n")


def test_all_lists_each_cycle_once_in_text_and_json(hamtui, save):
    file = save(nx.complete_graph(5))
    record = hamtui("solve", "--all", "--json", file).record
    assert len({frozenset(undirected_steps(cycle)) for cycle in record["cycles"]}) == 12
    assert (len(record["cycles"]), record["count"], record["complete"]) == (12, 12, True)
    assert record["cycle"] == record["cycles"][0]
    shown = re.findall(r"cycle: ([\d ]+)$", hamtui("solve", "--all", file).out, re.MULTILINE)
    assert [list(map(int, line.split())) for line in shown] == record["cycles"]


def test_max_cycles_stops_an_endless_list(hamtui, save):
    file = save(nx.complete_graph(30))
    run = hamtui("solve", "--max-cycles", 3, "--json", file)
    assert (run.code, len(run.record["cycles"]), run.record["complete"]) == (0, 3, False)
    assert hamtui("solve", "--max-cycles", 3, "--count", file).out.endswith("cycles: at least 3\n")


def test_a_count_cut_short_does_not_pass_for_complete(hamtui, save):
    run = hamtui("solve", "--count", "--json", "--time-limit", 0.3, save(nx.complete_graph(30)))
    assert (run.code, run.record["complete"]) == (3, False)


def test_a_time_limit_gives_unknown(hamtui, save):
    run = hamtui("solve", "--json", "--check", "--time-limit", "1e-9", save(nx.grid_2d_graph(100, 100)))
    assert (run.code, run.record["verdict"], run.record["check"]) == (3, "unknown", "undecided")


def test_paths(hamtui, save):
    file = save(nx.path_graph(4))
    assert hamtui("solve", file).code == 1
    record = hamtui("solve", "--json", "--path", file).record
    assert (record["verdict"], record["cycle"], record["path"]) == ("hamiltonian", None, [1, 2, 3, 4])
    assert "  path: 4 3 2 1\n" in hamtui("solve", "--from", 4, file).out
    refused = hamtui("solve", "--path", "--to", 2, file)
    assert (refused.code, "no hamiltonian path" in refused.out) == (1, True)
    unknown = hamtui("solve", "--to", 9, file)
    assert (unknown.code, "--to 9" in unknown.err) == (2, True)
    assert hamtui("solve", "--path", "--count", PETERSEN).out.endswith("paths: 120\n")


def test_check_reports_agreement_and_exits_4_on_disagreement(hamtui, save, monkeypatch):
    assert hamtui("solve", "--check", PETERSEN).out.endswith("oracle: agrees\n")
    monkeypatch.setattr("hamtui.cli.report.ask_oracle", lambda *_: True)
    run = hamtui("solve", "--check", "--json", PETERSEN)
    assert (run.code, run.record["oracle"], run.record["check"]) == (4, "hamiltonian", "disagrees")
    monkeypatch.setattr("hamtui.cli.report.ask_oracle", lambda *_: None)
    run = hamtui("solve", "--check", PETERSEN)
    assert (run.code, run.out.splitlines()[-1]) == (1, "  oracle: out of budget")


def test_a_wrong_cycle_from_the_solver_exits_4_unseen(hamtui, monkeypatch):
    wrong = Result(Verdict.HAMILTONIAN, list(range(10)), "1", Why("search"))
    monkeypatch.setattr(solver, "solve", lambda *_: wrong)
    run = hamtui("solve", "--json", PETERSEN)
    assert (run.code, run.record["verdict"], run.record["cycle"]) == (4, "unknown", None)
    assert "fails the check" in run.record["error"]


def test_explain_gives_root_deductions_only(hamtui, save):
    file = save(FORCED)
    deductions = hamtui("solve", "--engine", "paper", "--explain", "--json", file).record["deductions"]
    [deduction] = [item for item in deductions if item["arc"] == [1, 3]]
    assert "1→3" in deduction["sentence"]
    assert deduction["sentence"] in hamtui("solve", "--engine", "paper", "--explain", file).out
    searched = hamtui(
        "solve", "--engine", "paper", "--explain", "--json", save(nx.dodecahedral_graph())
    ).record
    assert all(item["rule"] != "assumption" for item in deductions + searched["deductions"])


def test_stats_show_what_start_stage_and_disable_rule_change(hamtui, save):
    def stats(*flags):
        return hamtui("solve", "--engine", "paper", "--stats", "--json", *flags, save(FORCED)).record["stats"]

    def ran(stats):
        return [turn["stage"] for turn in stats["stages"] if turn["outcome"] != "skipped"]

    usual = stats()
    rule = next(rule for rule, did in usual["rules"].items() if did["removed"])
    assert not stats("--disable-rule", rule)["rules"].get(rule, {}).get("removed")
    assert "1" in ran(usual)
    assert min(ran(stats("--start-stage", 2))) >= "2"
    assert re.search(
        rf"{rule} +{usual['rules'][rule]['removed']} ",
        hamtui("solve", "--engine", "paper", "--stats", "graph.txt").out,
    )


def test_jobs_race_only_when_asked(hamtui, monkeypatch):
    seen = []
    solve = solver.solve
    monkeypatch.setattr(solver, "solve", lambda *args: seen.append(args[1]) or solve(*args))
    for flags, jobs in (([], 1), (["--jobs", 8], 8)):
        assert hamtui("solve", "--seed", 5, *flags, PETERSEN).code == 1
        assert (seen[-1].jobs, seen[-1].seed) == (jobs, 5)


def test_tour_and_drawings_are_written(hamtui, save, tmp_path):
    file = save(nx.dodecahedral_graph())
    assert hamtui("solve", file, "--tour", "out.tour", "--draw", "out.svg").code == 0
    assert hamtui("verify", file, "out.tour").code == 0
    assert ElementTree.parse(tmp_path / "out.svg").getroot().tag.endswith("svg")
    assert hamtui("solve", file, "--draw", "out.dot").code == 0
    assert next(read_graphs("out.dot")).graph.edges == 30


def test_no_cycle_leaves_an_old_tour_alone(hamtui, save):
    old = save("old", "out.tour")
    run = hamtui("solve", PETERSEN, "--tour", old)
    assert (run.code, old.read_text(), "not written" in run.err) == (1, "old", True)


def test_a_failed_write_keeps_the_verdict(hamtui, save, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("hamtui.formats.atomic.write_file", full)
    run = hamtui("solve", "--json", save(nx.cycle_graph(3)), "--tour", "out.tour")
    assert (run.code, run.record["verdict"], "No space" in run.err) == (2, "hamiltonian", True)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--tour graph.txt", "overwrite the input"),
        ("--tour nowhere/out.tour", "no such folder"),
        ("--tour .", "name a file"),
        ("--draw out.png", ".svg"),
        ("--draw a.svg --tour a.svg", "both"),
        ("--tour out.tour graph.txt", "one graph"),
        ("--time-limit nan", "seconds"),
        ("--time-limit -1", "seconds"),
        ("--jobs 0", "whole number"),
        ("--engine fast", "invalid choice"),
        ("--disable-rule nonsense", "invalid choice"),
        ("--start-stage 9", "invalid choice"),
        ("--directed --undirected", "not allowed"),
        ("--frobnicate", "unrecognized"),
        ("- -", "only once"),
    ],
)
def test_bad_usage_exits_2_before_solving(hamtui, save, flags, cause):
    run = hamtui("solve", save(nx.cycle_graph(3)), *flags.split())
    assert (run.code, run.out) == (2, "")
    assert cause in run.err
