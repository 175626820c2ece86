"""Conditions at the roots of a rational polynomial M in the delay t, as one congruence: x = R modulo M.

So complex, repeated and irrational nodes stay in rational linear algebra. A rational sequence that meets the
condition at one root of an irreducible factor meets it at all of them, also at those that are no nodes.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import prod
from typing import Any, NamedTuple

from flint import acb, acb_poly, arb, fmpq, fmpq_poly, fmpz_poly

from ..algebra.numbers import ZERO, Complex, exact_square_root
from ..algebra.polynomials import X, strip_zero_roots
from ..model.region import Region
from ..stability.polynomials import count_roots

DISC = Region.standard("discrete")


class Factor(NamedTuple):
    """An irreducible polynomial, its power, and how many of its roots lie inside, on and outside the circle."""

    polynomial: fmpz_poly
    power: int
    inside: int
    boundary: int = 0
    outside: int = 0

    @property
    def stable(self) -> bool:
        """In the delay, that is to have no root in the closed disc."""
        return not self.inside + self.boundary


def factored(p: fmpq_poly) -> list[Factor]:
    counted = ((f, power, count_roots(f, DISC)) for f, power in p.numer().factor()[1])
    return [Factor(f, power, counts.inside, counts.boundary, counts.outside) for f, power, counts in counted]


def product(factors: Iterable[Factor]) -> fmpz_poly:
    return prod((f.polynomial**f.power for f in factors), start=fmpz_poly([1]))


def inverse(p: fmpq_poly, modulus: fmpq_poly) -> fmpq_poly:
    """Of a p that is coprime to the modulus."""
    return p.xgcd(modulus)[1] if modulus.degree() > 0 else fmpq_poly()


def rational_root(f: fmpz_poly) -> Complex | None:
    """The root of an irreducible f in the closed upper half-plane, if it is a Gaussian rational."""
    if f.degree() == 1:
        return Complex(fmpq(-f[0], f[1]))
    gap = 4 * f[0] * f[2] - f[1] ** 2
    height = exact_square_root(fmpq(gap, 4 * f[2] ** 2)) if f.degree() == 2 and gap > 0 else None
    return None if height is None else Complex(fmpq(-f[1], 2 * f[2]), height)


def value_at(p: fmpq_poly, t: Complex) -> Complex:
    rest = p % _minimal(t)
    return Complex(rest[0] + rest[1] * t.re, rest[1] * t.im)


def _minimal(t: Complex) -> fmpq_poly:
    return fmpq_poly([t.norm(), -2 * t.re, 1] if t.im else [-t.re, 1])


class Shape(NamedTuple):
    """So many free samples, then a cycle of `period` samples that is multiplied by `pole` at each repeat."""

    head: int
    period: int = 0
    pole: fmpq = ZERO

    @property
    def size(self) -> int:
        return self.head + self.period

    @property
    def den(self) -> fmpq_poly:
        return 1 - self.pole * X**self.period

    def num(self, entries: Sequence[fmpq | int]) -> fmpq_poly:
        """The sequence with this head and cycle is num / den."""
        return fmpq_poly(entries) - (fmpq_poly(entries[: self.head]) * self.pole).left_shift(self.period)


@dataclass(frozen=True)
class Congruence:
    factors: list[Factor]
    remainder: fmpq_poly

    @cached_property
    def modulus(self) -> fmpz_poly:
        return product(self.factors)

    @property
    def order(self) -> int:
        return int(self.modulus.degree())

    @property
    def mixed(self) -> bool:
        """Whether a factor has roots that are no nodes."""
        return any(f.outside for f in self.factors)

    @property
    def fixed(self) -> list[fmpq]:
        """The first samples, which the node 0 sets."""
        return [self.remainder[k] for k in range(strip_zero_roots(self.modulus)[1])]

    def only(self, factors: Iterable[Factor]) -> "Congruence":
        kept = list(factors)
        return Congruence(kept, self.remainder % product(kept))

    def reduced(self, p: fmpq_poly) -> list[fmpq]:
        rest = self._rest(p)
        return [rest[i] for i in range(self.order)]

    def _rest(self, p: fmpq_poly) -> fmpq_poly:
        """In halves: a plain division would build a long quotient with long coefficients."""
        if p.length() > 2 * self.order + 64:
            level, squares = p.degree().bit_length() - 1, self._squares
            while len(squares) <= level:
                squares.append(squares[-1] ** 2 % self.modulus)
            p = self._rest(p.truncate(1 << level)) + self._rest(p.right_shift(1 << level)) * squares[level]
        return p % self.modulus

    @cached_property
    def _squares(self) -> list[fmpq_poly]:
        """t, t^2, t^4, ... modulo M, as far as they were needed."""
        return [X]

    def column(self, shape: Shape, k: int) -> list[fmpq]:
        """What entry k adds to the numerator."""
        return self.reduced((shape.den if k < shape.head else X**0).left_shift(k))

    def wanted(self, shape: Shape) -> list[fmpq]:
        return self.reduced(self.remainder * shape.den)

    def split(self) -> tuple[list[arb], list[arb]]:
        """The monic factors with the roots inside and outside the circle, lowest power first, in floating point."""
        whole = fmpq_poly(product(f for f in self.factors if not f.outside))
        sides = [acb_poly(whole / whole.leading_coefficient()), acb_poly([1])]
        for f in self.factors:
            if f.outside:
                roots = by_modulus(f.polynomial)
                sides[0] *= acb_poly.from_roots(roots[: f.inside] * f.power)
                sides[1] *= acb_poly.from_roots(roots[f.inside :] * f.power)
        inner, outer = ([c.real.mid() for c in side.coeffs()] for side in sides)
        return inner, outer


def by_modulus(f: fmpz_poly) -> list[acb]:
    """The roots of a squarefree f at the working precision, the smallest first."""
    counted: Any = f.complex_roots()
    return sorted((root for root, _ in counted), key=lambda root: abs(root).mid())


def hermite(nodes: list[Complex], rows: list[list[Complex]]) -> Congruence | None:
    """Each row holds the value at its node, then derivatives. None if no real sequence can have them."""
    wanted: dict[Complex, list[Complex]] = {}
    for t, row in zip(nodes, rows, strict=True):
        upper = [v.conjugate() for v in row] if t.im < 0 else row
        known = wanted.setdefault(Complex(t.re, abs(t.im)), [])
        if any(a != b for a, b in zip(known, upper)) or (not t.im and any(v.im for v in row)):
            return None
        known += upper[len(known) :]
    remainder, modulus = fmpq_poly(), fmpq_poly([1])
    for t, row in wanted.items():
        for order, value in enumerate(row):  # Newton's form: add what meets this condition and spares the earlier ones
            have, unit = remainder, modulus
            for _ in range(order):
                have, unit = have.derivative(), unit.derivative()
            step = (value + -value_at(have, t)) * value_at(unit, t).reciprocal()
            slope = step.im / t.im if t.im else ZERO
            remainder += modulus * fmpq_poly([step.re - slope * t.re, slope])
            modulus *= _minimal(t)
    return Congruence([Factor(_minimal(t).numer(), len(row), 2 if t.im else 1) for t, row in wanted.items()], remainder)
