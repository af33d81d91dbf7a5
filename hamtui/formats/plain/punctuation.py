"""Splitting text into rows of cells. `_STYLES` lists the ways to punctuate a row, and most rows decide for all.

A style drops only the punctuation that its pattern names. Whatever else a row holds stays in its cells, where
a grammar must account for it.
"""

import re
from array import array
from collections.abc import Callable

from hamtui.formats.native import BLANK, ROW_BREAK, distinct
from hamtui.formats.plain import marks
from hamtui.formats.plain.comments import mask, unmask
from hamtui.formats.plain.sample import ARROW, LOOSE, NUMBER, WEIGHT, TextSample
from hamtui.formats.plain.words import is_name, is_word
from hamtui.formats.raw_graph import FormatError, line_at
from hamtui.formats.rows import SPACES, Table

_TUPLE = r"\([^(),\n]++,[^()\n]*+\)"
_OPEN, _CLOSE, _INSIDE = r"[(\[{]", r"[)\]}]", r"[^()\[\]{}\n]*+"
_PAIR = rf"{_OPEN} *+[^()\[\]{{}},; \t]++[,; \t]{_INSIDE}{_CLOSE}"


def tabulate(text: str, format: str | None = None, line: int = 1) -> Table:
    """The cleaned text, which starts on `line`, as a table. Cells are blank only where a delimiter shows it."""
    table = _STATED.get(format or "", _split)(text, TextSample(text))
    inline_weights = table.inline_weights
    if (printed := re.match(r"\n*( +\S.*)\n(\d.*)", text[:65536])) and (
        len(printed[1]) == len(printed[2]) or printed[1].startswith(" 0 1")
    ):
        table = _with_corner(table)
    if line > 1:
        table.lines = array("i", map((line - 1).__add__, table.lines))
    words = table.words if all(map(str.isascii, table.words)) else list(map(unmask, table.words))
    table = table if words == table.words else table.respelled(words)
    table.inline_weights = inline_weights
    return table


def _with_corner(table: Table) -> Table:
    """A data frame is printed with nothing but spaces above its index, which is a blank cell."""
    if len(table) < 3 or table[1:].width() != table.widths[0] + 1:
        return table
    return table.rebuilt(row if index else [BLANK, *row] for index, row in enumerate(table.rows()))


def _split(text: str, sample: TextSample) -> Table:
    for signs, style in _STYLES:
        if any(sign in sample.text for sign in signs) and (table := style(text, sample)) is not None:
            return table
    return Table.of(text, LOOSE)


def _split_groups(text: str, sample: TextSample) -> Table:
    """Spaces separate the names, unless some row has another separator. Then a name may have spaces."""
    text = re.sub(r"(?<=\S)(?: ++(?:&|\+|and) | *+[;\t|](?=[ \t]*+\S))|;", ",", text)
    return Table.of(text, SPACES, "," * ("," in text))


def _split_points(text: str, sample: TextSample) -> Table:
    """Where tabs or semicolons separate the cells, a comma may be a decimal comma."""
    for delimiter in "\t;":
        if sample.most(rf".*\d *{delimiter} *[-+−]?[\d.]"):
            return Table.of(text, " ", delimiter)
    return _split(text, sample)


def _packed(text: str, sample: TextSample) -> Table | None:
    """0110"""
    packed = [line for line in sample.lines if line.isdigit() and (len(line) > 7 or not line.strip("01"))]
    if 2 * len(packed) <= len(sample.lines) or max(map(len, packed)) < 2:
        return None

    def unpack(found: re.Match[str]) -> str:
        digits, following = found[1], found[2]
        is_size = len(digits) < 8 and int(digits) == len(following) != len(digits)
        return digits if is_size else " ".join(digits)

    return Table.of(re.sub(r"(?m)^[ \t]*+(\d{2,}+)[ \t]*+$(?=\s*+(\d*))", unpack, text), LOOSE)


def _bracketed(text: str, sample: TextSample) -> Table | None:
    """Brackets around a row or a pair are punctuation. Around a label, as in a grid's "(0, 1)", they belong to it."""
    tuples = re.findall(_TUPLE, sample.text)
    if sample.most(rf"{_TUPLE}\s*(?::|{ARROW})\s*(?:[\[(]|$)") or (
        len(set(tuples)) < len(tuples) and sample.most(rf"{_TUPLE}[ \t,;]*{_TUPLE}(?:[ \t,;]+{WEIGHT})?$")
    ):
        bare = re.sub(_TUPLE, lambda found: mask(re.sub(r", *", ", ", found[0])), text)
    elif sample.most(rf"{_PAIR}[ \t,;:=]+{WEIGHT}$"):  # "(1, 2) 5"
        bare = re.sub(rf"{_CLOSE}[ \t,;:=]*+", ",", re.sub(_OPEN, "", text))
    elif sample.most(rf"\w+[ \t,;]+\[{_INSIDE}\]$") and sample.has(rf"^\w+[ \t,;]+{_PAIR}$"):  # "1 [2, 3]"
        bare = re.sub(r"(?m)^([ \t]*+\w++)[ \t,;]++\[", r"\1: [", text)
    elif sample.most(rf"{_PAIR}(?:[\s,;]*{_OPEN}{_INSIDE}{_CLOSE})*+[\s,;.]*(?:{_OPEN}{_INSIDE})?$"):
        bare = re.sub(rf"{_OPEN}{_INSIDE}{_CLOSE}", "", text)
        if stray := re.search(rf"{_OPEN}|{_CLOSE}", bare):
            raise FormatError(
                "the brackets do not balance: the file may be cut short", line_at(bare, stray.start())
            )
        bare = re.sub(rf"{_OPEN}|{_CLOSE}[ \t,;.]*+", ROW_BREAK, text)
        return _split(bare, TextSample(bare[:65536].replace(ROW_BREAK, "\n")))
    else:
        return None
    return _split(bare, TextSample(bare)) if bare != text else None


def _points(text: str, sample: TextSample) -> Table | None:
    """0,0 0,1"""
    return Table.of(text) if sample.most(r"(?:(?:\d+|\w)(?:,(?:\d+|\w))+(?:[ \t]+|$)){2}[\d.]*$") else None


def _barred(text: str, sample: TextSample) -> Table | None:
    """| 1 | 2 |"""
    if not sample.most(r"\||.*\s\|\s|[^\s|]+\|\S+$"):
        return None
    return _delimited("|")(re.sub(r"(?m)^[ \t]*+\|", "", text), sample) or Table.of(text, LOOSE + "|")


def _aligned(text: str, sample: TextSample) -> Table | None:
    """New York  Oslo: columns lined up with spaces, shown by a name with a space that stands in two of them."""
    rows = [re.split(r"  +", row) for row in sample.rows] if "  " in sample.text else []
    if len(set(map(len, rows))) != 1:
        return None
    places = {
        (cell, index) for row in rows for index, cell in enumerate(row) if re.fullmatch(r"\w\w+ .+", cell)
    }
    top = re.split(r"  +", sample.lines[0])
    names = [cell for cell, _ in places if is_word(cell)]
    if len(set(names)) == len(names) and not set(top[1:]) & {cell for cell, index in places if index == 0}:
        return None
    return _delimited("\t")(tabbed := re.sub(r"(?m)(?<=\S)  +(?=\S)", "\t", text), TextSample(tabbed))


def _delimited(delimiter: str) -> Callable[[str, TextSample], Table | None]:
    """New York,Oslo: unless the delimiter is one of several separators, and its cells hold more than one label."""

    def style(text: str, sample: TextSample) -> Table | None:
        sign, terminator = re.escape(delimiter), ";" if delimiter == "," else ","
        if not (sample.most(rf".*{sign}.|[^\s,;]+{sign}$") or _parts_full_names(sample, delimiter)):
            return None
        if delimiter != "\t" and sample.most(rf".*[^,;]{terminator}$"):
            text = re.sub(rf"(?m){terminator}[ \t]*+$", "", text)
        top = re.sub(
            r"(?m)^(\d+)(?: +|[\t;])(\d+) *\n", rf"\1{delimiter}\2\n", text[:200], count=1
        )  # A header "n m".
        table = Table.of(top + text[200:], SPACES.replace(delimiter, ""), delimiter)
        return None if _has_joined_labels(table) else table

    return style


def _parts_full_names(sample: TextSample, delimiter: str) -> bool:
    """Mary Lee,Bob Ray: however few such rows there are, if the others hold one name each and not two labels."""
    names = [name.strip() for line in sample.lines for name in line.split(delimiter) if name.strip()]
    if len(names) == len(sample.lines) or not all(is_name(name) and " " in name for name in names):
        return False
    return {name.split()[0] for name in names}.isdisjoint(name.split()[-1] for name in names)


def _has_joined_labels(table: Table) -> bool:
    """Is there a cell such as "2 3", made of numbers, of letters, or of words that stand alone elsewhere?"""
    separators = re.compile(r"[ \t,;]+")
    if not any(map(separators.search, table.words)):
        return False
    body = table[1:] if len(table) > 2 else table
    labels = set(map(table.text, distinct(body.column(0) + body.column(1)))) - {"-1 -1", "0 0"}
    decimal_commas = table.widest > 2 or " ".join(table.texts(0)).lower().startswith(("x y", "lat", "lon"))
    for label in labels:
        parts = separators.split(label)
        if len(parts) == 1 or (decimal_commas and re.fullmatch(NUMBER, label)):
            continue
        if labels.issuperset(parts) or all(len(part) <= 1 or re.fullmatch(NUMBER, part) for part in parts):
            return True
    return False


_STATED = {"groups": _split_groups, "points": _split_points}  # The formats with punctuation of their own.
# The first style that fits is used. It is tried only if the text has one of its signs.
_STYLES: tuple[tuple[str, Callable[[str, TextSample], Table | None]], ...] = (
    ("01", _packed),
    ("([{", _bracketed),
    ("-<>↔→⟶←", marks.arrows),
    ("-–—", marks.dashes),
    (":,", marks.weighted_neighbours),
    (":", marks.colons),
    (",", _points),
    *((delimiter, _delimited(delimiter)) for delimiter in "\t;,"),
    ("|", _barred),
    (" ", _aligned),
)
