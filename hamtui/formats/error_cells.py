"""Making a workbook's error cells, such as `#N/A` and `#REF!`, visible.

Calamine gives a blank for them, and a blank in a matrix means no edge. Saved as CSV they are their text, so the file
is patched in memory until calamine gives that text.
"""

import io
import re
import zipfile
from collections.abc import Iterator

_TEXTS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_XLSX_TYPE = re.compile(rb"""(?<=\s)t=(["'])e\1(?=[^<>]*>)""")
_ODS_CELL = re.compile(rb'<table:table-cell [^<>]*value-type="error"[^<>]*(?<!/)>')
_ODS_VALUE = re.compile(rb' (?:office|calcext):(?:value|string-value|value-type)="[^"]*"')
_XLSB_ERRORS = (b"\x03", b"\x0b")  # The records BrtCellError and BrtFmlaError.


def with_errors_as_text(archive: zipfile.ZipFile) -> bytes | None:
    """An xlsx, xlsb or ods file with text in its error cells, or None if it has none."""
    changed = {}
    for name in archive.namelist():
        patch = _patch_ods if name == "content.xml" else _patch_xlsb if name.endswith(".bin") else _patch_xlsx
        if name == "content.xml" or re.search(r"worksheets/[^/]+$", name):
            content = archive.read(name)
            if (patched := patch(content)) != content:
                changed[name] = patched
    if not changed:
        return None
    with zipfile.ZipFile(file := io.BytesIO(), "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            copy.writestr(name, changed.get(name) or archive.read(name))
    return file.getvalue()


def _patch_xlsx(sheet: bytes) -> bytes:
    return _XLSX_TYPE.sub(b't="str"', sheet) if b't="e"' in sheet or b"t='e'" in sheet else sheet


def _patch_ods(content: bytes) -> bytes:
    """Without a value of its own, a cell of type string is the text that it shows."""
    return _ODS_CELL.sub(
        lambda cell: _ODS_VALUE.sub(b"", cell[0][:-1]) + b' office:value-type="string">', content
    )


def _patch_xlsb(sheet: bytes) -> bytes:
    """A record is its type and its size, each seven bits a byte, and then its body. BrtCellSt (6) holds a text."""
    pieces, start, at = [], 0, 0
    header = re.compile(rb"([\x80-\xff]?[\x00-\x7f])([\x80-\xff]{0,3}[\x00-\x7f])")
    while record := header.match(sheet, at):
        at = record.end() + sum((byte & 127) << 7 * place for place, byte in enumerate(record[2]))
        if record[1] in _XLSB_ERRORS:
            cell, text = (
                sheet[record.end() : record.end() + 8],
                _TEXTS.get(sheet[record.end() + 8], "#VALUE!"),
            )
            body = cell + len(text).to_bytes(4, "little") + text.encode("utf-16-le")
            pieces += [sheet[start : record.start()], bytes([6, len(body)]), body]
            start = at
    return b"".join([*pieces, sheet[start:]])


def xls_with_errors_as_booleans(data: bytes) -> Iterator[tuple[str, bytes]]:
    """Each kind of error in an xls file, with a copy of the file in which those cells hold a truth value.

    A record of xls cannot grow to hold a text. But a cell that is blank in the file and not in a copy has that error.
    """
    for code, text in _TEXTS.items():
        escaped = re.escape(bytes([code]))
        copy = re.sub(rb"(?s)(\x05\x02\x08\x00.{6})%b\x01" % escaped, b"\\1\x01\x00", data)  # BOOLERR
        copy = re.sub(
            rb"(?s)(\x06\x00.{8})\x02.%b(.{3}\xff\xff)" % escaped, b"\\1\x01\x00\x01\\2", copy
        )  # FORMULA
        if copy != data:
            yield text, copy
