"""Graphs in pasted code, and the code that is refused because it would have to be run."""

# ruff: noqa: E501 - a case a line

import subprocess
import sys

import pytest

from hamtui.core.graph import InputError
from tests.hamtui.formats.reading import load, load_all, shape, spelled

RING, ARCS, WORDS = "1-2 2-3 3-1", "1>2 2>3 3>1", "a-b b-c c-a"
RING0, ARCS0 = "0-1 1-2 2-0", "0>1 1>2 2>0"

PASTED = [
    # Mathematica.
    ('g = Graph[{1, 2, 3, 4}, {1 \\[UndirectedEdge] 2, UndirectedEdge[2, 3], 3 <-> 1}, VertexLabels -> "Name", VertexStyle -> Directive[Red, 3]];\nFindHamiltonianCycle[g]', RING + " 4"),
    ("HamiltonianGraphQ[Graph[{1->2, 2->3, 3->1}]]", ARCS),
    ("(* a ring *)\n{1 -> 2, 2 -> 3,\n 3 -> 1}", ARCS),
    ("Graph[{1 -> 2, 2 -> 3, 3 -> 1}, DirectedEdges -> False]", RING),
    ("Graph[Range[4], {1<->2, 2<->3}]", "1-2 2-3 4"),
    ("Graph[UndirectedEdge @@@ {{1, 2}, {2, 3}, {3, 1}}]", RING),
    ("AdjacencyGraph[{{0,1,0},{0,0,1},{1,0,0}}]", ARCS),
    # Sage and Maple.
    ("G = DiGraph({0:[1], 1:[2], 2:[0]}); G.is_hamiltonian()", ARCS0),
    ("sage: G = Graph([(1,2),(2,3),(3,1)])\nsage: G.is_hamiltonian()\nTrue", RING),
    ("G = Graph([[1,2,3,4],[(1,2),(2,3)]])", "1-2 2-3 4"),
    ('Graph("Bw").is_hamiltonian()', RING0),
    ("g = DiGraph('&BP_')", ARCS0),
    ("Graph(Matrix([[0,1,1],[1,0,1],[1,1,0]]))", RING),
    ("Graph(matrix(ZZ, 3, 3, [0,1,1,1,0,1,1,1,0]))", RING),
    ("with(GraphTheory):\nG := Graph(4, {{1,2},{2,3},{3,1}}):\nIsHamiltonian(G);", RING + " 4"),
    ("G := Graph({[1,2],[2,3],[3,1]});", ARCS),
    ("G := Graph([a,b,c,d], {[{a,b},2],[{b,c},3]});", "a-b b-c d"),
    # MATLAB, R and MiniZinc.
    ("s = [1 2 3];\nt = [2 3 1];\nG = digraph(s,t);\nplot(G)", ARCS),
    ("G = graph([1 2 3],[2 3 1],[5 6 7])", RING),
    ("A = [0 1 1\n1 0 1\n1 1 0];\nG = graph(A);", RING),
    ("E = [1 2; 2 3; ...\n 3 1];", RING),
    ("m <- matrix(c(0,0,1, 1,0,0, 0,1,0), nrow=3)", ARCS),
    ("matrix(c(0,0,1, 1,0,0, 0,1,0), nrow=3)", ARCS),
    ("m <- matrix(c(0,1,0, 0,0,1, 1,0,0), nrow=3, byrow=TRUE)", ARCS),
    ("g <- make_graph(c(1,2, 2,3, 3,1), directed = FALSE)", RING),
    ("% x\nn = 4;\nfrom = [1,2,3];\nto = [2,3,1];", RING + " 4"),
    ("n=3; adj = array2d(1..n,1..n,[0,1,1,1,0,1,1,1,0]);", RING),
    ("n = 3;\nadj = [{2},{3},{1}];", ARCS),
    # C and its kin.
    ("int graph[3][3] = {{0,1,1},\n {1,0,1},\n {1,1,0}, };", RING),
    ("#define V 3\nbool g[V][V] =\n{\n {0, 1, 0}, // a\n {0, 0, 1},\n {1, 0, 0}\n};", ARCS),
    ("int[][] g = new int[][] {{0,5,INF},{5,0,2},{INF,2,0}};", "1-2 2-3"),
    ("vector<vector<int>> adj = {{1,2},{2},{0}};", ARCS0 + " 0>2"),
    ("std::vector<std::pair<int,int>> edges{{0,1},{1,2},{2,0}};", RING0),
    ("Graph g(4);\ng.addEdge(0,1);\ng.addEdge(1,2);\ng.addEdge(2,0);", RING0 + " 3"),
    # Python.
    ("import networkx as nx\nG = nx.DiGraph()\nG.add_nodes_from(range(4))\nG.add_edges_from([(0,1),(1,2)])\nG.add_edge(2, 0, weight=3)\nnx.draw(G)", ARCS0 + " 3"),
    ("A = np.array([[0., 1., 1.],\n [1., 0., 1.],\n [1., 1., 0.]], dtype=float)", RING),
    ("Input: n = 4, edges = [[0,1],[1,2],[2,0]]\nOutput: false", RING0 + " 3"),
    ("n = 4\nedges = [(0,1),(1,2),(2,0)]", RING0 + " 3"),
    ("n, m = 4, 3\nedges = [(0,1),(1,2),(2,0)]", RING0 + " 3"),
    ("adj[0] = [1]\nadj[1] = [2]\nadj[2] = [0]", ARCS0),
    ("[[False  True  True]\n [ True False  True]\n [ True  True False]]", RING),
    ("[['a' 'b']\n ['b' 'c']\n ['c' 'a']]", WORDS),
    ("My graph\n4\n[[0 1 1 0]\n[1 0 1 0]\n[1 1 0 0]\n[0 0 0 0]]", RING + " 4"),
    # Sets.
    ("G = (V, E)\nV = {a, b, c, d}\nE = {ab, bc, ca}", WORDS + " d"),
    ("V(G) = {1,2,3,4}, E(G) = {{1,2},{2,3},{3,1}}.", RING + " 4"),
    ("G = ({1,2,3,4}, {{1,2},{2,3},{3,1}})", RING + " 4"),
    ("V = {1,2,3}\nA = {(1,2),(2,3),(3,1)}", ARCS),
    ("Vertices: {a, b, c, d}\nEdges: {(a,b), (b,c)}", "a-b b-c d"),
    ("a = {b, c}\nb = {a, c}\nc = {a, b}", WORDS),
    ("In[1]:= Graph[{1 -> 2, 2 -> 3, 3 -> 1}]\nOut[1]= True", ARCS),
    ("g = {1: [2], 2: [3], 3: [1]}\npath, cost, seen = search(g, 1, 3)\nprint(path, 1)", ARCS),
    ("{{0;1;1};\n{1;0;1};\n{1;1;0}};\n,,\n", RING),
    ("[a-b, b-c, c-a]", WORDS),
    ("G = (V, E)\n1 2\n2 3\n3 1", RING),
]  # fmt: skip


@pytest.mark.parametrize(("text", "expected"), PASTED)
def test_pasted(text, expected):
    graph = load(text).graph
    assert shape(graph) == spelled(expected)
    assert set(map(type, graph.labels)) <= {int, str}


def test_each_graph_is_read_and_each_other_list_is_named():
    graphs = load_all(
        "graph1 = [[0,1,1],[1,0,1],[1,1,0]]\ngraph2 = [[0,1,0],[0,0,1],[1,0,0]]\ncosts = [3, 4]"
    )
    assert [shape(loaded.graph) for loaded in graphs] == [spelled(RING), spelled(ARCS)]
    assert "the list 'costs' was skipped" in graphs[0].warnings


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "G = nx.Graph([(0,1),(1,2),(2,0)])\nG.remove_edge(0,1)",
            "line 2: 'G.remove_edge(...)' is not a plain value",
        ),
        ("A = np.array([[0, 1, 1],\n[1, 0, 1],\n[1, 1, 0]])\nA[0][1] = 0", "line 4"),
        ("A = np.array([[0, 1, 1], [0, 0, 1], [0, 0, 0]])\nA = A + A.T", "line 2"),
        ("E = {(i, i + 1) for i in range(9)}", "nothing is evaluated"),
        ("G = Graph(__import__('os').getcwd([1]))", "nothing is evaluated"),
        ("G = nx.Graph()\nG.add_edge(u, v)", "line 2"),
        ("V = {1, 2, ..., 5}\nE = {(1,2),(2,3)}", "line 1: '...' stands for values"),
        ("[[0 1 1 ... 0 0 1]\n [1 0 1 ... 0 0 0]\n ...\n [1 0 0 ... 0 1 0]]", "'...' stands for values"),
        ("V = {1,2,3}\nE = {(1,2),(2,4)}", "'4'"),
        ("Graph[{1 <-> 2, 2 <-> 3,\n3 <-> ", "brackets do not balance"),
        ("g = Graph[{1 <-> 2}]\n(* and more", "line 2: this comment is never closed"),
        ("Graph[{1 <-> 2, , 3 <-> 1}]", "missing"),
        ("M = [0 1 1; 1 0; 1 1 0]", "rows"),
        ("roads = {{1,2},{2,3}};\nrails = {{1,3},{3,2}};", "both 'roads' and 'rails'"),
    ],
)
def test_refusal_names_the_cause(text, cause):
    with pytest.raises(InputError) as refusal:
        load_all(text)
    assert cause in str(refusal.value)


OVERSIZED = {
    "deep": (lambda: "g = Graph[" + "{" * 10**6, "nested too deeply"),
    "range": (lambda: f"Graph[Range[{10**12}], {{1 <-> 2}}]", "limit of 2,000,000"),
    "ranges": (lambda: "E = {{1, 2}, " + "1..1999999, " * 9999 + "}", "limit"),
    "size": (lambda: f"G := Graph({10**12}, {{{{1, 2}}}});", "limit of 2,000,000"),
    "showg": (lambda: f"Graph 1, order {10**12}.\n0 1\n1 2\n2 0", "limit of 2,000,000"),
}


@pytest.mark.parametrize("name", OVERSIZED)
def test_oversized_input_exits_2_under_a_memory_cap(name, tmp_path):
    make, cause = OVERSIZED[name]
    (path := tmp_path / "oversized").write_text(make())
    capped = ["sh", "-c", 'ulimit -v 400000; exec "$0" -m hamtui solve "$1"', sys.executable, path]
    done = subprocess.run(capped, capture_output=True, text=True, check=False, timeout=120)
    assert done.returncode == 2
    assert cause in done.stderr
