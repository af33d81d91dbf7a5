"""The errors for a child process that died, and the test for an error that means a lack of memory."""

import sys


class Crashed(MemoryError):
    """A child process died or could not start. If native code aborted, lack of memory is nearly always the cause."""

    for_memory = True


class ChildFailed(Crashed):
    """A child process could not start, or exited by itself, although its memory was not capped."""

    for_memory = False


class Killed(Crashed):
    """A child process was killed from outside: by a user, a batch system, or a kernel that was short of memory."""

    for_memory = False


def failure(message: str) -> Crashed:
    return Crashed(message) if memory_is_capped() else ChildFailed(message)


def memory_is_capped() -> bool:
    """Has this process a limit on its memory, as from `ulimit -v`?"""
    if sys.platform == "win32":
        return False
    try:
        import resource
    except ImportError:  # There is no room even for that.
        return True
    limits = (resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
    return any(limit != resource.RLIM_INFINITY for limit in limits)


def lacks_memory(error: BaseException) -> bool:
    """Under a cap, a library that there is no room to load or run fails in other ways than MemoryError."""
    if isinstance(error, MemoryError):
        return not isinstance(error, Crashed) or error.for_memory
    return isinstance(error, ImportError | SystemError) and memory_is_capped()
