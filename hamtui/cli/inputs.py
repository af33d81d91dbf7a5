"""From the files and folders on a command line to a lazy stream of graphs."""

import os
import re
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from hamtui.cli import console
from hamtui.core import exits
from hamtui.core.graph import InputError, LoadedGraph
from hamtui.formats import ReadOptions, read_graphs
from hamtui_solver import processes

EVIDENCE = re.compile(r"\.(tour|proof)(\.(gz|bz2|xz))?$", re.IGNORECASE)


class Unreadable(NamedTuple):
    """A file, or the rest of one, that gave no graph. It keeps its place among the results."""

    message: str
    code: int = exits.BAD_INPUT


def expand(names: list[str]) -> list[str | Unreadable]:
    """Replace each wildcard by its matches, and each folder by the files under it."""
    if names.count("-") > 1:
        raise InputError("standard input (-) can be read only once")
    files: list[str | Unreadable] = []
    for name in chain.from_iterable(map(_matches, names)):
        files += _files_under(name) if name != "-" and os.path.isdir(name) else [name]
    return files


def load(files: list[str | Unreadable], options: ReadOptions) -> Iterator[LoadedGraph | Unreadable]:
    """Every graph of every file. A bad file does not stop the rest."""
    for file in files:
        if isinstance(file, Unreadable):
            yield file
            continue
        try:
            yield from read_graphs(file, **options._asdict())
        except InputError as error:
            yield Unreadable(str(error))
        except Exception as error:
            if processes.lacks_memory(error):
                yield Unreadable(f"{file}: out of memory while reading", exits.UNKNOWN)
            elif isinstance(error, processes.Crashed):
                yield Unreadable(f"{file}: {error}", exits.FAULT)
            else:
                yield Unreadable(f"{file}: internal error while reading: {error!r}", exits.FAULT)


def warnings_of(loaded: LoadedGraph) -> list[str]:
    return [f"{loaded.file}: {text}" for text in loaded.warnings]


def _matches(name: str) -> list[str]:
    """The shells of Windows leave wildcards to the program."""
    if ("*" in name or "?" in name) and not os.path.lexists(name):
        import glob

        return sorted(glob.glob(name.replace("[", "[[]")), key=_natural_order) or [name]
    return [name]


def _files_under(folder: str) -> list[str | Unreadable]:
    """In natural order, at any depth, without hidden files, tours and proofs."""
    errors: list[OSError] = []
    found = []
    for parent, folders, names in os.walk(folder, onerror=errors.append):
        folders[:] = [name for name in folders if not name.startswith(".")]
        found += [os.path.join(parent, name) for name in names if not name.startswith(".")]
    # A named pipe would never be written to. A broken link stays, to be reported.
    found = [path for path in found if os.path.isfile(path) or not os.path.exists(path)]
    graphs = sorted((path for path in found if not EVIDENCE.search(path)), key=_natural_order)
    if len(graphs) < len(found):
        console.note(f"{folder}: skipped {len(found) - len(graphs)} named *.tour or *.proof")
    problems = [Unreadable(f"{error.filename}: {error.strerror}") for error in errors]
    return [*problems, *graphs] or [Unreadable(f"{folder}: the folder holds no graph files")]


def _natural_order(path: str) -> tuple[list[str | int], str]:
    """graph2 before graph10."""
    parts = re.split(r"([0-9]+)", path)
    return [int(part) if position % 2 else part for position, part in enumerate(parts)], path
