"""XD + YN = Q, and XD + YN = WR with X monic (Antsaklis and Lopez, applications A to C). The unknown is [X Y]."""

from dataclasses import dataclass, field
from functools import cached_property

from ..algebra.identities import Equations, Identity
from ..algebra.polynomial_matrices import (
    NIL,
    UNIT,
    PolyMatrix,
    Quotient,
    degree,
    diagonal,
    left_quotient,
    product,
    right_quotient,
    transposed,
)
from ..errors import InputError


@dataclass(frozen=True)
class Diophantine:
    """`right` is Q, or else R if `multiple`. N may have no rows."""

    d: PolyMatrix
    n: PolyMatrix
    right: PolyMatrix
    multiple: bool = False
    _solved: dict[int, Equations] = field(default_factory=dict, init=False)

    @property
    def both(self) -> PolyMatrix:
        return self.d + self.n

    @cached_property
    def over_r(self) -> Quotient:
        if (found := right_quotient(self.both, self.right)) is None:
            raise InputError("the determinant is 0, and the method assumes that R is nonsingular", "R")
        return found.monic()

    @property
    def lowest(self) -> int:
        """No solution has a lower degree."""
        pairs = [] if self.multiple else zip(transposed(self.right), transposed(self.both))
        return max([0, *(degree([wanted]) - degree([given]) for wanted, given in pairs)])

    @property
    def enough(self) -> int:
        """If there is a solution, there is one of this degree, by Cramer's rule."""
        if self.multiple:
            return self.over_r.den.degree()
        return self.lowest + sum(max(degree([column]), 0) for column in transposed(self.both))

    @property
    def likely(self) -> int:
        """Where the unknowns first outnumber the equations, as a guess at the least degree."""
        if self.multiple:
            return 0
        spare = len(self.both) - len(self.d[0])
        return max(self.lowest, -(-(self.enough - self.lowest) // spare) - 1 if spare > 0 else 0)

    def equations(self, most: int) -> Equations:
        if most not in self._solved:
            self._solved[most] = Equations(self.identities(most), [most] * len(self.both))
        return self._solved[most]

    def identities(self, most: int) -> list[Identity]:
        if not self.multiple:
            return list(map(Identity, transposed(self.both), transposed(self.right)))
        size, (num, den) = len(self.d), self.over_r
        monic = zip(diagonal(UNIT, len(self.both)), diagonal(UNIT.left_shift(most), size))
        divisible = [Identity(column, [NIL] * size, den) for column in transposed(num)]
        return divisible + [Identity(unit, top, None, most) for unit, top in monic]

    def split(self, m: PolyMatrix) -> tuple[PolyMatrix, PolyMatrix]:
        return [row[: len(self.d)] for row in m], [row[len(self.d) :] for row in m]

    def is_proper(self, m: PolyMatrix) -> bool:
        ratio = left_quotient(*self.split(m))
        return ratio is not None and ratio.excess <= 0

    def cofactor(self, m: PolyMatrix) -> PolyMatrix:
        """W."""
        return Quotient(product(m, self.over_r.num), self.over_r.den).whole_part()
