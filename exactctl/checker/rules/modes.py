"""A signal with a rational Laplace or z-transform: its exact samples, and its modes in balls."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations
from math import factorial, gcd
from operator import mul
from typing import NamedTuple

from .. import limits
from ..axis import parts
from ..balls import Ball, working_bits
from ..elementary import Box, taylor
from ..parsing import Json, gaussian, integer, items, need, need_room, table
from ..polynomials import derivative, divide, height, multiply, padded, polynomial, shift, sign, trim
from .real_roots import factorization


class Signal(NamedTuple):
    """The transform is num / den: strictly proper in continuous time, proper in discrete time."""

    num: list[int]
    den: list[int]
    discrete: bool

    def sample_signs(self, count: int) -> Iterator[int]:
        """By long division in integers: sample k is held times den[0]^(k + 1). Continuous time has sample 0 alone."""
        lead, n = self.den[0], len(self.den) - 1
        need_room(max(count, n + 1), (count + n) * height(self.den) + height(self.num))
        num = [0] * (n + self.discrete - len(self.num)) + self.num
        weights = [c * lead**i for i, c in enumerate(self.den[1 : count + 1])]
        recent: list[int] = []
        for k in range(count):
            value = (num[k] * lead**k if k < len(num) else 0) - sum(map(mul, weights, recent))
            recent = [value, *recent[:n]]
            yield sign(value) * sign(lead) ** (k + 1)

    def phases(self, q: list[int], period: int) -> list["Signal"]:
        """Over the denominator q(z^period), the numerator splits as the samples do, by their remainder."""
        need(period > 1 and period * len(q) <= 4 * limits.DEGREE, "the period is out of range")
        spread = [c for x in q for c in [0] * (period - 1) + [x]][period - 1 :]
        content = gcd(*self.den)
        num = padded(divide(multiply(self.num, spread), [c // content for c in self.den]), len(spread))
        return [Signal(trim((num + [0] * (period - 1))[r::period]), q, True) for r in range(period)]


class Mode(NamedTuple):
    """Re polynomial(t) e^(exponent t), highest power first. If `real`, both are known to be real.

    `growth` is the real part of the exponent, where that is known exactly.
    """

    exponent: Box
    polynomial: list[Box]
    real: bool
    growth: Fraction | None = None


def modes(signal: Signal, proof: Json) -> tuple[list[Mode], int]:
    """The modes in the order of the proof's poles, and the time from which the signal is their sum.

    Within n |f / f'| of any point lies a root of f. As many disjoint boxes as f has roots hold one each, and a
    box that is its own mirror image holds a real one. A pole above the real axis stands for its conjugate too.
    Likewise, if f is even or odd about a vertical line, a box centred on that line holds a root on it.
    """
    table(proof, "a proof of modes", "common factors poles bits")
    common = polynomial(proof["common"])
    num, den = divide(signal.num, common), divide(signal.den, common)
    moving = trim(den[::-1])[::-1] if signal.discrete else den
    factors = factorization(moving, proof["factors"])
    zero = Ball(working_bits(proof, len(den) ** 2, num + den), 0)
    unit = Box(zero, zero).of(1)
    left, boxes, found = [len(f) - 1 for f, _ in factors], [], []
    for pole in items(proof["poles"], lambda node: table(node, "a pole", "factor at" + " log" * signal.discrete)):
        index, (re, im) = integer(pole["factor"], 0, len(factors) - 1), gaussian(pole["at"])
        (f, power), centre = factors[index], unit.of(re, im)
        [value], [slope] = (taylor([unit.of(c) for c in p], centre, 1) for p in (f, derivative(f)))
        box = centre.widened(abs(value / slope) * zero.of(len(f) - 1))
        need(im == 0 or box.im.is_positive(), "a pole is not shown to lie above the real axis")
        left[index] -= 2 if im else 1
        boxes.append(box)
        terms = [c.times(zero.of(2 if im else 1)) for c in _principal_part(num, den, box, power)]
        if signal.discrete:
            found.append(_sampled(terms, box, im == 0, pole["log"]))
        else:
            on_line = re == Fraction(-f[1], f[0] * (len(f) - 1)) and not all(parts(shift(f, re)))
            found.append(Mode(box, _flowing(terms), im == 0, re if on_line else None))
    need(not any(left), "the poles are not as many as the roots")
    apart = (abs((a - b).re).is_positive() or abs((a - b).im).is_positive() for a, b in combinations(boxes, 2))
    need(all(apart), "the poles are not told apart")
    return found, len(den) - len(moving) + signal.discrete


def _principal_part(num: list[int], den: list[int], pole: Box, power: int) -> list[Box]:
    """The coefficients of 1 / (s - pole)^(k + 1), for k = 0, 1, ..."""
    top, bottom = taylor([pole.of(c) for c in num], pole, power), taylor([pole.of(c) for c in den], pole, 2 * power)
    series: list[Box] = []
    for c in top:
        series.insert(0, (c - sum(map(Box.__mul__, series, bottom[power + 1 :]), pole.of(0))) / bottom[power])
    return series


def _flowing(terms: list[Box]) -> list[Box]:
    """Term k gives t^k / k! e^(pole t)."""
    return [c.times(c.re.of(Fraction(1, factorial(k)))) for k, c in enumerate(terms)][::-1]


def _sampled(terms: list[Box], pole: Box, real: bool, hint: Json) -> Mode:
    """Term k gives binomial(t - 1, k) pole^(t - 1 - k). With pole / e^guess = 1 + d, the logarithm is guess ± 2|d|."""
    re, im = gaussian(hint)
    miss = abs(pole / pole.of(re, im).exp() - pole.of(1))
    need(miss.size() < 0, "a logarithm is too far off")
    total: list[Box] = []
    for k in reversed(range(len(terms))):  # Horner's rule, with the factors (t - 1 - k) / (k + 1)
        total = [(a - b * pole.of(k + 1)) / pole.of(k + 1) for a, b in zip([*total, pole.of(0)], [pole.of(0), *total])]
        total[-1] = total[-1] + terms[k]
        total = [c / pole for c in total]
    return Mode(pole.of(re, im).widened(miss.scaled(1)), total, real and im == 0)
