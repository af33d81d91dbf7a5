"""The cells of a workbook's sheets, from calamine.

It runs in a child process under limits that go with the file's size, because it aborts when it is out of memory,
and two cells far apart make it ask for all those between.
"""

import io
import re
import zipfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from hamtui.formats.raw_graph import FormatError, quoted
from hamtui.formats.source import check_size
from hamtui_solver import processes

Rows = list[list[Any]]
_SPARE_CELLS = (
    1_000_000  # Empty and repeated cells take no room in a file, so these come on top of its bytes.
)
_UNSAVED_FORMULA = rb"</f>(?:<v ?/>|<v></v>)?</c>"
_TOO_LARGE = "the workbook is too large for the memory or time available: is a cell far from the others?"


def cells_of(data: bytes) -> dict[str, Rows]:
    """The rows of each visible sheet that has cells, by its name."""
    try:
        return processes.call(lambda: _guarded(data))
    except MemoryError:
        raise FormatError(_TOO_LARGE) from None


def _guarded(data: bytes) -> dict[str, Rows]:
    try:
        return _sheets(data)
    except (FormatError, MemoryError):
        raise
    except ModuleNotFoundError:
        raise FormatError("reading a workbook needs the package python-calamine") from None
    except BaseException as error:  # A panic in Rust is no Exception.
        if isinstance(error, ImportError) or "limit" in str(error):
            raise MemoryError from None
        raise FormatError(f"this is no workbook, or a damaged one ({str(error)[:100]})") from None


def _sheets(data: bytes) -> dict[str, Rows]:
    archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
    size = sum(member.file_size for member in archive.infolist()) if archive else len(data)
    check_size(size)
    if processes.CAN_FORK:
        _limit(seconds=5 + size // 2**21, memory=2**29 + 12 * size)
    if archive:
        _check_archive(archive)
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    found = {}
    room = _SPARE_CELLS + size
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible:
            sheet = book.get_sheet_by_name(about.name)
            if sheet.end is None:
                continue
            height, width = sheet.end[0] + 1, sheet.end[1] + 1
            if (room := room - height * width) < 0:
                raise FormatError(
                    f"sheet {quoted(about.name)} spans {height:,} by {width:,} cells, too many for its content"
                )
            rows = sheet.to_python(skip_empty_area=False)
            for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
                for row in rows[top + 1 : bottom + 1] if left == right < width else ():
                    row[left] = rows[top][left]  # A vertex merged down the rows of its edges.
            if rows := _tidied(rows):
                found[about.name] = rows
    return found


def _tidied(rows: Rows) -> Rows:
    """Without the margin, whose rows stay as empty ones to keep the count. A whole number is an int, as it is shown."""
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


def _limit(seconds: int, memory: int) -> None:
    """Allow this process so much more, where the system has such limits."""
    import resource

    limits = {resource.RLIMIT_CORE: 0, resource.RLIMIT_CPU: seconds}
    with suppress(OSError):
        pages = int(Path("/proc/self/statm").read_bytes().split()[0])
        limits[resource.RLIMIT_AS] = pages * resource.getpagesize() + memory
    for kind, most in limits.items():
        soft, _ = resource.getrlimit(kind)
        with suppress(ValueError, OSError):
            resource.setrlimit(kind, (most if soft == resource.RLIM_INFINITY else min(most, soft),) * 2)
