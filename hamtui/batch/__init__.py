"""One function over many tasks: in this process, on all cores, or on a Dask cluster."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from typing import TypeVar

from hamtui.batch.executor import Executor, Function, WorkerDied
from hamtui_solver import processes

__all__ = ["Died", "WorkerDied", "core_count", "run_tasks"]
Died = WorkerDied

T = TypeVar("T")
R = TypeVar("R")


def run_tasks(
    function: Callable[[T], R],
    tasks: Iterable[T],
    *,
    jobs: int | None,
    cluster: str | None = None,
    salvage: bool = False,
) -> Iterator[R | WorkerDied]:
    """Yield `function(task)` for each task, in input order, reading only a bounded way ahead.

    `jobs` of 1 runs in this process, and None uses all cores. A task whose worker dies yields `WorkerDied`.
    An exception, from `function` or from `tasks`, is raised after the results before it. With `salvage`,
    Ctrl-C first yields the results that were waiting behind unfinished tasks.
    """
    workers = jobs or processes.core_count()
    if cluster is None and (workers == 1 or processes.may_stay(small=False)):
        yield from map(function, tasks)
        return
    from hamtui.batch.ordering import OrderedRun

    with closing(_executor(function, workers, cluster)) as executor:
        run = OrderedRun(executor, tasks)
        try:
            yield from run.results()
        except KeyboardInterrupt:
            if salvage:
                yield from run.held_back()
            raise


def core_count() -> int:
    """The cores that this process may use."""
    return processes.core_count()


def _executor(function: Function, workers: int, cluster: str | None) -> Executor:
    if cluster is None:
        from hamtui.batch.local import LocalExecutor

        return LocalExecutor(function, workers)
    from importlib.util import find_spec

    from hamtui.core.graph import InputError

    if find_spec("distributed") is None:
        raise InputError(
            "--cluster needs Dask: install hamtui with its extra, as in pip install '.[cluster]'"
        )
    from hamtui.batch.cluster import ClusterExecutor

    return ClusterExecutor(function, cluster)
