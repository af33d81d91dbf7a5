"""Running one function over many tasks: in this process, on all cores, or on a Dask cluster."""

from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from functools import partial
from typing import Any, TypeVar

from hamtui.batch.executor import Executor, Function, WorkerDied
from hamtui_solver import processes

__all__ = ["WorkerDied", "run_saving_tasks", "run_tasks"]

T = TypeVar("T")
R = TypeVar("R")


def run_tasks(
    function: Callable[[T], R], tasks: Iterable[T], *, jobs: int | None, cluster: str | None = None
) -> Generator[R | WorkerDied, None, None]:
    """Yield `function(task)` for each task, in input order, reading only a bounded way ahead.

    `jobs` of 1 runs in this process, and None uses all cores. Otherwise the function, the tasks and the results must
    pickle. A task whose worker dies yields `WorkerDied`. An exception, from `function` or from `tasks`, is raised
    after the results before it.
    """
    return _run(partial(_without_saving, function), tasks, jobs, cluster, salvage=False)


def run_saving_tasks(
    function: Callable[[T, Callable[[R], None]], R],
    tasks: Iterable[T],
    *,
    jobs: int | None,
    cluster: str | None = None,
) -> Generator[R | WorkerDied, None, None]:
    """Like `run_tasks`, for `function(task, save)`, which may pass partial results to `save` as it goes.

    `WorkerDied.saved` holds the latest. Ctrl-C first yields all results that are known, whole or partial. A caller
    that is interrupted between two results gets them too, if it throws the KeyboardInterrupt into the generator.
    """
    return _run(function, tasks, jobs, cluster, salvage=True)


def _without_saving(function: Callable[[T], R], task: T, save: object) -> R:
    return function(task)


def _run(
    function: Function, tasks: Iterable[Any], jobs: int | None, cluster: str | None, salvage: bool
) -> Generator[Any, None, None]:
    workers = jobs or processes.core_count()
    if cluster is None and (workers == 1 or processes.may_stay(small=False)):
        for task in tasks:
            saved: list[Any] = [None]
            try:
                result = function(task, partial(saved.__setitem__, 0))
            except KeyboardInterrupt:
                yield from (result for result in saved if result is not None)
                raise
            yield result
        return
    from hamtui.batch.ordering import OrderedRun

    with closing(_executor(function, workers, cluster)) as executor:
        run = OrderedRun(executor, tasks)
        try:
            yield from run.results()
        except KeyboardInterrupt:
            if salvage:
                yield from run.salvage()
            raise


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
