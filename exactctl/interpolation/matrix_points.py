"""Conditions Q(s) a = b on a polynomial matrix, as real congruences (Antsaklis and Lopez, Theorems 1 and 2)."""

from typing import NamedTuple

from flint import fmpq_mat, fmpq_poly

from ..algebra.identities import Identity
from ..algebra.matrices import assemble, column
from ..algebra.numbers import Complex
from ..algebra.polynomial_matrices import PolyMatrix, value
from ..errors import InputError


class Point(NamedTuple):
    s: Complex
    a: tuple[Complex, ...]
    b: tuple[Complex, ...]

    def conjugate(self) -> "Point":
        return Point(self.s.conjugate(), *(tuple(z.conjugate() for z in vector) for vector in (self.a, self.b)))

    def divided(self, d: PolyMatrix) -> "Point":
        """With D(s)^-1 a in place of a."""
        at = [[value(p, self.s) for p in row] for row in d]
        re, im = fmpq_mat([[z.re for z in row] for row in at]), fmpq_mat([[z.im for z in row] for row in at])
        try:
            x = assemble([[re, -im], [im, re]]).solve(column([z.re for z in self.a] + [z.im for z in self.a])).entries()
        except ZeroDivisionError:
            raise InputError("the denominator is singular at this point, and the method assumes it is not") from None
        return self._replace(a=tuple(map(Complex, x, x[len(d) :])))

    def in_parts(self) -> "Point":
        """The condition on the real matrix [R I], for Q = R + jI."""
        return self._replace(a=self.a + tuple(Complex(-z.im, z.re) for z in self.a))

    def identities(self) -> list[Identity]:
        """For a real Q. Off the real axis, each number is the value at s of one real linear polynomial."""
        x, y = self.s.re, self.s.im
        if y:
            a, b = ([fmpq_poly([z.re - x * z.im / y, z.im / y]) for z in vector] for vector in (self.a, self.b))
            return [Identity(a, b, fmpq_poly([self.s.norm(), -2 * x, 1]))]
        real, imaginary = (
            [[fmpq_poly([getattr(z, part)]) for z in vector] for vector in (self.a, self.b)] for part in ("re", "im")
        )
        return [Identity(a, b, fmpq_poly([-x, 1])) for a, b in (real, imaginary)]


def are_symmetric(points: list[Point]) -> bool:
    """Closed under conjugation: the real part of any interpolant is then one too."""
    return set(points) == {point.conjugate() for point in points}


def enough_degree(identities: list[Identity]) -> int:
    """Any interpolant may be reduced modulo the product of the distinct moduli."""
    moduli = {tuple(each.modulus.coeffs()) for each in identities if each.modulus}
    return sum(len(modulus) - 1 for modulus in moduli) - 1
