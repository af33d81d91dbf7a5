"""plantri's planar code: for each graph its vertex count, then each vertex's neighbours, closed by a 0.

A number is a byte, or two bytes in a graph that opens with a 0. Graphs are read as a stream.
"""

import sys
from array import array
from collections.abc import Iterator

from hamtui.formats.raw_graph import Direction, FormatError, RawGraph
from hamtui.formats.source import Source
from hamtui_solver.quick import HEADER, LONGEST

_ORDERS = {b"le": ["little"], b"be": ["big"], None: ["big", "little"]}


def read(source: Source) -> Iterator[RawGraph]:
    chunks = source.chunks()
    data, at, count = b"", 0, 0
    orders = _ORDERS[None]
    while True:
        while len(data) - at < LONGEST and (chunk := next(chunks, b"")):
            data, at = data[at:] + chunk, 0
        if at == len(data):
            break
        if header := HEADER.match(data, at):  # Also where files were joined.
            orders, at = _ORDERS[header[1]], header.end()
            continue
        count += 1
        try:
            raw, size = _record(data, at, orders)
        except FormatError as error:
            raise FormatError(f"graph {count:,} of the planar code {error}") from None
        at += size
        yield raw
    if not count:
        raise FormatError("the planar code holds no graph")


def read_record(header: bytes, record: bytes) -> RawGraph:
    """One graph of a stream that began with `header`."""
    found = HEADER.match(header)
    try:
        raw, size = _record(record, 0, _ORDERS[found[1] if found else None])
    except FormatError as error:
        raise FormatError(f"the planar code {error}") from None
    if size != len(record):
        raise FormatError("the planar code is damaged")
    return raw


def _record(data: bytes, at: int, orders: list[str]) -> tuple[RawGraph, int]:
    return _graph(data, at) if data[at] else _wide_graph(data, at, orders)


def _wide_graph(data: bytes, at: int, orders: list[str]) -> tuple[RawGraph, int]:
    """Without a word in the header, the byte order is the writer's own: the one that gives a graph."""
    numbers = array("H", data[at + 1 : at + 1 + min(LONGEST, (len(data) - at - 1) // 2 * 2)])
    if orders[0] != sys.byteorder:
        numbers.byteswap()
    try:
        raw, size = _graph(numbers, 0)
    except FormatError:
        if len(orders) == 1:
            raise
        return _wide_graph(data, at, orders[1:])
    return raw, 1 + 2 * size


def _graph(numbers: "bytes | array[int]", start: int) -> tuple[RawGraph, int]:
    """The graph at `start`, and how many numbers it takes."""
    n = numbers[start] if numbers else 0
    if not n:
        raise FormatError("has no vertex count")
    raw = RawGraph("planar-code", Direction.UNORDERED, range(1, n + 1))
    arcs: list[tuple[int, int]] = []
    at = start + 1
    for tail in range(n):
        try:
            end = numbers.index(0, at)
        except ValueError:
            raise FormatError(f"is cut short at vertex {tail + 1:,} of {n:,}") from None
        arcs += [(tail, head - 1) for head in numbers[at:end]]
        at = end + 1
    known = set(arcs)
    for tail, head in arcs:
        if (head, tail) not in known:
            raise FormatError(f"is damaged: vertex {tail + 1} lists {head + 1}, which does not list it")
        if tail < head:
            raw.tails.append(tail)
            raw.heads.append(head)
    return raw, at - start
