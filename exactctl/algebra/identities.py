"""Polynomial identities that are linear in an unknown matrix, solved by equating coefficients.

A congruence is interpolation at all the roots of its modulus, with derivatives at the repeated ones.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz_mat, nmod_mat

from ..checker import limits
from ..errors import InputError
from .balls import primes
from .elimination import Echelon, Separated, in_box, nearest, rows_of
from .numbers import ONE, ZERO, need_room
from .polynomial_matrices import PolyMatrix, Row, degree
from .polynomials import height

Multipliers = list[list[fmpq]]
"""For each row of the unknown and each identity in turn, a weight per coefficient. Those left out are 0."""


class Identity(NamedTuple):
    """(row i) . factors = targets[i]: modulo `modulus`, and in the powers from `start` on."""

    factors: Row
    targets: Row
    modulus: fmpq_poly | None = None
    start: int = 0

    def size(self, degrees: Sequence[int]) -> int:
        """The number of equations for one row."""
        if self.modulus is not None:
            return self.modulus.degree()
        top = max([degree([self.targets]), *(p.degree() + most for p, most in zip(self.factors, degrees) if p)])
        return max(top + 1 - self.start, 0)

    def shifts(self, p: fmpq_poly, count: int, size: int) -> Iterator[list[Any]]:
        """The coefficients that p, sp, s^2 p, ... put into the equations."""
        if self.modulus is None:
            padded = [0] * count + p.coeffs() + [0] * (self.start + size)
            for first in range(count + self.start, self.start, -1):
                yield padded[first : first + size]
            return
        for _ in range(count):
            p %= self.modulus
            yield p.coeffs() + [0] * (size - p.length())
            p = p.left_shift(1)


class Near(NamedTuple):
    """Every coefficient is at most `within` from that of `centre`."""

    centre: PolyMatrix
    within: fmpq

    def holds(self, m: PolyMatrix) -> bool:
        gaps = (p - q for row, other in zip(m, self.centre) for p, q in zip(row, other))
        return all(abs(c) <= self.within for gap in gaps for c in gap.coeffs())


class Equations:
    """The entries of column j have degree at most degrees[j]. All rows share one elimination.

    The unknowns are ordered by power, so that each row of `solution` and of `kernel` has the least degree it can.
    """

    def __init__(self, identities: Sequence[Identity], degrees: Sequence[int]) -> None:
        self.identities, self.degrees, self.rows = identities, degrees, len(identities[0].targets)
        self._sizes = [identity.size(degrees) for identity in identities]
        _need_size(identities, degrees, sum(self._sizes), self.rows)
        self._slots = sorted((k, j) for j, most in enumerate(degrees) for k in range(most + 1))
        columns: list[list[list[Any]]] = [[[] for _ in range(most + 1)] for most in degrees]
        rights: list[list[Any]] = [[] for _ in range(self.rows)]
        for identity, size in zip(identities, self._sizes):
            for p, group in zip(identity.factors, columns, strict=True):
                for column, part in zip(group, identity.shifts(p, len(group), size)):
                    column += part
            for p, right in zip(identity.targets, rights):
                right += next(identity.shifts(p, 1, size))
        self._columns, self._rights = [columns[j][k] for k, j in self._slots], rights
        self._echelon = Echelon(self._columns, rights, sum(self._sizes))

    @cached_property
    def solution(self) -> PolyMatrix | None:
        found = [self._echelon.solution(i) for i in range(self.rows)]
        return None if None in found else [self._row(x) for x in found if x is not None]

    @property
    def freedom(self) -> int:
        """The number of free parameters in each row."""
        return len(self._slots) - len(self._echelon.pivots)

    def kernel(self) -> PolyMatrix:
        return [self._row(x) for x in self._echelon.kernel()]

    def refutation(self) -> Multipliers:
        """For equations with no solution: they add up to 0 = 1."""
        row = next(i for i in range(self.rows) if self._echelon.solution(i) is None)
        return self.deriving(row, {}, ONE) or []

    def deriving(self, row: int, weights: dict[tuple[int, int], fmpq], total: fmpq) -> Multipliers | None:
        """Multipliers that add up to sum weight * coefficient = total; a coefficient is named by column and power."""
        return self._deriving(row, [weights.get((j, k), ZERO) for k, j in self._slots], total)

    def smallest(self) -> PolyMatrix:
        """Of solvable equations: the solution with the least sum of squares."""
        zero = [ZERO] * len(self._slots)
        return [self._row(nearest(*self._independent(i), zero)) for i in range(self.rows)]

    def near(self, near: Near) -> tuple[PolyMatrix | None, Multipliers]:
        """A solution near the candidate, or multipliers for an equation that nothing near it meets."""
        if self.solution is None:
            return None, self.refutation()
        found = []
        for i, row in enumerate(near.centre):
            x = in_box(*self._independent(i), [row[j][k] for k, j in self._slots], near.within)
            if isinstance(x, Separated):
                return None, self._deriving(i, *x) or []
            found.append(self._row(x))
        return found, []

    def rank_proof(self) -> dict[str, object]:
        """Independent equations, and a prime modulo which they and the kernel are a basis."""
        rows = self._independent(0)[0].tolist() + self._echelon.kernel()
        square = fmpz_mat([fmpq_mat([row]).numer_denom()[0].entries() for row in rows])
        modulus = next(p for p in primes() if nmod_mat(square, p).rank() == len(rows))
        chosen = [[e - start for e in self._chosen if start <= e < end] for start, end in self._ranges()]
        return {"equations": chosen, "modulus": modulus}

    @cached_property
    def _chosen(self) -> list[int]:
        return rows_of([self._columns[k] for k in self._echelon.pivots])

    def _independent(self, row: int) -> tuple[fmpq_mat, fmpq_mat]:
        left = fmpq_mat(len(self._chosen), len(self._slots), [c[e] for e in self._chosen for c in self._columns])
        return left, fmpq_mat(len(self._chosen), 1, [self._rights[row][e] for e in self._chosen])

    def _deriving(self, row: int, weights: list[fmpq], total: fmpq) -> Multipliers | None:
        equations = [list(equation) for equation in zip(*self._columns, self._rights[row])]
        y = Echelon(equations, [[*weights, total]], len(weights) + 1).solution(0)
        if y is None:
            return None
        return [[] for _ in range(row * len(self.identities))] + [
            fmpq_poly(y[start:end]).coeffs() for start, end in self._ranges()
        ]

    def _ranges(self) -> Iterable[tuple[int, int]]:
        return pairwise(accumulate(self._sizes, initial=0))

    def _row(self, x: list[fmpq]) -> Row:
        coefficients: list[list[fmpq]] = [[] for _ in self.degrees]
        for (_, j), c in zip(self._slots, x):
            coefficients[j].append(c)
        return [fmpq_poly(p) for p in coefficients]


def _need_size(identities: Sequence[Identity], degrees: Sequence[int], equations: int, rows: int) -> None:
    unknowns = sum(degrees) + len(degrees)
    if (entries := max(equations, unknowns) * (unknowns + rows)) > limits.ORDER**2:
        raise InputError(
            f"{equations:,} equations in {unknowns:,} unknown coefficients are past the limit of "
            f"a matrix of order {limits.ORDER:,}"
        )
    growth = max((height(each.modulus) for each in identities if each.modulus is not None), default=0)
    bits = max(height(p) for identity in identities for p in identity.factors)
    need_room(entries, bits + growth * max(degrees) // 2)
