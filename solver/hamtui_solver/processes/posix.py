"""Linux and macOS: starting and ending child processes, resource limits, and the size of the machine's memory."""

import os
import select
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import IO, NoReturn

from hamtui_solver.processes.errors import Crashed, Killed, failure
from hamtui_solver.processes.interrupts import TERMINATIONS

assert sys.platform != "win32"

_PR_SET_PDEATHSIG = 1
_GUARD = ("/bin/sh", "-c", "read line; kill -s KILL 0")
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
_CRASH_SIGNALS = (signal.SIGABRT, signal.SIGSEGV, signal.SIGBUS, signal.SIGILL, signal.SIGFPE, signal.SIGTRAP)


class Forked:
    """A copy of this process that runs `main`. For Linux alone, whose kernel kills it when its parent dies."""

    def __init__(self, main: Callable[[], object], quiet: bool) -> None:
        parent = os.getpid()
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, *TERMINATIONS})
        try:
            self.pid = os.fork()
            if self.pid == 0:
                _run_forked(main, parent, quiet)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    def stop(self, dying: bool) -> Crashed:
        """Kill the child, and return the error that says how it ended."""
        try:
            os.kill(self.pid, signal.SIGKILL)  # This does not change the status of a child that is dying.
            return _death(os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1]))
        except (ProcessLookupError, ChildProcessError):  # The host program reaps its children itself.
            return Crashed("a child process died")

    def disown(self) -> None:
        """Nothing ties it to a later fork of its parent."""


def _run_forked(main: Callable[[], object], parent: int, quiet: bool) -> NoReturn:
    """It never returns into the stack that it shares with its parent. Ctrl-C stays blocked: the parent hears it."""
    try:
        import ctypes
        import faulthandler

        signal.set_wakeup_fd(-1)
        for number in TERMINATIONS:
            if callable(signal.getsignal(number)):
                signal.signal(number, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, TERMINATIONS)
        if quiet:
            faulthandler.disable()
            os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))
        if os.getppid() == parent:
            main()
    finally:
        os._exit(os.EX_SOFTWARE)


class SpawnedInGroup:
    """A new program, which gets the two pipes' numbers as its last arguments.

    It lives in a process group of its own, out of reach of Ctrl-C. The group's leader is a shell that waits on a
    pipe from us, and kills the group when that closes. So the child ends with us, even inside native code. Linux's
    PDEATHSIG would not do, since it fires when the thread that started the child ends.
    """

    def __init__(
        self, command: list[str], environment: dict[str, str], pipes: list[int], quiet: bool
    ) -> None:
        from subprocess import DEVNULL, PIPE, Popen

        self._guard: Popen[bytes] | None = None
        with suppress(FileNotFoundError):  # With no shell, an orphan ends when it next uses its pipes.
            self._guard = Popen(
                _GUARD, bufsize=0, stdin=PIPE, stdout=DEVNULL, stderr=DEVNULL, process_group=0
            )
        try:
            self._child = Popen(
                [*command, *map(str, pipes)],
                env=environment,
                stdin=DEVNULL,
                stdout=DEVNULL,
                stderr=DEVNULL if quiet else None,
                pass_fds=pipes,
                process_group=self._guard.pid if self._guard else 0,
            )
        except BaseException:
            self._stop_guard()
            raise
        self.pid = self._child.pid

    @staticmethod
    def inherited(number: int) -> int:
        """In the child: the descriptor for one of those arguments."""
        return number

    def stop(self, dying: bool) -> Crashed:
        """Kill the child and its own children, and return the error that says how it ended."""
        from subprocess import TimeoutExpired

        with suppress(TimeoutExpired):
            self._child.wait(1 if dying else 0)
        self._child.kill()
        self._stop_guard()
        return _death(self._child.wait())

    def disown(self) -> None:
        """In a fork of the parent: let go of the guard's pipe, and wait for neither process."""
        self._child.returncode = 0
        if self._guard and self._guard.stdin:
            self._guard.returncode = 0
            self._guard.stdin.close()

    def _stop_guard(self) -> None:
        if self._guard:
            with suppress(ProcessLookupError, PermissionError):
                # Until the guard is reaped, no other group can have its number.
                os.killpg(self._guard.pid, signal.SIGKILL)
            self._guard.communicate()


def _death(status: int) -> Crashed:
    if status >= 0:
        return failure(f"a child process died (exit status {status})")
    cause = f"signal {-status}, {signal.strsignal(-status)}"
    if -status in (*_CRASH_SIGNALS, signal.SIGXCPU):
        return Crashed(f"a child process died ({cause})")
    return Killed(f"a child process was killed ({cause})")


@contextmanager
def limited(seconds: int, memory: int) -> Iterator[None]:
    """In a child: allow the block this many more seconds of CPU time and bytes. macOS enforces only the time."""
    import resource

    limits = {resource.RLIMIT_CORE: 0, resource.RLIMIT_CPU: int(time.process_time()) + 1 + seconds}
    with suppress(OSError), open("/proc/self/statm", "rb") as sizes:
        limits[resource.RLIMIT_AS] = int(sizes.read().split()[0]) * resource.getpagesize() + memory
    with ExitStack() as stack:
        for kind, most in limits.items():
            soft, hard = resource.getrlimit(kind)
            with suppress(ValueError, OSError):
                resource.setrlimit(kind, (most if soft == resource.RLIM_INFINITY else min(most, soft), hard))
                stack.callback(resource.setrlimit, kind, (soft, hard))
        yield


def machine_memory() -> int:
    """The bytes of memory that the machine has, or its container if that is less."""
    sizes = [os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")]
    for name in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError), open(name, "rb") as file:
            sizes.append(int(file.read()))
    return min(sizes)


def lower_priority() -> None:
    """Let other processes go first."""
    with suppress(OSError):
        os.nice(5)


def has_input(stream: IO[bytes], seconds: float) -> bool:
    """Wait at most this long for a pipe to have data or to end. Data in the stream's own buffer is not seen."""
    return bool(select.select([stream], [], [], seconds)[0])
