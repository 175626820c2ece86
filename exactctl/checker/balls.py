"""Ball arithmetic on integers: every result contains the result of the exact operation."""

from fractions import Fraction

from .parsing import need


class Ball:
    """The numbers (mid ± radius) 2^exponent, kept to `bits` bits, and to few that the radius drowns."""

    __slots__ = ("bits", "exponent", "mid", "radius")

    def __init__(self, bits: int, mid: int, radius: int = 0, exponent: int = 0) -> None:
        excess = max(mid.bit_length() - bits, radius.bit_length() - 56)
        if excess > 0:  # each of the two shifts loses less than one unit
            mid, radius, exponent = mid >> excess, (radius >> excess) + 2, exponent + excess
        self.bits, self.mid, self.radius, self.exponent = bits, mid, radius, exponent

    def __neg__(self) -> "Ball":
        return Ball(self.bits, -self.mid, self.radius, self.exponent)

    def __add__(self, other: "Ball") -> "Ball":
        a, b = (self, other) if self.exponent >= other.exponent else (other, self)
        gap = a.exponent - b.exponent
        return Ball(a.bits, (a.mid << gap) + b.mid, (a.radius << gap) + b.radius, b.exponent)

    def __mul__(self, other: "Ball") -> "Ball":
        radius = abs(self.mid) * other.radius + self.radius * (abs(other.mid) + other.radius)
        return Ball(self.bits, self.mid * other.mid, radius, self.exponent + other.exponent)

    def __truediv__(self, other: "Ball") -> "Ball":
        size = abs(other.mid)
        need(size > other.radius, "a divisor may be zero at the precision that the proof gives")
        one = 1 << (2 * self.bits)
        radius = one * other.radius // (size * (size - other.radius)) + 2
        return self * Ball(self.bits, one // other.mid, radius, -2 * self.bits - other.exponent)

    def sign(self) -> int:
        need(abs(self.mid) > self.radius, "a sign is not settled at the precision that the proof gives")
        return 1 if self.mid > 0 else -1

    def ends(self) -> tuple[Fraction, Fraction]:
        unit = Fraction(2) ** self.exponent
        return (self.mid - self.radius) * unit, (self.mid + self.radius) * unit
