"""A finite nonnegative sequence that meets a congruence. Simple rational nodes go through the clam."""

from typing import NamedTuple

from flint import fmpq, fmpq_poly

from ..algebra.isolation import isolate
from ..algebra.numbers import ONE, ZERO
from ..algebra.simplex import Feasible
from ..model.outcome import Table
from . import boxes, nonnegative
from .boxes import Apart, Range
from .congruence import Congruence, Shape, rational_root, value_at
from .data import Data, per_node
from .least_degree import GENERAL_DEGREE, Beyond, Least, least_degree

_ROOM = 1 << 15
"""The bits of a column's entries, past which a search for any degree stops."""


class Refuted(NamedTuple):
    proof: Table


Answer = Feasible | Refuted | Beyond
"""`Beyond` speaks of rational sequences only."""


def find(conditions: Congruence, degree: int | None, summing: bool = False) -> Answer:
    """Without a degree, the sequence has the least one. `summing` tells that 1 is a node."""
    fixed = conditions.fixed
    if min(fixed, default=ZERO) < 0:
        return Refuted({})
    later = conditions.remainder.right_shift(len(fixed))
    nodes = [t for f in conditions.factors if f.polynomial[0] and (t := rational_root(f.polynomial))]
    data = Data({t: value_at(later, t) for t in nodes})
    complete = len(fixed) + len(data.wanted()) == conditions.order
    if data.values and (degree is None or degree >= len(fixed)) and (complete or data.positive()[0]):
        answer = _by_clam(data, None if degree is None else degree - len(fixed))
        if isinstance(answer, Refuted):
            return answer
        if complete and isinstance(answer, Feasible):
            return Feasible(fixed + answer.point)
        if complete and not summing and isinstance(answer, Beyond):
            return Beyond(answer.degree + len(fixed))
    return _negative_at_a_node(conditions, later) or _by_simplex(conditions, degree, summing)


def _negative_at_a_node(conditions: Congruence, later: fmpq_poly) -> Refuted | None:
    """At a positive irrational node. The rising and falling terms bound the value on an interval around it."""
    up, down = (fmpq_poly([max(way * c, ZERO) for c in later.coeffs()]) for way in (1, -1))
    for f in (f.polynomial for f in conditions.factors if f.polynomial.degree() > 1 and later % f.polynomial):
        for root in isolate(f, ZERO, ONE).roots:
            while up(root.lo) <= down(root.hi):
                if up(root.hi) < down(root.lo):
                    return Refuted({"negative": {"factor": f, "root": root.interval}})
                root = root.narrowed((root.hi - root.lo) / 2**32)
    return None


def _by_clam(data: Data, degree: int | None) -> Answer:
    nodes = list(data.values)
    if degree is not None:
        data.need_room(degree)
        answer = nonnegative.of_degree(data, degree)
        if isinstance(answer, Feasible):
            return answer
        return Refuted({"nodes": nodes, "interpolant": {"multipliers": per_node(answer, nodes)}})
    found = least_degree(data)
    if isinstance(found, Least):
        return Feasible(found.sequence)
    return found if isinstance(found, Beyond) else Refuted({"nodes": nodes, "interpolant": found.proof(nodes)})


def _by_simplex(conditions: Congruence, degree: int | None, summing: bool) -> Answer:
    """Double the degree until it serves, then bisect."""
    reach = max(min(GENERAL_DEGREE, _ROOM // conditions.modulus.height_bits()), 2 * conditions.order)
    most = reach if degree is None else degree
    low, high = -1, min(conditions.order, most)
    while not isinstance(answer := _of_degree(conditions, high), Feasible):
        shape, box = Shape(high + 1), [Range()] * (high + 1)
        if degree is None and summing and (apart := boxes.refutation(conditions, shape, box, endless=True)):
            return Refuted({"apart": apart.proof(), "length": apart.length})
        if high == degree:
            apart = boxes.refutation(conditions, shape, box) if conditions.mixed else answer
            return Refuted({"apart": apart.proof()}) if apart else Beyond(high)
        if high == most:
            return Beyond(high)
        low, high = high, min(2 * high + 1, most)
    while high > low + 1:
        middle = (low + high) // 2
        if isinstance(shorter := _of_degree(conditions, middle), Feasible):
            answer, high = shorter, middle
        else:
            low = middle
    return answer


def _of_degree(conditions: Congruence, degree: int) -> Feasible | Apart:
    answer = boxes.rational(conditions, Shape(degree + 1), [Range()] * (degree + 1))
    return answer if isinstance(answer, Feasible) else Apart(answer)


def near(conditions: Congruence, degree: int, candidate: list[fmpq], within: fmpq) -> Answer:
    """Within that distance of the candidate, entry by entry."""
    box = nonnegative.around(candidate, within, degree)
    if box is None:
        return Refuted({})
    answer = boxes.decide(conditions, Shape(degree + 1), [Range(*r) for r in box])
    return Refuted({"apart": answer.proof()}) if isinstance(answer, Apart) else answer or Beyond(degree)
