"""The properties against their definitions, by each road: the fast path, Python, and the full solver."""

from itertools import compress, permutations, product

import networkx as nx
import pytest

import hamtui
from hamtui.api.graphs import question_about
from hamtui.core import properties
from hamtui.core.properties import has_property
from hamtui.formats.write import graph_text
from hamtui_solver import Options
from hamtui_solver.quick.properties import PROPERTIES
from hamtui_solver.quick.stream.block_filter import BlockFilter

FUNCTIONS = {name: getattr(hamtui, f"is_{name.replace('-', '_')}") for name in PROPERTIES}


def paths(G, nodes):
    """By trying every way to go on."""
    found = [(node,) for node in nodes]
    for _ in range(len(nodes) - 1):
        found = [
            (*path, node) for path in found for node in G[path[-1]] if node in nodes and node not in path
        ]
    return found


def cycles(G, nodes):
    if len(nodes) < (2 if G.is_directed() else 3):
        return 0
    closed = sum(G.has_edge(path[-1], path[0]) for path in paths(G, nodes))
    return closed // len(nodes) // (1 if G.is_directed() else 2)


def by_definition(G):
    nodes = set(G)
    every_path, count = paths(G, nodes), cycles(G, nodes)
    return {
        "hamiltonian": count > 0,
        "traceable": bool(every_path),
        "hamilton-connected": {(path[0], path[-1]) for path in every_path} >= set(permutations(G, 2)),
        "uniquely-hamiltonian": count == 1,
        "hypohamiltonian": not count and all(cycles(G, nodes - {node}) for node in G),
        "hypotraceable": not every_path and all(paths(G, nodes - {node}) for node in G),
    }


def labelled_digraphs(n):
    pairs = list(permutations(range(n), 2))
    for mask in product([0, 1], repeat=len(pairs)):
        G = nx.empty_graph(n, nx.DiGraph)
        G.add_edges_from(compress(pairs, mask))
        yield G


SMALL = {
    "graph6": lambda: nx.graph_atlas_g()[1:],
    "sparse6": lambda: nx.graph_atlas_g()[1:209],
    "digraph6": lambda: [G for n in range(1, 5) for G in labelled_digraphs(n)],
}


@pytest.mark.parametrize("format", SMALL)
def test_every_graph_of_up_to_7_vertices_and_digraph_of_up_to_4(format):
    graphs = SMALL[format]()
    truths = [by_definition(G) for G in graphs]
    lines = [graph_text(question_about(G).graph, format).encode() for G in graphs]
    for name, row in PROPERTIES.items():
        expected = [truth[name] for truth in truths]
        sieve = BlockFilter(b"".join(lines), b"", row, True)
        assert (sieve.advance(), sieve.kept()) == (b"", b"".join(compress(lines, expected))), name
        assert [FUNCTIONS[name](G) for G in graphs] == expected, name


@pytest.mark.parametrize(("engine", "certify"), [("sat", False), ("auto", True)])
def test_the_full_solver_gives_the_same_answers(engine, certify):
    for G in [*nx.graph_atlas_g()[1:53], *labelled_digraphs(3)]:
        graph = question_about(G).graph
        assert {
            name: has_property(graph, name, Options(engine), certify) for name in PROPERTIES
        } == by_definition(G)


def thomassen_graph():
    """Four Petersen graphs, each without a vertex, glued in pairs and joined: hypotraceable on 34 vertices."""
    G, ends = nx.Graph(), nx.petersen_graph()[0]
    a, b, glued = ends
    for copy in range(4):
        part = nx.petersen_graph().subgraph(range(1, 10))
        G.update(nx.relabel_nodes(part, {v: ("glued", copy // 2) if v == glued else (copy, v) for v in part}))
    G.add_edges_from(((copy, end), (copy + 2, end)) for copy in (0, 1) for end in (a, b))
    return G


@pytest.mark.parametrize(
    ("G", "names"),
    [
        (nx.generalized_petersen_graph(11, 2), "traceable hypohamiltonian"),
        (nx.generalized_petersen_graph(47, 2), "traceable hypohamiltonian"),
        (thomassen_graph(), "hypotraceable"),
        (nx.wheel_graph(70), "hamiltonian traceable hamilton-connected"),
        (nx.complete_graph(20, nx.DiGraph), "hamiltonian traceable hamilton-connected"),
        (nx.complete_bipartite_graph(15, 15), "hamiltonian traceable"),
        (nx.ladder_graph(100), "hamiltonian traceable uniquely-hamiltonian"),
        (nx.cycle_graph(5000, nx.DiGraph), "hamiltonian traceable uniquely-hamiltonian"),
        (nx.MultiGraph([(0, 1), (0, 1), (1, 2), (2, 0), (2, 2)]), " ".join(list(PROPERTIES)[:4])),
    ],
)
def test_known_graphs(G, names):
    assert [name for name, function in FUNCTIONS.items() if function(G)] == names.split()


@pytest.mark.parametrize("name", PROPERTIES)
def test_limits_and_refusals(name):
    function, G = FUNCTIONS[name], nx.cycle_graph(5)
    with pytest.raises(hamtui.LimitReached, match="time limit"):
        function(G, time_limit=0)
    with pytest.raises(nx.NetworkXPointlessConcept):
        function(nx.Graph())
    G.add_edge(0, 2)
    G.graph["required_edges"] = [(0, 2)]
    if name == "hamiltonian":
        assert not function(G)
    else:
        with pytest.raises(hamtui.InputError, match="required edges"):
            function(G)


def test_a_dense_graph_gives_up_its_cycle_before_its_edges_are_read():
    class Unread(dict):
        def __iter__(self):
            raise AssertionError("a row was copied")

    class Lazy(nx.Graph):
        adjlist_inner_dict_factory = Unread

    G = Lazy(nx.gnp_random_graph(100, 0.5, seed=1).edges)
    cycle = hamtui.hamiltonian_cycle(G)
    assert hamtui.is_hamiltonian(G) and cycle[0] == next(iter(G))
    assert sorted(cycle) == sorted(G) and all(map(G.has_edge, cycle, cycle[1:] + cycle[:1]))


def test_a_large_hamiltonian_graph_is_not_solved_once_for_each_vertex(monkeypatch):
    solved, honest = [], properties.answer
    monkeypatch.setattr(
        properties, "answer", lambda *given, **named: solved.append(1) or honest(*given, **named)
    )
    assert not hamtui.is_hypohamiltonian(nx.wheel_graph(5000))
    assert len(solved) <= 2
