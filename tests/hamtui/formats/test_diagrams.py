"""TGF and Mermaid flowcharts."""

import pytest

from hamtui.core.graph import InputError
from tests.hamtui.formats.reading import load, load_all, shape, spelled

STYLED = """\
---
title: Laundry
---
%%{init: {"theme": "dark"}}%%
flowchart LR
    %% a comment with a --> b
    a[Start here] -->|yes; go| b{"Is it ] done?"}
    subgraph frame [A title]
        direction TB
        b -- no, not yet --> c((round)):::big
    end
    c -.-> d>flag] ==> e[(store)]
    e -. back .-> f@{ shape: rect }
    f == thick ==> a
    classDef big fill:#f9f,stroke:#333;
    style a fill:#bbf
    click a "page.html?a;b" "Tip"
    linkStyle 0 stroke:#ff3
"""
MERMAID = [
    (STYLED, "a>b b>c c>d d>e e>f f>a"),
    ("graph TD; a-->b; b-->c; d", "a>b b>c d"),
    ("graph\na---b\nb-.-c===a", "a-b b-c c-a"),
    ("flowchart\na & b --> c & d", "a>c a>d b>c b>d"),
    ("flowchart TB\na <--> b o--o c x--x a", "a-b b-c c-a"),
    ("flowchart TB\na --> b --- c --x a", "a>b b>c c>b c>a"),
    ("graph LR\na e1@--> b\ne1@{ animate: true }\nb\n  --> c", "a>b b>c"),
    ("graph LR\nsubgraph s\na --> b\nend\nb --> s", "a>b b>s"),
    ("graph LR\nstyle --> class --> ending --> subgraphs", "style>class class>ending ending>subgraphs"),
    ("# Notes\nSee:\n```mermaid\ngraph TD\n1 --> 2\n```\nMore prose.", "1>2"),
]
TGF = [
    ("1 First node\n2 Second node\n3\n#\n1 2 an edge\n", "1-2 3"),
    ("1 0\n2 1\n3 2\n#\n1 3\n3 2\n", "1-3 3-2"),
    ("1 1\n2 2\n3 3\n#\n1 3\n3 2\n", "1-3 3-2"),
    ("P 12\nQ 70\nR 33\n #\n\nP Q 1.5\nQ R 4", "P-Q Q-R"),
    ("a\nb\nc\n#\na b\n", "a-b c"),
]


@pytest.mark.parametrize(
    ("format", "text", "expected"),
    [("mermaid", *case) for case in MERMAID] + [("tgf", *case) for case in TGF],
)
def test_it_is_recognised_and_read(format, text, expected):
    loaded = load(text.replace("\n", "\r\n"))
    assert (loaded.format, shape(loaded.graph)) == (format, spelled(expected))
    assert all("not stated" in warning or "are mixed" in warning for warning in loaded.warnings)


def test_an_id_may_hold_dashes_and_dots():
    assert load("graph LR\nnew-york--->são_paulo.1").graph.labels == ["new-york", "são_paulo.1"]


def test_a_file_may_hold_several_flowcharts():
    charts = load_all("```mermaid\ngraph TD\na-->b\n```\n\n```mermaid\ngraph LR\nc---d\n```\n")
    assert [shape(chart.graph) for chart in charts] == [spelled("a>b"), spelled("c-d")]


def test_the_divider_of_tgf_may_come_late():
    vertices = "".join(f"{number} {'x' * 500}\n" for number in range(2200))
    loaded = load(vertices + "#\n0 1\n")
    assert (loaded.format, loaded.graph.vertices, loaded.graph.edges) == ("tgf", 2200, 1)


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("1 2\n2 3\n#\n3 4\n4 1\n", "edge-list"),
        ("1 2\n1 3\n#\n1 1\n2 3\n", "edge-list"),
        ("#\n1 2\n2 3\n3 1\n#\n", "edge-list"),
        ("1 2\n2 3\n3 4\n4 1\n#\n1 3\n", "edge-list"),
        ("graph\n-----\n1 2\n2 3\n3 1\n", "edge-list"),
        ("Graph\n1 2\n2 3\n3 1\n", "edge-list"),
        ("graph LR {\na -- b }", "dot"),
        ("graph\n{\n// ---\na -- b }", "dot"),
    ],
)
def test_what_only_looks_alike_keeps_its_format(text, format):
    assert load(text).format == format


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("1 3\n2 1\n3 2\n#\n1 3\n", "--format edge-list"),
        ("graph TD\na --> b ~~~ c", "invisible"),
        ("graph TD\nwash---oven", "arrowhead"),
    ],
)
def test_a_doubt_is_voiced(text, doubt):
    assert doubt in load(text).warnings[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("graph TD\na --> b\nb -> c", "line 3: Mermaid needs a link such as '-->' here, not '-> c'"),
        ("graph TD\na --> b\nb -->", "line 3: Mermaid needs a node"),
        ("graph TD\na[open --> b", "line 2: Mermaid needs a link"),
        ("sequenceDiagram\nAlice->>Bob: Hi", "Mermaid"),
        (
            "1 One\n2 Two\n#\n1 2\n2 3\n",
            "line 5: an edge has the vertex '3', which is not among those declared",
        ),
    ],
)
def test_a_refusal_names_the_line_and_cause(text, cause):
    with pytest.raises(InputError) as refusal:
        load_all(text)
    assert cause in str(refusal.value)
