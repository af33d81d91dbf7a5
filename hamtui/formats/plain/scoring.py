"""Scoring, for the tables that fit no exact notation: try every reading, and take the one with the least penalty.

A table is a header, the rows of a graph, and perhaps a trailer or further graphs. Each way to cut it so is put to
each grammar. A grammar does not apply (None), or reads every row, or stops at a fault, and on the way it adds up
`penalties`. If the best reading is a fault, the file is refused with it.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from typing import TypeAlias

from hamtui.formats.native import connectivity
from hamtui.formats.plain import adjacency_list, edge_list, matrix, penalties
from hamtui.formats.plain.headers import headers
from hamtui.formats.plain.padding import trimmed, without_closing
from hamtui.formats.plain.reading import GrammarError, Reading
from hamtui.formats.plain.trailers import bodies
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph
from hamtui.formats.rows import Table

Grammar: TypeAlias = Callable[[Reading, Table], RawGraph | None]

# By format: its name in a sentence, and its grammars. The earlier wins a tie.
_FORMATS: dict[str, tuple[str, tuple[Grammar, ...]]] = {
    "matrix": ("a matrix", matrix.GRAMMARS),
    "adjacency-list": ("an adjacency list", adjacency_list.GRAMMARS),
    "edge-list": ("an edge list", edge_list.GRAMMARS),
}


def best_reading(start: Reading, cells: Table, several: Reading | None) -> Reading:
    """`several` has split the table into graphs. It competes with the worst score among its first three."""
    if several:
        trials = [min(_readings(several, block), key=_rank) for block in several.blocks[:3]]
        worst = max(trials, key=_rank)
        if isinstance(worst.outcome, RawGraph):
            several.outcome = trials[0].outcome
        else:
            several.outcome, several.blocks = worst.outcome, []
        several.penalty = worst.penalty + penalties.SEVERAL
    return _choose([*filter(None, [several]), *_readings(start, cells)])


def _readings(start: Reading, cells: Table) -> list[Reading]:
    """`cells` keeps the blanks that a matrix needs. The other grammars get rows without their padding."""
    start = start.fork()
    cells = without_closing(start, cells)
    table = trimmed(cells)
    if not table and start.format != "matrix":
        raise FormatError("the file holds no graph, only comments or empty rows")
    found: list[Reading] = []
    for headed, rest in reversed(list(headers(start, table))):
        above = table.lines[len(table) - len(rest) - 1] if len(rest) < len(table) else 0
        for cut, body, formats in bodies(headed, rest):
            end = bisect_left(cells.lines, rest.lines[len(body)]) if cut.trailer else len(cells)
            padded = body if table is cells else cells[bisect_right(cells.lines, above) : end]
            for format in formats:
                found += _attempts(cut, format, padded if format == "matrix" else body, found)
    if not found:
        cause = f"{table.shown(0)} is not an edge, an adjacency row or a matrix row"
        start.outcome, start.penalty = FormatError(cause, table.lines[0]), penalties.CERTAIN
    return found or [start]


def _attempts(start: Reading, format: str, rows: Table, found: list[Reading]) -> list[Reading]:
    """The readings of the rows by each grammar of a format, unless they cannot compete with those `found`."""
    if (start.format or start.expected) not in (None, format):
        return []
    penalty = 0 if format == "matrix" else start.top_penalty  # A matrix's first row may be its own header.
    least = start.penalty + penalty + penalties.COUNTED - penalties.MARGIN
    if found and (
        penalty >= penalties.CERTAIN or (format == "edge-list" and least > min(map(_rank, found))[0])
    ):
        return []
    readings = []
    for grammar in _FORMATS[format][1]:
        reading = start.fork()
        reading.penalty += penalty
        try:
            reading.outcome = grammar(reading, rows)
        except FormatError as fault:
            reading.outcome = fault
            reading.penalty += fault.penalty if isinstance(fault, GrammarError) else penalties.FAULT
        readings += [reading] if reading.outcome else []
    return readings


def _rank(reading: Reading) -> tuple[int, bool, int]:
    outcome = reading.outcome
    if isinstance(outcome, RawGraph):
        return reading.penalty, False, list(_FORMATS).index(outcome.format)
    return reading.penalty, True, 0


def _choose(readings: list[Reading]) -> Reading:
    """The best reading, with a warning if another graph comes close."""
    best, *others = sorted(readings, key=_rank)
    if isinstance(best.outcome, FormatError):
        raise best.outcome
    for rival in others:
        if rival.penalty > best.penalty + penalties.MARGIN or best.blocks:
            break
        if not _same(best, rival) and (doubt := _difference(best, rival)):
            if rival.penalty == best.penalty >= penalties.HOPELESS and isinstance(rival.outcome, RawGraph):
                raise FormatError(f"the text fits two graphs equally badly: it might be {doubt}", best.top)
            best.warn(doubt if rival.top == best.top else f"line {min(best.top, rival.top)} was {doubt}")
            break
    return best


def _same(one: Reading, other: Reading) -> bool:
    """Are the two graphs the same, but perhaps for their labels?"""
    graphs = [raw for raw in (one.outcome, other.outcome) if isinstance(raw, RawGraph)]
    if len(graphs) < 2 or len(graphs[0].labels) != len(graphs[1].labels):
        return False
    undirected = not one.options.directed and all(raw.direction is Direction.PROBABLY_EDGES for raw in graphs)
    first, second = (
        {
            (head, tail) if undirected and head < tail else (tail, head)
            for tail, head in zip(raw.tails, raw.heads, strict=True)
            if tail != head
        }
        for raw in graphs
    )
    return first == second


def _is_true_header(best: Reading, rival: RawGraph) -> bool:
    """Counts that fit exactly leave no doubt, unless as an edge they would give every vertex two neighbours."""
    raw = best.outcome
    exact = isinstance(raw, RawGraph) and (best.edges, best.vertices) == (len(raw.tails), len(raw.labels))
    return (
        exact
        and not (best.warnings or best.flags)
        and connectivity(len(rival.labels), rival.tails, rival.heads)[1] > 0
    )


def _difference(best: Reading, rival: Reading) -> str:
    """Both readings, and how to ask for the other. Nothing, if the rival is a fault in another format."""
    assert isinstance(best.outcome, RawGraph)
    name = _FORMATS[best.outcome.format][0]
    if rival.top > best.top and rival.hint and best.outcome.format != "matrix":
        return f"read as {'an edge' if best.outcome.format == 'edge-list' else 'data'}, though {rival.hint}"
    if not isinstance(rival.outcome, RawGraph) or rival.blocks:
        return ""
    if rival.top < best.top and rival.outcome.format != "matrix":
        return (
            ""
            if _is_true_header(best, rival.outcome)
            else "read as a header; if it is data, give --no-header"
        )
    if rival.top != best.top:
        return ""
    if (format := rival.outcome.format) == best.outcome.format:
        return (
            f"read as {name}, though its columns could be meant otherwise: a header that names them decides"
        )
    weights = " with weights" * (format == "edge-list")
    return (
        f"read as {name} (--format {best.outcome.format}), "
        f"though it could be {_FORMATS[format][0]}{weights} (--format {format})"
    )
