"""The formats that announce themselves: their dialects, and what is refused."""

# ruff: noqa: E501 - a case a line

import io
import json

import networkx as nx
import pytest

from hamtui.core.graph import InputError
from hamtui.formats.build import make_graph
from hamtui.formats.write import graph_text
from tests.hamtui.formats.reading import load, load_all, shape, spelled

EDGES, ARCS, MIXED = "1-2 2-3 3-1", "1>2 2>3 3>1", "1>2 2>3 3>1 1>3"
WORDS = "a-b b-c c-a"
HCP = "NAME : t\nTYPE : HCP\nDIMENSION : 3\nEDGE_DATA_FORMAT : {}\nEDGE_DATA_SECTION\n{}"
GRAPHML = '<graphml><graph edgedefault="{}"><node id="1"/><node id="2"/><node id="3"/>{}</graph></graphml>'
RING = '<edge source="1" target="2"/><edge source="2" target="3"/><edge source="3" target="1" {}/>'
GML = "node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ] edge [ source 3 target 1 ]"
MARKET = "%%MatrixMarket matrix {}\n% a comment\n{}"

CASES = {
    "tsplib": [
        (HCP.format("EDGE_LIST", "1 2\n2 3\n3 1\n-1\nEOF\n"), EDGES),
        (HCP.format("EDGE_LIST", "1 2\n2 3\n3 1"), EDGES),
        (HCP.format("EDGE_LIST", "1 2 2 3\n3 1 -1 -1\n").lower().replace(" : ", ":"), EDGES),
        (HCP.format("EDGE_LIST", "0 1\n1 2\nEOF"), "0-1 1-2"),
        ("A title\n" + HCP.format("EDGE_LIST", "1 2\n-1"), "1-2 3"),
        (HCP.format("ADJ_LIST", "1 2 3 -1\n2 3 -1\n3 -1\n-1\nEOF"), EDGES),
        (HCP.format("ADJ_LIST", "1 2\n3 -1 2 3 -1 -1"), EDGES),
        (HCP.format("ADJ_LIST", "1 2 3\n2 3\n-1"), EDGES),
    ],
    "dimacs": [
        ("c hello\np edge 3 3\ne 1 2\ne 2 3\ne 3 1", EDGES),
        ("p col 4 6\nn 4 7\ne 1 2\ne 2 1\nc mid\ne 2 3\ne 3 2\ne 3 1\ne 1 3", EDGES + " 4"),
        ("My graph\nP 3 3\nE 1 2 9\nE 2 3 9\nE 3 1 9", EDGES),
        ("p sp 3 3\na 1 2 0\na 2 3 0\na 3 1 0", ARCS),
        ("p edge 3 2\ne 0 1\ne 1 2", "0-1 1-2"),
        ("c x\n" * 100 + "p edge 2 0", "1 2"),
    ],
    "pace": [("c x\np tw 3 3\n1 2\nc y\n2 3\n3 1", EDGES), ("p cep 4 1\n1 2", "1-2 3 4")],
    "graph6": [("Bw", "0-1 1-2 2-0"), (">>graph6<<Bw\n\n", "0-1 1-2 2-0"), ("Some title\nBw", "0-1 1-2 2-0"), ("@", "0")],
    "sparse6": [(":Fa@x^", "0-1 0-2 1-2 5-6 3 4")],
    "digraph6": [("&DI?AO?", "0>2 0>4 3>1 3>4")],
    "dot": [
        ("graph { 1 -- 2 -- 3 -- 1 }", EDGES),
        ('/* a\ngraph */ strict DiGraph "G 1"\n{ rankdir=LR; node [shape=box]\n1->2 [label="a]b", w=1]; "2"->3:n; 3->1 // x\n}', ARCS),
        ("digraph { 1 -> {2 3}; subgraph s { 2 -> 3 } 3 -> 1 [label=<<b>x</b>>] }", MIXED),
        ('A title\ngraph G { a, b -- "c" + ""; a -- b\n# line\n d }', WORDS + " d"),
        ('graph { "node" -- "x\\"y" }', 'node-x"y'),
    ],
    "graphml": [
        (GRAPHML.format("undirected", RING.format("")), EDGES),
        ('\n<?xml version="1.0" encoding="UTF-16"?><!-- x -->' + GRAPHML.format("directed", RING.format("")), ARCS),
        (GRAPHML.format("directed", RING.format('directed="false"')), MIXED),
        (GRAPHML.format("undirected", '<node id="g"><graph><node id="4"/></graph></node><data><node id="x"/></data>' + RING.format("")), EDGES + " 4"),
    ],
    "gexf": [(f'<gexf><graph defaultedgetype="directed"><edges>{RING.format("")}</edges></graph></gexf>', ARCS)],
    "gml": [
        (f"graph [ {GML} ]", EDGES),
        (f'Creator "me [x]"\ngraph\n[\n{GML} edge [ source 1 target 2 graphics [ source 9 ] ] directed 1 ]', ARCS),
        ('graph [ node [ id 0 label "a&amp;b" ] node [ id 1 label "c" ] edge [ source 0 target 1 ] ]', "a&b-c"),
        ('graph [ node [ id 0 label "" ] node [ id 1 label "" ] edge [ source 0 target 1 ] ]', "0-1"),
    ],
    "pajek": [
        ("*Vertices 3\n*Arcs\n*Edges\n1 2\n2 3 0.5\n3 1 1 c Blue", EDGES),
        ('*Network x\n*vertices 3\n1 "a" 0.1 0.2\n2 b\n3 "c"\n*edgeslist\n1 2 3\n2 3\n*Partition p\n*Vertices 3\n1\n1\n2', WORDS),
        ("% x\n*Vertices 3\n*Arcs :1 \"r\"\n1 2\n2 3\n*Edges\n3 1", MIXED),
        ("*Vertices 3\n*Arcslist\n1 2 3\n2 3\n3 1", MIXED),
        ("*Vertices 3\n*Matrix\n0 1 0.0\n0 0 2\n1 0 0", ARCS),
        ("*Vertices 3 1\n*Matrix\n1 1", "1-2 1-3"),
    ],
    "matrix-market": [
        (MARKET.format("coordinate pattern symmetric", "3 3 3\n2 1\n3 2\n3 1"), EDGES),
        (MARKET.format("coordinate real general", "3 3 4\n1 2 .5\n2 3 0\n3 1 -1\n1 1 4"), ARCS),
        (MARKET.format("array real general", "3 3\n0\n0\n1\n1\n0\n0\n0\n1.5\n0"), ARCS),
        (MARKET.format("array integer symmetric", "3 3\n0\n1\n1\n0\n1\n0"), EDGES),
    ],
    "json": [
        ("[[1, 2], [2, 3], [3, 1]]", EDGES),
        ("[[1, 2, 7], [2, 3, 0], [3, 1, 9]]", EDGES),
        ("[[0, 1], [1, 2]]", "0-1 1-2"),
        ('[["a", "b", {"w": 1}], ["b", "c", {}], ["c", "a", {}]]', WORDS),
        ('[{"from": 1, "to": 2}, {"from": 2, "to": 3}, {"from": "3", "to": 1.0}]', EDGES),
        ('{"source": 1, "target": 2}\n{"source": 2, "target": 3}\n{"source": 3, "target": 1}', EDGES),
        ('{"1": [2], "2": [3], "3": [1]}', ARCS),
        ('{"a": {"b": 1, "c": 2}, "b": {"a": 1, "c": 0}, "c": {"a": 2, "b": 0}}', WORDS),
        ('{"a": [["b", 1]], "b": [["c", 5]], "c": []}', "a>b b>c"),
        ('{"e": ["v"], "v": ["data"], "data": ["e"]}', "e>v v>data data>e"),
        ('{"graph": {"1": [2], "2": [3], "3": [1]}}', ARCS),
        ('{"name": "x", "directed": false, "adjacency": {"1": [2], "2": [3], "3": [1]}}', EDGES),
        ('{"n": 4, "edges": [[1, 2], [2, 3], [3, 1]]}', EDGES + " 4"),
        ('{"V": [1, 2, 3], "E": [[1, 2], [2, 3], [3, 1]]}', EDGES),
        ('{"Directed": true, "Edges": [[1, 2], [2, 3], [3, 1]],} // done', ARCS),
        ('{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": [{"source": 0, "target": 2}]}', "a-c b"),
        ('{"graph": {"directed": true, "nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}}', "a>b"),
        ('{"nodes": [{"id": "a", "neighbors": ["b"]}, {"id": "b", "neighbors": []}]}', "a>b"),
        ("[[0, 1, 0], [0, 0, 1], [1, 0, 0]]", ARCS),
        ('{"labels": ["a", "b", "c"], "matrix": [[0, 1, 1], [1, 0, 1], [1, 1, 0]]}', WORDS),
        ("[[1, 2, 3], [0], [0], [0]]", "0-1 0-2 0-3"),
        ("[[1, 3], [0, 2], [1, 3], [0, 2]]", "0-1 1-2 2-3 3-0"),
        ("graph = {1: [2], 2: [3], 3: (1,)}", ARCS),
        ("{'a': {'b', 'c'}, 'b': {'a', 'c'}, 'c': {'a', 'b'}}", WORDS),
        ("[(1, 2), (2, 3), (3, 1)]", EDGES),
    ],
    "facts": [
        ("% x\nnode(1..4). edge(1,(2;3)). edge(2,3). cost(1,2,5).", EDGES + " 4"),
        ("arc(1,2; 2,3).\narc(3,1).", ARCS),
        ('road(a,b,4).\nroad(b,"c",1).\nroad(c,a,2).', WORDS),
    ],
}  # fmt: skip


@pytest.mark.parametrize(
    ("format", "text", "expected"), [(format, *case) for format, cases in CASES.items() for case in cases]
)
def test_dialect(format, text, expected):
    for saved in (text, text.replace("\n", "\r\n") + "\r\n"):
        loaded = load(saved)
        assert (loaded.format, shape(loaded.graph)) == (format, spelled(expected))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "NAME: a\nTYPE: TSP\nDIMENSION: 3\nNODE_COORD_SECTION\n1 0 0",
            "or EDGE_WEIGHT_TYPE and NODE_COORD_SECTION",
        ),
        ("TYPE : ATSP\nDIMENSION : 3", "needs EDGE_WEIGHT_SECTION"),
        ("TYPE : TOUR\nTOUR_SECTION\n1", "is a tour"),
        (HCP.format("EDGE_LIST", "1 2\n2 4"), "line 7: vertex 4 is not among"),
        (HCP.format("EDGE_LIST", "1 2 1\n2 3 1"), "line 6: an edge is two vertices"),
        (HCP.format("EDGE_LIST", "1 2\nx 3\n2 3"), "line 7"),
        (HCP.format("EDGE_LIST", "1 2\n-1\n2 3"), "line 7"),
        ("p edge 3 1\ne 1 4", "line 2: vertex 4 is not among those declared (1 to 3)"),
        ("p edge 3 1\ne 1", "line 2: an edge needs two"),
        ("p edge 3 1\ne 1 2\nz 2 3", "line 3"),
        ("p edge 3 2\ne 0 1\ne 1 3", "line 2: vertex 0"),
        ("p cnf 3 1\n1 2 0", "'cnf' is not a plain graph"),
        ("p edge 0 0", "no vertices"),
        ("Bw\nB", "line 2: graph6 needs 1 characters"),
        ("I?h]@e", "line 1: graph6 needs 8 characters"),
        (":Fa@x^\n;Fa", "line 2: incremental"),
        ("graph {\n1 -> 2 }", "line 2: the edges of a graph are written '--'"),
        ("digraph { 1 -> 2", "closing '}'"),
        ("digraph { a-b -> c }", "line 1"),
        (GRAPHML.format("directed", '\n<edge source="1" target="9"/>'), "line 2: an edge has the vertex '9'"),
        (GRAPHML.format("directed", "<hyperedge/>"), "hyperedge"),
        ("<graphml><graph>\n<node", "line 2: the XML is not well-formed"),
        ("<!DOCTYPE html><html></html>", "<html> is not the root"),
        ("graph [ node [ id 1 ]\nedge [ source 1 ] ]", "line 2: this edge has no 'target'"),
        ("graph [ node [ id 1 ]", "never closed"),
        ("*Vertices 2\n*Edges\n1 3", "line 3: vertex 3"),
        (MARKET.format("coordinate pattern general", "2 3 1\n1 3"), "line 3: an adjacency matrix is square"),
        ("[[1, 2],\n[2, 3", "line 2: the JSON is malformed"),
        ('{"name": "x", "version": 1}', "no 'edges'"),
        ('{"nodes": [1, 2], "edges": [[1, 3]]}', "vertex '3'"),
        ('{"a": ["b"], "b": ["a"], "a": []}', "'a' appears twice"),
        ('{"edges": [[1, null]]}', "cannot name a vertex"),
        ("[]", "no vertices"),
        ("edge(1,2).\nedge(X,Y) :- edge(Y,X).", "line 2: only plain facts"),
        ("LEDA.GRAPH\nstring\nint", "LEDA"),
        ("dl n\t= 3\ndata:\n1 2", "UCINET DL"),
        ("33D32945 STP File\nE 1 2 1", "SteinLib"),
        ("n=3 g\n0: 1 2;\n1: 2.", "dreadnaut"),
        ("0 1\n1 {}\n1 0", "multiline adjacency list"),
        ("a 1\nb {'weight': 2}\nb 0", "multiline adjacency list"),
    ],
)
def test_refusal_names_the_cause(text, cause):
    with pytest.raises(InputError) as refusal:
        load_all(text)
    assert cause in str(refusal.value)


@pytest.mark.parametrize("keyword", ["FIXED_EDGES :", "FIXED_EDGES_SECTION"])
def test_fixed_edges(keyword):
    loaded = load(HCP.format("EDGE_LIST", f"1 2\n2 3\n-1\n{keyword}\n2 1\n1 3\n-1\nEOF"))
    assert loaded.graph.required == ((1, 0), (0, 2))
    assert shape(loaded.graph) == spelled(EDGES)
    assert "fixed edge 1 3" in loaded.warnings[0]


def test_the_flag_overrides_a_stated_direction_and_says_so():
    for text, directed, expected in [
        ("p edge 2 1\ne 2 1", True, "2>1"),
        ("A_", True, "0>1 1>0"),
        ("digraph{a->b}", False, "a-b"),
    ]:
        loaded = load(text, directed=directed)
        assert shape(loaded.graph) == spelled(expected)
        assert len(loaded.warnings) == 1
        assert not loaded.direction_assumed
        assert not load(text).direction_assumed


def test_nauty_formats_mix_line_by_line():
    for format in (None, "graph6", "sparse6", "digraph6"):
        graphs = load_all("Bw\n:Fa@x^\n&DI?AO?\n", format=format)
        assert [loaded.format for loaded in graphs] == ["graph6", "sparse6", "digraph6"]


@pytest.mark.parametrize("n", [*range(1, 71), 300])
def test_nauty_formats_agree_with_networkx(n):
    """These sizes make graph6 begin with every character, among them c, p, [ and {."""
    for density in (0.05, 0.5, 1) if n < 71 else (0.02,):
        theirs = nx.gnp_random_graph(n, density, seed=n)
        ours = make_graph(range(n), theirs.edges, False)
        assert shape(load(nx.to_graph6_bytes(theirs, header=False)).graph) == shape(ours)
        assert shape(load(nx.to_sparse6_bytes(theirs, header=False)).graph) == shape(ours)
        assert graph_text(ours, "graph6").encode() == nx.to_graph6_bytes(theirs, header=False)
        assert nx.utils.edges_equal(
            nx.from_sparse6_bytes(graph_text(ours, "sparse6").strip().encode()).edges, theirs.edges
        )


def saved(writer):
    def save(graph):
        writer(graph, file := io.BytesIO())
        return file.getvalue()

    return save


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    "save",
    [
        *map(saved, [nx.write_edgelist, nx.write_weighted_edgelist, nx.write_adjlist]),
        *map(saved, [nx.write_gml, nx.write_graphml_xml, nx.write_gexf, nx.write_pajek]),
        *(
            lambda graph, to=to: json.dumps(to(graph))
            for to in (nx.node_link_data, nx.adjacency_data, nx.cytoscape_data)
        ),
        *(lambda graph, to=to: json.dumps(to(graph)) for to in (nx.to_dict_of_lists, nx.to_dict_of_dicts)),
    ],
)
def test_what_networkx_writes(save, directed):
    for seed in range(20):
        graph = nx.gnp_random_graph(5 + seed, 0.5, seed=seed, directed=directed)
        nx.add_cycle(graph, list(graph))
        nx.set_edge_attributes(graph, 2.5, "weight")
        expected = make_graph(list(graph), graph.edges, directed)
        assert shape(load(save(graph), directed=directed).graph) == shape(expected)
