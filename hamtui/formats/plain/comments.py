"""The first pass over plain text: it removes comments, and masks quoted labels so that nothing splits them.

A masked character is a lone surrogate, which decoded text never holds. Lines keep their numbers throughout.
"""

import re
from functools import cache

from hamtui.formats.plain.reading import Reading
from hamtui.formats.raw_graph import FormatError, line_at, quoted

_SPECIAL = [chr(code) for code in range(128) if not chr(code).isalnum()] + list("→←↔⟶–—\xa0")
_MASK = {ord(char): 0xD800 + index for index, char in enumerate(_SPECIAL)}
_ODD_SPACES = "\xa0\u2002\u2003\u2007\u2009\u202f\u3000\x0b\x0c\x85\u2028\u2029"
_INVISIBLE = "\u200b\u200e\u200f\u2060"
_MASK_UNSEEN = {ord(char): 0xD900 + index for index, char in enumerate(_ODD_SPACES + _INVISIBLE)}
_UNMASK = {mask: code for table in (_MASK, _MASK_UNSEEN) for code, mask in table.items()}
# The dictionary that networkx writes after each edge.
ATTRIBUTES = r"""(?m)[ \t,;]\{(?<![:>=].\{)(?:\}|['"][^'"\n]*['"]:.*\})[ \t]*$"""
_ERROR_CELL = r"N/A|(?:DIV/0|REF|VALUE|NUM|NULL)!|NAME\?"  # What a spreadsheet writes after #.
_DOUBLE = r'"(?<![^\s,;:|(\[{>-]")(?:[^"]|"")*+"(?![^\s,;:|)\]}<-])'
_SINGLE = r"'(?<![^\s,;:|(\[{>-]')[^'\n]*+'(?![^\s,;:|)\]}<-])"


def mask(label: str) -> str:
    return label.translate(_MASK)


def unmask(word: str) -> str:
    return word if word.isascii() else word.translate(_UNMASK)


def follow_comments(reading: Reading, text: str) -> None:
    """SNAP and KONECT state the direction in an opening comment. Our writers also state the format there."""
    kinds = r"edge.list|adjacency.list|matrix"
    opening = re.match(r"(?i:sep=.\n)?((?:[ \t]*+(?:(?:#|%|//).*)?\n)*+)", text[:65536])
    for written in re.findall(r"(?:#|%|//)+(.*)", opening[1]) if opening else ():
        comment = written.strip().lower()
        if said := re.match(rf"(un)?directed(?:$|[ ,]*(?:graph|{kinds}|no header)\b)(?!.*directed)", comment):
            reading.directed = not said[1]
        elif said := re.fullmatch(r"(a)?sym +(?:\w*weighted|positive|signed|dynamic)", comment):
            reading.directed = bool(said[1])
        if bare := re.fullmatch(rf"(?:(?:un)?directed ?)?({kinds})?,? ?no header", comment):
            reading.headerless = reading.verbatim = True
            reading.format = reading.format or (bare[1] and re.sub(".list", "-list", bare[1]))


def clean(text: str, verbatim: bool) -> str:
    """The text without comments and quotes. If `verbatim`, quoted labels keep even their invisible characters."""
    if re.match(r"(?i)sep=.\n", text):  # Excel's hint at the delimiter.
        text = text[5:]
    text = _cut(text, ("#", "%", "//"), rf"(?m)^[ \t]*+(?:#(?!{_ERROR_CELL})|%|//).*")
    if "/*" in text:
        text = re.sub(
            r"(?ms)^[ \t]*/\*(?:\s.*?(?:\*/|\Z)|[^\n]*\*/)", lambda found: "\n" * found[0].count("\n"), text
        )
    if "{" in text:
        text = re.sub(ATTRIBUTES, "", text)
    if '"' in text or "'" in text:
        pieces = re.split(f"({_DOUBLE}|{_SINGLE})", text)
        pieces[1::2] = map(cache(_unquote), pieces[1::2])
        if verbatim and not text.isascii():
            pieces[1::2] = (piece.translate(_MASK_UNSEEN) for piece in pieces[1::2])
        text = "".join(pieces)
    if not text.isascii():
        for char in _ODD_SPACES + _INVISIBLE:
            text = text.replace(char, "" if char in _INVISIBLE else " ")
    if "\x1b" in text:
        text = re.sub(r"\x1b[\[\]][\d;]*", lambda found: mask(found[0]), text)
    # "Room #4,Hall" is a row, but "1,2 #4 is next" ends in a comment.
    text = _cut(text, ("#", "%", "//"), r"[ \t](?:(?:#|%|//)+(?:[ \t].*|$|(?=\n))|(?<=\d.)(?:#|//).*)")
    return _cut(text, ("---", "==="), r"(?m)^(?=[-=+|: \t]*+$).*?(?:---|===).*")


def check_comments(text: str, words: list[str]) -> None:
    """A row that starts with a label such as #news must not pass for a comment."""
    labels = {word for word in words if word[:1] in ("#", "%")}
    for found in re.finditer(r"(?m)^[ \t]*+([#%][^\s,;:]++)", text) if labels else ():
        if found[1] in labels and not re.match(_ERROR_CELL, found[1][1:]):
            cause = f"{quoted(found[1])} is a label elsewhere, but starts a comment here: put it in quotes"
            raise FormatError(cause, line_at(text, found.start()))


def _cut(text: str, markers: tuple[str, ...], pattern: str) -> str:
    """Remove `pattern`, looking no further than the line of the last marker, which is mostly near the top."""
    last = max(map(text.rfind, markers))
    if last < 0:
        return text
    end = text.find("\n", last)
    end = len(text) if end < 0 else end
    return re.sub(pattern, "", text[:end]) + text[end:]


def _unquote(cell: str) -> str:
    if "\n" in cell and (cell.count("\n") > 3 or len(cell) > 400):
        return cell  # Two stray quotes, rather than a cell that runs over several lines.
    return mask(cell[1:-1].replace('""', '"') if cell[0] == '"' else cell[1:-1])
