"""Only the process package and the TUI's terminal module know which platform this is."""

import re

from tests.hamtui.processes import ROOT

PLATFORM_CODE = re.compile(
    r"^\s*(import|from) (_winapi|fcntl|msvcrt|multiprocessing|platform|pty|resource|select|signal|subprocess"
    r"|termios|tty)\b|\bsys\.platform\b|\bos\.(fork|kill|killpg|name|nice|sched_\w+|sysconf|uname)\b|DLL\(",
    re.MULTILINE,
)
ALLOWED = ("solver/hamtui_solver/processes/", "hamtui/tui/terminal.py")


def test_no_other_module_asks_for_the_platform_or_starts_a_process():
    files = [file for folder in ("hamtui", "solver", "oracle") for file in (ROOT / folder).rglob("*.py")]
    asking = [
        file.relative_to(ROOT).as_posix() for file in files if PLATFORM_CODE.search(file.read_text("utf-8"))
    ]
    assert "solver/hamtui_solver/processes/system.py" in asking
    assert [name for name in asking if not name.startswith(ALLOWED)] == []
