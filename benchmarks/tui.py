"""What the TUI costs: its first frame, its answer to keys, a watched solve, and memory over a long one.

Everything is measured on the real command in a pseudo-terminal of 160×50. `--quick` takes about a minute.
"""

import argparse
import os
import pickle
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import cycle, islice
from pathlib import Path

import psutil

import hamtui_solver as solver
from hamtui.core.answer import answer
from hamtui.core.graph import Graph
from hamtui.core.question import Question
from hamtui.examples import EXAMPLES
from hamtui.formats import read_graphs
from hamtui.formats.write import graph_text
from hamtui.generate import named_graph
from hamtui.generate.randomized import cubic_graph
from hamtui.tui.child.recorder import Recorder
from tests.hamtui.tui.graphs import write_graph, write_hard_graph
from tests.hamtui.tui.real import Terminal

Row = tuple[str, str, str]
SIZE = (160, 50)
# Each key, and words that only its answer puts on the screen.
KEYS = (
    (",", "paused"),
    ("+", "8/s"),
    ("s", "fewest left"),
    ("-", "4/s"),
    ("s", "most removed"),
    ("<", "The start"),
    ("s", "Remaining edges"),
)
# A name, an engine, and a graph of about so many vertices. Each is grown until it takes a second.
WORKLOADS: tuple[tuple[str, str, Callable[[int], Graph]], ...] = (
    ("random cubic", "auto", lambda n: cubic_graph(n // 2 * 2, 1, planted=True)),
    ("grid", "auto", lambda n: named_graph("grid", int(n**0.5) // 2 * 2, int(n**0.5))),
    ("generalized Petersen", "paper", lambda n: named_graph("petersen", n // 12 * 6 + 5, 2)),
)


def first_frame(runs: int) -> Iterator[Row]:
    frames, verdicts = [], []
    for _ in range(runs):
        began = time.perf_counter()
        with Terminal(str(EXAMPLES[0].path), size=SIZE) as terminal:
            terminal.expect("Stages")
            frames.append(time.perf_counter() - began)
            terminal.expect("checked")
            verdicts.append(time.perf_counter() - began)
    yield "launch to first frame, median", f"{statistics.median(frames):.2f} s", "1 s"
    yield "launch to the cycle on screen, median", f"{statistics.median(verdicts):.2f} s", ""


def keys_while_solving(folder: Path, vertices: int, presses: int) -> Iterator[Row]:
    with Terminal(write_hard_graph(folder / "large.col", vertices), size=SIZE) as terminal:
        terminal.expect("● live")
        delays = []
        for key in islice(cycle((*KEYS, (">", "● live"))), presses):
            idle(terminal, 0.1)
            delays.append(delay(terminal, *key))
    yield latency(f"{vertices:,} vertices solve", delays)


def keys_while_laying_out(folder: Path, presses: int) -> Iterator[Row]:
    """Each key comes with the first frame of a file's next graph, as its layout begins."""
    # Near the largest that is drawn whole.
    graphs = (cubic_graph(120 + 2 * (number % 5), number, planted=True) for number in range(presses + 1))
    (file := folder / "many.g6").write_text("".join(graph_text(graph, "graph6") for graph in graphs))
    with Terminal(str(file), size=SIZE) as terminal:
        terminal.expect("checked")
        delays = []
        for number, key in enumerate(
            islice(cycle(key for key in KEYS if key[0] not in "+-"), presses), start=2
        ):
            idle(terminal, 0.5)
            terminal.press("}")
            terminal.expect(f"graph {number} of")
            delays.append(delay(terminal, *key))
    yield latency("a picture is laid out", delays)


def keys_while_proving(folder: Path, presses: int) -> Iterator[Row]:
    """A flower snark is refuted at once, and its proof takes seconds. Only keys answered before its end count."""
    snark = write_graph(folder / "snark.col", named_graph("flower", 2001))
    with Terminal(snark, size=SIZE) as terminal:
        delays: list[float] = []
        for _ in range(-(-presses // len(KEYS))):
            terminal.expect("checking a proof")
            for key in (*KEYS, (">", "not Hamiltonian")):
                idle(terminal, 0.1)
                delays += [delay(terminal, *key)] * is_proving(terminal)
            terminal.press("r")
    yield latency("the prover or the oracle works", delays)


def is_proving(terminal: Terminal) -> bool:
    """After a NO, only the processes of the prover and the oracle have lowered their priority."""
    with suppress(psutil.NoSuchProcess):
        return any(child.nice() > os.nice(0) for child in terminal.descendants())
    return False


def delay(terminal: Terminal, key: str, words: str) -> float:
    """Milliseconds from a key to its answer."""
    terminal.press(key)
    began = time.perf_counter()
    terminal.expect(words)
    return 1000 * (time.perf_counter() - began)


def latency(meanwhile: str, delays: list[float]) -> Row:
    figures = f"median {statistics.median(delays):.0f} ms, worst {max(delays):.0f} ms"
    return f"{len(delays)} keys while {meanwhile}", figures, "100 ms"


def watched(name: str, file: str, engine: str, runs: int) -> Iterator[Row]:
    """Launch to verdict, best of `runs`; and the solver's own processor time with and without the recorder."""
    headless = min(headless_seconds(file, engine) for _ in range(runs))
    shown = min(watched_seconds(file, engine) for _ in range(runs))
    yield f"watched / headless: {name}", ratio(shown, headless), "1.25 ×"
    question, options = Question(next(read_graphs(file)).graph), solver.Options(engine=engine)
    plain = min(cpu_seconds(lambda: answer(question, options)) for _ in range(runs))
    heard = min(cpu_seconds(lambda: answer(question, options, Recorder(discard))) for _ in range(runs))
    yield "… the solver's processor time alone", ratio(heard, plain), ""


def ratio(seconds: float, baseline: float) -> str:
    return f"{seconds / baseline:.2f} × ({seconds:.2f} s / {baseline:.2f} s)"


def grown(folder: Path, engine: str, build: Callable[[int], Graph]) -> tuple[str, int]:
    """A file that takes at least a second without a screen, and its number of vertices."""
    size = 100.0
    while True:
        graph = build(int(size))
        file = write_graph(folder / "grown.col", graph)
        seconds = headless_seconds(file, engine)
        if seconds >= 1 or size > 500_000:
            return file, graph.vertices
        size *= 2 if seconds < 0.4 else 1.4


def headless_seconds(file: str, engine: str) -> float:
    began = time.perf_counter()
    command = [sys.executable, "-m", "hamtui", "solve", file, "--engine", engine, "--jobs", "1"]
    if subprocess.run(command, capture_output=True).returncode not in (0, 1, 3):
        sys.exit(f"{' '.join(command)} failed")
    return time.perf_counter() - began


def watched_seconds(file: str, engine: str) -> float:
    began = time.perf_counter()
    with Terminal(file, "--engine", engine, "--jobs", "1", size=SIZE) as terminal:
        terminal.expect("Hamiltonian", "unknown", timeout=3600)
        return time.perf_counter() - began


def cpu_seconds(work: Callable[[], object]) -> float:
    began = time.process_time()
    work()
    return time.process_time() - began


def discard(message: object) -> None:
    pickle.dumps(message)


def memory(file: str, engine: str, minutes: float) -> Iterator[Row]:
    """Resident memory after each fifth of the time. The solver's includes what its engines hold."""
    interface, children = [], []
    with Terminal(file, "--engine", engine, size=SIZE) as terminal:
        terminal.expect("● live")
        for _ in range(5):
            idle(terminal, 12 * minutes)
            if not (solving := terminal.descendants()):
                sys.exit(f"{file} was solved too soon to measure memory; give a harder --long")
            interface.append(psutil.Process(terminal.process.pid).memory_info().rss)
            children.append(sum(process.memory_info().rss for process in solving))
    for name, sizes, target in ("interface", interface, "flat"), ("solver", children, ""):
        figures = ", ".join(f"{size / 2**20:.0f}" for size in sizes)
        yield (
            f"memory of the {name} over {minutes:g} min",
            f"{sizes[-1] / sizes[0]:.2f} × ({figures} MiB)",
            target,
        )


def idle(terminal: Terminal, seconds: float) -> None:
    deadline = time.monotonic() + seconds
    while (left := deadline - time.monotonic()) > 0:
        terminal.read(left)
        terminal.output = b""


def measure(args: argparse.Namespace, folder: Path) -> Iterator[Row]:
    if "frame" in args.only:
        yield from first_frame(args.runs)
    if "keys" in args.only:
        yield from keys_while_solving(folder, args.vertices, args.presses)
        yield from keys_while_laying_out(folder, args.presses)
        yield from keys_while_proving(folder, args.presses)
    if "watched" in args.only:
        for file in args.files:
            yield from watched(Path(file).name, str(Path(file).resolve()), "auto", args.runs)
        for name, engine, build in WORKLOADS:
            file, vertices = grown(folder, engine, build)
            yield from watched(f"{name}, {vertices:,} vertices, `{engine}`", file, engine, args.runs)
    if "memory" in args.only:
        file = str(Path(args.long).resolve()) if args.long else write_hard_graph(folder / "long.col")
        yield from memory(file, args.engine, args.minutes)


def main() -> None:
    parts = ("frame", "keys", "watched", "memory")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", help="further graphs to solve watched and headless")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    parser.add_argument("--runs", type=int, default=3, help="repeats of each timing")
    parser.add_argument("--vertices", type=int, default=100_000, help="of the graph behind the keys")
    parser.add_argument("--presses", type=int, default=90)
    parser.add_argument("--minutes", type=float, default=5, help="length of the long solve")
    parser.add_argument(
        "--long", metavar="FILE", help="the graph of the long solve; by default a generated one"
    )
    parser.add_argument(
        "--engine", choices=solver.ENGINES, default="auto", help="the engine of the long solve"
    )
    parser.add_argument("--quick", action="store_true", help="only the first frame and 24 keys of each kind")
    if parser.parse_args().quick:
        parser.set_defaults(only=("frame", "keys"), presses=24)
    args = parser.parse_args()
    print("| measure | result | target |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for row in measure(args, Path(folder)):
            print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
