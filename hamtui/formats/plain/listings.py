"""The listings of nauty, plantri and Groups & Graphs. Each is recognised by its first lines, and then read whole."""

import re
from array import array
from collections.abc import Iterator

from hamtui.formats.plain import choice
from hamtui.formats.plain.punctuation import tabulate
from hamtui.formats.plain.reading import Reading
from hamtui.formats.raw_graph import (
    Direction,
    FormatError,
    RawGraph,
    ReadOptions,
    check_vertices,
    line_at,
    quoted,
    whole_number,
)

_SHOWG = r"(?m)^[ \t]*Graph \d+, order (\d+)\.[ \t]*$"
_PLANTRI = r"[ \t]*(\d+) ([a-~]*(?:,[a-~]*)+)[ \t]*"
_GROUPS = r"\$\s*&Graph[^\n]*\n[^\n]*\n\s*(\d+)\s((?:\s*-?[1-9]\d{0,8}(?=\s))*+)\s*0\s*(&[^$]*)?"


def read_listing(text: str, options: ReadOptions) -> Iterator[RawGraph] | None:
    start = text[:4096].lstrip("\n")
    if re.match(_SHOWG, start):
        return _showg(text, options)
    if re.match(r"\s*\$\s*&Graph", start):
        return _groups_and_graphs(text)
    for line in start.split("\n", 3)[:3]:
        found = re.fullmatch(_PLANTRI, line) if line[-1:] > "`" else None
        if (
            found
            and len(found[1]) < 3
            and ord(max(found[2])) - ord("a") < int(found[1]) <= found[2].count(",") + 2 > 3
        ):
            return _plantri(text)
    return None


def _showg(text: str, options: ReadOptions) -> Iterator[RawGraph]:
    """nauty's showg and listg: under each heading an adjacency list, a matrix, or counts and edges."""
    pieces, line = re.split(_SHOWG, text), 1
    for before, order, body in zip(pieces[::2], pieces[1::2], pieces[2::2], strict=False):
        line += before.count("\n")
        reading = Reading(options._replace(format=None, header=True))
        reading.base, reading.may_be_misread = 0, False
        reading.describe("a listing of nauty")
        if re.match(rf"\s*{order} \d+ *(?:\n|$)", body):
            reading.has_header, reading.expected = True, "edge-list"
        else:
            reading.vertices, reading.size_line = whole_number(order, "the order", line), line
        if ":" in body:
            if not body.rstrip().endswith(";"):
                raise FormatError(
                    "the last row lacks its ';': the file may be cut short", line + body.rstrip().count("\n")
                )
            # A long row goes on in the next line. Its line feeds move to its end, so that lines keep their numbers.
            body = re.sub(
                r"\d[^;]*+;", lambda row: row[0].replace("\n", " ") + "\n" * row[0].count("\n"), body
            )
            if (rows := body.count(";")) != reading.vertices:
                raise FormatError(f"the order is {order}, but {rows:,} rows follow", line)
        yield from choice.graphs(reading, tabulate(body, line=line), [])


def _plantri(text: str) -> Iterator[RawGraph]:
    """`5 bcde,aec,abd,ace,adb`: the number of vertices, and the neighbours of a, of b and so on."""
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip() or re.match(r"\d+ [\w -]+ (?:written|generated)\b", line):  # Its closing report.
            continue
        found = re.fullmatch(_PLANTRI, line)
        rows = found[2].split(",") if found else []
        names = [chr(ord("a") + vertex) for vertex in range(min(len(rows), 30))]
        if not found or found[1] != str(len(names)) or not set(found[2]) <= {",", *names}:
            raise FormatError(
                f"{quoted(line)} is not a number of vertices and a row of letters for each", number
            )
        raw = RawGraph("adjacency-list", Direction.UNDIRECTED, names)
        for vertex, row in enumerate(rows):
            if any(names[vertex] not in rows[names.index(name)] for name in row):
                raise FormatError(f"a neighbour of {names[vertex]} does not list it in turn", number)
            raw.add(vertex, map(names.index, row))
        yield raw


def _groups_and_graphs(text: str) -> Iterator[RawGraph]:
    """After a title and the number of vertices, -v opens the row of v, and 0 closes the last."""
    at = text.index("$")
    while at < len(text):
        if not (found := re.compile(_GROUPS).match(text, at)):
            raise FormatError(
                "a graph must have '$', '&Graph', a title, a size, rows and a last 0", line_at(text, at)
            )
        n = check_vertices(whole_number(found[1], "the size", None))
        raw, tail = RawGraph("adjacency-list", Direction.UNORDERED, range(1, n + 1)), -1
        for vertex in array("i", map(int, found[2].split())):
            tail = -vertex - 1 if vertex < 0 else tail
            if abs(vertex) > n or tail < 0:
                raise FormatError(f"{vertex} is out of place in a graph of {n:,} vertices", line_at(text, at))
            raw.add(tail, [vertex - 1] * (vertex > 0))
        raw.notes += [f"the section {quoted(found[3].split()[0])} was skipped"] if found[3] else []
        yield raw
        at = found.end()
