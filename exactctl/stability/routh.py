"""Routh's table in ball arithmetic, made complete for every real polynomial.

Roots that mirror each other in the imaginary axis, those on it included, are divided out first. A pivot that
still vanishes is avoided by counting on both sides of a strip around the axis.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from flint import arb, fmpz_poly, nmod_poly

from ..algebra.balls import CHECKER_MARGIN, blurred, doubling, precision, primes
from ..algebra.isolation import isolate
from ..algebra.numbers import ONE, TWO, ZERO
from ..algebra.polynomials import even_odd, reverse, strip_zero_roots, substitute
from ..model.outcome import Table
from .counts import Culprit, RootCounts


@dataclass(frozen=True)
class RouthTable:
    """The quotients of successive pivots, none of them zero. Each negative one is a root in the right half-plane."""

    quotients: list[arb]
    bits: int

    @property
    def outside(self) -> int:
        return sum(q < 0 for q in self.quotients)


def _quotients(upper: Any, lower: Any, degree: int) -> Iterator[Any]:
    """The recursion on rows held as polynomials, the pivot in the constant term. It stops at a doubtful pivot."""
    for _ in range(degree):
        if not lower[0] != 0:  # noqa: SIM202 - a ball around zero is neither equal nor unequal to it
            return
        quotient = upper[0] / lower[0]
        yield quotient
        upper, lower = lower, (upper - lower * quotient).right_shift(1)


def regular_table(p: fmpz_poly, modulus: int) -> RouthTable | None:
    """The table, at a precision that settles every sign; None if a pivot vanishes modulo `modulus`."""
    n = p.degree()
    rows = even_odd(reverse(p, n))
    for attempt, bits in enumerate(doubling(64 + 2 * n)):
        with precision(bits):
            quotients = list(_quotients(blurred(rows[0]), blurred(rows[1]), n))
        if len(quotients) == n and all(q.rel_accuracy_bits() > 4 for q in quotients):
            break
        if attempt == 0:
            upper, lower = (nmod_poly(row, modulus) for row in rows)
            if int(upper[0]) == 0 or len(list(_quotients(upper, lower, n))) < n:
                return None
    return RouthTable(quotients, bits)


def count_half_plane(p: fmpz_poly) -> tuple[RootCounts, RouthTable | None]:
    """The roots left of, on and right of the imaginary axis; and p's own table, if that is regular."""
    rest, boundary = strip_zero_roots(p)
    proof: Table = {"rule": "routh"}
    outside, axis = 0, []
    even, odd = even_odd(rest)
    mirror = even.gcd(odd)
    if mirror.degree() > 0:
        isolation = isolate(mirror, None, ZERO)
        axis = isolation.roots
        pairs = sum(root.multiplicity for root in axis)
        boundary, outside = boundary + 2 * pairs, mirror.degree() - pairs
        rest = rest // mirror.inflate(2)
        proof["mirror"] = {"polynomial": mirror, "roots": [r.interval for r in axis], "proof": isolation.proof()}
    moduli = primes()
    table = regular_table(rest, next(moduli))
    tables = [table] if table else _around_strip(rest, moduli, proof)
    proof["bits"] = max(t.bits for t in tables) + CHECKER_MARGIN
    outside += tables[0].outside
    culprits = [Culprit(p, axis, outside)] if boundary or outside else []
    counts = RootCounts(p.degree() - boundary - outside, boundary, outside, proof, None, culprits)
    return counts, table if rest.degree() == p.degree() else None


def _around_strip(p: fmpz_poly, moduli: Iterator[int], proof: Table) -> list[RouthTable]:
    """Tables for both edges of a strip that holds no root. Only finitely many shifts make a pivot vanish."""
    exponent = 4
    while True:
        strip, modulus = TWO**-exponent, next(moduli)
        left, right = (regular_table(substitute(p, line, ONE), modulus) for line in (-strip, strip))
        if left and right and left.outside == right.outside:
            proof["strip"] = strip
            return [left, right]
        exponent *= 2
