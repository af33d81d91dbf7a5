"""Small inputs that were once misread or refused. misread/index.tsv (model-labelled) says what each must get."""

import csv
from itertools import pairwise, permutations
from pathlib import Path

import pytest

from hamtui.core.graph import InputError
from hamtui.formats import read_graphs

ROOT = Path(__file__).parents[3]
FOLDER = Path(__file__).parent / "misread"
ROWS = list(csv.DictReader((FOLDER / "index.tsv").read_text(encoding="utf-8").splitlines(), delimiter="\t"))


def facts(graph):
    arcs = set(zip(graph.tails, graph.heads, strict=True))
    arcs |= set() if graph.directed else {(head, tail) for tail, head in arcs}
    closed = any(
        arcs.issuperset(pairwise((0, *order, 0))) for order in permutations(range(1, graph.vertices))
    )
    verdict = "hamiltonian" if closed else "non-hamiltonian"
    return str(graph.vertices), str(graph.edges), "yes" if graph.directed else "no", verdict


def check_graphs(row, **options):
    columns = (row[name].split(";") for name in ("vertices", "edges", "directed", "verdict"))
    found = [facts(loaded.graph) for loaded in read_graphs(str(FOLDER / row["file"]), **options)]
    assert found == list(zip(*columns, strict=True))


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["file"])
def test_row_of_the_index(row):
    path = str(FOLDER / row["file"])
    if row["must"] == "refuse":
        with pytest.raises(InputError, match="--board" if "board" in row["what"] else "asn"):
            list(read_graphs(path))
    elif row["must"] == "refuse or read as asked":
        with pytest.raises(InputError, match="--format adjacency-list"):
            list(read_graphs(path))
        check_graphs(row, format="adjacency-list", directed=False)
    elif row["must"] == "warn":
        (loaded,) = read_graphs(path)
        assert any("cut short" in warning or "declares" in warning for warning in loaded.warnings)
    elif row["must"] in ("name points", "name board"):
        (loaded,) = read_graphs(path)
        assert sum("--format points" in warning and "--board" in warning for warning in loaded.warnings) == 1
        if row["vertices"]:
            check_graphs(row, format="points")
    else:  # Those that may be refused are read too.
        check_graphs(row)


def test_the_index_has_every_file():
    assert {row["file"] for row in ROWS} == {path.name for path in FOLDER.iterdir()} - {"index.tsv"}


def test_the_fixtures_open_without_a_warning():
    paths = sorted((ROOT / "fixtures").rglob("*.txt"))
    assert paths
    assert [path.name for path in paths if next(read_graphs(str(path))).warnings] == []
