"""The errors of a check, and the limits that bound its time and memory whatever the proof says.

A unit of work is about one literal looked at, and a cell about eight bytes. Both are counted, never timed,
so a proof gets the same judgement on every machine.
"""

from collections.abc import Callable

MAX_TEXT = 2**31
# Gzip data may expand to FREE_TEXT bytes plus MAX_EXPANSION times its own size.
FREE_TEXT = 2**24
MAX_EXPANSION = 40
MAX_LINE = 2**22  # This limit, and those on work and cells, grow with the graph.
DIGITS = 60
FREE_WORK = 200_000_000
WORK_PER_BYTE = 16
WORK_PER_ITEM = 2_000  # An item is a vertex or an edge. The FIRST_ITEMS add ten times as much again.
FIRST_ITEMS = 100_000
FREE_CELLS = 50_000_000
CELLS_PER_ITEM = 100
TABLE_CELLS = 6_000_000
_POLL_EVERY = 500_000


class ProofRejected(Exception):
    """The proof is not accepted. `line` is where the cause was found, and `step` the step on it, if any."""

    line = 0
    step: str | None = None


class InvalidStep(ProofRejected):
    """A step does not hold for this graph and question."""


class MalformedProof(ProofRejected):
    """The text does not have the form of a proof."""


class LimitExceeded(MalformedProof):
    """The proof asks for more than the limits allow."""


class CheckerBudget:
    """Counts the work and memory of one check, and raises LimitExceeded when either passes its limit."""

    def __init__(self, items: int, name_bytes: int, poll: Callable[[], None]) -> None:
        self.max_line = MAX_LINE + 64 * items + 8 * name_bytes
        self.allowed = FREE_WORK + WORK_PER_ITEM * (items + 10 * min(items, FIRST_ITEMS))
        self._cells = FREE_CELLS + CELLS_PER_ITEM * items
        self._spent = 0
        self._next_poll = 0
        self._poll = poll

    def spend(self, work: int) -> None:
        """Charge work that is about to be done."""
        self._spent += work
        if self._spent > self.allowed:
            raise LimitExceeded(f"the proof takes more than its limit of {self.allowed:,} units of work")
        if self._spent > self._next_poll:
            self._next_poll = self._spent + _POLL_EVERY
            self._poll()

    def hold(self, cells: int) -> None:
        """Charge memory, or with a negative number release it."""
        self._cells -= cells
        if self._cells < 0:
            raise LimitExceeded("the proof holds more in memory at once than the limit allows")
