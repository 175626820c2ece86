"""The region in which roots must lie."""

from dataclasses import dataclass
from typing import Literal

from flint import fmpq, fmpz_poly

from ..algebra.numbers import ONE, ZERO, need_room
from ..algebra.polynomials import substitute

Time = Literal["continuous", "discrete"]


@dataclass(frozen=True)
class Region:
    """|z| < edge in discrete time, Re s < -edge in continuous time."""

    time: Time
    edge: fmpq

    @classmethod
    def standard(cls, time: Time) -> "Region":
        return cls(time, ONE if time == "discrete" else ZERO)

    @property
    def discrete(self) -> bool:
        return self.time == "discrete"

    def unit(self, p: fmpz_poly) -> fmpz_poly:
        """p in the variable that makes this region the unit disc, or the left half-plane."""
        need_room(p.length(), p.height_bits() + 2 * p.degree() * self.edge.height_bits())
        return substitute(p, ZERO, self.edge) if self.discrete else substitute(p, -self.edge, ONE)
