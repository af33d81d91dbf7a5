"""The cycles or paths of a YES: those found so far, the one on show, their number, and random ones."""

from typing import TYPE_CHECKING

from hamtui.core.question import Question
from hamtui.core.text import counted, stopped
from hamtui.tui.child import tasks
from hamtui.tui.model.session.background import BackgroundTask, Say
from hamtui_solver import Options

if TYPE_CHECKING:
    from hamtui.core.counting import Count, Samples


class TourList:
    """It is empty until `open`. Rotations, and reflections in an undirected graph, are the same tour."""

    def __init__(self, options: Options, say: Say) -> None:
        self.found: list[list[int]] = []
        self.number = 0
        self.count: Count | None = None
        self.looking = False  # For the next tour, or for a random one.
        self.listing: BackgroundTask = BackgroundTask(
            self._on_tour, lambda _: self._fail("listing", self.listing.problem)
        )
        self.counting = BackgroundTask(self._on_count)
        self.sampling: BackgroundTask = BackgroundTask(
            self._on_samples, lambda _: self._fail("random draw", self.sampling.problem)
        )
        self._options, self._say = options, say
        self._numbers: dict[tuple[int, ...], int] = {}
        self._samples: list[list[int]] = []
        self._question: Question

    @property
    def tasks(self) -> tuple[BackgroundTask, ...]:
        return self.listing, self.counting, self.sampling

    @property
    def total(self) -> int | None:
        if self.count and self.count.complete:
            return self.count.number
        return len(self.found) if self.listing.done else None

    def open(self, question: Question, tour: list[int]) -> None:
        self._question = question
        self._show(tour)
        self.counting.start(tasks.count, question, self._options)

    def show_next(self) -> None:
        if self.number + 1 < len(self.found):
            self.number += 1
        elif self.total == len(self.found):
            self._say_no_more()
        elif not self.looking:
            self.looking = True
            if self.listing.busy:
                self.listing.send(None)
            else:
                self.listing.start(tasks.list_tours, self._question, self._options)

    def show_previous(self) -> None:
        self.number = max(0, self.number - 1)

    def show_random(self) -> None:
        if self._samples:
            self._show(self._samples.pop())
        elif not self.sampling.busy:
            self.sampling.start(tasks.sample, self._question, self._options)

    def _show(self, tour: list[int]) -> None:
        self.number = self._numbers.setdefault(self._key(tour), len(self.found))
        if self.number == len(self.found):
            self.found.append(tour)

    def _key(self, tour: list[int]) -> tuple[int, ...]:
        path = self._question.path
        if not path:
            first = tour.index(0)
            tour = tour[first:] + tour[:first]
        back = tour[::-1] if path else tour[:1] + tour[:0:-1]
        return tuple(tour if self._question.graph.directed else min(tour, back))

    def _on_tour(self, tour: list[int] | None) -> None:
        if tour is None:
            self.looking = False
            self._say_no_more()
        elif self._key(tour) in self._numbers:
            self.listing.send(None)
        else:
            self.looking = False
            self._show(tour)

    def _on_count(self, count: "Count") -> None:
        self.count = count

    def _on_samples(self, samples: "Samples") -> None:
        self._samples = samples.tours
        if not samples.tours:
            self._say(f"No random {self._question.noun} was found in time.", "warning")
            return
        if not samples.uniform:
            self._say(f"These random {self._question.noun}s are well mixed, but not uniform.", "warning")
        self.show_random()

    def _say_no_more(self) -> None:
        self._say(
            f"There are no more: the graph has {counted(len(self.found), self._question.noun)}.",
            "information",
        )

    def _fail(self, what: str, problem: str) -> None:
        self.looking = False
        self._say(f"The {what} failed: {stopped(problem)}", "error")
