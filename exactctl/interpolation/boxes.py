"""A sequence of a given shape that meets a congruence within bounds, or a dual sequence that shows there is none."""

from contextlib import suppress
from typing import NamedTuple

from flint import arb, fmpq, fmpq_poly

from ..algebra.balls import precision
from ..algebra.numbers import ONE, TWO, ZERO, dot
from ..algebra.polynomials import X
from ..algebra.simplex import Feasible, Infeasible, Variable, feasibility
from ..model.outcome import Table
from .congruence import Congruence, Shape
from .duals import Exact, Rounded, TooLong, Weighed, rounded, weighed
from .programs import coordinates


class Range(NamedTuple):
    start: fmpq = ZERO
    lower: fmpq = ZERO
    upper: fmpq | None = None


class Apart(NamedTuple):
    """A dual sequence, the sum of two parts, that separates the bounds from the interpolants."""

    exact: Exact | None
    near: Rounded | None = None
    length: int = 0  # against sequences of any length: how many weights are looked at

    def proof(self) -> Table:
        return {key: part.proof() for key, part in (("exact", self.exact), ("rounded", self.near)) if part}


def rational(conditions: Congruence, shape: Shape, box: list[Range]) -> Feasible | Exact:
    """Complete among rational sequences."""
    if not conditions.order:
        return Feasible([r.start for r in box])
    answer = feasibility(_variables(_columns(conditions, shape), box), conditions.wanted(shape))
    return answer if isinstance(answer, Feasible) else Exact(conditions.modulus, answer.multipliers)


def decide(conditions: Congruence, shape: Shape, box: list[Range]) -> Feasible | Apart | None:
    """None if no rational sequence serves, and an irrational one is not ruled out."""
    answer = rational(conditions, shape, box)
    if isinstance(answer, Feasible):
        return answer
    return refutation(conditions, shape, box) if conditions.mixed else Apart(answer)


def strictly_below(conditions: Congruence, shape: Shape, box: list[Range], bound: fmpq) -> Feasible | Apart | None:
    """As `decide`, with each |x_k| < bound. A cube grows until it holds a solution or its refutation holds for good."""
    if not bound or any(r.lower >= bound or (r.upper is not None and r.upper <= -bound) for r in box):
        return Apart(None)
    whole, gap = _clipped(box, bound), bound / TWO**32
    if conditions.mixed and (apart := refutation(conditions, shape, whole)):
        return apart
    while True:
        inner = _clipped(box, bound - gap)
        if all(r.upper is None or r.lower <= r.upper for r in inner):
            answer = rational(conditions, shape, inner)
            if isinstance(answer, Feasible):
                return answer
            found = weighed(conditions, shape, answer)
            margin, corner = _margin(found, whole)
            if margin > 0 or (
                margin == 0 and any(w * c == -abs(w) * bound for w, c in zip(found.weights, corner) if w)
            ):
                return None if conditions.mixed else Apart(answer)
        gap *= gap / bound


def _clipped(box: list[Range], bound: fmpq) -> list[Range]:
    ends = [(max(r.lower, -bound), bound if r.upper is None else min(r.upper, bound)) for r in box]
    return [Range(min(max(r.start, lo), hi), lo, hi) for r, (lo, hi) in zip(box, ends)]


def refutation(conditions: Congruence, shape: Shape, box: list[Range], endless: bool = False) -> Apart | None:
    """Against real sequences too: the nodes in the open disc are taken in floating point, then the result is confirmed.

    `endless` is for the nonnegative sequences of any length, when 1 is a node.
    """
    on_circle = (f for f in conditions.factors if f.boundary and not f.outside)
    rim = conditions.only(f for f in on_circle if not endless or not f.polynomial(1))
    disc = conditions.only(f for f in conditions.factors if not f.boundary)
    for bits in (256, 1024, 4096):
        with precision(bits + 16 * disc.order), suppress(TooLong):
            inner = disc.split()[0]
            rows, right = coordinates(disc, shape, inner) if disc.order else ([[]] * shape.size, [])
            columns = [a + [c.fmpq() for c in b] for a, b in zip(_columns(rim, shape), rows)]
            if endless:  # far out only the node 1 is left, and each difference of its polynomial must be nonnegative
                far = (((X - 1) ** i).left_shift(shape.size) for i in range(rim.order))
                columns += [rim.reduced(p) + [ZERO] * len(right) for p in far]
            wanted, room = rim.wanted(shape) + [c.fmpq() for c in right], TWO ** (-bits // 4)
            answer = feasibility(_variables(columns, box + [Range()] * (len(columns) - len(box))), wanted)
            if isinstance(answer, Feasible):
                return None
            if box[0].upper is None:  # lean each column toward the data, so that no weight is left at zero
                answer = feasibility([Variable([a + room * b for a, b in zip(c, wanted)]) for c in columns], wanted)
            if isinstance(answer, Infeasible):
                error = room * abs(dot(answer.multipliers, wanted) or ONE) / 16
                apart = _dual(rim, disc, inner, answer.multipliers, error / (1 + _largest(conditions.remainder)))
                length = max(len(apart.near.samples) if apart.near else 0, shape.size) + rim.order
                if (
                    _margin(weighed(conditions, Shape(length) if endless else shape, apart.exact, apart.near), box)[0]
                    > 0
                ):
                    return apart._replace(length=length) if endless else apart
    return None


def _dual(rim: Congruence, disc: Congruence, inner: list[arb], y: list[fmpq], error: fmpq) -> Apart:
    """The first multipliers belong to the nodes on the circle, and stay exact."""
    near = rounded(disc.modulus, inner, [arb(c) for c in y[rim.order :]], error) if disc.order else None
    start = [c / near.unit if near else c for c in y[: rim.order]]
    return Apart(Exact(rim.modulus, start) if start else None, near)


def _largest(p: fmpq_poly) -> fmpq:
    return max(map(abs, p.coeffs()), default=ZERO)


def _margin(found: Weighed, box: list[Range]) -> tuple[fmpq, list[fmpq]]:
    """By how much the weighted sum misses its total on the box, and the corner where it comes nearest."""
    if box[0].upper is None:
        return (-found.total - found.slack if min(found.weights) >= found.error else -ONE), []
    corner = [r.lower if w > 0 or r.upper is None else r.upper for w, r in zip(found.weights, box)]
    size = max(max(-r.lower, r.upper or ZERO) for r in box)
    return dot(corner, (w * ONE for w in found.weights)) - found.total - found.slack - found.error * size, corner


def _variables(columns: list[list[fmpq]], box: list[Range]) -> list[Variable]:
    return [Variable(column, *r) for column, r in zip(columns, box, strict=True)]


def _columns(conditions: Congruence, shape: Shape) -> list[list[fmpq]]:
    found, modulus = [], fmpq_poly(conditions.modulus)
    for first, count in ((shape.den, shape.head), (X**shape.head, shape.period)):
        for _ in range(count):
            first %= modulus
            found.append([first[i] for i in range(conditions.order)])
            first = first.left_shift(1)
    return found
