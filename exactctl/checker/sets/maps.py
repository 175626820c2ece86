"""Conditions on a cell about a map of the loop: its peak, its real part, a sector, and its impulse response."""

from fractions import Fraction
from math import inf
from typing import NamedTuple

from .. import systems
from ..families import in_plane
from ..parsing import Gaussian, Json, extended, gaussian, need, need_room, rational, table
from ..polynomials import add, cleared, height, homogeneous, horner, multiply, onto_positive_axis, padded
from ..rules.cells import Cell
from ..rules.quadratic_forms import Basis, Clearance, Form, inner, mixed, negative, real, values_at
from ..rules.root_counts import Region
from .problem import Loop, degree
from .requirements import sector
from .roots import Hurwitz, between, unstable


class Map(NamedTuple):
    """The weighted map num / den. Before it is taken to the region's plane, their degrees are m and n."""

    den: Basis
    num: Basis
    n: int
    m: int


def weighted(loop: Loop, requirement: Json, where: Region) -> Map:
    name, plant, split = requirement["map"], loop.family.vertices[0], loop.family.split
    top, bottom = (
        [Fraction(c) for c in p]
        for p in (systems.ratio(requirement["weight"]) if "weight" in requirement else ([1], [1]))
    )
    own = plant[:split] if name in ("T", "PS", "L") else plant[split:]
    num = [multiply(top, multiply(own, p)) for p in (loop.num if name in ("T", "CS", "L") else loop.den)]
    through = [multiply(plant[:split], p) if name != "L" else [] for p in loop.num]
    den = [multiply(bottom, add(multiply(plant[split:], p), q)) for p, q in zip(loop.den, through)]
    m, n = degree(num), max(degree(den), 0)
    need(
        m <= n or (not where.discrete and requirement["claim"] in ("hinf-norm", "strictly-positive-real")),
        "a map is improper",
    )
    both = in_plane([padded(p, max(m, n) + 1) for p in den + num], where)
    return Map(both[: len(den)], both[len(den) :], n, m)


class Inequality:
    """A form is positive at every frequency, and so is its term of that degree.

    `strict` tells whether the requirement itself asks that much: at finite frequencies, and at infinity.
    """

    def __init__(self, main: Form, degree: int, strict: tuple[bool, bool], also: Hurwitz | None = None) -> None:
        size = max(1, degree + 1, *map(len, main))
        self.main, self.clearance = [padded(p, size) for p in main], Clearance(main, degree)
        self.strict, self.also = strict, also

    def inside(self, cell: Cell, proof: Json) -> None:
        self.clearance.holds(cell, proof[0])
        if self.also:
            self.also.inside(cell, proof[1])

    def outside(self, cell: Cell, proof: Json) -> None:
        x = extended(table(proof, "the proof of an outer cell", "at")["at"])
        need(x >= 0, "a squared frequency is negative")
        if isinstance(x, Fraction):
            negative(
                cell, [[horner(homogeneous(p, x.denominator), x.numerator)] for p in self.main], not self.strict[0]
            )
        else:
            negative(cell, [p[:1] for p in self.main], not self.strict[1])


def peak(h: Map, below: Fraction) -> Inequality:
    """Where the top term of an improper map's numerator is zero, the map may be proper."""
    main = mixed(below.numerator**2, real(h.den, h.den), -(below.denominator**2), real(h.num, h.num))
    return Inequality(main, max(h.m, h.n), (True, h.m <= h.n))


def real_part(h: Map, strict: bool, discrete: bool) -> Inequality:
    """As for `strictly-positive-real`, 1 / (1 + H) must be stable too."""
    total = Hurwitz(between(h.den, h.num, Fraction(1), Fraction(1)))
    return Inequality(real(h.num, h.den), h.n if discrete else min(h.m, h.n), (strict, strict and discrete), total)


class Sector:
    """Inside by Popov's criterion with one multiplier, as for `absolutely-stable`; outside by a linear gain."""

    def __init__(self, den: Basis, num: Basis, node: Json, multiplier: bool) -> None:
        self.den, self.num, self.multiplier = den, num, multiplier
        self.a, self.b = a, b = sector(node)
        start, side = (Fraction(a), 1) if a > -inf else (Fraction(b), -1)
        closed, top = between(den, num, Fraction(1), start), [[side * start.denominator * c for c in p] for p in num]
        main, event = real(top, closed), real([[*p, 0] for p in top], closed)
        if not (infinite := a == -inf or b == inf):
            width = Fraction(b - a)
            main, event = (
                mixed(width.denominator, real(closed, closed), width.numerator, main),
                mixed(0, event, width.numerator, event),
            )
        self.end, self.popov = Hurwitz(closed), Clearance(main, len(den[0]) - 1, event, weak=infinite)

    def inside(self, cell: Cell, proof: Json) -> None:
        q = rational(table(proof, "the proof", "multiplier end clear")["multiplier"])
        need(q == 0 or (self.multiplier and (q > 0 or not self.popov.weak)), "this multiplier is not allowed")
        self.end.inside(cell, proof["end"])
        self.popov.holds(cell, proof["clear"], q)

    def outside(self, cell: Cell, proof: Json) -> None:
        gain = rational(table(proof, "the proof of an outer cell", "gain", "steady coefficients at weights")["gain"])
        need(self.a <= gain <= self.b, "a gain lies outside the sector")
        unstable(cell, between(self.den, self.num, Fraction(1), gain), None, proof)


class Impulse:
    """If h >= 0 and H has no real pole from x up, its transform converges there (Pringsheim): |H(z)| <= H(x) beyond."""

    def __init__(self, den: Basis, num: Basis, discrete: bool) -> None:
        self.den, self.num, self.discrete, self.n = den, num, discrete, len(den[0]) - 1

    def _at(self, z: Gaussian) -> list[list[tuple[int, int]]]:
        need_room(self.n, self.n * height(cleared([*z, Fraction(1)])[0]))
        return [values_at(part, z, self.n) for part in (self.num, self.den)]

    def inside(self, cell: Cell, proof: Json) -> None:
        need(False, "a nonnegative impulse response has no inner cells")

    def outside(self, cell: Cell, proof: Json) -> None:
        x, edge = (
            rational(table(proof, "the proof of an outer cell", "from", "at level")["from"]),
            Fraction(self.discrete),
        )
        need(x > 0 or not self.discrete, "a radius must be positive")
        if x < edge:
            signs = [v for row in zip(*(onto_positive_axis(p, x, edge) for p in self.den)) for v in cell.values(row)]
            need(min(signs) > 0 or max(signs) < 0, "a real pole may lie in the way")
        num, den = self._at((x, Fraction(0)))
        if "at" not in proof:
            negative(cell, inner(num, den), True)
            return
        z, level = gaussian(proof["at"]), rational(proof["level"])
        need(z[0] ** 2 + z[1] ** 2 >= x * x if self.discrete else z[0] >= x, "the point is not beyond the real one")
        negative(cell, mixed(level.denominator, inner(num, num), -level.numerator, inner(den, den)), False)
        num, den = self._at(z)
        negative(cell, mixed(-level.denominator, inner(num, num), level.numerator, inner(den, den)), True)
