"""Plurals, lists and capitals, for the sentences of the solver and of hamtui."""

from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")


def counted(count: int, noun: str, plural: str = "") -> str:
    """`1 edge`, `2 edges`, `1,000 vertices`."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def joined(items: Sequence[str], word: str = "and", total: int = 0) -> str:
    """`a, b and c`. If the items are the first of a larger `total`: `a, b and 5 more`."""
    if total > len(items):
        items = [*items, f"{total - len(items):,} more"]
    return f"{', '.join(items[:-1])} {word} {items[-1]}" if len(items) > 1 else "".join(items)


def vertex_list(vertices: Sequence[T], name: Callable[[T], str], word: str = "and", most: int = 8) -> str:
    """Their names, or if there are more than `most`: `12 vertices (a, b, c, d, …)`."""
    if len(vertices) > most:
        return f"{len(vertices):,} vertices ({', '.join(map(name, vertices[: most // 2]))}, …)"
    return joined([name(vertex) for vertex in vertices], word)


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def stopped(text: str) -> str:
    """The text with a full stop, unless it ends a sentence already."""
    return text if text.endswith((".", "?", "!")) else text + "."


def sentence(text: str) -> str:
    """The text with a capital and a full stop. It must not open with a label, whose case would change."""
    return stopped(capital(text))
