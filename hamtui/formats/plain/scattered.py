"""The one check for misread text. Points and puzzle grids, read as edges, give a graph that hardly holds together."""

from hamtui.formats.native import connectivity, distinct, positions, simplify
from hamtui.formats.plain.sample import is_number
from hamtui.formats.raw_graph import Ints, RawGraph
from hamtui.formats.rows import Table


def warn_if_scattered(raw: RawGraph, table: Table | None = None) -> None:
    """`table` has the rows that the graph was read from."""
    if not any(is_number(str(label)) for label in raw.labels[:50]):
        return  # Only numbers can be coordinates or clues.
    if sign := _scattering(raw) or (table and _has_clues(table) and "no number occurs twice, as in a puzzle"):
        raw.notes.append(
            f"{sign}: if the rows are coordinates, give --format points; "
            "if they are a puzzle grid, type it in . and # for --board"
        )


def _scattering(raw: RawGraph) -> str:
    n = len(raw.labels)
    if len(raw.tails) > min(4 * n, n + 10_000):
        return ""  # Points and clues that give so many edges would not be caught anyway.
    pieces, leaves, loops = connectivity(n, raw.tails, raw.heads)
    if _has_many(pieces, n):
        sign = f"the graph falls into {pieces:,} pieces"
    elif 2 * leaves > n > 3:
        sign = f"{leaves:,} of the {n:,} vertices have under two edges"
    elif n <= 5 * loops < 5 * n and loops > 1:
        sign = f"{loops:,} of the {n:,} vertices are joined to themselves"
    else:
        return ""
    _, _, pairs, both_ways = simplify(n, raw.tails, raw.heads, True)
    return sign if pairs != both_ways or loops else ""  # No coincidence lists every edge both ways.


def _has_clues(table: Table) -> bool:
    """Is it a grid with many blanks, whose other cells are different numbers of squares?"""
    grid = table[table.widths[0] < table.widest :]  # Without a size line.
    if not (3 <= len(grid) <= 40 and 3 <= (grid.width() or 0) <= 40):
        return False
    cells = grid.flat()
    clues = [cell for cell in cells if cell > 0]
    if not 1 < len(clues) == len(set(clues)) <= 2 * len(cells) // 3 or max(clues) > len(cells):
        return False
    # The matrix of a small weighted digraph may be like that, but it has one kind of blank, all along its diagonal.
    hollow = (
        len(grid) == grid.widest and len(set(cells)) == len(clues) + 1 and max(cells[:: len(grid) + 1]) <= 0
    )
    return not hollow or (min(clues), max(clues)) == (1, len(cells))


def holds_together(tails: Ints, heads: Ints) -> bool:
    """Would two columns of cells make a plausible graph: no loops, and connected or else not scattered?"""
    labels = distinct(tails + heads)
    pieces, leaves, loops = connectivity(len(labels), positions(tails, labels), positions(heads, labels))
    return not loops and (pieces == 1 or not (_has_many(pieces, len(labels)) or 2 * leaves > len(labels)))


def _has_many(pieces: int, n: int) -> bool:
    return pieces > 2 and 8 * pieces >= n
