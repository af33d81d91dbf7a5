"""Detecting a file's format from its content. File names are ignored, since they often mislead."""

import re

from hamtui.formats.raw_graph import FormatError
from hamtui.formats.source import Source
from hamtui.formats.table import FORMATS, Reader, lazy, read_plain

_OWN_COMMENT = rb"# (?:un)?directed (?:edge list|adjacency list|matrix), no header\r?\n"
_REFUSED_FORMATS = {  # Rare formats that plain text would misread, by their first lines.
    r"LEDA\.GRAPH": "LEDA",
    r"dl[ ,]+n[ \t]*=|dl$": "UCINET DL",
    r"nodedef>": "GDF",
    r"\(tlp ": "Tulip",
    r"33D32945 STP": "SteinLib",
    r"\*node data": "VNA",
    r"@nodes$": "LEMON",
    r"(?:sequence|class|state|er)Diagram(?:-v2)?$": "Mermaid, but not its flowchart",
    r"t # \d+$": "gSpan",
    r"(?:[d$]\S* +)*n *= *\d+ +(?:[d$]\S* +)*g\b": "dreadnaut",
    r"\S+ \d+\n(?:\S+ 0\n)*\S+ \{(?:'.*)?\}$": "networkx's multiline adjacency list",
}


def detect(source: Source) -> Reader:
    """The reader of the first format that recognises the source, or else that of plain text."""
    if source.start.startswith(b"# ") and re.match(_OWN_COMMENT, source.start):
        return read_plain  # Its labels may be the keywords of any other format.
    for row in FORMATS.values():
        if row.recognises and row.recognises(source):
            return row.read
    if "." in source.head and re.search(r"(?im)^[.#XSE, \t]*\.[.#XSE, \t]*$", source.head[:4096]):
        lazy("board.refuse_unasked")(source)
    if "{" in source.opening or re.match(".*[A-Za-z]", source.opening):
        for opening, name in _REFUSED_FORMATS.items():
            if re.match(opening, source.opening, re.IGNORECASE | re.MULTILINE):
                raise FormatError(
                    f"this is {name} format, which is not read: save it as an edge list or GraphML"
                )
    return read_plain
