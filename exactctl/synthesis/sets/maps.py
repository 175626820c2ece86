"""Conditions on a cell about a map of the loop: its peak, its real part, a sector, and its impulse response."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from flint import fmpq, fmpq_poly

from ...algebra.bernstein import on_piece, stacked
from ...algebra.isolation import End
from ...algebra.numbers import ONE, ZERO, Complex
from ...algebra.polynomials import cleared
from ...errors import InputError
from ...model.outcome import Table
from ...model.problems import AffineLoop, Basis, Requirement, degree
from ...model.region import Region
from . import guesses
from .crossings import Hurwitz
from .forms import Clearance, Form, Polars, inner, mixed, real, values_at
from .guesses import Array
from .roots import Condition, Members, between


class Map:
    """The weighted map num / den. Before it is taken to the region's plane, their degrees are m and n."""

    def __init__(self, loop: AffineLoop, requirement: Requirement, region: Region) -> None:
        name, weight, plant = requirement.keys["map"], requirement.keys.get("weight"), loop.family.vertices[0]
        top, bottom = (weight.num, weight.den) if weight else (fmpq_poly([1]),) * 2
        own = loop.family.parts(plant)[name not in ("T", "PS", "L")]
        num = [top * own * p for p in (loop.num if name in ("T", "CS", "L") else loop.den)]
        den = [bottom * p for p in (loop.products(plant)[0] if name == "L" else loop.terms(plant))]
        self.m, self.n, self.discrete = degree(num), max(degree(den), 0), region.discrete
        if self.m > self.n and (region.discrete or requirement.kind not in ("hinf-norm", "strictly-positive-real")):
            raise InputError(f"{requirement.kind} needs a proper map, but the weighted {name} is not", "require")
        self.degree, plain = max(self.m, self.n), requirement.kind == "nonnegative-impulse"
        both = cleared(den + num) if plain else region.in_plane(den + num, self.degree)
        self.den, self.num = both[: len(den)], both[len(den) :]
        self.floats = guesses.floats([self.den, self.num], self.degree)

    def poles(self, points: Array) -> Array:
        return (
            guesses.roots(points @ self.floats[0, :, : self.n + 1]) if self.n else np.zeros((len(points), 0), complex)
        )

    def at(self, points: Array, places: Array) -> tuple[Array, Array]:
        """Denominator and numerator, to a positive factor."""
        den, num = (guesses.evaluate(points @ part, places) for part in self.floats)
        size = np.hypot(np.abs(den), np.abs(num)) + 1e-300
        return den / size, num / size


class Inequality(Condition):
    """A form is positive at every frequency.

    `strict` tells whether the requirement itself asks that much: at finite frequencies, and at infinity.
    """

    def __init__(
        self, h: Map, main: Form, size: int, guess: Callable[[Array, Array], Array], strict: tuple[bool, bool]
    ) -> None:
        self.h, self.main, self.clearance, self.guess, self.strict = h, main, Clearance(main, size), guess, strict
        self.also: list[Hurwitz] = []

    @classmethod
    def peak(cls, h: Map, below: fmpq) -> "Inequality":
        def guess(den: Array, num: Array) -> Array:
            room, size = float(below) * np.abs(den), np.abs(num)
            return np.asarray((room - size) / (room + size))

        main = mixed(below.p**2, real(h.den, h.den), -(below.q**2), real(h.num, h.num))
        return cls(h, main, h.degree, guess, (True, h.m <= h.n))

    @classmethod
    def real_part(cls, h: Map, strict: bool) -> "Inequality":
        size, asked = h.n if h.discrete else min(h.m, h.n), (strict, strict and h.discrete)
        found = cls(h, real(h.num, h.den), size, lambda den, num: np.cos(np.angle(num * den.conj())), asked)
        found.also.append(Hurwitz(between(h.den, h.num, ONE, ONE), h.degree))
        return found

    def margins(self, points: Array) -> tuple[Array, Array]:
        grid = guesses.frequencies(self.h.poles(points))
        return (guesses.least(lambda w: self.guess(*self.h.at(points, 1j * w)), grid, 2)[0],) * 2

    def inside(self, polars: Polars) -> object:
        found = [self.clearance.show(polars), *(other.show(polars.cell, True) for other in self.also)]
        return found if all(found) else None

    def _fails_at(self, polars: Polars, x: fmpq) -> Table | None:
        numbers = [re for re, _ in values_at(self.main, Complex(x), self.clearance.degree)]
        return {"at": x} if polars.negative(numbers, not self.strict[0]) else None

    def ruled_out(self, polars: Polars) -> Table | None:
        top = [p[self.clearance.degree] for p in self.main]
        return self._fails_at(polars, ZERO) or ({"at": "inf"} if polars.negative(top, not self.strict[1]) else None)

    def outside(self, polars: Polars, points: Array) -> Table | None:
        def mildest(w: Array) -> Array:
            return np.asarray(self.guess(*self.h.at(points, 1j * w)).max(axis=0, keepdims=True))

        [value], [w] = guesses.least(mildest, guesses.frequencies(self.h.poles(points[:1])), 8)
        return self._fails_at(polars, guesses.exact(w * w, 12 if value < -0.01 else 40)) if value < 0 else None


class Sector(Condition):
    """Inside by Popov's criterion with one multiplier for the cell; outside by a linear gain."""

    is_complete = False

    def __init__(self, h: Map, a: End, b: End) -> None:
        if a is None and b is None:
            raise InputError("the sector needs a finite end", "require")
        start, side = (a, 1) if a is not None else (b or ZERO, -1)
        self.h, self.start, self.side, self.width = h, start, side, None if a is None or b is None else b - a
        self.multiplier = h.m < h.n and not h.discrete
        reach = (
            [fmpq(10) ** k for k in range(-2, 6)]
            if self.width is None
            else [self.width * k / 8 for k in range(8, 0, -1)]
        )
        gains = [start + side * step for step in (ZERO, *reach)]
        members: list[tuple[Table, Basis, Basis | None]] = [
            ({"gain": k}, between(h.den, h.num, ONE, k), None) for k in gains
        ]
        self.members = Members(members, h.n, 1 if self.width is None else 2)
        self.end, self.rows = Hurwitz(members[0][1], h.n), self.members.rows

    @cached_property
    def popov(self) -> Clearance:
        closed, top = self.end.basis, [p * self.side * self.start.q for p in self.h.num]
        main, event = real(top, closed), real([p.left_shift(1) for p in top], closed)
        if self.width is not None:
            main, event = (
                mixed(self.width.q, real(closed, closed), self.width.p, main),
                [p * self.width.p for p in event],
            )
        return Clearance(main, self.h.n, event, weak=self.width is None)

    def _multipliers(self, points: Array) -> tuple[Array, Array, Array]:
        """For each point: the circle criterion's margin, and the range of Popov's multipliers."""
        poles = guesses.roots(points @ self.members.floats[0]) if self.h.n else self.h.poles(points)
        w = np.sort(np.hstack([guesses.frequencies(poles) * k for k in (0.94, 0.98, 1, 1.02, 1.06)]))
        den, num = self.h.at(points, 1j * w)
        g = self.side * num / (den + float(self.start) * num)
        base, slope = g.real + (0 if self.width is None else 1 / max(float(self.width), 1e-300)), -w * g.imag
        lo, hi = (way * np.where(way * slope > 0, -way * base / slope, -np.inf).max(axis=1) for way in (1, -1))
        return (base / (np.abs(base) + np.abs(g))).min(axis=1), np.maximum(lo, 0 if self.width is None else -np.inf), hi

    def margins(self, points: Array) -> tuple[Array, Array]:
        linear, (circle, lo, hi) = self.members.margins(points).min(axis=0), self._multipliers(points)
        popov = np.arctan(hi * self.members.speed) - np.arctan(lo * self.members.speed)
        return np.minimum(linear, np.maximum(circle, popov) if self.multiplier else circle), linear

    def inside(self, polars: Polars) -> object:
        if (end := self.end.show(polars.cell, True)) is None:
            return None
        _, lo, hi = self._multipliers(polars.cell.floats * 0.999999 + 1e-6 * polars.cell.floats.mean(axis=0))
        speed = self.members.speed
        middle = np.tan((np.arctan(lo.max() * speed) + np.arctan(hi.min() * speed)) / 2) / speed
        for q in [ZERO] + [guesses.exact(middle, 20)] * bool(self.multiplier and lo.max() < hi.min()):
            if found := self.popov.show(polars, q):
                return {"multiplier": q, "end": end, "clear": found}
        return None

    def ruled_out(self, polars: Polars) -> Table | None:
        return self.members.ruled_out(polars)

    def outside(self, polars: Polars, points: Array) -> Table | None:
        return self.members.outside(polars, points)


class Impulse(Condition):
    """If h >= 0 and H has no real pole from x up, its transform converges there (Pringsheim): |H(z)| <= H(x) beyond.

    That forbids a real zero, or a complex pole, beyond the dominant real pole, as Malik's chapter V means to. Unlike
    its Lemmas 13 and 16, it loses no controller with a repeated, tied or cancelled pole.
    """

    has_inner_cells = is_complete = False

    def __init__(self, h: Map) -> None:
        self.h, self.edge = h, fmpq(int(h.discrete))

    def margins(self, points: Array) -> tuple[Array, Array]:
        den, num = points @ self.h.floats
        poles, direct = self.h.poles(points), num[:, -1] / den[:, -1]
        if not self.h.n:
            return direct, direct
        residues = guesses.evaluate(num, poles) / guesses.evaluate(den[:, 1:] * np.arange(1, self.h.n + 1), poles)
        rates = np.log(poles + 1e-300) if self.h.discrete else poles
        if self.h.discrete:
            times = np.tile(
                np.append(np.arange(max(self.h.n - self.h.m - 1, 0), 60), np.rint(np.geomspace(61, 1e4, 30))),
                (len(points), 1),
            )
        else:
            times = np.geomspace(
                0.3 / (np.abs(poles).max(axis=1) + 1e-9), 100 / (np.abs(poles).min(axis=1) + 1e-9), 150, axis=1
            )
        terms = residues[:, None] * np.exp((rates - rates.real.max(axis=1, keepdims=True))[:, None] * times[..., None])
        found = np.nan_to_num(terms.sum(axis=2).real / np.abs(terms).sum(axis=2), nan=-1).min(axis=1)
        return (np.where(direct < 0, -1, found),) * 2

    def inside(self, polars: Polars) -> object:
        return None

    def outside(self, polars: Polars, points: Array) -> Table | None:
        poles, edge = self.h.poles(points), float(self.edge)
        size = np.abs(poles).max(initial=1e-9)
        floor = max(
            poles.real[np.abs(poles.imag) < 1e-9 * size].max(initial=-2 * size), 0 if self.h.discrete else -np.inf
        )
        starts = min(floor, edge) + (edge - min(floor, edge) + 1e-3 * size) * np.array(
            [0.01, 0.03, 0.1, 0.2, 0.35, 0.5, 0.7, 1, 2, 5, 20, 1e3]
        )
        swings = poles[0][poles[0].imag > 1e-9 * size]
        beside = 0.97 * np.abs(swings) if self.h.discrete else swings.real - 0.1 * swings.imag
        starts = np.sort(np.append(starts, beside[beside > floor]))
        den, num = self.h.at(points, starts[None, :] + 0j)
        for x in starts[(num * den).real.max(axis=0) < 0][::-1][:3]:
            if found := self._shows(polars, guesses.exact(x, 16), None, ZERO):
                return found
        for pole in swings:
            places = (
                pole * np.maximum(1, 1.001 * starts / abs(pole))
                if self.h.discrete
                else np.maximum(pole.real, starts + 1e-3 * np.abs(starts)) + 1j * pole.imag
            )
            far_den, far_num = self.h.at(points, places[None, :])
            low, high = np.abs(num / den).max(axis=0), np.abs(far_num / far_den).min(axis=0)
            for k in np.flatnonzero(high > low)[::-1][:3]:
                level = guesses.exact(low[k] * high[k], 16)
                if found := self._shows(
                    polars, guesses.exact(starts[k], 16), guesses.exact_complex(places[k], 16), level
                ):
                    return found
        return None

    def _shows(self, polars: Polars, x: fmpq, z: Complex | None, level: fmpq) -> Table | None:
        h = self.h
        if x < self.edge:
            rows = on_piece(stacked(h.den, h.n), x, self.edge).transpose().tolist()
            signs = [value for row in rows for value in polars.cell.values([int(c) for c in row])]
            if min(signs) <= 0 <= max(signs) or (h.discrete and x <= 0):
                return None
        num, den = (values_at(part, Complex(x), h.n) for part in (h.num, h.den))
        if z is None:
            return {"from": x} if polars.negative(inner(num, den), True) else None
        far_num, far_den = (values_at(part, z, h.n) for part in (h.num, h.den))
        low = polars.negative(mixed(level.q, inner(num, num), -level.p, inner(den, den)), False)
        high = polars.negative(mixed(-level.q, inner(far_num, far_num), level.p, inner(far_den, far_den)), True)
        beyond = z.norm() >= x * x if h.discrete else z.re >= x
        return {"from": x, "at": z, "level": level} if low and high and beyond else None
