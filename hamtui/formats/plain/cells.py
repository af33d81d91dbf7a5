"""Reading tables whose cells are already apart: a workbook's sheet, a data frame, or lists in a list."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from hamtui.formats.plain import choice, matrix, points
from hamtui.formats.plain.comments import mask, unmask
from hamtui.formats.plain.reading import Reading
from hamtui.formats.raw_graph import FormatError, RawGraph, ReadOptions
from hamtui.formats.rows import Table


def read_cells(rows: Iterable[Sequence[object]], options: ReadOptions) -> Iterator[RawGraph]:
    """The graphs of a table, as if it were saved as CSV. A row counts as a line, and None is a blank."""
    return choice.graphs(Reading(options), _table(rows), [])


def read_square(rows: Sequence[Sequence[object]], forced: bool) -> RawGraph | None:
    """The rows as a matrix without labels. Unless `forced`, None if they are likelier to be edges or neighbours."""
    if not rows or any(len(row) != len(rows) for row in rows):
        return None
    table, reading = _table(rows), Reading(ReadOptions("matrix" if forced else None))
    if not (raw := matrix.unlabelled(reading, table, list(table.rows()))):
        return None
    if len(rows) <= 3 and not forced and not {cell for row in rows for cell in row} <= {0, 1, None}:
        reading.warn("read as a matrix, though it could be an edge list")
    return reading.finished(raw)


def read_point_list(value: Any, forced: bool) -> RawGraph | None:
    """A list of rows or of records, or a dict from names to pairs, as points.

    Unless `forced`, None if they have neither named coordinates nor pairs of decimals.
    """
    if isinstance(value, dict) and all(isinstance(point, list) for point in value.values()):
        rows = [[name, *point] for name, point in value.items()]
    elif isinstance(value, list) and value and all(isinstance(record, dict) for record in value):
        rows = [list(value[0]), *([record.get(key) for key in value[0]] for record in value)]
    else:
        rows = value if isinstance(value, list) and all(isinstance(row, list) for row in value) else []
    reading = Reading(ReadOptions("points" if forced else None))
    try:
        raw = points.read_points(reading, _table(rows)) if rows or forced else None
    except FormatError as error:
        raise FormatError(error.cause) from None  # A row's number is not its line.
    return raw and reading.finished(raw)


def _table(rows: Iterable[Sequence[object]]) -> Table:
    table = Table.of("\n".join(",".join(map(_spelled, row)) for row in rows), "", ",")
    return table.respelled(list(map(unmask, table.words)))


def _spelled(cell: object) -> str:
    return str(cell) if type(cell) is int else "" if cell is None else mask(str(cell).strip())
