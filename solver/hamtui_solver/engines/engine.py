"""The interface of an engine that works on a piece of the kernel."""

from mypy_extensions import i64, mypyc_attr

from hamtui_solver.base.meter import Meter
from hamtui_solver.kernel.piece import PathCover, Piece


@mypyc_attr(allow_interpreted_subclasses=True)
class Engine:
    """One method at work on one piece. It takes turns with the others, so it must be able to pause."""

    def __init__(self, piece: Piece, meter: Meter, seed: int) -> None:
        self.piece = piece
        self.meter = meter
        self.seed = seed
        self.cycle: PathCover | None = None
        self.refuted = False
        self.gave_up = ""  # The reason, once it has.
        self.count: i64 = 0  # The {count} in the sentence for its verdict.
        self.separator_hint: list[int] = []  # With a refutation: vertices that may be a separator.

    def advance(self, work: i64) -> None:
        """Go on for about this much work, or until it has a cycle, a refutation or a reason to give up."""
        raise NotImplementedError

    def status(self) -> str:
        """How far it has come, in a few words."""
        raise NotImplementedError

    def subcycles(self) -> int:
        """How many cycles its latest 2-factor has, or 0 if it has none."""
        return 0

    def suits_piece(self) -> bool:
        """Has it found that the piece suits it, so that it should get most of the work?"""
        return False

    def is_converging(self) -> bool:
        """Is it so close to an answer that its turn should go on past its share? This must end by itself."""
        return False

    def close(self) -> None:
        """Release what the garbage collector would not."""
