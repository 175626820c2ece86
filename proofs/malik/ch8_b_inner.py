"""Chapter VIII: absolute stability from positive realness, and that from Hurwitz families."""

from itertools import pairwise
from math import inf

import numpy
import sympy
from sympy import I, Matrix, Rational

import exactctl

from .. import effort, facts, false_as_printed, holds, refuted, sampled, statement
from .loops import (
    between,
    complex_stable_range,
    crossings,
    draw_hurwitz,
    draw_polynomial,
    hurwitz,
    mirrored,
    on_axis,
    poly,
    proved_values,
    s,
    system,
    w,
)

QUADRANTS = [(1, 1), (-1, 1), (-1, -1), (1, -1)]


def weakly_spr(num, den):
    """D is Hurwitz, and the real part is positive at every finite frequency."""
    return holds(exactctl.strictly_positive_real(system(num, den), sense="weak"))


def first_two_conditions(num, den):
    return bool(num(0) * den(0) > 0) and hurwitz(num) and hurwitz(den)


def draw_candidate(rng):
    order = rng.randint(1, 3)
    if rng.random() < 0.2:
        return draw_polynomial(rng, order - 1), draw_polynomial(rng, order)
    return draw_hurwitz(rng, rng.randint(order - 1, order)) * rng.choice((1, 1, 1, -1)), draw_hurwitz(rng, order)


def separating_frequencies(p):
    """2n - 1 frequencies at which p(jw), rotated to the leading coefficient 1 + 2j, moves on by one quadrant from where
    it starts at -inf. None if there are none."""
    real, imaginary = on_axis(p * sympy.expand((1 + 2 * I) * sympy.conjugate(p.LC())))
    points = between(proved_values(exactctl.real_roots((real * imaginary).all_coeffs()))["roots"])
    visited = [QUADRANTS.index((sympy.sign(real(x)), sympy.sign(imaginary(x)))) for x in points]
    turns = len(points) == 2 * p.degree() + 1 and all((b - a) % 4 == 1 for a, b in pairwise(visited))
    return points[1:-1] if turns else None


def squares_of(real_part):
    """Rows g and weights c with real_part(w) = sum of c |g(jw)|^2, lowest power first. Floats propose the first row: a
    spectral factor of a little less. What is left over is exact, and is spread on the powers of s."""
    size = real_part.degree() // 2 + 1
    for slack in (10.0**-k for k in range(1, 6)):
        less = [(float(real_part.nth(2 * k)) - slack) * (-1) ** k for k in range(size)]
        roots = -numpy.sqrt(numpy.roots(less[::-1]).astype(complex))
        factor = numpy.atleast_1d(numpy.poly(roots)).real * abs(less[-1]) ** 0.5
        g = poly([Rational(round(c * 10**9), 10**9) for c in factor])
        rest = real_part - on_axis(g * mirrored(g))[0]
        if all(rest.nth(2 * k) > 0 for k in range(size)):
            return [(1, g), *((rest.nth(2 * k), poly(s**k)) for k in range(size))]
    return []


def lyapunov_certificate(num, den, q):
    """Facts that make x'Px + q (integral of phi) a Lyapunov function, whose rate is -y phi less a definite form.

    The state is v and its first n - 1 derivatives, where D(d/dt) v = -phi and y = N(d/dt) v. A quadratic form in the
    derivatives up to the nth is a matrix, and differentiating it shifts that matrix down and to the right."""
    n, weighted = den.degree(), num * poly([q, 1])

    def column(p):
        return Matrix([p.nth(k) for k in range(n + 1)])

    squares = squares_of(on_axis(weighted * mirrored(den))[0])
    loss = sum((c * column(g) * column(g).T for c, g in squares), sympy.zeros(n + 1))
    supply = column(weighted) * column(den).T
    rate = (supply + supply.T) / 2 - loss
    p = Matrix(n, n, lambda i, j: sum((-1) ** k * rate[i + 1 + k, j - k] for k in range(min(n - i, j + 1))))
    shifted = p.col_join(sympy.zeros(1, n)).col_insert(0, sympy.zeros(n + 1, 1))
    yield p.is_symmetric() and shifted + shifted.T == rate
    yield len(squares) > n and all(c > 0 for c, _ in squares)
    yield [p[:k, :k].det() > 0 for k in range(1, n + 1)]


@statement("Theorem 12")
def popovs_criterion():
    """If H is strictly proper and (1 + qs) H is strictly positive real for some q >= 0, then the loop is stable for
    every time-invariant phi in the sector [0, inf), with a Lyapunov function x'Px + q (integral of phi)."""

    def test(case):
        num, den, q = case
        if refuted(exactctl.strictly_positive_real(system(num * poly([q, 1]), den))):
            return None
        return lyapunov_certificate(num, den, q)

    def draw(rng):
        order = rng.randint(2, 4)
        return draw_hurwitz(rng, order - rng.randint(1, 2)), draw_hurwitz(rng, order), Rational(rng.randint(0, 4), 2)

    of = "systems, each with an exact Lyapunov function; the converse is not checked"
    return sampled(test, draw, effort(20, 200), of)


@statement("Lemma 31")
def positive_realness_as_a_family():
    """A proper N/D is stable with a positive real part at every finite frequency exactly when it is positive at 0, N
    and D are Hurwitz, and D + j alpha N is Hurwitz for every real alpha."""

    def test(case):
        num, den = case
        passes = first_two_conditions(num, den) and complex_stable_range(den, num * I) == [(-inf, inf)]
        return weakly_spr(num, den) == passes

    return sampled(test, draw_candidate, effort(20, 200), "systems, each at all alpha")


@statement("Lemma 31, limits")
def what_the_family_leaves_open():
    """The conditions say nothing at infinity: (s + 3)/(s^2 + 3s + 2) meets them, and no shift of it is positive real.
    Nor will a few alpha do: (s + 4)/(s^2 + 3s + 2) passes at -2 to 2, and its real part is negative beyond w^2 = 8."""
    weak, wrong, den = poly([1, 3]), poly([1, 4]), poly([1, 3, 2])
    return facts(
        [first_two_conditions(num, den) for num in (weak, wrong)],
        complex_stable_range(den, weak * I) == [(-inf, inf)],
        refuted(exactctl.strictly_positive_real(system(weak, den))),
        [hurwitz(den + wrong * I * alpha) for alpha in range(-2, 3)],
        on_axis(wrong * mirrored(den))[0].all_coeffs() == [-1, 0, 8],
        about="the two systems",
    )


@statement("Theorem 13")
def positive_realness_by_linear_programs():
    """A controller makes (1 + qs) H strictly positive real exactly when H(0) > 0, both its polynomials are Hurwitz, and
    for every real alpha it solves one of four strict linear programs in the values of D + j alpha (1 + qs) N.

    The programs fix strict signs for the top coefficients of both parts. Stability cannot change between two crossings,
    so the corrected statement is tried at a point of each gap."""

    def test(case):
        num, den = case
        if not first_two_conditions(num, den) or (roots := crossings(den, num * I)) is None:
            return not weakly_spr(num, den)
        alphas = [0, *between(roots), *(Rational(x) for x in roots if not isinstance(x, exactctl.Enclosure))]
        return weakly_spr(num, den) == all(separating_frequencies(den + num * I * alpha) for alpha in alphas)

    gain = sympy.Symbol("k", real=True)
    real_part = sympy.re((s + 1 + gain).subs(s, I * w))
    return false_as_printed(
        "At alpha = 0 one of the two top coefficients is 0, so no program is ever feasible; "
        "1/(s + 1) under a gain k, with q = 0, is an example",
        [exactctl.strictly_positive_real("1/(s + 1)"), real_part.coeff(w) == 0],
        corrected="first rotate the polynomial by a complex constant, and read positive realness as in Lemma 31",
        finding=sampled(test, draw_candidate, effort(12, 120), "systems"),
    )
