"""Every m-th sample of a signal. Poles that differ by a root of unity tie for ever, but merge in each such phase."""

from math import lcm

from flint import arb, fmpq_mat, fmpq_poly, fmpz_poly

from ..algebra.balls import ends, simple_guess
from ..algebra.polynomials import reverse
from ..checker import limits
from .modes import Expansion, Signal

_CLOSE = 2**-10
"""Modes whose decay rates differ by less take thousands of samples to part."""


def split(e: Expansion) -> list[Signal]:
    """The phases, over one denominator; or none, if the slowest modes do not turn by simple fractions."""
    slowest = [mode for mode in e.modes if mode.exponent.real > arb(e.shift) - _CLOSE]
    if not e.signal.discrete or len(slowest) < 2:
        return []
    turns = (simple_guess(ends(mode.exponent.imag / (2 * arb.pi()))) for mode in slowest)
    period = lcm(*(int(turn.q) for turn in turns if turn is not None))
    if period == 1 or period * e.den.length() > 4 * limits.DEGREE:
        return []
    q = _of_power(e.den, period)
    spread = q(fmpz_poly([1]).left_shift(period))
    num = e.signal.num * spread // (e.signal.den // e.signal.den.content())
    rising = reverse(num, spread.degree()).coeffs()
    return [Signal(reverse(fmpz_poly(rising[r::period]), q.degree()), q, True) for r in range(period)]


def _of_power(den: fmpz_poly, period: int) -> fmpz_poly:
    """The least q for which den divides q(z^period): the minimal polynomial of multiplication by z^period."""
    n, modulus = den.degree(), fmpq_poly(den)
    row, rows = fmpq_poly([1]).left_shift(period) % modulus, []
    for _ in range(n):
        rows.append([row[k] for k in range(n)])
        row = row.left_shift(1) % modulus
    return fmpq_mat(rows).minpoly().numer()
