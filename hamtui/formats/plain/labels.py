"""Turning the cells that name vertices into labels, with the checks that keep typing slips from becoming vertices."""

import re
from array import array
from collections.abc import Hashable, Sequence
from itertools import count, islice

from hamtui.core.text import counted
from hamtui.formats.native import bounds, distinct, positions
from hamtui.formats.plain import penalties
from hamtui.formats.plain.reading import GrammarError, Reading
from hamtui.formats.plain.words import MISSING
from hamtui.formats.raw_graph import FormatError, Ints, RawGraph, check_vertices, quoted, typed_labels
from hamtui.formats.rows import MARK, Table

# Syntax, not a name.
_STRAY = re.compile(r"[(\[{]\w*|\w*[(\[{]{2}.*|\w*[)\]}]+|.*[)\]}]{2}|\w*(?:->|<-|→)\w*|[=:]")


def number_vertices(
    reading: Reading, raw: RawGraph, table: Table, tails: Ints, heads: Ints, others: Ints
) -> None:
    """Give `raw` its labels and edges. `others` are cells that are vertices even if no edge has them."""
    both = tails + heads
    both[::2], both[1::2] = tails, heads
    cells = array("i", reading.vertex_list) + others + both
    keys = distinct(cells)
    n = len(keys) if reading.vertices is None else reading.vertices
    try:
        check_vertices(max(n, len(keys)), reading.size_line)
    except FormatError as error:
        raise GrammarError(error.cause, error.line, 0) from None
    if len(keys) > n:
        cause = f"this line declares {counted(n, 'vertex', 'vertices')}, but {len(keys):,} appear"
        raise FormatError(cause, reading.size_line)
    if bounds(keys)[0] >= 0:
        keys, raw.labels = _numbers(reading, keys, n)
    else:
        names = list(map(table.text, keys))
        _check_words(reading, table, cells, dict(zip(names, keys, strict=True)))
        raw.labels = _words(reading, names, n)
    if reading.vertex_list and len(keys) > len(reading.vertex_list):
        stray = min(set(keys).difference(reading.vertex_list))
        reading.warn(f"{quoted(table.text(stray))} has edges but is not in the list of vertices")
    ends = positions(both, keys)
    raw.tails, raw.heads = ends[::2], ends[1::2]


def _numbers(reading: Reading, keys: Ints, n: int) -> tuple[Ints, Sequence[Hashable]]:
    low, high = bounds(keys) if keys else (1, 0)
    if n == len(keys) == high - low + 1:
        labels = range(low, high + 1)
    elif high <= n - (low == 0):
        labels = range(n) if low == 0 or (reading.base == 0 and high < n) else range(1, n + 1)
        absent = min(set(labels[: len(keys) + 1]).difference(keys))
        some = counted(n - len(keys), "declared vertex has", "declared vertices have")
        reading.warn(f"{some} no edges, such as {absent}", penalties.ISOLATED * (1 + (n > 2 * len(keys))))
    elif n == len(keys):
        reading.penalty += penalties.STRANGER * (reading.edges is not None and low <= n <= high)
        ordered = sorted(keys)
        return array("i", ordered), ordered
    else:
        raise FormatError(
            f"{n:,} vertices are declared, but the {len(keys):,} that appear run from {low} to {high}, "
            "so the others cannot be named",
            reading.size_line,
        )
    return array("i", labels), labels


def _words(reading: Reading, names: list[str], n: int) -> Sequence[Hashable]:
    if missing := n - len(names):
        some = counted(missing, "declared vertex is", "declared vertices are")
        reading.warn(f"{some} never named, and kept without edges", penalties.ISOLATED)
        taken = set(names)
        spare = (name for number in count(1) if (name := f"unnamed {number}") not in taken)
        names = [*names, *islice(spare, missing)]
    return typed_labels(names)


def _check_words(reading: Reading, table: Table, cells: Ints, keys: dict[str, int]) -> None:
    """A label that appears once cannot be on a cycle, so one that looks like a slip decides the verdict."""
    words = [name for name, key in keys.items() if key < 0]
    for word in words:
        if not word or word.startswith(MARK):
            cause = f"{quoted(word[1:])} stands where a vertex should" if word else "a vertex is missing"
            raise FormatError(cause, table.line_of(keys[word]))
    if reading.verbatim:
        return
    if 2 * len(words) < len(keys):
        for word in words[:20]:
            _check_among_numbers(reading, table, keys[word], cells.count(keys[word]))
    for word in islice((word for word in words if not word.isalnum() and _STRAY.fullmatch(word)), 20):
        if word in (":", "=") or cells.count(keys[word]) == 1:
            raise FormatError(f"{quoted(word)} stands where a vertex should", table.line_of(keys[word]))
    _warn_of_slips(reading, table, words, keys)


def _warn_of_slips(reading: Reading, table: Table, words: list[str], keys: dict[str, int]) -> None:
    for word in words:
        if len(word) < 5 and word.lower() in MISSING:
            reading.warn(
                f"line {table.line_of(keys[word])}: {quoted(word)} was read as a vertex, not as a missing value"
            )
    spellings: dict[str, str] = {}
    for name in keys if len(keys) <= 100_000 else ():
        if (twin := spellings.setdefault(_core(name), name)) != name:
            reading.warn(f"{quoted(twin)} and {quoted(name)} were read as different vertices")
            break


def _check_among_numbers(reading: Reading, table: Table, key: int, uses: int) -> None:
    word = table.text(key)
    if word == "-1" and uses > 1:
        for line, row in zip(table.lines, table.rows(), strict=True):
            if row[:2].count(key) == 2:
                raise FormatError("'-1 -1' closes the list, but more rows follow", line)
    elif uses > 1 or re.fullmatch(r"\d+", word, re.ASCII):
        return
    if uses == 1 and (len(word) > 1 or not word.isalpha()) and not re.fullmatch(r"-\d+", word):
        raise FormatError(
            f"{quoted(word)} is not a vertex number, as the other labels are", table.line_of(key)
        )
    cause = "was read as a vertex, though the others are plain numbers"
    reading.penalty += penalties.SKIPPED
    if not any(warning.endswith(cause) for warning in reading.warnings):  # One example is enough.
        reading.warn(f"line {table.line_of(key)}: {quoted(word)} {cause}")


def _core(name: str) -> str:
    """What is left of a label without the differences that typing brings."""
    if not name.isascii():
        import unicodedata

        name = unicodedata.normalize("NFKC", name)
    return " ".join(name.casefold().split()).strip("\"'()[]{},;.").lstrip("0") or name
