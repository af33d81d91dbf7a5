"""Reading graph files: from a file's bytes to labelled graphs.

`source` decompresses and decodes, `detect` finds the format's row in `table`, that row's reader makes a `RawGraph`
of each graph, and `build` settles its direction and weights. Only the module that a file needs is imported.
"""

import io
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from typing import Any, BinaryIO

from hamtui.core.graph import InputError, LoadedGraph
from hamtui.formats.build import finish
from hamtui.formats.detect import detect
from hamtui.formats.normal_forms import merge_equal_labels
from hamtui.formats.raw_graph import ReadError, ReadOptions, as_input_error
from hamtui.formats.source import Source
from hamtui.formats.table import FORMATS, from_text

__all__ = ["FORMATS", "ReadError", "ReadOptions", "open_binary", "read_bytes", "read_graphs", "read_stream"]


def read_graphs(
    path: str,
    *,
    format: str | None = None,
    directed: bool | None = None,
    board: str | None = None,
    header: bool = True,
    weight: str | None = None,
    keep_weights: bool = False,
) -> Iterator[LoadedGraph]:
    """The graphs of a file, or of standard input for "-", one at a time. Raises `InputError`.

    `ReadOptions` explains the keywords.
    """
    options = ReadOptions(format, directed, board, header, weight, keep_weights)
    with as_input_error(path), open_binary(path) as stream:
        yield from read_stream(stream, path, options)


def read_bytes(data: bytes, name: str, **options: Any) -> Iterator[LoadedGraph]:
    """As `read_graphs`, with the same keywords, for content in memory. `name` stands for the file in messages."""
    return read_stream(io.BytesIO(data), name, ReadOptions(**options))


def open_binary(path: str) -> AbstractContextManager[BinaryIO]:
    if path != "-":
        return open(path, "rb")
    if sys.stdin is None:
        raise OSError("standard input is closed")
    return nullcontext(sys.stdin.buffer)


def read_stream(stream: BinaryIO, name: str, options: ReadOptions) -> Iterator[LoadedGraph]:
    """As `read_graphs`, for a file that is open."""
    if options.format is not None and options.format not in FORMATS:
        raise InputError(f"unknown format {options.format!r}: choose from {', '.join(FORMATS)}")
    if options.format is not None and options.board is not None:
        raise InputError("a board has no other format: give --board or --format, not both")
    with as_input_error(name):
        source = Source(stream, options)
        if options.board is not None:
            read = from_text("board.read", options.board)
        else:
            read = detect(source) if options.format is None else FORMATS[options.format].read
        for index, raw in enumerate(read(source)):
            raw.notes[:0] = source.notes
            merge_equal_labels(raw)
            yield finish(raw, name, index, options)
