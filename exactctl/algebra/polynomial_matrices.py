"""Matrices of rational polynomials, as lists of rows."""

from typing import NamedTuple

from flint import fmpq_poly

from .numbers import ZERO, Complex, need_room
from .polynomials import height

Row = list[fmpq_poly]
PolyMatrix = list[Row]
NIL, UNIT = fmpq_poly(), fmpq_poly([1])


class Quotient(NamedTuple):
    """A matrix of rational functions."""

    num: PolyMatrix
    den: fmpq_poly

    @property
    def excess(self) -> int:
        """At most 0 if it is proper, and negative if it is strictly so."""
        return degree(self.num) - self.den.degree()

    def monic(self) -> "Quotient":
        lead = self.den.leading_coefficient()
        return Quotient([[p / lead for p in row] for row in self.num], self.den / lead)

    def polynomial(self) -> PolyMatrix | None:
        return None if any(p % self.den for row in self.num for p in row) else self.whole_part()

    def whole_part(self) -> PolyMatrix:
        return [[p // self.den for p in row] for row in self.num]


def degree(m: PolyMatrix) -> int:
    """-1 for a zero matrix."""
    return max((p.degree() for row in m for p in row), default=-1)


def diagonal(p: fmpq_poly, size: int) -> PolyMatrix:
    return [[p if i == j else NIL for j in range(size)] for i in range(size)]


def transposed(m: PolyMatrix) -> PolyMatrix:
    return [list(column) for column in zip(*m)]


def inner(row: Row, column: Row) -> fmpq_poly:
    return sum((p * q for p, q in zip(row, column, strict=True)), NIL)


def product(a: PolyMatrix, b: PolyMatrix) -> PolyMatrix:
    columns = transposed(b)
    return [[inner(row, column) for column in columns] for row in a]


def value(p: fmpq_poly, z: Complex) -> Complex:
    """From the remainder by the real polynomial with the roots z and its conjugate."""
    need_room(p.length(), height(p) + p.length() * max(z.re.height_bits(), z.im.height_bits()))
    if not z.im:
        return Complex(p(z.re), ZERO)
    rest = p % fmpq_poly([z.norm(), -2 * z.re, 1])
    return Complex(rest[0] + rest[1] * z.re, rest[1] * z.im)


def left_quotient(a: PolyMatrix, b: PolyMatrix) -> Quotient | None:
    """a^-1 b as adj(a) b over det a; None if that is 0. In Bareiss's elimination every division is exact."""
    n, before, rows = len(a), UNIT, [left + right for left, right in zip(a, b, strict=True)]
    bits = max(height(p) for row in rows for p in row) + 16
    need_room(n * len(rows[0]) * (n * degree(a) + degree(b) + 2), n * bits)
    for k in range(n):
        i = next((i for i in range(k, n) if rows[i][0]), None)
        if i is None:
            return None
        if i != k:
            rows[i], rows[k] = [-p for p in rows[k]], rows[i]
        pivot, *tail = rows[k]
        rows = [[(pivot * p - row[0] * q) // before for p, q in zip(row[1:], tail)] for row in rows]
        rows[k], before = tail, pivot
    return Quotient(rows, before)


def right_quotient(b: PolyMatrix, a: PolyMatrix) -> Quotient | None:
    """b a^-1."""
    found = left_quotient(transposed(a), transposed(b))
    return found and Quotient(transposed(found.num), found.den)


def determinant(a: PolyMatrix) -> fmpq_poly:
    found = left_quotient(a, [[] for _ in a])
    return found.den if found else NIL
