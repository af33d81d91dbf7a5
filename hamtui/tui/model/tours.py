"""The cycles or paths of a YES: those found so far, the one on show, their number, and random ones."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from hamtui.core.question import Question
from hamtui.core.text import counted
from hamtui.tui.child import tasks
from hamtui.tui.model import words
from hamtui.tui.model.errand import Errand
from hamtui_solver import Options

if TYPE_CHECKING:
    from hamtui.core.counting import Count, Samples

Say = Callable[[str, str], None]  # A message and its severity.


class Tours:
    """Empty until `open`. Rotations, and reflections in an undirected graph, are the same tour."""

    def __init__(self, options: Options, say: Say) -> None:
        self.found: list[list[int]] = []
        self.number = 0
        self.count: Count | None = None
        self.looking = False  # For the next tour, or for a random one.
        self.listing = Errand(self._hear_tour, lambda problem: self._fail("listing", problem))
        self.counting = Errand(self._hear_count)
        self.drawing = Errand(self._hear_samples, lambda problem: self._fail("random draw", problem))
        self._options, self._say = options, say
        self._numbers: dict[tuple[int, ...], int] = {}
        self._samples: list[list[int]] = []
        self._question: Question

    @property
    def errands(self) -> tuple[Errand, ...]:
        return self.listing, self.counting, self.drawing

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
                self.listing.nudge()
            else:
                self.listing.start(tasks.list_tours, self._question, self._options)

    def show_previous(self) -> None:
        self.number = max(0, self.number - 1)

    def show_random(self) -> None:
        if self._samples:
            self._show(self._samples.pop())
        elif not self.drawing.busy:
            self.drawing.start(tasks.sample, self._question, self._options)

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

    def _hear_tour(self, tour: list[int] | None) -> None:
        if tour is None:
            self.looking = False
            self._say_no_more()
        elif self._key(tour) in self._numbers:
            self.listing.nudge()
        else:
            self.looking = False
            self._show(tour)

    def _hear_count(self, count: "Count") -> None:
        self.count = count

    def _hear_samples(self, samples: "Samples") -> None:
        self._samples = samples.tours
        if not samples.tours:
            self._say(f"No random {self._noun} was found in time.", "warning")
            return
        if not samples.uniform:
            self._say(f"These random {self._noun}s are well mixed, but not uniform.", "warning")
        self.show_random()

    @property
    def _noun(self) -> str:
        return "path" if self._question.path else "cycle"

    def _say_no_more(self) -> None:
        self._say(f"There are no more: the graph has {counted(len(self.found), self._noun)}.", "information")

    def _fail(self, what: str, problem: str) -> None:
        self.looking = False
        self._say(f"The {what} failed: {words.stopped(problem)}", "error")
