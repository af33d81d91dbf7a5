"""What `--count`, `--all`, `--max-cycles` and `--sample` do with one graph, once its verdict is known."""

import argparse
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from hamtui.batch.progress import status_line
from hamtui.cli import options, text_output
from hamtui.cli.records import Record, labelled
from hamtui.core.answer import Answer, tours
from hamtui.core.graph import InputError
from hamtui.core.question import Question
from hamtui_solver import LimitReached, Options, Verdict

if TYPE_CHECKING:
    from hamtui.core.counting import CountProgress, ProgressCallback

_SHORTFALLS = {
    "time": "time ran out, so there may be more",
    "memory": "the count needs more memory than it may have, so there may be more (--memory-limit sets it)",
}


class CountOptions(NamedTuple):
    """What to count or sample. A count goes up to `cap`, and `list_all` shows each tour. `memory` is in bytes."""

    counts: bool = False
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


def count_options(args: argparse.Namespace) -> CountOptions:
    list_all = args.all or (args.max_cycles is not None and not args.count)
    if list_all and args.sample is not None:
        raise InputError("--sample picks random cycles and --all or --max-cycles lists them: choose one")
    memory = None if args.memory_limit is None else args.memory_limit << 20
    return CountOptions(args.count or list_all, list_all, args.max_cycles, args.sample, args.seed, memory)


class CountReporter:
    """Counts, lists or samples tours. It keeps `record` true at every moment, so that an interrupt can print it.

    Text goes to `say` unless that is None, and `changed` is called as the record grows. `count` and `sample` return
    what to tell the user if a limit cut them short. They show their progress on a terminal if `watched`.
    """

    def __init__(
        self,
        wanted: CountOptions,
        question: Question,
        record: Record,
        say: Callable[[str], None] | None,
        changed: Callable[[], None],
    ) -> None:
        self.first_sample: list[int] | None = None
        self._wanted, self._question, self._record = wanted, question, record
        self._say, self._changed = say, changed
        self._key = f"{question.noun}s"

    def begin(self, found: Answer) -> None:
        """Record what the verdict alone tells."""
        wanted, has_none = self._wanted, found.verdict is Verdict.NON_HAMILTONIAN
        if wanted.samples or wanted.list_all:
            self._record[self._key] = []
        if wanted.samples:
            self._record["uniform"] = has_none
        if wanted.counts:
            self._record.update(count=int(found.tour is not None and not wanted.list_all), complete=has_none)

    def count(self, found: Answer, options: Options, watched: bool) -> str | None:
        record, limit = self._record, None
        if found.tour is not None:
            limit = (
                self._list(found.tour, options) if self._wanted.list_all else self._count(options, watched)
            )
            record["complete"] = limit is None
        if self._say is not None:
            from hamtui.core.counting import digits

            self._say(f"  {self._key}: {'' if record['complete'] else 'at least '}{digits(record['count'])}")
        return _SHORTFALLS.get(limit or "")

    def sample(self, found: Answer, options: Options, watched: bool) -> str | None:
        from hamtui.core.counting import sample_tours

        wanted, number = self._wanted, self._wanted.samples or 0
        if found.tour is None:
            return None
        with self._progress("sampling", watched) as watch:
            samples = sample_tours(
                self._question,
                number,
                wanted.seed,
                options,
                memory=wanted.memory,
                watch=watch,
                on_sample=self._add_sample,
            )
        self._record["uniform"] = samples.uniform
        if samples.tours and self._say is not None:
            kind = (
                "uniformly random" if samples.uniform else "well mixed but not uniform: no exact method fits"
            )
            self._say(f"  samples: {len(samples.tours)}, {kind}")
        return samples.limit and f"time ran out after {len(samples.tours):,} of {number:,} samples"

    def _count(self, options: Options, watched: bool) -> str | None:
        from hamtui.core.counting import count_tours

        wanted = self._wanted
        with self._progress("counting", watched) as show:

            def watch(progress: "CountProgress") -> None:
                self._record["count"] = max(self._record["count"], progress.at_least)
                self._changed()
                show(progress)

            counted = count_tours(self._question, options, cap=wanted.cap, memory=wanted.memory, watch=watch)
        self._record["count"] = counted.number if counted.complete else max(counted.number, 1)
        return counted.limit

    def _list(self, first: list[int], options: Options) -> str | None:
        record = self._record
        try:
            for tour in tours(self._question, replace(options, jobs=1)):
                record["count"] += 1
                self._add_tour(tour)
                if record["count"] == self._wanted.cap:
                    return "cap"
        except LimitReached:
            if not record["count"]:
                record["count"] = 1
                self._add_tour(first)
            return "time"
        return None

    def _add_sample(self, tour: list[int]) -> None:
        if self.first_sample is None:
            self.first_sample = tour
            self._record[self._question.noun] = labelled(self._question, tour)
        self._add_tour(tour)

    def _add_tour(self, tour: list[int]) -> None:
        if self._say is None:
            self._record[self._key].append(labelled(self._question, tour))
        else:
            self._say(text_output.tour_lines(self._question, tour))
        self._changed()

    @contextmanager
    def _progress(self, verb: str, watched: bool) -> Iterator["ProgressCallback"]:
        def watch(progress: "CountProgress") -> None:
            if progress.share is None and 0 < progress.at_least < 10**30:
                update(f"{verb} by {progress.method}, {progress.at_least:,} {self._key} so far", None)
            else:
                update(f"{verb} by {progress.method}", progress.share)

        with status_line(shown=watched) as update:
            yield watch
