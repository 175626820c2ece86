"""The polyhedra of Malik's chapters III and IV, exactly and with the corrections of docs/ledger.md."""

from collections.abc import Iterator
from functools import cache

from flint import fmpq, fmpq_poly, fmpz_poly

from ..algebra import axis
from ..algebra.cells import Cell, Row, opposite, reduced, whole_row
from ..algebra.isolation import End
from ..algebra.numbers import ONE, ZERO
from ..algebra.polynomials import ComplexPoly, on_axis
from ..errors import InputError
from ..model.problems import Basis

_J = ComplexPoly(fmpq_poly(), fmpq_poly([1]))
_QUADRANTS = ((1, 1), (-1, 1), (-1, -1), (1, -1))


class Curve:
    """p(jw), affine in the parameters. A real p is followed from 0 in w^2, and a complex one from -inf in w."""

    def __init__(self, re: Basis, im: Basis | None, degree: int) -> None:
        if im is None:
            self.parts = [[fmpq_poly(p) for p in part] for part in zip(*map(axis.parts, re))]
            self.start, self.quadrants, self.count = self.at(ZERO), range(0, 4, 2), degree - 1
            return
        curves = [on_axis(fmpq_poly(p)) + _J * on_axis(fmpq_poly(q)) for p, q in zip(re, im)]
        if not all(any(getattr(c, part)[degree] for c in curves) for part in ("re", "im")):  # turn it off the axes
            curves = [ComplexPoly(c.re - c.im, c.re + c.im) for c in curves]
        self.parts = [[c.re for c in curves], [c.im for c in curves]]
        self.start = [whole_row(p[degree] * (-1) ** degree for p in part) for part in self.parts]
        self.quadrants, self.count = range(4), 2 * degree - 1

    def at(self, x: fmpq) -> list[Row]:
        return [whole_row(p(x) for p in part) for part in self.parts]

    def search(self, points: list[fmpq], cells: list[Cell]) -> Iterator[list[Row]]:
        """For each increasing choice of points, the rows that move on one quadrant at each, if they leave room."""
        rows_at = cache(lambda i: self.at(points[i]))

        def onward(rows: list[Row], quadrant: int, cells: list[Cell], first: int, left: int) -> Iterator[list[Row]]:
            turned = [row if side > 0 else opposite(row) for row, side in zip(rows, _QUADRANTS[quadrant % 4])]
            kept = [part for cell in cells if (part := cell.clipped(turned, strictly=True))]
            if kept and not left:
                yield turned
            for i in range(first, len(points) - left + 1) if kept and left else ():
                yield from (turned + rest for rest in onward(rows_at(i), quadrant + 1, kept, i + 1, left - 1))

        for quadrant in self.quadrants:
            yield from onward(self.start, quadrant, cells, 0, self.count)


def descartes_outer(basis: Basis, degree: int, power: int, etas: list[fmpq], cells: list[Cell]) -> Iterator[Cell]:
    """A real-rooted polynomial has as many sign changes as positive roots, and keeps them under Poincare's factor.

    For a Hurwitz p of odd degree 2m + 1, R - eta x I is real-rooted, with m positive roots, and one more if eta > 0.
    """
    even, odd = zip(*map(axis.parts, basis))
    tests = [(even, degree // 2), (odd, (degree - 1) // 2)]
    real, imaginary = zip(*(axis.parts(p if degree % 2 else p * fmpz_poly([1, 1])) for p in basis))
    for eta in etas:
        tests.append(
            (tuple(r * eta.q - i.left_shift(1) * eta.p for r, i in zip(real, imaginary)), degree // 2 + (eta > 0))
        )
    for side in (1, -1):
        signs = [reduced([side * int(p[k]) for p in basis]) for k in range(degree + 1)]
        found = [part for cell in cells if (part := cell.clipped(signs, strictly=True))]
        for terms, changes in tests:
            raised = [p * fmpz_poly([side]) * fmpz_poly([1, 1]) ** power for p in terms]
            rows = [reduced([int(p[k]) for p in raised]) for k in range(max(p.length() for p in raised))]
            found = [part for cell in found for part in _changing([row for row in rows if any(row)], changes, cell)]
        yield from found


def _changing(rows: list[Row], changes: int, cell: Cell) -> Iterator[Cell]:
    """The parts of a cell on which the rows start positive and change sign so many times."""
    work = [(cell, 0, 1, changes)]
    while work:
        cell, i, side, left = work.pop()
        if 0 <= left < len(rows) - i and (
            part := cell.clipped([rows[i] if side > 0 else opposite(rows[i])], strictly=True)
        ):
            yield from [part] * (i == len(rows) - 1)
            work += [(part, i + 1, -side, left - 1), (part, i + 1, side, left)]


def root_ranges(basis: Basis, degree: int, cells: list[Cell]) -> list[tuple[End, End]]:
    """Lemma 7 bounds the root of the last derivative, and Lemma 6 carries that down. Lemma 8 would lose roots."""
    pairs = [pair for c in cells for pair in zip(*(c.values([int(p[k]) for p in basis]) for k in (degree, degree - 1)))]
    if not pairs or min(a for a, _ in pairs) < 0 or not any(a for a, _ in pairs):
        raise InputError("the polyhedron must not be empty, and the leading coefficient must be positive inside it")
    means = [-b * ONE / (degree * a) for a, b in pairs if a]
    ranges: list[tuple[End, End]] = [
        (
            None if any(a == 0 < b for a, b in pairs) else min(means),
            None if any(a == 0 > b for a, b in pairs) else max(means),
        )
    ]
    for _ in range(degree - 1):
        ranges = list(zip([None, *(lo for lo, _ in ranges)], [*(hi for _, hi in ranges), None]))
    return ranges
