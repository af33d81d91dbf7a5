"""The weights of plain text: further columns, and those that the punctuation holds, as in "2(5)" or {'weight': 5}.

Each is offered to `RawGraph.weights` as a function, so a reading that wants no weights does not pay for them.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from hamtui.formats.native import BLANK, bounds, distinct
from hamtui.formats.plain.comments import ATTRIBUTES, unmask
from hamtui.formats.plain.entries import CROSS, Entries
from hamtui.formats.plain.reading import Reading
from hamtui.formats.plain.sample import SAMPLED_ROWS, is_number, with_ascii_minus
from hamtui.formats.raw_graph import Ints, RawGraph, WeightColumn
from hamtui.formats.rows import InlineWeights, Table

_NO_WEIGHT = r"(?i)|(?:\w+[ _])?(?:id|index|key|no|number)|unnamed: \d+|directed|type"
_WEIGHT = r"(?i)weight|cost|distance|length"
_MAX_COLUMNS = 200
_GROUPED = {
    sign: re.compile(rf"[-+]?[1-9]\d{{0,2}}(?:[ {sign}]\d{{3}})+(?:[^\d{sign}]\d+)?") for sign in ",. "
}
_DECIMAL_COMMA = re.compile(r"[-+]?\d[\d. ]*,\d+")


def offer_columns(reading: Reading, raw: RawGraph, table: Table, ends: tuple[int, int]) -> None:
    """Offer each column of an edge list that holds numbers, under its name or else its number."""
    names = reading.column_names if len(reading.column_names) >= table.widest else ()
    sample = table if reading.options.keeps_weights else table[:SAMPLED_ROWS]
    for column in range(0 if reading.header else max(ends) + 1, min(table.widest, _MAX_COLUMNS)):
        name = names[column] if names else str(column + 1 - table.marked())
        if column not in ends and _may_be_weights(reading, name, table, sample.column(column)):
            name = f"{name} {column + 1}" if name in raw.weights else name
            raw.weights[name] = partial(_column, table, column)
            raw.unit_weights = len(raw.weights) == 1 and bounds(table.column(column)) == (1, 1)
    offer_inline(reading, raw, table, ends[1], table.widest)


def _may_be_weights(reading: Reading, name: str, table: Table, cells: Ints) -> bool:
    if name.casefold() == (reading.options.weight or "\n").casefold():
        return True
    if re.fullmatch(_NO_WEIGHT, name):
        return False
    filled = [cell for cell in distinct(cells) if cell != BLANK]
    return any(cell >= 0 or is_number(table.text(cell)) or re.match(_WEIGHT, name) for cell in filled)


def _column(table: Table, column: int) -> WeightColumn:
    return WeightColumn(values(table, table.column(column)), table.lines)


def offer_alternating(raw: RawGraph, table: Table, first: int) -> None:
    """In an adjacency list whose neighbours start at column `first`, each is followed by its weight."""

    def column() -> WeightColumn:
        lines, cells = table.spread(table.lines, first + 1, 2)
        return WeightColumn(values(table, cells), lines)

    raw.weights["weight"] = column


def offer_entries(raw: RawGraph, table: Table, entries: Entries) -> None:
    """The entry of each edge of a matrix is its weight."""

    def column() -> WeightColumn:
        spelled, n = entries.spelled(table), len(entries.rows)
        weights = [spelled[entries.rows[tail][head]] for tail, head in zip(raw.tails, raw.heads, strict=True)]
        lines = table.lines[-n:]
        return WeightColumn(weights, [lines[tail] for tail in raw.tails] if len(lines) == n else None)

    raw.weights["weight"] = column
    raw.unit_weights = entries.binary or set(entries.values.values()) <= {0, None, CROSS}


def offer_inline(reading: Reading, raw: RawGraph, table: Table, first: int, step: int) -> None:
    """Offer the weights of the punctuation. The edges' heads are every `step`th cell from column `first` on."""

    def column(name: str) -> WeightColumn:
        lines, heads = table.spread(table.lines, first, step)
        waiting = {line: found[::-1] for line, found in reading.inline_weights[name]().items()}
        weights = []
        for line, head in zip(lines, heads, strict=True):
            found = waiting.get(line)
            weights.append(found.pop()[1] if found and table.text(head).endswith(found[-1][0]) else None)
        return WeightColumn(weights, lines)

    for name in reading.inline_weights:
        raw.weights.setdefault(name, partial(column, name))


def values(table: Table, cells: Ints) -> Sequence[object]:
    """The cells as numbers, or as texts that Python reads as such. What is no number stays as it is written."""
    if bounds(cells)[0] >= 0:
        return cells
    words = {cell: with_ascii_minus(table.text(cell)) for cell in distinct(cells) if cell < 0}
    # "1,200" is read only if another value shows which sign is the decimal point.
    if any(_DECIMAL_COMMA.fullmatch(word) and not _GROUPED[","].fullmatch(word) for word in words.values()):
        words = {cell: _ungrouped(word, ".").replace(",", ".") for cell, word in words.items()}
    else:
        separator = "," if any(re.fullmatch(r"[-+]?[\d,]*\.\d+", word) for word in words.values()) else " "
        words = {cell: _ungrouped(word, separator) for cell, word in words.items()}
    return [words.get(cell, cell) for cell in cells]


def _ungrouped(word: str, separator: str) -> str:
    """A number without the spaces or the `separator` between its thousands."""
    return re.sub(f"[ {separator}]", "", word) if _GROUPED[separator].fullmatch(word) else word


def inline_weights(text: str, pattern: str) -> dict[int, list[tuple[str, str]]]:
    """By line, each match's `weight` with its `label`, which may be only the end of one, or missing."""
    by_line, line, at = defaultdict(list), 1, 0
    for found in re.finditer(pattern, text):
        line, at = line + text.count("\n", at, found.start()), found.start()
        by_line[line].append((unmask(found.groupdict().get("label") or ""), unmask(found["weight"])))
    return by_line


def attribute_weights(text: str) -> InlineWeights:
    """The numbers in the dictionaries that networkx writes after each edge."""
    start = text[:65536]
    keys = r"""['"]([^'"\n]+)['"]: *(?:np\.\w+\()?[-+.\dni]"""
    names = re.findall(keys, "".join(re.findall(ATTRIBUTES, start))) if "{" in start else []
    value = r"""['"]: *(?:np\.\w+\()?['"]?(?P<weight>[^,)}'"\n]*)"""
    return {name: partial(inline_weights, text, rf"""['"]{re.escape(name)}{value}""") for name in names}


def bracketed_weights(text: str) -> InlineWeights:
    """The numbers after arrows, as in "a -> b [weight=5]"."""
    names = re.findall(r"""[\[, ](\w++) *+= *+[-+\ud800-\ud8ff]?\d(?=[^\[\]\n]*+\])""", text[:65536])
    return {
        name: partial(inline_weights, text, rf"[\[, ]{name} *+= *+(?P<weight>[^\s,;\]]*+)") for name in names
    }
