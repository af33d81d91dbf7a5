"""The errors for a child process that died, and the test for an error that means a lack of memory."""

import sys


class Crashed(MemoryError):
    """A child process died or could not start. Unless it was `Killed`, lack of memory is nearly always the cause."""


class Killed(Crashed):
    """A child process was killed from outside: by a user, a batch system, or a kernel that was short of memory."""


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
        return not isinstance(error, Killed)
    return isinstance(error, ImportError | SystemError) and memory_is_capped()
