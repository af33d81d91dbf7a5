"""Tables of points: `x y`, `name x y`, or named columns such as latitude and longitude.

Named columns and pairs of decimals are recognised by themselves. Whole numbers need `--format points`, since
they could as well be an edge list.
"""

import re
from collections.abc import Hashable, Sequence

from hamtui.formats.native import BLANK
from hamtui.formats.plain.columns import edge_columns, plain_names
from hamtui.formats.plain.entries import Entries
from hamtui.formats.plain.padding import without_trailing_blanks
from hamtui.formats.plain.reading import Reading
from hamtui.formats.plain.sample import SAMPLED_ROWS, is_number, with_ascii_minus
from hamtui.formats.plain.scattered import holds_together
from hamtui.formats.plain.words import is_word
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, check_vertices, quoted, typed_labels
from hamtui.formats.rows import Table

_COORDINATE = r"(?:(?:coord\w*|pos\w*) ?)?{0}(?: ?(?:coord\w*|pos\w*|k?m|mm))?"
_LATITUDE = r"(?:\w+ )?(?:lat|latitude?|breite|breitengrad)(?: (?:deg\w*|n|dd))?"
_LONGITUDE = r"(?:\w+ )?(?:lon|lng|long|longitude?|l(?:ä|ae)nge(?:ngrad)?)(?: (?:deg\w*|e|dd))?"
_X, _Y, _Z = (
    f"{_COORDINATE.format('x')}|easting",
    f"{_COORDINATE.format('y')}|northing",
    _COORDINATE.format("z"),
)
_NAME = r"(?:\w+ )?(?:name|label)|city|town|place|stop|location|address"
_MAX_TITLES = 4


def read_points(reading: Reading, table: Table) -> RawGraph | None:
    """None if the format is not stated and the rows are not clearly points."""
    if len(table.words) == 1 and not reading.format:
        return None  # Whole numbers only.
    top = without_trailing_blanks(table[: _MAX_TITLES + SAMPLED_ROWS])
    named = None if reading.headerless else _named_columns(top)
    if not (reading.format or named or _has_decimal_pairs(reading, top)):
        return None
    table = _without_end_mark(without_trailing_blanks(table))
    if named:
        return _read_named(reading, table, *named)
    rows = _below_header(reading, table)
    if not reading.format and rows.widest == 2 and _may_be_edges(rows, 0, 1):
        return None
    return _read_unnamed(reading, rows)


def _named_columns(table: Table) -> tuple[int, list[int], bool] | None:
    """The row of the header, its columns of coordinates, and whether those are latitude and longitude."""
    for row in range(min(_MAX_TITLES, len(table) - 1)):
        if table.widths[row] > 200 or max(table.row(row)) >= 0 or table.marked(row):
            continue
        names = plain_names(table, row)
        if not re.search("lat|breite|x|easting", " ".join(names)):
            continue
        latitude, longitude, x, y, z = (_find(names, name) for name in (_LATITUDE, _LONGITUDE, _X, _Y, _Z))
        on_globe = len(latitude) == len(longitude) == 1
        if on_globe or len(x) == len(y) == 1:
            columns = latitude + longitude if on_globe else x + y + z[:1]
            return (row, columns, on_globe) if _are_coordinates(table[row:], columns) else None
    return None


def _find(names: list[str], pattern: str) -> list[int]:
    return [index for index, name in enumerate(names) if re.fullmatch(pattern, name)]


def _are_coordinates(table: Table, columns: list[int]) -> bool:
    """The names may also be vertices, the labels of a matrix, or further columns of an edge list."""
    header, body = table.row(0), table[1:]
    ends = edge_columns(table)
    if (ends and not set(ends) & set(columns)) or any(body.may_hold(header[column]) for column in columns):
        return False
    if len(header) - len(body) in (0, 1) and len(body) > 2 and body.width() == len(header):
        entries = Entries.of(body, [row[-len(body) :] for row in body.rows()])
        if entries and (entries.hollow or entries.binary):
            return False
    shift = body.narrowest == len(header) + 1
    cells = [cell for column in columns for cell in body.column(column + shift)]
    return 2 * sum(is_number(table.text(cell)) for cell in cells) > len(cells) or body.width() != len(header)


def _has_decimal_pairs(reading: Reading, table: Table) -> bool:
    """Are the rows two numbers, perhaps after a name or an id, and are these mostly fractions?"""
    rows = _without_end_mark(table[min(_MAX_TITLES, len(table) // 2) :])
    fractional = re.search(r"\d[.,e]|\.\d", " ".join(table.words[:SAMPLED_ROWS]))
    if len(table) < 3 or rows.narrowest < 2 or not fractional or edge_columns(table):
        return False
    parts = [_name_and_coordinates(rows, index) for index in range(len(rows))]
    if not all(len(point) == 2 and (len(name) < 2 or not any(map(is_number, name))) for name, point in parts):
        return False
    fractions = [
        sum(value % 1 != 0 for value in axis) for axis in zip(*(point for _, point in parts), strict=True)
    ]
    names = [" ".join(name) for name, _ in parts]
    if not any(names):
        return sum(fractions) >= max(2, len(rows) // 2 + 1)
    plain_ids = all(name.isdigit() or not is_number(name) for name in names)
    return (
        plain_ids
        and len(set(names)) == len(names)
        and 2 * min(fractions) > len(rows)
        and not _has_arrows(rows)
    )


def _has_arrows(rows: Table) -> bool:
    return rows.marked() and rows.texts(0)[1][1:] != ":"


def _may_be_edges(rows: Table, first: int, second: int) -> bool:
    """Labels may be decimals too, and the ends of an edge may be called x and y. But then they form a graph."""
    return len(rows) > 1 and holds_together(rows.column(first), rows.column(second))


def _without_end_mark(table: Table) -> Table:
    """Without a last row that closes the list, or that sums it up."""
    closed = len(table) > 1 and re.fullmatch(
        r"(?i)eof|end|-1|(?:total|sum)\b[\W\d]*", " ".join(table.texts(-1))
    )
    return table[:-1] if closed else table


def _below_header(reading: Reading, table: Table) -> Table:
    """The rows below any titles, and below the number of points."""
    count = None
    while table and not reading.headerless and not _name_and_coordinates(table, 0)[1]:
        words = table.texts(0)
        if len(words) == 1 and words[0].isascii() and words[0].isdigit():
            count = words[0], table.lines[0]
        elif len(table) > 1 and len(words) == table.widths[1] and any(map(is_number, words)):
            break  # A damaged point.
        reading.describe(f"a header on line {table.lines[0]}")
        table = table[1:]
        if len(reading.notation) > _MAX_TITLES:
            break
    if count and count[0] != str(len(table)):
        reading.warn(f"line {count[1]} declares {count[0]} points, but the file lists {len(table):,}")
    return table


def _name_and_coordinates(table: Table, index: int) -> tuple[list[str], tuple[float, ...]]:
    """The words of a row's name, and the two numbers after it or before it. No numbers if the row is no point."""
    cells = (cell for cell in table.row(index) if cell != BLANK and not table.is_mark(cell))
    words = [word for cell in cells if (word := table.text(cell))]
    last, first = ([word.strip("()[]{}") for word in pair] for pair in (words[-2:], words[:2]))
    if len(words) > 1 and all(map(is_number, last)):
        return words[:-2], tuple(map(_coordinate, last))
    if len(words) > 2 and all(map(is_number, first)) and not any(map(is_number, words[2:])):
        return words[2:], tuple(map(_coordinate, first))
    return words, ()


def _coordinate(word: str) -> float:
    return float(with_ascii_minus(word).replace(",", "."))


def _read_unnamed(reading: Reading, rows: Table) -> RawGraph:
    names: list[str] = []
    coordinates = []
    for index in range(len(rows)):
        name, point = _name_and_coordinates(rows, index)
        is_third_number = (
            name and is_number(name[-1]) and (is_number(name[0]) and (len(name) > 1 or "." in name[0]))
        )
        if not point or is_third_number or (names and bool(name) != bool(names[0])):
            cause = (
                "is not a point: write 'x y' or 'name x y' in every row, or name the columns in a first row"
            )
            raise FormatError(f"{rows.shown(index)} {cause}", rows.lines[index])
        names.append(" ".join(name))
        coordinates.append(point)
    reading.describe("rows of name x y" if any(names) else "rows of x y")
    if _may_be_degrees(coordinates, all(len(name) > 2 and is_word(name) for name in names)):
        reading.warn(
            "the points were taken to lie in a plane: for degrees, name the columns latitude and longitude"
        )
    return _graph(rows, names if any(names) else None, coordinates, False)


def _may_be_degrees(coordinates: list[tuple[float, ...]], named: bool) -> bool:
    """Places on a map are within the bounds of degrees. They have names, or several decimals and lie far from 0, 0."""
    sizes = [abs(value) for point in coordinates for value in point]
    precise = 2 * sum(round(size, 1 if named else 3) != size for size in sizes) > len(sizes)
    far = any(min(map(abs, axis)) > max(axis) - min(axis) for axis in zip(*coordinates, strict=True))
    return (
        precise
        and (named or far)
        and max(sizes) <= 180
        and all(min(map(abs, point)) <= 90 for point in coordinates)
    )


def _read_named(
    reading: Reading, table: Table, row: int, columns: list[int], on_globe: bool
) -> RawGraph | None:
    names, rows = plain_names(table, row), table[row + 1 :]
    written = [quoted(table.texts(row)[column]) for column in columns]
    if rows.narrowest == len(names) + 1:  # A printed data frame or R's table has an index without a name.
        names, columns = ["", *names], [column + 1 for column in columns]
    others = [column for column in range(len(names)) if column not in columns]
    bare = not any(names[column] for column in others if column < columns[0])
    if not (reading.format or on_globe) and len(columns) == 2 and bare and _may_be_edges(rows, *columns):
        reading.warn(
            f"the columns {' and '.join(written)} were read as the ends of edges (see --format points)"
        )
        return None
    coordinates = [_point(rows, index, columns, len(names)) for index in range(len(rows))]
    reading.describe(f"named columns {' and '.join(written)}")
    others.sort(key=lambda column: not re.fullmatch(_NAME, names[column]))
    labels = next((cells for cells in map(rows.column, others) if _may_name(rows, cells)), None)
    return _graph(rows, list(map(rows.text, labels)) if labels else None, coordinates, on_globe)


def _point(rows: Table, index: int, columns: list[int], width: int) -> tuple[float, ...]:
    words = rows.texts(index)
    if len(words) > width:
        cause = f"this row has {len(words)} cells and the header has {width}: put a name with a separator in quotes"
        raise FormatError(cause, rows.lines[index])
    for word in (words[column] if column < len(words) else "" for column in columns):
        if not is_number(word):
            cause = (
                f"{quoted(word)} is not a coordinate" if word else f"{rows.shown(index)} lacks a coordinate"
            )
            raise FormatError(cause, rows.lines[index])
    return tuple(_coordinate(words[column]) for column in columns)


def _may_name(rows: Table, cells: Sequence[int]) -> bool:
    """A column names the points if each has its own cell there, and those are no measurements."""
    words = [rows.text(cell) for cell in cells]
    return len(set(words)) == len(words) and all(
        word and (word.isdigit() or not is_number(word)) for word in words
    )


def _graph(
    rows: Table, names: list[str] | None, coordinates: list[tuple[float, ...]], on_globe: bool
) -> RawGraph:
    from hamtui.core.points import EUCLIDEAN, GREAT_CIRCLE, coordinate_fault

    if not check_vertices(len(coordinates)):
        raise FormatError("the file holds no points: write 'x y' or 'name x y' in every row")
    metric = GREAT_CIRCLE if on_globe else EUCLIDEAN
    first_lines: dict[Hashable, int] = {}
    for index, (line, point) in enumerate(zip(rows.lines, coordinates, strict=True)):
        if fault := coordinate_fault(point, metric):
            raise FormatError(fault, line)
        if names and first_lines.setdefault(names[index], index) != index:
            cause = f"{quoted(names[index])} already names the point on line {rows.lines[first_lines[names[index]]]}"
            raise FormatError(cause, line)
    raw = RawGraph(
        "points", Direction.UNORDERED, typed_labels(names) if names else range(1, len(coordinates) + 1)
    )
    raw.coordinates, raw.metric = coordinates, metric
    return raw
