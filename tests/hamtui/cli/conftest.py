import io
import json
from typing import NamedTuple

import networkx as nx
import pytest

from hamtui.cli import main


class Run(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def records(self):
        return [json.loads(line) for line in self.out.splitlines()]

    @property
    def record(self):
        [record] = self.records
        return record


@pytest.fixture
def hamtui(capsys, monkeypatch, tmp_path):
    """Run a command line in this process, in an empty folder, with no terminal."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("HAMTUI_DEBUG", raising=False)
    monkeypatch.setattr("sys.stdin", io.StringIO())

    def run(*arguments):
        code = main(list(map(str, arguments)))
        return Run(code, *capsys.readouterr())

    return run


@pytest.fixture
def save(tmp_path):
    """Write text, or a networkx graph as DIMACS on 1..n, and give the file's path."""

    def write(content, name="graph.txt"):
        if isinstance(content, nx.Graph):
            G = nx.convert_node_labels_to_integers(content, 1)
            content = f"p edge {len(G)} {G.size()}\n" + "".join(f"e {u} {v}\n" for u, v in G.edges)
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write
