"""Building a graph whose vertices have names, for the formats that also have coordinates, groups and attributes."""

import math
import re
from array import array
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from hamtui.core.text import counted
from hamtui.formats.normal_forms import composed
from hamtui.formats.numbering import Numbers
from hamtui.formats.raw_graph import (
    Direction,
    FormatError,
    RawGraph,
    check_listed,
    check_vertices,
    quoted,
    typed_labels,
)
from hamtui.formats.weights import SAMPLE, offer_attributes

Point = tuple[float, float]
_AXES = (("x", "y"), ("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"))


def point(fields: Mapping[str, Any], downwards: bool = False) -> Point | None:
    """The coordinates in a vertex's attributes, with y upwards. They only serve drawings, so bad ones are None."""
    pair = fields.get("pos")
    if isinstance(pair, str):
        pair = re.findall(r"(?<![\w.])-?[\d.]+(?:[eE][-+]?\d+)?", pair)
    for x, y in _AXES:
        if pair is None and x in fields and y in fields:
            pair = fields[x], fields[y]
    if not isinstance(pair, list | tuple) or len(pair) < 2:
        return None
    try:
        across, up = float(pair[0]), float(pair[1])
    except (TypeError, ValueError, OverflowError):
        return None
    return (across, -up if downwards else up) if math.isfinite(across + up) else None


def positions(places: Mapping[int, Point], vertices: Sequence[int]) -> list[Point] | None:
    """The coordinates of all the vertices, or None if one has none or all have the same."""
    if not all(vertex in places for vertex in vertices):
        return None
    points = [places[vertex] for vertex in vertices]
    return points if any(other != points[0] for other in points) else None


class NamedGraph:
    """Collects vertices and edges as a reader meets them, and numbers the names in order of arrival."""

    def __init__(self, keep_weights: bool = False) -> None:
        self.numbers = Numbers()
        self.names = self.numbers.names
        self.tails = array("i")
        self.heads = array("i")
        self.two_way = array("i")  # Positions of the edges stated to be undirected.
        self.one_way = array("i")  # And of those stated to be directed.
        self.undeclared: dict[str, int | None] = {}  # Names that so far only edges have, with their lines.
        self.places: dict[int, Point] = {}
        self.groups: set[str] = set()  # Names of the nodes that hold others.
        self.notes: dict[str, None] = {}
        self.wants_attributes = True  # While this holds, call `describe` after adding edges.
        self._keep_weights = keep_weights
        self._attributes: list[Mapping[str, object]] = []
        self._lines = array("i")

    def vertex(self, name: str) -> int:
        """Declare a vertex, if it is new, and give its number."""
        number = self.numbers.find(name)
        if number < 0:
            check_vertices(len(self.names) + 1)
            number = self.numbers.add(name)
        elif self.undeclared:
            self.undeclared.pop(name, None)
        return number

    def declare(self, name: str) -> int:
        """As `vertex`, for formats that list each vertex once."""
        if self.numbers.find(name) >= 0 and name not in self.undeclared:
            self.note("a vertex is listed twice, and was read as one")
        return self.vertex(name)

    def place(self, vertex: int, where: Point | None) -> None:
        if where:
            self.places[vertex] = where

    def note(self, text: str) -> None:
        self.notes[text] = None

    def edge(self, tail: str, head: str, directed: bool | None = None, line: int | None = None) -> None:
        if directed is not None:
            (self.one_way if directed else self.two_way).append(len(self.tails))
        first, second = self.numbers.find(tail), self.numbers.find(head)
        if first < 0 or second < 0:
            first, second = self._mentioned(tail, line), self._mentioned(head, line)
        self.tails.append(first)
        self.heads.append(second)
        if not len(self.tails) & 0xFFFF:
            check_listed(len(self.tails))

    def describe(self, attributes: Mapping[str, object], line: int) -> None:
        """Give these attributes, which may hold a weight, to all the edges added since the last call."""
        count = len(self.tails) - len(self._attributes)
        self._attributes += [attributes] * count
        self._lines.extend([line] * count)
        self.wants_attributes = self._keep_weights or len(self.tails) < SAMPLE

    def _mentioned(self, name: str, line: int | None) -> int:
        if (number := self.numbers.find(name)) < 0:
            number = self.vertex(name)
            self.undeclared[name] = line
        return number

    def raw_graph(
        self, format: str, direction: Direction, titles: Mapping[int, str] | None = None
    ) -> RawGraph:
        """`direction` holds for the edges that state none. A file that declares any vertex must declare all.

        `titles` replace the names as labels, if each vertex has a distinct one.
        """
        self._check_declared()
        kept = self._without_frames()
        raw = RawGraph(format, direction, self._labels(kept, titles))
        raw.tails, raw.heads, raw.notes = self.tails, self.heads, list(self.notes)
        raw.positions = positions(self.places, kept)
        offer_attributes(raw, self._attributes, self._lines)
        if self.two_way and len(self.two_way) == len(self.tails):
            raw.direction = Direction.UNDIRECTED
        elif direction is Direction.DIRECTED or len(self.one_way) == len(self.tails) > 0:
            raw.mix_in(self.two_way)
        elif arcs := set(self.one_way):
            raw.mix_in([edge for edge in range(len(self.tails)) if edge not in arcs])
        return raw

    def _check_declared(self) -> None:
        """A name in another Unicode normal form counts as declared, since the two are merged later."""
        if 0 < len(self.undeclared) < len(self.names):
            declared = {composed(name) for name in self.names if name not in self.undeclared}
            for name, line in self.undeclared.items():
                if composed(name) not in declared:
                    cause = f"an edge has the vertex {quoted(name)}, which is not among those declared"
                    raise FormatError(cause, line)

    def _labels(self, kept: Sequence[int], titles: Mapping[int, str] | None) -> Sequence[Hashable]:
        if titles and len({composed(titles[vertex]) for vertex in kept if vertex in titles}) == len(kept):
            return typed_labels([titles[vertex] for vertex in kept])
        labels = typed_labels(self.names)
        return [labels[vertex] for vertex in kept] if self.groups else labels

    def _without_frames(self) -> Sequence[int]:
        """The vertices, with the edges renumbered. A node that holds others and has no edges is only a frame."""
        frames = set(map(self.numbers.find, self.groups)) - {-1}
        if not frames or not (frames := frames.difference(self.tails, self.heads)):
            return range(len(self.names))
        kept = [vertex for vertex in range(len(self.names)) if vertex not in frames]
        numbers = {vertex: number for number, vertex in enumerate(kept)}
        self.tails, self.heads = (
            array("i", map(numbers.__getitem__, ends)) for ends in (self.tails, self.heads)
        )
        self.note(f"{counted(len(frames), 'group')} without edges left out: a group is a frame, not a vertex")
        return kept
