"""Each requirement on a cell: `inside` shows that its interior meets it, and `outside` that none of its points does.

Inside, no root or crossover passes its limit anywhere in the cell, so the cell's centre stands for all of it. Both
take each loop at its full degree.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache, cached_property
from itertools import combinations, product
from math import inf
from operator import mul
from typing import Protocol

from .. import limits, measurements, systems
from ..axis import against, parts
from ..balls import Ball
from ..elementary import Box, pi
from ..families import in_plane
from ..kinds import stable_from_data as data
from ..kinds.stable import region
from ..parsing import Json, extended, gaussian, integer, items, need, rational, table, word
from ..polynomials import (
    add,
    cleared,
    combine,
    homogeneous,
    horner,
    multiply,
    onto_positive_axis,
    padded,
)
from ..rules.cells import Cell, keeps_sign
from ..rules.quadratic_forms import Basis, Clearance, form, inner, mixed, negative, real, values_at
from ..rules.root_counts import Region
from ..rules.signs import ZERO, pieces
from ..rules.value_sets import is_hurwitz
from .problem import Loop, Problem, Terms, at, degree, leading


class Condition(Protocol):
    def inside(self, cell: Cell, proof: Json) -> None: ...

    def outside(self, cell: Cell, proof: Json) -> None: ...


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
        unstable(cell, _between(self.corners[i], self.corners[j], 1 - share, share), None, proof)


def _between(first: Basis, second: Basis, a: Fraction, b: Fraction) -> Basis:
    x, y = cleared([a, b])[0]
    return [[x * c + y * d for c, d in zip(p, q, strict=True)] for p, q in zip(first, second)]


def _family(loop: Loop, where: Region) -> Polytope:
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


class Inequality:
    """A form is positive at every frequency. `strict` tells whether the requirement itself asks that much."""

    def __init__(self, main: list[list[int]], size: int, strict: bool, also: Hurwitz | None = None) -> None:
        self.main, self.clearance, self.strict, self.also = main, Clearance(main, size), strict, also

    def inside(self, cell: Cell, proof: Json) -> None:
        self.clearance.holds(cell, proof[0])
        if self.also:
            self.also.inside(cell, proof[1])

    def outside(self, cell: Cell, proof: Json) -> None:
        x = rational(table(proof, "the proof of an outer cell", "at")["at"])
        need(x >= 0, "a squared frequency is negative")
        size = max(map(len, self.main))
        negative(
            cell,
            [[horner(homogeneous(padded(p, size), x.denominator), x.numerator)] for p in self.main],
            not self.strict,
        )


class Sector:
    """Inside by Popov's criterion with one multiplier, as for `absolutely-stable`; outside by a linear gain."""

    def __init__(self, den: Basis, num: Basis, node: Json, multiplier: bool) -> None:
        self.den, self.num, self.multiplier = den, num, multiplier
        self.a, self.b = a, b = items(node, extended, 2)
        need(a <= b and a < inf and b > -inf and (a, b) != (-inf, inf), "the sector needs a finite end")
        start, side = (Fraction(a), 1) if a > -inf else (Fraction(b), -1)
        closed, top = _between(den, num, Fraction(1), start), [[side * start.denominator * c for c in p] for p in num]
        main, event = real(top, closed), real([[*p, 0] for p in top], closed)
        if not (infinite := a == -inf or b == inf):
            width = Fraction(b - a)
            main, event = (
                mixed(width.denominator, real(closed, closed), width.numerator, main),
                mixed(0, event, width.numerator, event),
            )
        self.end, self.popov = Hurwitz(closed), Clearance(main, len(den[0]) - 1, event, weak=infinite)

    def inside(self, cell: Cell, proof: Json) -> None:
        q = rational(table(proof, "the proof", "multiplier end clear")["multiplier"])
        need(q == 0 or (self.multiplier and (q > 0 or not self.popov.weak)), "this multiplier is not allowed")
        self.end.inside(cell, proof["end"])
        self.popov.holds(cell, proof["clear"], q)

    def outside(self, cell: Cell, proof: Json) -> None:
        gain = rational(table(proof, "the proof of an outer cell", "gain", "steady coefficients at weights")["gain"])
        need(self.a <= gain <= self.b, "a gain lies outside the sector")
        unstable(cell, _between(self.den, self.num, Fraction(1), gain), None, proof)


class Impulse:
    """If h >= 0 and H has no real pole from x up, its transform converges there (Pringsheim): |H(z)| <= H(x) beyond."""

    def __init__(self, den: Basis, num: Basis, discrete: bool) -> None:
        self.den, self.num, self.discrete, self.n = den, num, discrete, len(den[0]) - 1

    def inside(self, cell: Cell, proof: Json) -> None:
        need(False, "a nonnegative impulse response has no inner cells")

    def outside(self, cell: Cell, proof: Json) -> None:
        x, edge = (
            rational(table(proof, "the proof of an outer cell", "from", "at level")["from"]),
            Fraction(self.discrete),
        )
        need(x > 0 or not self.discrete, "a radius must be positive")
        if x < edge:
            signs = [v for row in zip(*(onto_positive_axis(p, x, edge) for p in self.den)) for v in cell.values(row)]
            need(min(signs) > 0 or max(signs) < 0, "a real pole may lie in the way")
        num, den = (values_at(part, (x, Fraction(0)), self.n) for part in (self.num, self.den))
        if "at" not in proof:
            negative(cell, inner(num, den), True)
            return
        z, level = gaussian(proof["at"]), rational(proof["level"])
        need(z[0] ** 2 + z[1] ** 2 >= x * x if self.discrete else z[0] >= x, "the point is not beyond the real one")
        negative(cell, mixed(level.denominator, inner(num, num), -level.numerator, inner(den, den)), False)
        num, den = (values_at(part, z, self.n) for part in (self.num, self.den))
        negative(cell, mixed(-level.denominator, inner(num, num), level.numerator, inner(den, den)), True)


class Measured:
    """No plant that fits has a closed-loop pole on the axis, so the count at the centre holds on the whole cell."""

    def __init__(self, num: Terms, den: Terms, requirement: Json) -> None:
        required, optional = measurements.keys(requirement)
        self.num, self.den = num, den
        self.facts = measurements.facts(table(requirement, "a requirement", f"claim {required}", optional))

    @cached_property
    def clearances(self) -> list[Clearance]:
        def squared(curves: list[data.Curve]) -> Terms:
            return form(data.inner, curves, curves)  # type: ignore[arg-type, return-value]

        def clearance(near: Terms, factor: list[Fraction], size: int, lo: Fraction, hi: Fraction | float) -> Clearance:
            main = [combine(1, p, -1, multiply(factor, q)) for p, q in zip(near, gain)]
            return Clearance(
                in_plane([padded(p, max(map(len, main))) for p in main], Region(False, Fraction(0))),
                size,
                None,
                (lo, hi),
            )

        top, bottom = ([data.on_axis(p) for p in part] for part in (self.num, self.den))
        gain, facts, end = squared(top), self.facts, self.facts.stretches[-1].hi
        band = [
            clearance(squared([data.centre(*pair, s) for pair in zip(top, bottom)]), s.spread, 0, s.lo, s.hi)
            for s in facts.stretches
        ]
        far = [multiply(p, [Fraction(1)] + [Fraction(0)] * (2 * facts.rolloff)) for p in squared(bottom)]
        return [
            *band,
            clearance(far, [(facts.tail * end**facts.rolloff) ** 2], 2 * (degree(self.den) + facts.rolloff), end, inf),
        ]

    def _count(self, cell: Cell, proof: Json, closed: bool) -> int:
        table(proof, "the proof", "cuts centre")
        for i, clearance in enumerate(self.clearances):
            clearance.holds(cell, {"cuts": proof["cuts"].get(str(i), [])}, closed=closed)
        scale, *rest = cell.centre()
        point = [Fraction(x, scale) for x in rest]
        return data.unstable(at(self.num, point), at(self.den, point), self.facts, proof["centre"])

    def inside(self, cell: Cell, proof: Json) -> None:
        need(self._count(cell, proof, False) == 0, "a cell's centre does not stabilize")

    def outside(self, cell: Cell, proof: Json) -> None:
        need(self._count(cell, proof, True) != 0, "a cell's centre stabilizes")


def _map(loop: Loop, requirement: Json, where: Region) -> tuple[Basis, Basis, int, int]:
    """The denominator and numerator of the weighted map, and their degrees before the map to the plane."""
    name, plant, split = word(requirement["map"], "S", "T", "CS", "PS", "L"), loop.family.vertices[0], loop.family.split
    top, bottom = (
        [Fraction(c) for c in p]
        for p in (systems.ratio(requirement["weight"]) if "weight" in requirement else ([1], [1]))
    )
    own = plant[:split] if name in ("T", "PS", "L") else plant[split:]
    num = [multiply(top, multiply(own, p)) for p in (loop.num if name in ("T", "CS", "L") else loop.den)]
    through = [multiply(plant[:split], p) if name != "L" else [] for p in loop.num]
    den = [multiply(bottom, add(multiply(plant[split:], p), q)) for p, q in zip(loop.den, through)]
    m, n = degree(num), degree(den)
    need(
        m <= n or (not where.discrete and requirement["claim"] in ("hinf-norm", "strictly-positive-real")),
        "a map is improper",
    )
    both = in_plane([padded(p, max(m, n) + 1) for p in den + num], where)
    return both[: len(den)], both[len(den) :], n, m


def _on_loop(loop: Loop, requirement: Json, time: str) -> Condition:
    kind, standard = requirement["claim"], region({"time": time})
    if kind == "stable":
        return _family(loop, region(requirement | {"time": time}))
    if kind in ("gain-margin", "phase-margin"):
        (den, num), bound = loop.parts(loop.family.vertices[0], standard), rational(requirement["at_least"])
        need(bound > 0, "a margin must be positive")
        ends = [
            [[bound.denominator * a + k * b for a, b in zip(*pair)] for pair in zip(den, num)]
            for k in (bound.denominator, bound.numerator)
        ]
        return Polytope(ends, [(0, 1)]) if kind == "gain-margin" else Phase(den, num, bound)
    if kind == "nonnegative-impulse":
        den, num, n, m = _map(loop, requirement, region({"time": "continuous"}))
        return Impulse(den, num, standard.discrete)
    den, num, n, m = _map(loop, requirement, standard)
    if kind == "absolutely-stable":
        return Sector(den, num, requirement["sector"], m < n and not standard.discrete)
    if kind == "hinf-norm":
        bound = rational(requirement["below"])
        return Inequality(
            mixed(bound.numerator * abs(bound.numerator), real(den, den), -(bound.denominator**2), real(num, num)),
            max(m, n),
            True,
        )
    strict = word(requirement["sense"], "strict", "weak", "nonstrict") != "nonstrict"
    total = Hurwitz(_between(den, num, Fraction(1), Fraction(1)))
    return Inequality(real(num, den), n if standard.discrete else min(m, n), strict, total)


def conditions(problem: Problem) -> Iterator[Condition]:
    """By requirement, and then by plant."""
    for requirement in problem.require:
        if requirement["claim"] == "stable-from-data":
            yield Measured(*problem.controller, requirement)
        else:
            yield from (_on_loop(loop, requirement, problem.time) for loop in problem.loops)


def has_a_denominator(cell: Cell, problem: Problem) -> bool:
    """Whether the controller's denominator keeps its degree inside the cell."""
    return keeps_sign(cell.values(leading(problem.controller[1])))
