"""What measured data say of a plant H: on each stretch of the band it is near a polynomial in w."""

from fractions import Fraction
from itertools import pairwise
from math import isqrt
from typing import NamedTuple

from . import limits
from .families import Vector
from .parsing import Json, integer, items, need, need_room, not_negative, rational, table, word
from .polynomials import add, combine, height, multiply, trim


class Stretch(NamedTuple):
    """From lo to hi, |H(jw) - re(w) - j im(w)|^2 <= spread(w). The centres of successive stretches join."""

    lo: Fraction
    hi: Fraction
    re: Vector
    im: Vector
    spread: Vector


class Facts(NamedTuple):
    """Beyond the band, |H(jw)| <= tail (end / w)^rolloff. One of `poles` and `zeros` is known."""

    stretches: list[Stretch]
    tail: Fraction
    rolloff: int
    poles: int | None
    zeros: int
    relative_degree: int


def keys(claim: Json) -> tuple[str, str]:
    """The keys of the facts: required and optional."""
    counts = "unstable_poles" if "unstable_poles" in claim else "unstable_zeros relative_degree tail_phase"
    if "fit" in claim:
        return f"fit error tail {counts}", "rolloff"
    return f"data error slope tail {counts}", "rolloff head estimated"


def facts(claim: Json) -> Facts:
    word(claim.get("tail_phase", "settled"), "settled")
    need(claim.get("estimated", True) is True, "'estimated' is true or absent")
    poles, zeros, relative, rolloff = (
        integer(claim.get(key, 0), 0, limits.DEGREE)
        for key in ("unstable_poles", "unstable_zeros", "relative_degree", "rolloff")
    )
    need(relative or "unstable_poles" in claim, "the plant is not strictly proper")
    stretches = [_fitted(claim)] if "fit" in claim else _sampled(claim)
    need(all(s.lo < s.hi for s in stretches) and stretches[0].lo == 0, "the frequencies do not increase from 0")
    tail, first, last = not_negative(claim["tail"]), stretches[0], stretches[-1]
    need(at(first.im, first.lo) ** 2 <= at(first.spread, first.lo), "no plant fits: the response at 0 is not real")
    re, im, spread = (at(p, last.hi) for p in (last.re, last.im, last.spread))
    excess = re * re + im * im - spread - tail * tail
    need(excess <= 0 or excess**2 <= 4 * spread * tail * tail, "no plant fits: the band ends beyond the tail's bound")
    return Facts(stretches, tail, rolloff, poles if "unstable_poles" in claim else None, zeros, relative)


def at(p: Vector, w: Fraction) -> Fraction:
    return sum((c * w**k for k, c in enumerate(reversed(p))), Fraction(0))


def _bounds(node: Json, count: int) -> Vector:
    found = items(node, not_negative, count) if isinstance(node, list) else [not_negative(node)] * count
    need(len(found) == count, "the number of bounds does not fit the samples")
    return found


def _root(x: Fraction) -> Fraction:
    """A lower bound on the square root, short of it by less than the unit 2^-64 / denominator."""
    return Fraction(isqrt(x.numerator * x.denominator << 128), x.denominator << 64)


def _sampled(claim: Json) -> list[Stretch]:
    """A path of length l between ends that are c apart keeps within sqrt(l^2 - c^2) / 2 of its moving chord point."""
    rows = items(claim["data"], lambda row: items(row, rational, 3), limits.SAMPLES)
    need({len(row) for row in rows} == {3}, "a sample is not [w, re, im]")
    errors, slopes = _bounds(claim["error"], len(rows)), _bounds(claim["slope"], len(rows) - 1)
    w, re, im = rows[0]
    need(("head" in claim) == (w > 0), "'head' goes with a first frequency above 0")
    found = [Stretch(Fraction(0), w, [re], [im], [not_negative(claim["head"]) ** 2])] if w else []
    for ((a, *first), (b, *second)), ends, slope in zip(pairwise(rows), pairwise(errors), slopes):
        chord = max(_root(sum(((y - x) ** 2 for x, y in zip(first, second)), Fraction(0))) - sum(ends), Fraction(0))
        slack = (slope * (b - a)) ** 2 - chord**2
        need(a < b and slack >= 0, "the samples contradict the slope")
        radius = max(ends) + (_root(slack) + Fraction(bool(slack), slack.denominator << 64)) / 2
        real, imaginary = ([(y - x) / (b - a), (x * b - y * a) / (b - a)] for x, y in zip(first, second))
        found.append(Stretch(a, b, real, imaginary, [radius**2]))
    return found


def _fitted(claim: Json) -> Stretch:
    """Chebyshev series on the band. `error` bounds the modulus of the miss, or each of its parts."""
    over = "imaginary_over_w" in claim["fit"]
    key = "imaginary_over_w" if over else "imaginary"
    fit = table(claim["fit"], "the fit", f"band real {key}")
    band, errors = rational(fit["band"]), items(claim["error"], not_negative, 2)
    re, im = (_series(items(fit[part], rational, limits.ORDER), band) for part in ("real", key))
    w = [Fraction(1), Fraction(0)][: 1 + over]
    spread = add([errors[0] ** 2], multiply(multiply(w, w), [e**2 for e in errors[1:]]))
    return Stretch(Fraction(0), band, re, multiply(im, w), spread)


def _series(coefficients: Vector, band: Fraction) -> Vector:
    need_room(len(coefficients), len(coefficients) * height([band.numerator, band.denominator]))
    u = [2 / band, Fraction(-1)]
    total, now, after = list[Fraction](), [Fraction(1)], u
    for c in coefficients:
        total = add(total, [c * x for x in now])
        now, after = after, combine(2, multiply(u, after), -1, now)
    return trim(total)
