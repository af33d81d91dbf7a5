"""What `run_tasks` needs from a place that runs tasks, be it this machine or a cluster."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

Function = Callable[[Any], Any]


@dataclass(frozen=True, slots=True)
class WorkerDied:
    """Stands in for the result of a task whose worker died."""

    task: Any
    message: str


@dataclass(frozen=True, slots=True)
class Raised:
    """Stands in for the result of a task that raised, until its turn comes to raise in the caller."""

    error: Exception


class NumberedTask(NamedTuple):
    """A task and its place in the input."""

    position: int
    task: Any


class Completed(NamedTuple):
    position: int
    result: Any
    seconds: float


class Executor(Protocol):
    """Runs one function over chunks of jobs. A chunk should be about `chunk_seconds` of work."""

    chunk_seconds: float

    @property
    def workers(self) -> int: ...

    def has_room(self) -> bool:
        """Would another chunk be started soon?"""

    def submit(self, chunk: list[NumberedTask]) -> None: ...

    def collect(self, timeout: float | None) -> Iterable[Completed | NumberedTask]:
        """Wait for news. Every job submitted comes back once: as `Completed`, or as itself to be submitted again."""

    def close(self) -> None:
        """Stop whatever still runs."""
