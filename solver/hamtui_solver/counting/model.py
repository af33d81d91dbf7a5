"""The results of counting and sampling, and their reports of progress."""

from collections.abc import Callable
from typing import NamedTuple


class Count(NamedTuple):
    """`number` is exact if `limit` is None. Otherwise "time", "memory" or "cap" left it a lower bound."""

    number: int
    method: str
    limit: str | None = None

    @property
    def complete(self) -> bool:
        return self.limit is None


class Samples(NamedTuple):
    """Independent random tours. There are fewer than were asked for if none exists, or if `limit` is "time"."""

    tours: list[list[int]]
    uniform: bool
    method: str
    limit: str | None = None


class CountProgress(NamedTuple):
    """`share` of the method's steps are done, or None if it cannot tell. There are `at_least` so many cycles."""

    method: str
    share: float | None
    at_least: int


ProgressCallback = Callable[[CountProgress], None]
