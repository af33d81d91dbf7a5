"""A new rule, engine or format is one file and one row. Each is added here to an interpreted copy of the source."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PACKAGES = ("hamtui", "solver/hamtui_solver", "oracle/hamtui_oracle")

RULE = '''
from hamtui_solver.base import catalog
from hamtui_solver.base.model import Why
from hamtui_solver.rules.rule import WholeGraphRule


class Lopsided(WholeGraphRule):
    """If more than half the vertices are twins of vertex 0, they cannot be kept apart."""

    def __init__(self, store):
        super().__init__(store, catalog.number("toy-rule"))

    def examine(self):
        out = self.store.out
        lists = [{out.neighbour(v, i) for i in range(out.degree[v])} for v in range(self.store.n)]
        if 2 * lists.count(lists[0]) > self.store.n:
            self.store.refute(self.rule, Why("toy-rule", figure=lists.count(lists[0])))
'''
ENGINE = """
from itertools import permutations

from hamtui_solver.engines.engine import Engine
from hamtui_solver.kernel.piece import PathCover


class Brute(Engine):
    def advance(self, work):
        piece = self.piece
        if piece.n > 7:
            self.gave_up = "the piece is too large"
            return
        for order in permutations(range(piece.n)):
            steps = list(zip(order, order[1:] + order[:1]))
            free = [step for step in steps if piece.mate[step[0]] != step[1]]
            forced = 2 * (len(steps) - len(free)) == sum(mate >= 0 for mate in piece.mate)
            if forced and all(piece.free.edge_between(*step) >= 0 for step in free):
                self.cycle = PathCover(piece.n)
                for step in steps:
                    self.cycle.add(*step)
                return
        self.refuted = True

    def status(self):
        return "trying every order"
"""
FORMAT = """
from hamtui.formats.raw_graph import Direction, RawGraph


def read(text):
    n = int(text.split()[1])
    graph = RawGraph("toy-format", Direction.UNDIRECTED, range(n))
    for vertex in range(n):
        graph.add(vertex, range(vertex + 1, n))
    yield graph
"""
# The new file, its text, the table, the line that opens the table's rows, and the new row.
PARTS = [
    (
        "hamtui_solver/rules/toy.py",
        RULE,
        "hamtui_solver/base/catalog.py",
        "_TABLE = (\n",
        'RuleInfo("toy-rule", "", "toy", refutes="{count} are alike", '
        'import_path="toy:Lopsided", stages=("structure",))',
    ),
    (
        "hamtui_solver/engines/toy.py",
        ENGINE,
        "hamtui_solver/engines/table.py",
        "_ROWS = (\n",
        'EngineRow("toy-engine", "toy", "toy:Brute", "an order fits", "no order fits", turns=TurnPolicy(1))',
    ),
    (
        "hamtui/formats/toy.py",
        FORMAT,
        "hamtui/formats/table.py",
        "_ROWS = (\n",
        'Format("toy-format", "clique 3", from_text("toy.read"), lambda s: s.opening.startswith("clique "))',
    ),
]


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    copy = tmp_path_factory.mktemp("copy")
    for package in PACKAGES:
        shutil.copytree(ROOT / package, copy / Path(package).name, ignore=shutil.ignore_patterns("*.so"))
    for file, text, table, opening, row in PARTS:
        (copy / file).write_text(text)
        rows = (copy / table).read_text()
        assert opening in rows
        (copy / table).write_text(rows.replace(opening, f"{opening}    {row},\n", 1))

    def run(*arguments, given=""):
        options = {"cwd": copy, "env": os.environ | {"COLUMNS": "1000"}, "capture_output": True, "text": True}
        done = subprocess.run([sys.executable, *arguments], input=given, **options)
        assert done.stdout, done.stderr
        return done.stdout

    return run


def solved(python, text, *options):
    return json.loads(python("-m", "hamtui", "solve", "--json", "--stats", *options, "-", given=text))


def test_the_help_lists_each(python):
    words = python("-m", "hamtui", "solve", "--help")
    assert all(f"toy-{part}" in words for part in ("rule", "engine", "format"))


def test_the_format_is_recognised_and_the_engine_solves(python):
    record = solved(python, "clique 5", "--engine", "toy-engine")
    assert (record["format"], record["stage"], record["reason"]) == (
        "toy-format",
        "toy-engine",
        "an order fits",
    )


def test_the_rule_acts_unless_it_is_switched_off(python):
    edges = "".join(f"{one} {other}\n" for one in "abcd" for other in "xyz")
    options = "--engine", "structure", "--disable-rule", "hall-set", "--disable-rule", "twins"
    assert solved(python, edges, *options)["stats"]["rules"]["toy-rule"]["refuted"] == 1
    assert "toy-rule" not in solved(python, edges, *options, "--disable-rule", "toy-rule")["stats"]["rules"]


def test_the_fuzzer_takes_them_up(python):
    options = "--graphs", "12", "--vertices", "6", "--jobs", "1", "--json"
    tables = json.loads(python("-m", "hamtui", "fuzz", *options))
    assert tables["engine"]["toy-engine"]["agreed"] > 0
    assert "toy-rule" in tables["rule"]


def test_the_tui_has_a_row_for_the_engine(python):
    assert "toy-engine" in python("-c", "from hamtui.tui.widgets import stages; print(stages.STAGES)")
