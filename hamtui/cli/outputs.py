"""The files that `--tour`, `--draw` and `--proof` write."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from itertools import combinations

from hamtui.core.answer import Answer
from hamtui.core.graph import InputError, LoadedGraph
from hamtui.core.question import Question
from hamtui.drawing import KIND_OF_SUFFIX
from hamtui_solver import processes


def check_targets(targets: dict[str, str], sources: list[str]) -> None:
    """Refuse before a long solve what could not be written after it, or would destroy the input."""
    if "--draw" in targets and _extension(targets["--draw"]) not in KIND_OF_SUFFIX:
        raise InputError(f"--draw {targets['--draw']}: the name must end in .dot, .gv or .svg")
    for (flag, target), (other_flag, other) in combinations(targets.items(), 2):
        if os.path.realpath(target) == os.path.realpath(other):
            raise InputError(f"{flag} and {other_flag} both name {target}")
    for flag, target in targets.items():
        if obstacle := _obstacle(target, sources):
            raise InputError(f"{flag} {target}: {obstacle}")


def write_tour(target: str, loaded: LoadedGraph, tour: list[int]) -> None:
    from hamtui.formats.tour import tour_text

    with _refusals(target):
        text = tour_text(loaded.graph, tour, os.path.basename(loaded.file))
    _write(target, text)


def write_drawing(target: str, question: Question, found: Answer, time_limit: float | None) -> None:
    """The layouts load numpy, which may abort under a cap on memory."""
    with _refusals(target):
        text = processes.call(partial(_drawing, target, question, found, time_limit), small=True)
    _write(target, text)


def _drawing(target: str, question: Question, found: Answer, time_limit: float | None) -> str:
    from hamtui.drawing.files import answer_drawing

    tour = found.optimum.tour if found.optimum else found.tour
    witness, caption = (
        None if tour else found.witness,
        found.optimum.summary() if tour and found.optimum else "",
    )
    return answer_drawing(question, tour, witness, KIND_OF_SUFFIX[_extension(target)], time_limit, caption)


def write_proof(target: str, text: str) -> None:
    from hamtui.core.proof import file_bytes

    _write(target, file_bytes(text, target))


def _obstacle(target: str, sources: list[str]) -> str | None:
    if target in ("", "-") or os.path.isdir(target):
        return "name a file to write"
    if not os.path.exists(target):
        if not os.path.isdir(folder := os.path.dirname(os.path.abspath(target))):
            return "no such folder"
        return None if os.access(folder, os.W_OK) else "the folder cannot be written to"
    for source in sources if os.path.isfile(target) else ():
        with suppress(OSError, ValueError):
            if os.path.samestat(os.stat(sys.stdin.fileno() if source == "-" else source), os.stat(target)):
                return "this would overwrite the input"
    return None


@contextmanager
def _refusals(target: str) -> Iterator[None]:
    """A writer raises ValueError for labels that its format could not give back."""
    try:
        yield
    except ValueError as error:
        raise InputError(f"{target}: cannot write: {error}") from error


def _write(target: str, text: str | bytes) -> None:
    from hamtui.formats.atomic import write_file

    try:
        write_file(target, text)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{target}: cannot write: {error.strerror or error}") from error


def _extension(name: str) -> str:
    return os.path.splitext(name)[1].lower()
