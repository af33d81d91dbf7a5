"""A progress bar on standard error, drawn only if that is a terminal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial


class Bar:
    def __init__(self, advance: Callable[[float], None] | None = None) -> None:
        self._advance = advance

    def advance(self, n: float = 1) -> None:
        if self._advance is not None:
            self._advance(n)


@contextmanager
def progress_bar(description: str, total: float | None) -> Iterator[Bar]:
    """A bar that fills towards `total`, or only counts if that is None. Text printed meanwhile stays above it."""
    if not sys.stderr.isatty():
        yield Bar()
        return
    from rich import progress
    from rich.console import Console

    count = "{task.completed:,.0f}" if total is None else "{task.completed:,.0f}/{task.total:,.0f}"
    display = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TextColumn(count),
        progress.TimeElapsedColumn(),
        console=Console(file=sys.stderr, markup=False, emoji=False, highlight=False, soft_wrap=True),
        transient=True,
        refresh_per_second=5,
        redirect_stdout=sys.stdout.isatty(),
    )
    task = display.add_task(description, total=total)
    with display:
        yield Bar(partial(display.advance, task))
