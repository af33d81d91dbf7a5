"""The result of a search for the cheapest or the longest tour, and its wording."""

from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING

from hamtui.core.question import Objective

if TYPE_CHECKING:
    from hamtui.core.answer import Answer


@dataclass(frozen=True, slots=True)
class Optimum:
    """The best tour so far, checked against the input, and a proven `bound` that no tour beats.

    `cost` is the tour's exact weight, or for the longest its number of vertices. `optimal` says that the search is
    complete: either `bound` equals `cost`, or there is no tour at all. `left_out` holds the vertices off the tour.
    """

    objective: Objective
    tour: list[int] | None = None
    cost: int | Decimal | None = None
    bound: int | Decimal | None = None
    optimal: bool = False
    left_out: tuple[int, ...] = ()

    @property
    def gap(self) -> float | None:
        """The distance between cost and bound, as a fraction of the larger."""
        if self.cost is None or self.bound is None:
            return None
        return abs(float(self.cost - self.bound)) / (max(abs(float(self.cost)), abs(float(self.bound))) or 1)

    def summary(self) -> str:
        """For example "cost 7,542, optimal" or "224 vertices, bound 225, gap 0.44%"."""
        if self.cost is None:
            found = "there is none" if self.optimal else "none found yet"
        elif self.objective is Objective.LONGEST:
            found = f"{self.cost:,} {'vertex' if self.cost == 1 else 'vertices'}"
        else:
            found = f"cost {number_text(self.cost, grouped=True)}"
        if self.optimal or self.bound is None:
            return found + (", optimal" if self.optimal and self.cost is not None else "")
        gap = "" if self.gap is None else f", gap {self.gap:.2%}" if self.gap >= 1e-4 else ", gap under 0.01%"
        return f"{found}, bound {number_text(self.bound, grouped=True)}{gap}"


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a search for the cheapest or the longest tour. `answer` holds the best so far."""

    def __init__(self, answer: "Answer") -> None:
        super().__init__(answer)
        self.answer = answer


def number_text(value: int | Decimal, grouped: bool = False) -> str:
    """A cost or a bound with all its digits, and never with an exponent."""
    return format(Decimal(value), ",f" if grouped else "f")


def plain_number(value: int | Decimal | None) -> int | float | None:
    """A cost or a bound for JSON: whole numbers exactly, and others as the nearest float."""
    return None if value is None else int(value) if value == int(value) else float(value)
