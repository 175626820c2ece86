"""Loops that are affine in some parameters, and what is required of them."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from flint import fmpq, fmpq_poly, fmpz_poly

from ..algebra.cells import Row, whole_row
from .families import Family, Vector
from .measurements import Facts
from .region import Region, Time

Terms = list[fmpq_poly]
"""The constant part of a polynomial, then the part that each parameter multiplies."""
Basis = list[fmpz_poly]
"""The same in whole numbers, and mostly mapped to the left half-plane."""


def degree(terms: Terms | Basis) -> int:
    return max(p.degree() for p in terms)


def leading(terms: Terms) -> Row:
    return whole_row(p[degree(terms)] for p in terms)


def at(terms: Terms, point: Vector) -> fmpq_poly:
    return sum((p * x for p, x in zip(terms[1:], point, strict=True)), terms[0])


@dataclass(frozen=True)
class AffineLoop:
    """A family of plants, often of one, and a controller as it acts in negative feedback."""

    family: Family
    num: Terms
    den: Terms

    @property
    def degree(self) -> int:
        return self.family.loop_degree(degree(self.num), degree(self.den))

    @property
    def certain(self) -> bool:
        return len(self.family.vertices) == 1 and not any(self.family.radius)

    def products(self, plant: Vector) -> tuple[Terms, Terms]:
        """DpDc and NpNc."""
        top, bottom = self.family.parts(plant)
        return [bottom * p for p in self.den], [top * p for p in self.num]

    def terms(self, plant: Vector) -> Terms:
        return [p + q for p, q in zip(*self.products(plant))]

    def closed(self, plant: Vector, region: Region) -> Basis:
        return region.in_plane(self.terms(plant), self.degree)

    def at(self, point: Vector) -> "AffineLoop":
        return replace(self, num=[at(self.num, point)], den=[at(self.den, point)])


@dataclass(frozen=True)
class Requirement:
    """A claim on the loop, with its `keys` as they were understood."""

    kind: str
    keys: dict[str, Any] = field(default_factory=dict)
    facts: Facts | None = None

    def region(self, time: Time) -> Region:
        edge = self.keys.get("radius", self.keys.get("decay"))
        return Region.standard(time) if edge is None else Region(time, fmpq(edge))


@dataclass(frozen=True)
class Problem:
    """The first requirement is plain stability. `controller` serves measured data, which need no plant."""

    loops: list[AffineLoop]
    require: list[Requirement]
    time: Time
    controller: tuple[Terms, Terms]

    @property
    def size(self) -> int:
        return len(self.controller[1]) - 1

    @property
    def about_roots(self) -> bool:
        """Whether it only asks where the roots of known polynomials lie."""
        return all(r.kind == "stable" for r in self.require) and all(loop.certain for loop in self.loops)

    def fixing(self, known: dict[int, fmpq]) -> "Problem":
        """In the parameters that are left once these have their values."""

        def rest(terms: Terms) -> Terms:
            constant = sum((terms[1 + i] * x for i, x in known.items()), terms[0]) if terms else None
            return [] if constant is None else [constant, *(p for i, p in enumerate(terms[1:]) if i not in known)]

        loops = [replace(loop, num=rest(loop.num), den=rest(loop.den)) for loop in self.loops]
        return replace(self, loops=loops, controller=(rest(self.controller[0]), rest(self.controller[1])))

    def _tops(self) -> Iterator[list[Terms]]:
        """Parts of the controller that lower a degree if all their leading terms vanish, and may still do the job."""
        for loop in self.loops:
            sides = zip((loop.num, loop.den), loop.family.degrees())
            yield [terms for terms, own in sides if min(own, degree(terms)) >= 0 and own + degree(terms) == loop.degree]
            if any(r.keys.get("map") == "L" and "weight" in r.keys for r in self.require):  # it may keep L proper
                yield [loop.den]

    def lower(self) -> Iterator[tuple[list[Row], "Problem"]]:
        """The equations of each face on which a degree drops, and what is required there even of an improper map."""
        kinds = ["stable", "gain-margin", "phase-margin"]
        kinds += ["hinf-norm", "strictly-positive-real"] * (self.time == "continuous")
        seen = []
        for top in self._tops():
            rows = [leading(terms) for terms in top]
            if all(any(row[1:]) for row in rows) and rows not in seen and degree(_cut(self.loops[0].den, top)) >= 0:
                seen.append(rows)
                loops = [replace(loop, num=_cut(loop.num, top), den=_cut(loop.den, top)) for loop in self.loops]
                yield rows, replace(self, loops=loops, require=[r for r in self.require if r.kind in kinds])


def _cut(terms: Terms, top: list[Terms]) -> Terms:
    return [p.truncate(degree(terms)) for p in terms] if terms in top else terms


def of_order(order: int) -> tuple[Terms, Terms]:
    """Every proper controller: the numerator's coefficients, then those of the monic denominator but its first."""
    powers, zero = [fmpq_poly([0] * k + [1]) for k in reversed(range(order + 1))], fmpq_poly()
    return [zero, *powers, *[zero] * order], [powers[0], *[zero] * (order + 1), *powers[1:]]
