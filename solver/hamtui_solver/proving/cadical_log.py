"""The temporary file that CaDiCaL writes its LRAT log to.

python-sat opens a C stream on the descriptor that it is given, and never closes it. The C library flushes that
stream at exit, into whichever file has the descriptor's number by then. So the stream gets a duplicate descriptor,
which nothing closes but `fclose` on the stream itself: however the program ends, the bytes can only reach our file.
Closing the stream also matters because Windows and macOS allow a process only a few hundred.
"""

import ctypes
import os
from tempfile import TemporaryFile

import pysolvers

_capsule_pointer = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)


class ProofStream:
    """The log of one CaDiCaL solver. Start it before the first clause, and close it after deleting the solver."""

    def __init__(self, solver: object) -> None:
        self._fclose = ctypes.CDLL("ucrtbase" if os.name == "nt" else None).fclose
        self._file = TemporaryFile()  # noqa: SIM115
        descriptor = os.dup(self._file.fileno())
        try:
            self._stream = pysolvers.cadical195_tracepr(solver, descriptor)
        except pysolvers.error as error:
            os.close(descriptor)
            self._file.close()
            raise OSError(str(error)) from None

    def size(self) -> int:
        return os.fstat(self._file.fileno()).st_size

    def read(self) -> bytes:
        """Return the whole log. The solver must write no more after this."""
        pysolvers.flushpr(self._stream)
        self._file.seek(0)
        return self._file.read()

    def close(self) -> None:
        stream, self._stream = self._stream, None
        if stream is not None:
            self._fclose(ctypes.c_void_p(_capsule_pointer(stream, None)))
        self._file.close()
