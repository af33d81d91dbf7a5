"""Finding the two columns of an edge list that hold the ends of an edge, by their names in a header."""

import re
from array import array

from hamtui.formats.native import BLANK, bounds, distinct, holds
from hamtui.formats.raw_graph import Ints
from hamtui.formats.rows import Table

SOURCE = r"source|src|from|start|origin|tail|parent|sender|von|quelle|origen|origem"
_TARGET = r"target|tgt|dst|dest|destination|to|end|head|child|receiver|nach|ziel|destino"
_END = r"(?:node|vertex|id|v|n|u|point|city|person|name|user|protein|gene|item|x)s?[ _]?(?:[12ab])"
_PAIRS = ({"u", "v"}, {"i", "j"}, {"x", "y"})


def plain_names(table: Table, row: int = 0) -> list[str]:
    """The cells of a header in lower case, with spaces between their words."""
    return [re.sub(r"(?<=[a-z])(?=[A-Z])|[\W_]+", " ", name).strip().lower() for name in table.texts(row)]


def edge_columns(table: Table) -> tuple[int, int] | None:
    """Where the two ends of an edge are, if the first row names columns as edge lists do."""
    row = table.row(0)
    if not 2 <= len(row) <= 200 or min(row) >= 0:
        return None
    names = plain_names(table)
    columns = _by_name(names) or (
        (0, 1) if set(names[:2]) in _PAIRS and len(row) in table.widths[1:2] else None
    )
    if not columns:
        return (1, 2) if row[0] == BLANK and len(row) >= 3 and len(table) > 1 and _has_index(table) else None
    body = table[1:]
    if body and not _fits_widths(row, columns, body.widths[:20]):
        return None
    labels = body.column(columns[0]) + body.column(columns[1])
    if any(holds(labels, row[column]) for column in columns) and row not in body[:2000].rows():
        return None  # Vertices that are called "start" and "end".
    return None if _is_one_of_a_series(table, row[columns[0]], labels) else columns


def counts_rows(column: Ints) -> bool:
    """Does a column number its rows, from 0 or from 1?"""
    start = column[0]
    return (
        start in (0, 1)
        and column[-1] == start + len(column) - 1
        and column == array("i", range(start, column[-1] + 1))
    )


def _by_name(names: list[str]) -> tuple[int, int] | None:
    """The columns called source and target, or else the only two called like node1 and node2."""
    sources, targets = _named(names, SOURCE), _named(names, _TARGET)
    ends = [index for index, name in enumerate(names) if re.fullmatch(_END, name)]
    if (
        sources
        and targets
        and sources[0] != targets[0]
        and (len(ends) != 2 or ends[0] > min(sources[0], targets[0]))
    ):
        return sources[0], targets[0]
    if len(ends) == 2 and not any(re.fullmatch(names[ends[0]][:-1] + "[03c]", name) for name in names):
        return ends[0], ends[1]
    return None


def _named(names: list[str], pattern: str) -> list[int]:
    """The columns that have such a name: exact ones first, then ids, then the likes of "source airport"."""
    forms = (
        f"(?:{pattern})",
        f"(?:{pattern}) ?(?:node|vertex)? ?(?:id)?",
        rf"(?:\w+ )?(?:{pattern})(?: (?!time|date)\w+)*",
    )
    return [index for form in forms for index, name in enumerate(names) if re.fullmatch(form, name)]


def _is_one_of_a_series(table: Table, name: int, labels: Ints) -> bool:
    """Above labels such as v3 and v4, v1 is a vertex and not the name of a column."""
    stem = re.fullmatch(r"(\D+)\d", table.text(name))
    return bool(stem and labels and re.fullmatch(rf"{re.escape(stem[1])}\d", table.text(labels[0])))


def _fits_widths(header: Ints, columns: tuple[int, int], widths: Ints) -> bool:
    """A title such as "Routes from depot to shop" is much wider than its rows, and no header is much narrower."""
    short = len(header) <= 3 and columns == (0, 1)
    return (short or max(widths) >= max(max(columns) + 1, len(header) - 2)) and min(widths) <= len(header) + 2


def _has_index(table: Table) -> bool:
    """Is the first column the index that pandas or R writes? Its rows may have been sorted, and some dropped."""
    header, index = table.row(0), table[1:].column(0)
    numbered = bounds(index)[0] >= 0 and len(distinct(index)) == len(index)
    return numbered and (
        len(header) == 3 or counts_rows(index) or not set(header[1:]) & set(index) - {0, 1, 2}
    )
