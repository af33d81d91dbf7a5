"""Pajek networks and projects. networkx's reader drops most arcs of an `*Arcslist` without a word."""

import re
from array import array
from collections.abc import Iterator

from hamtui.core.graph import Graph
from hamtui.formats.names import point, positions
from hamtui.formats.numbered import check_prose, check_values, edgeless_cells
from hamtui.formats.raw_graph import (
    Direction,
    FormatError,
    RawGraph,
    check_vertices,
    quoted,
    typed_labels,
    whole_number,
)
from hamtui.formats.rows import SPACES, Table, vertex

_SECTION = re.compile(r"\n[ \t]*\*[ \t]*(\w*)(.*)")
_VERTEX = re.compile(r'\s*(\S+)(?:\s+(?:"(.*?)"(?!\S)|(\S+))(?:\s+(\S+)\s+(\S+))?)?')
_RELATION = re.compile(r"\n[ \t]*(\d+)[ \t]*:")
_NOT_NETWORKS = ("partition", "vector", "permutation", "cluster", "hierarchy")


class Network:
    def __init__(self, sizes: str, text: str, line: int) -> None:
        counts = [
            whole_number(word, "the vertex count", line) for word in sizes.partition("%")[0].split()[:2]
        ]
        rows = [
            (number, found.groups())
            for number, row in enumerate(text.split("\n"), line)
            if (found := _VERTEX.match(row))
        ]
        n = check_vertices(counts[0] if counts else len(rows), line)
        self.first_mode = counts[1] if counts[1:] else None
        self.numbers = range(n) if rows and rows[0][1][0] == "0" else range(1, n + 1)
        self.raw = RawGraph("pajek", Direction.UNDIRECTED, self.numbers)
        self.two_way = array("i")
        self.has_arcs = False
        self.relations: set[str] | None = None  # None until a section of edges comes.
        names, places = {}, {}
        for number, (word, in_quotes, bare, x, y) in rows:
            index = vertex(word, self.numbers, number)
            if index in names:
                raise FormatError(f"vertex {word} is listed twice: is *Edges or *Arcs missing?", number)
            names[index] = in_quotes or bare or word
            if x and (place := point({"pos": (x, y)}, downwards=True)):
                places[index] = place
        self.raw.positions = positions(places, range(n))
        labels = (
            [names.get(index) or str(number) for index, number in enumerate(self.numbers)] if names else []
        )
        if len(set(labels)) == n:
            self.raw.labels = typed_labels([label.replace("&#34;", '"') for label in labels])
        elif names:
            self.raw.notes.append("some vertices have the same label, so their numbers are used")

    def add(self, section: str, heading: str, text: str, line: int) -> None:
        check_prose(heading, line, f"on the line of *{section.title()}")
        self.relations = self.relations or set()
        self.relations.update(re.findall(r"^\s*:\s*(\d+)", heading))
        if ":" in text:  # "2: 1 3" is an edge of relation 2.
            self.relations.update(_RELATION.findall(text))
            text = _RELATION.sub("\n", text)
        decimal_commas = section in ("arcs", "edges") and re.match(r"\s*\d+[ \t]+\d", text)
        table = Table.of(text, SPACES if decimal_commas else SPACES + ",", line=line)
        raw = self.raw
        before = len(raw.tails)
        if section in ("arcs", "edges"):
            raw.tails += table.vertices(0, self.numbers)
            raw.heads += table.vertices(1, self.numbers)
            check_values(table, 2)
            if "*" in text and (stray := re.search(r"[ \t]\*(?i:arcs|edges|matrix|vertices)", text)):
                raise FormatError("a section must start a line", line + text.count("\n", 0, stray.start()))
        elif section in ("arcslist", "edgeslist"):
            for index, number in enumerate(table.lines):
                tail, *heads = (
                    vertex(word.removeprefix("-"), self.numbers, number) for word in table.texts(index)
                )
                raw.add(tail, heads)
        else:
            self._add_matrix(table, line)
        if section.startswith("edges") or (section == "matrix" and self.first_mode):
            self.two_way.extend(range(before, len(raw.tails)))
        elif section == "matrix":
            raw.direction = Direction.PROBABLY_ARCS
        self.has_arcs |= section.startswith("arcs")

    def _add_matrix(self, table: Table, line: int) -> None:
        """A two-mode network has a row for each vertex of its first mode, and a column for each of the rest."""
        n, offset = len(self.numbers), self.first_mode or 0
        rows, columns = offset or n, n - offset
        if columns < 0 or len(table.cells) != rows * columns:
            raise FormatError(
                f"*Matrix needs {rows:,} rows of {columns:,} entries, not {len(table.cells):,} in all", line
            )
        zeros = edgeless_cells(table)
        for tail in range(rows):
            row = table.cells[tail * columns : (tail + 1) * columns]
            self.raw.add(tail, (head for head, cell in enumerate(row, offset) if cell not in zeros))

    def finish(self) -> RawGraph:
        if self.relations is None:
            self.raw.notes.append("the network has no *Edges or *Arcs: the file may be cut short")
        elif len(self.relations) > 1:
            self.raw.notes.append(
                f"the edges of all {len(self.relations):,} relations were read as one graph"
            )
        directed = len(self.two_way) < len(self.raw.tails) or (self.has_arcs and not self.two_way)
        if directed and (self.has_arcs or self.two_way):
            self.raw.mix_in(self.two_way)
        return self.raw


def read(text: str) -> Iterator[RawGraph]:
    if "%" in text or "#" in text or "//" in text:
        text = re.sub(r"(?m)^[ \t]*(?:%|#|//).*", "", text)
    before, *pieces = _SECTION.split("\n" + text)
    check_prose(before, 0, "before *Vertices")
    line = before.count("\n") + 1
    network: Network | None = None
    skipping = False
    for keyword, rest, body in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=True):
        section = keyword.lower()
        if section == "network":
            check_prose(body, line, "before *Vertices")
            skipping = False
        elif section in _NOT_NETWORKS or (skipping and section == "vertices"):
            skipping = section != "vertices"  # Such a list has a *Vertices of its own.
        elif section == "vertices":
            if network:
                yield network.finish()
            network = Network(rest, body, line)
        elif section not in ("arcs", "edges", "arcslist", "edgeslist", "matrix"):
            raise FormatError(f"the Pajek section {quoted('*' + keyword)} is not read", line)
        elif network is None:
            raise FormatError(f"*{keyword} comes before *Vertices", line)
        else:
            network.add(section, rest, body, line)
        line += body.count("\n") + 1
    if network is None:
        raise FormatError("a Pajek network needs *Vertices, and this has none")
    yield network.finish()


def write(graph: Graph) -> Iterator[str]:
    yield f"*Vertices {graph.vertices}"
    for number, label in enumerate(map(str, graph.labels), 1):
        if not label or not label.isprintable() or "&#34;" in label:
            raise ValueError(f"the label {label!r} cannot be written for Pajek: use JSON")
        yield '{} "{}"'.format(number, label.replace('"', "&#34;"))
    yield "*Arcs" if graph.directed else "*Edges"
    yield from (f"{tail + 1} {head + 1}" for tail, head in zip(graph.tails, graph.heads, strict=True))
