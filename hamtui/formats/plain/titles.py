"""Telling a title or a row of column names from a first row of data, by whether its words come back."""

import re
from array import array

from hamtui.formats.native import BLANK, bounds, distinct, holds
from hamtui.formats.plain import doubts
from hamtui.formats.plain.marks import COLON
from hamtui.formats.plain.sample import NUMBER
from hamtui.formats.raw_graph import Ints
from hamtui.formats.rows import Table

MISSING = ("na", "n/a", "nan", "null", "none", "nil", "#n/a", "inf", "-", "?", "...", "…")
_SOURCE = r"source|src|from|start|origin|tail|parent|sender|von|quelle|origen|origem"
_TARGET = r"target|tgt|dst|dest|destination|to|end|head|child|receiver|nach|ziel|destino"
_END = r"(?:node|vertex|id|v|n|u|point|city|person|name|user|protein|gene|item|x)s?[ _]?(?:[12ab])"
_PAIRS = ({"u", "v"}, {"i", "j"}, {"x", "y"})
_HEADINGS = r"(?i)(?:graph|edges?|arcs|links|example|instance|adjacency|nodes?|vertex|vertices|neighbou?rs)\b"
_DATA = r"[(\[{]\d+,? \d+[)\]}]|[(\[{]{2}|\d\W?(?:->|--)\W?\d"  # Edges, whatever words stand around them.


def edge_columns(table: Table) -> tuple[int, int] | None:
    """Where the two ends of an edge are, if the first row names columns as edge lists do."""
    row = table.row(0)
    if not 2 <= len(row) <= 200:
        return None
    names = [re.sub(r"(?<=[a-z])(?=[A-Z])|[\W_]+", " ", name).strip().lower() for name in table.texts(0)]
    sources, targets = _named(names, _SOURCE), _named(names, _TARGET)
    ends = [index for index, name in enumerate(names) if re.fullmatch(_END, name)]
    if (
        sources
        and targets
        and sources[0] != targets[0]
        and (len(ends) != 2 or ends[0] > min(sources[0], targets[0]))
    ):
        columns = sources[0], targets[0]
    elif len(ends) == 2 and not any(re.fullmatch(names[ends[0]][:-1] + "[03c]", name) for name in names):
        columns = ends[0], ends[1]
    elif set(names[:2]) in _PAIRS and len(row) in table.widths[1:2]:
        columns = 0, 1
    elif row[0] == BLANK and len(row) >= 3 and len(table) > 1 and _is_index(table, row):
        return 1, 2
    else:
        return None
    body = table[1:]
    if body and max(body.widths[:20]) < max(max(columns) + 1, len(row) - 2) and not _is_short(row, columns):
        return None  # A title such as "Routes from depot to shop".
    if body and min(body.widths[:20]) > len(row) + 2:
        return None  # Too few names for these rows.
    labels = body.column(columns[0]) + body.column(columns[1])
    if any(holds(labels, row[column]) for column in columns) and row not in body[:2000].rows():
        return None  # Vertices that are called "start" and "end".
    return columns


def _named(names: list[str], pattern: str) -> list[int]:
    """The columns that have such a name: exact ones first, then ids, then the likes of "source airport"."""
    forms = (
        f"(?:{pattern})",
        f"(?:{pattern}) ?(?:node|vertex)? ?(?:id)?",
        rf"(?:\w+ )?(?:{pattern})(?: (?!time|date)\w+)*",
    )
    return [index for form in forms for index, name in enumerate(names) if re.fullmatch(form, name)]


def _is_index(table: Table, header: Ints) -> bool:
    """Is the first column the index that pandas or R writes? Its rows may have been sorted, and some dropped."""
    index = table[1:].column(0)
    numbered = bounds(index)[0] >= 0 and len(distinct(index)) == len(index)
    return numbered and (
        len(header) == 3 or counts_rows(index) or not set(header[1:]) & set(index) - {0, 1, 2}
    )


def counts_rows(column: Ints) -> bool:
    return column[0] in (0, 1) and column == array("i", range(column[0], column[0] + len(column)))


def _is_short(row: Ints, columns: tuple[int, int]) -> bool:
    return len(row) <= 3 and columns == (0, 1)


def title_doubts(table: Table) -> tuple[int, int] | None:
    """The doubts of taking the first row for prose, and for data. None if it is data for sure.

    Only prose may be skipped: a row with words that never come back, and with nothing of a graph about it.
    """
    prose, sure = (0, doubts.UNLIKE), (0, doubts.CERTAIN)
    row = [cell for cell in table.row(0)[:40] if cell != BLANK and not table.is_mark(cell)]
    words = [cell for cell in row if is_word(table.text(cell))]
    if all(table.text(cell).lower() in ("inf", "nan", "true", "false") for cell in words) or re.search(
        _DATA, " ".join(table.texts(0)[:40])
    ):
        return None
    body = table[max(1, min(len(table) // 2, 8)) :]  # Past any further titles.
    sample = body[:200]
    marked = any(map(table.is_mark, sample.column(1)))
    labels = [table.text(cell) for cell in sample.column(0) + sample.column(1 + marked) if cell != BLANK]
    known = list(filter(table[1:].may_hold, row))
    strangers = [cell for cell in row if cell not in known and not re.fullmatch(NUMBER, table.text(cell))]
    if len(known) > 2 * len(strangers) > 0 and len(known) > 2:
        return None
    if (
        marked
        and len(row) > 1
        and not table.marked()
        and not (known and any(map(table.is_mark, table.row(0))))
    ):
        return sure
    if strangers and _has_header_below(table, worded=any(map(is_word, labels))):
        return sure
    if not any(
        map(is_word, labels)
    ):  # Above numbers a word is prose, unless it is a vertex like the s of "s 1".
        first = [cell for cell in row[:2] if cell in words]
        ends = body.column(0) + body.column(1)
        if not first or (marked and row[0] >= 0) or all(holds(ends, cell) for cell in first):
            return None
        word = table.text(first[0])
        return (
            sure
            if len(words) > 1 or len(row) == 1 or (len(word) > 1 and word.lower() not in MISSING)
            else None
        )
    if not set(strangers).intersection(row[:2]) or (table.marked() and table.texts(0)[1] != COLON):
        return None
    shapes = set(map(shape, labels))
    odd = [cell for cell in strangers if shape(table.text(cell)) not in shapes]
    width = (body[:-1] or body).width()
    if (row[0] in odd or (row[0] in strangers and row[-1] >= 0)) and re.match(_HEADINGS, table.text(row[0])):
        return sure
    if marked or len(row) == 1:
        stands_apart = table.lines[1] - table.lines[0] > 1 == table.lines[-1] - table.lines[-2]
        if len(strangers) == len(row) and (odd or (len(row) == 1 and stands_apart)):
            return sure
        edges = len(table) > 3 and table[1:].narrowest > 1 and width and COLON not in body.texts(0)
        return prose if len(row) == 1 and edges else None
    if (
        len(row) == 2
        and body.narrowest == 1
        and all(map(is_name, map(table.text, row)))
        and is_name(labels[-1])
    ):
        return None  # A couple, above people who stand alone.
    if width not in (None, table.widths[0]) and 2 * len(strangers) >= len(row):
        unrelated = len(strangers) == len(row) or len(odd) > 1
        return sure if unrelated or (row[0] in strangers and (odd or len(strangers) > 1)) else None
    if not set(strangers).issuperset(row[:2]):
        return sure if width is None and len(odd) >= 2 and 2 * len(strangers) > len(row) else None
    names_weight = len(row) > 2 and row[2] in words and not is_word("".join(body.texts(0)[2:3]))
    if names_weight or len(strangers) == len(words) > 2 or set(odd).issuperset(row[:2]):
        return sure
    return (doubts.UNUSUAL, 0) if len(table) > 3 else None


def is_word(text: str) -> bool:
    """Has it letters, and is it more than a number or a slip such as "4x"?"""
    return any(map(str.isalpha, text)) and not re.fullmatch(r"[-+]?[\d.]+(?:[eE][-+]?\d+|\w)?", text)


def is_name(text: str) -> bool:
    """Is it written as a person's name is?"""
    return text.istitle() and not any(map(str.isdigit, text))


def _has_header_below(table: Table, worded: bool) -> bool:
    """Are counts or the names of columns still to come? `worded` says that the labels are words."""
    if (
        worded
        and len(table) > 3
        and re.fullmatch(r"(?i)(?:n ?= ?)?\d+(?: \d+)?", " ".join(table.texts(1)[:9]))
    ):
        return table.row(0)[0] not in table[2:].column(1)
    for index in range(1, min(4, len(table) - 1)):
        if any(re.fullmatch(_SOURCE, word.lower()) for word in table.texts(index)[:20]):
            return edge_columns(table[index:]) is not None
    return False


def shape(label: str) -> str:
    """The look of a label, such as "Aaa" for a name, "A" for a letter and "a9" for v12."""
    classes = "".join(
        "9" if char.isdigit() else "A" if char.isupper() else "a" if char.isalpha() else char
        for char in label[:40]
    )
    return re.sub(r"(9)9+|(aa|AA)[aA ]*", r"\1\2", classes)
