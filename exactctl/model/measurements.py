"""What measured data say of a plant H: on each stretch of the band it is near a polynomial in w."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from ..algebra.numbers import ZERO
from ..errors import InputError


class Sample(NamedTuple):
    w: fmpq
    re: fmpq
    im: fmpq


class Stretch(NamedTuple):
    """From lo to hi, |H(jw) - re(w) - j im(w)|^2 <= spread(w). The centres of successive stretches join."""

    lo: fmpq
    hi: fmpq
    re: fmpq_poly
    im: fmpq_poly
    spread: fmpq_poly


@dataclass(frozen=True)
class Facts:
    """Beyond the band, |H(jw)| <= tail (end / w)^rolloff. Without `poles`, the zeros and the degree are known."""

    stretches: list[Stretch]
    tail: fmpq
    rolloff: int
    poles: int | None
    zeros: int
    relative_degree: int


def root_below(x: fmpq) -> fmpq:
    """Short of the square root by less than 2^-64 / denominator. The format fixes this rounding."""
    return fmpq(((x.p * x.q) << 128).isqrt(), x.q << 64)


def between_samples(samples: list[Sample], errors: list[fmpq], slopes: list[fmpq], head: fmpq) -> list[Stretch]:
    """By Stewart's theorem, a path of length l with ends c apart keeps within sqrt(l^2 - c^2) / 2 of its chord."""
    first = samples[0]
    found = [Stretch(ZERO, first.w, *(fmpq_poly([c]) for c in (first.re, first.im, head**2)))] * (first.w > 0)
    for k, ((a, b), ends, slope) in enumerate(zip(pairwise(samples), pairwise(errors), slopes)):
        width = b.w - a.w
        chord = max(root_below((b.re - a.re) ** 2 + (b.im - a.im) ** 2) - sum(ends), ZERO)
        if (slack := (slope * width) ** 2 - chord**2) < 0:
            raise InputError(
                f"no plant fits: from sample {k} to the next, at {float(a.w):.6g} rad/s, "
                f"the slope is at least {float(chord / width):.3g}",
                "slope",
            )
        radius = max(ends) + (root_below(slack) + fmpq(int(slack != 0), slack.q << 64)) / 2
        re, im = (fmpq_poly([x * b.w - y * a.w, y - x]) / width for x, y in zip(a[1:], b[1:]))
        found.append(Stretch(a.w, b.w, re, im, fmpq_poly([radius**2])))
    return found


def chebyshev_series(coefficients: list[fmpq], band: fmpq) -> fmpq_poly:
    u = fmpq_poly([-1, 2 / band])
    total, now, after = fmpq_poly(), fmpq_poly([1]), u
    for c in coefficients:
        total, now, after = total + c * now, after, 2 * u * after - now
    return total
