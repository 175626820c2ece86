"""`robust-integrator` with a controller G / F as its candidate: one near it has A F + B G dividing A."""

from fractions import Fraction
from operator import mul

from .. import systems
from ..parsing import Json, items, need, rational, table
from ..rules.congruences import DISC, Box
from ..rules.root_counts import count_roots
from ..systems import Ratio


def _coefficients(node: Json, length: int) -> list[Fraction]:
    """Those of G, then those of F, in rising powers of the delay, with F(0) = 1."""
    num, den = systems.ratio(node)
    need(len(num) <= len(den) <= length, "a controller is not causal, or its order is too high")
    rest = [0] * (length - len(den))
    return [Fraction(c, den[0]) for c in [0] * (len(den) - len(num)) + num + rest + den + rest]


def _box(claim: Json) -> Box:
    within, length = rational(claim["within"]), len(systems.ratio(claim["candidate"]).den)
    need(within >= 0, "'within' is negative")
    guess = _coefficients(claim["candidate"], length)
    return [(c, c) if k == length else (c - within, c + within) for k, c in enumerate(guess)]


def is_near(claim: Json, controller: Json) -> None:
    box = _box(claim)
    need(all(lo <= c <= hi for c, (lo, hi) in zip(_coefficients(controller, len(box) // 2), box)), "it is too far away")


def none_is_near(claim: Json, plant: Ratio, degree: int | None, proof: Json) -> None:
    """With no stable pole, A F + B G = A(0), F(1) = 0, and G has the sign of B(1). Farkas multipliers refute that."""
    table(proof, "the proof", "roots multipliers", "characteristic")
    need(not count_roots(plant.den, DISC, proof["roots"])[0].outside, "the plant has a stable pole")
    box, zero, (*y, last) = _box(claim), Fraction(0), items(proof["multipliers"], rational)
    length, gain = len(box) // 2, sum(plant.num) * plant.den[-1]
    for k, (lo, hi) in enumerate(box[:length]):
        ended = degree is not None and k > degree
        box[k] = max(lo, zero) if gain > 0 or ended else lo, min(hi, zero) if gain < 0 or ended else hi
    parts = (plant.num, zero), (plant.den, last)
    weights = [
        sum(map(mul, p[::-1], y[k:])) / Fraction(plant.den[-1]) + more for p, more in parts for k in range(length)
    ]
    least = sum(w * (lo if w > 0 else hi) for w, (lo, hi) in zip(weights, box))
    need(any(lo > hi for lo, hi in box) or least > y[0], "the multipliers do not exclude the box")
