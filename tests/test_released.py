"""What the releases offered, and so every later one must. Add to the lists and fixtures; never take from them."""

import json
from pathlib import Path

import networkx as nx
import pytest

import hamtui
import oracle
import solver
from hamtui.cli import main
from tests import interface

FIXTURES = Path(__file__).parents[1] / "fixtures"
PETERSEN, DODECAHEDRON = FIXTURES / "petersen.txt", FIXTURES / "dodecahedron.txt"

RELEASES = sorted(FIXTURES.glob("released/interface-*.json"))
KEYS = "file index format directed vertices edges verdict cycle stage reason seconds warnings"


@pytest.fixture
def run(capsys):
    return lambda *arguments: (main(list(map(str, arguments))), capsys.readouterr().out)


@pytest.mark.parametrize("release", RELEASES, ids=lambda file: file.stem)
def test_commands_keep_their_flags_and_choices(release):
    today = interface.flags()
    for command, flags in json.loads(release.read_bytes())["flags"].items():
        for flag, choices in flags.items():
            assert set(choices.split()) <= set(today[command][flag].split()), (command, flag)


@pytest.mark.parametrize("release", RELEASES, ids=lambda file: file.stem)
def test_names_keep_their_parameters(release):
    today = interface.names()
    for name, parameters in json.loads(release.read_bytes())["names"].items():
        (by_position, by_name), (by_position_now, by_name_now) = (
            [part.split() for part in text.split("*")] for text in (parameters, today[name])
        )
        assert by_position == by_position_now[: len(by_position)], name
        assert set(by_name) <= {*by_position_now, *by_name_now}, name


def test_the_two_released_imports_work():
    triangle = solver.Instance(3, [0, 1, 2], [1, 2, 0], True)
    assert solver.solve(triangle).verdict is solver.Verdict.HAMILTONIAN is hamtui.Verdict.HAMILTONIAN
    assert len(list(solver.cycles(triangle))) == 1
    assert oracle.decide(10, nx.petersen_graph().edges, False) == oracle.Opinion(False, None) == oracle.NO


@pytest.mark.parametrize(
    ("options", "keys"),
    [
        ("", ""),
        ("--path", "path"),
        ("--count", "count complete"),
        ("--all", "count complete cycles"),
        ("--path --max-cycles 2", "path count complete paths"),
        ("--check", "oracle check"),
        ("--explain", "deductions"),
        ("--stats", "stats"),
        ("--sample 1", "cycles uniform witness"),
    ],
)
@pytest.mark.parametrize("file", [PETERSEN, DODECAHEDRON], ids=["no", "yes"])
def test_json_keeps_its_keys(run, file, options, keys):
    assert set(f"{KEYS} {keys}".split()) <= set(json.loads(run("solve", "--json", file, *options.split())[1]))


def test_json_keeps_its_inner_keys(run):
    record = json.loads(run("solve", "--json", "--explain", "--stats", FIXTURES / "rules/hall-set.txt")[1])
    assert {"stage", "rule", "arc", "sentence"} <= set(record["deductions"][0])
    assert {"stage", "outcome", "note", "removed", "choices", "seconds"} <= set(record["stats"]["stages"][0])
    assert {"removed", "refuted", "work"} <= set(record["stats"]["rules"]["hall-set"])
    tables = json.loads(run("fuzz", "--graphs", 3, "--jobs", 1, "--json")[1])
    assert {"seed", "graphs", "seconds", "kind", "engine", "stage", "rule"} <= set(tables)


def test_exit_codes_keep_their_meaning(run, monkeypatch):
    assert run("solve", DODECAHEDRON)[0] == 0
    assert run("solve", PETERSEN)[0] == 1
    assert run("solve", FIXTURES / "missing")[0] == run("solve", "--no-such-flag")[0] == 2
    assert run("solve", "--engine", "rotation", PETERSEN)[0] == 3
    monkeypatch.delenv("HAMTUI_DEBUG", raising=False)
    for error, code in ((RuntimeError(), 4), (KeyboardInterrupt(), 130), (BrokenPipeError(), 141)):
        monkeypatch.setattr("hamtui_solver.solve", lambda *_, error=error: (_ for _ in ()).throw(error))
        assert run("solve", PETERSEN)[0] == code


def test_a_released_tour_still_verifies(run):
    code, output = run("verify", "--json", DODECAHEDRON, FIXTURES / "released/dodecahedron.tour")
    record = json.loads(output)
    assert (code, record["valid"], record["reason"]) == (0, True, None)
    assert {"file", "tour", "warnings"} <= set(record)


def test_a_released_json_line_is_part_of_todays(run):
    released = json.loads((FIXTURES / "released/dodecahedron.jsonl").read_text())
    today = json.loads(run("solve", "--json", "--check", "--count", DODECAHEDRON)[1])
    assert {key: type(today[key]) for key in released} == {
        key: type(value) for key, value in released.items()
    }
    assert all(today[key] == released[key] for key in released.keys() - {"file", "reason", "seconds"})


def test_a_released_proof_still_verifies_and_its_json_line_is_part_of_todays(run):
    assert run("verify", PETERSEN, FIXTURES / "released/petersen.proof")[0] == 0
    released = json.loads((FIXTURES / "released/petersen.jsonl").read_bytes())
    today = json.loads(run("solve", "--json", "--certify", "--explain", "--count", "--check", PETERSEN)[1])
    assert all(
        today[key] == released[key] for key in released.keys() - {"file", "reason", "seconds", "deductions"}
    )
