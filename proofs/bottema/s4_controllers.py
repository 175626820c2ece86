"""Section 4: two designs. Polynomials are in the delay t; the library takes plants in z = 1/t."""

from fractions import Fraction
from math import prod

import sympy

import exactctl

from .. import effort, facts, holds, refuted, sampled, statement, symbolically
from ..decimals import numbers

t = sympy.Symbol("t")


def poly(expression):
    return sympy.Poly(expression, t, domain="QQ")


def in_delay(coefficients):
    return poly(sympy.Poly(coefficients[::-1], t))


def system(B, A):
    """B/A in z: the coefficients from t^0 on, padded to one length."""
    size = max(B.degree(), A.degree()) + 1
    num, den = ([p.nth(k) for k in range(size)] for p in (B, A))
    return {"num": num, "den": den}


def parts(controller):
    """The numerator and denominator, in the delay, of a system in z."""
    num, den = controller["num"], controller["den"]
    return in_delay([0] * (len(den) - len(num)) + num), in_delay(den)


def with_roots(nodes):
    return prod((in_delay([1, -1 / node]) for node in nodes), start=poly(1))


def draw_nodes(rng, least):
    return [Fraction(k, 10) for k in rng.sample(range(1, 10), rng.randint(least, least + 1))]


@statement("Section 4.1, upper bound")
def no_integrator_beats_the_gain():
    """No integrating controller tolerates every change of the plant's numerator B whose l1 norm is |B(1)|.

    The change -B(1)t puts a closed-loop pole at 1.
    """

    def identities(degree):
        A, B, F, G = (sum(c * t**k for k, c in enumerate(sympy.symbols(f"{name}:{degree + 1}"))) for name in "abfg")
        return (A * (1 - t) * F + (B - B.subs(t, 1) * t) * G).subs(t, 1)

    return symbolically(identities, "any plant and controller of degree", range(1, effort(5, 9)))


@statement("Section 4.1")
def a_nonnegative_interpolant_reaches_the_bound():
    """If some x ≥ 0 equals B(1)/B at 1 and at the unstable poles, an integrating controller tolerates every change of B
    with l1 norm below |B(1)|.

    With G = x/B(1) the nominal loop is 1, so a change moves it by at most |G| times that norm, which is below 1.
    """

    def draw(rng):
        zeros = [Fraction(-rng.randint(1, 40), 7) for _ in range(rng.randint(0, 2))]
        return draw_nodes(rng, 1), poly(rng.choice([-3, -1, 2, 5]) * t) * with_roots(
            [*zeros, Fraction(rng.randint(15, 30), 14)]
        )

    def test(case):
        poles, B = case
        A, gain = with_roots(poles), B(1)
        found = exactctl.nonnegative_interpolant([1, *poles], [gain / B(node) for node in (1, *poles)])
        design = exactctl.robust_integrator(system(B, A))
        if refuted(found):
            return None if refuted(design) else False
        G = in_delay(found.values["sequence"]) * (1 / gain)
        _, remainder = (1 - B * G).div(poly(1 - t) * A)
        return remainder.is_zero, G.l1_norm() * abs(gain) == 1, design, design.values["margin"] == abs(gain)

    return sampled(test, draw, effort(80, 800), "plants with one or two unstable poles that meet the condition")


@statement("Section 4.1, two plants")
def the_condition_is_only_sufficient():
    """The condition gives the margin 1 to (31t - 70t² + 40t³)/((1 - 2t)(1 - 4t)). It is not necessary: it fails for
    (10t² - 9t)/(1 - 2t), and yet a controller has the margin |B(1)| there."""
    A, B = poly((1 - 2 * t) * (1 - 4 * t)), in_delay([0, 31, -70, 40])
    design = exactctl.robust_integrator(system(B, A))
    G, integrating = parts(design.values["controller"])
    other_A, other_B, other_G = poly(1 - 2 * t), in_delay([0, -9, 10]), in_delay(numbers("-4/5 1"))
    loop = other_A * poly((1 - t) * (1 - 5 * t)) + other_B * other_G
    return facts(
        design,
        design.values["sequence"] == numbers("5/21 0 0 16/21"),
        [integrating(1) == 0, A * integrating + B * G == 1, G.l1_norm() == 1 == B(1) == design.values["margin"]],
        refuted(exactctl.robust_integrator(system(B, A), degree=2)),
        refuted(exactctl.robust_integrator(system(other_B, other_A))),
        exactctl.stable(loop.all_coeffs()[::-1], time="discrete"),
        loop.all_coeffs() == other_G.all_coeffs()[::-1],  # so |G| is the loop's modulus on the circle
        other_B(1) == 1,
        about="both plants and their controllers",
    )


@statement("Section 4.2")
def overshoot_is_a_question_about_a_clam():
    """For a plant with one delay and distinct zeros in (0, 1), a step can be followed without overshoot, with an error
    of degree n, exactly when the values 1/(1 - t) at the zeros lie in the clam of degree n - 1.

    The delay fixes the error's first sample at 1, and the rest, divided by t, has those values.
    """

    def draw(rng):
        return draw_nodes(rng, 2), rng.choice([-3, -2, 7]), rng.randint(1, 5)

    def test(case):
        zeros, pole, degree = case
        design = exactctl.nonovershooting(system(poly(t) * with_roots(zeros), poly(1 - pole * t)), degree=degree)
        values = [1 / (1 - zero) for zero in zeros]
        return holds(design) == (values in exactctl.Clam(zeros, degree - 1)) if degree >= len(zeros) else None

    return sampled(test, draw, effort(50, 500), "plants with two or three such zeros, n ≤ 5")


@statement("Section 4.2, limits")
def what_the_reduction_leaves_out():
    """Failure at one degree says nothing about the next. A command with a zero in (0, 1) is always overshot. A negative
    zero of the plant is no node of a clam, and need not force overshoot."""
    A, B = poly(1 - 3 * t), poly(t * (1 - 2 * t) * (1 - 4 * t))
    design = exactctl.nonovershooting(system(B, A))
    (G, F), (S, _) = parts(design.values["controller"]), parts(design.values["feedforward"])
    return facts(
        refuted(exactctl.nonovershooting(system(B, A), degree=1)),
        design,
        design.values["error"] == numbers("1 2/3 8/3"),
        [A * F + B * G == 1, poly(1 - t) * in_delay(design.values["error"]) == 1 - B * S],
        refuted(exactctl.nonovershooting(system(B, A), command="(z - 3)/(z - 1)")),
        exactctl.nonovershooting("(z + 2)/z^2"),
        about="t(1 - 2t)(1 - 4t)/(1 - 3t) with a step and with (1 - 3t)/(1 - t), and t(1 + 2t) with a step",
    )
