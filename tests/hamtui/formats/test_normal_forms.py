"""Two Unicode normal forms of one label are one vertex."""

import io
import json

import pytest

from hamtui.formats.build import make_graph
from hamtui.formats.tour import read_tour
from tests.hamtui.formats.reading import load, shape, spelled

NFC, NFD = "Jos\xe9", "Jose\u0301"
PATHS = [
    "a C\nD b",
    "a: C\nD: a, b\nb: C",
    ",a,C,b\na,0,1,0\nD,1,0,1\nb,0,1,0",
    'graph { a -- C; "D" -- b }',
    "graph TD\na --- C\nD --- b",
    "a\nb\nC\n#\na C\nD b",
    'node("a";"b";"C"). edge("a","C"). edge("D","b").',
    'edges = [("a", "C"), ("D", "b")]',
    '*Vertices 3\n1 "a"\n2 "D"\n3 "b"\n% C\n*Edges\n1 2\n2 3',
]
JSON = [
    {"nodes": ["a", NFC, "b"], "edges": [["a", NFC], [NFD, "b"]]},
    {"a": [NFC], NFD: ["a", "b"], "b": [NFC]},
]
XML = '<graphml><graph><node id="a"/><node id="b"/><node id="Jos&#233;"/>{}</graph></graphml>'
ESCAPED = [
    *map(json.dumps, JSON),
    XML.format('<edge source="a" target="Jos&#233;"/><edge source="Jose&#769;" target="b"/>'),
    'graph [ edge [ source "a" target "Jos&#233;" ] edge [ source "Jose&#769;" target "b" ] ]',
]


@pytest.mark.parametrize(
    "text", [text.replace("TD", "LR").replace("C", NFC).replace("D", NFD) for text in PATHS] + ESCAPED
)
def test_both_forms_are_one_vertex(text):
    loaded = load(text)
    assert shape(loaded.graph) == spelled(f"a-{NFC} {NFC}-b")
    assert not any("Jos" in warning and "header" not in warning for warning in loaded.warnings)


def test_a_label_in_one_form_keeps_its_spelling():
    assert load(f"\u2126 {NFD}\n{NFD} \xfc").graph.labels == ["\u2126", NFD, "\xfc"]
    assert shape(load(f"a {NFD}\n{NFD} b").graph) == spelled(f"a-{NFD} {NFD}-b")


@pytest.mark.parametrize(("known", "typed"), [(NFC, NFD), (NFD, NFC)])
@pytest.mark.parametrize("text", ["b, {}, a", "b {} a", "TOUR_SECTION\nb\n{}\na\n-1", '["b", "{}", "a"]'])
def test_a_tour_may_use_the_other_form(known, typed, text):
    graph = make_graph(["a", known, "b"], [], False)
    assert read_tour("tour", graph, io.BytesIO(text.format(typed).encode())) == [2, 1, 0]
