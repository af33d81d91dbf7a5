"""Workers on other machines, through Dask distributed.

Dask places the chunks, and moves those of a worker that it loses. A worker runs each chunk in a child process:
the compiled solver would otherwise hold the interpreter's lock and silence the worker's heartbeat, a crash
would take the worker down, and a cancelled solve could not be stopped.
"""

import logging
import sys
from collections.abc import Callable
from contextlib import closing, suppress
from importlib import import_module
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any

import cloudpickle
import distributed
from distributed.comm.addressing import get_address_host_port

import hamtui
from hamtui.batch.executor import Completed, Function, NumberedTask, WorkerDied
from hamtui.batch.local import LocalExecutor
from hamtui.core.graph import InputError
from hamtui.core.text import printable

CHUNK_SECONDS = 0.25
CONNECT_SECONDS = 10
POLL_SECONDS = 0.2
RECOUNT_SECONDS = 1.0


class ClusterExecutor:
    chunk_seconds = CHUNK_SECONDS

    def __init__(self, function: Function, address: str) -> None:
        self._function = function
        self._address = printable(address)
        self._chunks: dict[Any, list[NumberedTask]] = {}
        self._ended: SimpleQueue[Any] = SimpleQueue()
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
        work = cloudpickle.dumps((_run_chunk, self._function, chunk))
        future = self._client.submit(self._on_worker, hamtui.__version__, work, pure=False)
        self._chunks[future] = chunk
        future.add_done_callback(self._ended.put)

    def collect(self, timeout: float | None) -> list[Completed | NumberedTask]:
        if monotonic() - self._counted > RECOUNT_SECONDS:
            self._count_threads()
        try:
            future = self._ended.get(timeout=RECOUNT_SECONDS if timeout is None else timeout)
        except Empty:
            return []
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

    def _unwrap(self, reply: tuple[str, str | None, bytes | None]) -> list[Completed | NumberedTask]:
        worker, version, news = reply
        if version != hamtui.__version__:
            has = "no hamtui" if version is None else f"hamtui {printable(version)}"
            raise InputError(
                f"the Dask worker {printable(worker)} has {has}, and needs hamtui {hamtui.__version__}"
            )
        return [] if news is None else list(cloudpickle.loads(news))

    def _narrow_down(self, chunk: list[NumberedTask]) -> list[Completed | NumberedTask]:
        """Dask has given up on a chunk that it lost several workers with. Blame no more than one task."""
        if len(chunk) == 1:
            return [
                Completed(
                    chunk[0].position, WorkerDied(chunk[0].task, "every Dask worker that ran it died"), 0.0
                )
            ]
        for job in chunk:
            self.submit([job])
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


def _run_chunk(worker: Any, function: Function, jobs: list[NumberedTask]) -> list[Completed | NumberedTask]:
    state = worker.state.tasks[worker.get_current_task()]
    news: list[Completed | NumberedTask] = []
    with closing(LocalExecutor(function, 1, CHUNK_SECONDS)) as child:
        child.submit(jobs)
        while len(news) < len(jobs):
            if state.state == "cancelled":
                return list(jobs)
            news += child.collect(POLL_SECONDS)
        child.release()  # A Dask worker has threads, so each new child would be a fresh interpreter.
    return news
