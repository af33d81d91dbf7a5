"""Progress bars on standard error, drawn only if that is a terminal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from time import perf_counter
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress

_QUIET_SECONDS = 1


@contextmanager
def progress_bar(description: str, total: float | None, shown: bool = True) -> Iterator["ProgressBar"]:
    """A bar that fills towards `total`, or only counts if that is None."""
    if not (shown and sys.stderr.isatty()):
        yield ProgressBar(None)
        return
    with _display("{task.completed:,.0f}" + "/{task.total:,.0f}" * (total is not None)) as display:
        display.add_task(description, total=total)
        yield ProgressBar(display)


class ProgressBar:
    """What `progress_bar` gives. Without a terminal it does nothing."""

    def __init__(self, display: "Progress | None") -> None:
        self._display = display

    def advance(self, steps: float = 1) -> None:
        if self._display is not None:
            self._display.advance(self._display.task_ids[0], steps)


@contextmanager
def status_line(shown: bool) -> Iterator[Callable[[str, float | None], None]]:
    """Gives `update(text, share done or None)`. The line appears with the first update after a second."""
    began, shown = perf_counter(), shown and sys.stderr.isatty()
    display: Progress | None = None

    def update(text: str, share: float | None) -> None:
        nonlocal display
        if not shown or perf_counter() - began < _QUIET_SECONDS:
            return
        if display is None:
            display = stack.enter_context(_display("{task.fields[percent]}"))
            display.add_task(text, total=None, percent="")
            display.tasks[0].start_time = display.get_time() - (perf_counter() - began)
        done = min(share or 0, 0.99)
        display.tasks[0].total = None if share is None else 1
        percent = "" if share is None else f"{done:.0%}"
        display.update(display.task_ids[0], description=text, completed=done, percent=percent, refresh=False)

    with ExitStack() as stack:
        yield update


def _display(count: str) -> "Progress":
    """Text that is printed meanwhile stays above it."""
    from rich import progress
    from rich.console import Console

    return progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TextColumn(count),
        progress.TimeElapsedColumn(),
        console=Console(file=sys.stderr, markup=False, emoji=False, highlight=False, soft_wrap=True),
        transient=True,
        refresh_per_second=5,
        redirect_stdout=sys.stdout.isatty(),
    )
