"""How a plain text is punctuated: its delimiter, brackets, colons and arrows. Most lines decide for all.

Colons and arrows stay in the table as cells of their own, spelled as the constants below.
"""

import re
from itertools import islice

from hamtui.formats.draft import FormatError
from hamtui.formats.native import ROW_BREAK, distinct
from hamtui.formats.plain.clean import mask, unmask
from hamtui.formats.table import MARK, SPACES, Table

COLON, TO, FROM, BOTH, DASH = (MARK + sign for sign in (":", "->", "<-", "--", "-"))
NUMBER = r"[-+]?(?:\d++(?:[.,]\d*+)?|\.\d++)(?:[eE][-+]?\d++)?"
_WEIGHT = r"-?\d++(?:\.\d++)?"
_ARROW = r"<--?>|<=>|↔|--?>|=>|→|⟶|<--?|←|--"
_SIGNS = {"<->": BOTH, "<-->": BOTH, "<=>": BOTH, "↔": BOTH, "--": BOTH, "<-": FROM, "<--": FROM, "←": FROM}
_LOOSE = SPACES + ",;"
_TUPLE = r"\([^(),\n]++,[^()\n]*+\)"


class Sample:
    """Lines from both ends of the text, but for the first, which may be a title."""

    def __init__(self, text: str) -> None:
        lines = [found[0] for found in islice(re.finditer(r"\S.*", text[: 2**18]), 60)]
        if len(lines) == 60:
            lines += text[-2000:].split("\n")[1:]
        lines = [line.strip()[:2000] for line in lines if line.strip(_LOOSE)]
        rows = [line for line in lines if not re.fullmatch(r"-?\d{1,7}[ \t,;]*", line)] or lines
        self.lines = rows[1:] if len(rows) > 2 else rows
        self.text = "\n".join(self.lines)
        self.numeric = not self.text.strip("0123456789 \t\n")

    def most(self, pattern: str) -> bool:
        matches = list(map(re.compile(pattern).match, self.lines))
        count = len(matches) - matches.count(None)
        return 2 * count > len(matches) or (2 * count == len(matches) > 0 and matches[-1] is not None)


def tabulate(text: str) -> Table:
    """The cleaned text as rows of cells. Cells are blank only where a delimiter shows them to be."""
    table = _split(text)
    words = list(map(unmask, table.words))
    return table if words == table.words else table.respelled(words)


def _split(text: str) -> Table:
    if declared := re.match(r"(?i)sep=([,;|\t])[ \t]*(?=\n)", text):
        return Table.of(text[declared.end() :], " ", declared[1])
    sample = Sample(text)
    if " " not in sample.text and sample.most(r"[01]{2,}$|\d{8,}$"):
        return Table.of(re.sub(r"(?m)^[ \t]*+(\d{2,}+)[ \t]*$(?=\s*(\d*))", _unpack, text), _LOOSE)
    if not sample.numeric:
        if any(bracket in sample.text for bracket in "([{"):
            text = _without_brackets(text, sample)
            sample = Sample(text)
        if marked := _marked(text, sample):
            return marked
        if (
            sample.most(rf"[^\s,;:]++(?:[ \t]++[^\s,;:]+[:,]{_WEIGHT})++$")
            and (":" in sample.text or re.search(r",\d+[ \t]+\w+,", sample.text))
            and not sample.most(r"\S+\s\S+\s\S+,\d+$")
        ):
            return Table.of(
                re.sub(
                    rf"(?<=\w)[:,]{_WEIGHT}",
                    "",
                    re.sub(r"(?m)^([ \t]*\w+)(?=[ \t]+\w+[:,]|[ \t]*$)", rf"\1 {COLON}", text),
                ),
                _LOOSE,
            )
        if sample.most(r"(\w+(?:,\w+)+)[ \t]+\w+(?:,\w+)+(?:[ \t]+[\d.]+)?$"):
            return Table.of(text)  # Coordinates as labels: "0,0 0,1".
    for delimiter in "\t;,":
        if delimiter in sample.text and (table := _delimited(text, sample, delimiter)):
            return table
    if "|" in sample.text and sample.most(r"\||.*\s\|\s|[^\s|]+\|\S+$"):
        return _delimited(re.sub(r"(?m)^[ \t]*\|", "", text), sample, "|") or Table.of(text, _LOOSE + "|")
    return Table.of(text, _LOOSE)


def _unpack(found: re.Match[str]) -> str:
    """A row of packed digits spaced out, unless it is the size of the rows that follow."""
    digits, following = found[1], found[2]
    is_size = len(digits) < 8 and int(digits) == len(following) != len(digits)
    return digits if is_size else " ".join(digits)


def _without_brackets(text: str, sample: Sample) -> str:
    """Brackets around a row or a pair are punctuation. Around a label, as in a grid's "(0, 1)", they are part of it."""
    tuples = re.findall(_TUPLE, sample.text)
    joined = sample.most(rf"{_TUPLE}\s*(?::|{_ARROW})\s*(?:[\[(]|$)")
    paired = sample.most(rf"{_TUPLE}[ \t,;]*{_TUPLE}(?:[ \t,;]+{_WEIGHT})?$") and len(set(tuples)) < len(
        tuples
    )
    if joined or paired:
        return re.sub(_TUPLE, lambda found: mask(re.sub(r", *", ", ", found[0])), text)
    group = r"[(\[{][^()\[\]{}]*+[)\]}]"
    pair = r"[(\[{][^()\[\]{},; \t]++[,; \t][^()\[\]{}]*+[)\]}]"
    if sample.most(rf"{pair}[ \t,:=]+{_WEIGHT}$"):
        return re.sub(r"[(\[{]|[)\]}][ \t,:=]*", ",", text).replace("\n,", "\n").removeprefix(",")
    if sample.most(
        rf"(?:\w+\s*[=:]\s*[\[{{]|[(\[{{])?\s*{pair}(?:[\s,;]*{group})*+[\s,;)\]}}]*(?:[(\[{{][^)\]}}]*)?$"
    ):
        if sum(map(text.count, "([{")) != sum(map(text.count, ")]}")):
            raise FormatError("the brackets do not balance: the file may be cut short")
        text = re.sub(r"[)\]}][ \t,;]*", ROW_BREAK, text)
        return re.sub(r"[(\[{]", ROW_BREAK, text)
    return text


def _delimited(text: str, sample: Sample, delimiter: str) -> Table | None:
    """None if the delimiter is one of several separators, so that its cells hold more than one label."""
    sign = re.escape(delimiter)
    if not sample.most(rf".*{sign}.|[^\s,;]+{sign}$"):
        return None
    if (
        delimiter != "\t"
        and re.search(r"[,;][ \t]*$", sample.text)
        and sample.most(rf".*[^,;]{';' if delimiter == ',' else ','}$")
    ):
        text = re.sub(rf"(?m){';' if delimiter == ',' else ','}[ \t]*$", "", text)
    top = re.sub(r"(?m)^(\d+) +(\d+) *$", rf"\1{delimiter}\2", text[:200], count=1)
    table = Table.of(top + text[200:], SPACES.replace(delimiter, ""), delimiter)
    if not any(re.search(r"[\s,;]", word) for word in table.words):
        return table
    body = table[1:] if len(table) > 2 else table
    cells = set(distinct(body.column(0) + body.column(1)))
    labels = set(map(table.text, cells))
    wide = max(table.widths) > 2
    for word in (table.words[~cell] for cell in cells if cell < 0):
        parts = re.split(r"[\s,;]+", word)
        if len(parts) > 1 and not (wide and re.fullmatch(NUMBER, word)):
            short = all(len(part) <= 1 or re.fullmatch(NUMBER, part) for part in parts)
            if short or labels.issuperset(parts):
                return None
    return table


def _marked(text: str, sample: Sample) -> Table | None:
    """The table of a text whose rows have a colon or an arrow after their first label."""
    if (
        re.search(_ARROW, sample.text)
        and sample.most(rf"[^:,;]*?[^\s:,;<-]\s*(?:{_ARROW})")
        and not sample.most(r".*[\s,;]--[\s,;]+(?:--|\d+[\s,;]+\d+[\s,;]+\d)")
    ):
        text = re.sub(r"[ \t]*\[\w+ *=[^\]\n]*\]", "", text) if "[" in text else text
        for arrow in sorted(set(re.findall(_ARROW, text)), key=len, reverse=True):
            text = text.replace(arrow, _SIGNS.get(arrow, TO).translate(_HIDE))
        text = (
            re.sub(r":(?=[ \t]|[\d.]+[ \t]*(?:\n|\Z))", " ", text)
            if sample.most(r".*[\w ]:[ \t]*[\d.]*$|.*: ") and not sample.most(r"\w+:\w")
            else text
        )
        return _rows(text)
    spaced = r"[^,;\t-]+ [-–—] [^,;\t-]+"
    tight = r"\w+[-–—]\w+"
    if sample.most(rf"{spaced}(?:[,;]{spaced})*(?:[,;\t] *{_WEIGHT})?[,;]?$"):
        return _rows(re.sub(" [-–—] ", DASH.translate(_HIDE), text))
    several = rf"{tight}(?:[ ,;]+{tight})" + ("+" if len(sample.lines) == 1 else "{2,}")
    if sample.most(rf"(?:{tight}(?:[ \t,:]+{_WEIGHT})?|{several})[,;]?$"):
        return _rows(re.sub(r"(?<=\w)[-–—](?=\w)", DASH.translate(_HIDE), text.replace(":", " ")))
    if ":" not in sample.text or not sample.most(r"[^:,;\t]++[ \t]*:(?:\s|[^:]*$|\s*[\[({])"):
        return None
    text = re.sub(r"(?im)^[ \t]*(?:vertex|node|neighbou?rs of(?: vertex| node)?) +(?=\w+ *:)", "", text)
    if sample.most(rf"(?:\d+ +\d+|\w +\w) *: *{_WEIGHT}$"):
        return Table.of(text.replace(":", " "), _LOOSE)
    if sample.most(rf"\S+(?: +\w+:{_WEIGHT})+$") and not sample.most(r"(?i)\S*:|vertex|node"):
        return None
    hidden = COLON.translate(_HIDE)
    text = "\n".join(line.replace(":", hidden, 1) for line in text.split("\n"))
    return _rows(re.sub(_ARROW, ",", text) if re.search(_ARROW, sample.text) else text)


# While a text is rewritten, a mark is MARK and two letters, which no later pattern takes for punctuation.
_HIDE = {ord(sign): chr(0xDC00 + index) for index, sign in enumerate(":-<>")}
_HIDDEN = f"{MARK}[\udc00-\udc03]+"


def _rows(text: str) -> Table:
    sample = Sample(text.replace(MARK, "\0"))
    lines = sample.text.replace("\0", MARK)
    label = f"[^\\s,;{MARK}\udc00-\udc03]++"
    if re.search(rf"{_HIDDEN} *{label}[ ,;]+{label} *{MARK}", lines) and not re.search(
        rf"(?m)^{label} +{label}.*{MARK}", lines
    ):
        text = re.sub(rf"({_HIDDEN} *{label})[ ,;]+(?={label} *{MARK})", rf"\1{ROW_BREAK}", text)
    text = _without_weights(text, lines)
    spaced = _has_spaced_labels(lines)
    for sign in (TO, FROM, BOTH, DASH, COLON):
        text = text.replace(sign.translate(_HIDE), f",{sign},")
    if not spaced:
        return Table.of(text, _LOOSE)
    table = Table.of(text.replace(";", ",").replace("\t", ","), SPACES, ",")
    return table.rebuilt([cell for cell in row if table.text(cell)] for row in table.rows())


def _without_weights(text: str, lines: str) -> str:
    """Leave only the labels of "2(5)", "(2, 5)", "2:5", "2,5 3,7" and "[2, 3]"."""
    weight = rf"(?:[a-z]+ *[:=]? *)?{_WEIGHT}"
    weighted = rf"\( *([^\s(),]+) *, *{weight} *\)"
    if re.search(rf"{weighted}[ ,]*\(|\[\(", lines):
        text = re.sub(weighted, r"\1,", text)
    elif re.search(rf"\w *[(\[] *{weight} *[)\]]", lines):
        text = re.sub(rf"(?<=\w) *[(\[] *{weight} *[)\]]", ",", text)
    elif re.search(rf"{_HIDDEN} *\{{? *\w+(?:[:=] *{_WEIGHT}|,{_WEIGHT}[ \t]+\w+,)", lines) and not re.match(
        r"\w+[:=,]", lines
    ):
        sign = "[:=] *" if re.search(r"[:=]", lines) else ","
        text = re.sub(rf"(?<=\w){sign}{_WEIGHT}", "", text)
    if any(bracket in lines for bracket in "([{"):
        text = re.sub(rf"(?m)({_HIDDEN}) *[(\[{{]([^()\[\]{{}}\n]*)[)\]}}][ \t,;]*$", r"\1\2", text)
    return text


def _has_spaced_labels(lines: str) -> bool:
    """Is "New York" one label here, or two?"""
    rows = [re.split(_HIDDEN, line) for line in lines.split("\n") if MARK in line]
    heads = {row[0].strip() for row in rows}
    if any(" " in head for head in heads):
        return True
    if any(head.isdigit() for head in heads):
        return False
    pieces = [piece.split() for row in rows for piece in re.split("[,;\t]", row[1])]
    longer = [piece for piece in pieces if len(piece) > 1]
    return bool(longer) and all(
        len(piece) <= 3 and all(word.isalpha() and len(word) > 1 and word not in heads for word in piece)
        for piece in longer
    )
