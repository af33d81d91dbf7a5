import pickle
import subprocess
import sys

import pytest

from hamtui.formats import FORMATS, ReadError, read_bytes
from hamtui.formats.raw_graph import Direction, RawGraph
from hamtui.formats.table import Format
from hamtui.formats.write import graph_text


@pytest.mark.parametrize("name", [name for name, row in FORMATS.items() if row.example])
def test_each_example_is_recognised_as_a_triangle(name):
    example = FORMATS[name].example
    for format in (None, name):
        (loaded,) = read_bytes(example.encode() if isinstance(example, str) else example, "x", format=format)
        assert (loaded.format, loaded.graph.vertices, loaded.graph.edges) == (name, 3, 3)


def read_ring(source):
    n = int(source.text().split()[1])
    draft = RawGraph("ring", Direction.UNDIRECTED, range(n))
    for vertex in range(n):
        draft.add(vertex, [(vertex + 1) % n])
    yield draft


RING = Format(
    "ring",
    "ring 3\n",
    read_ring,
    lambda source: source.opening.startswith("ring "),
    lambda graph: [f"ring {graph.vertices}"],
)


def test_a_new_row_is_recognised_read_and_written(monkeypatch):
    monkeypatch.setitem(FORMATS, "ring", RING)
    (loaded,) = read_bytes(b"ring 7", "x")
    assert (loaded.format, loaded.graph.edges) == ("ring", 7)
    assert graph_text(loaded.graph, "ring") == "ring 7\n"


def test_a_file_imports_only_its_own_reader():
    code = "import sys, hamtui.formats as f; list(f.read_bytes(b'Bw', 'x')); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.split()
    assert "hamtui.formats.graph6" in modules
    assert not {f"hamtui.formats.{name}" for name in ("plain", "dot", "json.files", "graphml")} & set(modules)


def test_a_refusal_has_its_line_and_the_missing_option_as_data():
    def refusal(text):
        with pytest.raises(ReadError) as caught:
            list(read_bytes(text, "x"))
        error = pickle.loads(pickle.dumps(caught.value))
        return error.line, error.flags

    assert refusal(b"...\n.#.\n...") == (None, ("--board",))
    assert refusal(b"p edge 2 1\n--format 1 2") == (2, ())


def test_without_a_header_the_first_row_of_a_json_table_is_an_edge():
    text = b'[["source", "target"], ["a", "b"]]'
    assert [next(read_bytes(text, "x", header=header)).graph.edges for header in (True, False)] == [1, 2]
