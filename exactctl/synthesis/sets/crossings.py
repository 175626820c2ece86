"""No root of a polynomial crosses the imaginary axis inside a cell, so the cell's centre has the count of all of it.

With p(jw) = R + jwI, the axis is cut into pieces on each of which one combination of R and I is positive. That is
linear in the parameters, so the vertices decide it. Hermite and Biehler's polyhedra are a special case.
"""

from math import atan2, cos, ldexp, pi, sin, tau

from flint import fmpq, fmpz_mat, fmpz_poly

from ...algebra import axis
from ...algebra.bernstein import next_cut, on_piece, stacked
from ...algebra.cells import Cell
from ...algebra.isolation import End
from ...algebra.numbers import ZERO
from ...model.outcome import Table
from ...model.problems import Basis
from ...stability.many import is_stable

Points = list[tuple[int, int]]


def _direction(points: Points) -> tuple[int, int] | None:
    """Floats propose one that has every point but the origin strictly ahead."""
    shifts = [max(max(column), -min(column)).bit_length() for column in zip(*points)]
    width, height = 1 << shifts[0], 1 << shifts[1]
    if not (angles := [atan2(y / height, x / width) for x, y in points if x or y]):
        return None
    if (hi := max(angles)) - (lo := min(angles)) >= pi:
        lo, hi = min(turned := [angle % tau for angle in angles]), max(turned)
    if (room := pi - hi + lo) < 1e-14:
        return None
    middle, bits = (lo + hi) / 2, int(8 / room).bit_length()
    a, b = (round(ldexp(f(middle), bits)) << (max(shifts) - shift) for f, shift in zip((cos, sin), shifts))
    return (a, b) if all(a * x + b * y > 0 for x, y in points if x or y) else None


class Hurwitz:
    """One polynomial, affine in the parameters."""

    def __init__(self, basis: Basis, degree: int) -> None:
        self.basis, self.degree = basis, degree
        self.parts = [stacked(part, degree // 2) for part in zip(*map(axis.parts, basis))]
        self.ends = [[int(p[k]) for p in basis] for k in (0, degree)]

    def show(self, cell: Cell, stable: bool) -> Table | None:
        """The proof that all the cell's interior is stable, or that none of it is."""
        if any(min(values) < 0 < max(values) or not any(values) for values in map(cell.values, self.ends)):
            return None
        if is_stable(sum((q * x for q, x in zip(self.basis, cell.centre())), fmpz_poly()), False) != stable:
            return None
        size, vertices = self.degree // 2 + 1, fmpz_mat(list(cell.vertices))
        half = size * len(cell.vertices)
        parts = fmpz_mat([row for part in self.parts for row in (vertices * part).tolist()])
        work: list[tuple[fmpq, End]] = [(ZERO, None)]
        cuts, directions, passed = [], [], set[End]()
        for _ in range(80 + 12 * self.degree):
            a, b = work.pop()
            entries = list(map(int, on_piece(parts, a, b).entries()))
            points = list(zip(entries[:half], entries[half:]))
            first, last = points[::size], points[size - 1 :: size]
            if (found := _direction(points)) and any(map(any, first)) and any(map(any, last)):
                cuts.append(a)
                directions.append(list(map(fmpq, found)))
                if not work:
                    return {"cuts": cuts[1:], "directions": directions}
            elif (a in passed or _direction(first)) and (b in passed or _direction(last)) and (x := next_cut(a, b)):
                passed |= {a, b}
                work += [(x, b), (a, x)]
            else:
                return None
        return None
