"""Pajek networks and projects. The reader is ours because networkx's silently drops most arcs of an `*Arcslist`."""

import re
from array import array
from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import chain, filterfalse

from hamtui.core.graph import Graph
from hamtui.formats.named_graph import point, positions
from hamtui.formats.native import BLANK
from hamtui.formats.numbered import check_prose, check_values, edgeless_cells
from hamtui.formats.raw_graph import (
    Direction,
    FormatError,
    RawGraph,
    WeightColumn,
    check_vertices,
    quoted,
    typed_labels,
    whole_number,
)
from hamtui.formats.rows import SPACES, Table, vertex
from hamtui.formats.weights import SAMPLE, CellValues, is_number, weighted_edges

_SECTION = re.compile(r"\n[ \t]*\*[ \t]*(\w*)(.*)")
_VERTEX = re.compile(r'\s*(\S+)(?:\s+(?:"(.*?)"(?!\S)|(\S+))(?:\s+(\S+)\s+(\S+))?)?')
_RELATION = re.compile(r"\n[ \t]*(\d+)[ \t]*:")
_NOT_NETWORKS = ("partition", "vector", "permutation", "cluster", "hierarchy")


class PajekNetwork:
    """One network: it starts with the text of `*Vertices`, and `add` takes each section of edges."""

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
        self.values: list[tuple[CellValues, Sequence[int]]] = []  # Each section's weights, and their lines.
        self._add_vertices(rows)

    def _add_vertices(self, rows: list[tuple[int, tuple[str, ...]]]) -> None:
        names, places = {}, {}
        for line, (word, in_quotes, bare, x, y) in rows:
            index = vertex(word, self.numbers, line)
            if index in names:
                raise FormatError(f"vertex {word} is listed twice: is *Edges or *Arcs missing?", line)
            names[index] = in_quotes or bare or word
            if x and (place := point({"pos": (x, y)}, downwards=True)):
                places[index] = place
        if not names:
            return
        self.raw.positions = positions(places, range(len(self.numbers)))
        labels = [names.get(index) or str(number) for index, number in enumerate(self.numbers)]
        if len(set(labels)) == len(labels):
            self.raw.labels = typed_labels([label.replace("&#34;", '"') for label in labels])
        else:
            self.raw.notes.append("some vertices have the same label, so their numbers are used")

    def add(self, section: str, heading: str, text: str, line: int) -> None:
        check_prose(heading, line, f"on the line of *{section.title()}")
        self.relations = self.relations or set()
        self.relations.update(re.findall(r"^\s*:\s*(\d+)", heading))
        if ":" in text:  # "2: 1 3" is an edge of relation 2.
            self.relations.update(_RELATION.findall(text))
            text = _RELATION.sub("\n", text)
        before = len(self.raw.tails)
        if section in ("arcs", "edges"):
            self._add_pairs(text, line)
        else:
            add_rows = self._add_matrix if section == "matrix" else self._add_lists
            add_rows(Table.of(text, SPACES + ",", line=line), line)
        if section.startswith("edges") or (section == "matrix" and self.first_mode):
            self.two_way.extend(range(before, len(self.raw.tails)))
        elif section == "matrix":
            self.raw.direction = Direction.PROBABLY_ARCS
        self.has_arcs |= section.startswith("arcs")

    def _add_pairs(self, text: str, line: int) -> None:
        decimal_commas = re.match(r"\s*\d+[ \t]+\d", text)
        table = Table.of(text, SPACES if decimal_commas else SPACES + ",", line=line)
        self.raw.tails += table.vertices(0, self.numbers)
        self.raw.heads += table.vertices(1, self.numbers)
        check_values(table, 2)
        if "*" in text and (stray := re.search(r"[ \t]\*(?i:arcs|edges|matrix|vertices)", text)):
            raise FormatError("a section must start a line", line + text.count("\n", 0, stray.start()))
        words = [word.replace(",", ".") for word in table.words] if "," in text else table.words
        cells = table.column(2) if table.widest > 2 else array("i", [BLANK]) * len(table)
        self.values.append((CellValues(cells, words), table.lines))

    def _add_lists(self, table: Table, _: int) -> None:
        lines = array("i")
        for index, line in enumerate(table.lines):
            tail, *heads = (vertex(word.removeprefix("-"), self.numbers, line) for word in table.texts(index))
            self.raw.add(tail, heads)
            lines.extend([line] * len(heads))
        self.values.append((CellValues(array("i", [BLANK]) * len(lines), table.words), lines))

    def _add_matrix(self, table: Table, line: int) -> None:
        """A two-mode network has a row for each vertex of its first mode, and a column for each of the rest."""
        n, offset = len(self.numbers), self.first_mode or 0
        rows, columns = offset or n, n - offset
        if columns < 0 or len(table.cells) != rows * columns:
            raise FormatError(
                f"*Matrix needs {rows:,} rows of {columns:,} entries, not {len(table.cells):,} in all", line
            )
        zeros = edgeless_cells(table)
        cells, lines = array("i"), array("i")
        for tail in range(rows):
            row = table.cells[tail * columns : (tail + 1) * columns]
            self.raw.add(tail, (head for head, cell in enumerate(row, offset) if cell not in zeros))
            cells.extend(filterfalse(zeros.__contains__, row))
            first_line = table.lines[bisect(table.starts, tail * columns) - 1] if row else line
            lines.extend([first_line] * (len(cells) - len(lines)))
        self.values.append((CellValues(cells, table.words), lines))

    def _weights(self) -> WeightColumn:
        values = [value for section, _ in self.values for value in section]
        return WeightColumn(values, array("i", chain.from_iterable(lines for _, lines in self.values)))

    def finish(self) -> RawGraph:
        if self.relations is None:
            self.raw.notes.append("the network has no *Edges or *Arcs: the file may be cut short")
        elif len(self.relations) > 1:
            self.raw.notes.append(
                f"the edges of all {len(self.relations):,} relations were read as one graph"
            )
        sample = [value for section, _ in self.values for value in section[:SAMPLE] if is_number(value)]
        if sample:
            self.raw.weights["weight"] = self._weights
            self.raw.unit_weights = set(sample) <= {1, "1.0"}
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
    network: PajekNetwork | None = None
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
            network = PajekNetwork(rest, body, line)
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
    yield from (f"{tail + 1} {head + 1}{weight}" for tail, head, weight in weighted_edges(graph))
