"""Section VI.B: the order of controllers that keep Dp Dc + f Np Nc Hurwitz for each f on a curve.

The samples take f from the gains 1 to 3/2 and from the phase shifts up to 10 degrees.
"""

import sympy
from sympy import I, Poly, Rational

import exactctl

from .. import effort, false_as_printed, holds, refuted, sampled, statement
from ..decimals import ends
from .ch6_a_order import WRONG_SIGN, draw_hurwitz_ray, proper_limits
from .loops import (
    at_infinity,
    closed,
    complex_stable_range,
    draw_polynomial,
    draw_stable_loop,
    poly,
    s,
    stabilizes,
    stable_range,
    starts_at_zero,
    system,
)

LARGE = (10**8, 10**16)


def performs(plant, controller, decay=0):
    loop = [system(*(p.shift(-decay) for p in part)) for part in (plant, controller)]
    return holds(exactctl.gain_margin(*loop, at_least="3/2")) and holds(exactctl.phase_margin(*loop, at_least=10))


def ray_performs(plant, start, direction, decay):
    return all(performs(plant, [a + far * b for a, b in zip(start, direction)], decay) for far in LARGE)


@statement("Lemma 24")
def a_fast_root_keeps_complex_stability():
    """For a monic complex Hurwitz polynomial of degree n + r and a real monic D of degree n, adding tau s^(r+1) D
    leaves it Hurwitz for all small tau > 0."""

    def draw(rng):
        n, r = rng.randint(1, 2), rng.randint(0, 2)
        base = sympy.prod(Poly([1, rng.randint(1, 3) + I * rng.randint(-2, 2)], s) for _ in range(n + r))
        return base, draw_polynomial(rng, n, monic=True) * s ** (r + 1)

    of = "pairs, each for all small tau"
    return sampled(lambda case: starts_at_zero(complex_stable_range(*case)), draw, effort(8, 80), of)


@statement("Lemma 25")
def a_fast_pole_keeps_performance():
    """If Nc/Dc of order r keeps the whole family Hurwitz, so does Nc/(tau s^(r+1) + Dc) for all small tau > 0."""

    def test(case):
        plant, (num, den) = case
        if at_infinity(*plant) * at_infinity(num, den) <= Rational(-2, 3) or not performs(*case):
            return None
        return ray_performs(plant, (poly(0), poly(s ** (den.degree() + 1))), (num, den), 0)

    stable = stable_range(closed(*WRONG_SIGN), WRONG_SIGN[0][1] * s)
    return false_as_printed(
        "With f = 1, -3/2 stabilizes (s - 1)/(s - 2), and no tau > 0 does",
        [stabilizes(*WRONG_SIGN), [ends(hi)[1] <= 0 for _, hi in stable]],
        corrected="1 + f P C must have a positive real part at infinity for every f",
        finding=sampled(test, draw_stable_loop, effort(14, 140), "loops with margins, at tau = 10^-8 and 10^-16"),
    )


@statement("Theorem 9")
def rays_mark_a_lower_order_with_performance():
    """A controller of order l keeps the whole family Hurwitz exactly when, for some e > 0, a ray of strictly proper
    controllers of order l + 1 keeps all the family's roots left of -e.

    In the counterexample, (s - 1) + 2f (s + 1) has the root (1 - 2f)/(1 + 2f)."""

    def test(case):
        (plant, (num, den)), (other, start, direction, order) = case
        if not ray_performs(other, start, direction, Rational(1, 100)) or not performs(plant, (num, den)):
            return None
        decay = next(e for e in (Rational(1, 10**k) for k in range(1, 9)) if performs(plant, (num, den), 2 * e))
        return (
            any(performs(other, controller) for controller in proper_limits(direction, order)),
            ray_performs(plant, (poly(0), poly([1, decay]) ** (den.degree() + 1)), (num, den), decay),
        )

    f = sympy.exp(I * sympy.Symbol("theta", real=True))
    root_real_part = sympy.re(sympy.expand((1 - 2 * f) * sympy.conjugate(1 + 2 * f)))
    both_signs = ["(s + 1)/(s - 1)", "-(s + 1)/(s - 1)"]
    return false_as_printed(
        "With f on the unit circle, the gain 2 serves (s + 1)/(s - 1), but no b/(s + a) serves even f = 1 and f = -1",
        [
            root_real_part == -3,
            refuted(exactctl.stabilizable(plants=both_signs, controller="b/(s + a)", parameters="a b")),
        ],
        corrected="the plant must be strictly proper",
        finding=sampled(
            test,
            lambda rng: (draw_stable_loop(rng, plant_lag=1), draw_hurwitz_ray(rng, plant_lag=1)),
            effort(24, 240),
            "pairs of a ray and a loop with margins, one for each direction; a ray is tried at two far points",
        ),
    )
