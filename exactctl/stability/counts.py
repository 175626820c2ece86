"""The answer of every method in this package."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from flint import fmpq, fmpz_poly

from ..algebra.numbers import Interval
from ..algebra.real_root import RealRoot
from ..model.outcome import Table

Method = Literal["hermite-biehler", "reflection"]


class Culprit(NamedTuple):
    """A polynomial with roots on or beyond the boundary, kept so that they can be pointed out."""

    polynomial: fmpz_poly
    axis: list[RealRoot]  # s^2 at each pair of boundary roots, after the map to the left half-plane
    outside: int


@dataclass(frozen=True)
class RootCounts:
    inside: int
    boundary: int
    outside: int
    proof: Table
    reflection: list[Interval] | None = None
    culprits: list[Culprit] = field(default_factory=list)
    frequencies: list[fmpq] | None = None

    @property
    def stable(self) -> bool:
        return self.boundary == self.outside == 0
