"""Numbering the vertices of formats that name them, as they come."""

from array import array

from hamtui.formats.draft import (
    Direction,
    Draft,
    FormatError,
    check_listed,
    check_vertices,
    quoted,
    typed_labels,
)
from hamtui.formats.numbering import Numbers


class NamedGraph:
    def __init__(self) -> None:
        self.numbers = Numbers()
        self.names = self.numbers.names
        self.tails = array("i")
        self.heads = array("i")
        self.two_way = array("i")  # Positions of the edges stated to be undirected.
        self.arcs = 0  # How many edges are stated to be directed.
        self.undeclared: dict[str, int | None] = {}  # Names that so far only edges have, with their lines.

    def vertex(self, name: str) -> int:
        """Declare a vertex, if it is new, and give its number."""
        number = self.numbers.find(name)
        if number < 0:
            check_vertices(len(self.names) + 1)
            number = self.numbers.add(name)
        elif self.undeclared:
            self.undeclared.pop(name, None)
        return number

    def edge(self, tail: str, head: str, directed: bool | None = None, line: int | None = None) -> None:
        if directed:
            self.arcs += 1
        elif directed is not None:
            self.two_way.append(len(self.tails))
        ends = self.numbers.find(tail), self.numbers.find(head)
        if -1 in ends:
            ends = self._mentioned(tail, line), self._mentioned(head, line)
        self.tails.append(ends[0])
        self.heads.append(ends[1])
        if not len(self.tails) & 0xFFFF:
            check_listed(len(self.tails))

    def _mentioned(self, name: str, line: int | None) -> int:
        if (number := self.numbers.find(name)) < 0:
            number = self.vertex(name)
            self.undeclared[name] = line
        return number

    def draft(self, format: str, direction: Direction) -> Draft:
        """`direction` holds for the edges that state none. A file that declares vertices must declare all."""
        if 0 < len(self.undeclared) < len(self.names):
            name, line = next(iter(self.undeclared.items()))
            raise FormatError(
                f"an edge has the vertex {quoted(name)}, which is not among those declared", line
            )
        draft = Draft(format, direction, typed_labels(self.names))
        draft.tails, draft.heads = self.tails, self.heads
        if self.two_way and len(self.two_way) == len(self.tails):
            draft.direction = Direction.UNDIRECTED
        elif self.arcs or (self.two_way and direction is Direction.DIRECTED):
            draft.mix_in(self.two_way)
        return draft
