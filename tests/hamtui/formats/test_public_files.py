"""Files as their authors saved them."""

import csv

from hamtui.formats import read_graphs
from hamtui.formats.tour import read_tour


def test_every_wild_file_gives_the_counts_of_its_index(data_dir):
    with open(data_dir / "wild" / "index.tsv", encoding="utf-8") as index:
        rows = list(csv.DictReader(index, delimiter="\t", quoting=csv.QUOTE_NONE))
    assert rows
    for row in rows:
        path, directed = str(data_dir / "wild" / row["file"]), row["directed"] == "yes"
        loaded = next(read_graphs(path))
        if loaded.graph.directed != directed:
            flag = "--directed" if directed else "--undirected"
            assert any(flag in warning for warning in loaded.warnings), row["file"]
            loaded = next(read_graphs(path, directed=directed))
        assert (loaded.graph.vertices, loaded.graph.edges) == (int(row["vertices"]), int(row["edges"])), row[
            "file"
        ]


def test_the_tsplib_tours_run_along_the_edges(data_dir):
    paths = sorted((data_dir / "tsplib").glob("*.hcp"))
    assert len(paths) == 9
    for path in paths:
        (loaded,) = read_graphs(str(path))
        graph = loaded.graph
        tour = read_tour(str(path.with_suffix(".opt.tour")), graph)
        steps = set(map(frozenset, zip(tour, tour[1:] + tour[:1], strict=True)))
        assert sorted(tour) == list(range(graph.vertices))
        assert steps <= set(map(frozenset, zip(graph.tails, graph.heads, strict=True)))
        assert len(graph.required) == (2 if path.stem == "alb4000" else 0)
        assert loaded.warnings == ()
