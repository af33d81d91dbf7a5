"""The terminal interface, built on Textual.

From the bottom up: `child/` reads and solves in other processes, and `model/` keeps and replays what they report.
`controller.py` publishes that as a reactive scene, which `widgets/` show. `keys.py` binds each key to a function in
`commands/`, some of which open `dialogs/`. `main_screen.py` puts these together.

The children import this file too, so its imports are lazy.
"""

import os
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from hamtui.core.question import Goal
    from hamtui_solver import Options


def run(
    file: str | None,
    *,
    goal: "Goal",
    options: "Options",
    step: bool = False,
    format: str | None = None,
    directed: bool | None = None,
    board: str | None = None,
    header: bool = True,
    weight: str | None = None,
) -> int:
    """Show `file`, or the picker, until the user quits. Returns the exit code of the last run."""
    from hamtui.core import exits
    from hamtui.core.text import printable
    from hamtui.tui.child.messages import ReadSettings, SolveRequest
    from hamtui.tui.model.session.manager import SessionManager
    from hamtui.tui.terminal import attach_terminal, read_once

    reading = ReadSettings(format, directed, board, header, weight)
    request = SolveRequest(file or "", read_once(file), reading, options, goal)
    attach_terminal()
    # Otherwise numpy starts threads that spin on the solver's core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    sessions = SessionManager(request, step=step)  # Its child starts now, and solves while Textual loads.
    try:
        from hamtui.tui.app import HamtuiApp

        app = HamtuiApp(sessions)
        app.run()
    finally:
        sessions.stop()
    if sessions.refusal and not sessions.session:
        print(f"hamtui: {printable(sessions.refusal.error)}", file=sys.stderr)
    return exits.FAULT if app.return_code else sessions.exit_code()
