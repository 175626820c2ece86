"""Signs over a cell of forms that are quadratic in its coordinates, and polynomial in the frequency.

A form lists the coefficient of each product K_i K_j with i <= j, where K_0 = 1. On a cell it is a mean of its polars at
pairs of vertices. That bound errs by the square of the cell's size, so few cells follow a curved edge.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import combinations_with_replacement
from typing import Any, TypeVar

from flint import fmpq, fmpz, fmpz_mat, fmpz_poly

from ...algebra import axis
from ...algebra.bernstein import next_cut, on_piece, stacked
from ...algebra.cells import Cell
from ...algebra.isolation import End
from ...algebra.numbers import ZERO, Complex, common_denominator, simplest_between
from ...algebra.real_root import split_point
from ...model.outcome import Table
from ...model.problems import Basis

T = TypeVar("T")
Form = list[fmpz_poly]
Values = list[tuple[fmpz, fmpz]]
_SPLITS = 150


class Polars:
    """A cell, ready for forms. With `closed`, its boundary must keep clear too."""

    def __init__(self, cell: Cell, closed: bool = False) -> None:
        self.cell, self.closed = cell, closed

    @cached_property
    def pairs(self) -> fmpz_mat:
        return self.cell.pairs()

    def negative(self, numbers: list[fmpz], strictly: bool) -> bool:
        """On the closed cell."""
        return bool(max((fmpz_mat([numbers]) * self.pairs).entries()) < 1 - strictly)


def form(times: Callable[[T, T], Any], first: Sequence[T], second: Sequence[T]) -> list[Any]:
    indices = combinations_with_replacement(range(len(first)), 2)
    return [times(first[i], second[j]) + times(first[j], second[i]) * int(i != j) for i, j in indices]


def real(first: Basis, second: Basis) -> Form:
    """Re p(jw) conj(q(jw)), in x = w^2."""
    return form(lambda p, q: axis.against(p, q)[0], first, second)


def mixed(a: Any, first: list[T], b: Any, second: list[T]) -> list[T]:
    return [a * p + b * q for p, q in zip(first, second)]


def values_at(basis: Basis, z: Complex, degree: int) -> Values:
    """Times the denominator of z to that degree."""
    d = common_denominator([z.re, z.im])
    a, b, powers = (z.re * d).p, (z.im * d).p, [(d**degree, fmpz(0))]
    for _ in range(degree):
        re, im = powers[-1]
        powers.append(((re * a - im * b) // d, (re * b + im * a) // d))
    return [(re, im) for re, im in (stacked(basis, degree) * fmpz_mat(powers)).tolist()]


def inner(first: Values, second: Values) -> list[fmpz]:
    """Re p conj(q), for numbers."""
    return form(lambda p, q: p[0] * q[0] + p[1] * q[1], first, second)


class Clearance:
    """`main` is positive from lo to hi, wherever `event` is zero: piece by piece, main + weight event is positive.

    A `weak` one may be zero.
    """

    def __init__(
        self,
        main: Form,
        degree: int,
        event: Form | None = None,
        ends: tuple[fmpq, End] = (ZERO, None),
        weak: bool = False,
    ) -> None:
        self.degree = max(degree, 0, *(p.degree() for p in main + (event or [])))
        self.rows = [stacked(part, self.degree) for part in (main, event) if part]
        self.ends, self.weak = ends, weak

    def show(self, polars: Polars, weight: fmpq | None = None) -> Table | None:
        """The proof; None if the bound fails at some frequency, or takes too many pieces."""
        work, cuts, weights = [self.ends], [], []
        for _ in range(_SPLITS + 8 * self.degree):
            a, b = work.pop()
            main, *event = ((on_piece(rows, a, b).transpose() * polars.pairs) for rows in self.rows)
            if weight is not None and event:
                main, event = main * weight.q + event[0] * weight.p, []
            tables = [part.tolist() for part in (main, *event)]
            if (found := self._weight(tables, polars.closed)) is not None:
                cuts.append(a)
                weights.append(found)
                if not work:
                    return {"cuts": cuts[1:]} | ({"weights": weights} if any(weights) else {})
            elif any(self._weight([[table[k]] for table in tables], polars.closed) is None for k in (0, -1)):
                return None
            elif x := next_cut(a, b):
                work += [(x, b), (a, x)]
            else:
                return None
        return None

    def _weight(self, tables: list[list[list[fmpz]]], closed: bool) -> fmpq | None:
        """Each polar of each coefficient cuts a half-line from the weights that serve."""
        main, weight = tables[0], ZERO
        if len(tables) > 1:
            pairs = [pair for rows in zip(*tables) for pair in zip(*rows)]
            lo = max((fmpq(-g, e) for g, e in pairs if e > 0), default=None)
            hi = min((fmpq(-g, e) for g, e in pairs if e < 0), default=None)
            if lo is not None and hi is not None and lo >= hi:
                return None
            weight = (
                split_point(lo, hi)
                if lo is None or hi is None
                else simplest_between((3 * lo + hi) / 4, (lo + 3 * hi) / 4)
            )
            main = [[g * weight.q + e * weight.p for g, e in zip(*rows)] for rows in zip(*tables)]
        strict = self.weak or all((min if closed else max)(main[k]) > 0 for k in (0, -1))
        return weight if strict and min(map(min, main)) >= 0 else None
