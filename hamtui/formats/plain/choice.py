"""The one place that chooses among the readings of a table.

A text is a header, the rows of a graph, and perhaps a trailer or further graphs. Each way to cut it so is put
to each grammar. A grammar passes (None), or reads every row, or stops at a fault, and on the way it adds up
`doubts`. The least doubtful reading wins. If that is a fault, the file is refused with it.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from typing import TypeAlias

from hamtui.formats.plain import doubts, edges, matrix, neighbours
from hamtui.formats.plain.headers import headers
from hamtui.formats.plain.reading import Reading, Stop
from hamtui.formats.plain.series import series
from hamtui.formats.plain.tidy import spread_lists, trimmed, whole_numbers, without_closing
from hamtui.formats.plain.trailers import bodies
from hamtui.formats.raw_graph import FormatError, RawGraph
from hamtui.formats.rows import Table

Grammar: TypeAlias = Callable[[Reading, Table], RawGraph | None]

# By format: its name in a sentence, and its grammars. The earlier wins a tie.
FORMATS: dict[str, tuple[str, tuple[Grammar, ...]]] = {
    "matrix": ("a matrix", matrix.GRAMMARS),
    "adjacency-list": ("an adjacency list", neighbours.GRAMMARS),
    "edge-list": ("an edge list", edges.GRAMMARS),
}


def graphs(start: Reading, cells: Table, breaks: list[int]) -> Iterator[RawGraph]:
    """`breaks` are the lines of comments that open a graph."""
    if cells and not start.trusted:
        cells = without_closing(start, spread_lists(whole_numbers(cells)))
    readings = []
    for reading, blocks in () if start.trusted else series(start, cells, breaks):
        trials = [min(_readings(reading, block), key=_rank) for block in blocks[:3]]
        worst = max(trials, key=_rank)
        if isinstance(worst.outcome, RawGraph):
            reading.outcome, reading.others = trials[0].outcome, blocks
        else:
            reading.outcome = worst.outcome
        reading.doubt = worst.doubt + doubts.SEVERAL
        readings.append(reading)
    best = _choose(readings + _readings(start, cells))
    if not best.others:
        yield _finished(best)
    for index, block in enumerate(best.others):
        each = best.fork()
        each.doubt, each.others, each.notes = 0, [], () if index else best.notes
        yield _finished(_choose(_readings(each, block)))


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
            for format in formats:
                if (start.format or start.expected) not in (None, format):
                    continue
                rows, odd = body, cut.odd
                if format == "matrix":  # Its first row may well be a header: its own.
                    end = bisect_left(cells.lines, rest.lines[len(body)]) if cut.trailer else len(cells)
                    rows, odd = body if table is cells else cells[bisect_right(cells.lines, above) : end], 0
                least = cut.doubt + odd + doubts.COUNTED - doubts.MARGIN
                if found and (
                    odd >= doubts.CERTAIN or (format == "edge-list" and least > min(map(_rank, found))[0])
                ):
                    continue  # No coincidence would make up for it.
                found += filter(None, (_attempt(cut, odd, grammar, rows) for grammar in FORMATS[format][1]))
    if not found:
        cause = f"{table.shown(0)} is not an edge, an adjacency row or a matrix row"
        start.outcome, start.doubt = FormatError(cause, table.lines[0]), doubts.CERTAIN
    return found or [start]


def _attempt(start: Reading, odd: int, grammar: Grammar, rows: Table) -> Reading | None:
    reading = start.fork()
    reading.doubt += odd
    try:
        reading.outcome = grammar(reading, rows)
    except FormatError as fault:
        reading.outcome = fault
        reading.doubt += fault.doubt if isinstance(fault, Stop) else doubts.FAULT
    return reading if reading.outcome else None


def _rank(reading: Reading) -> tuple[int, bool, int]:
    outcome = reading.outcome
    return (
        reading.doubt,
        not isinstance(outcome, RawGraph),
        list(FORMATS).index(outcome.format) if isinstance(outcome, RawGraph) else 0,
    )


def _choose(readings: list[Reading]) -> Reading:
    best, *others = sorted(readings, key=_rank)
    if isinstance(best.outcome, FormatError):
        raise best.outcome
    for rival in others:
        if rival.doubt > best.doubt + doubts.MARGIN or best.others:
            break
        if not _same(best, rival) and (doubt := _difference(best, rival)):
            if rival.doubt == best.doubt >= doubts.HOPELESS and isinstance(rival.outcome, RawGraph):
                raise FormatError(f"the text fits two graphs equally badly: it might be {doubt}", best.top)
            best.note(doubt if rival.top == best.top else f"line {min(best.top, rival.top)} was {doubt}")
            break
    return best


def _same(one: Reading, other: Reading) -> bool:
    """Are the two graphs the same, but perhaps for their labels?"""
    shapes = [
        (
            len(draft.labels),
            {pair for pair in zip(draft.tails, draft.heads, strict=True) if pair[0] != pair[1]},
        )
        for draft in (one.outcome, other.outcome)
        if isinstance(draft, RawGraph)
    ]
    return len(shapes) == 2 and shapes[0] == shapes[1]


def _difference(best: Reading, rival: Reading) -> str:
    """Both readings, and how to ask for the other. Nothing, if the rival is a fault in another format."""
    assert isinstance(best.outcome, RawGraph)
    name = FORMATS[best.outcome.format][0]
    if rival.top > best.top and rival.hint and best.outcome.format != "matrix":
        return f"read as {'an edge' if best.outcome.format == 'edge-list' else 'data'}, though {rival.hint}"
    if not isinstance(rival.outcome, RawGraph) or rival.others:
        return ""
    if rival.top < best.top and rival.outcome.format != "matrix":
        return "read as a header; if it is data, put the line '# no header' above it"
    if rival.top != best.top:
        return ""
    if (format := rival.outcome.format) == best.outcome.format:
        return (
            f"read as {name}, though its columns could be meant otherwise: a header that names them decides"
        )
    weights = " with weights" * (format == "edge-list")
    return (
        f"read as {name} (--format {best.outcome.format}), "
        f"though it could be {FORMATS[format][0]}{weights} (--format {format})"
    )


def _finished(reading: Reading) -> RawGraph:
    assert isinstance(reading.outcome, RawGraph)
    reading.outcome.notes[:0] = reading.notes
    return reading.outcome
