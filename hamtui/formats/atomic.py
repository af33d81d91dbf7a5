"""Writing a file whole or not at all: a temporary file beside it is filled, synced and renamed."""

import errno
import os
import stat
import sys
import time
from contextlib import suppress

_MOST_LINKS = 40
_RETRY_SECONDS = (0.01, 0.05, 0.2, 0.5)


def write_file(path: str | os.PathLike[str], text: str | bytes, *, overwrite: bool = True) -> None:
    """Write `text`, a string as UTF-8. Raises `OSError`, or `FileExistsError` if the file exists and must be kept.

    A device, a pipe, or a file that this process was given open, such as /dev/stdout, is written to and not replaced.
    """
    data = text.encode("utf-8", "backslashreplace") if isinstance(text, str) else text
    try:
        _write(os.fspath(path), data, overwrite)
    except OSError as error:
        raise OSError(
            error.errno, error.strerror, os.fspath(path)
        ) from None  # Never name the temporary file.


def _write(path: str, data: bytes, overwrite: bool) -> None:
    status = os.stat(path) if os.path.exists(path) else None
    if not overwrite and os.path.lexists(path):
        raise _error(errno.EEXIST)
    if status and (descriptor := _descriptor(path, status)) is not None:
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
        with open(descriptor, "wb", closefd=False) as shared:  # It keeps the position that the shell gave it.
            shared.write(data)
    elif status and not stat.S_ISREG(status.st_mode):
        with open(path, "wb") as device:
            device.write(data)
    elif status and not os.access(path, os.W_OK):
        raise _error(errno.EACCES)
    elif not os.path.basename(path):
        raise _error(errno.EISDIR)
    else:
        _write_beside(os.path.realpath(path), data, status, overwrite)


def _descriptor(path: str, status: os.stat_result) -> int | None:
    """The descriptor that `path` names through /dev/fd, or the standard stream that is redirected to this file."""
    for _ in range(_MOST_LINKS):
        folder, name = os.path.split(os.path.abspath(path))
        if name.isdecimal() and os.path.realpath(folder) == os.path.realpath("/dev/fd"):
            return int(name)
        if not os.path.islink(path):
            break
        path = os.path.join(os.path.realpath(folder), os.readlink(path))
    for descriptor in (1, 2) if stat.S_ISREG(status.st_mode) and status.st_ino else ():
        with suppress(OSError):
            if os.path.samestat(status, os.fstat(descriptor)):
                return descriptor
    return None


def _write_beside(target: str, data: bytes, status: os.stat_result | None, overwrite: bool) -> None:
    temporary = os.path.join(os.path.dirname(target), f".hamtui-{os.urandom(8).hex()}.part")
    try:
        with open(temporary, "xb") as file:
            if status:
                os.chmod(temporary, stat.S_IMODE(status.st_mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if overwrite:
            _replace(temporary, target)
        else:
            _link(temporary, target)
    finally:
        with suppress(FileNotFoundError):
            os.unlink(temporary)


def _replace(temporary: str, target: str) -> None:
    """Windows refuses while another program has either file open, as a virus scanner does for a moment."""
    for seconds in _RETRY_SECONDS:
        with suppress(PermissionError):
            return os.replace(temporary, target)
        time.sleep(seconds)
    os.replace(temporary, target)


def _link(temporary: str, target: str) -> None:
    """Give the temporary file its name, unless another file has taken it meanwhile."""
    try:
        os.link(temporary, target)
    except OSError:
        # The name is taken, or this file system has no hard links. Claiming the name tells which.
        open(target, "xb").close()
        _replace(temporary, target)


def _error(number: int) -> OSError:
    return OSError(number, os.strerror(number))
