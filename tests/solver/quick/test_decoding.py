"""The compiled decoders against networkx's encoders and the full reader."""

from random import Random

import networkx as nx
import pytest

from hamtui.api.graphs import question_about
from hamtui.formats import read_bytes
from hamtui.formats.write import graph_text
from hamtui.generate import random_graph
from hamtui_solver.quick.graph import EdgeList
from hamtui_solver.quick.properties import PROPERTIES
from hamtui_solver.quick.stream.block_filter import BlockFilter
from hamtui_solver.quick.stream.degree_check import DegreeCheck
from hamtui_solver.quick.stream.graph6 import PADDING, Graph6Line
from hamtui_solver.quick.stream.planar import PlanarCode

HEADER = b">>planar_code<<"


def arcs_of(graph):
    arcs = set(zip(graph.tails, graph.heads, strict=True))
    return arcs if graph.directed else arcs | {(v, u) for u, v in arcs}


def decoded(text):
    """The vertex count and the arcs, or None if the line is left to the full reader."""
    line, graph = Graph6Line(text + PADDING), EdgeList()
    if line.read(0) != len(text):
        return None
    line.copy_to(graph)
    arcs = arcs_of(graph.as_instance())
    if not line.sparse:
        assert arcs == {(u, v) for u in range(line.n) for v in range(line.n) if u != v and line.has_arc(u, v)}
    return line.n, arcs


@pytest.mark.parametrize("n", [*range(1, 67), 127, 128, 129, 256, 300])
def test_every_size_is_decoded_exactly(n):
    graph = nx.gnp_random_graph(n, 0.3, seed=n)
    digraph = random_graph("directed-regular", n, 0.3 * n, n)
    both_ways = set(graph.to_directed().edges)
    assert decoded(nx.to_graph6_bytes(graph, header=False)) == (n, both_ways)
    assert decoded(nx.to_sparse6_bytes(graph, header=False)) == (n, both_ways)
    assert decoded(graph_text(digraph, "digraph6").encode()) == (n, arcs_of(digraph))


def mangled(data, rng, alphabet):
    data = bytearray(data)
    at = rng.randrange(len(data) + 1)
    data[at : at + rng.randint(0, 2)] = rng.choices(alphabet, k=rng.randint(0, 2))
    return bytes(data)


def test_a_mangled_line_is_left_or_decoded_as_the_reader_does():
    rng = Random(0)
    taken = 0
    for _ in range(3000):
        format = rng.choice(["graph6", "sparse6", "digraph6"])
        graph = random_graph("undirected-regular", rng.choice([*range(1, 18), 63, 64]), 3, rng.randrange(99))
        line = mangled(graph_text(graph, format).encode().strip(), rng, b"?@ABCN_o~~&:; \r\0\x7f\xff")
        if found := decoded(line + b"\n"):
            taken += 1
            [loaded] = read_bytes(line, "line", format="graph6")
            assert found == (loaded.graph.vertices, arcs_of(loaded.graph)), line
    assert 300 < taken < 2700


def test_mangled_planar_code_is_left_or_decoded_as_the_reader_does():
    rng = Random(0)
    taken = 0
    for seed in range(3000):
        G = nx.gnp_random_graph(rng.randint(1, 6), 0.6, seed)
        record = bytes([len(G), *(other + 1 for vertex in G for other in (*G[vertex], -1))])
        record = mangled(record, rng, bytes(range(7))) or b"\1"
        code, graph = PlanarCode(record + PADDING, len(record), HEADER), EdgeList()
        if (end := code.read(0)) > 0 and code.copy_to(graph, end):
            taken += 1
            [loaded] = read_bytes(HEADER + record[:end], "code")
            assert (graph.n, arcs_of(graph.as_instance())) == (loaded.graph.vertices, arcs_of(loaded.graph))
    assert 300 < taken < 2700


@pytest.mark.parametrize("format", ["graph6", "digraph6"])
@pytest.mark.parametrize("n", [5, 6, 7, 9, 10, 11, 14, 15, 27, 39, 40])
def test_a_recent_cycle_does_not_fit_a_graph_that_lacks_one_of_its_edges(format, n):
    ring = nx.cycle_graph(n, nx.DiGraph if format == "digraph6" else nx.Graph)
    text = "".join(f"{u} {v}\n" for u, v in ring.edges).encode()
    [loaded] = read_bytes(text, "ring", format="edge-list", directed=ring.is_directed())
    whole = loaded.graph
    lines = [graph_text(whole, format)]
    for edge in range(n):
        tails, heads = ([*ends[:edge], *ends[edge + 1 :]] for ends in (whole.tails, whole.heads))
        lines += [graph_text(type(whole)(whole.labels, tails, heads, whole.directed), format), lines[0]]
    block = BlockFilter("".join(lines).encode(), b"", PROPERTIES["hamiltonian"], True)
    assert (block.advance(), block.lacking, block.kept()) == (b"", n, lines[0].encode() * (n + 1))


@pytest.mark.parametrize(("format", "most"), [("graph6", 14), ("digraph6", 9)])
def test_a_vertex_that_is_short_of_edges_is_seen_in_the_line(format, most):
    check, seen = DegreeCheck(), set()
    for seed in range(1500):
        n = 1 + seed // 3 % (most + 1)
        G = nx.gnp_random_graph(n, 3 / n, seed, directed=format == "digraph6")
        line = Graph6Line(graph_text(question_about(G).graph, format).encode() + PADDING)
        line.read(0)
        seen.add(short := n <= most and min(degree for _, degree in G.degree) < 2)
        assert check.finds_low_degree(line) == short
    assert seen == {True, False}
