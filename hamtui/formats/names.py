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


class NamedGraph:
    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}
        self.tails = array("i")
        self.heads = array("i")
        self.two_way = array("i")  # Positions of the edges stated to be undirected.
        self.arcs = 0  # How many edges are stated to be directed.
        self.undeclared: dict[str, int | None] = {}  # Names that so far only edges have, with their lines.

    def vertex(self, name: str) -> int:
        """Declare a vertex, if it is new, and give its number."""
        number = self.numbers.get(name)
        if number is None:
            number = self.numbers[name] = check_vertices(len(self.numbers) + 1) - 1
        elif self.undeclared:
            self.undeclared.pop(name, None)
        return number

    def edge(self, tail: str, head: str, directed: bool | None = None, line: int | None = None) -> None:
        if directed:
            self.arcs += 1
        elif directed is not None:
            self.two_way.append(len(self.tails))
        try:
            ends = self.numbers[tail], self.numbers[head]
        except KeyError:
            ends = self._mentioned(tail, line), self._mentioned(head, line)
        self.tails.append(ends[0])
        self.heads.append(ends[1])
        if not len(self.tails) & 0xFFFF:
            check_listed(len(self.tails))

    def _mentioned(self, name: str, line: int | None) -> int:
        if name not in self.numbers:
            self.vertex(name)
            self.undeclared[name] = line
        return self.numbers[name]

    def draft(self, format: str, direction: Direction) -> Draft:
        """`direction` holds for the edges that state none. A file that declares vertices must declare all."""
        if 0 < len(self.undeclared) < len(self.numbers):
            name, line = next(iter(self.undeclared.items()))
            raise FormatError(
                f"an edge has the vertex {quoted(name)}, which is not among those declared", line
            )
        draft = Draft(format, direction, typed_labels(list(self.numbers)))
        draft.tails, draft.heads = self.tails, self.heads
        if self.two_way and len(self.two_way) == len(self.tails):
            draft.direction = Direction.UNDIRECTED
        elif self.arcs or (self.two_way and direction is Direction.DIRECTED):
            draft.mix_in(self.two_way)
        return draft
