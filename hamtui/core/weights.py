"""Edge weights as a file or a caller gave them, and their exact values as scaled integers.

Weights are kept unread until the cheapest tour is asked for, so that a bad weight harms no other question.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from numbers import Integral, Real
from typing import TYPE_CHECKING, NamedTuple

from hamtui.core.text import printable

if TYPE_CHECKING:
    from decimal import Decimal

MAX_WEIGHT = 10**18
MAX_DECIMALS = 40


class ScaledWeights(NamedTuple):
    """Edge `k` weighs exactly `values[k] / 10**decimals`."""

    values: list[int]
    decimals: int


@dataclass(frozen=True, slots=True)
class Weights:
    """Entry `k` gives the edge from `tails[k]` to `heads[k]` the weight `values[k]`: a number, its text, or None.

    The entries need not match the graph's edges. They may come in any order and hold loops and parallel edges, of
    which the cheapest counts. `name` is the column or attribute. `lines[k]` is the entry's line in `file`, if known.
    `fault` is a whole message that says why the weights cannot be used, such as that there are several to choose from.
    """

    tails: Sequence[int] = ()
    heads: Sequence[int] = ()
    values: Sequence[object] = ()
    name: str = ""
    file: str = ""
    lines: Sequence[int] = ()
    fault: str = ""

    def scaled(
        self, edges: Iterable[tuple[int, int]], directed: bool, label: Callable[[int], str]
    ) -> ScaledWeights:
        """The exact weights of `edges`. Raises ValueError, with the line, if one is missing or unusable."""
        if self.fault:
            raise ValueError(self.fault)

        def key(tail: int, head: int) -> tuple[int, int]:
            return (tail, head) if directed or tail < head else (head, tail)

        def error(entry: int, tail: int, head: int, cause: str) -> ValueError:
            line = f"line {self.lines[entry]}" if 0 <= entry < len(self.lines) and self.lines[entry] else ""
            edge = f"the edge {label(tail)}{'→' if directed else '–'}{label(head)} {cause}"
            return ValueError(": ".join(filter(None, [printable(self.file), line, edge])))

        keys = [key(*edge) for edge in edges]
        cheapest: dict[tuple[int, int], int | Decimal | None] = dict.fromkeys(keys)
        for entry, (tail, head, value) in enumerate(zip(self.tails, self.heads, self.values, strict=True)):
            if (edge := key(tail, head)) in cheapest:
                try:
                    weight, known = exact_weight(value), cheapest[edge]
                except ValueError as cause:
                    raise error(entry, tail, head, str(cause)) from None
                cheapest[edge] = weight if known is None else min(weight, known)
        ratios = []
        for edge in keys:
            if (known := cheapest[edge]) is None:
                raise error(-1, *edge, "has no weight")
            ratios.append(known.as_integer_ratio())
        decimals = 0
        for denominator in {denominator for _, denominator in ratios}:
            while 10**decimals % denominator:
                decimals += 1
        scale = 10**decimals
        return ScaledWeights(
            [numerator * scale // denominator for numerator, denominator in ratios], decimals
        )


def exact_weight(value: object) -> "int | Decimal":
    """A weight's exact value. A float stands for the decimal that prints it. Raises ValueError."""
    if isinstance(value, bytes):
        value = value.decode(errors="replace")
    if type(value) is str and len(value) < 19 and value.isdecimal():
        return int(value)
    if type(value) is int and abs(value) <= MAX_WEIGHT:
        return value
    from decimal import Decimal, InvalidOperation

    if value is None or (isinstance(value, str) and not value.strip()):
        raise ValueError("has no weight")
    if isinstance(value, Integral):
        weight = Decimal(int(value))
    else:
        try:
            weight = Decimal(repr(float(value)) if isinstance(value, Real) else str(value))
        except (InvalidOperation, OverflowError):
            weight = Decimal("NaN")
    if weight.is_nan():
        raise ValueError(f"has the weight {printable(value)[:40]!r}, which is not a number")
    if weight.copy_abs() > MAX_WEIGHT:
        raise ValueError(f"has the weight {weight:.3g}, and a weight must lie between -10^18 and 10^18")
    if weight and (weight.adjusted() < -MAX_DECIMALS or 10**MAX_DECIMALS % weight.as_integer_ratio()[1]):
        raise ValueError(f"has the weight {weight:.3g}, with more than {MAX_DECIMALS} decimal places")
    return weight


def unscaled(value: int, decimals: int) -> "int | Decimal":
    """`value / 10**decimals`, exactly. It is an `int` if there are no decimals."""
    if not decimals:
        return value
    from decimal import Decimal

    return Decimal(f"{value}e-{decimals}")
