"""All that we write reads back the same, or is refused. A tour that swells is refused at once."""

import gzip
import io
import json
import random
import unicodedata

import pytest

from hamtui.core.graph import InputError
from hamtui.formats import FORMATS
from hamtui.formats.build import make_graph
from hamtui.formats.table import writable
from hamtui.formats.tour import read_tour, tour_text
from hamtui.formats.write import graph_text
from tests.hamtui.formats.reading import load, shape

LABELLED = [name for name in writable() if FORMATS[name].holds_labels]
KEYWORDS = [
    "TOUR_SECTION",
    "EOF",
    "*Vertices",
    "graph",
    "flowchart",
    "p edge 1 1",
    "%%MatrixMarket",
    "<graphml>",
]
KEYWORDS += [
    "TYPE : HCP",
    ">>graph6<<",
    "edge(1,2).",
    "#",
    "...",
    "```",
    "-1",
    "1",
    "01",
    "1.0",
    "&#34;",
    "\\n",
]
CHARACTERS = (
    "ab1 \t\n\r\0\x1a\x1b\x7f\x85\xa0\xad\u2028\u200b\ufeff\ud800\ufffe\xe9e\u0301\u0338\u037e\"'\\,:;#%<>&-"
)
PATH = [(0, 1), (1, 2), (2, 3)]


def awkward_graph(rng):
    def label():
        text = "".join(rng.choices(CHARACTERS, k=rng.randrange(4)))
        return rng.choice([text, rng.choice(KEYWORDS), rng.randrange(3), *"uvwxyz"])

    labels = list(dict.fromkeys(label() for _ in range(rng.randint(1, 5))))
    pairs = [(rng.randrange(len(labels)), rng.randrange(len(labels))) for _ in range(rng.randrange(7))]
    return make_graph(labels, pairs, rng.random() < 0.5)


@pytest.mark.parametrize("format", LABELLED)
def test_a_graph_reads_back_or_is_refused(format):
    rng = random.Random(format)
    written = 0
    for _ in range(150):
        graph = awkward_graph(rng)
        try:
            text = graph_text(graph, format)
        except ValueError:
            continue
        written += 1
        for loaded in (load(text), load(text, format=format)):
            assert shape(loaded.graph) == shape(graph)
    assert written > 100


@pytest.mark.parametrize("format", LABELLED)
def test_a_keyword_of_another_format_is_a_label_like_any_other(format):
    for keyword in KEYWORDS[:12]:
        graph = make_graph([keyword, *"abc"], PATH, False)
        assert shape(load(graph_text(graph, format)).graph) == shape(graph)


@pytest.mark.parametrize("format", LABELLED)
@pytest.mark.parametrize("twins", [[1, "1"], ["\xe9", "e\u0301"]])
def test_labels_that_print_alike_are_refused(format, twins):
    graph = make_graph([*twins, "a", "b"], PATH, False)
    with pytest.raises(ValueError, match=r"apart|alike|cannot"):
        graph_text(graph, format)
    with pytest.raises(ValueError, match="apart"):
        tour_text(graph, range(4), "")


def test_a_tour_reads_back():
    rng = random.Random(0)
    for _ in range(400):
        graph = awkward_graph(rng)
        if len({unicodedata.normalize("NFC", str(label)) for label in graph.labels}) == graph.vertices:
            tour = rng.sample(range(graph.vertices), graph.vertices)
            text = tour_text(graph, tour, str(rng.choice(graph.labels)))
            assert read_tour("tour", graph, io.BytesIO(text.encode())) == tour


@pytest.mark.parametrize("start", [b"", b"TOUR_SECTION\n", b'{"cycle": ['])
def test_a_swelling_tour_is_refused_from_its_start(start):
    file = io.BytesIO(gzip.compress(start) + gzip.compress(b"1,\n" * 2**19) * 2000)
    with pytest.raises(InputError, match="far too long for a tour of 4 vertices"):
        read_tour("tour", make_graph(range(1, 5), PATH, False), file)
    assert file.tell() < len(file.getvalue()) // 4


def test_a_long_json_line_gives_the_tour_at_its_start():
    line = json.dumps({"cycle": [2, 1, 3, 4], "samples": [[1, 2, 3, 4]] * 30_000})
    assert read_tour("tour", make_graph(range(1, 5), PATH, False), io.BytesIO(line.encode())) == [1, 0, 2, 3]
