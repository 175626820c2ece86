"""One real algebraic number: a root of a polynomial in an interval that can be narrowed at will."""

from dataclasses import dataclass, replace

from flint import arb, arb_poly, fmpq, fmpz_poly

from .balls import precision
from .descartes import piece_sign
from .numbers import ONE, TWO, ZERO, Interval, bits_for, log2, sign, simplest_between
from .summit import newton


def split_point(lo: fmpq | None, hi: fmpq | None) -> fmpq:
    """A short dyadic number strictly inside: it halves a narrow interval, and the exponent range of a wide one."""
    if hi is not None and hi <= 0:
        return -split_point(-hi, None if lo is None else -lo)
    if lo is None or lo < 0:
        return ZERO
    if hi is None:
        return ONE if lo < 1 else TWO ** (2 * log2(lo) + 1)
    if lo == 0:
        return ONE if hi > 1 else TWO ** (2 * log2(hi) - 1)
    if hi > 32 * lo:
        return TWO ** ((log2(lo) + log2(hi)) // 2)
    unit = TWO ** (log2(hi - lo) - 2)
    return round((lo + hi) / (2 * unit)) * unit


@dataclass(frozen=True, slots=True)
class RealRoot:
    """The root of `factor` in [lo, hi]: the point itself, or else strictly inside, where `factor` changes sign."""

    factor: fmpz_poly
    lo: fmpq
    hi: fmpq
    multiplicity: int = 1

    @property
    def interval(self) -> Interval:
        return Interval(self.lo, self.hi)

    def narrowed(self, width: fmpq) -> "RealRoot":
        """No wider than `width`. Quadratic interval refinement: the secant picks one of ever more cells."""
        lo, hi = self.lo, self.hi
        if hi - lo <= width:
            return self
        if guessed := self._by_newton(width):
            return guessed
        at_lo, at_hi, bits = self.factor(lo), self.factor(hi), 2
        while hi - lo > width:
            cell = TWO ** max(log2(hi - lo) - bits, log2(width) - 2)
            weight_lo, weight_hi = abs(at_lo.p) * at_hi.q, abs(at_hi.p) * at_lo.q
            share = fmpq((weight_lo << (bits + 2)) // (weight_lo + weight_hi)) / TWO ** (bits + 2)
            start = ((lo + share * (hi - lo)) / cell).floor() * cell
            for x in (start, start + cell, None):
                if x is None:  # a missed cell costs a bisection, which keeps the worst case linear
                    x, bits = (split_point(lo, hi), max(bits // 2, 2)) if hi - lo > cell else (lo, 2 * bits)
                if lo < x < hi:
                    value = self.factor(x)
                    if value == 0:
                        return replace(self, lo=x, hi=x)
                    if sign(value) == sign(at_lo):
                        lo, at_lo = x, value
                    else:
                        hi, at_hi = x, value
        return replace(self, lo=lo, hi=hi)

    def _by_newton(self, width: fmpq) -> "RealRoot | None":
        """Floats propose a cell, and the signs at its ends confirm it."""
        cell = TWO ** (log2(width) - 2)
        with precision(max(log2(max(-self.lo, self.hi) / cell), 0) + 64 + self.factor.length()):
            x = newton(arb_poly(self.factor), arb((self.lo + self.hi) / 2), arb(cell) / 4)
        if x is None:
            return None
        middle = (x / cell + ONE / 2).floor() * cell
        lo, hi = middle - cell, middle + cell
        if not (self.lo <= lo and hi <= self.hi and sign(self.factor(lo)) * sign(self.factor(hi)) < 0):
            return None
        return RealRoot(self.factor, lo, hi, self.multiplicity)

    def to_digits(self, digits: int) -> "RealRoot":
        """Good to that many significant digits, and exact if a simple fraction turns out to be the root."""
        root = self
        while root.lo != root.hi and (root.lo * root.hi <= 0 or abs(log2(root.hi / root.lo)) > 1):
            root = root._halved()
        if root.lo == root.hi:
            return root
        root = root.narrowed(min(abs(root.lo), abs(root.hi)) / TWO ** bits_for(digits))
        guess = simplest_between(root.lo, root.hi)
        if root.factor.leading_coefficient() % guess.q == 0 and root.factor(guess) == 0:
            return replace(root, lo=guess, hi=guess)
        return root

    def sign_of(self, p: fmpz_poly) -> int:
        """The sign of another polynomial at this root."""
        common, root = self.factor.gcd(p), self
        if root.lo != root.hi and sign(common(root.lo)) != sign(common(root.hi)):
            return 0
        while root.lo != root.hi and not piece_sign(p, root.lo, root.hi):
            root = root.narrowed((root.hi - root.lo) / 256)
        return sign(p(root.lo))

    def _halved(self) -> "RealRoot":
        x = split_point(self.lo, self.hi)
        side = sign(self.factor(x)) * sign(self.factor(self.lo))
        return replace(self, lo=x if side >= 0 else self.lo, hi=x if side <= 0 else self.hi)
