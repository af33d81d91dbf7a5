"""`hamtui.read`."""

import gzip
import io
import pickle
from decimal import Decimal

import networkx as nx
import pytest

import hamtui


def read(text, **keywords):
    return hamtui.read(io.StringIO(text), **keywords)


def test_read_warns_of_what_it_assumed(tmp_path):
    file = tmp_path / "edges.txt"
    file.write_text("a b\nb c\na c\n")
    with pytest.warns(UserWarning, match="undirected"):
        assert type(hamtui.read(file)) is nx.Graph
    assert list(hamtui.read(file, directed=True).edges) == [("a", "b"), ("a", "c"), ("b", "c")]
    with pytest.raises(hamtui.InputError, match="missing"):
        hamtui.read(tmp_path / "missing")


def test_read_does_not_pick_among_graphs_unasked(tmp_path):
    file = tmp_path / "two.g6"
    file.write_text("C~\nC?\n")
    assert [(len(G), G.size()) for G in (hamtui.read(file, index=k) for k in (0, 1))] == [(4, 6), (4, 0)]
    for index in (None, 2):
        with pytest.raises(hamtui.InputError, match="index"):
            hamtui.read(file, index=index)


def test_fixed_edges_survive_reading(tmp_path):
    file = tmp_path / "fixed.hcp"
    edges = "EDGE_DATA_SECTION\n1 2\n2 3\n3 4\n4 1\n1 3\n-1\n"
    file.write_text(
        f"TYPE : HCP\nDIMENSION : 4\nEDGE_DATA_FORMAT : EDGE_LIST\n{edges}FIXED_EDGES :\n1 3\n-1\nEOF\n"
    )
    G = hamtui.read(file)
    assert not hamtui.is_hamiltonian(G)
    del G.graph["required_edges"]
    assert hamtui.is_hamiltonian(G)


def test_an_open_file_of_any_kind_is_read_and_left_open(tmp_path):
    text = "Åsa -> Bo\nBo -> Åsa\n"
    (plain := tmp_path / "g.txt").write_text(text, encoding="utf-16")
    (packed := tmp_path / "g.gz").write_bytes(gzip.compress(text.encode()))
    with (
        open(plain, encoding="utf-16") as a,
        open(plain, "rb") as b,
        open(packed, "rb") as c,
        gzip.open(packed) as d,
    ):
        for file in (a, b, c, d, io.StringIO(text), io.BytesIO(text.encode())):
            assert list(hamtui.read(file).edges) == [("Åsa", "Bo"), ("Bo", "Åsa")]
            assert not file.closed
    with open(packed, encoding="utf-8") as file, pytest.raises(hamtui.InputError, match=r'g\.gz: .* "rb"'):
        hamtui.read(file)
    with pytest.raises(hamtui.InputError, match="<file>"):
        read("")
    with pytest.raises(TypeError, match="open file"):
        hamtui.read(7)


def test_without_a_header_every_row_is_data():
    text = "from to\na b\nb c\n"
    assert [len(read(text, directed=False, header=header)) for header in (True, False)] == [3, 5]


def test_a_warning_names_keywords_and_the_callers_line():
    with pytest.warns(UserWarning, match="directed=True") as caught:
        read("a b\nb c\nc a\n")
    assert caught[0].filename == __file__


def test_weights_are_kept():
    rows = "from,to,km\na,b,3\nb,a,2\nb,c,0.1\nc,d,1.00000000000000000001\nd,a,\n"
    weights = [weight for _, _, weight in read(rows, directed=False).edges(data="weight")]
    assert weights == [2, None, 0.1, Decimal("1.00000000000000000001")]
    G = read("from,to,km,min\na,b,3,4\nb,c,5,6\n", directed=False, weight="min")
    assert G.edges["a", "b"] == {"weight": 4, "min": 4}


def test_weights_that_differ_by_direction_count_only_for_the_cheapest():
    G = read("0 9 1 5\n1 0 9 5\n9 5 0 1\n5 1 9 0\n", format="matrix")
    assert (type(G), hamtui.count_hamiltonian_cycles(G)) == (nx.Graph, 3)
    solution = hamtui.solve(G, cheapest=True)
    assert ([list(G).index(node) for node in solution.cycle], solution.cost) == ([0, 2, 3, 1], 4)
    G.edges[solution.cycle[:2]]["weight"] = 2
    assert hamtui.solve(G, cheapest=True).cost == 5


def test_xml_that_is_open_as_text_is_not_decoded_again():
    edge = '<graph edgedefault="undirected"><node id="é"/><node id="b"/><edge source="é" target="b"/></graph>'
    assert list(read(f'<?xml version="1.0" encoding="ISO-8859-1"?><graphml>{edge}</graphml>')) == ["é", "b"]


def points(n):
    rows = "".join(f"{k + 1} {3 * k} {4 * k}\n" for k in range(n))
    return read(f"TYPE: TSP\nDIMENSION: {n}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{rows}EOF\n")


@pytest.mark.parametrize("n", [5, 1001])
def test_points_give_a_complete_graph_of_distances(n):
    G = points(n)
    assert (G.size(), G.degree[2], G[1][3]["weight"], G.nodes[2]["pos"]) == (
        n * (n - 1) // 2,
        n - 1,
        10,
        (3, 4),
    )
    assert not G.has_edge(1, 1)
    assert hamtui.is_hamiltonian(G)
    assert hamtui.verify(pickle.loads(pickle.dumps(G)), hamtui.solve(G).cycle)
    assert hamtui.cheapest_hamiltonian_path(G.subgraph([1, 2, 3, 4]), 4) == [4, 3, 2, 1]
    assert nx.is_frozen(G) == (n > 1000)
