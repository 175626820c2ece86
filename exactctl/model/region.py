"""The region in which roots must lie."""

from dataclasses import dataclass
from typing import Literal

from flint import fmpq, fmpq_poly, fmpz_poly

from ..algebra.numbers import ONE, ZERO, need_room
from ..algebra.polynomials import cleared, disc_to_half_plane, substitute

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

    def in_plane(self, polynomials: list[fmpq_poly], degree: int) -> list[fmpz_poly]:
        """One linear map for all, which takes this region to the left half-plane."""
        need_room(degree + 1, 2 * degree * self.edge.height_bits())
        variable = fmpq_poly([0, self.edge] if self.discrete else [-self.edge, 1])
        units = cleared([p(variable) for p in polynomials])
        return [disc_to_half_plane(p, degree) for p in units] if self.discrete else units


PLANE = Region.standard("continuous")
