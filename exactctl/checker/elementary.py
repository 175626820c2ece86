"""Complex balls, the exponential and the arctangent: series with a bound on what is left out."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import isqrt

from .balls import Ball
from .parsing import need


def atan(x: Ball) -> Ball:
    """Halve the angle until x < 2^-7; the series then alternates, so the first term left out bounds the error.

    That is done at the midpoint. The slope 1 / (1 + x^2) accounts for the radius, and shrinks it for a large x.
    """
    one = x.of(1)
    spread, x = Ball(x.bits, 0, x.radius, x.exponent) / (one + x * x), Ball(x.bits, x.mid, 0, x.exponent)
    for _ in range(8):
        x = x / (one + (one + x * x).sqrt())
    total, power, step = x.of(0), x, -x * x
    for k in range(1, x.bits // 7 + 3, 2):
        total, power = total + power / x.of(k), power * step
    return total.widened(power).scaled(8) + spread


def pi(like: Ball) -> Ball:
    return atan(like.of(1)).scaled(2)


@dataclass(frozen=True, slots=True)
class Box:
    """A complex number whose parts are balls."""

    re: Ball
    im: Ball

    def of(self, re: Fraction | int, im: Fraction | int = 0) -> "Box":
        return Box(self.re.of(re), self.re.of(im))

    def __add__(self, other: "Box") -> "Box":
        return Box(self.re + other.re, self.im + other.im)

    def __sub__(self, other: "Box") -> "Box":
        return Box(self.re - other.re, self.im - other.im)

    def __mul__(self, other: "Box") -> "Box":
        return Box(self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re)

    def __truediv__(self, other: "Box") -> "Box":
        norm = other.re * other.re + other.im * other.im
        return self * Box(other.re / norm, -other.im / norm)

    def __abs__(self) -> Ball:
        return (self.re * self.re + self.im * self.im).sqrt()

    def times(self, factor: Ball) -> "Box":
        return Box(self.re * factor, self.im * factor)

    def widened(self, by: Ball) -> "Box":
        return Box(self.re.widened(by), self.im.widened(by))

    def exp(self) -> "Box":
        """The series at z / 2^k, where |z| < 1/2 and twice the last term bounds the rest; then k squarings."""
        terms = isqrt(self.re.bits) + 1
        halvings = max(abs(self).size(), 0) + terms
        need(halvings <= 4 * self.re.bits, "an exponent is too large for the precision that the proof gives")
        small = Box(self.re.scaled(-halvings), self.im.scaled(-halvings))
        total, term = self.of(0), self.of(1)
        for k in range(1, terms + 1):
            total, term = total + term, (term * small).times(self.re.of(Fraction(1, k)))
        total = total.widened(abs(term).scaled(1))
        for _ in range(halvings):
            total = total * total
        return total


def taylor(p: Sequence[Box], at: Box, count: int) -> list[Box]:
    """The first coefficients of p(at + x), lowest power first, by repeated Horner division."""
    rest, found = list(p), []
    for _ in range(count):
        for i in range(1, len(rest)):
            rest[i] = rest[i - 1] * at + rest[i]
        found.append(rest.pop() if rest else at.of(0))
    return found
