"""Tour files. We write TSPLIB's format, and read that, a plain list of labels, or a line of `solve --json`."""

import json
import re
from collections.abc import Iterator, Sequence
from contextlib import nullcontext, suppress
from typing import BinaryIO

from hamtui.core.graph import Graph
from hamtui.core.text import counted, printable
from hamtui.formats import open_binary
from hamtui.formats.normal_forms import composed, distinct_names
from hamtui.formats.raw_graph import FormatError, as_input_error, line_at, quoted
from hamtui.formats.source import Source

_QUOTED = r'"(?:[^"\\\n]|\\.)*+"'
_SEPARATOR = r"[\s,;]|-+>|--|=>|→"
# The most that a tour file can need: for comments, for a step's separators, and for a character as a JSON escape.
_SPARE_BYTES, _BYTES_A_STEP, _BYTES_A_CHARACTER = 2**18, 64, 24
_Step = tuple[str, int]  # A label, and where it stands in the text.


def tour_text(graph: Graph, tour: Sequence[int], name: str) -> str:
    """The tour in the graph's own labels. One that is not a plain word stands as a JSON string."""
    steps = (
        label if re.fullmatch(r"\w+", label) and label.upper() != "EOF" else _string(label)
        for label in map(distinct_names(graph.labels).__getitem__, tour)
    )
    head = [f"NAME : {printable(name)}", "TYPE : TOUR", f"DIMENSION : {len(tour)}", "TOUR_SECTION"]
    return "\n".join([*head, *steps, "-1", "EOF", ""])


def _string(label: str) -> str:
    return json.dumps(label, ensure_ascii=not label.isprintable())


def read_tour(path: str, graph: Graph, stream: BinaryIO | None = None) -> list[int]:
    """The vertex numbers of a tour, without a closing repeat of the first. Raises `InputError`.

    `stream` is the file, if it is open already.
    """
    numbers = {composed(str(label)): vertex for vertex, label in enumerate(graph.labels)}
    with as_input_error(path), nullcontext(stream) if stream else open_binary(path) as file:
        source = Source(file)
        room = _SPARE_BYTES + _BYTES_A_STEP * len(numbers) + _BYTES_A_CHARACTER * sum(map(len, numbers))
        too_long = source.truncate(room)
        text = source.text()
        if too_long:
            steps = _steps_in_long_json(text, graph.vertices)
        elif section := re.search(r"(?im)^[ \t]*TOUR_SECTION[ \t]*:?", text):
            steps = _tsplib_steps(text, section.end(), numbers)
        else:
            steps = _json_steps(text) or _listed_steps(text, numbers)
        if not steps:
            raise FormatError("the file holds no tour")
        tour = [numbers.get(composed(label), -1) for label, _ in steps]
        if -1 in tour:
            label, position = steps[step := tour.index(-1)]
            cause = f"step {step + 1}: {quoted(label)} is not a vertex of the graph"
            raise FormatError(cause, line_at(text, position))
    return tour[:-1] if len(tour) > 2 and tour[0] == tour[-1] else tour


def _steps_in_long_json(start: str, vertices: int) -> list[_Step]:
    """No tour is so long, but a line of `solve --json` is if many samples follow its tour."""
    if start.lstrip().startswith("{") and (key := re.search(r'"(?:cycle|path|tour)"\s*:\s*(?=\[)', start)):
        with suppress(ValueError):
            return [(str(label), 0) for label in json.JSONDecoder().raw_decode(start, key.end())[0]]
    raise FormatError(f"this is far too long for a tour of {counted(vertices, 'vertex', 'vertices')}")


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


def _tsplib_steps(text: str, start: int, numbers: dict[str, int]) -> list[_Step]:
    """TSPLIB counts from 1 whatever the graph's file does, so a tour of 1 to n fits the labels 0 to n - 1."""
    steps = []
    for word, position in _words(text, start):
        if word == "-1" or word.upper() == "EOF":
            break
        steps.append((_unquoted(word), position))
    from_zero = all(label == str(vertex) for label, vertex in numbers.items())
    if from_zero and {label for label, _ in steps} == {str(vertex + 1) for vertex in numbers.values()}:
        return [(str(int(label) - 1), position) for label, position in steps]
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
    """Labels between spaces, commas or arrows. Those with spaces need no quotes if something else separates them."""
    for separator in (r"\n", r"\n|,|;|\t|-+>|→", r"\n|(?<=\w)-(?=\w)"):
        pieces = [
            (found[1].strip(), found.start(1))
            for found in re.finditer(rf"(?:{separator})*+((?:(?!{separator}).)*+)", text)
        ]
        pieces = [piece for piece in pieces if piece[0]]
        if all(composed(label) in numbers for label, _ in pieces):
            return pieces
    return _word_steps(text, numbers)


def _word_steps(text: str, numbers: dict[str, int]) -> list[_Step]:
    """A label a word, without the brackets, title, dashes or end marks that may stand around them."""
    wrapped = re.fullmatch(r"\s*[\[(]([^\[\]()]*)[\])]\s*", text)
    start, end = wrapped.span(1) if wrapped else (0, None)
    steps = [
        (word if composed(word) in numbers else _unquoted(word), position)
        for word, position in _words(text, start, end)
    ]
    if len(steps) > 1 and steps[0][0].endswith(":") and steps[0][0] not in numbers:
        del steps[0]  # "cycle: 1 2 3"
    while steps and steps[-1][0] in ("-1", "EOF") and steps[-1][0] not in numbers:
        steps.pop()
    return [step for step in steps if step[0] != "-" or "-" in numbers]
