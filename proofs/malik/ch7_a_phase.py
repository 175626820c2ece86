"""Chapter VII: stability from the phase of delta(s) = H(s) H(-s) Nc(s) + H(-s) Dc(s).

On the axis, delta = delta_r + jw delta_i. Its denominator there is |Dp|^2, so its numerator has the same signs.
"""

from itertools import pairwise
from math import inf

import sympy
from sympy import Rational

import exactctl

from .. import effort, false_as_printed, refuted, sampled, statement
from ..decimals import ends
from .loops import (
    closed,
    coprime,
    draw_polynomial,
    draw_stable_loop,
    draw_system,
    mirrored,
    never_negative,
    on_axis,
    poly,
    proved_values,
    sign,
    stabilizes,
    system,
    w,
)

UNITY = poly(1), poly(1)


def delta(plant, controller):
    """The numerators of delta_r and delta_i."""
    real, imaginary = on_axis(closed(plant, controller) * mirrored(plant[0]))
    return real, imaginary.quo(poly(w, w))


def quarter_turns(plant, controller):
    """n - m + r + 2u, where the plant has u zeros in the right half-plane."""
    zeros = exactctl.stable(plant[0].all_coeffs()).values["outside"]
    return plant[1].degree() - plant[0].degree() + controller[1].degree() + 2 * zeros


def positive_roots(p, sign_changing=True):
    found = proved_values(exactctl.real_roots(p.all_coeffs(), interval=[0, "inf"]))
    pairs = zip(found["roots"], found["multiplicities"])
    return [ends(root) for root, count in pairs if root != 0 and (count % 2 or not sign_changing)]


def formula(first, signs, last, turns):
    """The right side of (7.1). `signs` are i_0 to i_l, and `last`, i_(l+1), counts if `turns` is even."""
    inner = sum(2 * (-1) ** k * i for k, i in enumerate(signs)) - signs[0]
    return first * (inner + (turns % 2 == 0) * (-1) ** len(signs) * last)


def sign_after_zero(p):
    return sympy.sign(p.EC())


def passes(plant, controller, as_printed=False):
    real, imaginary = delta(plant, controller)
    if imaginary.is_zero:
        return False
    signs = [sign(real, *root) for root in [(0, 0), *positive_roots(imaginary, not as_printed)]]
    first = sympy.sign(imaginary(0)) if as_printed else sign_after_zero(imaginary)
    turns = quarter_turns(plant, controller)
    return formula(first, signs, sympy.sign(real.LC()), turns) == turns


def bands_pass(plant, controller, monotone=False):
    """Theorem 10, on narrow bands around the sign changes of delta_i. `monotone` asks for Remark 10's conditions."""
    real, imaginary = delta(plant, controller)
    if imaginary.is_zero:
        return False
    margin = Rational(1, 10**6)
    bands = [(Rational(lo) - margin, Rational(hi) + margin) for lo, hi in positive_roots(imaginary)]
    first, signs = sign_after_zero(imaginary), [sign(real, *band) for band in [(0, 0), *bands]]
    gaps = [(before[1], after[0]) for before, after in pairwise([(0, 0), *bands, (inf, inf)])]
    turns = quarter_turns(plant, controller)
    if monotone:
        single = [sign(imaginary.diff(), *band) == first * (-1) ** p for p, band in enumerate(bands, 1)]
    else:
        single = [len(exactctl.isolate_real_roots(imaginary.all_coeffs(), band)) == 1 for band in bands]
    return (
        all(single)
        and all(signs)
        and all(never_negative(imaginary * first * (-1) ** p, *gap) for p, gap in enumerate(gaps))
        and formula(first, signs, sympy.sign(real.LC()), turns) == turns
    )


def off_the_axis(plant):
    return all(exactctl.stable(p.all_coeffs()).values["boundary"] == 0 for p in plant)


def draw_loop(rng):
    """Most are stable, some with several unstable zeros. The plant is strictly proper, with no root on the axis."""
    while True:
        if (way := rng.random()) < 0.3:
            plant, controller = draw_stable_loop(rng, plant_lag=1)
        elif way < 0.65:
            num = draw_polynomial(rng, rng.randint(1, 3), size=2)
            plant, controller = (num, poly([1, 1]) ** (num.degree() + rng.randint(1, 2)) - num), UNITY
        else:
            plant, controller = draw_system(rng, rng.randint(1, 4), 1), draw_system(rng, rng.randint(0, 2))
        if off_the_axis(plant) and coprime(*plant):
            return plant, controller


@statement("Lemma 26")
def the_signature_formula():
    """The loop is stable exactly when the alternating sum (7.1) of the signs of delta_r at 0, at the positive roots of
    delta_i and at infinity, times the sign of delta_i(0), is n - m + r + 2u."""
    unstable, stable = (poly([1, 1, 1]), poly([1, -4, -3, -4])), (poly([1, 1]), poly([1, 1, 1]))
    return false_as_printed(
        "Under the gain 1, it accepts the unstable loop of (s^2 + s + 1)/(s^3 - 4s^2 - 3s - 4), and rejects the stable "
        "one of (s + 1)/(s^2 + s + 1)",
        [
            [off_the_axis(plant), passes(plant, UNITY, True) != passes(plant, UNITY) == stabilizes(plant, UNITY)]
            for plant in (unstable, stable)
        ],
        corrected="count only roots where delta_i changes sign, and take the signs just after 0 and for large w",
        finding=sampled(lambda loop: passes(*loop) == stabilizes(*loop), draw_loop, effort(24, 300), "loops"),
    )


@statement("Theorem 10")
def stability_from_bands():
    """The loop is stable exactly when some signs solve (7.1) and there are bands, each with one root of delta_i and
    with delta_r of its sign, outside which delta_i keeps its sign."""
    plant, controller = (poly(1), poly([1, 1])), (poly(-2), poly(1))
    return false_as_printed(
        "For 1/(s + 1) under -2, delta_i is positive throughout and i_0 = 1 solves (7.1), but the loop is unstable",
        [
            sign(delta(plant, controller)[1], 0, inf) == 1,
            formula(1, [1], 0, 1) == 1 == quarter_turns(plant, controller),
            not stabilizes(plant, controller),
        ],
        corrected="delta_r must have the given signs at 0 and at infinity too, and bands hold only sign changes",
        finding=sampled(lambda loop: bands_pass(*loop) == stabilizes(*loop), draw_loop, effort(16, 200), "loops"),
    )


@statement("Remark 10")
def bands_by_inequalities():
    """It is enough that delta_i is monotone and changes sign on each band, and that the signs of Theorem 10 hold as
    weak inequalities."""
    plant, controller = (poly(1), poly([1, 0, 1, 1])), (poly(-1), poly(1))
    real, imaginary = delta(plant, controller)
    size = sum(part**2 for part in on_axis(plant[1]))
    return false_as_printed(
        "For 1/(s^3 + s + 1) under -1, delta_r is 0 and so has any weak sign, but the poles lie on the axis",
        [
            off_the_axis(plant),
            real.is_zero and imaginary == poly(1 - w**2, w),
            sign(imaginary.diff() * size - imaginary * size.diff(), "0.9", "1.1") == -1,
            formula(1, [1, -1], 0, 3) == 3 == quarter_turns(plant, controller),
            refuted(exactctl.stable(system(*plant), -1)),
        ],
        corrected="the inequalities on delta_r are strict, and hold at 0 and at infinity too",
        finding=sampled(
            lambda loop: stabilizes(*loop) if bands_pass(*loop, monotone=True) else None,
            draw_loop,
            effort(30, 300),
            "loops that meet the conditions",
        ),
    )
