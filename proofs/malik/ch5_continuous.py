"""Chapter V: what a nonnegative impulse response asks of zeros and poles, in continuous time."""

from itertools import pairwise, product
from math import comb, prod

import sympy
from sympy import Rational

import exactctl

from .. import effort, exhaustively, false_as_printed, holds, refuted, sampled, statement, symbolically
from .loops import coprime, draw_hurwitz, draw_polynomial, never_negative, poly, s, system


def nonnegative(num, den):
    return exactctl.nonnegative_impulse(system(num, den))


def changes_fall_to_zero(num):
    """The sign changes of (s + 1)^k N are even, at most deg N, never rise with k, and end at 0."""
    counts = [exactctl.poincare_bound(num.all_coeffs(), k) for k in (0, 1, 2, 3, 10, 300)]
    falling = all(early >= late for early, late in pairwise([num.degree(), *counts]))
    return falling and all(count % 2 == 0 for count in counts) and counts[-1] == 0


def with_poles(poles):
    """A pole is (real, imaginary), and a complex one stands for its pair."""
    return prod((poly([1, -2 * re, re**2 + im**2] if im else [1, -re]) for re, im in poles), start=poly(1))


def dominant_real_poles(poles, size=lambda re, im: re):
    """The real poles of the greatest size, and of the highest multiplicity at that size."""
    top = [pole for pole in poles if size(*pole) == max(size(*other) for other in poles)]
    return [re for re, im in top if not im and top.count((re, im)) == max(map(top.count, top))]


def draw_poles(rng):
    return [(Rational(-rng.randint(1, 3)), rng.choice((0, 0, 1, 2))) for _ in range(rng.randint(1, 3))]


def draw_response(rng):
    poles = draw_poles(rng)
    den = with_poles(poles)
    return draw_polynomial(rng, rng.randrange(den.degree())), den, poles


def only_constant_differs(p):
    """The constant term has one sign, and every other coefficient has the other."""
    *rest, constant = p.all_coeffs()
    return all(c * constant < 0 for c in rest)


@statement("Section V.A, envelopes")
def envelopes_as_impulse_responses():
    """Under (as + b)/(s + c), the step response lies between two signals when two printed transfer functions, H1 and
    H2, have nonnegative impulse responses."""
    a, b, c, np, dp, n, d, other = sympy.symbols("a b c Np Dp N D Du")
    loop = (s + c) * dp + (a * s + b) * np
    gap = n / d - (a * s + b) * np / (s * loop)
    num = n * dp * s**2 + a * (n * np * s**2 - d * np * s) + b * (n * np * s - d * np) + c * n * dp * s
    den = s * d * dp + a * s**2 * d * np + b * s * d * np
    return false_as_printed(
        "Two terms of each denominator lack a factor s, and one of H2's has the upper signal's denominator",
        [sympy.cancel(num / (den + c * last * dp) - gap) != 0 for last in (d, other)],
        corrected="the denominator is s D ((s + c) Dp + (as + b) Np), for the signal N/D",
        finding=symbolically(lambda: [num / (s * d * loop) - gap], "any plant, controller and signal"),
        copy=True,
    )


@statement("Lemma 11")
def laguerres_rule():
    """If a series in falling powers of s converges for s > a > 0 but not at a, the sign changes of its coefficients
    exceed its zeros beyond a, counted with multiplicity, by an even number that is not negative.

    With N(a) != 0, the coefficients of N/(s - a)^m end in the sign of N(a). For the sets below, 40 terms reach that."""

    def test(case):
        num, a, m = case
        if not (last := sum(c * a**k for k, c in enumerate(reversed(num)))):
            return None
        series = [
            sum(c * comb(k - i + m - 1, m - 1) * a ** (k - i) for i, c in enumerate(num[: k + 1])) for k in range(40)
        ]
        zeros = sum(count for *_, count in exactctl.isolate_real_roots(num, [a, "inf"]))
        excess = exactctl.descartes_bound(series) - zeros
        return series[-1] * last > 0, excess >= 0, excess % 2 == 0

    size = effort(2, 4)
    numerators = [[1, *rest] for rest in product(range(-size, size + 1), repeat=3)]
    over = f"N/(s - a)^m for a and m in 1, 2 and monic cubics N with integer coefficients up to {size} in size"
    return exhaustively(test, product(numerators, (1, 2), (1, 2)), over)


@statement("Lemma 12")
def positive_zero_forces_a_negative_response():
    """A stable, strictly proper system other than 0 whose impulse response is nonnegative has no positive real zero."""

    def draw(rng):
        rest = draw_polynomial(rng, rng.randint(0, 2))
        return rest * poly([2, -rng.randint(1, 9)]), draw_hurwitz(rng, rest.degree() + rng.randint(2, 3))

    of = "systems with a positive zero, each with a time at which the response is negative"
    return sampled(lambda case: refuted(nonnegative(*case)), draw, effort(20, 200), of)


@statement("Lemma 13")
def numerators_lose_their_sign_changes():
    """With a nonnegative impulse response, the sign changes of (s + 1)^k N are even, below deg N, and fall to 0."""

    def draw(rng):
        num = draw_polynomial(rng, rng.randint(2, 3), monic=True, size=3) + 3
        return num, poly([1, Rational(1, rng.randint(3, 9))]) ** (num.degree() + 1)

    num = poly([1, -1, 1])
    return false_as_printed(
        "(s^2 - s + 1)/(s + 1/4)^3 has a nonnegative response and 2 sign changes, so no even count may be left out",
        [nonnegative(num, poly("1 1/4") ** 3), exactctl.poincare_bound(num, 0) == 2 == num.degree()],
        corrected="they may equal deg N",
        finding=sampled(
            lambda case: changes_fall_to_zero(case[0]) if holds(nonnegative(*case)) else None,
            draw,
            effort(25, 250),
            "systems with a nonnegative response",
        ),
    )


@statement("Lemma 14")
def a_real_pole_dominates():
    """With a nonnegative impulse response, a real root of the denominator is rightmost, and no root level with it has a
    higher multiplicity."""

    def test(case):
        num, den, poles = case
        if not coprime(num, den) or dominant_real_poles(poles):
            return None
        return refuted(nonnegative(num, den))

    pair, poles = poly([1, 2, 2]), [(-1, 1), (-3, 0)]
    return false_as_printed(
        "(s^2 + 2s + 2)/((s^2 + 2s + 2)(s + 3)) has the response exp(-3t)",
        [nonnegative(pair, with_poles(poles)), not dominant_real_poles(poles)],
        corrected="numerator and denominator must be coprime",
        finding=sampled(test, draw_response, effort(40, 400), "systems with no such pole, each negative at some time"),
    )


@statement("Lemma 15")
def a_shift_isolates_the_dominant_pole():
    """If a real root of the Hurwitz D dominates, then for some alpha < 0 the constant term of D(s - alpha) differs in
    sign from all its other coefficients."""

    def test(case):
        root, den = case
        return any(only_constant_differs(den.shift(root - Rational(1, 4**k))) for k in range(12))

    def draw(rng):
        root = Rational(-rng.randint(1, 9), 2)
        return root, poly([1, -root]) * draw_hurwitz(rng, rng.randint(0, 6)).shift(-root)

    depth = sympy.Symbol("depth", positive=True)
    return false_as_printed(
        "For D = s + 1 both coefficients are positive at every alpha < 0",
        [c.is_positive for c in sympy.Poly((s + 1).subs(s, s + depth), s).all_coeffs()],
        corrected="use D(s + alpha), for a root that is simple and strictly rightmost",
        finding=sampled(test, draw, effort(40, 400), "polynomials of degree 1 to 7"),
    )


@statement("Lemma 16")
def one_shift_for_all_controllers():
    """One alpha < 0 serves all the controllers whose loop has a simple, strictly rightmost real pole: the constant term
    of D(s + alpha) differs in sign from the other coefficients."""

    def test(case):
        root, den = case
        *rest, constant = den.shift(root).all_coeffs()
        near = [only_constant_differs(den.shift(root + side * Rational(1, 10**6))) for side in (-1, 1)]
        return constant == 0, all(c > 0 for c in rest), near == [True, False]

    def draw(rng):
        root = Rational(-rng.randint(1, 30), 3)
        return root, poly([1, -root]) * draw_hurwitz(rng, rng.randint(0, 5)).shift(-root)

    depth = sympy.Symbol("depth", positive=True)
    return false_as_printed(
        "Among the D = s + k with k > 0, any alpha misses k = -2 alpha",
        [c.is_positive for c in sympy.Poly((s + 2 * depth).subs(s, s - depth), s).all_coeffs()],
        corrected="each controller has its own alpha, just left of that pole",
        finding=sampled(test, draw, effort(30, 300), "polynomials of degree 1 to 6"),
    )


@statement("Lemma 16, as an outer set")
def shifts_lose_tied_poles():
    """Every controller with a nonnegative impulse response passes the test of Lemma 16 for some alpha.

    The test needs d0 < 0 < d(n-1) for the coefficients of D(s + alpha), and d0 is D(alpha)."""

    def no_shift_serves(den):
        return never_negative(den, -den.nth(den.degree() - 1) / den.degree(), "inf")

    def test(case):
        num, den, poles = case
        ties = len({re for re, _ in poles}) < len({*poles})
        if ties or not coprime(num, den) or refuted(nonnegative(num, den)):
            return None
        shifts = (den.shift(re) for re, im in poles if not im)
        return any(p.nth(0) == 0 and exactctl.descartes_bound(p) == 0 for p in shifts)

    def draw(rng):
        poles = [(Rational(-rng.randint(2, 12), 4), 0), *draw_poles(rng)]
        return draw_polynomial(rng, rng.randint(0, 1), monic=True), with_poles(poles), poles

    time = sympy.Symbol("t", positive=True)
    tied = poly([1, 1]) * poly([1, 2, 2])
    transform = sympy.laplace_transform(sympy.exp(-time) * (1 - sympy.cos(time)), time, s, noconds=True)
    return false_as_printed(
        "No alpha serves 1/(s + 1)^2, or 1/((s + 1)(s^2 + 2s + 2)), whose response is exp(-t) (1 - cos t)",
        [
            exactctl.nonnegative_impulse("1/(s + 1)^2"),
            sympy.cancel(transform * tied.as_expr()) == 1,
            [no_shift_serves(den) for den in (poly([1, 2, 1]), tied, poly([1, 3]) * poly([1, 2, 2]))],
        ],
        corrected="with coprime N and D, some D(s + alpha) has the constant term 0 and no sign change",
        finding=sampled(test, draw, effort(50, 400), "systems with a nonnegative response"),
    )
