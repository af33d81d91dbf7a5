"""The table of ways to a proof, cheapest first."""

from contextlib import closing
from functools import partial
from importlib import import_module

from hamtui_solver import processes
from hamtui_solver.engines.parity import Parity
from hamtui_solver.engines.two_factor import TwoFactorBuilder
from hamtui_solver.kernel.piece import Rng, forced_links
from hamtui_solver.kernel.three_edge_cuts import sides
from hamtui_solver.proving.attempt import Attempt, Method, Turns
from hamtui_solver.proving.book import Proved
from hamtui_solver.proving.counts import write_refutation
from hamtui_solver.proving.narrow import Narrow, parts_between_two_edge_cuts, sides_around
from hamtui_solver.proving.search import Search
from hamtui_solver.proving.separators import hunt_separator, try_plain_separators
from hamtui_solver.proving.tight import tight_weights

_SEARCH_WORK = 2_000_000  # Beyond this, learning does better.
_HUNT_WORK = 8_000_000  # Beyond this, the relaxation does.
_SMALL_PIECE = 20_000  # Edges, up to which native code may run in this process.


def _separators(attempt: Attempt) -> Turns:
    try_plain_separators(attempt.book)
    yield
    while attempt.work <= _HUNT_WORK:
        with attempt.capped(4 * attempt.work):
            hunt_separator(attempt.book, 4 * attempt.work)
        yield


def _parity(attempt: Attempt) -> Turns:
    book = attempt.book
    engine = Parity(attempt.remainder.piece, attempt.meter, attempt.seed)
    engine.advance(attempt.work)
    if engine.refuted:
        raise Proved(book.text([book.write(["parity", ":"], book.settled())], []))
    yield


def _covers(attempt: Attempt) -> Turns:
    """Show that there is no cover by cycles, or else settle what the degree equations force."""
    book, remainder, meter = attempt.book, attempt.remainder, attempt.meter
    builder = TwoFactorBuilder(remainder.piece, forced_links(remainder.piece), meter, Rng(attempt.seed))
    while builder.augment():
        pass
    if builder.refutation is not None:
        write_refutation(book, remainder, builder.refutation)
    elif weights := tight_weights(remainder.piece, builder.links, meter):
        book.apply(book.sum([], remainder.weighted(weights)))
    yield


def _search(attempt: Attempt) -> Turns:
    while True:
        with attempt.capped(min(attempt.work, _SEARCH_WORK)):
            Search(attempt.book).run()
        if attempt.work >= _SEARCH_WORK:
            return
        yield


def _tables(attempt: Attempt) -> Turns:
    rng = Rng(attempt.seed)
    while True:
        with attempt.capped(attempt.work):
            Narrow(attempt.book, attempt.remainder, attempt.work, rng).try_whole([])
        yield


def _parts(attempt: Attempt) -> Turns:
    """Each part between cuts of two edges in turn, with what hangs on it contracted."""
    rng, piece, meter = Rng(attempt.seed), attempt.remainder.piece, attempt.meter
    parts = parts_between_two_edge_cuts(attempt.book, piece)
    while parts:
        stop = meter.work + attempt.work
        for part in parts:
            if meter.work > stop:
                yield
                stop = meter.work + attempt.work
            around = sides_around(part, piece, meter)
            with attempt.capped(attempt.work):
                Narrow(attempt.book, attempt.remainder, attempt.work, rng).try_whole(around)
        yield


def _sides(attempt: Attempt) -> Turns:
    rng, trail = Rng(attempt.seed), attempt.book.position.trail
    found, settled = sides(attempt.remainder.piece, attempt.meter), trail.size
    while found:
        narrow = Narrow(attempt.book, attempt.remainder, attempt.work, rng)
        with attempt.capped(attempt.work):
            narrow.try_sides(found)
        if trail.size == settled:
            with attempt.capped(attempt.work):
                narrow.try_whole([side.members for side in found])
        yield


def _native(module: str, attempt: Attempt) -> Turns:
    """The turns of a method that loads a native library. On a large piece they are taken in a child process."""
    remainder = attempt.remainder

    def begun() -> Turns:
        yield from import_module(f"{__package__}.{module}").turns(attempt)

    def serve(work: int) -> bool:
        attempt.work = work
        return next(turns, True) is None

    with closing(turns := begun()):
        if processes.may_stay(remainder.piece.edges <= _SMALL_PIECE):
            yield from turns
            return
        with closing(processes.Child(serve)) as child:
            while True:
                child.send(attempt.work)
                if not child.receive(attempt.meter.clock):
                    return
                yield


METHODS = {
    "separators": Method(_separators),
    "covers": Method(_covers),
    "parity": Method(_parity),
    "search": Method(_search),
    "tables": Method(_tables),
    "parts": Method(_parts, 1_000_000),
    "sides": Method(_sides, 1_000_000),
    "relaxation": Method(partial(_native, "relaxation"), 8_000_000),
    "sat": Method(partial(_native, "sat"), 4_000_000),
}
