"""Splitting rows that have a mark, a colon or an arrow, after their first label. The mark becomes a cell of its own."""

import re
from functools import partial

from hamtui.formats.native import ROW_BREAK
from hamtui.formats.plain.sample import ARROW, LOOSE, WEIGHT, TextSample
from hamtui.formats.plain.weights import bracketed_weights, inline_weights
from hamtui.formats.rows import MARK, SPACES, InlineWeights, Table

COLON, TO, FROM, BOTH, DASH = (MARK + sign for sign in (":", "->", "<-", "--", "-"))
_MEANINGS = dict.fromkeys(("<->", "<-->", "<=>", "↔", "--"), BOTH) | dict.fromkeys(("<-", "<--", "←"), FROM)
# While the text is rewritten, a mark is one lone surrogate, which no pattern takes for punctuation or a label.
_HIDDEN = {mark: chr(0xDC00 + index) for index, mark in enumerate((COLON, TO, FROM, BOTH, DASH))}
_ANY = "[\udc00-\udc04]"
_LABEL = "[^\\s,;\udc00-\udc04]++"
# Where a dash, the {0}, can only be an entry of a matrix: first in its row, after two numbers, or beside another.
_ENTRIES = r"^{0}[ \t,;]+(?:{0}|[\d.]+)[ \t,;]|(?:^[\d.]+[ \t,;]+[\d.]+|\d[ \t,;]+{0})[ \t,;]+{0}(?!\S)"


def arrows(text: str, sample: TextSample) -> Table | None:
    """1 -> 2"""
    if not sample.most(rf"[^:,;]*?[^\s:,;<-]\s*(?:{ARROW})") or sample.has(_ENTRIES.format("--")):
        return None
    attributes = bracketed_weights(text)
    if "[" in text:
        text = re.sub(r"\[\w++ *+=[^\[\]\n]*+\]", "", text)
    for arrow in sorted(set(re.findall(ARROW, text)), key=len, reverse=True):
        text = text.replace(arrow, _HIDDEN[_MEANINGS.get(arrow, TO)])
    if sample.has(rf"= *{WEIGHT}$"):
        text = re.sub(rf"(?m)(?<= )=(?= *+{WEIGHT}[ \t]*+$)", "", text)
    if sample.has(rf": |:{WEIGHT}$") and not sample.most(r"\w+:\w"):
        text = re.sub(rf"(?m):(?=[ \t]|{WEIGHT}[ \t]*+$)", " ", text)
    table = _table(text)
    table.inline_weights |= attributes
    return table


def dashes(text: str, sample: TextSample) -> Table | None:
    """1-2. A dash is part of a label too often to be a mark, unless the rows are nothing but pairs."""
    spaced, tight = r"[^,;\t-]+ [-–—] [^,;\t-]+", r"\w+[-–—]\w+"
    if sample.most(rf"{spaced}(?:[,;]{spaced})*(?:[,;\t] *{WEIGHT})?[,;]?$") and not sample.has(
        _ENTRIES.format("[-–—]")
    ):
        return _table(re.sub(" [-–—] ", _HIDDEN[DASH], text.replace(": ", " ")))
    several = rf"{tight}(?:[ ,;]+{tight})" + ("+" if len(sample.rows) == 1 else "{2,}")
    if sample.most(rf"(?:{tight}(?:[ \t,;:]+{WEIGHT})?|{several})[,;]?$"):
        return _table(re.sub(r"(?<=\w)[-–—](?=\w)", _HIDDEN[DASH], text.replace(":", " ")))
    return None


def weighted_neighbours(text: str, sample: TextSample) -> Table | None:
    """1 2:50 3:20"""
    if not (sample.most(rf"\w+(?:[ \t]+\w+[:,]{WEIGHT})+$") and sample.has(rf"[:,]{WEIGHT}[ \t]+\w+[:,]")):
        return None
    return _table(re.sub(r"(?m)^[ \t]*+\w++(?=[ \t]++\w++[:,]|[ \t]*+$)", rf"\g<0>{_HIDDEN[COLON]}", text))


def colons(text: str, sample: TextSample) -> Table | None:
    """1: 2 3"""
    if not sample.most(r"[^:,;\t]++[ \t]*:(?:\s|[^:]*$|\s*[\[({])"):
        return None
    text = re.sub(r"(?im)^[ \t]*+(?:vertex|node|neighbou?rs of(?: vertex| node)?) ++(?=\w++ *+:)", "", text)
    if sample.most(rf"(?:\d+ +\d+|\w +\w) *: *{WEIGHT}$"):  # An edge and its weight.
        return Table.of(text.replace(":", " "), LOOSE)
    text = "\n".join(line.replace(":", _HIDDEN[COLON], 1) for line in text.split("\n"))
    return _table(re.sub(ARROW, ",", text) if sample.has(ARROW) else text)


def _table(text: str) -> Table:
    sample = TextSample(text)
    if sample.has(rf"{_ANY} *{_LABEL}[ ,;]+{_LABEL} *{_ANY}") and not sample.most(
        rf"{_LABEL} +{_LABEL}.*{_ANY}"
    ):
        # Several edges on a line, as in "1->2, 2->3".
        text = re.sub(rf"({_ANY} *+{_LABEL})[ ,;]++(?={_LABEL} *+{_ANY})", rf"\1{ROW_BREAK}", text)
    text, weights = _without_weights(text, sample)
    if sample.has(r"\w\.$") and not sample.has(r"\w\.[^\n]"):
        text = re.sub(r"(?m)\.[ \t]*+$", "", text)
    spaced = _has_spaced_labels(sample)
    for mark, hidden in _HIDDEN.items():
        text = text.replace(hidden, f",{mark},")
    table = _with_spaced_labels(text) if spaced else Table.of(text, LOOSE)
    table.inline_weights = weights
    return table


def _with_spaced_labels(text: str) -> Table:
    table = Table.of(text.replace(";", ",").replace("\t", ","), SPACES, ",")
    table = table.rebuilt([cell for cell in row if table.text(cell)] for row in table.rows())
    return table.where(table.widths)


def _without_weights(text: str, sample: TextSample) -> tuple[str, InlineWeights]:
    """Leave only the labels of "2(5)", "(2, 5)", "2:5", "2,5 3,7" and "[2, 3]"."""
    if set(sample.text).isdisjoint("([{:=") and not sample.has(rf"\w,{WEIGHT}[ \t]+\w+,"):
        return text, {}
    weights: InlineWeights = {}
    if style := _weight_style(sample):
        label, pattern, replacement = style
        weights["weight"] = partial(inline_weights, text, label + pattern)
        text = re.sub(pattern, replacement, text)
    return re.sub(rf"(?m)({_ANY}) *+[(\[{{]([^()\[\]{{}}\n]*+)[)\]}}][ \t,;]*+$", r"\1\2", text), weights


def _weight_style(sample: TextSample) -> tuple[str, str, str] | None:
    """The pattern of the label before a weight, that of the text to replace, and what replaces it."""
    label, weight = r"(?P<label>\b\w++)", rf"(?P<weight>{WEIGHT})"
    named = rf"(?:[a-z]++ *+[:=]? *+)?{weight}"
    paired, bracketed = (
        rf"\( *+(?P<label>[^\s(),]++) *+, *+{named} *+\)",
        rf"(?<=\w) ?[(\[] *+{named} *+[)\]]",
    )
    if sample.has(rf"{paired}[ ,]*\(|\[\("):
        return "", paired, r"\1,"
    if sample.has(bracketed):
        return label, bracketed, ","
    if sample.most(r"\w+[:=,]"):
        return None
    if sample.has(rf"{_ANY}\s*\{{? *\w+[:=] *{WEIGHT}"):
        return label, rf"(?<=\w)[:=] *+{weight}", ""
    return (label, rf"(?<=\w),{weight}", "") if sample.has(rf"{_ANY}\s*\w+,{WEIGHT}[ \t]+\w+,") else None


def _has_spaced_labels(sample: TextSample) -> bool:
    """Is "New York" one label here, or two?"""
    rows = [parts for line in sample.lines if len(parts := re.split(_ANY, line)) > 1]
    owners = {row[0].strip() for row in rows}
    spaced = [owner for owner in owners if " " in owner]
    if 2 * sum(map(str.isdigit, owners)) > len(owners):
        return False
    if len(spaced) > 2 or any(sample.text.count(owner) > 1 for owner in spaced):
        return True
    return _are_parts_of_names([row[1] for row in rows[1:] or rows], owners)


def _are_parts_of_names(lists: list[str], owners: set[str]) -> bool:
    """Where only spaces separate words in these lists of neighbours, is none of those words a label by itself?"""
    pieces = [piece.split() for listed in lists for piece in re.split("[,;\t]", listed)]
    words = [word for piece in pieces if len(piece) > 1 for word in piece]
    return bool(words) and all(word.isalpha() and len(word) > 1 and word not in owners for word in words)
