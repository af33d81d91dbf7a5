"""The Trivial Graph Format (TGF): a line for each vertex, a line with just `#`, and a line for each edge.

A vertex's line is its id and an optional label, which is skipped. An edge's line is two ids and an optional label,
which is its weight if it is a number. The format does not say whether edges have a direction.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from hamtui.formats.named_graph import NamedGraph
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, quoted
from hamtui.formats.source import Source

_Row = tuple[int, list[str]]  # A line's number, and its first two words and the rest.
_DIVIDER = re.compile(r"(?m)^[ \t]*#[ \t]*$")


def recognises(source: Source) -> bool:
    """`#` also starts a comment in plain text, so the lines above it must declare the vertices of those below."""
    parts = _DIVIDER.split(source.peek_text(), 2)
    if len(parts) != 2:
        return False
    vertices, edges = ([words for _, words in _rows(part, 1)] for part in parts)
    ids = {words[0] for words in vertices}
    if not edges or not 0 < len(ids) == len(vertices) or _is_chain(vertices):
        return False
    # Numbers that have words for labels are no edge list, so an undeclared number below them is an error in TGF.
    named = all(name.isdigit() and label and label[0].isidentifier() for name, *label in vertices)
    declared = str.isdigit if named else ids.__contains__
    return all(
        len(row) > 1 and declared(row[0]) and declared(row[1]) and not _lists_neighbours(row, ids)
        for row in edges
    )


def _is_chain(rows: list[list[str]]) -> bool:
    """Does each row end where the next begins, as the edges of a path do?"""
    return len(rows) > 2 and all(row[1:2] == following[:1] for row, following in pairwise(rows))


def _lists_neighbours(row: list[str], ids: set[str]) -> bool:
    """Is the label more vertices? One number alone is likelier to be a weight."""
    return len(row) > 2 and not row[2].isdigit() and ids.issuperset(row[2].split())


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
