"""A sample of a text's lines, by which its punctuation is judged, and the patterns that the readers share."""

import re
from itertools import islice

NUMBER = r"[-+]?(?:\d++(?:[.,]\d*+)?|\.\d++)(?:[eE][-+]?\d++)?"
WEIGHT = r"-?\d++(?:\.\d++)?"
ARROW = r"<--?>|<=>|↔|--?>|=>|→|⟶|<--?|←|--"
LOOSE = " \t,;"  # What separates labels where the text has no single delimiter.
SAMPLED_ROWS = 200  # The rows by which the kind of a column is judged. Every row is still read.
_LINES = 60
_LENGTH = 600


def is_number(word: str) -> bool:
    return re.fullmatch(NUMBER, with_ascii_minus(word)) is not None


def with_ascii_minus(word: str) -> str:
    """Typeset tables write a negative number with the minus sign U+2212 or with an en dash."""
    return "-" + word[1:] if word[:1] in ("−", "–") and len(word) > 1 else word


class TextSample:
    """Lines from both ends of a text. `rows` are those of them that show how its rows are punctuated."""

    def __init__(self, text: str) -> None:
        lines = [found[0] for found in islice(re.finditer(r"[^ \t\n].*", text[: 2**18]), _LINES)]
        if len(lines) == _LINES:
            lines += text[-_LENGTH:].split("\n")[1:]
        self.lines = [line[:_LENGTH].strip(" \t") for line in lines if line.strip(LOOSE)]
        self.text = "\n".join(self.lines)
        # A count or a lone name has no punctuation to show, and the first line may be a title.
        rows = [line for line in self.lines if not line.rstrip(LOOSE).lstrip("-").isdigit()]
        rows = [line for line in rows if not line.removesuffix(":").isalnum()] or rows
        self.rows = rows[1:] if len(rows) > 2 else rows

    def most(self, pattern: str) -> bool:
        """Do most rows start with the pattern? The last one breaks a tie."""
        matches = list(map(re.compile(pattern).match, self.rows))
        count = len(matches) - matches.count(None)
        return 2 * count > len(matches) or (2 * count == len(matches) > 0 and matches[-1] is not None)

    def has(self, pattern: str) -> bool:
        return re.search(pattern, self.text, re.MULTILINE) is not None
