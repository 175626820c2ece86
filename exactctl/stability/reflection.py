"""Reflection coefficients, in the convention of Nurges's (10): a_i = z a_(i-1) - k_i a*_(i-1), so k_i = -a_i(0).

A real polynomial is Schur stable exactly when every |k_i| < 1.
"""

from collections.abc import Iterator, Sequence
from typing import Any

from flint import fmpq, fmpq_poly, fmpz_poly, nmod_poly

from ..algebra.balls import CHECKER_MARGIN, blurred, doubling, ends, precision, primes, to_digits
from ..algebra.numbers import Interval, bits_for
from ..algebra.polynomials import reverse
from ..model.outcome import Table
from .counts import RootCounts

_EXACT_WORK = 10**11
"""Exact coefficients grow with every step. Past this sum of degree x bits^2, a second of checking, balls serve."""


def _step_down(a: Any, mirrored: Any, degree: int) -> Iterator[Any]:
    """k_n, ..., k_1 in any kind of polynomial. It stops early after a coefficient that may have modulus 1."""
    for n in range(degree, 0, -1):
        if not mirrored[0] != 0:  # noqa: SIM202 - a ball around zero is neither equal nor unequal to it
            return
        k = -a[0] / mirrored[0]
        yield k
        a, mirrored = (a + mirrored * k).right_shift(1), (mirrored + a * k).truncate(n)


def exact_step_down(p: fmpz_poly) -> Iterator[fmpq]:
    return _step_down(fmpq_poly(p), fmpq_poly(reverse(p, p.degree())), p.degree())


def step_up(coefficients: Sequence[fmpq]) -> fmpq_poly:
    """The monic polynomial with the reflection coefficients k_1, ..., k_n."""
    a = mirrored = fmpq_poly([1])
    for k in coefficients:
        a, mirrored = a.left_shift(1) - k * mirrored, mirrored - k * a.left_shift(1)
    return a


def count_disc(p: fmpz_poly, digits: int) -> RootCounts | None:
    """The Schur-Cohn count for the unit disc; None if a coefficient has modulus 1, as it has with a boundary root."""
    n = p.degree()
    if not _regular(p):
        return None
    proof: Table = {"rule": "reflection"}
    tight = stated = _exact(p)
    if tight is None or stated is None:
        tight, stated, bits = _enclosed(p, digits)
        proof["bits"] = bits + CHECKER_MARGIN
    inside = 0
    for degree, k in enumerate(tight):
        inside = inside + 1 if abs(k.lo) < 1 else degree - inside
    return RootCounts(inside, 0, n - inside, proof, stated)


def _regular(p: fmpz_poly) -> bool:
    """No |k| is 1 modulo a prime, and so none is 1. Three primes make a false alarm all but impossible."""
    n = p.degree()
    for _, modulus in zip(range(3), primes()):
        ks = list(_step_down(nmod_poly(p, modulus), nmod_poly(reverse(p, n), modulus), n))
        if len(ks) == n and all(k * k != 1 for k in ks):
            return True
    return False


def _exact(p: fmpz_poly) -> list[Interval] | None:
    coefficients, work = [], 0
    for k in exact_step_down(p):
        coefficients.append(Interval(k, k))
        work += (p.degree() - len(coefficients)) * k.height_bits() ** 2
        if work > _EXACT_WORK:
            return None
    return coefficients[::-1]


def _enclosed(p: fmpz_poly, digits: int) -> tuple[list[Interval], list[Interval], int]:
    """Enclosures that avoid modulus 1, the same rounded outward to `digits`, and the precision that gave them."""
    n = p.degree()
    for bits in doubling(64 + 2 * n + bits_for(digits)):
        with precision(bits):
            tight = [ends(k) for k in _step_down(blurred(p), blurred(reverse(p, n)), n)][::-1]
        stated = [rounded for k in tight if (rounded := to_digits(k, digits))]
        if len(stated) == n and all(2 * (k.hi - k.lo) < abs(abs(k.lo) - 1) for k in tight):
            break
    return tight, stated, bits
