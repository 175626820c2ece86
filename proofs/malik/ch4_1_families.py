"""Chapter IV: performance as the stability of a family of complex polynomials."""

from itertools import product

from sympy import I, Poly, Rational, cos, exp, re, solve, symbols

import exactctl

from .. import effort, exhaustively, false_as_printed, holds, refuted, statement
from .loops import system
from .tools import count_roots, eta, has_norm, hurwitz, on_axis, poly, s, x


def stable_on_line(d, n):
    """Whether d + j eta n is Hurwitz for every real eta. Its degree must not vary, so deg n <= deg d.

    Stability is lost only where the two parts on the axis share a root, and a Hurwitz member's parts share none.
    """
    (dr, di), (nr, ni) = ([part.as_expr() for part in on_axis(p)] for p in (d, n))
    if not hurwitz(d):
        return False
    resultant = poly(Poly(dr - eta * ni, x, eta).resultant(Poly(di + eta * nr, x, eta)).as_expr(), eta)
    return not count_roots(resultant)


def stable_on_circle(a, b):
    """Whether a + z b is Hurwitz, of one degree, for all |z| = 1: these are -1 and (1 + j eta)/(1 - j eta)."""
    full = (a + b).degree() == (a - b).degree() == max(a.degree(), b.degree())
    return full and hurwitz(a - b) and stable_on_line(a + b, b - a)


def small_at_infinity(num, den):
    return num.degree() <= den.degree() and abs(num.nth(den.degree())) < abs(den.LC())


def squared(p):
    """|p(jw)|^2."""
    return sum(part**2 for part in on_axis(p))


def systems():
    nums = [poly(n) for n in (1, -2, s + 1, -s - 1, s + 4, 3 * s + 3, s - 1, s**2 + s + 1)]
    dens = [poly(d) for d in (s + 2, s - 1, s**2 + s + 1, s**2 + 3 * s + 2, s**2 + 1, (s + 1) ** 3)]
    proper = [(num, den) for num, den in product(nums, dens) if num.degree() <= den.degree()]
    return proper, "the proper quotients of 8 numerators and 6 denominators"


def levels():
    return effort([Rational(1, 2), 1, 2], [Rational(1, 2), 1, Rational(3, 2), 2, 3, 4])


@statement("Section IV.A, sensitivity")
def sensitivity_family():
    """The loop is stable with a peak of S below gamma exactly when gamma Dp Dc + z Np Nc is Hurwitz for all |z| = 1."""

    def test(case):
        (num, den), gamma = case
        if (num + den).degree() < den.degree():
            return None
        family = small_at_infinity(den, (den + num) * gamma) and stable_on_circle((den + num) * gamma, den)
        return family == holds(exactctl.hinf_norm(system(num, den), 1, map="S", below=gamma))

    loops, words = systems()
    return false_as_printed(
        "at gamma = 2 the loop gain -1.5/(s + 1) passes and is unstable, -0.9/(s + 1) passes with the peak 10, and "
        "3/(s - 1) fails with the peak 1",
        [
            [stable_on_circle(poly(2 * s + 2), poly(Rational(gain))) for gain in ("-1.5", "-0.9")],
            refuted(exactctl.stable("-1.5/(s + 1)", 1)),
            has_norm(exactctl.hinf_norm("-0.9/(s + 1)", 1, map="S"), "10.000000"),
            not stable_on_circle(poly(2 * s - 2), poly(3)),
            has_norm(exactctl.hinf_norm("1/(s - 1)", 3, map="S"), "1.000000"),
        ],
        corrected="the family is gamma (Dp Dc + Np Nc) + z Dp Dc, and |S| < gamma at infinity",
        finding=exhaustively(test, product(loops, levels()), f"all z, at {len(levels())} levels, for {words} as loops"),
    )


@statement("Section IV.A, positive realness")
def positive_real_family():
    """N/D is strictly positive real exactly when D + j alpha N is Hurwitz for every real alpha."""

    def test(case):
        num, den = case
        family = stable_on_line(den, num) and num.TC() * den.TC() > 0
        return family == holds(exactctl.strictly_positive_real(system(num, den), sense="weak"))

    cases, words = systems()
    return false_as_printed(
        "-(s + 1)/(s + 2) passes, and its real part is negative",
        [stable_on_line(poly(s + 2), poly(-s - 1)), refuted(exactctl.strictly_positive_real("-(s + 1)/(s + 2)"))],
        corrected="also N(0)/D(0) > 0, and the sense is the weak one, which asks nothing at infinity",
        finding=exhaustively(test, cases, f"all alpha, for {words}"),
    )


@statement("Section IV.A, sampled families")
def sampling_a_family():
    """A controller that stabilizes finitely many members of such a family achieves the performance."""

    def test(case):
        (num, den), gamma = case
        margin = squared(den * gamma) - squared(num)
        positive = exactctl.sign_on_interval(margin.all_coeffs()) == "positive"
        certified = hurwitz(den) and small_at_infinity(num, den * gamma) and positive
        return certified == holds(exactctl.hinf_norm(system(num, den), below=gamma))

    cases, words = systems()
    return false_as_printed(
        "0.9/(s^2 + s + 1) passes the level 1 at all multiples of 90°, and has the norm 1.039230485; "
        "(s + 4)/(s^2 + 3s + 2) passes at alpha = 0, ±1, ±2, and is not positive real",
        [
            [hurwitz(Poly(s**2 + s + 1 + Rational(9, 10) * I**k, s)) for k in range(4)],
            has_norm(exactctl.hinf_norm("0.9/(s^2 + s + 1)"), "1.039230485"),
            [hurwitz(Poly(s**2 + 3 * s + 2 + I * alpha * (s + 4), s)) for alpha in range(-2, 3)],
            refuted(exactctl.strictly_positive_real("(s + 4)/(s^2 + 3s + 2)", sense="nonstrict")),
        ],
        corrected="samples are only necessary; an inequality at all w, such as gamma^2 |D|^2 > |N|^2, decides",
        finding=exhaustively(test, product(cases, levels()), f"norms at {len(levels())} levels, for {words}"),
    )


@statement("Example 8, family")
def norm_family():
    """N/D is stable with a norm of at most gamma exactly when gamma D + e^(j theta) N is Hurwitz for
    0 < theta < 2 pi."""

    def test(case):
        (num, den), gamma = case
        family = small_at_infinity(num, den * gamma) and stable_on_circle(den * gamma, num)
        return family == holds(exactctl.hinf_norm(system(num, den), below=gamma))

    cases, words = systems()
    theta = symbols("theta", real=True)
    return false_as_printed(
        "at gamma = 1, (3s + 3)/(s + 2) passes with the norm 3, and 1/(s + 1) fails with the norm 1; "
        "-1/(s + 1) has that norm too, and fails only at theta = 0",
        [
            [
                stable_on_circle(poly(s + 2), poly(3 * s + 3)),
                has_norm(exactctl.hinf_norm("(3s + 3)/(s + 2)"), "3.000000"),
            ],
            [
                not stable_on_circle(poly(s + 1), poly(1)),
                exactctl.sign_on_interval(squared(poly(s + 1)) - 1) == "nonnegative",
            ],
            [re(root) == cos(theta) - 1 for root in solve(s + 1 - exp(I * theta), s)],
        ],
        corrected="the norm is below gamma, theta = 0 counts, and |N/D| < gamma at infinity",
        finding=exhaustively(test, product(cases, levels()), f"all theta, at {len(levels())} levels, for {words}"),
    )
