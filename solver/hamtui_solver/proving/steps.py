"""The steps of a proof before they have numbers. They refer to each other, which is what trimming follows."""

from collections.abc import Sequence
from typing import Final, final

from mypy_extensions import i64

BY_STEP: Final = -3  # The reason, in the edge state, of an assignment that a step made.


@final
class ProofStep:
    """A step. `time` is the size of the trail when it was made, and `edges` are settled edges that it relies on.

    A cut or a sum also has its inequality here: the sum of `terms[edge]` over the used edges reaches `bound`.
    """

    def __init__(self, words: "Sequence[Word]", time: i64, edges: list[int]) -> None:
        self.words = words
        self.time = time
        self.edges = edges
        self.terms: dict[int, int] = {}
        self.bound = 0
        self.number: i64 = 0  # Once it is written.
        self.needed = False

    def reference(self, before: str = "", after: str = "") -> "StepReference":
        return StepReference(before, self, after)

    def line(self) -> str:
        return " ".join([str(self.number)] + [str(word) for word in self.words])


@final
class StepReference:
    """A word that holds the number of another step."""

    def __init__(self, before: str, step: ProofStep, after: str) -> None:
        self._before = before
        self.step = step
        self._after = after

    def __str__(self) -> str:
        return self._before + str(self.step.number) + self._after


Word = str | StepReference
