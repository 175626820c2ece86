"""Stability of many polynomials at once: Routh's table on outward-rounded float intervals.

A row that the intervals leave open is decided exactly.
"""

from functools import cache
from operator import lshift

import numpy as np
from flint import fmpz, fmpz_poly
from numpy.typing import NDArray

from ..algebra.polynomials import disc_to_half_plane, even_odd, reverse
from .routh import count_half_plane

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

# A normal float is within 2^-53 of the exact result of its operation; these factors cover that, and their own rounding.
_UP, _DOWN = 1 + 2.0**-50, 1 - 2.0**-50
# Between these, no product of an entry and a quotient of two entries can overflow or underflow.
_TINY, _HUGE = 2.0**-300, 2.0**300
_CHUNK = 4096  # rows that fit the processor's cache
_WIDEST = 51  # columns up to which the bilinear map's integers are exact in floats


def stable_rows(rows: Floats, discrete: bool) -> Flags:
    """For nonzero rows of finite coefficients, highest power first."""
    stable, open_ = np.zeros(len(rows), bool), np.ones(len(rows), bool)
    if rows.shape[1] <= _WIDEST or not discrete:
        for start in range(0, len(rows), _CHUNK):
            chunk = slice(start, start + _CHUNK)
            with np.errstate(all="ignore"):
                stable[chunk], open_[chunk] = _screen(np.ascontiguousarray(rows[chunk].T), discrete)
    mantissas, exponents = np.frexp(rows[open_, ::-1])
    whole = zip(
        np.ldexp(mantissas, 53).astype(np.int64).tolist(), (exponents - exponents.min(1, keepdims=True)).tolist()
    )
    stable[open_] = [is_stable(fmpz_poly(list(map(lshift, *row))), discrete) for row in whole]
    return stable


def _screen(coefficients: Floats, discrete: bool) -> tuple[Flags, Flags]:
    """Which columns are stable, and which are open.

    With a positive leading coefficient, p is Hurwitz exactly when every entry of its table is positive.
    """
    lo = hi = coefficients * np.sign(coefficients[0])
    alive = coefficients[0] != 0  # every entry so far is surely positive, and within range
    if discrete:
        size = np.abs(lo)
        alive &= size.max(axis=0) < _HUGE
        bilinear = _bilinear(len(lo) - 1)
        # The error of a dot product, in any order of summation, is below (n + 1) 2^-53 times that of the moduli.
        mid, radius = bilinear @ lo, np.abs(bilinear) @ size * (len(lo) + 2) * 2.0**-51 + _TINY
        lo, hi = mid - radius, mid + radius
    unstable = np.zeros_like(alive)

    def judge(lo: Floats, hi: Floats) -> None:
        if len(lo):
            np.logical_or(unstable, alive & (hi.min(axis=0) <= 0), out=unstable)
            np.logical_and(alive, (lo.min(axis=0) > _TINY) & (hi.max(axis=0) < _HUGE), out=alive)

    judge(lo, hi)
    upper_lo, upper_hi, lower_lo, lower_hi = lo[0::2], hi[0::2], lo[1::2], hi[1::2]
    while len(lower_lo) > 1:
        n = len(lower_lo)
        least, most = upper_lo[0] / lower_hi[0] * _DOWN, upper_hi[0] / lower_lo[0] * _UP
        # A difference has the sign of the exact one, and only positive ones are used further.
        lo, hi = (upper_lo[1:n] - most * lower_hi[1:]) * _DOWN, (upper_hi[1:n] - least * lower_lo[1:]) * _UP
        judge(lo, hi)
        lo, hi = np.concatenate([lo, upper_lo[n:]]), np.concatenate([hi, upper_hi[n:]])
        upper_lo, upper_hi, lower_lo, lower_hi = lower_lo, lower_hi, lo, hi
    return alive, ~(alive | unstable)


@cache
def _bilinear(degree: int) -> Floats:
    """The map to the half-plane. A Schur polynomial with a positive lead goes to one with positive coefficients."""
    images = [fmpz_poly([1, 1]) ** k * fmpz_poly([1, -1]) ** (degree - k) for k in range(degree, -1, -1)]
    return np.array([[int(image[k]) for image in images] for k in range(degree, -1, -1)], dtype=np.float64)


def is_stable(p: fmpz_poly, discrete: bool) -> bool:
    """The exact verdict alone, for a nonzero real p."""
    n = p.degree()
    plane = disc_to_half_plane(p) if discrete else p
    if plane.degree() < n:
        return False
    if n > 24:
        return count_half_plane(plane)[0].stable
    upper, lower = even_odd(reverse(plane if plane[n] > 0 else -plane, n))
    pivots = [fmpz(1), fmpz(1)]  # Routh's table without fractions: its pivots are the Hurwitz determinants
    for _ in range(n):
        if (pivot := lower[0]) <= 0:
            return False
        upper, lower = lower, (upper * pivot - lower * upper[0]).right_shift(1) // pivots[-2]
        pivots.append(pivot)
    return True
