"""The solver's only calls to python-sat's private modules, which change between its releases.

Its public classes will not do. They catch Ctrl-C with a jump out of C++ that leaves the solver broken, and they
take no options before a proof log starts. A last argument of 0 below leaves SIGINT alone.
"""

import os
import weakref
from collections.abc import Sequence
from functools import partial

import pycard
import pysolvers

from hamtui_solver import processes

_SEQUENTIAL_COUNTER = 1  # pysat.card.EncType.seqcounter


class Cadical:
    """An incremental CaDiCaL 1.9.5 with these `options`. If it is `logging`, its proof goes to `log`."""

    log: "ProofStream"

    def __init__(self, options: dict[str, int], logging: bool = False) -> None:
        self._solver = pysolvers.cadical195_new()
        # Callers must `close`: a Ctrl-C that arrives while the garbage collector runs this is lost.
        self._delete = weakref.finalize(self, pysolvers.cadical195_del, self._solver, None)
        for name, value in options.items():
            self.set_option(name, value)
        if logging:
            self.log = ProofStream(self._solver)

    def set_option(self, name: str, value: int) -> None:
        pysolvers.cadical195_set(self._solver, name, value)

    def add_clause(self, clause: Sequence[int]) -> None:
        pysolvers.cadical195_add_cl(self._solver, clause)

    def solve(self, conflicts: int) -> bool | None:
        """Whether the clauses are satisfiable, or None if that takes more than so many conflicts."""
        pysolvers.cadical195_cbudget(self._solver, conflicts)
        status: int = pysolvers.cadical195_solve_lim(self._solver, [], 0)
        return None if status == 0 else status > 0

    def model(self) -> list[int]:
        """A true literal for each variable, after `solve` has said yes."""
        return pysolvers.cadical195_model(self._solver) or []

    def set_phases(self, literals: list[int]) -> None:
        """Make these the values that the search tries first."""
        pysolvers.cadical195_setphases(self._solver, literals)

    def statistics(self) -> dict[str, int]:
        """Among them the `conflicts` and `propagations` of all calls so far."""
        figures: dict[str, int] = pysolvers.cadical195_acc_stats(self._solver)
        return figures

    def close(self) -> None:
        self._delete()
        if hasattr(self, "log"):
            self.log.close()


class ProofStream:
    """The temporary file to which one solver writes its proof. It must outlive the solver.

    python-sat opens a C stream on the descriptor that it is given, and never closes it. The C library flushes that
    stream at exit, into whichever file has the descriptor's number by then. So the stream gets a duplicate descriptor,
    which nothing closes but `fclose` on the stream itself: however the program ends, the bytes can only reach our file.
    Closing the stream also matters because Windows and macOS allow a process only a few hundred.
    """

    def __init__(self, solver: object) -> None:
        import ctypes
        from tempfile import TemporaryFile

        fclose = processes.c_library().fclose
        signature = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)
        pointer_in = signature(("PyCapsule_GetPointer", ctypes.pythonapi))
        self._file = TemporaryFile()  # noqa: SIM115
        descriptor = os.dup(self._file.fileno())
        try:
            self._stream = pysolvers.cadical195_tracepr(solver, descriptor)
            self._close_stream = partial(fclose, ctypes.c_void_p(pointer_in(self._stream, None)))
        except pysolvers.error as error:
            os.close(descriptor)
            self._file.close()
            raise OSError(str(error)) from None

    def size(self) -> int:
        return os.fstat(self._file.fileno()).st_size

    def read(self) -> bytes:
        """The whole proof. The solver must write no more after this."""
        pysolvers.flushpr(self._stream)
        self._file.seek(0)
        return self._file.read()

    def close(self) -> None:
        if self._stream is not None:
            self._stream = None
            self._close_stream()
        self._file.close()


def cardinality(literals: list[int], bound: int, at_most: bool, top: int) -> tuple[list[list[int]], int]:
    """Clauses for "at most" or "at least `bound` of the literals", with new variables above `top`, and the new top."""
    encode = pycard.encode_atmost if at_most else pycard.encode_atleast
    clauses, top = encode(literals, bound, top, _SEQUENTIAL_COUNTER, 0)
    return clauses, top
