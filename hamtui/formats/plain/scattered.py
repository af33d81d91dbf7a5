"""The one check for misread text. Points and puzzle grids, read as edges, give a graph that hardly holds together."""

from hamtui.formats.native import connectivity, distinct, positions, simplify
from hamtui.formats.plain.sample import is_number
from hamtui.formats.raw_graph import Ints, RawGraph

ADVICE = "if the rows are coordinates, give --format points; if they are a puzzle grid, type it in . and # for --board"


def warn_if_scattered(raw: RawGraph) -> None:
    n = len(raw.labels)
    if len(raw.tails) > 4 * n or not any(is_number(str(label)) for label in raw.labels[:50]):
        return  # Only numbers can be coordinates or clues, and a row of them gives few edges.
    pieces, leaves, loops = connectivity(n, raw.tails, raw.heads)
    if _has_many(pieces, n):
        sign = f"the graph falls into {pieces:,} pieces"
    elif 2 * leaves > n > 3:
        sign = f"{leaves:,} of the {n:,} vertices have under two edges"
    elif n <= 5 * loops < 5 * n and loops > 1:
        sign = f"{loops:,} of the {n:,} vertices are joined to themselves"
    else:
        return
    _, _, pairs, both_ways = simplify(n, raw.tails, raw.heads, True)
    if pairs != both_ways or loops:  # No coincidence lists every edge both ways.
        raw.notes.append(f"{sign}: {ADVICE}")


def holds_together(tails: Ints, heads: Ints) -> bool:
    """Would two columns of cells make a plausible graph: no loops, and connected or else not scattered?"""
    labels = distinct(tails + heads)
    pieces, leaves, loops = connectivity(len(labels), positions(tails, labels), positions(heads, labels))
    return not loops and (pieces == 1 or not (_has_many(pieces, len(labels)) or 2 * leaves > len(labels)))


def _has_many(pieces: int, n: int) -> bool:
    return pieces > 2 and 8 * pieces >= n
