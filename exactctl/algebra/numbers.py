"""Rationals, Gaussian rationals and enclosures."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from flint import fmpq, fmpz

from ..checker import limits
from ..errors import InputError

ZERO, ONE, TWO, TEN = fmpq(0), fmpq(1), fmpq(2), fmpq(10)


@dataclass(frozen=True, slots=True)
class Complex:
    re: fmpq
    im: fmpq = ZERO

    def __add__(self, other: "Complex") -> "Complex":
        return Complex(self.re + other.re, self.im + other.im)

    def __neg__(self) -> "Complex":
        return Complex(-self.re, -self.im)

    def __mul__(self, other: "Complex") -> "Complex":
        return Complex(self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re)

    def conjugate(self) -> "Complex":
        return Complex(self.re, -self.im)

    def reciprocal(self) -> "Complex":
        return Complex(self.re / self.norm(), -self.im / self.norm())

    def norm(self) -> fmpq:
        """The squared modulus."""
        return self.re**2 + self.im**2


class Interval(NamedTuple):
    """A closed interval; a point if its ends are equal."""

    lo: fmpq
    hi: fmpq


def point(x: fmpq) -> Interval:
    return Interval(x, x)


def exact_square_root(x: fmpq) -> fmpq | None:
    root = fmpq(x.p.isqrt(), x.q.isqrt())
    return root if root**2 == x else None


def square_root(x: fmpq, digits: int) -> Interval:
    """Exact if it is rational, else good to that many digits."""
    if (root := exact_square_root(x)) is not None:
        return point(root)
    unit = TEN ** ((log2(x) - 1) * 30103 // 200000 - digits - 2)
    whole = (x / unit**2).floor().isqrt()
    return Interval(whole * unit, (whole + 1) * unit)


def sign(x: fmpq | fmpz | int) -> int:
    return 1 if x > 0 else -1 if x else 0


def dot(a: Iterable[fmpq], b: Iterable[fmpq]) -> fmpq:
    return sum((x * y for x, y in zip(a, b, strict=True)), ZERO)


def log2(x: fmpq) -> int:
    """log2 |x|, to within 1."""
    return int(x.p.bit_length() - x.q.bit_length())


def to_fraction(x: fmpq | fmpz) -> Fraction:
    return Fraction(int(x.numerator), int(x.denominator))


def bits_for(digits: int) -> int:
    return digits * 10 // 3 + 1


def simplest_between(lo: fmpq, hi: fmpq) -> fmpq:
    """The rational of least denominator in [lo, hi], from the continued fraction that the ends share."""
    if lo <= 0 <= hi:
        return ZERO
    if hi < 0:
        return -simplest_between(-hi, -lo)
    a, b, c, d = int(lo.p), int(lo.q), int(hi.p), int(hi.q)
    p, q, p_before, q_before = 1, 0, 0, 1
    while (whole := (a - 1) // b) == c // d:
        p, q, p_before, q_before = whole * p + p_before, whole * q + q_before, p, q
        a, b, c, d = d, c - whole * d, b, a - whole * b
    return fmpq((whole + 1) * p + p_before, (whole + 1) * q + q_before)


def need_room(entries: int, bits: int) -> None:
    """Refuse, before it starts, work on `entries` integers of `bits` bits each that is past the limit."""
    if entries * bits > limits.TOTAL_BITS:
        raise InputError(f"the numbers would grow past the limit of {limits.TOTAL_DIGITS:,} digits in all")


def common_denominator(numbers: list[fmpq]) -> fmpz:
    """The least common denominator; refused if the numerators over it would be past the limit."""
    common, nonzero = fmpz(1), sum(map(bool, numbers))
    for x in numbers:
        if common % x.q:
            common = common.lcm(x.q)
            need_room(nonzero, common.bit_length())
    return common
