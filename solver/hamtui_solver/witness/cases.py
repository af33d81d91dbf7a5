"""A chain of forced edges that ends in a contradiction, or a small tree of cases over such chains.

An attempt looks for lemmas: it supposes one edge used or unused, and tries to refute that in a few cases, which
it chooses near the supposition. Each lemma settles its edge and the edge's images under symmetry. Attempts differ in
their order and in how many cases they begin with, and the shortest argument after trimming wins.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base.arrays import VertexSet
from hamtui_solver.base.meter import OutOfWork
from hamtui_solver.kernel.piece import Rng
from hamtui_solver.witness.board import DROPPED, OPEN, OTHERWISE, SUPPOSE, SYMMETRY, USED, Board
from hamtui_solver.witness.facts import Fact, Facts, TooLong
from hamtui_solver.witness.lists import NONE, shuffled
from hamtui_solver.witness.model import Witness
from hamtui_solver.witness.plain import Asked
from hamtui_solver.witness.symmetry import MOST_VERTICES, Symmetries

_ATTEMPTS: Final = 12
_DEEPEST: Final = 60  # Each depth has a bit in `Fact.supposing`.
_TINY: Final = 16
_EDGES_WEIGHED: Final = 8  # For each split into cases.
_SYMMETRY_WEIGHT: Final = 3  # Checking a renaming is as much work as this many other steps.
_REFUTED: Final = 1 << 20


def cases(asked: Asked, most_steps: int, most_cases: int) -> Witness | None:
    """The shortest argument that turns up before the meter runs out. One lemma may have `most_cases`."""
    search = None
    try:
        search = _Search(Board(asked), most_steps, most_cases)
        search.run()
    except (OutOfWork, TooLong):
        pass
    if search is None or not search.best:
        return None
    steps = search.facts.as_steps(search.best)
    return Witness("cases" if any(step.depth for step in steps) else "chain", steps=steps)


@final
class _Search:
    def __init__(self, board: Board, most_steps: i64, most_cases: i64) -> None:
        self.board = board
        self._most_cases = most_cases
        self.facts = Facts(board)
        self.rng = Rng(0)
        self.best: list[list[Fact]] = []
        self._weight: i64 = most_steps + 1
        self._cases_left: i64 = 0
        self._weighed = VertexSet(len(board.state))
        self._symmetries: Symmetries | None = None

    def run(self) -> None:
        board = self.board
        board.begin()
        if board.clash != NONE:
            self.keep(self.facts.contradiction())
            return
        root = board.trail.size
        for attempt in range(_ATTEMPTS):
            if not self.attempt(1 << attempt % 4):
                return
            self.keep(self.facts.contradiction())
            board.undo(root)

    def keep(self, last: Fact) -> None:
        steps = self.facts.trimmed(last)
        weight = sum([_SYMMETRY_WEIGHT if step[0].rule == SYMMETRY else 1 for step in steps])
        if weight < self._weight:
            self.best, self._weight = steps, weight

    def attempt(self, most_cases: i64) -> bool:
        """Prove lemmas until the board clashes. False if they give out before."""
        board = self.board
        board.meter.spend(8 * len(board.state))
        order = shuffled(2 * len(board.state), self.rng)
        while most_cases <= self._most_cases:
            before = board.trail.size
            board.meter.spend(3 * len(order))
            for choice in order:
                edge, state = choice >> 1, choice & 1
                if board.state[edge] == OPEN and self.is_promising(edge, state):
                    self._cases_left = most_cases
                    self.try_lemma(edge, state)
                    if board.clash != NONE:
                        return True
            if board.trail.size == before:
                most_cases *= 2
        return False

    def is_promising(self, edge: i64, state: i64) -> bool:
        """A supposition from which nothing follows is a poor start, unless the graph is tiny."""
        board = self.board
        tail, head = board.tail[edge], board.head[edge]
        if state == USED:
            return max(board.used[tail], board.used[head]) + 1 == board.need or board.n <= _TINY
        return min(board.left[tail], board.left[head]) - 1 == board.need or board.n <= _TINY

    def try_lemma(self, edge: i64, state: i64) -> None:
        board = self.board
        refutation = self.suppose(edge, state, 0, board.trail.size)
        if refutation is None:
            return
        lemma = self.conclude(edge, state, 0, refutation)
        if board.n <= MOST_VERTICES and board.clash == NONE:
            if self._symmetries is None:
                self._symmetries = Symmetries(board)
            for image, renaming in self._symmetries.images(edge):
                if board.state[image] == OPEN and board.clash == NONE:
                    fact = self.facts.settle(image, lemma.state, SYMMETRY)
                    fact.vertices = renaming
                    fact.rest_on(lemma)
        board.propagate()

    def suppose(self, edge: i64, state: i64, depth: i64, since: i64) -> Fact | None:
        """The contradiction that the supposition leads to, if the cases left suffice. The board is left as it was."""
        board = self.board
        size = board.trail.size
        supposition = self.facts.settle(edge, state, SUPPOSE)
        supposition.supposing = 1 << depth
        board.propagate()
        refutation = self.refute(depth + 1, since)
        board.undo(size)
        if refutation is not None and depth == 0:
            refutation.rest_on(supposition)
        return refutation

    def conclude(self, edge: i64, state: i64, depth: i64, refutation: Fact) -> Fact:
        fact = self.facts.settle(edge, 1 - state, OTHERWISE)
        fact.rest_on(refutation)
        fact.supposing &= ~(1 << depth)
        return fact

    def refute(self, depth: i64, since: i64) -> Fact | None:
        board = self.board
        while board.clash == NONE:
            self._cases_left -= 1
            choice = self.split(since) if self._cases_left > 0 and depth < _DEEPEST else NONE
            if choice == NONE:
                return None
            refutation = self.suppose(choice >> 1, choice & 1, depth, since)
            if refutation is None or not refutation.supposing >> depth & 1:
                return refutation
            self.conclude(choice >> 1, choice & 1, depth, refutation)
            board.propagate()
        return self.facts.contradiction()

    def split(self, since: i64) -> i64:
        """Twice an edge plus the state to suppose: of those next to the marks made `since`, the most telling."""
        board, weighed = self.board, self._weighed
        weighed.clear()
        index = since
        while index < board.trail.size and weighed.size < _EDGES_WEIGHED:
            self.gather(board.tail[board.trail.items[index]])
            self.gather(board.head[board.trail.items[index]])
            index += 1
        best: i64 = NONE
        best_score: i64 = 0
        for index in range(weighed.size):
            edge = weighed.items[index]
            used, dropped = self.effect(edge, USED), self.effect(edge, DROPPED)
            score = 4 * used * dropped + self.rng.below(4)
            if score > best_score:
                best, best_score = 2 * edge + i64(used >= dropped), score
        return best

    def gather(self, port: i64) -> None:
        board = self.board
        board.meter.spend(2)
        if board.used[port] < board.need:
            for slot in range(board.start[port], board.start[port + 1]):
                if board.state[board.edges[slot]] == OPEN and self._weighed.size < _EDGES_WEIGHED:
                    self._weighed.add(board.edges[slot])

    def effect(self, edge: i64, state: i64) -> i64:
        """How many marks follow. A clash counts for more than any number, and most if it comes soon."""
        board = self.board
        size = board.trail.size
        board.mark(edge, state, SUPPOSE, NONE)
        board.propagate()
        marks = min(board.trail.size - size, _REFUTED // 4)
        if board.clash != NONE:
            marks = _REFUTED - marks
        board.undo(size)
        return marks
