"""The built-in examples are what the picker says of them."""

import networkx as nx
import pytest

from hamtui.core.answer import answer, tours
from hamtui.core.question import Question
from hamtui.examples import EXAMPLES
from hamtui.formats import read_graphs
from tests.hamtui.drawing.graphs import example, graphs_in


@pytest.mark.parametrize("item", EXAMPLES, ids=lambda item: item.file)
def test_an_example_opens_with_no_warning(item):
    assert {loaded.warnings for loaded in read_graphs(str(item.path), board=item.board)} == {()}


@pytest.mark.parametrize(
    ("name", "count"), [("petersen", 0), ("herschel", 0), ("grid-5x5", 0), ("tutte", 0), ("de-bruijn", 2)]
)
def test_an_example_has_the_cycles_that_the_picker_says(name, count):
    assert len(list(tours(Question(example(name))))) == count


def test_the_herschel_graph_is_a_polyhedron_with_sides_of_5_and_6():
    graph = example("herschel")
    network = nx.Graph(zip(graph.tails, graph.heads, strict=True))
    assert nx.is_planar(network) and nx.node_connectivity(network) == 3 and graph.edges == 18
    assert sorted(map(len, nx.bipartite.sets(network))) == [5, 6]


def test_the_remaining_examples_are_as_described():
    several = graphs_in(next(item for item in EXAMPLES if item.file == "five-vertices.g6"))
    verdicts = [answer(Question(graph)).verdict for graph in several]
    assert (len(verdicts), verdicts.count("non-hamiltonian")) == (10, 2)
    assert len(answer(Question(example("knight-8x8"))).tour) == 64
    holed = example("holed-board")
    assert len(answer(Question(holed, True, holed.board.start, holed.board.end)).tour) == 44


def test_every_example_file_is_offered():
    files = {file for file in EXAMPLES[0].path.parent.iterdir() if file.suffix in (".txt", ".g6")}
    assert files == {item.path for item in EXAMPLES}
