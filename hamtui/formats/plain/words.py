"""Tests on how a single label is written, by which the readers tell labels from prose."""

import re

MISSING = ("na", "n/a", "nan", "null", "none", "nil", "#n/a", "inf", "-", "?", "...", "…")
_HEADINGS = r"(?i)(?:graph|edges?|arcs|links|example|instance|adjacency|nodes?|vertex|vertices|neighbou?rs)\b"


def is_word(text: str) -> bool:
    """Has it letters, and is it more than a number or a slip such as "4x"?"""
    return any(map(str.isalpha, text)) and not re.fullmatch(r"[-+]?[\d.]+(?:[eE][-+]?\d+|\w)?", text)


def is_name(text: str) -> bool:
    """Is it written as a person's name is?"""
    return text.istitle() and not any(map(str.isdigit, text))


def is_heading(text: str) -> bool:
    """Does it open with a word such as "Graph" or "Edges"?"""
    return re.match(_HEADINGS, text) is not None


def shape(label: str) -> str:
    """The look of a label, such as "Aa" for a name, "A" for a letter and "a9" for v12."""
    classes = "".join(
        "9" if char.isdigit() else "A" if char.isupper() else "a" if char.isalpha() else char
        for char in label[:40]
    )
    return re.sub(r"(9)9+|(aa|AA|Aa)[aA ]*", r"\1\2", classes)


def style(label: str) -> tuple[bool, ...]:
    """A coarser look than `shape`. "Jo", "McKay" and "Anne-Marie" share it, but not "jo", "J", "J2" or "Jo Li"."""
    return (
        label[:1].isupper(),
        label.isupper(),
        len(label) == 1,
        any(map(str.isdigit, label)),
        *(char in label for char in " :_"),
    )
