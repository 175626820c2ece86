"""`gain-margin`, `phase-margin` and `delay-margin`. Roots move continuously, so stability ends at a crossover.

A loop that is stable is real at all frequencies, or of modulus 1 at all, only if its gain is a constant.
"""

import operator
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cached_property
from math import inf

from .. import axis, transfer
from ..balls import Ball, working_bits
from ..elementary import atan, pi
from ..figures import Span, meets, span, states
from ..parsing import Json, enclosure, items, need, not_negative, precision, rational, table
from ..polynomials import combine, multiply, remainder
from ..rules.real_roots import isolated
from ..systems import Ratio, closed_polynomial


class _Point:
    """A root x = w^2 of `factor` between lo and hi. At infinity, a polynomial stands for its term of degree n."""

    def __init__(self, like: Ball, factor: list[int], lo: Fraction | float, hi: Fraction | float, n: int) -> None:
        self.like, self.lo, self.hi, self.n = like, lo, hi, n
        self.factor = [lo.denominator, -lo.numerator] if isinstance(lo, Fraction) and lo == hi else factor

    @cached_property
    def x(self) -> Ball:
        lo, hi = Fraction(self.lo), Fraction(self.hi)
        return self.like.of((lo + hi) / 2).widened(self.like.of(hi - lo))

    def value(self, p: list[int]) -> Ball:
        if self.lo == inf:
            return self.like.of(p[0] if len(p) > self.n else 0)
        total = self.like.of(0)
        for c in p:
            total = total * self.x + self.like.of(c)
        return total

    def is_root(self, p: list[int]) -> bool:
        """A sure yes; a no may only mean that the proof's factors are too coarse."""
        return len(p) <= self.n if self.lo == inf else not remainder(p, self.factor)


class _Loop:
    """L = N / D on the boundary: N conj(D) = real + jw imaginary, |N|^2 = top and |D|^2 = bottom."""

    def __init__(self, claim: dict[str, Json], gain: Ratio, proof: Json) -> None:
        self.discrete, self.digits, self.proof = transfer.is_discrete(claim), precision(claim), proof
        self.period = rational(claim.get("dt", "1"))
        num, den = axis.in_plane(list(gain), self.discrete)
        self.real, self.imaginary = axis.against(num, den)
        self.top, self.bottom, self.n = axis.squared(num), axis.squared(den), max(map(len, gain)) - 1
        self.like = Ball(working_bits(proof, self.n + 1, gain.num + gain.den), 0)

    def points(self, p: list[int]) -> Iterator[_Point]:
        """Every root of p from 0 up, or only 0 if p is the zero polynomial; then infinity."""
        roots = items(self.proof["crossovers"], enclosure)
        owners = isolated(p or [1, 0], Fraction(0), inf, roots, self.proof["isolation"])
        yield from (_Point(self.like, f, lo, hi, self.n) for (lo, hi), (f, _) in zip(roots, owners))
        yield _Point(self.like, [], inf, inf, self.n)

    def listed(self, points: list[_Point], values: Json, key: str) -> list[Json]:
        """The stated figure of each crossover, once its frequency is verified."""
        stated = items(values["crossovers"], lambda node: table(node, "a crossover", f"frequency {key}"))
        need(len(stated) == len(points), f"there are {len(points)} crossovers, not as stated")
        for point, entry in zip(points, stated):
            if self.discrete and point.hi > 0:
                angle = pi(self.like) if point.lo == inf else atan(point.x.sqrt()).scaled(1)
                states(entry["frequency"], (angle / angle.of(self.period)).ends(), self.digits, "frequency")
            else:
                lo, hi = span(entry["frequency"], self.digits)
                need(lo >= 0 and lo * lo <= point.lo and point.hi <= hi * hi, "'frequency' is not as stated")
        return [entry[key] for entry in stated]

    def shown(self, node: Json, ball: Ball, is_exactly: Callable[[Fraction], bool]) -> Span:
        lo, hi = enclosure(node)
        found = (lo, hi) if lo == hi and is_exactly(lo) else ball.ends()
        states(node, found, self.digits, "crossovers")
        return found

    def unit_gain(self) -> list[_Point]:
        difference = combine(1, self.top, -1, self.bottom)
        return [point for point in self.points(difference) if point.lo < inf or point.is_root(difference)]

    def phase(self, point: _Point) -> Ball:
        """arg L, where |L| = 1 and L is not -1."""
        sine, cosine = point.x.sqrt() * point.value(self.imaginary), point.value(self.real)
        return atan(sine / (point.value(self.bottom) + cosine)).scaled(1)


def _stable_loop(claim: Json, values: Json, proof: Json, names: str) -> _Loop | None:
    table(claim, "the claim", f"claim time {transfer.LOOP}", "at_least digits dt")
    need(not_negative(claim.get("at_least", "1")) or claim["claim"] != "gain-margin", "a gain must be positive")
    need("dt" not in claim or (transfer.is_discrete(claim) and rational(claim["dt"]) > 0), "'dt' is out of place")
    table(proof, "the proof", "", "characteristic roots crossovers isolation bits")
    gain = transfer.loop_gain(claim, proof)
    closed = closed_polynomial(gain, Ratio([1], [1]))
    stable = closed is not None and transfer.is_stable(closed, transfer.is_discrete(claim), proof)
    table(values, "values", f"{names} crossovers" if stable else "")
    return _Loop(claim, gain, proof) if stable else None


def _extreme(choose: Callable[..., Fraction | float], spans: list[Span], default: Fraction | float) -> Span:
    return choose((lo for lo, _ in spans), default=default), choose((hi for _, hi in spans), default=default)


def gain(claim: Json, values: Json, proof: Json) -> bool:
    """D + kN has a root on the boundary, or loses degree, where L is real and negative and k = -1 / L."""
    if (loop := _stable_loop(claim, values, proof, "lower upper")) is None:
        return False
    candidates = loop.points(multiply(loop.imaginary, [1, 0]))
    points = [point for point in candidates if not point.is_root(loop.real) and point.value(loop.real).sign() < 0]
    gains = []
    for point, node in zip(points, loop.listed(points, values, "gain")):

        def is_exactly(k: Fraction, point: _Point = point) -> bool:
            return point.is_root(combine(k.numerator, loop.top, k.denominator, loop.real))

        gains.append(loop.shown(node, -point.value(loop.real) / point.value(loop.top), is_exactly))
    need(all(hi < 1 or lo > 1 for lo, hi in gains), "a crossover's gain is not told apart from 1")
    states(values["lower"], _extreme(max, [k for k in gains if k[1] < 1], Fraction(0)), loop.digits, "lower")
    states(values["upper"], _extreme(min, [k for k in gains if k[0] > 1], inf), loop.digits, "upper")
    bound = claim.get("at_least", "1")
    if rational(bound) < 1:
        return meets(values["lower"], operator.lt, bound)
    return rational(bound) == 1 or meets(values["upper"], operator.gt, bound)


def phase(claim: Json, values: Json, proof: Json) -> bool:
    if (loop := _stable_loop(claim, values, proof, "degrees")) is None:
        return False
    points, half_turn, margins = loop.unit_gain(), pi(loop.like), []
    for point, node in zip(points, loop.listed(points, values, "degrees")):
        if point.hi in (0, inf):  # L is real there, so it is 1
            margins.append(loop.shown(node, half_turn.of(180), lambda _: False))
            continue
        ball = (half_turn - abs(loop.phase(point))) * half_turn.of(180) / half_turn

        def is_exactly(degrees: Fraction, point: _Point = point, ball: Ball = ball) -> bool:
            """L^m is real, so the angle is a multiple of 180 / m, and the ball holds no other."""
            m, (lo, hi) = (degrees / 180).denominator, ball.ends()
            close = max(hi - degrees, degrees - lo) * m < 180
            return close and m <= 20 * len(point.factor) and _power_is_real(loop, point.factor, m)

        margins.append(loop.shown(node, ball, is_exactly))
    states(values["degrees"], _extreme(min, margins, inf), loop.digits, "degrees")
    return "at_least" not in claim or meets(values["degrees"], operator.ge, claim["at_least"])


def _power_is_real(loop: _Loop, factor: list[int], m: int) -> bool:
    """Im (R + jwI)^m is wI times u_m, where u_0 = 0, u_1 = 1 and u_(k+1) = 2R u_k - |N|^2 |D|^2 u_(k-1)."""
    trace, norm = remainder(multiply([2], loop.real), factor), remainder(multiply(loop.top, loop.bottom), factor)
    before, now = list[Fraction](), remainder(loop.imaginary, factor)
    for _ in range(m - 1):
        before, now = now, remainder(combine(1, multiply(trace, now), -1, multiply(norm, before)), factor)
    return not now


def delay(claim: Json, values: Json, proof: Json) -> bool:
    """A delay turns L by -w seconds. If |L| does not end below 1, every delay makes the loop unstable."""
    need(claim.get("time") == "continuous", "a delay margin needs continuous time")
    if (loop := _stable_loop(claim, values, proof, "seconds")) is None:
        return False
    points = [point for point in loop.unit_gain() if 0 < point.hi < inf]
    delays = [
        loop.shown(node, (pi(loop.like) + loop.phase(point)) / point.x.sqrt(), lambda _: False)
        for point, node in zip(points, loop.listed(points, values, "seconds"))
    ]
    if (len(loop.top), loop.top[:1]) >= (len(loop.bottom), loop.bottom[:1]):
        delays.append((Fraction(0), Fraction(0)))
    states(values["seconds"], _extreme(min, delays, inf), loop.digits, "seconds")
    return "at_least" not in claim or meets(values["seconds"], operator.ge, claim["at_least"])
