"""Matrices of rational polynomials, as lists of rows."""

from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from . import parsing
from .parsing import Gaussian, Json, items, need, need_room, rational
from .polynomials import add, cleared, combine, divide, height, multiply, primitive, trim

Poly = list[Fraction]
PolyMatrix = list[list[Poly]]


class Quotient(NamedTuple):
    """A matrix of rational functions over one monic denominator."""

    num: PolyMatrix
    den: Poly

    @property
    def excess(self) -> int:
        """At most 0 if it is proper, and negative if it is strictly so."""
        return degree(self.num) + 1 - len(self.den)


def polynomial_matrix(node: Json) -> PolyMatrix:
    rows = parsing.matrix(node, lambda p: trim(items(p, rational)))
    need(rows and rows[0], "a matrix is empty")
    return rows


def degree(m: PolyMatrix) -> int:
    return max((len(p) for row in m for p in row), default=0) - 1


def transposed(m: PolyMatrix) -> PolyMatrix:
    return [list(column) for column in zip(*m)]


def inner(row: list[Poly], column: list[Poly]) -> Poly:
    total: Poly = []
    for p, q in zip(row, column, strict=True):
        total = add(total, multiply(p, q))
    return total


def with_roots(roots: list[Gaussian]) -> list[int]:
    """The primitive polynomial with these roots. A complex one stands for its conjugate too."""
    factors = [primitive([Fraction(1), -2 * x, x * x + y * y] if y else [Fraction(1), -x]) for x, y in roots]
    need_room(sum(map(len, factors)) - len(factors), sum(map(height, factors)))
    return reduce(lambda p, factor: multiply(factor, p), factors, [1])


def left_quotient(a: PolyMatrix, b: PolyMatrix) -> Quotient | None:
    """a^-1 b over the monic determinant of a; None if that is 0. In Bareiss's elimination every division is exact."""
    n, before = len(a), [1]
    need(len(a[0]) == len(b) == n, "a divisor is not square, or does not fit")
    rows = [_whole(left + right) for left, right in zip(a, b)]
    bits = height(c for row in rows for p in row for c in p) + 16
    need_room(n * len(rows[0]) * (n * degree(a) + degree(b) + 2), n * bits)
    for k in range(n):
        i = next((i for i in range(k, n) if rows[i][0]), None)
        if i is None:
            return None
        rows[i], rows[k] = rows[k], rows[i]
        pivot, *tail = rows[k]
        rows = [
            [divide(combine(1, multiply(pivot, p), -1, multiply(row[0], q)), before) for p, q in zip(row[1:], tail)]
            for row in rows
        ]
        rows[k], before = tail, pivot
    num = [[[Fraction(c, before[0]) for c in p] for p in row] for row in rows]
    return Quotient(num, [Fraction(c, before[0]) for c in before])


def right_quotient(b: PolyMatrix, a: PolyMatrix) -> Quotient | None:
    """b a^-1."""
    found = left_quotient(transposed(a), transposed(b))
    return found and Quotient(transposed(found.num), found.den)


def _whole(row: list[Poly]) -> list[list[int]]:
    numbers = iter(cleared([c for p in row for c in p])[0])
    return [[next(numbers) for _ in p] for p in row]
