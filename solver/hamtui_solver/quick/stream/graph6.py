"""Decodes graph6, sparse6 and digraph6 in place. Any line that is not plain and valid is left to the full reader."""

from typing import Final, final

from librt.strings import read_i64_le
from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.quick.bits import lowest, size
from hamtui_solver.quick.finder import MAX_VERTICES
from hamtui_solver.quick.graph import EdgeList, EdgeLookup

PADDING: Final = bytes(8)  # After the last line, so that any byte can be read as the start of a word.
_BIAS: Final = 63  # Each character is this much above the six bits that it carries.
_SIXES: Final = 0x3F3F3F3F3F3F3F3F  # The bias of eight characters, and also the bits that they carry.
_NEWLINE: Final = 10
_RETURN: Final = 13
_DIGRAPH6_MARK: Final = 38
_SPARSE6_MARK: Final = 58
_MAX_SPARSE: Final = 1 << 22  # Characters.
_LISTED: Final = 48  # Vertices, up to which the column of each cell of graph6 is looked up.
_STRIPS: Final = vec[i64]([high for high in range(_LISTED) for _ in range(high)])


@final
class Graph6Line(EdgeLookup):
    """One line of `data` at a time. digraph6 has the adjacency matrix by rows, graph6 its upper triangle by columns.

    As an `EdgeLookup` it serves those two; sparse6 can only be copied.
    """

    def __init__(self, data: bytes) -> None:
        super().__init__()
        self.sparse = False
        self.characters: i64 = 0  # That hold the edges.
        self._data = data
        self._start: i64 = 0

    def read(self, at: i64) -> i64:
        """Take the line that begins here. Gives where the next begins, or -1 if the full reader must take it."""
        data = self._data
        mark = i64(data[at])
        self.sparse, self.directed = mark == _SPARSE6_MARK, mark == _DIGRAPH6_MARK
        at += i64(self.sparse) + i64(self.directed)
        n = i64(data[at]) - _BIAS
        if n == 63:
            digits = read_i64_le(data, at + 1) - _SIXES
            n = -1 if digits & 0xC0C0C0 else (digits & 63) << 12 | (digits >> 8 & 63) << 6 | digits >> 16 & 63
            at += 3
        elif n > 63:
            return -1
        if n < 1 or n > MAX_VERTICES:
            return -1
        self.n, self._start = n, at + 1
        self._measure()
        end = self._start + self.characters
        if not self.sparse:
            padding = 6 * self.characters - (n * n if self.directed else n * (n - 1) >> 1)
            if padding < 0 or padding > 5 or (i64(data[end - 1]) - _BIAS) & ((1 << padding) - 1):
                return -1
        elif self.characters > _MAX_SPARSE:
            return -1
        end += i64(data[end] == _RETURN)
        return end + 1 if data[end] == _NEWLINE else i64(-1)

    def shape(self) -> i64:
        """Lines of one shape have each arc in the same place."""
        return 4 * self.n + 2 * i64(self.sparse) + i64(self.directed)

    def word(self, index: i64) -> i64:
        """The bits of eight characters, the first lowest. What lies past the last character is arbitrary."""
        return read_i64_le(self._data, self._start + 8 * index) - _SIXES

    def bit_of(self, tail: i64, head: i64) -> i64:
        """Where an arc stands in the words: eight times its character, plus its bit in that."""
        high = max(tail, head)
        cell = tail * self.n + head if self.directed else (high * (high - 1) >> 1) + min(tail, head)
        character = cell * 0x2AAAAAAB >> 32  # A sixth.
        return 14 * character + 5 - cell

    def has_arc(self, tail: i64, head: i64) -> bool:
        bit = self.bit_of(tail, head)
        return (i64(self._data[self._start + (bit >> 3)]) - _BIAS) >> (bit & 7) & 1 != 0

    def copy_to(self, graph: EdgeList) -> None:
        if self.sparse:
            self._copy_sparse(graph)
        else:
            self._copy_matrix(graph)

    def _measure(self) -> None:
        """Count the characters up to the first that carries no six bits, and the arcs of a matrix."""
        index: i64 = 0
        ones: i64 = 0
        while (word := self.word(index)) & ~_SIXES == 0:
            ones += size(word)
            index += 1
        stray = word & ~_SIXES & 0x7FFFFFFFFFFFFFFF
        left = lowest(stray) >> 3 if stray else i64(7)
        if left:
            ones += size(word & ((1 << 8 * left) - 1))
        self.characters = 8 * index + left
        self.arcs = i64(0) if self.sparse else ones if self.directed else 2 * ones

    def _copy_matrix(self, graph: EdgeList) -> None:
        """From the last cell to the first. A strip is a row of digraph6 or a column of graph6."""
        n, data = self.n, self._data
        graph.reset(n, self.directed, self.arcs)
        ends, strips = graph.ends, _STRIPS
        listed = not self.directed and n <= _LISTED
        filled: i64 = 0
        strip = n
        strip_start = n * n if self.directed else n * (n - 1) >> 1
        beyond = 6 * (-self.characters & 7)  # Bits of the last word that lie past the line.
        for index in range(((self.characters + 7) >> 3) - 1, -1, -1):
            bits = _bits(read_i64_le(data, self._start + 8 * index)) >> beyond << beyond
            beyond = 0
            while bits:
                cell = 48 * index + 47 - lowest(bits)
                bits &= bits - 1
                if listed:
                    strip = strips[cell]
                    strip_start = strip * (strip - 1) >> 1
                while cell < strip_start:
                    strip -= 1
                    strip_start -= n if self.directed else strip
                ends[filled], ends[filled + 1] = strip, cell - strip_start
                filled += 2 * i64(strip != cell - strip_start)
        graph.edges = filled >> 1

    def _copy_sparse(self, graph: EdgeList) -> None:
        """sparse6 has records of one bit, which moves on to the next vertex, and a vertex number.

        A number above the current vertex moves there, and any other is its neighbour.
        """
        n = self.n
        width: i64 = 0
        while 1 << width < n:
            width += 1
        records = 6 * self.characters // (width + 1)
        graph.reset(n, False, records)
        data, ends = self._data, graph.ends
        filled: i64 = 0
        vertex: i64 = 0
        buffer: i64 = 0
        held: i64 = 0
        position = self._start
        for _record in range(records):
            if held <= width:
                buffer = (buffer & 0xFFF) << 48 | _bits(read_i64_le(data, position))
                position += 8
                held += 48
            held -= width + 1
            other = buffer >> held & ((1 << width) - 1)
            vertex = max(vertex + (buffer >> (held + width) & 1), other)
            if vertex >= n:
                break
            ends[filled], ends[filled + 1] = other, vertex
            filled += 2 * i64(other != vertex)
        graph.edges = filled >> 1


def _bits(characters: i64) -> i64:
    """The 48 bits that eight characters carry, the first highest."""
    bits = (characters - _SIXES) & _SIXES
    bits = (bits & 0x003F003F003F003F) << 6 | bits >> 8 & 0x003F003F003F003F
    bits = (bits & 0x00000FFF00000FFF) << 12 | bits >> 16 & 0x00000FFF00000FFF
    return (bits & 0xFFFFFF) << 24 | bits >> 32
