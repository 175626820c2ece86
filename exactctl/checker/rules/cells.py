"""Convex polyhedra by their vertices, in whole homogeneous coordinates (d, x1, ...). A direction has d = 0."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import combinations_with_replacement, product
from math import factorial, gcd, prod
from operator import mul

from ..matrices import determinant
from ..parsing import Extended
from ..polynomials import cleared

Row = tuple[int, ...]
"""(b, a1, ...) stands for b + a.x >= 0; a vertex has the same form."""


def reduced(row: list[int]) -> Row:
    content = gcd(*row) or 1
    return tuple(x // content for x in row)


def opposite(row: Row) -> Row:
    return tuple(-x for x in row)


def keeps_sign(values: list[int]) -> bool:
    """Whether a row with these values at a cell's vertices is nowhere zero inside it."""
    return any(values) and (min(values) >= 0 or max(values) <= 0)


class Cell:
    """Each vertex comes with the set of `rows` that it lies on, as bits. The first row is d >= 0."""

    def __init__(self, rows: list[Row], vertices: dict[Row, int]) -> None:
        self.rows, self.vertices, self.size = rows, vertices, len(rows[0]) - 1

    def values(self, row: Sequence[int]) -> list[int]:
        return [sum(map(mul, row, v)) for v in self.vertices]

    def clipped(self, row: Row) -> "Cell":
        """The double description method: two vertices span an edge if no third lies on all the rows that they share."""
        bit, sides = 1 << len(self.rows), list(zip(self.vertices.items(), self.values(row)))
        kept = {v: tight | bit * (value == 0) for (v, tight), value in sides if value >= 0}
        for ((p, first), a), ((q, second), b) in product(
            (s for s in sides if s[1] > 0), [s for s in sides if s[1] < 0]
        ):
            shared = first & second
            if shared.bit_count() >= self.size - 1 and sum(t & shared == shared for t in self.vertices.values()) == 2:
                kept[reduced([a * y - b * x for x, y in zip(p, q)])] = shared | bit
        return Cell([*self.rows, row], kept)

    def facets(self) -> set[Row]:
        """The rows that may bound a cell of full dimension."""
        counts = (sum(tight >> k & 1 for tight in self.vertices.values()) for k in range(len(self.rows)))
        return {row for row, count in list(zip(self.rows, counts))[1:] if count >= self.size}

    def centre(self) -> list[int]:
        return [sum(column) for column in zip(*self.vertices)]

    @cached_property
    def pairs(self) -> list[list[int]]:
        """A quadratic form's polar at two vertices is its coefficients times one of these."""
        indices = list(combinations_with_replacement(range(self.size + 1), 2))
        return [
            [u[i] * v[j] + u[j] * v[i] for i, j in indices] for u, v in combinations_with_replacement(self.vertices, 2)
        ]

    def polars(self, form: list[int]) -> list[int]:
        """The form is a mean of these on the cell, in which all count on its interior."""
        return [sum(map(mul, form, pair)) for pair in self.pairs]

    def volume(self) -> Fraction:
        """Of a bounded cell."""
        simplices = self._simplices(frozenset(self.vertices), self.size)
        parts = (Fraction(abs(determinant([list(v) for v in s])), prod(v[0] for v in s)) for s in simplices)
        return sum(parts, Fraction(0)) / factorial(self.size)

    @cached_property
    def _faces(self) -> list[frozenset[Row]]:
        return [frozenset(v for v, tight in self.vertices.items() if tight >> k & 1) for k in range(len(self.rows))]

    def _simplices(self, face: frozenset[Row], dimension: int) -> Iterator[list[Row]]:
        """Cones from one vertex over the facets that miss it."""
        if len(face) == dimension + 1:
            yield list(face)
            return
        apex, parts = min(face), {part for other in self._faces if dimension <= len(part := face & other) < len(face)}
        for part in parts:
            if apex not in part and not any(part < other for other in parts):
                yield from ([apex, *simplex] for simplex in self._simplices(part, dimension - 1))


def bound(size: int, index: int, x: Fraction, way: int) -> Row:
    """way (x_index - x) >= 0."""
    return (-way * x.numerator, *(way * x.denominator * (i == index) for i in range(size)))


def box_cells(box: list[tuple[Extended, Extended]]) -> Iterator[Cell]:
    """A box is one cell; but a coordinate with two infinite ends is split at 0, the positive half first."""
    n, zero = len(box), Fraction(0)
    starts = [[(x, way) for x, way in ((lo, 1), (hi, -1)) if isinstance(x, Fraction)][:1] for lo, hi in box]
    for choice in product(*(start or [(zero, 1), (zero, -1)] for start in starts)):
        whole, denominator = cleared([x for x, _ in choice])
        rows, every = [(1, *[0] * n), *(bound(n, i, *start) for i, start in enumerate(choice))], (2 << n) - 1
        rays = {(0, *(way * (i == j) for j in range(n))): every - (2 << i) for i, (_, way) in enumerate(choice)}
        cell = Cell(rows, {(denominator, *whole): every - 1} | rays)
        for i, (lo, hi) in enumerate(box):
            if isinstance(lo, Fraction) and isinstance(hi, Fraction):
                cell = cell.clipped(bound(n, i, hi, -1))
        yield cell
