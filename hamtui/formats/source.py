"""The one place where input is decompressed and decoded. Readers get text whose lines end in a line feed."""

import codecs
import io
import re
from collections.abc import Iterator
from functools import cached_property
from itertools import chain, islice
from typing import BinaryIO

from hamtui.core.graph import MAX_BYTES
from hamtui.formats.normal_forms import in_one_form
from hamtui.formats.raw_graph import FormatError, ReadOptions, line_at

_CHUNK = 2**20
_OPENING_LINES, _OPENING_WIDTH = 40, 2000
_KEPT_UNMEASURED = 32 * 2**20  # Past this size, the whole input is measured before more of it is kept.
_COMPRESSION = ((rb"\x1f\x8b", "gzip"), (rb"BZh[1-9](?:1AY&SY|\x17rE8P)", "bzip2"), (rb"\xfd7zXZ\0", "xz"))
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or a workbook, not text",
    b"\xd0\xcf\x11\xe0": "an Office document, not text",
    b"\x28\xb5\x2f\xfd": "compressed with zstd: unpack it first (gzip, bzip2 and xz are read)",
    b"%PDF-": "a PDF document, not a graph",
    b"{\\rtf": "a rich text document: save it as plain text",
    b">>planar_code": "plantri's planar code, not text",
    b">>edge_code": "plantri's edge code: run plantri with -g for graph6",
    b">>multi_code": "multi code, which is not read: convert it to graph6",
}
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = "\x00\x01\x02\x03\x04\x05\x06\x1c\x1d\x1e\x1f"
_BLANKS = " \t\n\x0b\x0c"


class Source:
    """An open input, with the user's options.

    `start`, `head` and `opening` show its beginning, to tell the format. A reader then calls one of `chunks`, `data`,
    `text` and `lines`, once.
    """

    def __init__(self, stream: BinaryIO, options: ReadOptions = ReadOptions()) -> None:  # noqa: B008
        self.options = options
        self.notes: list[str] = []
        self._peeked: str | None = None
        self._stream = stream
        self._origin = stream.tell() if stream.seekable() else None
        self.start = stream.read(_CHUNK)
        self._compression = next((kind for magic, kind in _COMPRESSION if re.match(magic, self.start)), None)
        self._rest = _chunks(stream) if len(self.start) == _CHUNK else iter(())
        if self._compression:
            if self._origin is None:
                self._stream, self._origin = io.BytesIO(_joined(self.chunks())), 0
            self._rest = self._unpacked()
            self.start = next(self._rest, b"")

    @cached_property
    def head(self) -> str:
        """The start as text."""
        head = _tidy(self.start.decode(self._encoding, "replace"))
        if len(self.start) < _CHUNK and not head.strip(_BLANKS):
            raise FormatError("the file is empty")
        return head

    @cached_property
    def _encoding(self) -> str:
        for magic, kind in _NOT_TEXT.items():
            if self.start.startswith(magic):
                raise FormatError(f"this is {kind}")
        if self.start[257:263] in (b"ustar\0", b"ustar "):
            raise FormatError("this is a tar archive: unpack it first")
        return _encoding(self.start)

    @cached_property
    def opening(self) -> str:
        """The first lines that are not comments, trimmed."""
        found = re.finditer(r"(?m)^[ \t]*+(?!#|%|//)(\S.*)", self.head)
        return "".join(line[1][:_OPENING_WIDTH].rstrip() + "\n" for line in islice(found, _OPENING_LINES))

    def chunks(self) -> Iterator[bytes]:
        return chain([self.start], self._rest)

    def data(self) -> bytes:
        return _joined(self._measured(self.chunks()))

    def truncate(self, size: int) -> bool:
        """Leave all but the first `size` bytes unread. Returns whether there were more."""
        kept = bytearray()
        for chunk in self.chunks():
            kept += chunk
            if len(kept) > size:
                break
        self.start, self._rest = bytes(kept[:size]), iter(())
        return len(kept) > size

    def peek_text(self) -> str:
        """The whole text, for a format that its start does not reveal. `text` gives it again."""
        self._peeked = self.text()
        return self._peeked

    def text(self) -> str:
        if self._peeked is not None:
            text, self._peeked = self._peeked, None
            return text
        _ = self.head  # This refuses binary data before all of it is read.
        data = self.data()
        try:
            text = data.decode(self._encoding)
        except UnicodeError as error:
            if self._encoding != "utf-8":
                raise FormatError(f"the text is not valid {self._encoding}") from error
            text = self._from_code_page(data)
        del data
        return in_one_form(_tidy(text))

    def lines(self) -> Iterator[str]:
        """The lines in constant memory, for formats that have one graph on each line and may never end."""
        _ = self.head
        decoder = codecs.getincrementaldecoder(self._encoding)("replace")
        newlines = io.IncrementalNewlineDecoder(decoder, translate=True)
        pending: list[str] = []
        for chunk in self.chunks():
            try:
                first, *others = newlines.decode(chunk).replace("\ufeff", "").split("\n")
            except UnicodeError as error:
                raise FormatError(f"the text is not valid {self._encoding}") from error
            pending.append(first)
            check_size((len(pending) - 1) * _CHUNK)
            if others:
                yield "".join(pending)
                pending = [others.pop()]
                yield from others
        yield "".join(pending).rstrip("\x1a")

    def _from_code_page(self, data: bytes) -> str:
        """Each byte that is not UTF-8 becomes one character, so distinct labels stay distinct in any code page."""
        self.notes.append("the text is not UTF-8, so it was read as Windows-1252; labels may look wrong")
        text = data.decode("utf-8", "surrogateescape")
        for byte in range(128, 256):
            text = text.replace(chr(0xDC00 + byte), bytes([byte]).decode("cp1252", "ignore") or chr(byte))
        return text

    def _measured(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        """The same chunks, but input over the limit is refused before it fills the memory."""
        size = 0
        for chunk in chunks:
            yield chunk
            size += len(chunk)
            if size == _KEPT_UNMEASURED and self._origin is not None:
                position = self._stream.tell()
                if self._compression:
                    for count, _ in enumerate(self._unpacked()):
                        check_size(count * _CHUNK + 1)
                else:
                    check_size(self._stream.seek(0, io.SEEK_END) - self._origin)
                self._stream.seek(position)

    def _unpacked(self) -> Iterator[bytes]:
        self._stream.seek(self._origin or 0)
        unpacker: io.BufferedIOBase
        damage: type[Exception] = OSError
        if self._compression == "gzip":
            import gzip
            import zlib

            unpacker, damage = gzip.GzipFile(fileobj=self._stream, mode="rb"), zlib.error
        elif self._compression == "bzip2":
            import bz2

            unpacker = bz2.BZ2File(self._stream)
        else:
            import lzma

            unpacker, damage = lzma.LZMAFile(self._stream), lzma.LZMAError  # noqa: SIM115
        try:
            yield from _chunks(unpacker)
        except (OSError, EOFError, damage) as error:
            raise FormatError(f"the {self._compression} data is damaged or cut short ({error})") from error


def _chunks(stream: BinaryIO | io.BufferedIOBase) -> Iterator[bytes]:
    while chunk := stream.read(_CHUNK):
        yield chunk


def _joined(chunks: Iterator[bytes]) -> bytes:
    kept = io.BytesIO()
    for chunk in chunks:
        check_size(kept.tell() + len(chunk))
        kept.write(chunk)
    return kept.getvalue()


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise FormatError(f"larger than the limit of {MAX_BYTES // 2**20} MiB a graph, after decompression")


def _encoding(start: bytes) -> str:
    """By a byte order mark, the zero bytes of UTF-16 or an XML declaration, and else UTF-8."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    sample = start[:4096]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) // 8 and min(even, odd) * 8 < max(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    if declared := re.match(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.-]{1,30})", sample):
        # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
        name = declared[1].decode().lower()
        if re.match(r"iso-?8859|windows-|cp\d|latin|koi8|shift.jis|euc-|gb[k\d]|big5|mac", name):
            try:
                return codecs.lookup(name).name
            except LookupError:
                pass
    return "utf-8"


def _tidy(text: str) -> str:
    """Unify line ends, and drop byte order marks and DOS's end-of-file mark. Binary data is refused."""
    text = text.replace("\ufeff", "").rstrip("\x1a")
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if text.startswith("```"):  # Pasted with its Markdown fence.
        text = re.sub(r"(?m)^```\w*$", "", text)
    for char in _BINARY:
        if char in text:
            cause = f"this is binary data, not text (byte {ord(char):#04x})"
            raise FormatError(cause, line_at(text, text.index(char)))
    return text
