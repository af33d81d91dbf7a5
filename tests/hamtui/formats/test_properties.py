"""Random graphs come back from every format, also as people write them, and mangled text never crashes a reader."""

import random
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hamtui.core.graph import InputError
from hamtui.formats import FORMATS
from hamtui.formats.build import make_graph
from hamtui.formats.table import writable
from hamtui.formats.write import graph_text
from tests.hamtui.formats.reading import load, load_all, shape
from tests.hamtui.formats.test_plain import ADJACENCY_LISTS, EDGE_LISTS, MATRICES, lines
from tests.hamtui.formats.test_structured import CASES

FIRST_NUMBER = {
    "tsplib": 1,
    "dimacs": 1,
    "pace": 1,
    "matrix-market": 1,
    "graph6": 0,
    "sparse6": 0,
    "digraph6": 0,
}
AWKWARD = [
    "a",
    "e",
    "p",
    "c",
    "n",
    "0",
    "1",
    "-1",
    "1.0",
    "01",
    "EOF",
    "source",
    "target",
    "node",
    "graph",
    "x y",
    " x",
]
AWKWARD += [
    "a,b",
    "a:b",
    "->",
    "#",
    "%",
    '"',
    "'",
    "\\",
    "[/]",
    "{",
    "&amp;",
    "<b>",
    "é",
    "图",
    "TYPE",
    "Total",
    "null",
]
TEXTS = st.sampled_from(AWKWARD) | st.text(
    st.characters(exclude_categories=["C", "Z"]), min_size=1, max_size=4
)


@st.composite
def graphs(draw):
    n = draw(st.integers(1, 9))
    labels = draw(
        st.sampled_from([range(n), range(1, n + 1)])
        | st.lists(st.integers(-5, 10**12), min_size=n, max_size=n, unique=True)
        | st.lists(TEXTS, min_size=n, max_size=n, unique=True)
    )
    vertex = st.integers(0, n - 1)
    return make_graph(labels, draw(st.lists(st.tuples(vertex, vertex), max_size=25)), draw(st.booleans()))


@pytest.mark.parametrize("format", writable())
@settings(derandomize=True, deadline=None, max_examples=40)
@given(graph=graphs())
def test_round_trip(format, graph):
    if format in ("graph6", "sparse6", "digraph6"):
        graph = make_graph(graph.labels, zip(graph.tails, graph.heads, strict=True), format == "digraph6")
    text = graph_text(graph, format)
    if format in FIRST_NUMBER:
        start = FIRST_NUMBER[format]
        pairs = zip(graph.tails, graph.heads, strict=True)
        graph = make_graph(range(start, start + graph.vertices), pairs, graph.directed)
    for loaded in (load(text), load(text, format=format)):
        assert shape(loaded.graph) == shape(graph)
        assert loaded.warnings == ()


def test_a_writer_refuses_what_its_format_cannot_hold():
    fixed = make_graph([1, 2, 3], [(0, 1), (1, 2)], False, [(1, 2)])
    assert load(graph_text(fixed, "tsplib")).graph.required == ((1, 2),)
    for graph, format in [
        (fixed, "dot"),
        (make_graph("ab", [(0, 1)], True), "graph6"),
        (make_graph("a\0", [], False), "graphml"),
    ]:
        with pytest.raises(ValueError, match="cannot"):
            graph_text(graph, format)


def as_typed(kind, graph, rng):
    """A bare text in some common style, without the comment by which our writers remove all doubt."""
    n, names = graph.vertices, list(map(str, graph.labels))
    gap = rng.choice([" ", "\t", ",", ", ", ";"])
    arcs = list(zip(graph.tails, graph.heads, strict=True))
    if kind == "edges":
        weighted = rng.random() < 0.5
        rows = [
            gap.join([names[tail], names[head]] + [str(rng.randrange(20))] * weighted) for tail, head in arcs
        ]
        headers = ["", f"{n}", f"{n}{gap}{len(arcs)}", gap.join(["from", "to"] + ["cost"] * weighted)]
    else:
        arcs += [] if graph.directed else [(head, tail) for tail, head in arcs]
        if kind == "matrix":
            rows = [gap.join(str(int((tail, head) in arcs)) for head in range(n)) for tail in range(n)]
        else:
            mark = rng.choice([gap, ": "])
            rows = [
                names[v] + mark + gap.join(names[head] for tail, head in arcs if tail == v) for v in range(n)
            ]
        headers = ["", f"{n}", f"{n}{gap}{graph.edges}"]
    return "\n".join([rng.choice(["", "", "My test graph", "# a comment"]), rng.choice(headers), *rows])


@pytest.mark.parametrize("kind", ["edges", "neighbours", "matrix"])
def test_a_bare_text_is_read_rightly_or_the_doubt_is_voiced(kind):
    rng = random.Random(kind)
    doubted = []
    for _ in range(1000):
        n = rng.randint(3, 10)
        labels = (
            range(1, n + 1)
            if kind == "matrix"
            else rng.choice([range(n), range(1, n + 1), "ABCDEFGHIJ"[:n], "abcdefghij"[:n]])
        )
        order = rng.sample(range(n), n)
        pairs = list(zip(order, order[1:] + order[: rng.randint(0, 1)], strict=False))
        pairs += [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randrange(2 * n))]
        rng.choice([rng.shuffle, list.sort])(pairs)
        graph = make_graph(labels, pairs, rng.random() < 0.5)
        text = as_typed(kind, graph, rng)
        loaded = load(text, directed=graph.directed)
        if shape(loaded.graph) != shape(graph):
            assert any(doubt in " ".join(loaded.warnings) for doubt in ("could be", "if it is")), text
            doubted.append(text)
    assert len(doubted) < 10, doubted


SCRAPS = [
    *"\n\n\n  \t,;:\"'#%-.*()[]{}<>&|=\\/0119eap?~²٣é",
    "-1",
    "->",
    "--",
    "99999999999",
    "1e999",
    "EOF",
    "null",
    "..",
    "9" * 5000,
]
SAMPLES = {format: [text for text, _ in cases] for format, cases in CASES.items() if format != "gexf"}
for name, cases in [("edge-list", EDGE_LISTS), ("adjacency-list", ADJACENCY_LISTS), ("matrix", MATRICES)]:
    SAMPLES[name] = [lines(text) for text, _ in cases]


def mangled(text, rng):
    for _ in range(rng.randint(1, 4)):
        start = rng.randint(0, len(text))
        end = start + rng.choice([0, 0, 1, 1, 2, 5, 20, len(text)])
        other = rng.randint(0, len(text))
        text = (
            text[:start]
            + rng.choice(["", rng.choice(SCRAPS), text[other : other + rng.randint(1, 12)]])
            + text[end:]
        )
    return text


@pytest.mark.parametrize("format", SAMPLES)
def test_mangled_text_gives_a_graph_or_an_input_error(format):
    rng = random.Random(format)
    for _ in range(12 * len(SAMPLES[format]) + 300):
        text = mangled(rng.choice(SAMPLES[format]), rng)
        with suppress(InputError):
            for loaded in load_all(text, format=rng.choice([None, None, format, rng.choice(list(FORMATS))])):
                check_sound(loaded.graph)


def check_sound(graph):
    assert len(set(graph.labels)) == graph.vertices > 0
    assert all(0 <= end < graph.vertices for end in [*graph.tails, *graph.heads])
    assert all(tail != head for tail, head in zip(graph.tails, graph.heads, strict=True))
    assert len(shape(graph)[2]) == graph.edges
