"""`filter` finds the graphs that `solve` finds, however the bytes arrive."""

import bz2
import gzip
import io
import lzma
import sys

import pytest

from hamtui.core.graph import InputError
from hamtui.formats import read_bytes
from hamtui.stream import blocks
from hamtui.stream.filtering import StreamFilter
from hamtui_solver import Options

LINES = b"Bw\nBg\nBw\n"
PLANAR = b">>planar_code<<" + b"\3\2\3\0\3\1\0\1\2\0" * 2 + b">>planar_code le<<\3\2\0\1\3\0\2\0"
GOOD = [
    b"# a comment\rBw\rBg\rBw\r",
    b"% a comment\r\nBw\r\nBg\r// another\rBw",
    b">>graph6<<\rBw\n>A geng 3\rBg\n>>graph6<<>>GRAPH6<< Bw\n\x1a",
    b">>graph6<\n" + LINES,
    b"\xef\xbb\xbfBw\nBg\n\xef\xbb\xbfBw",
    LINES.decode().encode("utf-16"),
    PLANAR,
    *(module.compress(data) for module in (gzip, bz2, lzma) for data in (LINES, PLANAR)),
    gzip.compress(b"Bw\n") + gzip.compress(b"Bg\nBw\n"),
]


class Dripping(io.RawIOBase):
    def __init__(self, data, size):
        self.data, self.size = io.BytesIO(data), size

    def readable(self):
        return True

    def readinto(self, buffer):
        piece = self.data.read(min(self.size, len(buffer)))
        buffer[: len(piece)] = piece
        return len(piece)


def filtered(path):
    """How many graphs have a cycle and how many have none, and the line of each problem with its message."""
    having, lacking, problems, before = 0, 0, [], 0
    for block in blocks.read_blocks(path, one_by_one=False, in_place=True):
        result = StreamFilter("hamiltonian", True, Options()).filter_block(block)
        problems += [(before + problem.record, problem.message) for problem in result.problems]
        having, lacking, before = having + result.having, lacking + result.lacking, before + result.records
    return having, lacking, problems


@pytest.fixture(params=["a byte at a time", "at once", "in place"])
def run(request, monkeypatch, tmp_path):
    def run(data):
        if request.param == "in place":
            monkeypatch.setattr(blocks, "BLOCK_BYTES", 4)
            (tmp_path / "graphs").write_bytes(data)
            return filtered(str(tmp_path / "graphs"))
        pipe = Dripping(data, len(data) if request.param == "at once" else 1)
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(pipe)))
        monkeypatch.setattr("hamtui_solver.processes.has_input", lambda *_: True)
        return filtered("-")

    return run


@pytest.mark.parametrize("data", GOOD, ids=range(len(GOOD)))
def test_no_graph_is_dropped(run, data):
    assert [loaded.graph.edges for loaded in read_bytes(data, "x")].count(3) == 2
    assert run(data) == (2, 1, [])


@pytest.mark.parametrize("header", [">>graph6<", ">graph6<<", ">>grph6<<", ">>graph6", ">>sparse<<", ">"])
def test_a_graph_behind_a_damaged_header_is_refused(run, header):
    data = f"Bw\r\nBw\r{header}IheA@GUAo\n".encode()
    with pytest.raises(InputError, match="damaged header") as refusal:
        list(read_bytes(data, "x"))
    assert run(data)[2] == [(3, refusal.value.cause)]
    assert refusal.value.line == 3
