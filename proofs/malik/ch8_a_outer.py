"""Chapter VIII: what absolute stability of H = N/D in the sector [0, inf) asks of mu D + (1 - mu) N."""

from math import inf

import sympy
from sympy import Matrix, Rational

import exactctl

from .. import effort, false_as_printed, holds, sampled, statement, symbolically
from ..decimals import ends
from .loops import draw_hurwitz, hurwitz, poly, s, stable_range, system


def absolutely_stable(num, den):
    return exactctl.absolutely_stable(system(num, den), [0, "inf"])


def draw_absolutely_stable(rng):
    """By Popov's criterion, with the multiplier 1."""
    while True:
        order = rng.randint(2, 5)
        num, den = draw_hurwitz(rng, order - rng.randint(1, 2)), draw_hurwitz(rng, order)
        if holds(exactctl.strictly_positive_real(system(num * poly([1, 1]), den))):
            return num, den


def parts(p):
    """delta_r and delta_i, as polynomials in lambda = w^2, which is written s."""
    return [poly(part).compose(poly(-s)) for part in exactctl.even_odd(p.all_coeffs())]


def changes(p, power):
    return exactctl.poincare_bound(p.all_coeffs(), power)


def in_outer_set(p, power):
    return all(changes(part, power) == part.degree() for part in parts(p))


def in_refined_set(p, eta, power):
    """The repaired test. An even degree is first made odd."""
    real, imaginary = parts(p if p.degree() % 2 else p * poly([1, 1]))
    return changes(real - imaginary * poly([eta, 0]), power) == real.degree() + bool(eta > 0)


def refinement_loses_a_member():
    """For 1/(s^4 + s^3 + 5s^2 + s) under a gain k, with the derivative of that denominator as N, and mu = 1."""
    good, bad = (poly([1, 1, 5, 1, k]) for k in (Rational(1, 2), 6))
    good_q, bad_q = (real - imaginary for real, imaginary in map(parts, (good, bad)))
    yield in_outer_set(bad, 0) and not hurwitz(bad)
    yield exactctl.real_roots(bad_q, count=0)
    yield absolutely_stable(good.diff(), good)
    yield changes(good_q, 0) == 1


LOST = (
    "For D = s^4 + s^3 + 5s^2 + s + k and N = D', the unstable k = 6 calls for eta = 1, "
    "which cuts off the absolutely stable k = 1/2"
)


@statement("Lemma 30")
def linear_gains_are_in_the_sector():
    """Absolute stability needs D + lambda N to be Hurwitz for every lambda >= 0.

    The function lambda y is in the sector, and gives a linear system with that characteristic polynomial."""

    def identities(order):
        a, b, c = (
            Matrix(order, size, sympy.symbols(f"{name}:{order * size}")) for name, size in zip("abc", (order, 1, 1))
        )
        gain, pencil = sympy.Symbol("lambda"), s * sympy.eye(order) - a
        num = (c.T * pencil.adjugate(method="laplace") * b)[0]
        yield (pencil + gain * b * c.T).det("laplace") - pencil.det("laplace") - gain * num

    return symbolically(identities, "any A, B and C of order", range(1, effort(4, 5)))


@statement("Remark 13")
def a_multiplier_for_all_gains():
    """D + lambda N is Hurwitz for every lambda >= 0 exactly when Q and QN/D are both strictly positive real for some
    Q."""

    def test(case):
        (num, den), multiplier = case
        both = (system(*multiplier), system(num * multiplier[0], den * multiplier[1]))
        if not all(holds(exactctl.strictly_positive_real(part, sense="weak")) for part in both):
            return None
        return any(ends(lo)[1] < 0 and hi == inf for lo, hi in stable_range(den, num))

    def draw(rng):
        order = rng.randint(1, 3)
        return (draw_hurwitz(rng, order - 1), draw_hurwitz(rng, order)), (draw_hurwitz(rng, 1), draw_hurwitz(rng, 1))

    num, den = poly([1, 0]), poly([1, 1, 1])
    return false_as_printed(
        "s/(s^2 + s + 1) is stable at all those gains, and its product with any stable Q is 0 at s = 0",
        [stable_range(den, num) == [[-1, inf]], num(0) == 0],
        corrected="such a Q is sufficient",
        finding=sampled(test, draw, effort(15, 150), "systems with a multiplier"),
    )


@statement("Lemma 32")
def sign_changes_give_an_outer_set():
    """Under absolute stability, for every mu in [0, 1] and every p, the even and odd parts of mu D + (1 - mu) N, times
    (1 + lambda)^p, have as many sign changes as their degrees. The test tightens as p grows."""

    def test(case):
        (num, den), mu, other = case
        yield [in_outer_set(den * mu + num * (1 - mu), power) for power in (0, 1, 5)]
        yield [in_outer_set(other, power) >= in_outer_set(other, power + 1) for power in range(3)]

    def draw(rng):
        other = poly([rng.randint(1, 9) for _ in range(6)])
        return draw_absolutely_stable(rng), Rational(rng.randint(1, 10), 10), other

    num, den = poly([1, 1, 0]), poly([1, 2, 3, 1])
    return false_as_printed(
        "s (s + 1)/(s^3 + 2s^2 + 3s + 1) is absolutely stable, and fails at mu = 0",
        [absolutely_stable(num, den), not in_outer_set(num, 0)],
        corrected="leave out mu = 0, since N need not be Hurwitz; the same goes for the proof of Lemma 30",
        finding=sampled(test, draw, effort(10, 100), "absolutely stable systems"),
    )


@statement("Lemma 33")
def interlacing_refines_the_outer_set():
    """The set stays an outer one if (1 + lambda)^p (delta_r - eta delta_i) must also have as many sign changes as
    delta_r has roots, for an eta > 0 that exposes an unstable member."""

    def draw(rng):
        return (
            draw_hurwitz(rng, rng.randint(1, 8)),
            Rational(rng.choice((-1, 1)) * rng.randint(1, 50), 7),
            rng.randint(0, 5),
        )

    return false_as_printed(
        LOST,
        refinement_loses_a_member(),
        corrected="at odd degree, use delta_r - eta lambda delta_i, which has one more sign change for eta > 0",
        finding=sampled(lambda case: in_refined_set(*case), draw, effort(40, 400), "Hurwitz polynomials"),
    )


@statement("Remark 16")
def intersections_stay_outer():
    """The refined sets of several mu meet in a set that still holds every absolutely stabilizing controller."""

    def test(case):
        num, den = case
        members = [den * mu + num * (1 - mu) for mu in (Rational(1, 100), Rational(1, 2), 1)]
        return [in_refined_set(p, eta, 2) for p in members for eta in (-1, 1, 9)]

    return false_as_printed(
        LOST,
        refinement_loses_a_member(),
        corrected="take mu > 0, and the repaired test of Lemma 33",
        finding=sampled(test, draw_absolutely_stable, effort(6, 60), "absolutely stable systems, at three mu and eta"),
    )
