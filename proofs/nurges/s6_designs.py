"""Section 6: robust controllers."""

from fractions import Fraction
from itertools import product

import sympy

import exactctl

from .. import effort, facts, false_as_printed, refuted, statement, symbolically
from ..decimals import numbers, rounds_to
from .tools import combine, stable, step_up, times, vector

q = sympy.Symbol("q")
NOMINAL = {"num": [1, "0.6"], "den": [1, "-0.8", "-0.4"]}
BOX = {"num": [1, "0.6 ± 0.1"], "den": [1, "-0.8 ± 0.2", "-0.4"]}
CORNERS = list(product(numbers("-.6 -1"), numbers(".7 .5")))

ARM_DEN, ARM_NUM = numbers("1 -1.9140 1.7790 -1.0265 .2508"), numbers(".0257 -.0764 -.1619 -.1688")
ARM_RADII = numbers(".0005 .01528 .03238 .03376"), [abs(g) / 5 for g in ARM_NUM]
ARMS = [{"num": [[g - r, g + r] for g, r in zip(ARM_NUM, radii)], "den": ARM_DEN} for radii in ARM_RADII]
ARM_GENERATOR = [Fraction(1, 2), *[0] * 6]
PRINTED = {"num": numbers(".4168 -.7210 -.0638 -.0866"), "den": numbers("1 1.4162 .9267 .2805")}
CORRECTED = PRINTED | {"num": numbers("-.0866 -.0638 -.7290 .4168")}


def simplex(ks):
    """v1+, v2-, v3+, ..., and the mean of the other reflection vectors."""
    n = len(ks)
    others = [vector(ks, i, (-1) ** i) for i in range(1, n + 1)]
    return [*(vector(ks, i, -((-1) ** i)) for i in range(1, n + 1)), combine([sympy.Rational(1, n)] * n, others)]


def weights(ks, loops):
    """A column of weights in the simplex for each loop."""
    return sympy.Matrix(simplex(ks)).T.inv() * sympy.Matrix(loops).T


@statement("Rule for the simplex")
def the_simplex_holds_its_generator():
    """For the polynomials of Theorem 2, the vectors v1+, v2-, v3+, ... and the mean of the others span a simplex of
    full dimension, with the polynomial strictly inside."""

    def identities(n):
        first, last = sympy.symbols("k1 kn")
        ks = [first, *[0] * (n - 2), last]
        # Weights of the form (1 ± k)/(1 ∓ k) are positive, and the determinant has no zero inside the cube.
        shares = [(1 - (-1) ** i * k) / sympy.S(n * (1 + (-1) ** i * k)) for i, k in enumerate(ks, 1)]
        yield combine([*shares, 1, -1 - sum(shares)], [*simplex(ks), step_up(ks)])
        slopes = sympy.Matrix([combine([1, -1], [vector(ks, i, 1), vector(ks, i, -1)])[1:] for i in range(1, n + 1)])
        slopes = slopes.expand().to_DM()
        yield slopes.domain.to_sympy(slopes.det()) ** 2 - 4**n * (1 - last) ** (n // 2 * 2) * (1 + last) ** (
            (n - 1) // 2 * 2
        )
        point = [Fraction(1, 3), *[0] * (n - 2), Fraction(-1, 5)]
        yield exactctl.reflection_polytope(point).values["simplex"] == simplex(point)

    return symbolically(identities, "any k1 and kn, degree", range(2, effort(6, 9)))


def loop(f1, g0, gain):
    return [1, f1 + gain, g0 * gain - Fraction(2, 5)]


@statement("Example 2, closed loop")
def the_sign_of_the_gain():
    """The gain q closes the loop as z² - (0.8 ± 0.2 + q)z + (0.6 ± 0.1)q - 0.4."""
    gain, (f1, g0) = Fraction("0.6417"), sympy.symbols("f1 g0")
    closed = combine([1, q], [[1, f1, sympy.Rational(-2, 5)], [0, 1, g0]])
    return false_as_printed(
        "With the example's own q = 0.6417, all four of these are unstable, and the true loops are stable",
        [
            [refuted(stable([1, f - gain, loop(f, g, gain)[2]])) for f, g in CORNERS],
            exactctl.robustly_stable(plant=BOX, controller=gain, time="discrete"),
        ],
        corrected="the coefficient of z is q - 0.8 ± 0.2",
        finding=symbolically(lambda: combine([1, -1], [closed, loop(f1, g0, q)]), "any plant of this form and any q"),
        copy=True,
    )


def optimum(plant, corners, first, gain, cost):
    """That this gain and cost are the optimum: by the library, and from the parabola of the cost."""
    ks = [Fraction(first), 0]
    design, shares = exactctl.pole_assignment(plant, order=0, generator=ks), weights(ks, [loop(*c, q) for c in corners])
    parabola = sum(share**2 for share in shares)
    yield design, design.values["controller"]["num"] == [gain], design.values["cost"] == cost
    yield parabola.diff(q).subs(q, gain) == 0, parabola.subs(q, gain) == cost, min(shares.subs(q, gain)) > 0


def nominal_gain(first, printed, gain, cost):
    corner = numbers("-.8 .6")
    shares = weights([Fraction(first), 0], [loop(*corner, Fraction(printed))])
    return false_as_printed(
        "That gain is feasible, but costs more than the optimum",
        [min(shares) > 0, shares.dot(shares) > Fraction(cost), not rounds_to(Fraction(gain), printed)],
        corrected=f"the gain is {gain}, at the cost {cost}",
        finding=facts(optimum(NOMINAL, [corner], first, Fraction(gain), Fraction(cost)), about="the optimum"),
    )


def robust_gain(first, printed_gain, printed_loops, printed_cost, gain, cost):
    loops = [c for corner in CORNERS for c in loop(*corner, Fraction(gain))[1:]]
    return false_as_printed(
        "The gain and the loops are right, but the cost (4) is twice the printed one",
        [not rounds_to(Fraction(cost), printed_cost), rounds_to(Fraction(cost) / 2, printed_cost)],
        corrected=f"the gain is {gain}, at the cost {cost}",
        finding=facts(
            optimum(BOX, CORNERS, first, Fraction(gain), Fraction(cost)),
            rounds_to(Fraction(gain), printed_gain),
            [rounds_to(*pair) for pair in zip(loops, printed_loops.split(), strict=True)],
            about="the optimum and its four loops",
        ),
    )


@statement("Example 2, vectors")
def the_polytope_of_the_example():
    """z² - 0.2z has the reflection vectors z² ∓ z, z² - 1 and z² - 0.4z + 1. Its simplex has the first, the last, and
    the mean of the other two."""
    polytope = exactctl.reflection_polytope(["0.2", 0])
    return facts(
        polytope,
        polytope.values["vectors"] == [numbers(row) for row in ("1 -1 0", "1 1 0", "1 0 -1", "1 -.4 1")],
        polytope.values["simplex"] == [numbers(row) for row in ("1 -1 0", "1 -.4 1", "1 .5 -.5")],
        about="the vectors and the simplex",
    )


@statement("Example 2, first nominal gain")
def nominal_gain_for_a_positive_generator():
    """For k1 = 0.2, the best gain for the nominal plant is 0.5405."""
    return nominal_gain("0.2", "0.5405", "2633/4082", "747/2041")


@statement("Example 2, first robust gain")
def robust_gain_for_a_positive_generator():
    """For k1 = 0.2, the best gain for the four vertex plants is 0.6417, at the cost 0.8272."""
    loops = "0.0417 0.0492 0.0417 -0.0792 -0.3583 0.0492 -0.3583 -0.0792"
    return robust_gain("0.2", "0.6417", loops, "0.8272", "21064/32827", "109969268/66474675")


@statement("Example 2, second nominal gain")
def nominal_gain_for_a_negative_generator():
    """For k1 = -0.8, the best gain for the nominal plant is 1.0659."""
    return nominal_gain("-0.8", "1.0659", "279/266", "327/931")


@statement("Example 2, second robust gain")
def robust_gain_for_a_negative_generator():
    """For k1 = -0.8, the best gain for the four vertex plants is 1.0141, at the cost 0.7659."""
    loops = "0.4141 0.3099 0.4141 0.107 0.0141 0.3099 0.0141 0.107"
    return robust_gain("-0.8", "1.0141", loops, "0.7659", "72/71", "2719/1775")


def modulus_between(low, high, plant, controller, **keys):
    """That the largest modulus of a closed-loop root, over the family, is in [low, high)."""
    below, above = (
        exactctl.robustly_stable(plant=plant, controller=controller, time="discrete", radius=radius, **keys)
        for radius in (low, high)
    )
    return refuted(below), above


@statement("Example 3, controller")
def the_numerator_is_reversed():
    """The controller given for the robot arm keeps all roots within about 0.6 of the origin."""
    nominal = {"num": ARM_NUM, "den": ARM_DEN}
    exact = exactctl.pole_placement(nominal, polynomial=step_up(ARM_GENERATOR), time="discrete")
    placed = exact.values["controller"]
    return false_as_printed(
        "The loops are stable, but reach 0.776 for the nominal plant and 0.799 over the family",
        [
            modulus_between("0.7760", "0.7761", nominal, PRINTED),
            [modulus_between("0.7987", "0.7988", arm, PRINTED) for arm in ARMS],
            [modulus_between("0.958", "0.959", arm, PRINTED, feedback="positive") for arm in ARMS],
            modulus_between("0.9414", "0.9415", nominal, PRINTED, feedback="positive"),
        ],
        corrected="the numerator is -0.0866z³ - 0.0638z² - 0.7290z + 0.4168: reversed, and with one digit changed. It "
        "rounds the controller that gives the nominal loop z⁷ - z⁶/2, and the roots stay within 0.5999",
        finding=facts(
            exact,
            [[round(c, 4) for c in placed[part]] == CORRECTED[part] for part in ("num", "den")],
            [modulus_between("0.5998", "0.5999", arm, CORRECTED) for arm in ARMS],
            about="the whole family, with either uncertainty of the first coefficient",
        ),
        copy=True,
    )


@statement("Example 3, uncertainty")
def one_radius_is_two_percent():
    """Three coefficients of the numerator are uncertain by exactly 20%. The first, 0.0257 ± 0.0005, is so by about 2%,
    where 20% would be 0.00514."""
    printed, fifths = ARM_RADII
    return facts(
        printed[1:] == fifths[1:],
        fifths[0] == Fraction("0.00514"),
        rounds_to(printed[0] / ARM_NUM[0], "0.02"),
        about="the four radii",
    )


@statement("Example 3, simplex")
def the_simplex_is_feasible():
    """No controller of order 3 puts all the robot arm's loops inside the simplex of z⁷ - z⁶/2."""
    open_loop = times(ARM_DEN, CORRECTED["den"])
    corners = (corner for arm in ARMS for corner in product(*arm["num"]))
    loops = [combine([1, 1], [open_loop, times([0, *corner], CORRECTED["num"])]) for corner in corners]
    return false_as_printed(
        "The corrected controller gives all 16 vertex plants weights above 0.028",
        min(weights(ARM_GENERATOR, loops)) > Fraction("0.028"),
        corrected="the quadratic program has a solution",
        finding=facts(
            [exactctl.pole_assignment(arm, order=3, generator=ARM_GENERATOR) for arm in ARMS],
            about="the family, with either uncertainty of the first coefficient",
        ),
    )
