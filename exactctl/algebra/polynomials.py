"""Changes of variable on FLINT's polynomials, and polynomials with Gaussian rational coefficients."""

from dataclasses import dataclass, field

from flint import fmpq, fmpq_poly, fmpz_poly

from .numbers import Complex, common_denominator, need_room

X = fmpq_poly([0, 1])
_PLUS_ONE = fmpz_poly([1, 1])


def height(p: fmpq_poly) -> int:
    return max(p.numer().height_bits(), p.denom().bit_length())


def cleared(polynomials: list[fmpq_poly]) -> list[fmpz_poly]:
    """All times one positive number."""
    scale = common_denominator([fmpq(1, p.denom()) for p in polynomials])
    return [(p * scale).numer() for p in polynomials]


def reverse(p: fmpz_poly, degree: int) -> fmpz_poly:
    """x^degree p(1 / x)."""
    return fmpz_poly(p.coeffs()[::-1]).left_shift(degree - p.degree())


def substitute(p: fmpz_poly, offset: fmpq, factor: fmpq) -> fmpz_poly:
    """A positive multiple of p(offset + factor x)."""
    if offset == 0 and factor == 1:
        return p
    return fmpq_poly(p)(fmpq_poly([offset, factor])).numer()


def onto_positive_axis(p: fmpz_poly, lo: fmpq | None, hi: fmpq | None) -> fmpz_poly:
    """A polynomial whose positive roots stand for those of p in (lo, hi). At most one end may be None, for infinity."""
    if lo is not None and hi is not None:
        return reverse(substitute(p, lo, hi - lo), p.degree())(_PLUS_ONE)
    if lo is not None:
        return substitute(p, lo, fmpq(1))
    if hi is not None:
        return substitute(p, hi, fmpq(-1))
    raise ValueError("the whole line has no such map")


def disc_to_half_plane(p: fmpz_poly, degree: int | None = None) -> fmpz_poly:
    """(1 - s)^n p((1 + s) / (1 - s)), with n the degree. Each root at z = -1 lowers the degree by one."""
    return reverse(p(fmpz_poly([-1, 2])), p.degree() if degree is None else degree)(fmpz_poly([1, -1]))


def half_plane_to_disc(p: fmpz_poly) -> fmpz_poly:
    """(z + 1)^n p((z - 1) / (z + 1)). Each root at s = 1 lowers the degree by one."""
    return reverse(p(fmpz_poly([1, -2])), p.degree())(_PLUS_ONE)


def even_odd(p: fmpz_poly) -> tuple[fmpz_poly, fmpz_poly]:
    """E and O with p(s) = E(s^2) + s O(s^2)."""
    coefficients = p.coeffs()
    return fmpz_poly(coefficients[0::2]), fmpz_poly(coefficients[1::2])


def strip_zero_roots(p: fmpz_poly) -> tuple[fmpz_poly, int]:
    zeros = next(k for k in range(p.length()) if p[k] != 0)
    return p.right_shift(zeros), zeros


@dataclass(frozen=True, slots=True)
class ComplexPoly:
    re: fmpq_poly
    im: fmpq_poly = field(default_factory=fmpq_poly)

    @classmethod
    def constant(cls, value: Complex) -> "ComplexPoly":
        return cls(fmpq_poly([value.re]), fmpq_poly([value.im]))

    def __add__(self, other: "ComplexPoly") -> "ComplexPoly":
        return ComplexPoly(self.re + other.re, self.im + other.im)

    def __neg__(self) -> "ComplexPoly":
        return ComplexPoly(-self.re, -self.im)

    def __mul__(self, other: "ComplexPoly") -> "ComplexPoly":
        return ComplexPoly(self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re)

    def __getitem__(self, power: int) -> Complex:
        return Complex(self.re[power], self.im[power])

    def degree(self) -> int:
        """-1 for the zero polynomial."""
        return max(self.re.degree(), self.im.degree())

    def height(self) -> int:
        return max(height(self.re), height(self.im))

    def with_conjugate_roots(self) -> fmpq_poly:
        """p conj(p), which is real."""
        need_room(2 * self.degree() + 1, 2 * self.height())
        return self.re**2 + self.im**2


def on_axis(p: fmpq_poly) -> ComplexPoly:
    """p(jw), as a polynomial in w."""
    parts = ([c * signs[k % 4] for k, c in enumerate(p.coeffs())] for signs in ((1, 0, -1, 0), (0, 1, 0, -1)))
    return ComplexPoly(*map(fmpq_poly, parts))
