"""All that `--count`, `--all`, `--max-cycles` and `--sample` do with one graph, once its verdict is known."""

import argparse
import json
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from time import perf_counter
from typing import Any

from hamtui.cli import options, wording
from hamtui.core.answer import Answer, tours
from hamtui.core.graph import InputError
from hamtui.core.question import Question
from hamtui_solver import LimitReached, Options, Verdict
from hamtui_solver.counting.model import CountProgress, ProgressCallback

_SHORTFALLS = {
    "time": "time ran out, so there may be more",
    "memory": "the count needs more memory than it may have, so there may be more (--memory-limit sets it)",
}
_QUIET_SECONDS = 1  # Before progress is shown.


@dataclass(frozen=True, slots=True)
class CountOptions:
    """`count` goes up to `cap`, and `list_all` shows what it counts. `memory` is in bytes."""

    count: bool = False
    list_all: bool = False
    cap: int | None = None
    samples: int | None = None
    seed: int | None = None
    memory: int | None = None


def add_options(parser: options.Container) -> None:
    number = options.positive_int
    parser.add_argument("--all", action="store_true", help="list every distinct cycle")
    parser.add_argument("--count", action="store_true", help="count the distinct cycles")
    parser.add_argument("--max-cycles", type=number, metavar="N", help="list, or count, no more than N")
    parser.add_argument(
        "--sample", type=number, metavar="K", help="K random cycles; --seed makes them repeat"
    )
    parser.add_argument(
        "--memory-limit",
        type=number,
        metavar="MIB",
        help="memory for the tables of --count and --sample; by default half the machine's, up to 4096",
    )


def wishes(args: argparse.Namespace) -> CountOptions:
    list_all = args.all or (args.max_cycles is not None and not args.count)
    if list_all and args.sample is not None:
        raise InputError("--sample draws cycles and --all or --max-cycles lists them: choose one")
    memory = None if args.memory_limit is None else args.memory_limit << 20
    return CountOptions(args.count or list_all, list_all, args.max_cycles, args.sample, args.seed, memory)


def as_json(record: dict[str, Any]) -> str:
    """`json.dumps`, for a count of any length."""
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        return json.dumps(record)
    finally:
        sys.set_int_max_str_digits(limit)


class Counter:
    """Writes the facts into `record` as they become known, and text to `say` unless that is None.

    `count` and `sample` return what to tell the user if a limit cut them short. CountProgress shows if `watched`.
    """

    def __init__(
        self,
        wishes: CountOptions,
        question: Question,
        record: dict[str, Any],
        say: Callable[[str], None] | None,
        watched: bool,
    ) -> None:
        self.first_sample: list[int] | None = None
        self._wishes = wishes
        self._question = question
        self._record = record
        self._say = say
        self._watched = watched and sys.stderr.isatty()
        self._key = f"{question.noun}s"

    def count(self, found: Answer, options: Options) -> str | None:
        record = self._record
        record.update(count=0, complete=found.verdict is Verdict.NON_HAMILTONIAN)
        if self._wishes.list_all:
            record[self._key] = []
        limit = None
        if found.tour is not None:
            limit = self._list(found.tour, options) if self._wishes.list_all else self._count(options)
            record["complete"] = limit is None
        if self._say is not None:
            from hamtui.core.counting import digits

            self._say(f"  {self._key}: {'' if record['complete'] else 'at least '}{digits(record['count'])}")
        return _SHORTFALLS.get(limit or "")

    def sample(self, found: Answer, options: Options) -> str | None:
        from hamtui.core.counting import sample_tours

        wishes, record, wanted = self._wishes, self._record, self._wishes.samples or 0
        record.update({self._key: [], "uniform": found.verdict is Verdict.NON_HAMILTONIAN})
        if found.tour is None:
            return None
        with self._progress("drawing") as watch:
            drawn = sample_tours(
                self._question, wanted, wishes.seed, options, memory=wishes.memory, watch=watch
            )
        record["uniform"] = drawn.uniform
        for tour in drawn.tours:
            self._show(tour)
        if drawn.tours:
            self.first_sample = drawn.tours[0]
            record[self._question.noun] = self._labelled(drawn.tours[0])
        if drawn.tours and self._say is not None:
            kind = (
                "uniformly random"
                if drawn.uniform
                else "well mixed but not uniform: no exact method could serve"
            )
            self._say(f"  samples: {len(drawn.tours)}, {kind}")
        return drawn.limit and f"time ran out after {len(drawn.tours):,} of {wanted:,} samples"

    def _count(self, options: Options) -> str | None:
        from hamtui.core.counting import count_tours

        record, wishes = self._record, self._wishes
        record["count"] = 1
        with self._progress("counting") as show:

            def watch(progress: CountProgress) -> None:
                record["count"] = max(
                    record["count"], progress.at_least
                )  # For the record that Ctrl-C prints.
                show(progress)

            counted = count_tours(self._question, options, cap=wishes.cap, memory=wishes.memory, watch=watch)
        record["count"] = counted.number if counted.complete else max(counted.number, 1)
        return counted.limit

    def _list(self, first: list[int], options: Options) -> str | None:
        record = self._record
        try:
            for tour in tours(self._question, replace(options, jobs=1)):
                record["count"] += 1
                self._show(tour)
                if record["count"] == self._wishes.cap:
                    return "cap"
        except LimitReached:
            if not record["count"]:
                record["count"] = 1
                self._show(first)
            return "time"
        return None

    def _show(self, tour: list[int]) -> None:
        if self._say is None:
            self._record[self._key].append(self._labelled(tour))
        else:
            self._say(wording.tour_lines(self._question, tour))

    def _labelled(self, tour: list[int]) -> list[object]:
        return list(map(self._question.graph.labels.__getitem__, tour))

    @contextmanager
    def _progress(self, verb: str) -> Iterator[ProgressCallback]:
        """A bar on standard error, which only a long run gets to see."""
        began = perf_counter()
        update: Callable[[str, float | None], None] | None = None

        def watch(progress: CountProgress) -> None:
            nonlocal update
            if not self._watched or perf_counter() - began < _QUIET_SECONDS:
                return
            update = update or stack.enter_context(_bar())
            seen = (
                f", {progress.at_least:,} {self._key} so far"
                if progress.share is None and progress.at_least
                else ""
            )
            update(f"{verb} by {progress.method}{seen}", progress.share)

        with ExitStack() as stack:
            yield watch


@contextmanager
def _bar() -> Iterator[Callable[[str, float | None], None]]:
    from rich import progress
    from rich.console import Console

    columns = (
        "{task.description}",
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
    )
    with progress.Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
    ) as display:
        task = display.add_task("", total=None)

        def update(text: str, share: float | None) -> None:
            display.tasks[0].total = None if share is None else 1
            display.update(task, description=text, completed=min(share or 0, 0.99))

        yield update
