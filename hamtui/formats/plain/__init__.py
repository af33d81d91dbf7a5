"""Edge lists, adjacency lists and matrices. Nothing in such a file says which it is, so the rows must.

`listings` and `code` know their texts at sight. Any other goes through `clean` and `punctuation` to become a
table, which is put to the grammars of `headers`, `matrix`, `neighbours`, `edges`, `trailers` and `series`.
`choice` picks among those that fit, by the weights in `doubts`.
"""

import re
from collections.abc import Iterator

from hamtui.formats.plain import choice
from hamtui.formats.plain.clean import check_comments, clean
from hamtui.formats.plain.headers import heed
from hamtui.formats.plain.listings import listed
from hamtui.formats.plain.punctuation import tabulate
from hamtui.formats.plain.reading import Reading
from hamtui.formats.plain.series import breaks
from hamtui.formats.plain.writing import write
from hamtui.formats.raw_graph import RawGraph

__all__ = ["read", "write"]

# The one kind of code that gets large. Its pairs are read as rows, which is ten times as fast as a tree.
_SET_OF_PAIRS = r"(\s*+(?:(?:E|edges) *= *)?\{)((?:\s*+\(\w++, *+\w++\),?){3,}+)\s*\}[;\s]*"
_CODE = (  # A line that assigns a bracket, calls with one, or opens with one that holds more than a row.
    r"(?m)^[^\n]{0,200}?(?:(?:=|<-) *+\n?[\w. <>]*+[(\[{]|\w[(\[{] *+[(\[{\n]|(?i:graph)(?:\[|\(\w*[(\[])"
    r"|\wdge\(|matrix\(c\()"
    r"|^[ \t]*+(?:(?:\w+: *)?[(\[{]\s*+[(\[{]|[\[{][^\n\]}]*+$)"
    r"|^[ \t]*+[\[{] *+\w++ *+(?:[-<\\→↔]|(?<= )\w[\w ]*+;)"
)


def read(text: str, format: str | None) -> Iterator[RawGraph]:
    cleaned, comments = clean(text)
    reading = Reading(format)
    for comment in comments:
        heed(reading, comment.strip().lower())
    if (
        "{" in cleaned[:100]
        and reading.format in (None, "edge-list")
        and (pairs := re.fullmatch(_SET_OF_PAIRS, cleaned))
    ):
        cleaned, reading.format, reading.trusted = "\n" * pairs[1].count("\n") + pairs[2], "edge-list", True
    if drafts := not reading.trusted and (listed(cleaned) or _pasted(text, cleaned, reading)):
        yield from drafts
        return
    table = tabulate(cleaned)
    check_comments(text, table.words)
    starts = breaks(text)
    del text, cleaned
    yield from choice.graphs(reading, table, starts)


def _pasted(text: str, cleaned: str, reading: Reading) -> list[RawGraph]:
    start = cleaned[:65536]
    if not (any(bracket in start for bracket in "([{") and re.search(_CODE, start)):
        return []
    from hamtui.formats.plain import code

    return code.graphs(text, reading)
