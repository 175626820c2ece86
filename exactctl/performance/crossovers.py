"""A loop gain on the stability boundary, and enclosures of figures at the roots of polynomials in x = w^2."""

from collections.abc import Callable

from flint import arb, arb_poly, fmpq, fmpz_poly

from ..algebra import axis
from ..algebra.balls import CHECKER_MARGIN, doubling, ends, precision, simple_guess, to_digits
from ..algebra.isolation import isolate
from ..algebra.numbers import ONE, TWO, ZERO, Interval, bits_for, point, square_root
from ..model.outcome import Table

Figure = Interval | str
INFINITY = "inf"


class Boundary:
    """N conj(D) = real + jw imaginary, |N|^2 = top and |D|^2 = bottom; n is their degree at infinity."""

    def __init__(self, num: fmpz_poly, den: fmpz_poly, discrete: bool) -> None:
        self.discrete, self.n = discrete, max(num.degree(), den.degree())
        num, den = axis.in_plane([num, den], discrete)
        self.real, self.imaginary = axis.against(num, den)
        self.top, self.bottom = axis.squared(num), axis.squared(den)


class Crossovers:
    """The roots of a polynomial from 0 up, or only 0 for the zero polynomial. They are narrowed as figures need it."""

    def __init__(self, p: fmpz_poly, digits: int) -> None:
        self._isolation = isolate(p if not p.is_zero() else fmpz_poly([0, 1]), ZERO, None)
        self.roots = [root.to_digits(3) for root in self._isolation.roots]
        self._factors = list(self._isolation.factors)
        self.digits, self._bits = digits, 64 + bits_for(digits)

    def proof(self) -> Table:
        factors = [{"polynomial": f, "power": power} for f, power in self._factors]
        isolation = {"factors": factors, "cuts": self._isolation.cuts}
        return {
            "crossovers": [r.interval for r in self.roots],
            "isolation": isolation,
            "bits": self._bits + CHECKER_MARGIN,
        }

    def vanishes(self, i: int, p: fmpz_poly) -> bool:
        """Whether p is zero at root i. If so, the factors are split until the root's own divides p."""
        root = self.roots[i]
        if root.lo == root.hi:
            return p(root.lo) == 0
        common = root.factor.gcd(p)
        if common(root.lo) * common(root.hi) >= 0:
            return False
        common //= common.content()
        pairs = [(part, power) for f, power in self._factors for part in (f.gcd(common), f // f.gcd(common))]
        self._factors = [(f, power) for f, power in pairs if f.degree() > 0]
        return True

    def enclose(self, i: int, f: Callable[[arb], arb], settled: Callable[[arb], bool] | None = None) -> arb:
        """f at root i, by default to the digits asked for. The ball around the root is far wider than the checker's."""
        for bits in doubling(self._bits):
            root = self.roots[i]
            self.roots[i] = root = root.narrowed(root.hi / TWO**bits) if root.hi else root
            with precision(bits):
                value = f(arb(root.hi, root.hi / TWO ** (bits - 16)) if root.hi else arb(0))
            if settled(value) if settled else value.rel_accuracy_bits() > bits_for(self.digits + 5):
                break
        self._bits = bits
        return value

    def figure(self, i: int, ball: arb, vanishing: Callable[[fmpq], fmpz_poly | None]) -> Interval:
        """Exact if a simple fraction in the ball makes that polynomial vanish at the root."""
        guess = simple_guess(ends(ball))
        if guess is not None and (p := vanishing(guess)) is not None and self.vanishes(i, p):
            return point(guess)
        return rounded(ball, self.digits)

    def frequency(self, i: int | None, discrete: bool, period: fmpq = ONE) -> Figure:
        """Of root i, or of x = infinity."""
        if i is None:
            with precision(self._bits):
                return rounded(arb.pi() / period, self.digits) if discrete else INFINITY
        root = self.roots[i] = self.roots[i].to_digits(self.digits + 5)
        if root.hi == 0 or (root.lo == root.hi and not discrete):
            return square_root(root.lo, self.digits)
        return rounded(self.enclose(i, lambda x: 2 * x.sqrt().atan() / period if discrete else x.sqrt()), self.digits)


def at(p: fmpz_poly, x: arb) -> arb:
    value: arb = arb_poly(p)(x)
    return value


def rounded(ball: arb, digits: int) -> Interval:
    found = to_digits(ends(ball), digits)
    if found is None:
        raise ArithmeticError("a ball is wider than its relative accuracy promised")
    return found
