"""The keywords that all functions of the API share, and warnings that point at the caller's line."""

import inspect
import warnings
from numbers import Integral
from typing import Any

import networkx as nx

from hamtui_solver import Options

_SEED_BOUND = 2**62


def options_of(time_limit: float | None, seed: Any, engine: str = "auto") -> Options:
    """The solver's options. A seed of None counts as 0, so that answers repeat unless the caller asks otherwise."""
    if time_limit is not None and not time_limit >= 0:
        raise ValueError(f"time_limit must be None or a number of seconds, not {time_limit!r}")
    if type(seed) is not int:
        seed = 0 if seed is None else int(seed) if isinstance(seed, Integral) else random_seed(seed)
    return Options(engine, time_limit, seed if abs(seed) <= _SEED_BOUND else seed % _SEED_BOUND)


def random_seed(seed: Any) -> int:
    """A number drawn from `seed`, which is as in networkx: None stands for the global state of `random`."""
    try:
        generator = nx.utils.create_py_random_state(int(seed) if isinstance(seed, Integral) else seed)
    except ValueError:
        raise ValueError(f"seed must be None, an integer or a random generator, not {seed!r}") from None
    return int(generator.randint(0, _SEED_BOUND))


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
