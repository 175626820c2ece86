"""Ball arithmetic on integers: every result contains the result of the exact operation."""

from fractions import Fraction
from math import isqrt

from . import limits
from .parsing import Json, integer, need, need_room
from .polynomials import height


def working_bits(proof: Json, entries: int, coefficients: list[int]) -> int:
    """Time grows steeply with the precision, so a small problem may not ask for far more than it can need."""
    useful = limits.FREE_BITS + 16 * len(coefficients) ** 2 * height(coefficients)
    bits = integer(proof["bits"], 16, min(useful, limits.WORKING_BITS))
    need_room(entries, bits)
    return bits


class Ball:
    """The numbers (mid ± radius) 2^exponent, kept to `bits` bits, and to few that the radius drowns."""

    __slots__ = ("bits", "exponent", "mid", "radius")

    def __init__(self, bits: int, mid: int, radius: int = 0, exponent: int = 0) -> None:
        excess = max(mid.bit_length() - bits, radius.bit_length() - 56)
        if excess > 0:  # each of the two shifts loses less than one unit
            mid, radius, exponent = mid >> excess, (radius >> excess) + 2, exponent + excess
        self.bits, self.mid, self.radius, self.exponent = bits, mid, radius, exponent

    def of(self, x: Fraction | int) -> "Ball":
        """x at this precision."""
        top = Ball(self.bits, x.numerator)
        return top if x.denominator == 1 else top / Ball(self.bits, x.denominator)

    def __neg__(self) -> "Ball":
        return Ball(self.bits, -self.mid, self.radius, self.exponent)

    def __add__(self, other: "Ball") -> "Ball":
        a, b = (self, other) if self.exponent >= other.exponent else (other, self)
        gap = a.exponent - b.exponent
        if not (a.mid or a.radius):
            return b
        if gap > 4 * a.bits + 64:  # b is far below a's last bit
            return Ball(a.bits, a.mid << a.bits, (a.radius << a.bits) + 1, a.exponent - a.bits)
        return Ball(a.bits, (a.mid << gap) + b.mid, (a.radius << gap) + b.radius, b.exponent)

    def __sub__(self, other: "Ball") -> "Ball":
        return self + -other

    def __mul__(self, other: "Ball") -> "Ball":
        radius = abs(self.mid) * other.radius + self.radius * (abs(other.mid) + other.radius)
        return Ball(self.bits, self.mid * other.mid, radius, self.exponent + other.exponent)

    def __truediv__(self, other: "Ball") -> "Ball":
        size = abs(other.mid)
        need(size > other.radius, "a divisor may be zero at the precision that the proof gives")
        shift = self.bits + size.bit_length()
        radius = (other.radius << shift) // (size * (size - other.radius)) + 2
        return self * Ball(self.bits, (1 << shift) // other.mid, radius, -shift - other.exponent)

    def __abs__(self) -> "Ball":
        return Ball(self.bits, abs(self.mid), self.radius, self.exponent)

    def scaled(self, power_of_two: int) -> "Ball":
        return Ball(self.bits, self.mid, self.radius, self.exponent + power_of_two)

    def widened(self, by: "Ball") -> "Ball":
        """With an error of at most |by|."""
        return self + Ball(self.bits, 0, abs(by.mid) + by.radius, by.exponent)

    def sqrt(self) -> "Ball":
        """Of the part that is not negative."""
        shift = 2 * self.bits + self.exponent % 2
        lo, hi = isqrt(max(self.mid - self.radius, 0) << shift), isqrt((abs(self.mid) + self.radius) << shift) + 1
        return Ball(self.bits, lo + hi, hi - lo, (self.exponent - shift) // 2 - 1)

    def size(self) -> int:
        """The modulus is below 2^size."""
        return (abs(self.mid) + self.radius).bit_length() + self.exponent

    def floor(self, unit: int) -> int:
        """A lower bound in multiples of 2^unit."""
        least, shift = self.mid - self.radius, self.exponent - unit
        return least and (least << shift if shift >= 0 else least >> -shift)

    def is_positive(self) -> bool:
        return self.mid > self.radius

    def sign(self) -> int:
        need(abs(self.mid) > self.radius, "a sign is not settled at the precision that the proof gives")
        return 1 if self.mid > 0 else -1

    def ends(self) -> tuple[Fraction, Fraction]:
        need_room(1, abs(self.exponent))
        unit = Fraction(2) ** self.exponent
        return (self.mid - self.radius) * unit, (self.mid + self.radius) * unit
