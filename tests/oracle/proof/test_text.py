"""The format, the checker's messages, and its limits."""

import ast
import gzip
import io
import re
import sys
from pathlib import Path

import networkx as nx
import pytest

import hamtui
from hamtui_oracle import proof
from hamtui_oracle.proof import limits

HEAD = "hamtui proof 1\nno undirected cycle\n"
COUNT = HEAD + "1 sum +1 @2 @3 @4 -1 @0 @1\n"
K23 = nx.complete_bipartite_graph(2, 3)


def test_the_checker_imports_only_itself_and_the_standard_library():
    folder = Path(proof.__file__).parent
    for file in [*folder.glob("*.py"), folder.parent / "question.py"]:
        for node in ast.walk(ast.parse(file.read_text())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                module = getattr(node, "module", node.names[0].name)
                assert module.split(".")[0] in {*sys.stdlib_module_names, "hamtui_oracle"}
            assert not isinstance(node, ast.Div) and not isinstance(getattr(node, "value", 0), float)


@pytest.mark.parametrize("file", sorted(Path("fixtures/proofs").glob("*.proof*")), ids=lambda file: file.name)
def test_proofs_of_version_1_still_hold(file):
    G = hamtui.read(file.with_name(file.name.split(".")[0] + ".txt"), directed="digraph" in file.name)
    assert hamtui.verify(G, file, path="path" in file.name)


def test_the_fixtures_hold_each_kind_of_step():
    texts = [file.read_bytes() for file in Path("fixtures/proofs").glob("*.proof*")]
    text = b"".join(gzip.decompress(text) if text.startswith(b"\x1f") else text for text in texts).decode()
    assert set(re.findall(r"(?m)^\d+ (\w+)", text)) == set(proof.STEPS)


def test_the_examples_of_the_specification_hold():
    examples = re.findall(r"```\n(hamtui proof 1\n.*?)```", Path("docs/proofs.md").read_text(), re.DOTALL)
    bowtie = nx.Graph(["ab", "bc", "ca", "cd", "de", "ec"])
    graphs = [bowtie, nx.DiGraph(["ab", "ac"]), nx.petersen_graph()]
    for G, text in zip(graphs, examples, strict=True):
        assert hamtui.verify(G, text, path=G.is_directed())


@pytest.mark.parametrize(
    "data",
    [
        COUNT.encode(),
        gzip.compress(COUNT.encode(), mtime=0),
        COUNT.rstrip().encode(),
        COUNT.replace("\n", "\r\n\n  # é\n").encode(),
        (COUNT + "7 cut nowhere\n").encode(),
    ],
)
def test_forms_that_are_read(data):
    assert hamtui.verify(K23, data)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "line 1: a proof begins with"),
        ("hamtui proof 2\n", "only version 1"),
        ("hamtui proof 1\n1 cut 0\n", "line 2: expected what is claimed"),
        (HEAD + "cut 0\n", "line 3: expected a step"),
        (HEAD + "1 guess 0\n", "expected a step"),
        (HEAD + "2 cut 0\n2 cut 1\n", "line 4: the numbers of steps must rise"),
        (HEAD + "1 cut é\n", "not the form of a cut"),
        (HEAD + "1 sum @0\n", "not the form of a sum"),
        (HEAD + "1 sum +1.5 @0\n", "not the form of a sum"),
        (HEAD + "1 sum +1 @0 / 0\n", "not the form of a sum"),
        (HEAD + f"1 sum +{'9' * 5000} @0\n", "not the form of a sum"),
        (HEAD + "1 clause 0-2\n", "not the form of a clause"),
        (COUNT + "junk\n", "line 4: expected a step"),
        (gzip.compress(COUNT.encode(), mtime=0)[:-6], "cut short"),
        (gzip.compress(COUNT.encode(), mtime=0)[:-8] + bytes(8), "damaged"),
        (gzip.compress(COUNT.encode(), mtime=0) + b"more", "other data follows"),
    ],
    ids=lambda value: repr(value[-20:]),
)
def test_malformed_proofs_are_refused(text, words):
    with pytest.raises(hamtui.InputError, match=words):
        hamtui.verify(K23, text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (HEAD, "the proof ends without a contradiction"),
        (HEAD + "1 cut 0\n\n5 cut 9\n", "step 5 (line 5) does not hold: the graph has no vertex 9"),
        (HEAD + "1 clause 0-1 :\n", "no edge 0-1"),
        (HEAD + "1 clause 0-2 : @0\n", "no conflict"),
        (HEAD + "1 clause $1 :\n", "no count step has defined $1"),
        (HEAD + "1 cut 0\n2 forget 1\n3 settle 1\n", "there is no fact 1"),
        (HEAD + "1 cut 0\n2 sum -1 1\n", "only an equation"),
        (HEAD + "1 table : 0 0+2\n", "names a vertex twice"),
        (COUNT.replace("cycle", "path"), "about a path, but the question is about a cycle"),
        (COUNT.replace("undirected", "directed"), "the graph is undirected"),
    ],
)
def test_the_first_step_that_fails_is_named(text, words):
    assert words in hamtui.verify(K23, text).reason


def _steps(*texts, times=1):
    return HEAD + "".join(f"{number} {text}\n" for number, text in enumerate(texts * times, 1))


EVERY = " ".join(map(str, range(40)))
HALF = " ".join(map(str, range(20)))


@pytest.mark.parametrize(
    ("limit", "value", "data", "words"),
    [
        (None, None, gzip.compress((HEAD + ("#" * 999 + "\n") * 20_000).encode(), mtime=0), "swells past"),
        (None, None, HEAD + "1 cut" + " 0" * 5_000_000, "line 3: the line is longer"),
        (None, None, _steps(f"sum +{10**59} @0", f"sum +{10**59} 1"), "more than 60 digits"),
        ("MAX_TEXT", 1000, HEAD + "#\n" * 1000, "longer than the limit"),
        ("TABLE_CELLS", 20_000, _steps(f"table : {EVERY}"), "a table grows"),
        ("FREE_WORK", -17_800_000, _steps(f"table : {EVERY}"), "units of work"),
        ("FREE_WORK", -17_800_000, _steps(f"cut {HALF}", "settle" + " 1" * 1000), "units of work"),
        ("FREE_CELLS", 0, _steps(f"cut {HALF}", times=100), "in memory"),
        ("FREE_CELLS", 0, _steps("count 1 of", times=2000), "in memory"),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_a_proof_past_a_limit_is_refused(monkeypatch, limit, value, data, words):
    if limit:
        monkeypatch.setattr(limits, limit, value)
    with pytest.raises(hamtui.InputError, match=words):
        hamtui.verify(nx.complete_graph(40), data)


def test_forgetting_gives_memory_back(monkeypatch):
    monkeypatch.setattr(limits, "FREE_CELLS", 0)
    steps = [text for number in range(1, 200, 2) for text in (f"cut {HALF}", f"forget {number}")]
    assert "ends without" in hamtui.verify(nx.complete_graph(40), _steps(*steps)).reason


def test_an_endless_stream_is_not_kept():
    class Endless(io.RawIOBase):
        def read(self, size):
            return b"7" * size

    with pytest.raises(proof.LimitExceeded):
        proof.check(proof.OracleQuestion(1, [], [], False), ["a"], Endless())
