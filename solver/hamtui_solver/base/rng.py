"""A small seeded random number generator, which gives the same numbers compiled and interpreted."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import identity

_MODULUS: Final = (1 << 31) - 1


@final
class Rng:
    """The Park–Miller generator."""

    def __init__(self, seed: int) -> None:
        self._state: i64 = seed % (_MODULUS - 1) + 1

    def roll(self) -> i64:
        """31 random bits."""
        self._state = self._state * 48271 % _MODULUS
        return self._state

    def below(self, bound: i64) -> i64:
        return self.roll() * bound >> 31

    def permutation(self, size: i64) -> vec[i64]:
        order = identity(size)
        for index in range(1, size):
            other = self.below(index + 1)
            order[index], order[other] = order[other], order[index]
        return order
