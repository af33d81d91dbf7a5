"""The checker accepts no forgery, and the forgeries are good enough to get past any weakened checker."""

import importlib
import sys
from pathlib import Path

import pytest

from hamtui_oracle import proof
from hamtui_oracle.proof.steps import STEPS
from tests.oracle.proof.forgery import KINDS, accepts, forgeries, real_proofs

# The kind of step, and a piece of the checker's source with what replaces it.
WEAKENINGS = [
    ("settle", "if abs(factor) > slack:", "if abs(factor) >= slack:"),
    ("settle", "if slack < 0:", "if slack <= 0:"),
    ("settle", "completes_tour = spans_all and", "completes_tour = False and"),
    ("settle", "degree[end] > 2", "degree[end] > 1"),
    ("settle", "question.n == 2 and", "question.n == 0 and"),
    ("cut", "0 < len(inside) < graph.size", "0 < len(inside)"),
    ("cut", "0 < len(inside) < graph.size", "len(inside) < graph.size"),
    ("cut", "Inequality(across, 2)", "Inequality(across, 3)"),
    ("sum", "if times < 0 and not fact.exact:", "if False:"),
    ("sum", "-(-factor // divisor)", "factor // divisor"),
    ("sum", "-(-bound // divisor)", "bound // divisor + 1"),
    ("sum", "at_least(0, facts.literals([word]))", "at_least(1, facts.literals([word]))"),
    ("count", "enough.terms[variable] = -least", "enough.terms[variable] = -least - 1"),
    ("count", "len(literals) - least + 1", "len(literals) - least + 2"),
    ("clause", 'raise InvalidStep("its hints lead to no conflict")', "pass"),
    ("clause", "facts.undo()", "pass"),
    ("clause", "if last >= 0:", "if False:"),
    ("table", "if not dp.finds_empty_table():", "if dp.finds_empty_table() is None:"),
    ("table", "(group[0])) > 3", "(group[0])) > 4"),
    ("table", "width == self._size", "width > self._size"),
    ("table", "range(2 - elsewhere,", "range(3 - elsewhere,"),
    ("parity", "len(ring) % 4 != 2", "len(ring) % 2"),
    ("parity", "elif kind[node] != wanted:", "elif False:"),
    ("parity", "cycles % 2 or not cycles", "not cycles"),
    ("parity", "cycles % 2 or not cycles", "cycles % 2"),
    ("forget", "len(self._facts.pop(name)))", "len(self._facts[name])); self._facts[name] = ()"),
]


def test_each_kind_of_step_is_forged_and_weakened():
    assert set(STEPS) == set(KINDS) == {kind for kind, _, _ in WEAKENINGS}


def test_the_real_proofs_hold_and_use_each_step_that_derives():
    assert all(accepts(proof, question, text) for question, text in real_proofs())
    used = {line.split()[1] for _, text in real_proofs() for line in text.splitlines()[2:]}
    assert used >= set(KINDS) - {"forget"}


def test_no_forgery_is_accepted():
    assert len(forgeries()) > 4000
    assert [(question, text) for question, text in forgeries() if accepts(proof, question, text)] == []


@pytest.fixture
def weakened(tmp_path, monkeypatch):
    def load(old, new):
        sources = {file.name: file.read_text() for file in Path(proof.__file__).parent.glob("*.py")}
        assert sum(source.count(old) for source in sources.values()) == 1
        (tmp_path / "weakened").mkdir()
        for name, source in sources.items():
            source = source.replace(old, new).replace(proof.__name__, "weakened")
            (tmp_path / "weakened" / name).write_text(source)
        monkeypatch.syspath_prepend(tmp_path)
        return importlib.import_module("weakened")

    yield load
    for name in [name for name in sys.modules if name.partition(".")[0] == "weakened"]:
        del sys.modules[name]


@pytest.mark.parametrize(("kind", "old", "new"), WEAKENINGS)
def test_a_weakened_check_lets_a_forgery_through(weakened, kind, old, new):
    checker = weakened(old, new)
    assert any(accepts(checker, question, text) for question, text in forgeries() if f" {kind} " in text)
