"""Cutting a TSPLIB file into its problems, and each problem into the fields and sections under its keywords."""

import re
from collections.abc import Iterator

from hamtui.formats.numbered import check_prose
from hamtui.formats.raw_graph import FormatError, quoted
from hamtui.formats.rows import SPACES, Table

EDGES = "EDGE_DATA_SECTION"
FIXED = "FIXED_EDGES"
COORDINATES = "NODE_COORD_SECTION"
DISPLAY = "DISPLAY_DATA_SECTION"
MATRIX = "EDGE_WEIGHT_SECTION"
# A row of a matrix may start with inf or nan, and is then no keyword.
_KEYWORD = re.compile(r"\n(?!\d)[ \t]*([A-Za-z]\w*+)(?<!\s(?i:inf|nan))(?<!\s(?i:infinity))[ \t]*[:=]?[ \t]*")
_FIELDS = ("NAME", "COMMENT", "TYPE", "DIMENSION", "EDGE_DATA_FORMAT")
_SECTIONS = (EDGES, FIXED, COORDINATES, DISPLAY, MATRIX, "TOUR_SECTION", "DEPOT_SECTION", "DEMAND_SECTION")
_REPEATABLE = ("NAME", "COMMENT", "EOF")


class Section:
    """The text from a keyword to the next one. `value` is the rest of the keyword's own line."""

    def __init__(self, line: int, text: str) -> None:
        self.line = line
        self.text = text
        self.value = text.partition("\n")[0].strip()

    def numbers(self) -> Table:
        return Table.of(self.text, SPACES + ",", line=self.line)


Sections = dict[str, Section]


def problems(text: str) -> Iterator[tuple[Sections, list[str]]]:
    """The sections of each problem by keyword, and the warnings about them."""
    found: Sections = {}
    notes: list[str] = []
    for keyword, section in _sections(text):
        if "EOF" in found and keyword in _FIELDS:
            yield found, notes
            found, notes = {}, []
        known = keyword in (*_FIELDS, *_SECTIONS, "EOF") or keyword.endswith(("_TYPE", "_FORMAT"))
        _check(keyword, section, known, found)
        if known:
            found[keyword] = section
        else:
            notes.append(f"line {section.line} was skipped: {quoted(keyword)} is not a TSPLIB keyword")
    yield found, notes


def _sections(text: str) -> Iterator[tuple[str, Section]]:
    if "#" in text or "%" in text or "//" in text:
        text = re.sub(r"(?:#|%|//).*", "", text)
    before, *pieces = _KEYWORD.split("\n" + text)
    check_prose(before, 0, f"outside {EDGES}")
    line = before.count("\n") + 1
    for keyword, body in zip(map(str.upper, pieces[::2]), pieces[1::2], strict=True):
        yield FIXED if re.fullmatch("FIXED_EDGES?_SECTION", keyword) else keyword, Section(line, body)
        line += body.count("\n") + 1


def _check(keyword: str, section: Section, known: bool, found: Sections) -> None:
    if keyword in found and keyword not in _REPEATABLE:
        raise FormatError(f"{keyword} appears twice", section.line)
    if not known and EDGES in found and "EOF" not in found:
        raise FormatError(f"{quoted(keyword)} is neither a vertex number nor a TSPLIB keyword", section.line)
    if keyword not in _SECTIONS:
        below = section.text.partition("\n")[2]
        check_prose(below, section.line + 1, f"under {quoted(keyword)}, outside any section")
