"""DIMACS (`p edge n m`, then `e u v`, or `a u v` for arcs) and PACE (`p tw n m`, then `u v`)."""

import re
from collections.abc import Iterator
from itertools import islice, repeat

from hamtui.core.graph import Graph
from hamtui.formats.native import distinct
from hamtui.formats.numbered import offer_column, take_edges
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, check_vertices, quoted, whole_number
from hamtui.formats.rows import SPACES, Table
from hamtui.formats.source import Source
from hamtui.formats.weights import has_weights, is_number, weighted_edges

_IGNORED = {"c", "n", "v", "d", "x", "eof", "end"}  # Comments, and values or places of vertices.
_KEYS = {"e": "e", "edge": "e", "a": "a", "arc": "a", "p": "p"}
_UNDIRECTED = "|edges?|col|clq|clique|mat|graph|undirected|hcp?|ham|tww?|tdp?|cep|ds|vc|band"
_DIRECTED = "sp|arcs?|digraph|directed|max|min"
# Formulas, assignments, points, hypergraphs and two-layer drawings.
_NO_GRAPHS = r"\w*[ck]nf\+?|\w*sat[ex]*|asn|geom|aux|hs|htd|hg|hyper\w*|ocr"


def recognises(source: Source) -> bool:
    found = re.finditer(r"(?m)^[ \t]*+(?![cC]\b|#|%|//)(\S.*)", source.head)
    lines = [re.sub("[,;]", " ", line[1]).rstrip() for line in islice(found, 5)]
    for before, line in enumerate(lines[:4]):
        if re.match(
            rf"(?i)p\s+(?:edges?|col|sp|tw|td|hcp|max|min|{_NO_GRAPHS})\s+(?:sp [a-z2 ]+)?-?\d", line
        ):
            return True
        if re.match(r"(?i)p\s+(?:[a-z][\w-]+\s+)?\d+\s+\d+$", line):
            after = lines[before + 1 : before + 2]
            return not after or re.match(r"(?i)[nvdx]\s+\d+$|(?:[eanvdx]\s+)?\d+\s", after[0]) is not None
    return False


def read(text: str) -> Iterator[RawGraph]:
    table = Table.of(text, SPACES + ",;" if re.search(r"(?im)^[ \t]*p[,;]", text[: 2**16]) else SPACES)
    keys = table.column(0)
    kinds = {key: _kind(table.text(key)) for key in distinct(keys) if key < 0}
    by_row = "".join(map(kinds.get, keys, repeat("1")))
    problems = [found.start() for found in re.finditer("p", by_row)]
    if not problems:
        raise FormatError("a DIMACS file needs a problem line, such as 'p edge 10 15'")
    for early in re.finditer("[ea1]", by_row[: problems[0]]):
        if re.fullmatch(r"\w+ \d+ \d+.*|\d+ \d+", " ".join(table.texts(early.start()))):
            raise FormatError("an edge comes before the problem line", table.lines[early.start()])
    for start, end in zip(problems, [*problems[1:], len(table)], strict=True):
        raw = _graph(table[start:end], by_row[start:end])
        if title := re.search("[^c]", by_row[: problems[0]]):
            raw.notes.insert(
                0, f"line {table.lines[title.start()]} was taken for a title: {table.shown(title.start())}"
            )
        yield raw


def _kind(key: str) -> str:
    """One letter: e, a or p as in DIMACS, 1 for a bare edge, c for a line to skip, and ? for the unknown."""
    key = key.lower()
    if key.isdigit():
        return "1"
    if key in _IGNORED or key.startswith(("#", "%", "//")) or re.match(r"c(\W|omment)", key):
        return "c"
    return _KEYS.get(key, "?")


def _graph(table: Table, kinds: str) -> RawGraph:
    """`kinds` has a letter for each row, as `_kind` gives it."""
    problem, n, m = _problem_line(table)
    bare = "1" in kinds and "e" not in kinds and "a" not in kinds
    if odd := re.search("[?]" if bare else "[?1]", kinds):
        row = odd.start()
        raise FormatError(
            f"{table.shown(row)} is not an edge ('e 1 2'), an arc or a comment", table.lines[row]
        )
    edges, kinds = _edge_rows(table, kinds)
    raw = RawGraph("pace" if bare else "dimacs", Direction.UNDIRECTED)
    take_edges(raw, n, edges, 0 if bare else 1)
    if bare and edges.width() != 2:
        _check_pairs(edges)
    if "e" not in kinds and not re.fullmatch(f"{_UNDIRECTED}|{_DIRECTED}", problem):
        raw.notes.append(f"the problem type {quoted(problem)} is not known, and was taken for a graph")
    elif problem in ("max", "min"):
        raw.notes.append("this is a flow problem, of which only the arcs were read")
        raw.weights.clear()  # The third number is a capacity. In "p min" the fifth is a cost.
        offer_column(raw, edges, 5)
    raw.declared_edges = m
    if "a" in kinds:
        raw.mix_in([found.start() for found in re.finditer("e", kinds)])
    elif re.fullmatch(_DIRECTED, problem):
        raw.direction = Direction.DIRECTED
    return raw


def _edge_rows(table: Table, kinds: str) -> tuple[Table, str]:
    """The rows and their kinds, without the problem line and the comments."""
    first = len(kinds) - len(kinds.lstrip("pc"))
    edges, kinds = table[first:], kinds[first:]
    return (edges.where(map("c".__ne__, kinds)), kinds.replace("c", "")) if "c" in kinds else (edges, kinds)


def _problem_line(table: Table) -> tuple[str, int, int | None]:
    line = table.lines[0]
    words = re.split(r" (?:#|%|//)", " ".join(table.texts(0)))[0].split()[1:]
    problem = words.pop(0).lower() if words and words[0][0].isalpha() else ""
    if re.fullmatch(_NO_GRAPHS, problem):
        raise FormatError(f"the problem type {quoted(problem)} is not a plain graph", line)
    if not words:
        raise FormatError("the problem line needs a vertex count, as in 'p edge 10 15'", line)
    if len(words) > 3:
        raise FormatError(f"{table.shown(0)} is more than a problem type and two counts", line)
    n = check_vertices(whole_number(words[0], "the vertex count", line), line)
    return problem, n, whole_number(words[1], "the edge count", line) if words[1:] else None


def _check_pairs(edges: Table) -> None:
    """Bare edges may all have a weight. A third number in only some rows, or a fourth, is something else."""
    weighted = [cell >= 0 or is_number(edges.text(cell)) for cell in edges.column(2)]
    for index, fourth in enumerate(edges.column(3)):
        if weighted[index] and (fourth >= 0 or not weighted[0] or not weighted[-1]):
            raise FormatError(f"an edge has two vertices, not {edges.shown(index)}", edges.lines[index])


def write(graph: Graph) -> Iterator[str]:
    yield f"p {'sp' if graph.directed else 'edge'} {graph.vertices} {graph.edges}"
    key, missing = ("a", " nan" if has_weights(graph) else " 1") if graph.directed else ("e", "")
    for tail, head, weight in weighted_edges(graph):
        yield f"{key} {tail + 1} {head + 1}{weight or missing}"


def write_pace(graph: Graph) -> Iterator[str]:
    yield f"p {'directed' if graph.directed else 'tw'} {graph.vertices} {graph.edges}"
    yield from (f"{tail + 1} {head + 1}" for tail, head in zip(graph.tails, graph.heads, strict=True))
