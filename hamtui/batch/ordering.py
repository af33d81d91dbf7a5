"""Feeding an executor from a lazy stream of tasks, and putting its results back in order.

Quick tasks travel in chunks, so that each costs little to send. Slow ones travel alone.
"""

import heapq
from collections.abc import Iterable, Iterator
from contextlib import suppress
from time import perf_counter
from typing import Any

from hamtui.batch.executor import Executor, NumberedTask, Raised, TaskResult, WorkerDied

MAX_CHUNK = 512
CHUNKS_AHEAD = 64  # How far each worker may run ahead of the oldest unfinished task.
_WAIT_SECONDS = 0.1


class OrderedRun:
    """One run of an executor over a stream of tasks."""

    def __init__(self, executor: Executor, tasks: Iterable[Any]) -> None:
        self._executor = executor
        self._tasks: Iterator[Any] | None = iter(tasks)
        self._waiting: list[NumberedTask] = []  # A heap, so that tasks handed back go first.
        self._finished: dict[int, Any] = {}
        self._saved: dict[int, Any] = {}  # The latest partial result of each unfinished task.
        self._read = 0
        self._delivered = 0
        self._chunk_size = 1
        self._task_seconds = executor.chunk_seconds

    def results(self) -> Iterator[Any]:
        while self._tasks is not None or self._delivered < self._read:
            if self._waiting and self._executor.has_room():
                self._submit()
                continue
            self._collect(0 if self._wants_tasks() else _WAIT_SECONDS)
            while self._delivered in self._finished:
                result = self._finished.pop(self._delivered)
                self._delivered += 1
                if isinstance(result, Raised):
                    raise result.error
                yield result
            if self._wants_tasks():
                self._read_tasks()

    def salvage(self) -> list[Any]:
        """After Ctrl-C: the results not yet delivered, whole or partial, in order."""
        with suppress(Exception):  # The interrupt may have cut a message in two.
            self._take(self._executor.collect(0))
        known = sorted((self._saved | self._finished).items())
        return [result for _, result in known if not isinstance(result, Raised)]

    def _wants_tasks(self) -> bool:
        window = self._executor.workers * CHUNKS_AHEAD * self._chunk_size
        return self._tasks is not None and not self._waiting and self._read - self._delivered < window

    def _read_tasks(self) -> None:
        """Read a chunk, or less if the tasks are large or slow to come."""
        deadline = perf_counter() + self._executor.chunk_seconds
        while self._tasks is not None and len(self._waiting) < self._chunk_size:
            try:
                self._waiting.append(NumberedTask(self._read, next(self._tasks)))
            except StopIteration:
                self._tasks = None
                return
            except Exception as error:  # It is raised in its turn, after the results before it.
                self._tasks = None
                self._finished[self._read] = Raised(error)
            self._read += 1
            if perf_counter() > deadline:
                return

    def _submit(self) -> None:
        size = min(self._chunk_size, len(self._waiting))
        self._executor.submit([heapq.heappop(self._waiting) for _ in range(size)])

    def _collect(self, timeout: float) -> None:
        self._take(self._executor.collect(0 if self._delivered in self._finished else timeout))

    def _take(self, arrived: Iterable[TaskResult | NumberedTask]) -> None:
        for news in arrived:
            if isinstance(news, NumberedTask):
                heapq.heappush(self._waiting, news)
            elif news.seconds is not None:
                saved, result = self._saved.pop(news.position, None), news.result
                if isinstance(result, WorkerDied):
                    result = result._replace(saved=saved)
                self._finished[news.position] = result
                self._learn(news.seconds)
            elif news.position >= self._delivered:  # From a cluster, a partial result may come late.
                self._saved[news.position] = news.result

    def _learn(self, seconds: float) -> None:
        """Fit the chunk size to a moving mean of the tasks' times."""
        self._task_seconds += (seconds - self._task_seconds) / 16
        fitting = self._executor.chunk_seconds / max(self._task_seconds, 1e-9)
        self._chunk_size = max(1, min(int(fitting), MAX_CHUNK))
