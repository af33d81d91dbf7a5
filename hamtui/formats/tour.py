"""Tours: written as TSPLIB's, and read as that, as a plain list of labels, or as `solve --json` prints them."""

import json
import re
from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from typing import BinaryIO

from hamtui.core.graph import Graph
from hamtui.core.text import printable
from hamtui.formats import open_binary
from hamtui.formats.raw_graph import FormatError, as_input_error, line_at, quoted
from hamtui.formats.source import Source

_QUOTED = r'"(?:[^"\\\n]|\\.)*+"'
_SEPARATOR = r"[\s,;]|-+>|--|=>|→"
_Step = tuple[str, int]  # A label, and where it stands in the text.


def tour_text(graph: Graph, tour: Sequence[int], name: str) -> str:
    """The tour in the graph's own labels. One that is not a plain word stands as a JSON string."""
    labels = (str(graph.labels[vertex]) for vertex in tour)
    steps = (
        label if re.fullmatch(r"\w+", label) and label.upper() != "EOF" else _string(label)
        for label in labels
    )
    head = [f"NAME : {printable(name)}", "TYPE : TOUR", f"DIMENSION : {len(tour)}", "TOUR_SECTION"]
    return "\n".join([*head, *steps, "-1", "EOF", ""])


def _string(label: str) -> str:
    return json.dumps(label, ensure_ascii=not label.isprintable())


def read_tour(path: str, graph: Graph, stream: BinaryIO | None = None) -> list[int]:
    """The vertex numbers of a tour, without a closing repeat of the first. Raises `InputError`.

    `stream` is the file, if it is open already.
    """
    numbers = {str(label): vertex for vertex, label in enumerate(graph.labels)}
    with as_input_error(path), nullcontext(stream) if stream else open_binary(path) as file:
        text = Source(file).text()
        section = re.search(r"(?im)^[ \t]*TOUR_SECTION[ \t]*:?", text)
        steps = (
            _tsplib_steps(text, section.end())
            if section
            else _json_steps(text) or _listed_steps(text, numbers)
        )
        if not steps:
            raise FormatError("the file holds no tour")
        if (
            section
            and str(graph.vertices) not in numbers
            and list(graph.labels) == list(range(graph.vertices))
        ):
            places = {str(vertex + 1): vertex for vertex in range(graph.vertices)}
            if places.keys() == {label for label, _ in steps}:
                numbers = places  # TSPLIB counts from 1, whatever the graph's file does.
        for step, (label, position) in enumerate(steps, 1):
            if label not in numbers:
                raise FormatError(
                    f"step {step}: {quoted(label)} is not a vertex of the graph", line_at(text, position)
                )
        tour = [numbers[label] for label, _ in steps]
    return tour[:-1] if len(tour) > 2 and tour[0] == tour[-1] else tour


def _words(text: str, start: int, end: int | None = None) -> Iterator[_Step]:
    pattern = re.compile(
        rf"(?m)^[ \t]*(?:#|%|//).*|{_SEPARATOR}|({_QUOTED}|'[^'\n]*'(?![^\s,;])|(?:(?!{_SEPARATOR}).)++)"
    )
    for found in pattern.finditer(text, start, len(text) if end is None else end):
        if found[1]:
            yield found[1], found.start()


def _unquoted(word: str) -> str:
    if len(word) < 2 or word[0] != word[-1] or word[0] not in "\"'":
        return word
    try:
        return str(json.loads(word))
    except ValueError:
        return word[1:-1]


def _tsplib_steps(text: str, start: int) -> list[_Step]:
    steps = []
    for word, position in _words(text, start):
        if word == "-1" or word.upper() == "EOF":
            break
        steps.append((_unquoted(word), position))
    return steps


def _json_steps(text: str) -> list[_Step]:
    if not text.lstrip().startswith(("{", "[")):
        return []
    try:
        value = json.loads(text)
    except ValueError:
        return []
    if isinstance(value, dict):
        value = value.get("cycle") or value.get("path") or value.get("tour")
    if not isinstance(value, list):
        raise FormatError("this JSON has no list of vertices under 'cycle', 'path' or 'tour'")
    return [(str(label), 0) for label in value]


def _listed_steps(text: str, numbers: dict[str, int]) -> list[_Step]:
    """Labels between spaces, commas or arrows. Those with spaces need no quotes where other separators part them."""
    for separator in (r"\n", r"\n|,|;|\t|-+>|→", r"\n|(?<=\w)-(?=\w)"):
        pieces = [
            (found[1].strip(), found.start(1))
            for found in re.finditer(rf"(?:{separator})*+((?:(?!{separator}).)*+)", text)
        ]
        pieces = [piece for piece in pieces if piece[0]]
        if all(label in numbers for label, _ in pieces):
            return pieces
    wrapped = re.fullmatch(r"\s*[\[(]([^\[\]()]*)[\])]\s*", text)
    start, end = wrapped.span(1) if wrapped else (0, None)
    steps = [
        (word if word in numbers else _unquoted(word), position)
        for word, position in _words(text, start, end)
    ]
    if len(steps) > 1 and steps[0][0].endswith(":") and steps[0][0] not in numbers:
        del steps[0]  # "cycle: 1 2 3"
    while steps and steps[-1][0] in ("-1", "EOF") and steps[-1][0] not in numbers:
        steps.pop()
    return [step for step in steps if step[0] != "-" or "-" in numbers]
