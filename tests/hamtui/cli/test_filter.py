"""`hamtui filter`: the right lines, unchanged and in order, whatever path each takes."""

import bz2
import gzip
import lzma
import shutil
import signal
import subprocess

import networkx as nx
import pytest

from hamtui.cli import main
from hamtui.stream import blocks
from hamtui_solver import processes
from hamtui_solver.base.model import SolverFault
from hamtui_solver.quick.finder import MAX_VERTICES
from hamtui_solver.quick.properties import PROPERTIES
from tests.hamtui.batch.work import with_a_fatal_solver
from tests.hamtui.processes import COMMAND, ENVIRONMENT, PATIENCE, run_command

TRIANGLE, PATH, PETERSEN = "Bw\n", "Bg\n", "IheA@GUAo\n"
BIG_RING = nx.to_sparse6_bytes(nx.cycle_graph(80), header=False).decode()
HUGE_RING = nx.to_sparse6_bytes(nx.cycle_graph(MAX_VERTICES + 1), header=False).decode()
BIG_PATH = nx.to_graph6_bytes(nx.path_graph(80), header=False).decode()
MIXED = [
    (">>graph6<<Bw\n", True),
    (PETERSEN, False),
    (BIG_RING, True),
    ("\n", None),
    ("Bw\r\n", True),
    (BIG_PATH, False),
    ("# a comment\n", None),
    ("&BP_\n", True),
    ("&BX?\n", False),
    ("@\n", False),
    (":BcN \n", True),
]


def lines_with(verdict):
    return "".join(line for line, hamiltonian in MIXED if hamiltonian is verdict)


@pytest.mark.parametrize("options", ["--jobs 1", "--jobs 2", "--jobs 2 --engine sat"])
@pytest.mark.parametrize("block_bytes", [7, 2**20])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_mixed_stream(hamtui, save, monkeypatch, options, block_bytes, pack):
    monkeypatch.setattr(blocks, "BLOCK_BYTES", block_bytes)
    file = save(pack("".join(line for line, _ in MIXED).rstrip("\n").encode()))
    run = hamtui("filter", file, *options.split())
    assert (run.code, run.out) == (0, lines_with(True))
    assert "9 graphs" in run.err and "5 Hamiltonian, 4 not, 0 undecided" in run.err
    assert hamtui("filter", file, "--non-hamiltonian", *options.split()).out == lines_with(False)
    assert hamtui("filter", file, "--non-hamiltonian", "--count", *options.split()).out == "4\n"


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_compressed_input(hamtui, save, module):
    data = module.compress((TRIANGLE + PATH).encode() * 500)
    assert hamtui("filter", save(data), "--count").out == "500\n"
    damaged = hamtui("filter", save(data[:-9]), "--count")
    assert (damaged.code, damaged.out) == (2, "")
    assert "damaged" in damaged.err


def test_undirected_reads_arcs_as_edges(hamtui, save):
    assert hamtui("filter", save("&BX?\n"), "--undirected").out == "&BX?\n"


def test_what_is_over_budget_goes_to_the_solver(hamtui, save):
    grid = nx.to_sparse6_bytes(nx.grid_2d_graph(15, 15), header=False).decode()
    file = save(TRIANGLE + grid + HUGE_RING + PETERSEN)
    assert hamtui("filter", file, "--non-hamiltonian")[:2] == (0, grid + PETERSEN)
    assert hamtui("filter", file, "--time-limit", 1e-9).err.count("undecided:") == 2


@pytest.mark.parametrize("options", ["", "--certify", "--engine sat", "--undirected"])
def test_a_property_and_its_inverse(hamtui, save, options):
    file = save(TRIANGLE + PETERSEN + PATH)
    run = hamtui("filter", file, "--property", "hypohamiltonian", *options.split())
    assert (run.code, run.out) == (0, PETERSEN) and "1 hypohamiltonian, 2 not" in run.err
    assert hamtui("filter", file, "--property", "hypohamiltonian", "--invert").out == TRIANGLE + PATH


@pytest.mark.parametrize("options", ["--property traceable", "--invert", "--property planar"])
def test_options_that_contradict_each_other(hamtui, save, options):
    assert hamtui("filter", save(TRIANGLE), "--non-hamiltonian", *options.split())[:2] == (2, "")


def test_a_fault_on_the_fast_path_names_its_line(hamtui, save, monkeypatch):
    def faulty(queries):
        raise SolverFault("the solver's cycle fails the check")

    monkeypatch.setitem(PROPERTIES, "traceable", PROPERTIES["traceable"]._replace(test=faulty))
    run = hamtui("filter", save(TRIANGLE * 2 + PATH), "--property", "traceable", "--jobs", 1)
    assert (run.code, run.out) == (4, TRIANGLE * 2) and "line 3: the solver's cycle" in run.err


def planar_code(G, width=1, order="big"):
    G = nx.convert_node_labels_to_integers(G, 1)
    numbers = [len(G), *(number for vertex in G for number in (*G[vertex], 0))]
    return b"\0" * (width - 1) + b"".join(number.to_bytes(width, order) for number in numbers)


@pytest.mark.parametrize("options", ["--jobs 1", "--jobs 2", "--engine sat", "--certify"])
@pytest.mark.parametrize("block_bytes", [5, 2**20])
@pytest.mark.parametrize(("word", "order"), [("", "big"), ("", "little"), (" le", "little"), (" be", "big")])
def test_planar_code_is_passed_on_unchanged(
    hamtui_bytes, save, monkeypatch, options, block_bytes, word, order
):
    monkeypatch.setattr(blocks, "BLOCK_BYTES", block_bytes)
    header = f">>planar_code{word}<<".encode()
    yes = [planar_code(nx.dodecahedral_graph()), planar_code(nx.grid_2d_graph(16, 17), 2, order)]
    no = [planar_code(nx.star_graph(9)), planar_code(nx.path_graph(300), 2, order)]
    file = save(header + yes[0] + no[0] + header + no[1] + yes[1])
    assert hamtui_bytes("filter", file, *options.split()) == (0, header + b"".join(yes))
    assert hamtui_bytes("filter", file, "--invert", *options.split()) == (0, header + b"".join(no))
    assert hamtui_bytes("filter", file, "--count", *options.split()) == (0, b"2\n")


@pytest.mark.parametrize("bad", [b"\3\2\3\0\3\1\0", b"\3\2\3\0\3\0\1\2\0", b"\2\7\0\1\0", b"\0", b"\n"])
def test_damaged_planar_code_is_named(hamtui, save, bad):
    run = hamtui("filter", save(b">>planar_code<<" + planar_code(nx.cycle_graph(3)) * 40 + bad), "--count")
    assert (run.code, run.out) == (2, "") and "graph 41: the planar code" in run.err
    assert "header" in hamtui("filter", save(b">>planar_code xx<<" + bad)).err


@pytest.fixture
def hamtui_bytes(capfdbinary):
    return lambda *words: (main(list(map(str, words))), capfdbinary.readouterr().out)


def test_an_undecided_graph_is_reported_and_matches_nothing(hamtui, save):
    file = save(TRIANGLE + HUGE_RING + PATH)
    for flags, out in [([], TRIANGLE), (["--non-hamiltonian"], PATH)]:
        run = hamtui("filter", file, "--time-limit", 1e-9, *flags)
        assert (run.code, run.out) == (3, out)
        assert "line 2: undecided" in run.err and "1 undecided" in run.err


@pytest.mark.parametrize(
    "bad", [b"Bww", b"I", b"?", b"1 2", b";Bw", b"\0\xff", b">>graph6<Bw", b"~~~~~~~~", b":"]
)
@pytest.mark.parametrize("jobs", [1, 2])
def test_a_bad_line_is_named_and_ends_the_run(hamtui, save, monkeypatch, bad, jobs):
    monkeypatch.setattr(blocks, "BLOCK_BYTES", 16)
    file = save(b"Bw\n" * 20 + bad + b"\nBw\n")
    run = hamtui("filter", file, "--jobs", jobs)
    assert (run.code, run.out) == (2, TRIANGLE * 20)
    assert run.err.startswith(f"hamtui: {file}: line 21: ") and run.err.count("\n") == 1


def test_missing_empty_and_endless_input(hamtui, save, monkeypatch):
    assert hamtui("filter", "missing") == (2, "", "hamtui: missing: no such file or directory\n")
    assert hamtui("filter", save(""), "--count")[:2] == (0, "0\n")
    monkeypatch.setattr(blocks, "MAX_BYTES", 100)
    run = hamtui("filter", save("?" * 200))
    assert run.code == 2 and "limit" in run.err


def test_a_dead_worker_costs_only_its_graph(hamtui, save, monkeypatch):
    monkeypatch.setattr("hamtui.batch._without_saving", with_a_fatal_solver)
    run = hamtui("filter", save(TRIANGLE * 300 + HUGE_RING + TRIANGLE * 200), "--jobs", 2)
    assert (run.code, run.out) == (4, TRIANGLE * 500)
    assert "line 301: undecided" in run.err and "was killed" in run.err


def test_ctrl_c_says_how_far_the_stream_got(hamtui, save, monkeypatch):
    monkeypatch.setattr(
        "hamtui.batch.progress.ProgressBar.advance", lambda *_: signal.raise_signal(signal.SIGINT)
    )
    run = hamtui("filter", "--count", "--jobs", 1, save(TRIANGLE))
    assert (run.code, run.out, "stopped after 1 graph in" in run.err) == (130, "", True)


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_lines_come_while_the_pipe_is_open_and_a_closed_pipe_ends_it_quietly(jobs):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(
        [*COMMAND, "filter", "--jobs", jobs], env=ENVIRONMENT, bufsize=0, **pipes
    ) as process:
        process.stdin.write(b"Bw\nB")
        assert processes.has_input(process.stdout, PATIENCE)
        assert process.stdout.read(99) == b"Bw\n"
        process.stdout.close()
        process.stdin.write(b"w\n")
        assert process.wait(PATIENCE) == 141
        assert process.stderr.read() == b""


@pytest.mark.skipif(not shutil.which("nauty-geng"), reason="nauty is not installed")
@pytest.mark.parametrize(
    ("generator", "name", "count"),
    [
        ("nauty-geng -q 8", "hamiltonian", 6196),
        ("nauty-geng -qs 8", "hamiltonian", 6196),
        ("nauty-geng -qc -d3 -D3 14", "hamiltonian", 474),
        ("nauty-geng -q 5 | nauty-directg -q", "hamiltonian", 3725),
        ("nauty-geng -q 8", "traceable", 10030),
        ("nauty-geng -q 8", "hamilton-connected", 2009),
        ("nauty-geng -q 8", "uniquely-hamiltonian", 482),
        ("nauty-geng -qc -d3 -D4 10", "hypohamiltonian", 1),
    ],
)
def test_known_counts(generator, name, count):
    graphs = subprocess.check_output(generator, shell=True, text=True)
    run = run_command("filter", "--count", "--property", name, input=graphs)
    assert (run.returncode, run.stdout) == (0, f"{count}\n")
