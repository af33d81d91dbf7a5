"""Text as rows of cells in flat arrays, for every format that lists a graph line by line."""

from array import array
from collections.abc import Callable, Iterable, Iterator
from itertools import compress
from typing import TypeAlias

from hamtui.formats.native import BLANK, bounds, holds, pick, positions, renamed, scan, spread
from hamtui.formats.raw_graph import FormatError, Ints, quoted

SPACES = " \t\x0b\x0c"
MARK = "\x1d"  # Starts a word that is punctuation, not a label. `source` refuses text that holds it.

# Weights that are no cells of their own, as in "2(5)". By the weight's name, a function that finds them on request:
# for each line, the end of each label that has a weight, and that weight.
InlineWeights: TypeAlias = dict[str, Callable[[], dict[int, list[tuple[str, str]]]]]


class Table:
    """Rows of cells. Row `i` is `widths[i]` cells from `cells[starts[i]]` on, and came from line `lines[i]`.

    A cell is the whole number that it spells, or else `~k` for `words[k]`. Equal texts are equal cells.
    """

    def __init__(self, cells: Ints, starts: Ints, widths: Ints, lines: Ints, words: list[str]) -> None:
        self.cells = cells
        self.starts = starts
        self.widths = widths
        self.lines = lines
        self.words = words
        self.narrowest, self.widest = bounds(widths)
        self.inline_weights: InlineWeights = {}  # Tables that are made from this one do not inherit them.

    @staticmethod
    def of(text: str, separators: str = SPACES, delimiter: str = "", line: int = 1) -> "Table":
        return Table(*scan(text, separators, delimiter, line))

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, rows: slice) -> "Table":
        return Table(self.cells, self.starts[rows], self.widths[rows], self.lines[rows], self.words)

    def where(self, keep: Iterable[object]) -> "Table":
        mask = bytes(map(bool, keep))
        starts, widths, lines = (
            array("i", compress(by_row, mask)) for by_row in (self.starts, self.widths, self.lines)
        )
        return Table(self.cells, starts, widths, lines, self.words)

    def respelled(self, words: list[str]) -> "Table":
        """With `words` in place of its own, which may make cells equal."""
        known = {"": BLANK}
        names = array("i")
        for word in words:
            names.append(int(word) if _is_number(word) else known.setdefault(word, ~len(known)))
        cells = renamed(self.cells, names) if len(known) < len(words) else self.cells
        return Table(cells, self.starts, self.widths, self.lines, list(known))

    def rebuilt(self, rows: Iterable[Iterable[int]]) -> "Table":
        """The same lines with other cells."""
        cells, starts, widths = array("i"), array("i"), array("i")
        for row in rows:
            starts.append(len(cells))
            cells.extend(row)
            widths.append(len(cells) - starts[-1])
        return Table(cells, starts, widths, self.lines, self.words)

    def width(self) -> int | None:
        """The width of the rows, if they all have the same."""
        return self.widest if self.widths and self.narrowest == self.widest else None

    def row(self, index: int) -> Ints:
        start = self.starts[index]
        return self.cells[start : start + self.widths[index]]

    def rows(self) -> Iterator[Ints]:
        return map(self.row, range(len(self)))

    def column(self, index: int) -> Ints:
        """Blank where a row is too short."""
        return pick(self.cells, self.starts, self.widths, index)

    def ends(self) -> Ints:
        """The first column and then the second: the ends of the edges, if the rows are an edge list."""
        return self.column(0) + self.column(1)

    def without_lone_rows(self) -> tuple["Table", "Table"]:
        """The rows of several cells, and those of one."""
        if self.narrowest != 1:
            return self, self[:0]
        return self.where(map((1).__ne__, self.widths)), self.where(map((1).__eq__, self.widths))

    def spread(self, owners: Ints, first: int, step: int = 1) -> tuple[Ints, Ints]:
        """Every `step`th cell of each row from column `first` on, and before those the owner of each one's row."""
        return spread(self.cells, self.starts, self.widths, owners, first, step)

    def flat(self, first: int = 0) -> Ints:
        """The cells of all rows, from column `first` on."""
        return self.spread(self.lines, first)[1]

    def may_hold(self, cell: int) -> bool:
        """Is the cell in the rows, or among those left out between them? Quicker than a look at `flat`."""
        return bool(self.starts) and holds(
            self.cells[self.starts[0] : self.starts[-1] + self.widths[-1]], cell
        )

    def is_mark(self, cell: int) -> bool:
        return cell < 0 and self.words[~cell].startswith(MARK)

    def marked(self, index: int = 0) -> bool:
        """Has the row a colon or an arrow after its first cell?"""
        return self.widths[index] > 1 and self.is_mark(self.cells[self.starts[index] + 1])

    def text(self, cell: int) -> str:
        return str(cell) if cell >= 0 else self.words[~cell]

    def cell(self, word: str) -> int:
        """The cell of a word, which may be new to the table."""
        if _is_number(word):
            return int(word)
        if word not in self.words:
            self.words.append(word)
        return ~self.words.index(word)

    def texts(self, index: int) -> list[str]:
        return list(map(self.text, self.row(index)))

    def shown(self, index: int) -> str:
        """A row, for a message."""
        return quoted(" ".join(map(self.text, self.row(index)[:40])).replace(MARK, ""))

    def line_of(self, cell: int) -> int | None:
        return next((line for line, row in zip(self.lines, self.rows(), strict=True) if cell in row), None)

    def vertices(self, column: int, labels: range) -> Ints:
        """A column of vertex numbers, for the formats whose vertices are numbered from 0 or 1."""
        cells = self.column(column)
        found = positions(cells, array("i", labels))
        if not holds(found, -1):
            return found
        for index, cell in enumerate(cells):
            if found[index] < 0:
                if cell == BLANK:
                    raise FormatError(f"an edge needs two vertices: {self.shown(index)}", self.lines[index])
                found[index] = vertex(self.text(cell), labels, self.lines[index])
        return found


def _is_number(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) <= 9 and word == str(int(word))


def vertex(word: str, labels: range, line: int) -> int:
    """The number of the vertex that `word` names, perhaps with leading zeros."""
    if not (word.isascii() and word.isdigit() and len(word) < 20):
        raise FormatError(f"{quoted(word)} is not a vertex number", line)
    if int(word) not in labels:
        declared = f"{labels.start} to {labels.stop - 1}" if labels else "none"
        raise FormatError(f"vertex {word} is not among those declared ({declared})", line)
    return int(word) - labels.start
