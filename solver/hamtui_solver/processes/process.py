"""A child process as its parent sees it, and the main loop of a child that is a fresh interpreter.

A fresh interpreter takes about 0.1 s to start, against a millisecond for a fork. So one that has finished its work
can be released instead of killed, and is then used again by the next `Process`.
"""

import atexit
import gc
import os
import pickle
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, NoReturn

from hamtui_solver.base.clock import Clock
from hamtui_solver.processes.channel import CAN_POLL, Channel, ThreadedChannel, enlarge_pipe
from hamtui_solver.processes.errors import Crashed, failure
from hamtui_solver.processes.system import Forked, Spawned, can_fork, core_count, interpreter

Main = Callable[[Channel], object]

POLL_SECONDS = 0.05
_IDLE_SECONDS = 30  # A released child that is not used again within this time ends by itself.
_BOOTSTRAP = f"import sys; sys.path[:] = sys.argv[1:-2]; from {__name__} import serve_parent; serve_parent()"


class Process:
    """A child process that runs `main(channel)`. Raises `Crashed` if none can be started.

    In the `background`, the child is always a fresh interpreter and `send` never blocks, as a user interface needs.
    """

    def __init__(self, main: Main, *, background: bool = False) -> None:
        self._connection: _Connection | None = None
        self._death = Crashed("the child process has been closed")
        try:
            if not background and can_fork():
                self._connection = _Connection(main)
            else:
                work = pickle.dumps(main, pickle.HIGHEST_PROTOCOL)
                self._connection = (None if background else _take_idle()) or _Connection(None, background)
                self.send((_working_folder(), sys.path, work))
        except OSError as error:
            raise failure(f"no process could be started: {error.strerror}") from None
        except BaseException:
            self.close()
            raise
        self.pid = self._connection.child.pid

    def send(self, message: object) -> None:
        if self._connection is not None:
            with suppress(OSError):  # `receive` reports a dead child.
                self._connection.channel.send(message)

    def is_ready(self, seconds: float = 0) -> bool:
        """Has a message come, or has the child died? Waits at most this long."""
        return self._has_news() or bool(wait([self], seconds))

    def receive(self, clock: Clock | None = None) -> Any:
        """Wait for the next message. Raises `Crashed` or `Killed` after the last, or the clock's `LimitReached`."""
        while not self.is_ready(POLL_SECONDS):
            if clock is not None:
                clock.check()
        if self._connection is not None:
            with suppress(EOFError):
                return self._connection.channel.receive()
        self._stop(dying=True)
        raise self._death

    def close(self) -> None:
        """Kill the child, and any that it has started."""
        self._stop(dying=False)

    def release(self) -> None:
        """Like `close`, for a child that waits in `channel.receive()`. That raises EOFError, and `main` must end."""
        connection = self._connection
        if connection is not None and isinstance(connection.child, Spawned) and len(_idle) < core_count():
            self._connection = None
            with suppress(OSError):
                connection.channel.send_pickled(b"")
            _idle.append(connection)
        self.close()

    def _has_news(self) -> bool:
        return self._connection is None or self._connection.channel.is_ready()

    def _stop(self, dying: bool) -> None:
        if (connection := self._connection) is not None:
            self._connection = None
            self._death = connection.stop(dying) or self._death


def wait(processes: Sequence[Process], seconds: float) -> list[Process]:
    """Those that are ready, after waiting at most this long for one."""
    if channels := [process._connection.channel for process in processes if process._connection]:
        channels[0].wait(channels, seconds if len(channels) == len(processes) else 0)
    return [process for process in processes if process._has_news()]


class _Connection:
    """A running child and the channel to it: a fork that runs `main`, or without that a fresh interpreter."""

    def __init__(self, main: Main | None, background: bool = False) -> None:
        (to_child, writing), (reading, from_child) = _pipe(), _pipe()
        enlarge_pipe(writing, 2**18)
        self.channel = (Channel if CAN_POLL and not background else ThreadedChannel)(reading, writing)
        self.child: Forked | Spawned
        # A library's last words would bury our one message.
        quiet = background or not os.environ.get("HAMTUI_DEBUG")
        try:
            if main is None:
                environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ}  # Else numpy starts threads.
                self.child = Spawned(_command(), environment, [to_child, from_child], quiet)
            else:
                self.child = Forked(partial(self._begin_fork, main, to_child, from_child), quiet)
        except BaseException:
            self.channel.close()
            raise
        finally:
            os.close(to_child)
            os.close(from_child)
        _running.add(self)

    def _begin_fork(self, main: Main, reading: int, writing: int) -> None:
        self.channel.close()
        main(Channel(reading, writing))

    def stop(self, dying: bool = False) -> Crashed | None:
        """Kill the child and say how it ended, unless it is gone already or belongs to the process we forked from."""
        try:
            _running.remove(self)
        except KeyError:
            return None
        try:
            return self.child.stop(dying)
        finally:
            self.channel.close()


_running: set[_Connection] = set()
_idle: list[_Connection] = []


def _take_idle() -> _Connection | None:
    """A released child that answers a greeting, and so has neither timed out nor been killed."""
    with suppress(IndexError):
        while True:
            connection = _idle.pop()
            with suppress(OSError, EOFError):
                connection.channel.send(None)
                connection.channel.receive()
                return connection
            connection.stop()
    return None


def _pipe() -> tuple[int, int]:
    """A pipe that avoids the numbers of the standard streams, which a daemon may have closed."""
    pipe = os.pipe()
    if min(pipe) > 2:
        return pipe
    try:
        return _pipe()
    finally:
        for end in pipe:
            os.close(end)


def _command() -> list[str]:
    if (python := interpreter()) is None:
        raise FileNotFoundError(0, "there is no Python interpreter to start")
    flags = {"-E": sys.flags.ignore_environment, "-s": sys.flags.no_user_site, "-B": sys.dont_write_bytecode}
    path = [entry for entry in sys.path if isinstance(entry, str)]
    return [python, "-P", *filter(flags.get, flags), "-c", _BOOTSTRAP, *path]


def _working_folder() -> str:
    try:
        return os.getcwd()
    except OSError:  # It has been deleted.
        return os.sep


@atexit.register
def _stop_all() -> None:
    for connection in list(_running):
        connection.stop()


def _disown_all() -> None:
    """A fork must let go of its parent's children. Its copies of their pipes would hide the parent's death."""
    _idle.clear()
    while _running:
        connection = _running.pop()
        connection.child.disown()
        Channel.close(connection.channel)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown_all)


def serve_parent() -> NoReturn:
    """The main program of a fresh interpreter: run each `main` that the parent sends."""
    try:
        pipes = [Spawned.inherited(int(number)) for number in sys.argv[-2:]]
        for pipe in pipes:
            os.set_inheritable(pipe, False)
        channel = Channel(*pipes)
        while _run(channel, *channel.receive()):
            os.chdir(os.sep)  # Windows cannot delete a folder that a process works in.
            gc.collect()
            timer = threading.Timer(_IDLE_SECONDS, os._exit, [0])
            timer.start()
            greeting = channel.receive()
            timer.cancel()
            timer.join()
            channel.send(greeting)
    except EOFError:
        pass
    except Exception:
        sys.excepthook(*sys.exc_info())
    finally:
        os._exit(70)


def _run(channel: Channel, folder: str, path: list[str], main: bytes) -> bool:
    """Returns whether the parent released this process, rather than `main` ending by itself."""
    with suppress(OSError):
        os.chdir(folder)
    sys.path[:] = path
    try:
        pickle.loads(main)(channel)
    except EOFError:
        return True
    return False
