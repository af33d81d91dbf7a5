"""The order in which a table is read: what the user said, then points, the exact notations, and scoring last."""

from collections.abc import Iterator

from hamtui.formats.plain import exact, points
from hamtui.formats.plain.groups import read_groups
from hamtui.formats.plain.padding import spread_lists, whole_numbers, without_closing
from hamtui.formats.plain.reading import Reading
from hamtui.formats.plain.scattered import warn_if_scattered
from hamtui.formats.plain.several_graphs import split
from hamtui.formats.raw_graph import RawGraph
from hamtui.formats.rows import Table


def graphs(start: Reading, table: Table, headings: list[int]) -> Iterator[RawGraph]:
    """The graphs of a table. `headings` are the lines of the comments that open a graph."""
    if start.format == "groups":
        start.outcome = read_groups(start, table)
    elif start.format in (None, "points") and not start.verbatim:
        start.outcome = points.read_points(start, table)
    if start.outcome:
        yield _finished(start, table)
        return
    if table and not start.verbatim:
        table = without_closing(start, spread_lists(whole_numbers(table)))
    best = _read(start, table, None if start.headerless else split(start, table, headings))
    if not best.blocks:
        yield _finished(best, table)
    for index, block in enumerate(best.blocks):
        each = best.fork()
        each.penalty, each.blocks, each.warnings = 0, [], () if index else best.warnings
        yield _finished(_read(each, block, None), block)


def _read(start: Reading, table: Table, several: Reading | None) -> Reading:
    """`several` is a way to split the table into graphs, which only scoring can weigh against the whole."""
    if not start.has_header and (reading := exact.read(start, table)):
        # If all rows fit, the first is neither a title nor a number of graphs. But it may be `n m`.
        if not several or table.widths[0] == 1 or several.blocks[0].lines[0] > table.lines[0]:
            return reading
        if several.has_header:
            several.warn(
                f"the file was taken to hold {len(several.blocks):,} graphs (--no-header joins them)"
            )
    from hamtui.formats.plain import scoring  # Most files need none of it.

    return scoring.best_reading(start, table, several)


def _finished(reading: Reading, table: Table) -> RawGraph:
    raw = reading.outcome
    assert isinstance(raw, RawGraph)
    if reading.may_be_misread and not (reading.format or reading.header or raw.metric or table.marked(-1)):
        warn_if_scattered(raw, table)
    return reading.finished(raw)
