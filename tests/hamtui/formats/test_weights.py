"""Weights in the structured formats: read, chosen, refused only on use, and written."""

import json
import pickle
from dataclasses import replace
from decimal import Decimal

import networkx as nx
import pytest

from hamtui.core.graph import InputError
from hamtui.core.weights import Weights, unscaled
from hamtui.formats.build import make_graph
from hamtui.formats.write import graph_text
from tests.hamtui.formats.reading import load, shape, spelled

TRIANGLE = {"12": 4, "23": Decimal("0.1"), "13": -7}
GRAPHML = """<graphml><key id="d0" for="edge" attr.name="km"><default>4</default></key>
<key id="d1" for="node" attr.name="weight"><default>9</default></key><graph edgedefault="undirected">
<edge id="5" source="1" target="2"/><edge source="2" target="3"><data key="d0">0.1</data></edge>
<edge source="3" target="1"><data key="d0">-7</data></edge></graph></graphml>"""
GEXF = """<gexf><graph defaultedgetype="undirected"><edges><edge source="1" target="2" weight="4"/>
<edge source="2" target="3" weight="0.1"/><edge source="3" target="1" weight="-7"/></edges></graph></gexf>"""
XGMML = '<graph directed="0">{}</graph>'.format(
    "".join(
        f'<edge source="{u}" target="{v}"><att name="cost" value="{cost}"/></edge>'
        for (u, v), cost in TRIANGLE.items()
    )
)
TEXTS = [
    "p edge 3 4\ne 1 2 5\ne 2 3 0.1\nc hello\ne 3 1 -7\ne 2 1 4",
    "p tw 3 3\n1 2 4\n2 3 0.1\n3 1 -7",
    'graph { 1 -- 2 [weight=4]; 2 -- 3 [weight="0.1", penwidth=2]; 3 -- 1 [weight=-7] }',
    "graph { edge [label=4]; { edge [label=0.1]; 2 -- 3 } 1 -- 2; 3 -- 1 [label=-7] }",
    "graph [ edge [ source 1 target 2 value 4 ] edge [ source 2 target 3 value 1.0E-1 ]\n"
    "edge [ source 3 target 1 id 8 value -7 ] ]",
    GRAPHML,
    GEXF,
    XGMML,
    "*Vertices 3\n*Edges\n1 2 4\n2 3 0,1 c Red\n*Edges\n3 1 -7",
    "*Vertices 3\n*Matrix\n0 4 -7\n4 0 0.1\n-7 0.1 0",
    "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n2 1 4\n3 2 1e-1\n3 1 -7",
    "%%MatrixMarket matrix array real symmetric\n3 3\n0\n4\n-7\n0\n0.1\n0",
    "edge(1,2,4). edge(2,3,0.1). edge(3,1,-7).",
    "edge(1,(2;3)). edge(2,3). cost(2,1,4). cost(2,3,0.1). cost(1,3,-7).",
    "1\n2\n3\n#\n1 2 4\n2 3 0.1\n3 1 -7",
    'graph LR\n1 ---|4| 2 -- 0.1 --- 3 ---|"-7"| 1',
    '{"edges": [[1, 2, 4], [2, 3, 0.1], [3, 1, {"weight": -7}]]}',
    '{"edges": [[1, 2], [2, 3], [3, 1]], "weights": [4, 0.1, -7]}',
    '{"edge_index": [[1, 2, 3, 2, 3, 1], [2, 3, 1, 1, 2, 3]], "edge_weight": [4, 0.1, -7, 4, 0.1, -7]}',
    '{"1": {"2": 4, "3": -7}, "2": {"1": 4, "3": 0.1}, "3": {"1": -7, "2": 0.1}}',
    '{"1": [[2, 4], [3, -7]], "2": [[1, 4], [3, 0.1]], "3": [{"to": 1, "weight": -7}, [2, 0.1]]}',
    '{"from": [1, 2, 3], "to": [2, 3, 1], "lanes": [2, 2, 1], "Distance (km)": [4, 0.1, -7]}',
    "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n4 -7 0.1\n"
    "EDGE_DATA_SECTION\n2 1\n2 3\n1 3\n-1",
]


def weights(text, **options):
    """Each edge's exact weight, by the labels of its ends."""
    graph = pickle.loads(pickle.dumps(load(text, keep_weights=True, **options).graph))
    edges = list(zip(graph.tails, graph.heads, strict=True))
    values, decimals = graph.weights.scaled(edges, graph.directed, lambda vertex: str(graph.labels[vertex]))
    order = list if graph.directed else sorted
    names = ("".join(order(str(graph.labels[end]) for end in edge)) for edge in edges)
    return {name: unscaled(value, decimals) for name, value in zip(names, values, strict=True)}


@pytest.mark.parametrize("text", TEXTS)
def test_weights_are_exact_and_the_cheapest_of_parallel_edges_counts(text):
    assert weights(text) == TRIANGLE
    unkept = load(text).graph
    assert shape(unkept) == spelled("1-2 2-3 3-1")
    assert not unkept.weights.values


@pytest.mark.parametrize(
    "data", [nx.node_link_data, nx.adjacency_data, nx.cytoscape_data, nx.to_dict_of_dicts]
)
def test_the_json_of_networkx(data):
    graph = nx.Graph((u, v, {"cost": float(cost)}) for (u, v), cost in TRIANGLE.items())
    assert weights(json.dumps(data(graph))) == TRIANGLE


@pytest.mark.parametrize(
    "text",
    ["p sp 2 1\na 1 2 1", "graph { a -- b [color=red, penwidth=2] }", '[{"id": 7, "from": 1, "to": 2}]'],
)
def test_ones_and_styles_are_no_weights_to_mention(text):
    assert load(text).graph.weights is None


def test_a_name_chooses_among_several():
    text = "graph { a -- b [km=3, minutes=5, lanes=2] }"
    assert weights(text, weight="Minutes") == {"ab": 5}
    assert weights(text, weight="lanes") == {"ab": 2}
    with pytest.raises(ValueError, match="could be 'km' or 'minutes': choose with --weight"):
        weights(text)
    with pytest.raises(InputError, match=r"'mile' holds weights: --weight can be 'km', 'minutes' or 'lanes'"):
        load(text, weight="mile")
    with pytest.raises(InputError, match="the edges have no weights"):
        load("Bw", weight="km")


@pytest.mark.parametrize(
    ("bad", "cause"), [("", "has no weight"), ("nan", "not a number"), ("1e30", "between")]
)
@pytest.mark.parametrize(
    ("text", "form"),
    [
        ("p edge 3 2\ne 1 2 3\ne 2 3 {}", "{}"),
        ("*Vertices 3\n*Edges\n2 3 {}\n1 2 3", "{}"),
        ("graph {{\n1 -- 2 [weight=3];\n2 -- 3 {};\n}}", '[weight="{}"]'),
        ("graph [\nedge [ source 1 target 2 weight 3 ]\nedge [ source 2 target 3 {} ] ]", "weight {}"),
        (
            '<graphml><graph>\n<edge source="1" target="2" w="3"/>\n<edge source="2" target="3" {}/></graph></graphml>',
            'w="{}"',
        ),
        ("graph TD\n1 ---|3| 2\n2 ---{} 3", "|{}|"),
    ],
)
def test_a_bad_weight_is_refused_with_its_line_only_when_it_is_used(text, form, bad, cause):
    text = text.format(bad and form.format(bad))
    assert shape(load(text, keep_weights=True).graph) == spelled("1-2 2-3")
    with pytest.raises(ValueError, match=f"input: line 3: the edge 2.3 .*{cause}"):
        weights(text)


def test_weights_past_the_first_edges_are_kept():
    text = "graph {\n" + "".join(f"a -- b [weight={cost}];\n" for cost in range(200, 0, -1)) + "}"
    assert weights(text) == {"ab": 1}


def test_an_edge_that_becomes_two_arcs_weighs_the_same_each_way():
    assert weights("*Vertices 3\n*Edges\n1 2 4\n*Arcs\n2 3 5") == {"12": 4, "21": 4, "23": 5}
    market = "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 4"
    assert weights(market, directed=True) == {"12": 4, "21": 4}


def test_a_weight_that_depends_on_the_direction_is_never_dropped_in_silence():
    assert weights('{"a": {"b": 2}, "b": {"a": 3, "c": 5}, "c": {"b": 5}}') == {
        "ab": 2,
        "ba": 3,
        "bc": 5,
        "cb": 5,
    }
    edges = '{"edges": [["a", "b", 2], ["b", "a", 3], ["b", "c", 5], ["c", "b", 5]]}'
    assert "a different weight each way on 1 edge" in load(edges, keep_weights=True).warnings[0]


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    "format", ["dimacs", "matrix-market", "graphml", "pajek", "dot", "gml", "facts", "json", "tsplib"]
)
def test_a_writer_keeps_the_weights(format, directed):
    tails, heads, values = [0, 1, 0, 1, 2, 2], [1, 2, 2, 0, 1, 0], [4, "1e-1", -7.0, 5, 10**18, "0"]
    graph = make_graph([1, 2, 3], zip(tails, heads, strict=True), directed)
    text = graph_text(replace(graph, weights=Weights(tails, heads, values)), format)
    assert weights(text) == TRIANGLE | ({"21": 5, "32": 10**18, "31": 0} if directed else {})
    text = graph_text(replace(graph, weights=Weights(tails, heads, [None, *values[1:]])), format)
    assert shape(load(text).graph) == shape(graph)
    with pytest.raises(ValueError, match=r"the edge (1.2|2.1) "):
        weights(text)


@pytest.mark.parametrize(
    "text",
    [
        "[[47.2, -1.5], [48.1, -1.7], [46.6, 0.3], [45.5, 2.1]]",
        '{"a": [0.5, 1.5], "b": [2.5, 1.0], "c": [3.5, 7.25], "d": [1.25, 9.5]}',
        '{"cities": [{"x": 1, "y": 2}, {"x": 5, "y": 3}, {"x": 4, "y": 9}, {"x": 0, "y": 7}]}',
    ],
)
def test_json_may_list_points(text):
    graph = load(text).graph
    assert (graph.asks_cheapest, graph.vertices, graph.edges) == (True, 4, 6)


@pytest.mark.parametrize(
    "text",
    [
        '[{"id": 1, "x": 0.5, "y": 1.5, "neighbors": [2, 3]}, {"id": 2, "x": 1.5, "y": 2.5, "neighbors": [1, 3]},'
        '{"id": 3, "x": 4.5, "y": 0.5, "neighbors": [1, 2]}]',
        '[{"from": 1, "to": 2, "x": 0.5, "y": 1}, {"from": 2, "to": 3, "x": 2, "y": 1}, {"from": 3, "to": 1}]',
        "[[1, 2, 0.5], [2, 3, 1.5], [3, 1, 2.5], [1, 2, 3.5]]",
        "[[0.0, 1.5, 2.5], [1.5, 0.0, 3.5], [2.5, 3.5, 0.0]]",
    ],
)
def test_json_with_edges_is_no_list_of_points(text):
    graph = load(text).graph
    assert (graph.asks_cheapest, shape(graph)) == (False, spelled("1-2 2-3 3-1"))


def test_scattered_pairs_in_json_may_be_points():
    assert "--format points" in load("[[10, 20], [35, 7], [60, 44], [81, 15], [52, 90]]").warnings[0]
