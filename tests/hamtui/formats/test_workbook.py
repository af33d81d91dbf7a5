"""Workbooks: their sheets, and those that would swell past every limit."""

import io
import re
import struct
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

from hamtui.core.graph import InputError
from tests.hamtui.formats.reading import load, load_all, shape, spelled

EDGES = [["Source", "Target"], ["a", "b"], ["b", "c"]]
SHEET = "xl/worksheets/sheet1.xml"


def workbook(hidden=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def rewritten(data, name, change):
    """The archive with one member changed, into a series of chunks."""
    with (
        zipfile.ZipFile(io.BytesIO(data)) as old,
        zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        for member in old.namelist():
            with new.open(member, "w") as target:
                target.writelines(change(old.read(member)) if member == name else [old.read(member)])
    return file.getvalue()


def test_the_sheets_of_edges_and_vertices_make_one_graph():
    nodes = [["Label", "Id"], *(["x", name] for name in "abcd")]
    loaded = load(
        workbook(Notes=[["made up"]], Nodes=nodes, Edges=EDGES, Old=EDGES, Empty=[], hidden=["Old"])
    )
    assert (loaded.format, shape(loaded.graph)) == ("workbook", spelled("a-b b-c d"))
    assert loaded.warnings[0] == "sheet 'Notes' was skipped"


def test_a_format_says_how_to_read_the_cells():
    data = workbook(Sheet=[[1, 2, 3], [2, 3, 1], [3, 4, 1], [4, 1, 2]])
    assert load(data, format="edge-list").graph.edges == 4
    assert load(data, format="adjacency-list").graph.edges == 8


def test_a_vertex_merged_down_its_rows_is_the_tail_of_each():
    frame = pd.DataFrame({"from": [*"aab"], "to": [*"bcc"], "km": [4, 5, 6]}).set_index(["from", "to"])
    frame.to_excel(file := io.BytesIO(), engine="openpyxl")
    assert shape(load(file.getvalue()).graph) == spelled("a-b a-c b-c")


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: workbook(One=[]), "no visible sheet"),
        (
            lambda: workbook(Roads=[["from", "to"], [1, 2], [2, 3], [None, 1], [3, 1]]),
            "sheet 'Roads', row 4: ",
        ),
        (lambda: workbook(One=[[0, "=1"], [1, 0]]), "formula has no saved value"),
        (lambda: workbook(Nodes=[["id"], ["a"]], Edges=EDGES), "no column of sheet 'Nodes'"),
        (lambda: workbook(One=EDGES)[:-100], "damaged"),
        (lambda: rewritten(workbook(One=EDGES), SHEET, lambda xml: [xml[: xml.rindex(b"<row")]]), "damaged"),
        (lambda: workbook(One=EDGES).replace(b"xl/workbook.xml", b"xl/workbook.txt"), "unpack it"),
    ],
)
def test_refusal_names_the_cause(make, cause):
    with pytest.raises(InputError) as refusal:
        load_all(make())
    assert cause in str(refusal.value)


ERRORS = ["#N/A", "#REF!", "#DIV/0!", "#VALUE!"]


def outcome(data):
    try:
        loaded = load(data)
    except InputError as error:
        return error.cause.rpartition("row 2: ")[2]
    return shape(loaded.graph), loaded.warnings


def as_csv(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


@pytest.mark.parametrize("error", ERRORS)
def test_an_error_cell_acts_as_in_csv(error):
    matrix = [["", *"abc"], ["a", 0, 1, error], ["b", 1, 0, 1], ["c", 1, 1, 0]]
    for rows in (matrix, [*EDGES, ["c", error]]):
        assert b't="e"' in zipfile.ZipFile(io.BytesIO(workbook(One=rows))).read(SHEET)
        assert outcome(workbook(One=rows)) == outcome(as_csv(rows))


def ods_with_errors():
    """As LibreOffice saves them."""
    pd.DataFrame([*EDGES, ["c", "ERROR"], ["c", "#REF!"]]).to_excel(
        file := io.BytesIO(), engine="odf", header=False, index=False
    )
    cell = b'<table:table-cell office:value-type="string" office:string-value="" calcext:value-type="error">'
    pattern = rb"<table:table-cell[^>]*>(<text:p>)ERROR"
    return rewritten(file.getvalue(), "content.xml", lambda xml: [re.sub(pattern, cell + rb"\1#N/A", xml)])


def xlsb_with_errors():
    def record(kind, body=b""):
        return (
            (bytes([kind]) if kind < 128 else bytes([kind & 127 | 128, kind >> 7]))
            + bytes([len(body)])
            + body
        )

    def text(word):
        return struct.pack("<I", len(word)) + word.encode("utf-16-le")

    sheet = record(0x81) + record(0x94, struct.pack("<4I", 0, 4, 0, 1)) + record(0x91)
    for number, row in enumerate([*EDGES, ["c", 42], ["c", 23]]):
        sheet += record(0, struct.pack("<I", number) + bytes(21))
        for column, cell in enumerate(row):
            place = struct.pack("<2I", column, 0)
            sheet += record(3, place + bytes([cell])) if type(cell) is int else record(6, place + text(cell))
    book = record(0x9C, bytes(8) + text("r1") + text("One")) + record(0x90) + record(0x84)
    link = '<Relationships><Relationship Id="r1" Type="{}" Target="{}"/></Relationships>'
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("_rels/.rels", link.format(kinds + "officeDocument", "xl/workbook.bin"))
        archive.writestr("xl/workbook.bin", book)
        archive.writestr(
            "xl/_rels/workbook.bin.rels", link.format(kinds + "worksheet", "worksheets/sheet1.bin")
        )
        archive.writestr("xl/worksheets/sheet1.bin", sheet + record(0x92))
    return file.getvalue()


def xls_with_errors():
    """Written by xlwt, with `set_cell_error`."""
    return (Path(__file__).parent / "errors.xls.gz").read_bytes()


@pytest.mark.parametrize("make", [ods_with_errors, xlsb_with_errors, xls_with_errors])
def test_error_cells_keep_their_text_in_every_kind_of_workbook(make):
    assert shape(load(make()).graph) == spelled("a-b b-c c-#N/A c-#REF!")


def test_without_a_header_every_row_of_a_sheet_is_data():
    assert shape(load(workbook(One=EDGES), header=False).graph) == spelled("Source-Target a-b b-c")


def test_two_normal_forms_in_cells_are_one_vertex():
    rows = [["from", "to"], ["a", "\xe9"], ["e\u0301", "b"]]
    assert shape(load(workbook(One=rows)).graph) == spelled("a-\xe9 \xe9-b")


def far_apart(corner):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active[corner] = 1
    book.save(file := io.BytesIO())
    return file.getvalue()


def swollen():
    """The directory states a size past the limit, which is all that is looked at."""
    with zipfile.ZipFile(file := io.BytesIO(workbook(One=EDGES)), "a") as archive:
        archive.writestr("xl/media/padding", b"0")
        archive.getinfo("xl/media/padding").file_size = 2**30
    return file.getvalue()


def repeated():
    pd.DataFrame([[1]]).to_excel(file := io.BytesIO(), engine="odf", header=False, index=False)
    return rewritten(
        file.getvalue(),
        "content.xml",
        lambda xml: [
            xml.replace(
                b"<table:table-row", b'<table:table-row table:number-rows-repeated="1000000"'
            ).replace(b"<table:table-cell", b'<table:table-cell table:number-columns-repeated="16000"')
        ],
    )


HOSTILE = {
    "corners": (lambda: far_apart("XFD1048576"), "too large"),
    "sparse": (lambda: far_apart("ALL3000"), "spans 3,000 by 1,000 cells"),
    "swollen": (swollen, "limit of 512 MiB"),
    "repeated": (repeated, ""),
    "deep": (
        lambda: rewritten(
            workbook(One=EDGES), SHEET, lambda xml: [xml[: xml.index(b"<row")], b"<a>" * 10**6]
        ),
        "damaged",
    ),
}


@pytest.mark.parametrize("name", HOSTILE)
def test_a_hostile_workbook_exits_2_under_a_memory_cap(name, tmp_path):
    make, cause = HOSTILE[name]
    (path := tmp_path / "hostile").write_bytes(make())
    capped = ["sh", "-c", 'ulimit -v 400000; exec "$0" -m hamtui solve "$1"', sys.executable, path]
    done = subprocess.run(capped, capture_output=True, text=True, check=False, timeout=120)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert cause in done.stderr
