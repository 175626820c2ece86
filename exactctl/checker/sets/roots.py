"""Conditions on a cell that ask for Hurwitz polynomials: stability, gain and phase margins, and uncertain plants."""

from fractions import Fraction
from functools import cache
from itertools import combinations, product
from math import inf
from operator import mul

from .. import limits
from ..axis import against, parts
from ..balls import Ball
from ..elementary import Box, pi
from ..families import in_plane
from ..parsing import Json, gaussian, integer, items, need, need_room, rational, table
from ..polynomials import cleared, height, multiply, onto_positive_axis, padded
from ..rules.cells import Cell, keeps_sign
from ..rules.quadratic_forms import Basis, Clearance, form, inner, mixed, negative, real, values_at
from ..rules.root_counts import Region
from ..rules.signs import ZERO, pieces
from ..rules.value_sets import is_hurwitz
from .problem import Loop


class Hurwitz:
    """One polynomial, with p(jw) = R + jwI."""

    def __init__(self, basis: Basis) -> None:
        self.basis, size = basis, (len(basis[0]) + 1) // 2
        self.parts = [[padded(p, size) for p in part] for part in zip(*map(parts, basis))]

    def is_stable(self, cell: Cell, proof: Json) -> bool:
        """On each piece, a combination of R and I is positive inside the cell. So no root there reaches the axis."""
        table(proof, "a proof that no root crosses", "cuts directions")
        need(all(keeps_sign(cell.values([p[k] for p in self.basis])) for k in (0, -1)), "an end coefficient may vanish")
        for (a, b), direction in zip(pieces(ZERO, inf, proof["cuts"]), proof["directions"], strict=True):
            x, y = cleared(items(direction, rational, 2))[0]
            images = (onto_positive_axis([x * c + y * d for c, d in zip(*pair)], a, b) for pair in zip(*self.parts))
            values = [cell.values(row) for row in zip(*images)]
            need(min(map(min, values)) >= 0 and any(values[0]) and any(values[-1]), "a root may reach the axis")
        centre = cell.centre()
        return is_hurwitz([sum(map(mul, column, centre)) for column in zip(*self.basis)])

    def inside(self, cell: Cell, proof: Json) -> None:
        need(self.is_stable(cell, proof), "a cell's centre is unstable")


def unstable(cell: Cell, re: Basis, im: Basis | None, proof: Json) -> None:
    """The coefficients of a real Hurwitz p share a sign; and any has |p(s)| > |p(-conj s)| where Re s > 0."""
    n = len(re[0]) - 1
    if "steady" in proof and im is None:  # the limits of unstable polynomials are unstable too
        need(not Hurwitz(re).is_stable(cell, proof["steady"]), "a cell's centre is stable")
        return
    if "coefficients" in proof and im is None:
        first, second = (
            [(p[n - k], 0) for p in re] for k in items(proof["coefficients"], lambda k: integer(k, 0, n), 2)
        )
        negative(cell, inner(first, second), False)
        return
    places, weights = items(proof["at"], gaussian), items(proof["weights"], rational)
    need(n > 0 and min(x for x, _ in places) > 0 and min(weights) > 0, "a point is not in the right half-plane")
    need_room(n, n * sum(height(cleared([*s, Fraction(1)])[0]) for s in places))
    shares = cleared([w / cleared(list(s))[1] ** (2 * n) for s, w in zip(places, weights, strict=True)])[0]
    total: list[list[int]] = [[]] * len(cell.pairs[0])
    for (x, y), share, side in ((*pair, side) for pair in zip(places, shares) for side in (1, -1)):
        values = values_at(re, (side * x, y), n)
        values = [(a - d, b + c) for (a, b), (c, d) in zip(values, values_at(im, (side * x, y), n))] if im else values
        total = mixed(1, total, side * share, inner(values, values))
    negative(cell, total, False)


class Polytope:
    """The edge theorem. On an edge from p to q, p conj(q) is never real and not positive."""

    def __init__(self, corners: list[Basis], edges: list[tuple[int, int]]) -> None:
        self.corners, self.edges, self.first = corners, edges, Hurwitz(corners[0])
        self.edge = cache(self._edge)

    def _edge(self, i: int, j: int) -> Clearance:
        p, q = self.corners[i], self.corners[j]
        event = form(lambda a, b: multiply(against(a, b)[1], [1, 0]), p, q)  # zero at both ends of the axis
        return Clearance([multiply(r, [1, 1]) for r in real(p, q)], len(p[0]), event)

    def inside(self, cell: Cell, proof: Json) -> None:
        self.first.inside(cell, proof[0])
        for edge, shown in zip(self.edges, proof[1:], strict=True):
            self.edge(*edge).holds(cell, shown)

    def outside(self, cell: Cell, proof: Json) -> None:
        table(proof, "the proof of an outer cell", "corners share", "steady coefficients at weights")
        i, j = items(proof["corners"], lambda k: integer(k, 0, len(self.corners) - 1), 2)
        share = rational(proof["share"])
        need(0 <= share <= 1, "a share is out of range")
        unstable(cell, between(self.corners[i], self.corners[j], 1 - share, share), None, proof)


def between(first: Basis, second: Basis, a: Fraction, b: Fraction) -> Basis:
    x, y = cleared([a, b])[0]
    return [[x * c + y * d for c, d in zip(p, q, strict=True)] for p, q in zip(first, second)]


def of_family(loop: Loop, where: Region) -> Polytope:
    """All corners are mapped at once, as one scale must serve both ends of an edge."""
    family, steps = loop.family, loop.family.generators(where == Region(False, Fraction(0)))
    need(len(steps) <= limits.SET_UNCERTAINTIES, "a plant has too many uncertain coefficients")
    ways = list(product((1, -1), repeat=len(steps)))
    plants = [
        [c + sum(map(mul, way, column)) for c, *column in zip(v, *steps)] for v in family.vertices for way in ways
    ]
    edges = [(i, j) for i, j in combinations(range(len(plants)), 2) if not steps or (i ^ j).bit_count() == 1]
    mapped, size = in_plane([p for plant in plants for p in loop.terms(plant)], where), len(loop.den)
    return Polytope([mapped[i : i + size] for i in range(0, len(mapped), size)], edges)


def of_gains(den: Basis, num: Basis, gain: Fraction) -> Polytope:
    """The loops from gain 1 to that gain."""
    ends = [
        [[gain.denominator * a + k * b for a, b in zip(*pair)] for pair in zip(den, num)]
        for k in (gain.denominator, gain.numerator)
    ]
    return Polytope(ends, [(0, 1)])


class Phase:
    """Where |N| = |D|, -N / D is farther from 1 than an angle whose cosine is at most the margin's."""

    def __init__(self, den: Basis, num: Basis, degrees: Fraction) -> None:
        like = Ball(256, 0)
        self.cosine = Box(like, pi(like) * like.of(min(degrees, Fraction(180)) / 180)).exp().re.ends()
        self.den, self.num, self.clearance = den, num, cache(self._clearance)

    def _clearance(self, cosine: Fraction) -> Clearance:
        need(cosine <= self.cosine[0], "the cosine is too large")
        top, bottom = real(self.num, self.num), real(self.den, self.den)
        main = mixed(2 * cosine.denominator, real(self.num, self.den), cosine.numerator, mixed(1, top, 1, bottom))
        return Clearance(main, len(self.den[0]) - 1, mixed(1, top, -1, bottom))

    def inside(self, cell: Cell, proof: Json) -> None:
        self.clearance(rational(table(proof, "the proof", "cosine clear")["cosine"])).holds(cell, proof["clear"])

    def outside(self, cell: Cell, proof: Json) -> None:
        t = rational(table(proof, "the proof of an outer cell", "tangent at weights")["tangent"])
        p, q = t.numerator, t.denominator
        need((1 - t * t) / (1 + t * t) > self.cosine[1], "the shift is not within the margin")
        re = [[(q * q + p * p) * a + (q * q - p * p) * b for a, b in zip(*pair)] for pair in zip(self.den, self.num)]
        unstable(cell, re, [[2 * p * q * c for c in term] for term in self.num], proof)
