"""The coefficients of many polynomials on one piece of the axis, by one linear map."""

from collections.abc import Sequence
from functools import lru_cache

from flint import fmpq, fmpz_mat, fmpz_poly

from .numbers import log2
from .real_root import split_point


def next_cut(lo: fmpq, hi: fmpq | None) -> fmpq | None:
    """Where to split a piece. None once it has run to 0 or to infinity, where each cut doubles the digits."""
    x = split_point(lo, hi)
    return x if abs(log2(x)) < 1000 else None


def stacked(polynomials: Sequence[fmpz_poly], degree: int | None = None) -> fmpz_mat:
    """A row of coefficients for each, lowest power first."""
    size = max(1, *(p.length() for p in polynomials)) if degree is None else degree + 1
    return fmpz_mat(len(polynomials), size, [c for p in polynomials for c in p.coeffs() + [0] * (size - p.length())])


def on_piece(rows: fmpz_mat, lo: fmpq, hi: fmpq | None) -> fmpz_mat:
    """Positive multiples of their Bernstein coefficients: the first is the value at lo, and the last that at hi."""
    return rows * _map(rows.ncols() - 1, int(lo.p), int(lo.q), *((1, 0) if hi is None else (int(hi.p), int(hi.q))))


@lru_cache(maxsize=512)
def _map(degree: int, a: int, b: int, c: int, d: int) -> fmpz_mat:
    """For x = (a + ct) / (b + dt)."""
    top, bottom = fmpz_poly([a, c]), fmpz_poly([b, d])
    return stacked([top**k * bottom ** (degree - k) for k in range(degree + 1)], degree)
