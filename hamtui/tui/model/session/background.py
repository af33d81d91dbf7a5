"""A task that runs in a child process while the screen stays responsive."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any, Literal

from hamtui.core.text import printable
from hamtui.tui.child.messages import TaskEnded
from hamtui.tui.child.tasks import run_task
from hamtui_solver.processes import Crashed, Process

POLL_SECONDS = 0.02  # The longest that a task's messages may keep a key waiting.

Severity = Literal["information", "warning", "error"]
Say = Callable[[str, Severity], None]


class BackgroundTask:
    """Runs one of `child.tasks` at a time.

    During `poll`, `on_message` gets all that the task sends and then what it returns. If the task raises an error
    or its process dies, `on_failure` gets that error instead.
    """

    def __init__(
        self, on_message: Callable[[Any], None], on_failure: Callable[[Exception], None] = lambda _: None
    ) -> None:
        self._on_message, self._on_failure = on_message, on_failure
        self.process: Process | None = None
        self.done = False
        self.error: Exception | None = None

    @property
    def busy(self) -> bool:
        return self.process is not None

    @property
    def problem(self) -> str:
        """The error as text that is safe to print."""
        return printable(self.error or "")

    def start(self, task: Callable[..., object], *arguments: object) -> None:
        self.stop()
        self.done, self.error = False, None
        try:
            self.process = Process(partial(run_task, task, arguments), background=True)
        except Crashed as error:
            self._fail(error)

    def send(self, message: object) -> None:
        if self.process:
            self.process.send(message)

    def poll(self, wanted: Callable[[], bool] = lambda: True) -> bool:
        """Take messages for as long as they are `wanted`. Returns whether there were any."""
        news, deadline = False, time.monotonic() + POLL_SECONDS
        while self.process and wanted() and time.monotonic() < deadline and self.process.is_ready():
            news = True
            try:
                message = self.process.receive()
            except Crashed as error:
                message = TaskEnded(None, error)
            if not isinstance(message, TaskEnded):
                self._on_message(message)
            elif message.error:
                self._fail(message.error)
            else:
                self.stop()
                self.done = True
                self._on_message(message.value)
        return news

    def stop(self) -> None:
        if self.process:
            self.process.close()
            self.process = None

    def _fail(self, error: Exception) -> None:
        self.stop()
        self.error = error
        self._on_failure(error)
