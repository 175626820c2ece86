"""Chapter IV: a phase margin, a weighted norm and an interval plant."""

from itertools import product

from sympy import Rational

import exactctl

from .. import effort, exhaustively, facts, false_as_printed, holds, refuted, statement
from ..decimals import rounds_to
from .ch3_3_examples import PLANT_6
from .ch4_1_families import stable_on_circle
from .tools import has_norm, poly, s


@statement("Example 7")
def phase_margin():
    """Some K1/(s + K2) gives 1/(s^2 - 0.1s + 1) a phase margin of 20°. The supremum of the margins lies between 56.28°
    and 56.3°."""

    def reaching(degrees):
        require = [{"claim": "phase-margin", "at_least": degrees}]
        return exactctl.stabilizable(PLANT_6, "k1/(s + k2)", parameters="k1 k2", require=require)

    def has_margin(controller, printed):
        found = exactctl.phase_margin(PLANT_6, controller, at_least=20)
        return holds(found) and rounds_to(found.values["degrees"], printed)

    return facts(
        [has_margin("-0.5/(s + 1)", "26.60086754"), has_margin("-0.2796/(s + 0.2797)", "56.27433382")],
        [reaching(20), exactctl.phase_margin(PLANT_6, "-0.27977/(s + 0.27978)", at_least="56.28")],
        refuted(reaching("56.3")),
        about="three controllers, a search for 20°, and a proof that no gains reach 56.3°",
    )


@statement("Example 8")
def weighted_norm():
    """Some, but not all, of the PI controllers that stabilize (s - 1)/(s^2 + 0.8s - 0.2) keep the norm of
    T (s + 0.1)/(s + 1) below 1. The family of complex polynomials tells them apart."""
    plant, weight = "(s - 1)/(s^2 + 0.8s - 0.2)", "(s + 0.1)/(s + 1)"

    def checks(kp, ki, norm):
        gain = poly((s - 1) * (Rational(kp) * s + Rational(ki)))
        loop = poly(s * (s**2 + (4 * s - 1) / 5)) + gain
        yield has_norm(exactctl.hinf_norm(plant, {"num": [kp, ki], "den": [1, 0]}, map="T", weight=weight), norm)
        yield stable_on_circle(loop * poly(s + 1), gain * poly(s + Rational(1, 10))) == (Rational(norm) < 1)

    return facts(
        checks("-0.3", "-0.01", "0.9625498837"),
        checks("-0.35", "-0.02", "1.426077122"),
        about="the norm and the family, for (kp, ki) = (-0.3, -0.01) and (-0.35, -0.02)",
    )


@statement("Example 9")
def interval_plant():
    """A first-order controller stabilizes the interval plant if it stabilizes the sixteen plants that the listed
    Kharitonov polynomials make, and there are such controllers."""
    family = {"num": [["0.1", "0.2"], ["0.9", "1.1"]], "den": [["0.9", 1], ["1.8", 2], ["1.9", "2.1"]]}

    def listed(a0, b2):
        dens = [(1, "1.8", "1.9"), (1, 2, "1.9"), (b2, "1.8", "2.1"), ("0.9", 2, "2.1")]
        return [
            [poly(list(map(Rational, p))) for p in pair] for pair in product(product(("0.1", "0.2"), ("0.9", a0)), dens)
        ]

    def passes(plants, k1, k2, k3):
        top, bottom = poly([k1, k2]), poly([1, k3])
        return bool(exactctl.stable_many([(num * top + den * bottom).all_coeffs() for num, den in plants]).all())

    def robust(k1, k2, k3):
        return holds(exactctl.robustly_stable(plant=family, controller={"num": [k1, k2], "den": [1, k3]}))

    true, bad = listed("1.1", "0.9"), (0, Rational("-1.8"), 1)
    gains = list(product(effort((-3, 1), (-6, -3, 0, 1, 20)), (bad[1], 1, 8, 30), effort((1, 3), (-1, 0, 1, 3, 9))))
    return false_as_printed(
        "K = (0, -1.8, 1) passes the listed plants and is not robust, though (1, 1, 1) is",
        [passes(listed(1, 1), *bad), not robust(*bad), robust(1, 1, 1)],
        corrected="the numerators have a0 = 1.1 in place of 1, and the third denominator has 0.9 s^2",
        finding=exhaustively(
            lambda k: passes(true, *k) == robust(*k), gains, "a grid of gains, against the whole family"
        ),
        copy=True,
    )
