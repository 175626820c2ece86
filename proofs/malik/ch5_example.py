"""Chapter V: the worked example."""

import sympy
from sympy import Rational

import exactctl

from .. import facts, false_as_printed, refuted, statement, symbolically
from .loops import closed, poly, root_near, s

k1, k2, alpha = sympy.symbols("k1 k2 alpha")
PLANT = poly([1, 2]), poly("1 0.8 -0.2")
LOOP = s**3 + (Rational("1.8") + k2) * s**2 + (Rational("0.8") * k2 + Rational("1.8") + k1) * s - k2 / 5 + 2 * k1


@statement("Example 10")
def two_first_order_controllers():
    """For (s + 2)/(s^2 + 0.8s - 0.2) under (s + k1)/(s + k2), the controller A gives a nonnegative impulse response,
    and B a negative stretch and an overshoot. The closed loop is as printed, and its poles are within 10^-4 of the
    print."""
    plant = "(s + 2)/(s^2 + 0.8s - 0.2)"
    first, second = (
        closed(PLANT, (poly(num), poly(den))) for num, den in [("1 10.4501", "1 59.581"), ("1 76.6311", "1 10.4821")]
    )
    return facts(
        sympy.expand(closed([p.as_expr() for p in PLANT], (s + k1, s + k2)) - LOOP) == 0,
        exactctl.nonnegative_impulse(plant, "(s + 10.4501)/(s + 59.581)"),
        refuted(exactctl.nonnegative_impulse(plant, "(s + 76.6311)/(s + 10.4821)")),
        exactctl.stable(second),
        refuted(exactctl.step_response(plant, "(s + 76.6311)/(s + 10.4821)", overshoot=0)),
        [root_near(first, pole, 0, "1e-4") for pole in ("-60.3913", "-0.804805", "-0.184842")],
        root_near(second, "-2.3939", 0, "1e-4"),
        root_near(second, "-4.9441", "6.221", "1e-4"),
        about="the loop, both responses and the poles",
    )


@statement("Example 10, shift")
def the_printed_shift():
    """The printed polynomial in alpha is the D(s + alpha) of Lemma 16."""
    tenth = Rational(1, 10)
    printed = (
        s**3
        + (18 * tenth - 3 * alpha + k2) * s**2
        + (k1 + 3 * alpha**2 - 2 * k2 * alpha + tenth * (8 * k2 - 36 * alpha + 18)) * s
        + (k2 * alpha**2 - k1 * alpha - alpha**3 + 2 * k1)
        + tenth * (18 * alpha**2 - 18 * alpha - 8 * k2 * alpha - 2 * k2)
    )
    return false_as_printed(
        "Its s^2 term has -3 alpha",
        sympy.expand(LOOP.subs(s, s + alpha) - printed).coeff(s, 2) == 6 * alpha,
        corrected="it is D(s - alpha), so alpha is positive here",
        finding=symbolically(lambda: [LOOP.subs(s, s - alpha) - printed], "any k1, k2 and alpha"),
    )
