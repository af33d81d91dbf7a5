"""Putting labels, file names, counts and lists into text."""

from hamtui_solver import capital as capital
from hamtui_solver import counted as counted
from hamtui_solver import joined as joined
from hamtui_solver import sentence as sentence
from hamtui_solver import stopped as stopped
from hamtui_solver import vertex_list as vertex_list


def printable(value: object) -> str:
    """`str(value)` with control and other unprintable characters spelled out, so that it cannot drive a terminal."""
    text = str(value)
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else char.encode("unicode_escape").decode() for char in text)
