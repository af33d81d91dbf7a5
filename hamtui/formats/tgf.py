"""The Trivial Graph Format (TGF): a line for each vertex, a line with just `#`, and a line for each edge.

A vertex's line is its id and an optional label, which is skipped. An edge's line is two ids and an optional label,
which is its weight if it is a number. The format does not say whether edges have a direction.
"""

import re
from collections.abc import Iterator

from hamtui.formats.names import NamedGraph
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, quoted
from hamtui.formats.source import Source

_Row = tuple[int, list[str]]  # A line's number, and its first two words and the rest.
_DIVIDER = re.compile(r"(?m)^[ \t]*#[ \t]*$")


def recognises(source: Source) -> bool:
    """`#` also starts a comment in plain text, so the lines above it must declare the vertices of those below."""
    parts = _DIVIDER.split(source.peek_text(), 2)
    if len(parts) != 2:
        return False
    ids: set[str] = set()
    named = (
        True  # The ids are numbers and the labels are words, as in no edge list whose other rows are numbers.
    )
    for _, (name, *label) in _rows(parts[0], 1):
        if name in ids:
            return False
        ids.add(name)
        named = named and name.isdigit() and bool(label) and label[0].isidentifier()
    edges = [words[:2] for _, words in _rows(parts[1], 1)]
    declared = str.isdigit if named else ids.__contains__
    return bool(ids and edges) and all(len(ends) == 2 and all(map(declared, ends)) for ends in edges)


def read(source: Source) -> Iterator[RawGraph]:
    above, *below = _DIVIDER.split(source.text(), 1)
    if not below:
        raise FormatError("TGF needs a line with just '#' between the vertices and the edges")
    graph = NamedGraph(source.options.keeps_weights)
    vertices = list(_rows(above, 1))
    for _, words in vertices:
        graph.declare(words[0])
    if source.options.format is None and all(_is_edge(words, graph) for _, words in vertices):
        graph.note("read as TGF, though the lines above '#' could be edges too (--format edge-list)")
    for line, words in _rows(below[0], above.count("\n") + 1):
        if len(words) < 2:
            raise FormatError(f"an edge needs two vertices, not {quoted(words[0])}", line)
        graph.edge(words[0], words[1], None, line)
        if graph.wants_attributes:
            graph.describe({"label": words[2]} if words[2:] else {}, line)
    yield graph.raw_graph("tgf", Direction.PROBABLY_EDGES)


def _rows(text: str, first_line: int) -> Iterator[_Row]:
    for line, found in enumerate(re.finditer(r"(?m)^.*", text), first_line):
        if (words := found[0].strip().split(None, 2)) and not words[0].startswith(("#", "%", "//")):
            yield line, words


def _is_edge(words: list[str], graph: NamedGraph) -> bool:
    return len(words) > 1 and words[1] != words[0] and graph.numbers.find(words[1]) >= 0
