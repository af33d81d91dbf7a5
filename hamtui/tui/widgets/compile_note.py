"""One quiet line while the solver is still being compiled, as it is during the first `make run`."""

import os

from textual.widgets import Static

from hamtui.tui.model.session.session import Session

CHECK_SECONDS = 0.5


class CompileNote(Static):
    """It goes once a child reports that it is compiled. The TUI's own process stays interpreted."""

    def on_mount(self) -> None:
        self.update("The solver is still being compiled. Until then, large graphs are slow.")
        self._check()
        if self.display:
            self.set_interval(CHECK_SECONDS, self._check)

    def _check(self) -> None:
        self.display = bool(os.environ.get("HAMTUI_COMPILING")) and not Session.seen_compiled
