"""Conditions on a cell that ask for Hurwitz polynomials: stability, gain and phase margins, and uncertain plants."""

from abc import ABC, abstractmethod
from functools import cache, cached_property
from itertools import combinations, product
from operator import mul

import numpy as np
from flint import arb, fmpq, fmpz, fmpz_poly

from ...algebra import axis
from ...algebra.balls import ends, precision
from ...algebra.cells import Row, reduced, whole_row
from ...algebra.numbers import ONE, TWO, ZERO, Complex, common_denominator
from ...checker import limits
from ...errors import InputError
from ...model.families import mix
from ...model.outcome import Table
from ...model.problems import AffineLoop, Basis
from ...model.region import PLANE, Region
from . import guesses
from .crossings import Hurwitz
from .forms import Clearance, Polars, form, inner, mixed, real, values_at
from .guesses import Array

_pairs = cache(np.triu_indices)


class Condition(ABC):
    """One requirement on one plant. `rows` are hyperplanes on which its set is known to end."""

    rows: tuple[Row, ...] = ()
    has_inner_cells = True
    is_complete = True  # whether fine enough cells leave as little undecided as one likes

    @abstractmethod
    def margins(self, points: Array) -> tuple[Array, Array]:
        """Guesses: a point can be shown inside if the first is positive, and outside if the second is negative."""

    def edge_margin(self, points: Array, side: int) -> Array:
        """One of those two, or a cheaper guess that changes sign where it does."""
        return self.margins(points)[side]

    @abstractmethod
    def inside(self, polars: Polars) -> object:
        """A proof that the cell's interior meets it, or None."""

    @abstractmethod
    def outside(self, polars: Polars, points: Array) -> Table | None:
        """A proof that no point of the cell meets it. The `points` are its centre, and then one by each vertex."""

    def places(self, points: Array) -> Array | None:
        """For each point, the frequency of the root that decides, where the condition is about roots."""
        return None

    def ruled_out(self, polars: Polars) -> Table | None:
        """The same, where that takes no guessing."""
        return None


class Members:
    """Some polynomials that must all be Hurwitz: each has the keys that name it, and its real and imaginary parts."""

    def __init__(self, members: list[tuple[Table, Basis, Basis | None]], degree: int, plain: int) -> None:
        """The coefficients of the first `plain` ones, which are real, give cuts."""
        self.members, self.n = members, degree
        self._last: tuple[Array, Array] | None = None
        self._real = cache(lambda index: Hurwitz(members[index][1], degree))
        parts = [guesses.floats([re, im or re], degree) for _, re, im in members]
        self.floats = np.array([re if member[2] is None else re + 1j * im for member, (re, im) in zip(members, parts)])
        powers = [degree, *range(degree)] if plain <= 4 else [degree, 0]
        self.coefficients = [{k: reduced([int(p[k]) for p in re]) for k in powers} for _, re, _ in members[:plain]]
        self.rows = tuple(dict.fromkeys(row for rows in self.coefficients for row in rows.values() if any(row[1:])))
        sizes = np.abs(self.floats[0, 0])
        used = np.flatnonzero(sizes)
        self.speed = (sizes[used[0]] / sizes[used[-1]]) ** (1 / (used[-1] - used[0])) if len(used) > 1 else 1.0

    def _roots(self, points: Array) -> Array:
        """By member and point. A cell's points are asked about several times in a row."""
        if self._last is None or not np.array_equal(self._last[0], points):
            self._last = points.copy(), guesses.roots(points @ self.floats)
        return self._last[1]

    def margins(self, points: Array) -> Array:
        """By member and point."""
        if self.n == 0:
            return np.where((points @ self.floats)[..., 0] == 0, -1.0, 1.0)
        return np.asarray(np.arcsinh(-self._roots(points).real.max(axis=-1) / self.speed))

    def places(self, points: Array) -> Array | None:
        if self.n < 2:
            return None
        found = self._roots(points).swapaxes(0, 1).reshape(len(points), -1)
        return np.asarray(np.abs(found[np.arange(len(found)), found.real.argmax(axis=1)].imag))

    def ruled_out(self, polars: Polars) -> Table | None:
        """A Hurwitz polynomial's coefficients share a sign."""
        for (keys, _, _), rows in zip(self.members, self.coefficients):
            values = {k: polars.cell.values(row) for k, row in rows.items()}
            above, below = ([k for k, v in values.items() if min(side * x for x in v) >= 0] for side in (1, -1))
            if above and below:
                return keys | {"coefficients": [above[0], below[0]]}
            if zero := next((k for k, v in values.items() if not any(v)), None):
                return keys | {"coefficients": [zero, zero]}
        return None

    def outside(self, polars: Polars, points: Array) -> Table | None:
        """A Hurwitz polynomial has |p(s)| > |p(-conj s)| where Re s > 0. Near a root there, the opposite holds.

        A mean over several such points serves a cell in which different roots are at fault.
        """
        if self.n == 0:
            return None
        index = int(self.margins(points).max(axis=1).argmin()) if len(self.members) > 1 else 0
        found = self._roots(points)[index]
        keys, re, im = self.members[index]
        i, j = _pairs(len(points) - 1)
        if im is None:
            pivots = guesses.least_pivot((middles := points[i + 1] + points[j + 1]) @ self.floats[index])
            if pivots.max() > 0 and self.margins(middles[[pivots.argmax()]])[index, 0] > 1e-6:
                return None  # the set runs between the vertices
            counts = (found.real > 0).sum(axis=1)
            if counts.min() == counts.max() and (steady := self._real(index).show(polars.cell, False)):
                return keys | {"steady": steady}
            found = found.real + 1j * np.abs(found.imag)
        worst = found[np.arange(len(found)), found.real.argmax(axis=1)]
        picks = [worst.real.argmin(), worst.imag.argmin(), worst.imag.argmax()]
        seeds = np.unique(np.append(found[0][found[0].real > -0.05 * np.abs(found[0])], worst[picks]))
        depths = np.hstack([np.outer(np.abs(seeds.real), [0.3, 1.5]), np.outer(np.abs(seeds), [0.01, 0.1, 0.5])])
        places = (depths + 1j * seeds.imag[:, None])[depths > 0]
        polynomials = polars.cell.floats @ self.floats[index]
        right, left = (guesses.evaluate(polynomials, s[None, :]) for s in (places, -places.conj()))
        polars_at = (right[i] * right[j].conj() - left[i] * left[j].conj()).real
        weights = guesses.negative_mix(polars_at)
        for bits in (20, 50) * bool(weights.any()):
            used = [(guesses.exact_complex(s, bits), guesses.exact(w, bits)) for s, w in zip(places, weights) if w > 0]
            shares = whole_row(w / common_denominator([s.re, s.im]) ** (2 * self.n) for s, w in used)
            forms = [_excess(re, im, s, self.n) for s, _ in used]
            if polars.negative([sum(map(mul, shares, column), fmpz()) for column in zip(*forms)], False):
                return keys | {"at": [s for s, _ in used], "weights": [w for _, w in used]}
        return None


def _excess(re: Basis, im: Basis | None, s: Complex, degree: int) -> list[fmpz]:
    """|p(s)|^2 - |p(-conj s)|^2, as a form."""
    sides = []
    for z in (s, Complex(-s.re, s.im)):
        values = values_at(re, z, degree)
        sides.append([(a - d, b + c) for (a, b), (c, d) in zip(values, values_at(im, z, degree))] if im else values)
    return mixed(1, inner(sides[0], sides[0]), -1, inner(sides[1], sides[1]))


def between(first: Basis, second: Basis, a: fmpq, b: fmpq) -> Basis:
    return mixed(a.p * (a.q.lcm(b.q) // a.q), first, b.p * (a.q.lcm(b.q) // b.q), second)


class Polytope(Condition):
    """The edge theorem. On an edge from p to q, p conj(q) is never real and not positive."""

    def __init__(self, corners: list[Basis], edges: list[tuple[int, int]], degree: int) -> None:
        self.corners, self.edges, self.first = corners, edges, Hurwitz(corners[0], degree)
        steps = 8 if len(edges) <= 4 else 2 if len(edges) <= 32 else 1
        places = [(i, i, ZERO) for i in range(len(corners))] + [
            (*edge, fmpq(k, steps)) for edge in edges for k in range(1, steps)
        ]
        members = [
            ({"corners": [i, j], "share": t}, between(corners[i], corners[j], 1 - t, t), None) for i, j, t in places
        ]
        self.members = Members(list(members), degree, len(corners))
        self.balanced = self.members.floats * self.members.speed ** np.arange(degree + 1)
        self.rows, self.edge = self.members.rows, cache(self._edge)

    @classmethod
    def of(cls, loop: AffineLoop, region: Region) -> "Polytope":
        steps = loop.family.generators(region == PLANE)
        if len(steps) > limits.SET_UNCERTAINTIES:
            raise InputError(
                f"a set of controllers allows up to {limits.SET_UNCERTAINTIES} uncertain coefficients here", "plant"
            )
        ways = list(product((ONE, -ONE), repeat=len(steps)))
        plants = [mix([ONE, *way], [v, *steps]) for v in loop.family.vertices for way in ways]
        edges = [(i, j) for i, j in combinations(range(len(plants)), 2) if not steps or (i ^ j).bit_count() == 1]
        mapped, size = region.in_plane([p for plant in plants for p in loop.terms(plant)], loop.degree), len(loop.den)
        return cls([mapped[i : i + size] for i in range(0, len(mapped), size)], edges, loop.degree)

    def _edge(self, i: int, j: int) -> Clearance:
        p, q = self.corners[i], self.corners[j]
        event = form(lambda a, b: axis.against(a, b)[1].left_shift(1), p, q)  # zero at both ends of the axis
        return Clearance([r * fmpz_poly([1, 1]) for r in real(p, q)], self.first.degree + 1, event)

    def margins(self, points: Array) -> tuple[Array, Array]:
        return (self.members.margins(points).min(axis=0),) * 2

    def places(self, points: Array) -> Array | None:
        return self.members.places(points)

    def edge_margin(self, points: Array, side: int) -> Array:
        return np.asarray(guesses.least_pivot(points @ self.balanced).min(axis=0))

    def inside(self, polars: Polars) -> object:
        found = [self.first.show(polars.cell, True)]
        for edge in self.edges:
            found.append(found[-1] and self.edge(*edge).show(polars))
        return found if found[-1] else None

    def ruled_out(self, polars: Polars) -> Table | None:
        return self.members.ruled_out(polars)

    def outside(self, polars: Polars, points: Array) -> Table | None:
        return self.members.outside(polars, points)


class Phase(Condition):
    """Where |N| = |D|, -N / D is farther from 1 than the margin; or a shift within the margin is unstable."""

    def __init__(self, den: Basis, num: Basis, degree: int, degrees: fmpq) -> None:
        self.den, self.num, self.degree, unit = den, num, degree, TWO**-56
        with precision(128):
            turns = min(degrees / 180, ONE)
            self.cosine = ((ends(arb.cos_pi_fmpq(turns)).lo / unit).floor() - 1) * unit
            limit = ends((arb.pi() * min(turns, 1 - fmpq(1, 1000)) / 2).tan()).lo
        tangents = [guesses.exact(float(limit) * share, 52) for share in (1 - 2.0**-50, 0.75, 0.5, 0.25)]
        turned = [
            (mixed(t.q**2 + t.p**2, den, t.q**2 - t.p**2, num), [2 * t.p * t.q * p for p in num]) for t in tangents
        ]
        self.members = Members([({"tangent": t}, *parts) for t, parts in zip(tangents, turned)], degree, 0)

    @cached_property
    def clearance(self) -> Clearance:
        top, bottom = real(self.num, self.num), real(self.den, self.den)
        main = mixed(2 * self.cosine.q, real(self.num, self.den), self.cosine.p, mixed(1, top, 1, bottom))
        return Clearance(main, self.degree, mixed(1, top, -1, bottom))

    def margins(self, points: Array) -> tuple[Array, Array]:
        return (self.members.margins(points).min(axis=0),) * 2

    def places(self, points: Array) -> Array | None:
        return self.members.places(points)

    def inside(self, polars: Polars) -> object:
        return (found := self.clearance.show(polars)) and {"cosine": self.cosine, "clear": found}

    def outside(self, polars: Polars, points: Array) -> Table | None:
        return self.members.outside(polars, points)
