"""Graphs that are not networkx's."""

import io
import math
import re
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import hamtui
from hamtui.api.conversion import as_networkx

ROWS = [
    nx.to_dict_of_lists,
    nx.to_dict_of_dicts,
    lambda G: G.adj,
    lambda G: {node: set(G[node]) for node in G},
    nx.to_numpy_array,
    lambda G: nx.to_numpy_array(G).astype(bool),
    lambda G: nx.to_numpy_array(G, nonedge=math.inf),
    lambda G: nx.to_numpy_array(G, nonedge=math.nan),
    lambda G: nx.to_numpy_array(G, dtype=int).tolist(),
    nx.to_scipy_sparse_array,
    lambda G: nx.to_scipy_sparse_array(G, format="dok"),
    nx.to_pandas_adjacency,
]
EDGES = [
    lambda G: G.edges,
    lambda G: set(G.edges),
    lambda G: (list(edge) for edge in G.edges),
    lambda G: list(G.edges(data=True)),
    lambda G: [(u, v, 2.5) for u, v in G.edges],
    nx.to_pandas_edgelist,
]
pytestmark = pytest.mark.filterwarnings("error")


def same(G, H):
    return (G.is_directed(), set(G), set(G.to_directed().edges)) == (
        H.is_directed(),
        set(H),
        set(H.to_directed().edges),
    )


@pytest.mark.parametrize("write", ROWS)
def test_rows_are_directed_unless_they_are_symmetric(write):
    lone = nx.union(nx.wheel_graph(5), nx.empty_graph([5]))
    for G in (lone, nx.cycle_graph(4, nx.DiGraph)):
        assert same(as_networkx(write(G)), G)
    assert hamtui.count_hamiltonian_cycles(write(nx.complete_graph(5))) == 12


@pytest.mark.parametrize("write", EDGES)
def test_edges_are_undirected(write):
    for G in (nx.wheel_graph(5), nx.path_graph(3), nx.cycle_graph(3)):
        assert same(as_networkx(write(G)), G)


@pytest.mark.parametrize("seed", range(20))
def test_direction_is_as_in_the_file_that_holds_the_same(seed):
    G = nx.gnm_random_graph(5, 9, seed, directed=seed % 2)
    matrix = nx.to_numpy_array(G, dtype=int)
    forms = [
        (matrix, "\n".join(" ".join(map(str, row)) for row in matrix)),
        (nx.to_dict_of_lists(G), "\n".join(f"{v}: {', '.join(map(str, G[v]))}" for v in G)),
        (list(G.edges), "\n".join(f"{u} {v}" for u, v in G.edges)),
    ]
    with warnings.catch_warnings(action="ignore"):
        for data, text in forms:
            assert as_networkx(data).is_directed() == hamtui.read(io.StringIO(text)).is_directed()


@pytest.mark.parametrize(
    ("data", "advice"),
    [
        (np.triu(np.ones((4, 4)), 1), "nx.Graph"),
        ({1: [2, 3], 2: [3]}, "nx.Graph"),
        (["ab", "ba", "bc"], "nx.DiGraph"),
    ],
)
def test_a_doubtful_direction_warns_at_the_callers_line(data, advice):
    with pytest.warns(UserWarning, match=advice) as caught:
        assert not hamtui.is_hamiltonian(data)
    assert [warning.filename for warning in caught] == [__file__]


def test_unequal_weights_make_a_matrix_directed_only_where_they_count():
    matrix = np.array([[0, 9, 1], [1, 0, 9], [9, 1, 0]])
    assert hamtui.count_hamiltonian_cycles(matrix) == 1
    assert hamtui.cheapest_hamiltonian_cycle(matrix) == hamtui.solve(matrix, cheapest=True).cycle == [0, 2, 1]
    assert (
        hamtui.solve(
            {"a": {"b": 1, "c": 2}, "b": {"a": 1, "c": 4}, "c": {"a": 2, "b": 4}}, cheapest=True
        ).cost
        == 7
    )


@pytest.mark.parametrize(
    "data",
    [
        7,
        None,
        [1, 2, 3],
        [(1, 2, 3, 4)],
        [(1, 2, "x")],
        {"Ann": "Bob"},
        {1: 2},
        np.ones((3, 2)),
        pd.Series([1]),
    ],
)
def test_what_is_no_graph_is_refused(data):
    with pytest.raises(TypeError, match="expected a networkx graph, a list of edges"):
        hamtui.is_hamiltonian(data)


@pytest.mark.parametrize("library", ["igraph", "rustworkx"])
def test_the_error_for_another_library_gives_code_that_converts(library):
    module = pytest.importorskip(library)
    if library == "igraph":
        G = module.Graph(4, [(0, 1), (1, 2), (2, 0)])
    else:
        G = module.generators.cycle_graph(3)
        G.add_node(None)
    with pytest.raises(TypeError, match=library) as caught:
        hamtui.is_hamiltonian(G)
    converted = eval(re.search("`(.*)`", str(caught.value))[1], {"G": G, "nx": nx})
    assert same(converted, nx.union(nx.cycle_graph(3), nx.empty_graph([3])))
