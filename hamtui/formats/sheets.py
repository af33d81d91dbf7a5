"""Getting the cells of a workbook's sheets from calamine.

Calamine runs in a child process, under limits that grow with the file's size. It aborts when it is out of memory,
and two cells far apart make it allocate all those between.
"""

import io
import re
import zipfile
from contextlib import nullcontext
from functools import partial
from typing import Any

from hamtui.formats.error_cells import with_errors_as_text, xls_with_errors_as_booleans
from hamtui.formats.raw_graph import FormatError, quoted
from hamtui.formats.source import check_size
from hamtui_solver import processes

Rows = list[list[Any]]
_SPARE_CELLS = 1_000_000  # Empty and repeated cells take no room in a file, so these are allowed on top.
_UNSAVED_FORMULA = rb"</f>(?:<v ?/>|<v></v>)?</c>"
_TOO_LARGE = "the workbook is too large for the memory or time available: is a cell far from the others?"


def cells_of(data: bytes) -> dict[str, Rows]:
    """The rows of each visible sheet that has cells, by its name."""
    try:
        return processes.call(partial(_guarded, data, not processes.may_stay(small=False)))
    except processes.Killed as error:
        raise FormatError(f"the workbook could not be read: {error}") from None
    except MemoryError:
        raise FormatError(_TOO_LARGE) from None


def _guarded(data: bytes, in_child: bool) -> dict[str, Rows]:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
        size = sum(member.file_size for member in archive.infolist()) if archive else len(data)
        check_size(size)
        with processes.limited(5 + size // 2**21, 2**29 + 12 * size) if in_child else nullcontext():
            sheets = _sheets_with_errors(data, archive, _SPARE_CELLS + size)
            return {name: tidy for name, rows in sheets.items() if (tidy := _tidied(rows))}
    except (FormatError, MemoryError):
        raise
    except ModuleNotFoundError:
        raise FormatError("reading a workbook needs the package python-calamine") from None
    except BaseException as error:  # A panic in Rust is not an Exception.
        if isinstance(error, ImportError) or "limit" in str(error):
            raise MemoryError from None
        raise FormatError(f"this is no workbook, or a damaged one ({str(error)[:100]})") from None


def _sheets_with_errors(data: bytes, archive: zipfile.ZipFile | None, most_cells: int) -> dict[str, Rows]:
    if archive:
        _check_archive(archive)
        return _sheets(with_errors_as_text(archive) or data, most_cells)
    sheets = _sheets(data, most_cells)
    for error, copy in xls_with_errors_as_booleans(data):
        for rows, marked_rows in zip(sheets.values(), _sheets(copy, most_cells).values(), strict=True):
            for row, marked in zip(rows, marked_rows, strict=True):
                row[:] = [
                    error if (cell, mark) == ("", True) else cell
                    for cell, mark in zip(row, marked, strict=True)
                ]
    return sheets


def _sheets(data: bytes, most_cells: int) -> dict[str, Rows]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    found = {}
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet or about.visible != SheetVisibleEnum.Visible:
            continue
        sheet = book.get_sheet_by_name(about.name)
        if sheet.end is None:
            continue
        height, width = sheet.end[0] + 1, sheet.end[1] + 1
        if (most_cells := most_cells - height * width) < 0:
            raise FormatError(
                f"sheet {quoted(about.name)} spans {height:,} by {width:,} cells, too many for its content"
            )
        found[about.name] = rows = sheet.to_python(skip_empty_area=False)
        for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
            for row in rows[top + 1 : bottom + 1] if left == right < width else ():
                row[left] = rows[top][left]  # A vertex merged down the rows of its edges.
    return found


def _tidied(rows: Rows) -> Rows:
    """Drop the empty margin, but keep the row numbers. A whole number becomes an int, as the sheet shows it."""
    starts = [next((at for at, cell in enumerate(row) if cell != ""), None) for row in rows]
    used = [(number, start) for number, start in enumerate(starts) if start is not None]
    if not used:
        return []
    top, left = used[0][0], min(start for _, start in used)
    return [[] for _ in range(top)] + [
        [int(cell) if type(cell) is float and cell.is_integer() else cell for cell in row[left:]]
        for row in rows[top:]
    ]


def _check_archive(archive: zipfile.ZipFile) -> None:
    if {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}.isdisjoint(archive.namelist()):
        raise FormatError("this is a zip archive, but no workbook: unpack it first")
    for member in archive.infolist():
        with archive.open(member) as file:  # Reading to the end checks the size that the archive states.
            tail = b""
            while chunk := file.read(2**20):
                if "worksheets/" in member.filename and re.search(_UNSAVED_FORMULA, tail + chunk):
                    raise FormatError(
                        "a formula has no saved value: open and save the workbook, to compute it"
                    )
                tail = chunk[-20:]
