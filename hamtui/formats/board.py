"""Reading a board of squares as a graph: `.` is a square, `#` or `X` a hole, and `S` and `E` are the ends of a path.

`#` is a hole here, so only `%` and `//` start comments. Empty lines separate boards.
"""

import re
from array import array
from collections.abc import Iterator

from hamtui.core.board import CHOICES, square_name, steps
from hamtui.core.graph import Board
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, check_vertices, line_at, quoted
from hamtui.formats.source import Source

_MAX_CELLS = 10_000_000  # Holes too, since they are shown.
_SIZE = r"\d{1,9}(?:[\s,x×]+\d{1,9})?"
_Row = tuple[int, str]  # A line's number, and its cells.


def refuse_unasked(source: Source) -> None:
    """Refuse a text that is mostly rows of a board, and ask for --board: only the user knows how the piece moves."""
    rows = _rows_of_board(source.head[: 2**16])
    if not rows:
        return
    cells = [tuple(row.lower().replace(",", " ").split()) for row in rows if row.strip(", \t")]
    cause = f"this is a board: name its moves with --board ({CHOICES})"
    if all(
        len(row) == len(cells) and set(row) == {".", "x"} and row[at] == "." for at, row in enumerate(cells)
    ):
        if cells == list(zip(*cells, strict=True)):
            return  # An adjacency matrix: no board is by chance symmetric, with a hole in every row.
        cause += ", or give --format matrix if x marks an arc"
    raise FormatError(cause)


def _rows_of_board(text: str) -> list[str]:
    """The lines that could be rows of a board, or none if more of the lines are something else."""
    lines = re.findall(r"(?m)^[ \t]*+(?!%|//)(\S.*)", text)
    rows = [line for line in lines if not line.strip(".#XxSsEe \t,")]
    lines = lines[1:] if lines and re.fullmatch(_SIZE, lines[0].strip()) else lines
    prose = sum(line[0] != "#" for line in lines) - sum(row[0] != "#" for row in rows)
    certain = sum("." in row and (row[0] != "#" or not prose or row[-1] == "#") for row in rows)
    return rows if certain >= max(1, prose) else []


def read(text: str, moves: str) -> Iterator[RawGraph]:
    leaps = steps(moves)
    notes = []
    first = re.match(r"\s*(?!%|//)(\S.*)", text)
    if first and ".." not in first[1] and len(set(re.findall(r"[^\W\dXSE]", first[1].upper()))) > 2:
        notes.append(f"line {line_at(text, first.start(1))} was taken for a title: {quoted(first[1])}")
        text = text[: first.start(1)] + text[first.end() :]
    for rows, size in _boards(text):
        _check_shape(rows, size)
        raw = _graph(rows, leaps)
        raw.notes, notes = notes, []
        yield raw


def _boards(text: str) -> Iterator[tuple[list[_Row], _Row | None]]:
    """The rows of each board, and the line above them that gives their size, if there is one."""
    if not re.search(r"\S[ \t]*\n[ \t]*\S", text):  # Saved with an empty line after every row.
        text = re.sub(r"\n(?=[ \t]*\n)", "\n%", text)
    rows: list[_Row] = []
    size = None
    found = False
    for line, content in enumerate(re.finditer(r".*\n", text + "\n\n"), 1):
        kept = re.split("%|//", content[0], maxsplit=1)[0]
        cells = re.sub(r"[\s,]+", "", kept).upper()
        if not rows and not size and re.fullmatch(_SIZE, kept.strip()):
            size = line, kept.strip()
        elif odd := re.search("[^.#XSE]", cells):
            cause = "is not a square (.), a hole (# or X), the start (S) or the end (E)"
            raise FormatError(f"{quoted(odd[0])} in column {odd.start() + 1} {cause}", line)
        elif cells:
            rows.append((line, cells))
            if len(rows) * len(cells) > _MAX_CELLS:
                raise FormatError(f"a board may have {_MAX_CELLS:,} squares and holes, not more", line)
        elif rows and kept == content[0]:
            yield rows, size
            rows, size, found = [], None, True
    if size or not found:
        raise FormatError("a board needs rows of squares, such as '..#.'", size[0] if size else None)


def _check_shape(rows: list[_Row], size: _Row | None) -> None:
    height, width = len(rows), len(rows[0][1])
    for line, cells in rows:
        if len(cells) != width:
            cause = f"this row has {len(cells):,} cells and the first has {width:,}: fill gaps with #"
            raise FormatError(cause, line)
    if size and set(map(int, re.findall(r"\d+", size[1]))) != {height, width}:
        raise FormatError(f"the size is {quoted(size[1])}, but the board is {height:,} by {width:,}", size[0])


def _graph(rows: list[_Row], leaps: list[tuple[int, int]]) -> RawGraph:
    height, width = len(rows), len(rows[0][1])
    cells = "".join(row for _, row in rows)
    if not check_vertices(len(cells) - cells.count("#") - cells.count("X")):
        raise FormatError("the board has only holes", rows[0][0])
    squares = [divmod(found.start(), width) for found in re.finditer("[.SE]", cells)]
    vertex_at = array("i", [-1]) * len(cells)
    for vertex, (row, column) in enumerate(squares):
        vertex_at[row * width + column] = vertex
    ends = []
    for mark in "SE":
        first = cells.find(mark)
        if (second := cells.find(mark, first + 1)) >= 0:
            raise FormatError(f"a path has one {mark}, and this is a second", rows[second // width][0])
        ends.append(vertex_at[first] if first >= 0 else None)
    raw = RawGraph("board", Direction.UNORDERED, [square_name(*square) for square in squares])
    for tail, (row, column) in enumerate(squares):
        for down, across in leaps:
            inside = row + down < height and 0 <= column + across < width
            if inside and (head := vertex_at[(row + down) * width + column + across]) >= 0:
                raw.tails.append(tail)
                raw.heads.append(head)
    raw.positions = [(float(column), float(height - 1 - row)) for row, column in squares]
    raw.board = Board(height, width, squares, *ends)
    return raw
