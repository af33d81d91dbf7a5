"""The keywords that all functions of the API share, and warnings that point at the caller's line."""

import inspect
import warnings
from numbers import Integral
from random import Random
from typing import Any

import networkx as nx

from hamtui_solver import Clock, Options

_SEED_BOUND = 2**62


class TimedOptions:
    """The checked keywords of one call. Its time limit runs from now on, and so covers copying the graph.

    A seed of None counts as 0, so that answers repeat unless the caller asks otherwise.
    """

    def __init__(self, time_limit: float | None, seed: Any = 0, engine: str = "auto") -> None:
        if time_limit is not None and not time_limit >= 0:
            raise ValueError(f"time_limit must be None or a number of seconds, not {time_limit!r}")
        if type(seed) is not int:
            seed = 0 if seed is None else int(seed) if isinstance(seed, Integral) else random_seed(seed)
        self.clock = Clock(None if time_limit is None else float(time_limit))
        self.seed: int = seed if abs(seed) <= _SEED_BOUND else seed % _SEED_BOUND
        self._engine = engine

    def now(self) -> Options:
        """The solver's options, with the time that is left."""
        return Options(self._engine, self.clock.time_left(), self.seed)


def random_seed(seed: Any) -> int:
    """A number drawn from `seed`, which is as in networkx: None stands for the global state of `random`."""
    try:
        generator = nx.utils.create_py_random_state(int(seed) if isinstance(seed, Integral) else seed)
    except ValueError:
        raise ValueError(f"seed must be None, an integer or a random generator, not {seed!r}") from None
    if isinstance(generator, Random):
        return generator.randint(0, _SEED_BOUND)
    # numpy's legacy generator has only 32-bit integers on Windows.
    return int(generator.randint(0, 2**31 - 2)) << 31 | int(generator.randint(0, 2**31 - 2))


def memory_bytes(memory_limit: float | None) -> int | None:
    if memory_limit is not None and not memory_limit >= 1:
        raise ValueError(f"memory_limit must be None or a number of MiB, not {memory_limit!r}")
    return None if memory_limit is None else int(min(memory_limit, 2**40) * 2**20)


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Issue a warning at the first frame outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
