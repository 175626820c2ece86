"""Convex polyhedra by their vertices, in whole homogeneous coordinates (d, x1, ...). A direction has d = 0."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import combinations_with_replacement, product
from math import factorial, gcd, prod
from operator import mul

import numpy as np
from flint import fmpq, fmpz_mat
from numpy.typing import NDArray

from .numbers import ZERO, common_denominator

Row = tuple[int, ...]
"""(b, a1, ...) stands for b + a.x >= 0; a vertex has the same form."""
Box = list[tuple[fmpq | None, fmpq | None]]
Floats = NDArray[np.float64]


def reduced(row: Sequence[int]) -> Row:
    content = gcd(*row) or 1
    return tuple(x // content for x in row)


def whole_row(entries: Iterable[fmpq]) -> Row:
    row = list(entries)
    scale = common_denominator(row)
    return reduced([int((x * scale).p) for x in row])


def opposite(row: Row) -> Row:
    return tuple(-x for x in row)


def bound(size: int, index: int, x: fmpq, way: int) -> Row:
    """way (x_index - x) >= 0."""
    return (-way * int(x.p), *(way * int(x.q) * (i == index) for i in range(size)))


class Cell:
    """Each vertex comes with the set of `rows` that it lies on, as bits. The first row is d >= 0."""

    def __init__(self, rows: list[Row], vertices: dict[Row, int]) -> None:
        self.rows, self.vertices, self.size = rows, vertices, len(rows[0]) - 1

    def values(self, row: Sequence[int]) -> list[int]:
        return [sum(map(mul, row, v)) for v in self.vertices]

    def is_cut_by(self, row: Row) -> bool:
        return min(values := self.values(row)) < 0 < max(values)

    def split(self, row: Row) -> tuple["Cell", "Cell"]:
        """The double description method: two vertices span an edge if no third lies on all the rows that they share."""
        bit, sides, masks = (
            1 << len(self.rows),
            list(zip(self.vertices.items(), self.values(row))),
            self.vertices.values(),
        )
        above, below = [s for s in sides if s[1] > 0], [s for s in sides if s[1] < 0]
        on = {v: tight | bit for (v, tight), value in sides if value == 0}
        for ((p, first), a), ((q, second), b) in product(above, below):
            shared = first & second
            if shared.bit_count() >= self.size - 1 and sum([t & shared == shared for t in masks]) == 2:
                on[reduced([a * y - b * x for x, y in zip(p, q)])] = shared | bit
        positive, negative = (dict(vertex for vertex, _ in side) | on for side in (above, below))
        return Cell([*self.rows, row], positive), Cell([*self.rows, opposite(row)], negative)

    def clipped(self, rows: Iterable[Row], strictly: bool = False) -> "Cell | None":
        """None if no point is left; or, with `strictly`, none at which every row is positive."""
        cell = self
        for row in rows:
            values = cell.values(row)
            if strictly and max(values) <= 0:
                return None
            cell = cell.split(row)[0] if min(values) < 0 else cell
            if not any(v[0] for v in cell.vertices):
                return None
        return cell

    def facets(self) -> list[Row]:
        """The rows that may bound a cell of full dimension."""
        return list(dict.fromkeys(row for row, face in list(zip(self.rows, self._faces))[1:] if len(face) >= self.size))

    def centre(self) -> list[int]:
        """A point of the interior."""
        return [sum(column) for column in zip(*self.vertices)]

    def mean(self) -> list[fmpq]:
        """A point of the interior: the mean of the finite vertices, moved along each direction."""
        finite = sum(v[0] > 0 for v in self.vertices)
        scales = [fmpq(1, finite * v[0] or max(map(abs, v))) for v in self.vertices]
        return [sum(map(mul, scales, column), ZERO) for column in list(zip(*self.vertices))[1:]]

    @cached_property
    def floats(self) -> Floats:
        """The vertices, with d = 1 unless they are directions."""
        return np.array([[_quotient(x, v[0] or max(map(abs, v))) for x in v] for v in self.vertices])

    def pairs(self) -> fmpz_mat:
        """A quadratic form's polars at two vertices are its coefficients times these columns."""
        both = list(combinations_with_replacement(self.vertices, 2))
        indices = combinations_with_replacement(range(self.size + 1), 2)
        return fmpz_mat([[u[i] * v[j] + u[j] * v[i] for u, v in both] for i, j in indices])

    @cached_property
    def volume(self) -> fmpq:
        """Of a bounded cell of full dimension."""
        vertices = list(self.vertices)
        simplices = ([vertices[i] for i in s] for s in self._simplices(frozenset(range(len(vertices))), self.size))
        return sum((fmpq(abs(fmpz_mat(s).det()), prod(v[0] for v in s)) for s in simplices), ZERO) / factorial(
            self.size
        )

    @property
    def _faces(self) -> list[frozenset[int]]:
        masks = list(enumerate(self.vertices.values()))
        return [frozenset([i for i, tight in masks if tight >> k & 1]) for k in range(len(self.rows))]

    def _simplices(
        self, face: frozenset[int], dimension: int, faces: Iterable[frozenset[int]] = ()
    ) -> Iterator[list[int]]:
        """Cones from one vertex over the facets that miss it."""
        if len(face) == dimension + 1:
            yield list(face)
            return
        apex = min(face)
        parts = {part for other in faces or self._faces if dimension <= len(part := face & other) < len(face)}
        for part in parts:
            if apex not in part and not any(part < other for other in parts):
                yield from ([apex, *simplex] for simplex in self._simplices(part, dimension - 1, parts))


def _quotient(x: int, d: int) -> float:
    return x / d if x.bit_length() - d.bit_length() < 900 else 1e270 if x > 0 else -1e270


def box_cells(box: Box) -> Iterator[Cell]:
    """A box is one cell; but a coordinate with two infinite ends is split at 0, the positive half first."""
    n = len(box)
    starts = [[(x, way) for x, way in ((lo, 1), (hi, -1)) if x is not None][:1] for lo, hi in box]
    for choice in product(*(start or [(ZERO, 1), (ZERO, -1)] for start in starts)):
        rows, every = [(1, *[0] * n), *(bound(n, i, *start) for i, start in enumerate(choice))], (2 << n) - 1
        rays = {(0, *(way * (i == j) for j in range(n))): every - (2 << i) for i, (_, way) in enumerate(choice)}
        cell = Cell(rows, {whole_row([fmpq(1), *(x for x, _ in choice)]): every - 1} | rays)
        for i, (lo, hi) in enumerate(box):
            if lo is not None and hi is not None:
                cell = cell.split(bound(n, i, hi, -1))[0]
        yield cell
