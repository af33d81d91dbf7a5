"""Windows: starting and ending child processes with job objects, resource limits, and the machine's memory."""

import _winapi
import ctypes
import msvcrt
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from ctypes.wintypes import DWORD, HANDLE
from typing import IO

from hamtui_solver.processes.errors import Crashed, Killed, failure

assert sys.platform == "win32"

_kernel = ctypes.WinDLL("kernel32", use_last_error=True)
_kernel.CreateJobObjectW.restype = HANDLE
_THIS_PROCESS = HANDLE(-1)
_EXTENDED_LIMIT_INFORMATION = 9
_LIMIT_PROCESS_TIME, _LIMIT_PROCESS_MEMORY = 0x2, 0x100
_DIE_ON_UNHANDLED_EXCEPTION, _KILL_ON_JOB_CLOSE = 0x400, 0x2000
_OWN_EXITS = (0, 70)
_CRASH_EXITS = (3, 1816)  # From abort(), and ERROR_NOT_ENOUGH_QUOTA from a limit on time.
_FIRST_EXCEPTION_CODE = 0x8000_0000


class _JobLimits(ctypes.Structure):
    """JOBOBJECT_EXTENDED_LIMIT_INFORMATION, with its two inner structures written out."""

    _fields_ = (
        ("process_time", ctypes.c_int64),  # In units of 100 ns.
        ("job_time", ctypes.c_int64),
        ("flags", DWORD),
        ("working_set", ctypes.c_size_t * 2),
        ("processes", DWORD),
        ("affinity", ctypes.c_size_t),
        ("classes", DWORD * 2),
        ("io_counters", ctypes.c_uint64 * 6),
        ("process_memory", ctypes.c_size_t),
        ("job_memory", ctypes.c_size_t),
        ("peak_memory", ctypes.c_size_t * 2),
    )


class SpawnedInJob:
    """A new program, which gets the two pipes' handles as its last arguments.

    It belongs to a job object whose only handle is ours, so Windows kills it, and its own children, when we end.
    It has a process group and a hidden console of its own, out of reach of Ctrl-C.
    """

    def __init__(
        self, command: list[str], environment: dict[str, str], pipes: list[int], quiet: bool
    ) -> None:
        import subprocess

        handles = [msvcrt.get_osfhandle(pipe) for pipe in pipes]
        for handle in handles:
            os.set_handle_inheritable(handle, True)
        base = getattr(sys, "_base_executable", sys.executable)
        # As multiprocessing does, bypass the launcher of a virtual environment.
        if command[0] == sys.executable != base:
            command, environment = [base, *command[1:]], environment | {"__PYVENV_LAUNCHER__": sys.executable}
        self._child = subprocess.Popen(
            [*command, *map(str, handles)],
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL if quiet else None,
            startupinfo=subprocess.STARTUPINFO(lpAttributeList={"handle_list": handles}),
            creationflags=subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW,
        )
        self.pid = self._child.pid
        # Until it is in the job the child only waits for its first message, and ends if the pipe closes.
        limits = _JobLimits(flags=_KILL_ON_JOB_CLOSE | _DIE_ON_UNHANDLED_EXCEPTION)
        self._job = _job_for(HANDLE(int(vars(self._child)["_handle"])), limits)

    @staticmethod
    def inherited(number: int) -> int:
        """In the child: the descriptor for one of those arguments."""
        return msvcrt.open_osfhandle(number, os.O_BINARY)

    def stop(self, dying: bool) -> Crashed:
        """Kill the child and its own children, and return the error that says how it ended."""
        from subprocess import TimeoutExpired

        with suppress(TimeoutExpired):
            self._child.wait(1 if dying else 0)
        with suppress(OSError):
            self._child.kill()
        _kernel.CloseHandle(self._job)
        status = self._child.wait()
        if status >= _FIRST_EXCEPTION_CODE:
            return Crashed(f"a child process died (exception {status:#x})")
        if status in (*_CRASH_EXITS, *_OWN_EXITS):
            return (Crashed if status in _CRASH_EXITS else failure)(
                f"a child process died (exit status {status})"
            )
        return Killed(f"a child process was killed (exit status {status})")

    def disown(self) -> None:
        """Windows has no fork."""


def _job_for(process: HANDLE, limits: _JobLimits) -> HANDLE:
    """A new job object that holds the process. Where a sandbox forbids that, the process runs without one."""
    job = HANDLE(_kernel.CreateJobObjectW(None, None))
    _set_limits(job, limits)
    _kernel.AssignProcessToJobObject(job, process)
    return job


def _set_limits(job: HANDLE, limits: _JobLimits) -> None:
    _kernel.SetInformationJobObject(
        job, _EXTENDED_LIMIT_INFORMATION, ctypes.byref(limits), ctypes.sizeof(limits)
    )


@contextmanager
def limited(seconds: int, memory: int) -> Iterator[None]:
    """In a child: allow the block this many more seconds of CPU time and bytes."""
    counters = (ctypes.c_size_t * 10)()  # PROCESS_MEMORY_COUNTERS_EX, which ends with PrivateUsage.
    _kernel.K32GetProcessMemoryInfo(_THIS_PROCESS, counters, ctypes.sizeof(counters))
    limits = _JobLimits(
        flags=_LIMIT_PROCESS_TIME | _LIMIT_PROCESS_MEMORY,
        process_time=int((time.process_time() + seconds) * 10**7),
        process_memory=counters[-1] + memory,
    )
    job = _job_for(_THIS_PROCESS, limits)
    try:
        yield
    finally:
        _set_limits(job, _JobLimits())
        _kernel.CloseHandle(job)


def machine_memory() -> int:
    """The bytes of memory that the machine has."""
    # MEMORYSTATUSEX: its own size and the load in one word, and then ullTotalPhys.
    status = (ctypes.c_uint64 * 8)(64)
    if not _kernel.GlobalMemoryStatusEx(status):
        raise ctypes.WinError(ctypes.get_last_error())
    return int(status[1])


def lower_priority() -> None:
    """Let other processes go first."""
    _kernel.SetPriorityClass(_THIS_PROCESS, _winapi.BELOW_NORMAL_PRIORITY_CLASS)


def has_input(stream: IO[bytes], seconds: float) -> bool:
    """Wait at most this long for a pipe to have data or to end. Data in the stream's own buffer is not seen."""
    deadline = time.monotonic() + seconds
    with suppress(OSError):  # It has ended, or is no pipe.
        while not _winapi.PeekNamedPipe(msvcrt.get_osfhandle(stream.fileno()))[0]:
            if time.monotonic() >= deadline:
                return False
            time.sleep(0.001)
    return True
