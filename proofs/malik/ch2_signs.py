"""Chapter II: the rules of Descartes and Poincaré.

The library isolates roots by Descartes' rule, so here the roots are known from the factors instead.
"""

from itertools import pairwise
from math import prod

from sympy import Rational, symbols

import exactctl

from .. import effort, exhaustively, facts, false_as_printed, statement
from .tools import multisets, poly, s

POSITIVE = [poly(s - 1), poly(2 * s - 1), poly(s - 3)]
OTHER_REAL = [poly(s), poly(s + 1), poly(s + 4)]
NOT_REAL = [poly(s**2 - s + 1), poly(s**2 - 3 * s + 3), poly(s**2 + 2)]


def factored(most):
    words = f"each product of up to {most} of 9 factors (3 with a positive root, 3 with no real one)"
    return multisets(POSITIVE + OTHER_REAL + NOT_REAL, most), words


@statement("Theorem 3")
def descartes():
    """The sign changes of a real polynomial's coefficients exceed its positive roots by an even number, which is 0 if
    all its roots are real."""

    def test(factors):
        excess = exactctl.descartes_bound(prod(factors).all_coeffs()) - sum(f in POSITIVE for f in factors)
        return excess >= 0, excess % 2 == 0, excess == 0 or any(f in NOT_REAL for f in factors)

    return exhaustively(test, *factored(effort(4, 7)))


@statement("Theorem 4")
def poincare():
    """The sign changes of (s + 1)^k p(s) never rise with k, and from some k on they count the positive roots of p, with
    multiplicity."""
    powers = [*range(effort(4, 10)), 20, 100]

    def test(factors):
        p = prod(factors).all_coeffs()
        changes = [exactctl.poincare_bound(p, k) for k in powers]
        return [a >= b for a, b in pairwise(changes)], changes[-1] == sum(f in POSITIVE for f in factors)

    cases, words = factored(effort(3, 5))
    return exhaustively(test, cases, f"k up to {powers[-3]}, 20 and 100, for {words}")


@statement("Theorem 4, proof")
def sampling_misses_double_roots():
    """On a fine enough grid in (0, 1), the signs of (1 - u)^n p(u/(1 - u)) change once for each positive root of p."""
    u = symbols("u")
    p = (s - 1) ** 2 * (s**2 - s + 1)
    mapped = ((1 - u) ** 4 * p.subs(s, u / (1 - u))).cancel().subs(u, s)

    def settles_at(epsilon, k):
        return [exactctl.poincare_bound([1, -2, 1 + epsilon], power) for power in (k - 1, k)] == [2, 0]

    return false_as_printed(
        "(s - 1)^2 (s^2 - s + 1) has a positive root, and no grid shows a change of sign",
        [p.subs(s, 1) == 0, exactctl.sign_on_interval(poly(mapped), [0, 1]) == "nonnegative"],
        corrected="count the coefficients' sign changes, at a k that depends on the polynomial and not just its degree",
        finding=facts(
            [exactctl.poincare_bound(poly(p), k) == 2 for k in (10, 400)],
            settles_at(Rational(1, 10), 40),
            settles_at(Rational(1, 100), 400),
            about="this polynomial keeps 2, and (s - 1)^2 + e loses them at k = 40 for e = 0.1 and 400 for e = 0.01",
        ),
    )
