"""The bytes of a stream in pieces as they arrive: unpacked, and as UTF-8 if they are text.

This repeats a little of `formats.source`, which waits for a megabyte at a time and takes too long to import.
"""

import codecs
import io
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from importlib import import_module
from itertools import chain
from typing import Any, BinaryIO, cast

from hamtui.core.graph import InputError
from hamtui_solver import processes

PAUSE_SECONDS = 0.05
PLANAR_CODE = b">>planar_code"
# "BZh9" alone could begin a line of text, so bzip2 needs more of its signature than the others.
_COMPRESSIONS = {rb"\x1f\x8b": "gzip", rb"BZh[1-9](1AY&SY|\x17rE8P)": "bz2", rb"\xfd7zXZ": "lzma"}
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


@contextmanager
def opened(path: str) -> Iterator[io.BufferedReader]:
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
            yield cast(io.BufferedReader, file)
    except OSError as error:
        raise InputError(f"{path}: {(error.strerror or str(error)).lower()}") from error


def is_plain_text(start: bytes) -> bool:
    """Can a file that starts so be cut at its line feeds, as it stands?"""
    other = _compression(start) or _encoding(start) or start.startswith(PLANAR_CODE)
    return not other and b"\n" in start


def read_pieces(path: str, file: io.BufferedReader, size: int) -> tuple[bool, Iterator[bytes]]:
    """Whether the stream is planar code, and its pieces of about `size` bytes. A silent pipe gives empty ones."""
    pieces = _as_they_arrive(file, size)
    start = _start(pieces)
    if module := _compression(start):
        pieces = _unpacked(path, module, io.BufferedReader(PrefixedStream(start, file)), size)
        start = _start(pieces)
    pieces = chain([start], pieces)
    if encoding := _encoding(start):
        decoder = codecs.getincrementaldecoder(encoding)("replace")
        pieces = (decoder.decode(piece).encode() for piece in pieces)
    return start.startswith(PLANAR_CODE), pieces


class PrefixedStream(io.RawIOBase):
    """A pipe with the bytes that were taken from its start put back."""

    def __init__(self, start: bytes, rest: BinaryIO) -> None:
        self._start, self._rest = io.BytesIO(start), rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._start.read(len(buffer)) or self._rest.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)


def _start(pieces: Iterator[bytes]) -> bytes:
    """Enough bytes to tell what the stream is: the longest signature, or a whole line, which none of them holds."""
    start = b""
    for piece in pieces:
        start += piece
        if len(start) >= len(PLANAR_CODE) or b"\n" in start:
            break
    return start


def _compression(start: bytes) -> str | None:
    return next((module for magic, module in _COMPRESSIONS.items() if re.match(magic, start)), None)


def _encoding(start: bytes) -> str | None:
    return next((name for mark, name in _BYTE_ORDER_MARKS.items() if start.startswith(mark)), None)


def _as_they_arrive(stream: io.BufferedReader, size: int) -> Iterator[bytes]:
    is_pipe = not stream.seekable()
    while piece := stream.read1(size):
        yield piece
        while is_pipe and not processes.has_input(stream, PAUSE_SECONDS):
            yield b""


def _unpacked(path: str, module: str, stream: io.BufferedReader, size: int) -> Iterator[bytes]:
    try:
        with import_module(module).open(stream) as unpacked:
            while piece := unpacked.read1(size):
                yield piece
    except Exception as error:  # Each decompressor has errors of its own.
        raise InputError(f"{path}: the compressed data is damaged or cut short ({error})") from error
