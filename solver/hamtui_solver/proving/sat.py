"""Proof by the SAT loop, which refutes any graph given time.

CaDiCaL picks two edges at each vertex. The cycles of that cover are merged as far as they go and cut off, until
no cover is left. Its LRAT log then gives `clause` steps.
"""

from contextlib import closing

import pysolvers

from hamtui_solver.engines.merge_cycles import CycleMerger
from hamtui_solver.engines.sat.clauses import links_of, literals_of
from hamtui_solver.kernel.piece import Rng
from hamtui_solver.kernel.three_edge_cuts import sides
from hamtui_solver.proving.attempt import Attempt, Turns
from hamtui_solver.proving.book import Book, Proved, TooLarge
from hamtui_solver.proving.cadical_log import ProofStream
from hamtui_solver.proving.clauses import Clauses
from hamtui_solver.proving.lrat import Log
from hamtui_solver.proving.position import CycleFound
from hamtui_solver.proving.remainder import Remainder
from hamtui_solver.proving.steps import Mention

_WORK_PER_PROPAGATION = 50
_WORK_PER_CLAUSE = 1_000
_PROPAGATIONS_PER_CALL = 1_000_000
_LONGEST_LOG = 2**30


def turns(attempt: Attempt) -> Turns:
    with closing(_Loop(attempt.book, attempt.remainder, attempt.seed)) as loop:
        while True:
            loop.advance(attempt.work)
            yield


class _Loop:
    """python-sat's own class cannot be given options before its log starts, so this calls its functions."""

    def __init__(self, book: Book, remainder: Remainder, seed: int) -> None:
        self._book = book
        self._piece = remainder.piece
        self._clauses = Clauses(book, remainder)
        for side in sides(self._piece, book.meter):
            self._clauses.add_side(side.members)
        self._cover = CycleMerger(remainder.piece, book.meter, Rng(seed))
        self._encoded = 0
        self._conflicts_per_call = 100
        self._propagations = 0
        self._sat = pysolvers.cadical195_new()
        for option, value in {"lrat": 1, "seed": seed % 2**30}.items():
            pysolvers.cadical195_set(self._sat, option, value)
        self._log = ProofStream(self._sat)

    def close(self) -> None:
        pysolvers.cadical195_del(self._sat, None)
        self._log.close()

    def advance(self, work: int) -> None:
        """Raises Proved, CycleFound or TooLarge."""
        meter = self._book.meter
        stop = meter.work + work
        while meter.work < stop:
            if self._encoded < self._piece.n:
                self._clauses.add_degree(self._encoded)
                self._encoded += 1
                self._feed()
                continue
            before = meter.work
            status = self._solve_a_little()
            if status < 0:
                raise Proved(self._text())
            if status > 0:
                self._refine(meter.work - before)

    def _feed(self) -> None:
        for clause in self._clauses.fresh:
            pysolvers.cadical195_add_cl(self._sat, clause)
        self._book.meter.spend(_WORK_PER_CLAUSE * len(self._clauses.fresh))
        self._clauses.fresh.clear()

    def _solve_a_little(self) -> int:
        """CaDiCaL cannot be interrupted, so each call is sized to take a fraction of a second."""
        pysolvers.cadical195_cbudget(self._sat, self._conflicts_per_call)
        status: int = pysolvers.cadical195_solve_lim(self._sat, [], 0)  # The 0 leaves SIGINT alone.
        done = pysolvers.cadical195_acc_stats(self._sat)["propagations"] - self._propagations
        self._propagations += done
        if status == 0:
            scaled = self._conflicts_per_call * _PROPAGATIONS_PER_CALL // (done + 1)
            self._conflicts_per_call = max(20, min(scaled, 4 * self._conflicts_per_call, 10_000))
        self._book.meter.spend(_WORK_PER_PROPAGATION * (done + self._piece.edges))
        if self._log.size() > _LONGEST_LOG:
            raise TooLarge
        return status

    def _refine(self, work: int) -> None:
        cover = self._cover
        cover.load(links_of(self._piece, pysolvers.cadical195_model(self._sat)))
        if cover.cycles > 1:
            self._cut_cover()
            cover.swap_edges()
            cover.rotate(work // 4)
        if cover.cycles == 1:
            raise CycleFound
        self._cut_cover()
        self._feed()
        pysolvers.cadical195_setphases(self._sat, literals_of(self._piece, cover.links))

    def _cut_cover(self) -> None:
        order, starts = list(self._cover.order), self._cover.start.as_tuple()
        for cycle in range(self._cover.cycles):
            self._clauses.add_cut(order[starts[cycle] : starts[cycle + 1]])

    def _text(self) -> str:
        book, clauses = self._book, self._clauses
        log = Log(self._log.read(), book.meter)
        given = [clauses.derive(index) for index in log.given]
        words = {code: clauses.word(-(code >> 1) if code & 1 else code >> 1) for code in log.literals}
        counts = [word.step for word in words.values() if isinstance(word, Mention)]
        lines = book.lines(given + counts, book.settled())
        log.write(
            lines, len(lines) - 1, [step.number for step in given], {k: str(w) for k, w in words.items()}
        )
        lines.append("")
        return "\n".join(lines)
