"""An executor with workers on other machines, through Dask distributed.

Dask places the chunks, and moves those of a worker that it loses. A worker runs each chunk in a child process:
the compiled solver would otherwise hold the interpreter's lock and silence the worker's heartbeat, a crash
would take the worker down, and a cancelled solve could not be stopped. While a chunk is slow, its results so far
reach the client as Dask events, so that Ctrl-C does not lose them.
"""

import logging
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from importlib import import_module
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any

import cloudpickle
import distributed
from distributed.comm.addressing import get_address_host_port

import hamtui
from hamtui.batch.executor import Function, NumberedTask, TaskResult, WorkerDied
from hamtui.batch.local import LocalExecutor
from hamtui.core.graph import InputError
from hamtui.core.text import printable

CHUNK_SECONDS = 0.25
CONNECT_SECONDS = 10
POLL_SECONDS = 0.2
RECOUNT_SECONDS = 1.0


class ClusterExecutor:
    """A client of the Dask scheduler at `address`. Raises InputError if there is none, or a worker is unfit."""

    chunk_seconds = CHUNK_SECONDS

    def __init__(self, function: Function, address: str) -> None:
        self._function = function
        self._address = printable(address)
        self._chunks: dict[Any, list[NumberedTask]] = {}
        self._ended: SimpleQueue[Any] = SimpleQueue()  # Futures, and the pickles of partial results.
        self._topic = f"hamtui-{os.urandom(8).hex()}"
        for logger in ("distributed", "distributed.client"):  # Their tracebacks would bury our one message.
            logging.getLogger(logger).setLevel(logging.CRITICAL)
        try:
            get_address_host_port(address)  # A client made with a malformed address hangs when collected.
            self._client: Any = distributed.Client(  # type: ignore[no-untyped-call]
                address, timeout=CONNECT_SECONDS, set_as_default=False
            )
        except (OSError, ValueError, RuntimeError) as error:
            raise InputError(f"no Dask scheduler answers at {self._address}: {printable(error)}") from error
        self._threads = -1
        self._on_worker = _on_worker()
        try:
            self._count_threads()
            self._client.subscribe_topic(  # type: ignore[no-untyped-call]
                self._topic, lambda event: self._ended.put(event[1]["results"])
            )
            for reply in self._client.run(
                self._on_worker, hamtui.__version__, None, on_error="ignore"
            ).values():
                self._unwrap(reply)
        except BaseException:
            self.close()
            raise

    @property
    def workers(self) -> int:
        return max(self._threads, 1)

    def has_room(self) -> bool:
        return len(self._chunks) < 2 * self.workers

    def submit(self, chunk: list[NumberedTask]) -> None:
        work = cloudpickle.dumps((_run_chunk, self._function, chunk, self._topic))
        future = self._client.submit(self._on_worker, hamtui.__version__, work, pure=False)
        self._chunks[future] = chunk
        future.add_done_callback(self._ended.put)

    def collect(self, timeout: float) -> Iterator[TaskResult | NumberedTask]:
        if monotonic() - self._counted > RECOUNT_SECONDS:
            self._count_threads()
        with suppress(Empty):
            while True:
                news, timeout = self._ended.get(timeout=timeout), 0
                yield from cloudpickle.loads(news) if isinstance(news, bytes) else self._results_of(news)

    def _results_of(self, future: Any) -> list[TaskResult | NumberedTask]:
        chunk = self._chunks.pop(future)
        try:
            reply = future.result()
        except distributed.KilledWorker:
            return self._narrow_down(chunk)
        except (distributed.CancelledError, OSError) as error:
            raise self._lost() from error
        except Exception as error:  # Not from a task: those come back as results.
            cause = str(error.__cause__ or error).partition("\n")[0]
            raise InputError(
                f"the cluster at {self._address} cannot run the work ({cause}); "
                "its machines need the same versions of Python, Dask and hamtui as this one"
            ) from error
        return self._unwrap(reply)

    def close(self) -> None:
        with suppress(OSError):
            self._client.close(timeout=1)

    def _unwrap(self, reply: tuple[str, str | None, bytes | None]) -> list[TaskResult | NumberedTask]:
        worker, version, news = reply
        if version != hamtui.__version__:
            has = "no hamtui" if version is None else f"hamtui {printable(version)}"
            raise InputError(
                f"the Dask worker {printable(worker)} has {has}, and needs hamtui {hamtui.__version__}"
            )
        return [] if news is None else list(cloudpickle.loads(news))

    def _narrow_down(self, chunk: list[NumberedTask]) -> list[TaskResult | NumberedTask]:
        """Dask has given up on a chunk that it lost several workers with. Blame no more than one task."""
        if len(chunk) == 1:
            return [
                TaskResult(
                    chunk[0].position, WorkerDied(chunk[0].task, "every Dask worker that ran it died"), 0.0
                )
            ]
        for task in chunk:
            self.submit([task])
        return []

    def _count_threads(self) -> None:
        """Workers may join and leave during a run."""
        if self._client.status != "running":
            raise self._lost()
        try:
            threads: int = sum(self._client.nthreads().values())
        except OSError as error:
            raise self._lost() from error
        if self._threads and not threads:
            lost = "lost the last Dask worker; " if self._threads > 0 else ""
            print(f"hamtui: {lost}waiting for a worker to join {self._address}", file=sys.stderr, flush=True)
        self._threads, self._counted = threads, monotonic()

    def _lost(self) -> ConnectionError:
        return ConnectionError(f"lost the Dask scheduler at {self._address}")


def _on_worker() -> Callable[..., object]:
    """What Dask runs. As an inner function it travels by value, and so works on a worker that lacks hamtui."""

    def run(wanted: str, work: bytes | None, dask_worker: Any = None) -> tuple[str, str | None, bytes | None]:
        worker = dask_worker or distributed.get_worker()
        try:
            version = import_module("hamtui").__version__
        except (ImportError, AttributeError):
            version = None
        if work is None or version != wanted:
            return worker.address, version, None
        run_chunk, *arguments = cloudpickle.loads(work)
        return worker.address, version, cloudpickle.dumps(run_chunk(worker, *arguments))

    return run


def _run_chunk(
    worker: Any, function: Function, tasks: list[NumberedTask], topic: str
) -> list[TaskResult | NumberedTask]:
    state = worker.state.tasks[worker.get_current_task()]
    final: list[TaskResult | NumberedTask] = []
    saved: dict[int, TaskResult] = {}
    unsent: dict[int, TaskResult] = {}
    sent = monotonic()
    with closing(LocalExecutor(function, 1, CHUNK_SECONDS)) as child:
        child.submit(tasks)
        while len(final) < len(tasks):
            if state.state == "cancelled":
                return list(tasks)
            if unsent and monotonic() - sent > 2 * CHUNK_SECONDS:
                worker.log_event(topic, {"results": cloudpickle.dumps(list(unsent.values()))})
                unsent, sent = {}, monotonic()
            for news in child.collect(POLL_SECONDS):
                if isinstance(news, TaskResult) and not isinstance(news.result, WorkerDied):
                    saved[news.position] = unsent[news.position] = news._replace(seconds=None)
                if isinstance(news, NumberedTask) or news.seconds is not None:
                    final.append(news)
        child.release()  # A Dask worker has threads, so each new child would be a fresh interpreter.
    return [*saved.values(), *final]  # Pickle sends a result that stands in both only once.
