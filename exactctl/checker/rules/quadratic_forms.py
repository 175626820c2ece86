"""Signs over a cell of forms that are quadratic in its coordinates, and polynomial in the frequency.

A form lists the coefficient of each product K_i K_j with i <= j, where K_0 = 1.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement
from math import inf
from typing import TypeVar

from .. import limits
from ..axis import against
from ..parsing import Extended, Gaussian, Json, items, need, rational, table
from ..polynomials import add, cleared, combine, onto_positive_axis, padded
from .cells import Cell
from .signs import ZERO, pieces

T = TypeVar("T")
Basis = list[list[int]]
"""The polynomial that each coordinate multiplies."""
Form = list[list[int]]


def form(times: Callable[[T, T], list[int]], first: Sequence[T], second: Sequence[T]) -> Form:
    indices = combinations_with_replacement(range(len(first)), 2)
    return [add(times(first[i], second[j]), times(first[j], second[i]) if i != j else []) for i, j in indices]


def real(first: Basis, second: Basis) -> Form:
    """Re p(jw) conj(q(jw)), in x = w^2."""
    return form(lambda p, q: against(p, q)[0], first, second)


def mixed(a: int, first: Form, b: int, second: Form) -> Form:
    return [combine(a, p, b, q) for p, q in zip(first, second)]


def values_at(basis: Basis, z: Gaussian, degree: int) -> list[tuple[int, int]]:
    """Times the denominator of z to that degree."""
    (a, b), d = cleared(list(z))
    found = []
    for p in basis:
        re, im, power = 0, 0, 1
        for c in padded(p, degree + 1):
            re, im, power = re * a - im * b + c * power, re * b + im * a, power * d
        found.append((re, im))
    return found


def inner(first: list[tuple[int, int]], second: list[tuple[int, int]]) -> Form:
    """Re p conj(q), for numbers."""
    return form(lambda p, q: [p[0] * q[0] + p[1] * q[1]], first, second)


def negative(cell: Cell, numbers: Form, strictly: bool) -> None:
    """On the closed cell, for a form of constants."""
    need(max(cell.polars([sum(p) for p in numbers])) < 1 - strictly, "a cell is not shown to lie outside")


class Clearance:
    """`main` is positive from lo to hi, wherever `event` is zero: piece by piece, main + weight event is positive.

    That holds inside the cell, or with `closed` on all of it. A `weak` one may be zero.
    """

    def __init__(
        self,
        main: Form,
        degree: int,
        event: Form | None = None,
        ends: tuple[Fraction, Extended] = (ZERO, inf),
        weak: bool = False,
    ) -> None:
        self.ends, self.weak, size = ends, weak, max(degree + 1, *map(len, main + (event or [])))

        def image(lo: Fraction, hi: Extended, which: int) -> list[tuple[int, ...]]:
            return list(zip(*(onto_positive_axis(padded(p, size), lo, hi) for p in (event or [] if which else main))))

        self.image = cache(image)

    def holds(self, cell: Cell, proof: Json, weight: Fraction | None = None, closed: bool = False) -> None:
        table(proof, "a clearance", "cuts", "weights")
        parts = pieces(*self.ends, proof["cuts"])
        weights = items(proof["weights"], rational, 100 * limits.DEGREE) if "weights" in proof else [ZERO] * len(parts)
        for (a, b), w in zip(parts, weights if weight is None else [weight] * len(parts), strict=True):
            rows = [list(row) for row in self.image(a, b, 0)]
            if w:
                both = zip(rows, self.image(a, b, 1), strict=True)
                rows = [[w.denominator * x + w.numerator * y for x, y in zip(*pair)] for pair in both]
            polars = [cell.polars(row) for row in rows]
            strict = self.weak or all((min if closed else max)(polars[k]) > 0 for k in (0, -1))
            need(strict and min(map(min, polars)) >= 0, "a cell is not shown to keep clear of a limit")
