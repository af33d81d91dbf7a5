"""nauty's graph6, sparse6 and digraph6: a graph a line, in any mixture, six bits a character."""

import re
from array import array
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import compress, islice
from math import isqrt

from hamtui.core.graph import MAX_ARCS, MAX_BYTES, Graph
from hamtui.formats.raw_graph import (
    Direction,
    FormatError,
    RawGraph,
    check_listed,
    check_vertices,
    quoted,
    too_many_arcs,
)
from hamtui.formats.source import Source

_HEADER = re.compile(r"(?:>>(?:graph|sparse|digraph)6<<\s*)+", re.IGNORECASE)
_KINDS = {":": "sparse6", "&": "digraph6"}
_BITS = {63 + value: f"{value:06b}" for value in range(64)}
_ONES = {chr(code): [at for at, bit in enumerate(bits) if bit == "1"] for code, bits in _BITS.items()}
_FLAGS = {code: bits.translate({48: 0, 49: 1}) for code, bits in _BITS.items()}
_SMALL = 64
_BLOCK = 2**16


def recognises(source: Source) -> bool:
    """A word can be valid graph6 by chance, so most lines must be valid, or all must look like damaged ones."""
    found = re.finditer(r"(?m)^[ \t]*+(?!#|%|//)(\S.*)", source.head)
    lines = [line[1].rstrip() for line in islice(found, 40)]
    if re.match(r"(?i)>>?(?:graph|sparse|digraph)6|>>\w*6<<", lines[0]):
        return True
    words = [line for line in lines if re.fullmatch(r"[:&;]?[?-~]+", line)]
    if not words or (words[0] not in lines[:2]):
        return False
    if is_graph(lines[0]) and not lines[0].isalpha():
        return True
    if 2 * sum(map(is_graph, words)) >= len(lines):
        return True
    cut = not source.head.endswith("\n") and len(source.head) > 2**17
    damaged = (cut and not words[0].startswith("[[[")) or re.search(r"^[:&;~]|[?@^`~]", words[0]) is not None
    return len(words) == len(lines) and damaged


def read(lines: Iterable[str]) -> Iterator[RawGraph]:
    notes: list[str] = []
    empty = True
    for number, line in enumerate(lines, 1):
        if not (line := content(line)):
            continue
        if line.startswith(">"):
            raise FormatError(
                f"{quoted(line)} starts with a damaged header: it should be like >>graph6<<", number
            )
        if empty and not notes and " " in line and not is_graph(line.split()[0]):
            notes.append(f"line {number} was taken for a title: {quoted(line)}")
            continue
        raw = _decode(line, number)
        raw.notes, notes, empty = notes, [], False
        yield raw
    if empty:
        raise FormatError("the file holds no graph6, sparse6 or digraph6 line")


def content(line: str) -> str:
    """The line without its header, or "" if it is blank or a comment. A damaged header before a graph stays."""
    line = line.replace("\ufeff", "").rstrip("\x1a\r\n").strip()
    if header := _HEADER.match(line):
        line = line[header.end() :]
    if line.startswith(">"):
        is_message = line.endswith("<") or re.match(
            r">(?:[A-Z]|>*)(?:\s|$)", line
        )  # nauty's open with >A or >Z.
        return line if not is_message and (line[1] == ">" or "<" in line or is_graph(line[1:])) else ""
    return "" if line.startswith(("#", "%", "//")) else line


def is_graph(line: str) -> bool:
    """Has the line the right characters, as many as its first ones promise, and no bit set past the last edge?"""
    try:
        kind, n, body = _parse(line, 0)
    except FormatError:
        return False
    return kind == "sparse6" or not body or (ord(body[-1]) - 63) % 2 ** (-_bit_count(kind, n) % 6) == 0


def _parse(line: str, number: int) -> tuple[str, int, str]:
    """The format, the vertex count and the characters that hold the edges."""
    if line.startswith(";"):
        raise FormatError("incremental sparse6 is not read: pass it through 'nauty-copyg -s'", number)
    kind = _KINDS.get(line[0], "graph6")
    data = line if kind == "graph6" else line[1:]
    if odd := re.search(r"[^?-~]", data):
        raise FormatError(f"{odd[0]!r} is not a character of {kind}", number)
    skip, length = (2, 6) if data.startswith("~~") else (1, 3) if data.startswith("~") else (0, 1)
    if len(data) < skip + length:
        raise FormatError(f"the {kind} line ends inside its vertex count", number)
    n = check_vertices(int(data[skip : skip + length].translate(_BITS), 2), number)
    if n == 0:
        raise FormatError("the graph has no vertices", number)
    body = data[skip + length :]
    needed = -(-_bit_count(kind, n) // 6)
    if kind != "sparse6" and len(body) != needed:
        cause = f"{kind} needs {needed:,} characters for the edges of {n:,} vertices, not {len(body):,}"
        raise FormatError(cause, number)
    return kind, n, body


def _bit_count(kind: str, n: int) -> int:
    return n * n if kind == "digraph6" else n * (n - 1) // 2


def _decode(line: str, number: int) -> RawGraph:
    kind, n, body = _parse(line, number)
    raw = RawGraph(kind, Direction.DIRECTED if kind == "digraph6" else Direction.UNORDERED, range(n))
    if kind != "sparse6" and n <= _SMALL:
        flags = body.translate(_FLAGS).encode()
        raw.tails, raw.heads = (array("i", compress(ends, flags)) for ends in _ends_by_bit(kind, n))
        return raw
    for tail, head in _sparse_pairs(n, body) if kind == "sparse6" else _dense_pairs(kind, n, body):
        raw.tails.append(tail)
        raw.heads.append(head)
    return raw


@cache
def _ends_by_bit(kind: str, n: int) -> tuple[bytes, bytes]:
    """The tail and the head of the edge that each bit stands for. Small graphs come in millions, so this pays."""
    pairs = list(_dense_pairs(kind, n, "~" * _bit_count(kind, n)))
    return bytes(tail for tail, _ in pairs), bytes(head for _, head in pairs)


def _dense_pairs(kind: str, n: int, body: str) -> Iterator[tuple[int, int]]:
    if 6 * len(body) > MAX_ARCS // 2:
        ones = sum(body.count(char) * len(places) for char, places in _ONES.items() if places)
        if (ones - n if kind == "digraph6" else 2 * (ones - 5)) > MAX_ARCS:
            raise too_many_arcs()
    size = _bit_count(kind, n)
    for found in re.finditer(r"[^?]", body):
        for offset in _ONES[found[0]]:
            bit = 6 * found.start() + offset
            if bit >= size:
                return
            if kind == "digraph6":
                yield divmod(bit, n)
            else:
                high = (1 + isqrt(1 + 8 * bit)) // 2
                yield bit - high * (high - 1) // 2, high


def _sparse_pairs(n: int, body: str) -> Iterator[tuple[int, int]]:
    width = (n - 1).bit_length()
    check_listed(6 * len(body) // (width + 1) - n)
    current = 0
    step = (width + 1) * _BLOCK  # A whole number of items, and of characters.
    for start in range(0, len(body), step):
        bits = body[start : start + step].translate(_BITS)
        for at in range(0, len(bits) - width, width + 1):
            advance, other = divmod(int(bits[at : at + width + 1], 2), 1 << width)
            current += advance
            if other > current:
                current = other
            elif current < n:
                yield other, current


def write(graph: Graph, format: str) -> Iterator[str]:
    if graph.directed and format != "digraph6":
        raise ValueError(f"{format} cannot hold a directed graph: use digraph6")
    n = graph.vertices
    size = (
        chr(63 + n) if n < 63 else "~" + _packed(f"{n:018b}") if n < 258048 else "~~" + _packed(f"{n:036b}")
    )
    pairs = list(zip(graph.tails, graph.heads, strict=True))
    if format == "sparse6":
        yield f":{size}{_packed(_sparse_bits(n, pairs))}"
        return
    if _bit_count(format, n) > 6 * MAX_BYTES:
        raise ValueError(f"{n:,} vertices are too many for {format}")
    if format == "digraph6":
        arcs = pairs if graph.directed else pairs + [(head, tail) for tail, head in pairs]
        bits = [tail * n + head for tail, head in arcs]
    else:
        bits = [max(pair) * (max(pair) - 1) // 2 + min(pair) for pair in pairs]
    body = bytearray(b"?") * -(-_bit_count(format, n) // 6)
    for bit in bits:
        body[bit // 6] += 32 >> bit % 6
    yield f"{'&' * (format == 'digraph6')}{size}{body.decode()}"


def _sparse_bits(n: int, pairs: list[tuple[int, int]]) -> str:
    width = (n - 1).bit_length()
    items = []
    current = 0
    for high, low in sorted((max(pair), min(pair)) for pair in pairs):
        if high > current + 1:
            items.append(f"1{high:0{width}b}")
        items.append(f"{int(high == current + 1)}{low:0{width}b}")
        current = high
    bits = "".join(items)
    padding = -len(bits) % 6
    if n == 1 << width and current == n - 2 and padding > width:
        return bits + "0".ljust(padding, "1")  # All ones would read as a loop on the last vertex.
    return bits + "1" * padding


def _packed(bits: str) -> str:
    return "".join(chr(63 + int(bits[at : at + 6], 2)) for at in range(0, len(bits), 6))
