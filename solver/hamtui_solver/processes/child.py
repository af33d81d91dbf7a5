"""Containment: running native code that could take the process down in a child process instead.

A C++ library that finds no memory aborts, and nothing in Python can catch that. In a child it costs only that piece
of work, which the time limit and Ctrl-C can also end at once. Small work stays in this process, unless memory is
capped: then even a little may be too much.
"""

from collections.abc import Callable
from contextlib import closing
from functools import partial
from typing import Any, TypeVar

from hamtui_solver.base.clock import Clock
from hamtui_solver.processes.channel import Channel
from hamtui_solver.processes.errors import Crashed, lacks_memory, memory_is_capped
from hamtui_solver.processes.process import Process
from hamtui_solver.processes.system import can_fork, interpreter

T = TypeVar("T")


def call(function: Callable[[], T], *, small: bool = False, clock: Clock | None = None) -> T:
    """`function()`, from a child unless the work is `small`. It must pickle, as must its result or error."""
    if may_stay(small):
        return function()
    with closing(Child(partial(_call, function))) as child:
        child.send(None)
        result: T = child.receive(clock)
        return result


def may_stay(small: bool) -> bool:
    """Should the work be done in this process? It must be if there is no way to start a child."""
    return (small and not memory_is_capped()) or not (interpreter() or can_fork())


class Child:
    """A child process that answers each request with `serve(request)`. `serve` may keep state, and must pickle."""

    def __init__(self, serve: Callable[[Any], object]) -> None:
        self._process = Process(partial(_answer_requests, serve))
        self._busy = True  # Until the first reply, it may not even have started well.

    def send(self, request: object) -> None:
        """Each request must have its reply received before the next is sent."""
        self._busy = True
        self._process.send(request)

    def is_ready(self, seconds: float = 0) -> bool:
        return self._process.is_ready(seconds)

    def receive(self, clock: Clock | None = None) -> Any:
        """Wait for the reply. Raises what `serve` raised, `Crashed`, `Killed`, or the clock's `LimitReached`."""
        reply, error = self._process.receive(clock)
        self._busy = isinstance(error, MemoryError)
        if error is not None:
            raise error
        return reply

    def close(self) -> None:
        if self._busy or memory_is_capped():
            self._process.close()
        else:
            self._process.release()


def _call(function: Callable[[], object], _: None) -> object:
    return function()


def _answer_requests(serve: Callable[[Any], object], parent: Channel) -> None:
    while True:
        request = parent.receive()
        try:
            outcome: tuple[object, Exception | None] = serve(request), None
        except Exception as error:
            outcome = None, Crashed("out of memory") if lacks_memory(error) else error
        parent.send(outcome)
