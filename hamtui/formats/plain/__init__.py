"""Plain text: edge lists, adjacency lists, matrices, groups and points. Nothing in such a file says which it is.

`listings` and `code` recognise their texts by the first lines. Any other text loses its `comments`, is split into
a table by its `punctuation`, and goes to `choice`. That tries the `exact` notations first, and then `scoring`.
"""

import re
from collections.abc import Iterator

from hamtui.formats.plain import choice
from hamtui.formats.plain.comments import check_comments, clean, follow_comments
from hamtui.formats.plain.listings import read_listing
from hamtui.formats.plain.punctuation import tabulate
from hamtui.formats.plain.reading import Reading
from hamtui.formats.plain.several_graphs import heading_comments
from hamtui.formats.plain.weights import attribute_weights
from hamtui.formats.plain.writing import write
from hamtui.formats.raw_graph import RawGraph, ReadOptions

__all__ = ["read", "write"]

# The one kind of code that gets large. Its pairs are read as rows, which is ten times as fast as a tree.
_SET_OF_PAIRS = r"(\s*+(?:(?:E|edges) *= *)?\{)((?:\s*+\(\w++, *+\w++\),?){3,}+)\s*\}[;\s]*"
_CODE = (  # A line that assigns a bracket, calls with one, or opens with one that holds more than a row.
    r"(?m)^[^\n]{0,200}?(?:(?:=|<-) *+\n?[\w. <>]*+[(\[{]|\w[(\[{] *+[(\[{\n]|(?i:graph)(?:\[|\(\w*[(\[])"
    r"|\wdge\(|matrix\(c\()"
    r"|^[ \t]*+(?:(?:\w+: *)?[(\[{]\s*+[(\[{]|[\[{][^\n\]}]*+$)"
    r"|^[ \t]*+[\[{] *+\w++ *+(?:[-<\\→↔]|(?<= )\w[\w ]*+;)"
)


def read(text: str, options: ReadOptions) -> Iterator[RawGraph]:
    reading = Reading(options)
    follow_comments(reading, text)
    cleaned = clean(text, reading.verbatim)
    may_be_pairs = "{" in cleaned[:100] and reading.format in (None, "edge-list")
    if may_be_pairs and (pairs := re.fullmatch(_SET_OF_PAIRS, cleaned)):
        cleaned = "\n" * pairs[1].count("\n") + pairs[2]
        reading.format, reading.headerless, reading.verbatim = "edge-list", True, True
    is_table = reading.verbatim or reading.format == "groups"
    if graphs := not is_table and (read_listing(cleaned, options) or _pasted(text, cleaned, reading)):
        yield from graphs
        return
    table = tabulate(cleaned, reading.format)
    check_comments(text, table.words)
    reading.inline_weights = attribute_weights(text) | table.inline_weights
    headings = heading_comments(text)
    del text, cleaned
    yield from choice.graphs(reading, table, headings)


def _pasted(text: str, cleaned: str, reading: Reading) -> list[RawGraph]:
    start = cleaned[:65536]
    is_code = any(bracket in start for bracket in "([{") and re.search(_CODE, start)
    if not (is_code or ("Graph(" in start and re.search(r"""Graph\(["']""", text[:65536]))):
        return []
    from hamtui.formats.plain import code

    return code.graphs(text, reading)
