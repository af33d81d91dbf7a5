"""The real command in a pseudo-terminal."""

import re
import time

import pytest

from tests.hamtui.tui.driving import example

termios = pytest.importorskip("termios", reason="pseudo-terminals need POSIX")
from tests.hamtui.tui.real import Terminal, is_running  # noqa: E402


def all_end(processes):
    deadline = time.monotonic() + 10
    while any(map(is_running, processes)) and time.monotonic() < deadline:
        time.sleep(0.02)
    return not any(map(is_running, processes))


@pytest.mark.parametrize("key", ["q", "\x03"])
def test_quitting_in_mid_solve_restores_the_terminal_and_leaves_no_process(hard_graph, key):
    with Terminal(hard_graph, "--engine", "sat", "--jobs", "2") as terminal:
        terminal.expect("running")
        terminal.press("a")
        terminal.expect("oracle is checking")
        children = terminal.descendants()
        assert len(children) >= 2
        assert termios.tcgetattr(terminal.slave) != terminal.settings
        terminal.press(key)
        assert terminal.wait() == 3
        assert termios.tcgetattr(terminal.slave) == terminal.settings
        for restored in b"\x1b[?1049l", b"\x1b[?25h", b"\x1b[?1000l":  # Main screen, cursor, no mouse.
            assert restored in terminal.output
        assert all_end(children)


def test_the_solver_dies_with_a_parent_that_is_killed(hard_graph):
    with Terminal(hard_graph, "--engine", "sat") as terminal:
        terminal.expect("running")
        children = terminal.descendants()
        assert children
        terminal.process.kill()
        assert all_end(children)


def test_piped_input_still_gets_keys_and_can_be_read_again():
    with Terminal("-", piped=b"a b\nb c\na c\n") as terminal:
        terminal.expect("checked")
        terminal.press("d")
        terminal.expect("not Hamiltonian")
        terminal.press("q")
        assert terminal.wait() == 1


def test_a_bad_file_shows_its_error_and_ends_with_exit_2(tmp_path):
    with Terminal(str(tmp_path / "missing.txt")) as terminal:
        terminal.expect("Start here")
        terminal.press("\x11")
        assert terminal.wait() == 2
        assert b"missing.txt" in terminal.output.rpartition(b"\x1b[?1049l")[2]


def test_no_color_sends_no_colours():
    with Terminal(example("dodecahedron"), size=(160, 50), env={"NO_COLOR": "1"}) as terminal:
        terminal.expect("checked")
        styles = re.findall(rb"\x1b\[([\d;]+)m", terminal.output)
        codes = {int(code) for style in styles for code in style.split(b";")}
        assert 1 in codes
        assert not codes & {*range(30, 39), *range(40, 49), *range(90, 108)}
        terminal.press("q")
        assert terminal.wait() == 0


def test_in_sixteen_colours_a_yes_is_green():
    with Terminal(example("dodecahedron"), env={"TERM": "xterm", "COLORTERM": ""}) as terminal:
        terminal.expect("checked")
        assert re.search(rb"\x1b\[1;32[\d;]*m +Hamiltonian", terminal.output)


def test_keys_that_arrive_together_all_count():
    with Terminal(example("petersen"), size=(80, 24)) as terminal:
        terminal.expect("Supposing")
        terminal.press("<../7\r")
        terminal.expect("Vertex 7")
