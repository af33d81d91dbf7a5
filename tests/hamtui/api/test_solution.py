"""How a `Solution` shows itself."""

import copy
import dataclasses
import json
import pickle
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import hamtui
from hamtui.cli import main
from tests.hamtui.processes import ROOT

TUTTE = nx.tutte_graph()


def test_the_repr_is_short():
    assert len(repr(hamtui.solve(TUTTE, proof=True))) < 250
    assert repr(hamtui.solve(nx.cycle_graph(2000))).endswith(", ... 1,988 more])")
    assert (
        repr(hamtui.solve(nx.path_graph("ab"), source="a"))
        == "Solution(verdict='hamiltonian', path=['a', 'b'])"
    )


def test_the_fields_are_plain_data_and_a_copy_still_explains():
    solution = hamtui.solve(nx.petersen_graph())
    assert json.dumps(vars(solution)) == json.dumps(dataclasses.asdict(solution))
    for twin in (pickle.loads(pickle.dumps(solution)), copy.deepcopy(solution)):
        assert (twin, hash(twin), twin.explain()) == (solution, hash(solution), solution.explain())
    by_hand = hamtui.Solution(hamtui.Verdict.UNKNOWN, None, None, "0", "a < b", 0.0)
    assert (copy.copy(by_hand).explain(), "a &lt; b" in by_hand._repr_html_()) == ("a < b", True)


def test_explain_gives_the_steps_that_the_command_prints(capsys, tmp_path):
    nx.write_edgelist(nx.petersen_graph(), file := tmp_path / "g.txt", data=False)
    steps = hamtui.solve(hamtui.read(file, directed=False)).explain().splitlines()
    main(["solve", "--explain", str(file)])
    printed = capsys.readouterr().out
    assert len(steps) > 2
    assert all(step in printed for step in steps)
    assert (found := hamtui.solve(nx.cycle_graph(5))).explain() == found.reason


def test_draw_writes_the_graph_as_it_was_solved(tmp_path):
    G = nx.wheel_graph(["hub", *"abcd"])
    solution = hamtui.solve(G)
    G.clear()
    solution.draw(tmp_path / "w.svg")
    solution.draw(str(tmp_path / "w.DOT"))
    assert "hub" in ElementTree.parse(tmp_path / "w.svg").getroot().itertext()
    assert hamtui.read(tmp_path / "w.DOT").size() == 8
    with pytest.raises(ValueError, match=r"\.svg"):
        solution.draw(tmp_path / "w.png")


def test_points_are_drawn_with_only_their_tour(tmp_path):
    G = nx.complete_graph(20)
    nx.set_node_attributes(G, {node: np.array([node, node**2 % 7]) for node in G}, "pos")
    hamtui.solve(G, source=3).draw(tmp_path / "points.dot")
    assert hamtui.read(tmp_path / "points.dot").size() == 19


def test_html_has_the_picture_and_the_reason_with_labels_escaped():
    html = hamtui.solve(
        nx.Graph([("<i>", 1), (1, 2), (2, "<i>"), ("<i>", 3), (3, 4), (4, "<i>")])
    )._repr_html_()
    page = ElementTree.fromstring(html)
    assert [part.tag.split("}")[-1] for part in page] == ["p", "svg"]
    assert "<i>" in "".join(page[0].itertext())
    large = hamtui.solve(nx.cycle_graph(5000))._repr_html_()
    assert ("<svg" in large, "draw(path)" in large, len(large) < 1000) == (False, True, True)


def test_the_notebook_runs(tmp_path, monkeypatch):
    nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")
    for variable in ("IPYTHONDIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR"):
        monkeypatch.setenv(variable, str(tmp_path))
    notebook = nbformat.read(ROOT / "docs" / "notebook.ipynb", as_version=4)
    nbformat.validate(notebook)
    nbclient.NotebookClient(notebook, timeout=120, resources={"metadata": {"path": str(tmp_path)}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    assert sum("<svg" in output.get("data", {}).get("text/html", "") for output in outputs) == 4
    assert not [output for output in outputs if output.get("name") == "stderr"]
