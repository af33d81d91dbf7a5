"""Tables whose cells are already apart: a workbook's sheet, a data frame, lists in a list."""

from collections.abc import Iterable, Iterator, Sequence

from hamtui.formats.plain import choice, matrix
from hamtui.formats.plain.clean import mask, unmask
from hamtui.formats.plain.reading import Reading
from hamtui.formats.raw_graph import RawGraph
from hamtui.formats.rows import Table


def read_cells(rows: Iterable[Sequence[object]], format: str | None = None) -> Iterator[RawGraph]:
    """The graphs of a table, as if it were saved as CSV. A row counts as a line, and None is a blank."""
    return choice.graphs(Reading(format), _table(rows), [])


def read_square(rows: Sequence[Sequence[object]], forced: bool) -> RawGraph | None:
    """The rows as a matrix without labels. Unless `forced`, None if they are likelier to be edges or neighbours."""
    if not rows or any(len(row) != len(rows) for row in rows):
        return None
    table, reading = _table(rows), Reading("matrix" if forced else None)
    if not (draft := matrix.bare(reading, table, list(table.rows()))):
        return None
    if len(rows) <= 3 and not forced and not {cell for row in rows for cell in row} <= {0, 1, None}:
        reading.note("read as a matrix, though it could be an edge list")
    draft.notes += reading.notes
    return draft


def _table(rows: Iterable[Sequence[object]]) -> Table:
    table = Table.of("\n".join(",".join(map(_spelled, row)) for row in rows), "", ",")
    return table.respelled(list(map(unmask, table.words)))


def _spelled(cell: object) -> str:
    return str(cell) if type(cell) is int else "" if cell is None else mask(str(cell).strip())
