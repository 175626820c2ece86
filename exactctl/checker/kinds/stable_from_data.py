"""`stable-from-data`: F = Dc + Nc H is the closed loop over Dp, so its phase counts the unstable closed-loop poles."""

from fractions import Fraction
from itertools import pairwise
from math import inf

from .. import limits, measurements
from ..families import Vector
from ..measurements import Facts, Stretch, at
from ..parsing import Json, integer, items, need, need_room, rational, table, word
from ..polynomials import add, combine, height, multiply, primitive, sign, trim
from ..rules.signs import piece_sign
from ..rules.turns import between, half_planes, quarter_turns

Curve = tuple[Vector, Vector]
_ONE = Fraction(1)


def on_axis(p: Vector) -> Curve:
    """The real and imaginary parts of p(jw)."""
    re, im = ([c * signs[(len(p) - 1 - i) % 4] for i, c in enumerate(p)] for signs in ((1, 0, -1, 0), (0, 1, 0, -1)))
    return trim(re), trim(im)


def inner(p: Curve, q: Curve) -> Vector:
    return add(multiply(p[0], q[0]), multiply(p[1], q[1]))


def centre(num: Curve, den: Curve, s: Stretch) -> Curve:
    """F for the plant at the centre."""
    re = combine(1, multiply(num[0], s.re), -1, multiply(num[1], s.im))
    return add(den[0], re), add(den[1], add(multiply(num[0], s.im), multiply(num[1], s.re)))


def _at(curve: Curve, w: Fraction) -> Vector:
    return [at(p, w) for p in curve]


def _along_band(num: Curve, den: Curve, facts: Facts, cuts: list[Fraction]) -> tuple[list[int], Vector]:
    """The half-planes of F from w = 0, where it is real, and its last point. By Rouche, the centre stands for all."""
    planes, gain = list[int](), inner(num, num)
    for s in facts.stretches:
        f, pieces = centre(num, den, s), between(cuts, s.lo, s.hi)
        clear = primitive(combine(1, inner(f, f), -1, multiply(s.spread, gain)))
        need(all(piece_sign(clear, a, b) > 0 for a, b in pieces), "a plant that fits may put a pole on the axis")
        if not planes:  # F(0) is real, and within a quarter turn of the centre
            need(_at(f, s.lo)[0], "no real plant fits at w = 0")
            planes.append(1 - sign(_at(f, s.lo)[0]))
        planes += half_planes(*f, pieces)
    return planes, _at(f, s.hi)


def _unstable_poles(facts: Facts, cuts: list[Fraction]) -> int:
    """H turns by 2 poles - 2 zeros - relative degree quarters, and ends within a quarter turn of its limit."""
    planes, last = _along_band(([_ONE], []), ([], []), facts, cuts)
    odd, s = facts.relative_degree % 2, facts.stretches[-1]
    need(last[odd] ** 2 > at(s.spread, s.hi), "the limit of the plant's phase is not settled")
    poles = (quarter_turns([*planes, 1 + odd - sign(last[odd])]) + facts.relative_degree) // 2 + facts.zeros
    need(poles >= 0, "no plant fits: its phase needs more unstable zeros")
    return poles


def unstable(num: Vector, den: Vector, facts: Facts, proof: Json) -> int:
    """The closed loop's poles in the right half-plane. Beyond the band |HC| < 1, so F turns as Dc does."""
    table(proof, "the proof", "cuts closing")
    cuts, closing = (items(proof[key], rational, 100 * limits.DEGREE) for key in ("cuts", "closing"))
    need(den and all(a < b for points in (cuts, closing) for a, b in pairwise(points)), "the cuts do not increase")
    top, bottom, end = on_axis(num), on_axis(den), facts.stretches[-1].hi
    planes, last = _along_band(top, bottom, facts, cuts)
    beyond, far = between(cuts, end, inf), inner(bottom, bottom) + [Fraction(0)] * (2 * facts.rolloff)
    need_room(2 * len(num) + 1, 2 * facts.rolloff * height([end.numerator, end.denominator]))
    clear = primitive(add(far, [-c * (facts.tail * end**facts.rolloff) ** 2 for c in inner(top, top)]))
    need(len(clear) == len(far) and all(piece_sign(clear, a, b) > 0 for a, b in beyond), "|HC| may reach 1 in the tail")
    re, im = ([y - x, x] for x, y in zip(last, _at(bottom, end)))
    planes += half_planes(re, im, between(closing, Fraction(0), _ONE)) + half_planes(*bottom, beyond)
    turns = quarter_turns([*planes, len(den) - sign(den[0])])
    poles = _unstable_poles(facts, cuts) if facts.poles is None else facts.poles
    return poles + (len(den) - 1 - turns) // 2


def holds(claim: Json, values: Json, proof: Json) -> bool:
    required, optional = measurements.keys(claim)
    table(claim, "the claim", f"claim controller feedback {required}", f"digits {optional}")
    controller = table(claim["controller"], "the controller", "num den")
    num, den = (trim(items(controller[key], rational)) for key in ("num", "den"))
    side = 1 if word(claim["feedback"], "negative", "positive") == "negative" else -1
    count = unstable([side * c for c in num], den, measurements.facts(claim), proof)
    stated = integer(table(values, "values", "outside")["outside"], -limits.SAMPLES, limits.SAMPLES)
    need(stated == count, f"'outside' is {count}, not as stated")
    return count == 0
