"""The table of formats. To add one, write its module and add a row with an example.

A row names its functions without importing them, so that only the module that reads a file is loaded.
The first row that recognises a file reads it. Plain text has no signature, and gets what is left.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from hamtui.core.graph import Graph
from hamtui.formats.raw_graph import RawGraph
from hamtui.formats.source import Source

Reader = Callable[[Source], Iterator[RawGraph]]
Recogniser = Callable[[Source], object]


@dataclass(frozen=True)
class Format:
    """A row of the table. `example` is a triangle, if one can be typed. `write` gives a graph's lines."""

    name: str
    example: str | bytes | None
    read: Reader
    recognises: Recogniser | None = None
    write: Callable[[Graph], Iterable[str]] | None = None
    holds_required: bool = False
    one_a_line: bool = False
    holds_labels: bool = True  # Else the vertices are numbered.


def lazy(function: str, *more: object) -> Callable[[Any], Any]:
    """A function of this package, as "module.name", imported when it is called. `more` follows its argument."""
    module, _, name = function.rpartition(".")
    return lambda argument: getattr(import_module(f"hamtui.formats.{module}"), name)(argument, *more)


def from_text(function: str, *more: object) -> Reader:
    """As `lazy`, for a reader that takes the whole text."""
    return lambda source: lazy(function, *more)(source.text())


def opening(sign: str, pattern: str = "", then: Recogniser = bool) -> Recogniser:
    """A recogniser: the first lines hold a character of `sign` and match `pattern` in any case, and `then` agrees.

    The tests run from cheap to costly. For most files the pattern is never compiled, and `then` never imported.
    """
    return lambda source: (
        any(char in source.opening for char in sign)
        and re.search(pattern, source.opening, re.IGNORECASE | re.MULTILINE)
        and then(source)
    )


def _may_be_flowchart(start: str) -> bool:
    return "flowchart" in start or (
        "graph" in start and bool(re.search(r"graph[ \t]*(?:[\n;]|\w\w?[\s;]|[<>^%])", start))
    )


def _has_lone_hash(text: str) -> bool:
    return (
        text.find("#", 1) > 0 and re.search(r"\n[ \t]*#[ \t]*\n", text[: text.rindex("#") + 80]) is not None
    )


def _is_workbook(source: Source) -> bool:
    return source.start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_plain(source: Source) -> Iterator[RawGraph]:
    """Plain text, or a workbook's cells, in the notation that the options name, if they name one."""
    reader: Reader = (
        lazy("workbook.read") if _is_workbook(source) else from_text("plain.read", source.options)
    )
    return reader(source)


def _plain(name: str, example: str) -> Format:
    return Format(name, example, read_plain, write=lazy("plain.write", name))


def _nauty(name: str, example: str, recognises: Recogniser | None = None) -> Format:
    read, write = lazy("graph6.read"), lazy("graph6.write", name)
    return Format(
        name,
        example,
        lambda source: read(source.lines()),
        recognises,
        write,
        one_a_line=True,
        holds_labels=False,
    )


_ROWS = (
    _plain("edge-list", "a b\nb c\nc a\n"),
    _plain("adjacency-list", "a: b c\nb: a c\nc: a b\n"),
    _plain("matrix", "0 1 1\n1 0 1\n1 1 0\n"),
    Format("groups", None, read_plain),  # Nothing tells it from an edge list, so it has to be named.
    Format("points", "x,y\n0,0\n3,0\n0,4\n", read_plain),
    # Binary formats come first: a look at `head` or `opening` refuses what is not text.
    Format("workbook", None, lazy("workbook.read"), _is_workbook),
    Format(
        "planar-code",
        b">>planar_code<<\3\2\3\0\3\1\0\1\2\0",
        lazy("planar_code.read"),
        lambda source: source.start.startswith(b">>planar_code"),
    ),
    Format(
        "mermaid",
        "flowchart LR\n  a --- b --- c --- a\n",
        lazy("mermaid.read"),
        lambda source: _may_be_flowchart(source.head[: 2**16].lower()) and lazy("mermaid.recognises")(source),
    ),
    Format(
        "matrix-market",
        "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 3\n2 1\n3 1\n3 2\n",
        from_text("matrix_market.read"),
        lambda source: "%" in source.head and re.search(r"(?im)^[ \t]*%+[ \t]*MatrixMarket", source.head),
        lazy("matrix_market.write"),
        holds_labels=False,
    ),
    Format(
        "dimacs",
        "p edge 3 3\ne 1 2\ne 2 3\ne 3 1\n",
        from_text("dimacs.read"),
        opening("pPcC", r"^[pc]", lazy("dimacs.recognises")),
        lazy("dimacs.write"),
        holds_labels=False,
    ),
    Format(
        "pace",
        "p tw 3 3\n1 2\n2 3\n3 1\n",
        from_text("dimacs.read"),
        write=lazy("dimacs.write_pace"),
        holds_labels=False,
    ),
    _nauty("graph6", "Bw\n", opening("\n", r"\A(?:>>|(?:.*\n)?[:&;]?[?-~]+$)", lazy("graph6.recognises"))),
    _nauty("sparse6", ":BcN\n"),
    _nauty("digraph6", "&BP_\n"),
    Format(
        "graphml",
        '<graphml><graph edgedefault="undirected">\n<edge source="a" target="b"/>\n'
        '<edge source="b" target="c"/>\n<edge source="c" target="a"/>\n</graph></graphml>\n',
        lazy("graphml.read"),
        opening("<", r"\A(?:[^<\n]*\n)?<(?:\?xml|!--|!doctype|(?:\w+:)?graphml|graph\s|gexf|html|svg|gxl)"),
        lazy("graphml.write"),
    ),
    Format(
        "pajek",
        "*Vertices 3\n*Edges\n1 2\n2 3\n3 1\n",
        from_text("pajek.read"),
        opening("*", r"^\*\s*(?:vertices|network)\b"),
        lazy("pajek.write"),
    ),
    Format(
        "dot",
        "graph { a -- b -- c -- a }\n",
        lazy("dot.read"),
        lambda source: "{" in source.head and lazy("dot.recognises")(source),
        lazy("dot.write"),
    ),
    Format(
        "gml",
        "graph [\nedge [ source 1 target 2 ]\nedge [ source 2 target 3 ]\nedge [ source 3 target 1 ]\n]\n",
        lazy("gml.read"),
        opening(
            "[",
            r'(?:^|["\d][ \t]+)graph\s*\[\s*(?:[a-z_]\w*\s+(?:["\w]|[-+.]+\d|\[\s*[a-z\]])|(?:node|edge)\[|\]|#)',
        ),
        lazy("gml.write"),
    ),
    Format(
        "tsplib",
        "TYPE : HCP\nDIMENSION : 3\nEDGE_DATA_SECTION\n1 2\n2 3\n3 1\n-1\nEOF\n",
        from_text("tsplib.read"),
        opening(
            "_:",
            r"^(?:(?:EDGE_DATA|NODE_COORD|EDGE_WEIGHT|TOUR)_(?:SECTION|FORMAT|TYPE) *(?::.*|[A-Z_]*)$"
            r"|TYPE\s*:\s*(?:D?HCP|A?TSP|TOUR|SOP|CVRP)\b)",
        ),
        lazy("tsplib.write"),
        holds_labels=False,
        holds_required=True,
    ),
    Format(
        "facts",
        "edge(1,2). edge(2,3). edge(3,1).\n",
        lazy("facts.read"),
        opening("(", r"^(?-i:[a-z])\w*\([^\n]*\)[ \t]*\.(?:\s|%)"),
        lazy("facts.write"),
    ),
    Format(
        "json",
        '{"directed": false, "edges": [["a", "b"], ["b", "c"], ["c", "a"]]}\n',
        lazy("json.files.read"),
        opening("{[", then=lazy("json.syntax.recognises")),
        lazy("json.files.write"),
    ),
    Format(
        "tgf",
        "1 a\n2 b\n3 c\n#\n1 2\n2 3\n3 1\n",
        lazy("tgf.read"),
        lambda source: _has_lone_hash(source.peek_text()) and lazy("tgf.recognises")(source),
    ),
)
FORMATS = {row.name: row for row in _ROWS}


def writable() -> list[str]:
    return [name for name, row in FORMATS.items() if row.write]
