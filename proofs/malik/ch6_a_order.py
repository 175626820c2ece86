"""Section VI.A: stabilizing controllers of neighbouring orders."""

from math import inf

import sympy
from sympy import Rational

import exactctl

from .. import effort, facts, false_as_printed, refuted, sampled, statement
from ..decimals import ends
from .loops import (
    at_infinity,
    closed,
    coprime,
    draw_polynomial,
    draw_stable_loop,
    draw_system,
    hurwitz,
    poly,
    proved_values,
    s,
    stabilizes,
    stable_range,
    starts_at_zero,
)

SMALL = [Rational(side, 10**k) for k in range(1, 25, 2) for side in (1, -1)]
WRONG_SIGN = (poly([1, -1]), poly([1, -2])), (poly("-3/2"), poly(1))


def lag_sign(plant, controller):
    return sympy.sign(1 + at_infinity(*plant) * at_infinity(*controller))


def is_ray(base, step, decay=0):
    """base + t step has its roots left of -decay for every large t."""
    return any(hi == inf for _, hi in stable_range(base, step, decay))


def some_decay(loops):
    """A rate that all of the Hurwitz polynomials exceed twice over."""
    rates = (Rational(1, 4**k) for k in range(1, 30))
    return next(rate for rate in rates if all(hurwitz(loop.shift(-2 * rate)) for loop in loops))


def has_a_ray(case):
    """The controllers t Nc/((s + e) Dc + t Dc), with t of the right sign, keep the decay e."""
    plant, (num, den) = case
    loop = closed(plant, (num, den))
    decay = some_decay([loop])
    return is_ray(plant[1] * den * poly([1, decay]), loop * lag_sign(*case), decay)


def draw_ray(rng, plant_lag=0):
    """A plant, a strictly proper controller of order r + 1, and a direction, whose denominator is often short."""
    order = rng.randint(0, 1)
    plant = draw_system(rng, order + 2, plant_lag)
    start = draw_polynomial(rng, order), draw_polynomial(rng, order + 1, monic=True) + 5 * s**order
    den = draw_polynomial(rng, order, monic=True, size=9) if rng.random() < 0.5 else poly(rng.randint(0, order))
    return plant, start, (draw_polynomial(rng, order, size=20), den), order


def proper_limits(direction, order):
    """The direction as a controller, with a small term of that order added to its denominator."""
    return [(direction[0], direction[1] + tau * poly(s**order)) for tau in SMALL]


def ray_gives_a_controller(case):
    plant, start, direction, order = case
    if (step := closed(plant, direction)).is_zero or not is_ray(closed(plant, start), step, "1/100"):
        return None
    return any(stabilizes(plant, controller) for controller in proper_limits(direction, order))


def draw_hurwitz_ray(rng, plant_lag=0):
    """A ray is of use only if its direction closes a Hurwitz loop; draw mostly those."""
    while True:
        case = draw_ray(rng, plant_lag)
        step = closed(case[0], case[2])
        if all(c > 0 for c in step.all_coeffs()) or rng.random() < 0.03:
            return case


@statement("Lemma 21")
def a_fast_pole_keeps_stability():
    """If N/D of order r stabilizes, so does (N + tau A)/(D + tau (s^(r+1) + B)) for any A and B of degree r and all
    small tau > 0."""

    def step(plant, a, b):
        return closed(plant, (a, b + s ** (b.degree() + 1)))

    def test(case):
        plant, controller, a, b = case
        return starts_at_zero(stable_range(closed(plant, controller), step(plant, a, b) * lag_sign(plant, controller)))

    def draw(rng):
        plant, controller = draw_stable_loop(rng)
        return plant, controller, *(draw_polynomial(rng, controller[1].degree()) for _ in range(2))

    stable = stable_range(closed(*WRONG_SIGN), step(WRONG_SIGN[0], poly(1), poly(1)))
    return false_as_printed(
        "-3/2 stabilizes (s - 1)/(s - 2), but with A = B = 1 no tau > 0 does",
        [stabilizes(*WRONG_SIGN), [ends(hi)[1] <= 0 for _, hi in stable]],
        corrected="tau has the sign of 1 + P C at infinity, which is positive for a strictly proper plant",
        finding=sampled(test, draw, effort(20, 200), "stable loops, each for all small tau"),
    )


@statement("Lemma 22")
def strictly_proper_becomes_biproper():
    """If a strictly proper controller stabilizes, so does a biproper one of the same order."""

    def test(case):
        plant, controller = case
        return starts_at_zero(stable_range(closed(plant, controller), plant[0] * s ** controller[1].degree()))

    of = "stable loops, each with every small s^r term added to the numerator"
    return sampled(test, lambda rng: draw_stable_loop(rng, controller_lag=1), effort(12, 150), of)


@statement("Lemma 23")
def no_order_is_skipped():
    """If a controller of order r stabilizes a plant of order n > r, then controllers of all orders up to n do."""

    def test(case):
        plant, (num, den) = case
        for order in range(den.degree() + 1, plant[1].degree() + 1):
            lags = (den + tau * poly(s**order) for tau in SMALL)
            den = next((lag for lag in lags if coprime(num, lag) and stabilizes(plant, (num, lag))), None)
            yield den is not None and den.degree() == order

    def draw(rng):
        while True:
            plant, controller = draw_stable_loop(rng)
            if plant[1].degree() > controller[1].degree():
                return plant, controller

    return sampled(test, draw, effort(15, 200), "stable loops, each with a coprime controller of every such order")


@statement("Section VI.A, bounded sets")
def bounded_means_minimal():
    """The strictly proper stabilizing controllers of order r form a bounded set exactly when no controller of order
    r - 1 stabilizes."""
    return false_as_printed(
        "No gain stabilizes 1/(s^2 + 1), yet -1/(s + k) does for every k > 1, as the chapter itself observes",
        [
            refuted(exactctl.stabilizable("1/(s^2 + 1)", "P")),
            proved_values(exactctl.stabilizable("1/(s^2 + 1)", "-1/(s + k)", parameters="k"))["intervals"]
            == [[1, inf]],
        ],
        corrected="a bounded set rules out the lower order, and an unbounded one shows nothing",
        finding=sampled(has_a_ray, draw_stable_loop, effort(8, 100), "stable loops, each with a ray one order up"),
    )


@statement("Theorem 8")
def rays_mark_a_lower_order():
    """A proper controller of order r stabilizes exactly when, for some e > 0, a ray of strictly proper controllers of
    order r + 1 keeps the poles left of -e."""

    def test(case):
        loop, ray = case
        return None if (found := ray_gives_a_controller(ray)) is None else (found, has_a_ray(loop))

    of = "pairs of a ray that yields a controller, and a stable loop that yields a ray"
    return sampled(test, lambda rng: (draw_stable_loop(rng), draw_hurwitz_ray(rng)), effort(20, 250), of)


@statement("Theorem 8, proof")
def the_direction_is_a_controller():
    """The direction N/D of such a ray is a stabilizing controller, after division by tau s + 1 if it is improper."""
    plant = poly([1, 1]), poly([1, 0, 0])
    start, direction = (poly(0), poly([1, 3])), (poly(1), poly(0))
    return false_as_printed(
        "For (s + 1)/s^2, the ray t/(s + 3) keeps the poles left of -1/2, and its direction has D = 0",
        is_ray(closed(plant, start), closed(plant, direction), "1/2"),
        corrected="add tau s^r to D, with a small tau of the right sign",
        finding=sampled(ray_gives_a_controller, draw_hurwitz_ray, effort(20, 250), "rays"),
    )


@statement("Example 11")
def a_bounded_set_shows_the_least_order():
    """The controllers k1/(s + k2) that stabilize 1/(s^2 - 0.1s + 1) form a bounded set, and the least order is 1."""
    plant, box = "1/(s^2 - 0.1s + 1)", {"k1": [-11, 1], "k2": [0, 11]}
    result = exactctl.stabilizable(plant, "k1/(s + k2)", parameters="k1 k2", box=box, coverage="1/2")
    gains = exactctl.ControllerSet(result)
    return facts(
        result,
        gains.bounded is True,
        Rational("16.17165") in gains.volume,
        proved_values(exactctl.minimal_order(plant))["order"] == 1,
        about="the set, its area and the order",
    )
