"""`--format groups`: each row is names that are all joined to each other, such as a household. No row is dropped."""

from array import array
from collections import Counter
from itertools import combinations

from hamtui.core.text import counted
from hamtui.formats.native import BLANK
from hamtui.formats.plain.labels import number_vertices
from hamtui.formats.plain.reading import Reading
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, check_listed, quoted
from hamtui.formats.rows import Table


def read_groups(reading: Reading, table: Table) -> RawGraph:
    groups = [[cell for cell in row if cell != BLANK] for row in table.rows()]
    if not any(groups):
        raise FormatError("the file holds no names, only comments or empty rows")
    check_listed(sum(len(group) * (len(group) - 1) // 2 for group in groups))
    _check_names(reading, table, groups)
    names, ends = array("i"), array("i")
    for group in groups:
        names.extend(group)
        for pair in combinations(group, 2):
            ends.extend(pair)
    raw = RawGraph("groups", Direction.UNORDERED)
    reading.verbatim = min(names) < 0 <= max(names)  # A word among numbers is a name like any other.
    number_vertices(reading, raw, table, ends[::2], ends[1::2], names)
    reading.describe(counted(sum(map(bool, groups)), "group"))
    return raw


def _check_names(reading: Reading, table: Table, groups: list[list[int]]) -> None:
    """A name may be in several groups. But one that adds nothing to the graph may be a second person's."""
    uses = Counter(cell for group in groups for cell in group)
    repeated = None
    for line, group in zip(table.lines, groups, strict=True):
        if group and (table.text(group[0]).endswith(":") or ": " in table.text(group[0])):
            cause = f"{quoted(table.text(group[0]))} has a colon, but a row of groups holds only names"
            raise FormatError(f"{cause} (--format adjacency-list reads 'Ann: Bob, Cy')", line)
        twice = (cell for cell, count in Counter(group).items() if count > 1 or len(group) == 1 < uses[cell])
        repeated = repeated or next(((line, cell) for cell in twice), None)
    if repeated:
        line, cell = repeated
        reading.warn(f"line {line}: {quoted(table.text(cell))} is listed twice, and was read as one vertex")
