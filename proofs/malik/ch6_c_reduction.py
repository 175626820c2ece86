"""Section VI.C: lowering a controller's order by cancellation, under a bound on a norm."""

from math import inf

import sympy
from sympy import I, Rational

import exactctl

from .. import effort, false_as_printed, holds, refuted, sampled, statement, symbolically
from .loops import (
    at_infinity,
    closed,
    complex_stable_range,
    draw_hurwitz,
    draw_polynomial,
    hurwitz,
    poly,
    s,
    system,
)


def youla(plant, controller, k, q):
    """The controller of the Youla parameter k/q."""
    return controller[0] * q + k * plant[1], controller[1] * q - k * plant[0]


def stable_half_angles(num, den, gamma):
    """The intervals of t = tan(theta/2) in which gamma D + exp(j theta) N is Hurwitz."""
    return complex_stable_range(den * gamma + num, (num - den * gamma) * I)


def hurwitz_at_all_angles(num, den, gamma):
    return stable_half_angles(num, den, gamma) == [(-inf, inf)] and hurwitz(den * gamma - num)


def family_matches_norm(count):
    def test(case):
        num, den, gamma = case
        below = holds(exactctl.hinf_norm(system(num, den), below=gamma))
        return below == (abs(at_infinity(num, den)) < gamma and hurwitz_at_all_angles(num, den, gamma))

    def draw(rng):
        order = rng.randint(1, 3)
        den = draw_hurwitz(rng, order) if rng.random() < 0.8 else draw_polynomial(rng, order, monic=True)
        return draw_polynomial(rng, rng.randint(0, order)), den, Rational(rng.randint(1, 8), 2)

    return sampled(test, draw, count, "systems and bounds, each at all angles")


@statement("Equation (6.3)")
def youla_multiplies_the_loop():
    """The controller of the Youla parameter k/q multiplies the closed-loop polynomial by q."""

    def identities():
        np, dp, nc, dc, k, q = sympy.symbols("Np Dp Nc Dc k q")
        yield closed((np, dp), youla((np, dp), (nc, dc), k, q)) - closed((np, dp), (nc, dc)) * q

    return symbolically(identities, "any six polynomials")


@statement("Equations (6.4) and (6.5)")
def the_denominator_follows_the_numerator():
    """Where the new controller's numerator vanishes at chosen closed-loop poles, so does its denominator, and the
    factor of those poles cancels.

    By the identity, a factor of the loop that divides the numerator divides Dp times the denominator."""

    def identities():
        np, dp, nc, dc, k, q = sympy.symbols("Np Dp Nc Dc k q")
        num, den = youla((np, dp), (nc, dc), k, q)
        yield dp * den - (closed((np, dp), (nc, dc)) * q - np * num)

    plant, controller = (poly(1), poly([1, 0, -1])), (poly([12, 12]), poly([1, 6]))
    num, den = youla(plant, controller, 4, poly([1, 3]))
    double_plant, double = (poly(1), poly([1, 0, 0])), (poly([3, 1]), poly([1, 3]))
    once = youla(double_plant, double, 2, poly([1, 2]))[0]
    return false_as_printed(
        "For 1/(s^2 - 1) under 12(s + 1)/(s + 6), Q = 4/(s + 3) meets (6.4) at the poles -1 and -2 but not (6.5) at "
        "-1. For 1/s^2 under (3s + 1)/(s + 3), Q = 2/(s + 2) meets (6.4) at the triple pole -1, which cancels "
        "only once",
        [
            [closed(plant, controller)(pole) == 0 == num(pole) for pole in (-1, -2)],
            den(-1) != 0,
            closed(double_plant, double) == poly((s + 1) ** 3),
            once(-1) == 0 != once.diff()(-1),
        ],
        corrected="the chosen factor must be coprime to Dp and divide the numerator, multiplicities included",
        finding=symbolically(identities, "any six polynomials"),
    )


@statement("Problem 4")
def a_norm_bound_as_a_family():
    """N/D is stable with a norm of at most gamma exactly when gamma D + exp(j theta) N is Hurwitz at every angle."""
    return false_as_printed(
        "With gamma = 1, (3s + 3)/(s + 2) passes and has the norm 3, while 1/(s + 1) fails and has the norm 1",
        [
            hurwitz_at_all_angles(poly([3, 3]), poly([1, 2]), 1),
            exactctl.hinf_norm("(3s + 3)/(s + 2)", reported={"norm": 3}, rtol=0),
            not hurwitz_at_all_angles(poly(1), poly([1, 1]), 1),
            exactctl.hinf_norm("1/(s + 1)", reported={"norm": 1}, rtol=0),
        ],
        corrected="the bound is strict, and the gain at infinity must be below gamma too",
        finding=family_matches_norm(effort(16, 160)),
    )


@statement("Problem 4, procedure")
def finitely_many_angles():
    """It is enough to keep the family Hurwitz on a grid of angles."""
    num, den = poly("0.9"), poly([1, 1, 1])
    return false_as_printed(
        "0.9/(s^2 + s + 1) passes at the multiples of 90 degrees with gamma = 1, and its norm is above 1.039",
        [[hurwitz(den + num * I**k) for k in range(4)], refuted(exactctl.hinf_norm(system(num, den), below="1.039"))],
        corrected="every angle is needed",
        finding=family_matches_norm(effort(8, 80)),
    )
