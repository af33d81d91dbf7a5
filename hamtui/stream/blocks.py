"""Cutting a stream into blocks of whole records, in constant memory and without waiting for more than there is."""

import io
import os
import re
from collections.abc import Generator, Iterator
from typing import NamedTuple

from hamtui.core.graph import MAX_BYTES, InputError
from hamtui.stream.pieces import is_plain_text, opened, read_pieces
from hamtui_solver.quick import HEADER, LONGEST, PlanarCode

BLOCK_BYTES = 2**20
SHARES = 16  # A block is at most about this fraction of all that came before it.


class Block(NamedTuple):
    """Whole lines, or the records of planar code that follow a `header`."""

    data: bytes
    header: bytes = b""

    def read(self) -> "Block":
        return self

    def end_of_records(self, start: int, size: int) -> int:
        """The end of the first record that reaches `size` bytes past `start`, or else of the last whole one."""
        if self.header:
            return PlanarCode(self.data, len(self.data), self.header).whole_records(start, size)
        return self.data.find(b"\n", start + size - 1) + 1 or self.data.rfind(b"\n", start) + 1 or start

    def halves(self) -> list["Block"]:
        """Two blocks, or none if this is a single record."""
        for size in (len(self.data) // 2 + 1, 1):
            if 0 < (cut := self.end_of_records(0, size)) < len(self.data):
                return [Block(self.data[:cut], self.header), Block(self.data[cut:], self.header)]
        return []


class Extent(NamedTuple):
    """Whole lines that a worker reads for itself, which costs less than sending them. `path` is absolute."""

    path: str
    start: int
    end: int

    def read(self) -> Block:
        with opened(self.path) as file:
            file.seek(self.start)
            data = file.read(self.end - self.start)
        if len(data) != self.end - self.start:
            raise InputError(f"{self.path}: the file was cut short while it was read")
        return Block(_with_line_feeds(data if data.endswith(b"\n") else data + b"\n"))


def read_blocks(path: str, one_by_one: bool, in_place: bool) -> Iterator[Block | Extent]:
    """The first blocks are small, so that workers can share even a few hard graphs.

    While a pipe is silent, empty blocks come, which lets the caller pass on the results that it has. `in_place` says
    that the workers can open the file too.
    """
    bytes(8 * BLOCK_BYTES)  # Once glibc has freed this much, it keeps the pages of a block for the next.
    with opened(path) as file:
        if in_place and not one_by_one and (shared := _path_for_workers(path, file)):
            yield from _extents(shared, file)
        else:
            planar, pieces = read_pieces(path, file, BLOCK_BYTES)
            yield from (_planar_blocks if planar else _line_blocks)(path, pieces, _Cutter(one_by_one))


def _path_for_workers(path: str, file: io.BufferedReader) -> str | None:
    """The name under which any process can open the file, if it is a large one of plain lines."""
    real = os.path.realpath(path)
    if path == "-" or real.startswith("/dev/fd/") or not os.path.isfile(real):
        return None
    return real if os.path.getsize(real) > BLOCK_BYTES and is_plain_text(file.peek()) else None


def _extents(path: str, file: io.BufferedReader) -> Iterator[Extent]:
    start, size = 0, os.path.getsize(path)
    while start < size:
        file.seek(min(start + min(start // SHARES, BLOCK_BYTES), size))
        _check_length(path, len(file.readline(MAX_BYTES + 1)))
        yield Extent(path, start, end := max(file.tell(), start + 1))
        start = end


class _Cutter:
    """Cuts whole records into blocks, which grow with the bytes passed unless `one_by_one`."""

    def __init__(self, one_by_one: bool) -> None:
        self._one_by_one = one_by_one
        self._passed = 0

    def cut(self, whole: Block, start: int) -> Generator[Block, None, int]:
        """Yields the records from `start` on, and returns where the first begins that is not whole."""
        while True:
            end = whole.end_of_records(start, 1 if self._one_by_one else self._passed // SHARES + 1)
            if end == start:
                return start
            yield Block(whole.data[start:end], whole.header)
            self._passed += end - start
            start = end


def _line_blocks(path: str, pieces: Iterator[bytes], cutter: _Cutter) -> Iterator[Block]:
    pending = bytearray()  # The last line, which has no end yet.
    for piece in pieces:
        if not piece:
            yield Block(b"")
        elif b"\n" in piece or b"\r" in piece:
            data = _with_line_feeds(b"".join((pending, piece)))
            pending[:] = data[(yield from cutter.cut(Block(data), 0)) :]
        else:
            pending += piece
        _check_length(path, len(pending))
    if pending:
        yield Block(_with_line_feeds(bytes(pending) + b"\n"))


def _with_line_feeds(data: bytes) -> bytes:
    """A carriage return alone ends a line too. One at the very end stays, since a line feed may yet follow it."""
    return re.sub(rb"\r(?=[^\n])", b"\n", data) if b"\r" in data else data


def _planar_blocks(path: str, pieces: Iterator[bytes], cutter: _Cutter) -> Iterator[Block]:
    header = pending = b""
    for piece in pieces:
        if not piece:
            yield Block(b"", header)
            continue
        data, start = pending + piece, 0
        while True:
            if header:
                start = yield from cutter.cut(Block(data, header), start)
            if not (found := HEADER.match(data, start)):  # Joined files have several headers.
                break
            header, start = found[0], found.end()
            yield Block(b"", header)
        pending = data[start:]
        if len(pending) > LONGEST:
            break  # No record is so long. The reader will say what is wrong.
    if not header:
        raise InputError(f"{path}: the header of the planar code is damaged")
    if pending:
        yield Block(pending, header)


def _check_length(path: str, line_bytes: int) -> None:
    if line_bytes > MAX_BYTES:
        raise InputError(f"{path}: a line is longer than the limit of {MAX_BYTES // 2**20} MiB a graph")
