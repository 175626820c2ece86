"""Dual sequences: they follow the recurrence of the modulus, and so have one sum against all interpolants.

An exact one needs a factor whose roots are all nodes. A rounded one is finite, and pays for what it leaves of the
recurrence with an error term, which takes the place of any algebraic numbers.
"""

from dataclasses import dataclass
from functools import lru_cache
from operator import mul
from typing import NamedTuple

from flint import acb, arb, fmpq, fmpq_poly, fmpz, fmpz_poly

from ..algebra.balls import doubling, precision
from ..algebra.numbers import ONE, TWO, ZERO, dot, log2
from ..algebra.polynomials import reverse
from ..model.outcome import Table
from ..stability.polynomials import count_roots
from .congruence import DISC, Congruence, Shape, by_modulus

SAMPLES = 1 << 18
"""The longest rounded sequence, and the longest inverse."""


class TooLong(Exception):
    """A root is so near the circle that a rounded sequence would not fit."""


@dataclass(frozen=True)
class Exact:
    factor: fmpz_poly
    start: list[fmpq]

    def samples(self, count: int) -> tuple[list[fmpz], fmpz]:
        """Whole multiples of the first samples, and the positive factor."""
        *rising, lead = self.factor.coeffs()
        scale = fmpq_poly(self.start).denom() * abs(lead) ** count
        y = [c.p * (scale // c.q) for c in self.start]
        while len(y) < count:
            y.append(-sum(map(mul, rising, y[-len(rising) :])) // lead)
        return y[:count], scale

    def least(self) -> "Exact":
        """The same sequence, from its shortest recurrence."""
        n = self.factor.degree()
        num = (fmpq_poly(self.start).numer() * reverse(self.factor, n)).truncate(n)
        common = reverse(num, n - 1).gcd(self.factor)
        factor = self.factor // (common // common.content())
        return Exact(factor, self.start[: factor.degree()])

    def proof(self) -> Table:
        return {"factor": self.factor, "start": self.start, "roots": count_roots(self.factor, DISC).proof}


@dataclass(frozen=True)
class Rounded:
    """`samples` count in `unit`s. Against a g that vanishes at the nodes, their sum is at most `error` max|g|."""

    factor: fmpz_poly
    samples: list[fmpz]
    inverse: fmpz_poly
    unit: fmpq
    error: fmpq

    def proof(self) -> Table:
        return {"factor": self.factor, "samples": self.samples, "inverse": self.inverse}


def rounded(factor: fmpz_poly, inner: list[arb], start: list[arb], error: fmpq) -> Rounded:
    """Follow `inner`, the factor's monic part with the roots inside, until about this error is left."""
    inverse, gain = _inverse(tuple(factor.coeffs()))
    unit = TWO ** (log2(error / gain / _size(factor)) - 20)
    y, samples, n = [(c / unit).mid() for c in start], list[fmpz](), len(start)
    while len(samples) < n or any(abs(c) * n > 1 << 17 for c in samples[-n:]):
        if len(samples) == SAMPLES:
            raise TooLong
        samples.append(y[0].fmpq().floor())
        y = [*y[1:], -sum(map(mul, inner, y), arb(0)).mid()]
    left = (fmpz_poly(samples) * reverse(factor, factor.degree())).right_shift(factor.degree())
    return Rounded(factor, samples, inverse, unit, _size(left) * gain)


def _size(p: fmpz_poly) -> fmpz:
    return sum(map(abs, p.coeffs()), fmpz(0))


@lru_cache(maxsize=1)
def _inverse(coefficients: tuple[fmpz, ...]) -> tuple[fmpz_poly, fmpq]:
    """A W for which one term of W F outweighs the rest, and the bound on the l1 norm of 1 / F that follows.

    The discrete Fourier transform of 1 / F on the circle proposes its Laurent series.
    """
    factor = fmpz_poly(list(coefficients))
    with precision(64):
        gap = min(abs(abs(root) - 1).mid().fmpq() for root in by_modulus(factor // factor.gcd(factor.derivative())))
    for length in doubling(max(16 << factor.degree().bit_length(), 4 << -log2(gap) if 0 < gap < 1 else 0)):
        if length > SAMPLES or gap * SAMPLES < 16:
            break
        with precision(64 + 2 * factor.height_bits() + 4 * factor.degree() + 8 * length.bit_length()):
            values = acb.dft([acb(factor[k]) for k in range(length)])
            series = [c.real.mid().fmpq() for c in acb.dft([1 / value.mid() for value in values], inverse=True)]
        scale = 8 * length * _size(factor)
        inverse = fmpz_poly([round(c * scale) for c in series[length // 2 :] + series[: length // 2]])
        whole = inverse * factor
        margin = 2 * max(map(abs, whole.coeffs()), default=fmpz(0)) - _size(whole)
        if 4 * margin > scale:
            return inverse, fmpq(_size(inverse), margin)
    raise TooLong


class Weighed(NamedTuple):
    """Each interpolant x of the shape has |sum weights_k x_k - total| <= error max|x| + slack."""

    weights: list[fmpz]
    total: fmpq
    error: fmpq
    slack: fmpq


def weighed(conditions: Congruence, shape: Shape, exact: Exact | None, near: Rounded | None = None) -> Weighed:
    """The sum of the two sequences acts on the numerator of x."""
    (m, q, pole), r = shape, conditions.remainder
    count = max(m, r.length()) + q
    y, scale = exact.samples(count) if exact else ([fmpz(0)] * count, fmpz(1))
    if near:
        y = [c + scale * d for c, d in zip(y, near.samples + [fmpz(0)] * count)]
    dual = [pole.q * now - pole.p * later for now, later in zip(y, y[q:])]
    error = near.error * scale * (pole.q + abs(pole.p)) if near else ZERO
    total = dot(r.coeffs(), (c * ONE for c in dual[: r.length()]))
    weights = dual[:m] + [pole.q * c for c in y[m : m + q]]
    return Weighed(weights, total, error, error * max(map(abs, r.coeffs()), default=ZERO))
