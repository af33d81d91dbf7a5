"""The command as a process: streams, signals, faults, and the choice between the TUI and `solve`."""

import io
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import types

import networkx as nx
import pytest

import hamtui as package
import hamtui_solver as solver
from hamtui.cli import main
from hamtui.cli.commands import COMMANDS
from hamtui.core.question import Goal, Objective
from tests.hamtui.processes import COMMAND, PATIENCE, POSIX, ROOT, needs_posix, run_command, started

PETERSEN = ROOT / "fixtures/petersen.txt"
NASTY = ["\x1b[2J", "[bold]x[/]", "two words", "日本", "\u202e\x9b\x7f"]
NASTY_CYCLE = json.dumps(list(zip(NASTY, [*NASTY[1:], NASTY[0]], strict=True)))


def test_version(hamtui):
    build = "compiled" if solver.COMPILED else "interpreted"
    assert hamtui("--version") == (0, f"hamtui {package.__version__} ({build})\n", "")


@pytest.mark.parametrize("command", [[], *([name] for name in COMMANDS)])
def test_help(hamtui, command):
    run = hamtui(*command, "--help")
    assert (run.code, run.out.startswith(" ".join(["usage: hamtui", *command]))) == (0, True)


def test_without_a_terminal_the_bare_command_solves():
    assert run_command(PETERSEN, "--step").returncode == 1
    assert run_command(input="1 2\n2 3\n3 1\n").returncode == 0
    nothing = run_command()
    assert (nothing.returncode, "name a graph file" in nothing.stderr) == (2, True)


def test_a_plain_run_imports_no_heavy_library():
    imported = run_command("solve", PETERSEN, environment={"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    assert re.search(r"\| +argparse$", imported, re.MULTILINE)
    assert not re.findall(
        r"\| +(networkx|textual|rich|pysat|multiprocessing|dask|shtab)$", imported, re.MULTILINE
    )


@pytest.fixture
def tui_calls(monkeypatch):
    calls = []
    tui = types.SimpleNamespace(run=lambda file, **options: calls.append({"file": file} | options) or 0)
    monkeypatch.setattr(package, "tui", tui, raising=False)
    monkeypatch.setattr("hamtui.cli.console.has_terminal", lambda: True)
    return calls


def test_a_terminal_opens_the_tui_with_the_options(hamtui, tui_calls, monkeypatch):
    hamtui(
        PETERSEN,
        "--step",
        "--directed",
        "--engine",
        "paper",
        "--from",
        3,
        "--longest",
        "--require",
        1,
        2,
        "--no-header",
    )
    hamtui()
    monkeypatch.setattr("hamtui.cli.console.input_is_piped", lambda: True)
    hamtui()
    assert [call["file"] for call in tui_calls] == [str(PETERSEN), None, "-"]
    expected = {
        "step": True,
        "directed": True,
        "goal": Goal(True, "3", None, objective=Objective.LONGEST, required=(("1", "2"),)),
        "header": False,
        "options": solver.Options("paper"),
    }
    assert expected.items() <= tui_calls[0].items()


@pytest.mark.parametrize("arguments", [["--json"], ["--count"], [PETERSEN]])
def test_what_the_tui_cannot_show_is_solved_even_on_a_terminal(hamtui, tui_calls, arguments):
    assert (hamtui(PETERSEN, *arguments).code, tui_calls) == (1, [])


@pytest.mark.parametrize(
    "error", [KeyError("x"), SystemExit(1), SystemExit("x"), MemoryError(), OSError("x")]
)
def test_no_exception_reads_as_a_verdict(hamtui, monkeypatch, error):
    def fail(*_):
        raise error

    monkeypatch.setattr("hamtui.cli.solve.run", fail)
    run = hamtui("solve", PETERSEN)
    assert (run.code, len(run.err.splitlines())) == (4, 1)


@pytest.mark.parametrize(
    "flags", [[], ["--json"], ["--all", "--explain", "--path"], ["--from", "\x1b]0;"], ["--\x1b"]]
)
def test_labels_and_file_names_cannot_drive_the_terminal(hamtui, save, flags):
    run = hamtui(
        "solve", save(NASTY_CYCLE, "\x1b[31m\n.json" if POSIX else "\u202e.json"), "missing\x07", *flags
    )
    assert run.out + run.err
    assert (run.out + run.err).replace("\n", "").isprintable()


def test_json_keeps_labels_exact_and_text_keeps_them_apart(hamtui, save):
    file = save(NASTY_CYCLE)
    assert hamtui("solve", "--json", "--directed", file).record["cycle"] == NASTY
    assert r'cycle: \x1b[2J [bold]x[/] "two words" 日本 ' in hamtui("solve", "--directed", file).out


@pytest.mark.parametrize("encoding", ["ascii", "cp437:strict", "utf-8:strict"])
def test_any_output_encoding_will_do(save, encoding):
    file = save(
        "é日: b, c\nb: c\nc: d, é日\nd: é日\n",
        os.fsdecode(b"\xff.txt") if sys.platform == "linux" else "日.txt",
    )
    flags = ("--explain", "--engine", "paper")
    done = run_command("solve", *flags, file, environment={"PYTHONIOENCODING": encoding}, errors="replace")
    assert done.returncode == 0
    assert ("→" if "utf" in encoding else "->") in done.stdout


def test_redirected_output_is_utf8_with_lf_even_under_a_windows_code_page(save, monkeypatch):
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    monkeypatch.setattr("sys.stdout", stream := io.TextIOWrapper(io.BytesIO(), "cp1252", newline="\r\n"))
    main(["solve", str(save("é -> 日\n日 -> é\n"))])
    assert stream.buffer.getvalue().endswith("cycle: é 日\n".encode())


def test_a_closed_pipe_ends_quietly(save):
    with started(*COMMAND, "solve", "--all", save(nx.complete_graph(30))) as listing:
        assert listing.stdout.readline()
        listing.stdout.close()
        assert (listing.wait(PATIENCE), listing.stderr.read()) == (141, "")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_is_a_fault_on_stdout_and_harmless_on_stderr(save):
    file = save("1 2\n2 3\n3 1\n")
    with open("/dev/full", "w") as full:
        assert run_command("solve", file, stdout=full).returncode == 4
        assert run_command("solve", file, stderr=full).returncode == 0


@needs_posix
def test_closed_streams_do_not_change_the_verdict(save):
    script = '"$@" <&- >&- 2>&-'
    file = save(nx.cycle_graph(4))
    assert subprocess.run(["sh", "-c", script, "sh", *COMMAND, "solve", file], cwd=ROOT).returncode == 0


@needs_posix
def test_ctrl_c_ends_quietly(save):
    with started(*COMMAND, "solve", "--count", save(nx.complete_graph(30))) as counting:
        assert counting.stdout.readline()
        counting.send_signal(signal.SIGINT)
        assert (counting.wait(PATIENCE), counting.stderr.read()) == (130, "")


@needs_posix
def test_the_progress_bar_is_drawn_on_a_terminal_and_leaves_stdout_alone(save):
    files = [save(nx.cycle_graph(n), f"c{n}") for n in (3, 4, 5)]
    screen, terminal = os.openpty()
    done = run_command("solve", "--json", *files, stderr=terminal, environment={"TERM": "xterm"})
    drawn = os.read(screen, 65536)
    os.close(terminal)
    os.close(screen)
    assert [json.loads(line)["vertices"] for line in done.stdout.splitlines()] == [3, 4, 5]
    assert b"3/3" in drawn


@pytest.mark.skipif(not (POSIX and shutil.which("bash")), reason="needs bash")
@pytest.mark.parametrize(
    ("words", "offered"),
    [
        ("so", "solve"),
        ("gr", "graph.txt"),
        ("solve --eng", "--engine"),
        ("solve --engine pap", "paper"),
        ("verify gr", "graph.txt"),
    ],
)
def test_bash_completion(hamtui, save, words, offered):
    save("", "graph.txt")
    script = save(hamtui("completion", "bash").out, "script")
    trial = f"source {script}; COMP_WORDS=(hamtui {words}); COMP_CWORD={len(words.split())}"
    trial += '; _shtab_hamtui; echo "${COMPREPLY[@]}"'
    assert subprocess.run(["bash", "-c", trial], capture_output=True, text=True).stdout.split() == [offered]


@pytest.mark.parametrize("shell", ["zsh", "fish"])
def test_completion_for_other_shells(hamtui, shell):
    run = hamtui("completion", shell)
    assert (run.code, "time-limit" in run.out) == (0, True)
