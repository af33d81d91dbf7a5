"""The parser of proofs, plain or gzipped. It checks the form of each step, and knows nothing of the graph."""

import re
import zlib
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice
from typing import BinaryIO

from hamtui_oracle.proof import limits
from hamtui_oracle.proof.limits import CheckerBudget, LimitExceeded, MalformedProof

MAGIC = "hamtui proof"
VERSION = "1"
_CHUNK = 2**16
_CHUNKS_READ_AHEAD = 256

_UNSAFE = re.compile(r"[^A-Za-z0-9_.,()]")
_NAME = r"(?:[A-Za-z0-9_.,()%]++|\*)"
_NODE = rf"{_NAME}(?::in|:out)?+"
_NUMBER = rf"[1-9][0-9]{{0,{limits.DIGITS - 1}}}+"
_FACT = rf"(?:{_NUMBER}'?+|@{_NODE})"
_LITERAL = rf"!?+(?:{_NAME}[->]{_NAME}|\${_NUMBER})"
_NODES, _FACTS, _LITERALS = (rf"((?: {word})*+)" for word in (_NODE, _FACT, _LITERAL))
_BY = " :"
_GRAMMAR = {
    "settle": _FACTS,
    "cut": _NODES,
    "sum": rf"((?: [+-]{_NUMBER}(?: (?:{_LITERAL}|{_FACT}))++)*+)(?: / ({_NUMBER}))?",
    "clause": _LITERALS + _BY + _FACTS,
    "count": rf" ({_NUMBER}) of" + _LITERALS,
    "table": _LITERALS + _BY + rf"((?: {_NODE}(?:\+{_NODE})*+)*+)",
    "parity": _LITERALS + _BY + _FACTS,
    "forget": _FACTS,
}
_HEAD = re.compile(rf"({_NUMBER}) ({'|'.join(_GRAMMAR)})")


def escape_label(label: str) -> str:
    """Return a label's name in a proof. Each byte of an unsafe character is %XX, and the empty label is %."""
    return _UNSAFE.sub(_escape, label) or "%"


def _escape(found: re.Match[str]) -> str:
    return "".join(f"%{byte:02X}" for byte in found[0].encode("utf-8", "surrogatepass"))


class ProofReader:
    """Parses a proof a line at a time. `line` and `step` are its position, for error messages."""

    def __init__(self, stream: BinaryIO, budget: CheckerBudget) -> None:
        self.line = 0
        self.step: str | None = None
        self._budget = budget
        self._lines = self._read(_chunks(stream))

    def heading(self) -> tuple[bool, bool]:
        """Read the first two lines, and return whether the claim is directed and whether it is about a path."""
        first = next(self._lines, "")
        if not first.startswith(MAGIC):
            raise MalformedProof(f"a proof begins with '{MAGIC} {VERSION}'")
        if first != f"{MAGIC} {VERSION}":
            raise MalformedProof(f"only version {VERSION} of the proof format is known")
        claim = re.fullmatch("no (un)?directed (cycle|path)", next(self._lines, ""))
        if not claim:
            raise MalformedProof(
                "expected what is claimed, such as 'no undirected cycle' or 'no directed path'"
            )
        return not claim[1], claim[2] == "path"

    def steps(self) -> Iterator[tuple[str, str, list[list[str]]]]:
        """Yield each step's number, its kind, and the words of each of its parts."""
        last = 0
        for line in self._lines:
            head = _HEAD.match(line)
            if not head:
                raise MalformedProof(f"expected a step: its number, then one of {', '.join(_GRAMMAR)}")
            self.step, kind = head.groups()
            if int(self.step) <= last:
                raise MalformedProof(f"the numbers of steps must rise, and the last was {last}")
            last = int(self.step)
            body = re.compile(_GRAMMAR[kind]).fullmatch(line, head.end())
            if not body:
                raise MalformedProof(f"this is not the form of a {kind} step")
            yield self.step, kind, [part.split() for part in body.groups("")]

    def _read(self, chunks: Iterator[bytes]) -> Iterator[str]:
        """Yield the lines that are neither blank nor comments."""
        pending = bytearray()
        size = count = 0
        for chunk in chunks:
            size += len(chunk)
            self._budget.allowed += limits.WORK_PER_BYTE * len(chunk)
            self._budget.spend(len(chunk) + 5 * chunk.count(b"\n"))
            if size > limits.MAX_TEXT:
                raise LimitExceeded(f"the proof is longer than the limit of {limits.MAX_TEXT:,} bytes")
            *whole, rest = chunk.split(b"\n")
            pending += whole[0] if whole else rest
            if len(pending) > self._budget.max_line:
                self.line, self.step = count + 1, None
                raise LimitExceeded(f"the line is longer than the limit of {self._budget.max_line:,} bytes")
            if whole:
                whole[0], pending = bytes(pending), bytearray(rest)
            for line in whole:
                count += 1
                if (text := line.strip()) and not text.startswith(b"#"):
                    self.line, self.step = count, None
                    yield text.decode("latin-1")


def _chunks(stream: BinaryIO) -> Iterator[bytes]:
    """Yield the text in small pieces, with a line feed after the last."""
    rest = iter(partial(stream.read, _CHUNK), b"")
    start = list(islice(rest, _CHUNKS_READ_AHEAD))
    if b"".join(start[:2]).startswith(b"\x1f\x8b"):
        _refuse_gzip_bomb(start)
        yield from _decompressed(chain(start, rest))
    else:
        yield from chain(start, rest)
    yield b"\n"


def _refuse_gzip_bomb(start: list[bytes]) -> None:
    """Apply the limit on expansion before any step is checked, which takes a hundred times longer."""
    try:
        for _ in _decompressed(iter(start)):
            pass
    except MalformedProof as error:  # Other faults are reported in their place, after the steps before them.
        if isinstance(error, LimitExceeded):
            raise


def _decompressed(pieces: Iterator[bytes]) -> Iterator[bytes]:
    inflater = zlib.decompressobj(wbits=31)
    packed = chunk = b""
    read = size = 0
    while not inflater.eof:
        if not (packed or chunk):
            packed = next(pieces, b"")
            read += len(packed)
            if not packed:
                raise MalformedProof("the gzip data is cut short")
        try:
            chunk = inflater.decompress(packed, _CHUNK)
        except zlib.error as error:
            raise MalformedProof(f"the gzip data is damaged ({error})") from None
        size += len(chunk)
        if size > limits.FREE_TEXT + limits.MAX_EXPANSION * read or read > limits.MAX_TEXT:
            raise LimitExceeded(
                f"the gzip data swells past the limit of {limits.MAX_EXPANSION} times its size"
            )
        yield chunk
        packed = inflater.unconsumed_tail
    if inflater.unused_data or next(pieces, b""):
        raise MalformedProof("other data follows the gzip data")
