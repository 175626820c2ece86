"""A signal with a rational Laplace or z-transform: its exact samples, and its modes in balls."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly, fmpz_poly

from ..algebra.balls import precision
from ..algebra.numbers import TWO, ZERO, Complex
from ..algebra.polynomials import reverse, strip_zero_roots
from ..model.outcome import Table


@dataclass(frozen=True)
class Signal:
    """The transform is num / den: strictly proper in continuous time, proper in discrete time."""

    num: fmpz_poly
    den: fmpz_poly
    discrete: bool

    def samples(self) -> Iterator[fmpq]:
        """By long division. In continuous time these are the derivatives at 0."""
        n = self.den.degree()
        rest, den = fmpq_poly(reverse(self.num, n - (not self.discrete))), fmpq_poly(reverse(self.den, n))
        while True:
            yield (sample := rest[0] / den[0])
            rest = (rest - sample * den).right_shift(1)


class Mode(NamedTuple):
    """Re polynomial(t) e^(exponent t). `growth` is the real part of the exponent, where that is known exactly."""

    exponent: acb
    polynomial: acb_poly
    real: bool
    growth: fmpq | None


class Expansion:
    """The modes at the current precision, those whose exponents are nearest to the slowest decay first.

    The poles are blurred to that precision, while the checker gets them to twice as many bits and more.
    """

    def __init__(self, signal: Signal) -> None:
        self.signal, self.bits = signal, ctx.prec
        common = signal.num.gcd(signal.den)
        common //= common.content()
        num, den = signal.num // common, signal.den // common
        self.den = den
        moving, delay = strip_zero_roots(den) if signal.discrete else (den, 0)
        self.since = delay + signal.discrete
        factors, fine = moving.factor()[1], 2 * self.bits + 4 * den.degree() + 128
        found = []
        for i, (f, power) in enumerate(factors):
            line = None if signal.discrete else _mirror_line(f)
            for root in _upper_roots(tuple(f.coeffs()), fine):
                with precision(2 * fine):
                    growth = line if line is not None and root.real.overlaps(arb(line)) else None
                mode = _mode(num, den, root, power, signal.discrete, growth)
                found.append((mode, _hint(i, root, signal.discrete, fine, growth)))
        self.shift = max((mode.exponent.real.mid().fmpq() for mode, _ in found), default=ZERO)
        found.sort(key=lambda pair: abs(pair[0].exponent.mid() - arb(self.shift)).mid())
        self.modes = [mode for mode, _ in found]
        self.proof: Table = {
            "common": common,
            "factors": [{"polynomial": f, "power": power} for f, power in factors],
            "poles": [hint for _, hint in found],
            "bits": fine,
        }

    def moved(self, time: fmpq, shift: fmpq) -> list[list[acb]]:
        """Each mode's polynomial in the time since `time`, lowest power first, times e^((exponent - shift) time)."""
        t, onward = arb(time), acb_poly([arb(time), 1])
        return [(m.polynomial(onward) * ((m.exponent - arb(shift)) * t).exp()).coeffs() or [acb(0)] for m in self.modes]

    def value(self, time: fmpq) -> arb:
        t = acb(arb(time))
        return sum(((mode.polynomial(t) * (mode.exponent * t).exp()).real for mode in self.modes), arb(0))


@lru_cache(maxsize=64)
def _upper_roots(coefficients: tuple[Any, ...], bits: int) -> list[acb]:
    """Of an irreducible polynomial: the real roots, and those above the real axis."""
    with precision(bits):
        roots: list[Any] = fmpz_poly(list(coefficients)).complex_roots()
    return [root for root, _ in roots if root.imag >= 0]


def _mirror_line(f: fmpz_poly) -> fmpq | None:
    """The real part about which the roots mirror each other, if they do."""
    n = f.degree()
    mean = fmpq(-f[n - 1], n * f[n])
    return mean if fmpq_poly(f)(fmpq_poly([2 * mean, -1])) == fmpq_poly(f) * (-1) ** n else None


def _hint(factor: int, root: acb, discrete: bool, bits: int, growth: fmpq | None) -> Table:
    with precision(bits):
        points = {"at": root} | ({"log": root.log()} if discrete else {})
        exact = {
            key: Complex(*(_rounded(part, abs(z), bits) for part in (z.real, z.imag))) for key, z in points.items()
        }
    if growth is not None:
        exact["at"] = Complex(growth, exact["at"].im)
    return {"factor": factor, **exact}


def _rounded(part: arb, size: arb, bits: int) -> fmpq:
    mantissa, exponent = size.mid().man_exp()
    unit = TWO ** int(exponent + mantissa.bit_length() - bits)
    return round(part.mid().fmpq() / unit) * unit


def _mode(num: fmpz_poly, den: fmpz_poly, root: acb, power: int, discrete: bool, growth: fmpq | None) -> Mode:
    error = arb(0, (abs(root) * arb(TWO**-ctx.prec)).abs_upper())
    real = root.imag.is_zero()
    pole = root + acb(error, 0 if real else error)
    top, bottom = (acb_poly(p)(acb_poly([pole, 1])) if power > 1 else None for p in (num, den))
    if top is None or bottom is None:
        series = [acb_poly(num)(pole) / acb_poly(den.derivative())(pole)]
    else:
        series = []
        for j in range(power):
            series.insert(0, (top[j] - sum(c * bottom[power + 1 + i] for i, c in enumerate(series))) / bottom[power])
    total, basis = acb_poly([]), acb_poly([(1 if real else 2) / (pole if discrete else acb(1))])
    for k, c in enumerate(series):  # c / (s - pole)^(k + 1) gives t^k / k!, or binomial(t - 1, k) / pole^(k + 1)
        total += basis * c
        basis *= acb_poly([-1 - k, 1]) * (1 / (pole * (k + 1))) if discrete else acb_poly([0, acb(1) / (k + 1)])
    return Mode(pole.log() if discrete else pole, total, real and (not discrete or pole.real > 0), growth)
