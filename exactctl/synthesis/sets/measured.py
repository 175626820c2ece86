"""The condition on a cell that a controller stabilizes every plant that fits measured data."""

from functools import cached_property

import numpy as np
from flint import fmpq, fmpq_poly

from ...algebra.numbers import ZERO
from ...algebra.polynomials import ComplexPoly, cleared, on_axis
from ...errors import InputError
from ...model.measurements import Facts
from ...model.outcome import Table
from ...model.problems import Terms, at, degree
from ...model.systems import TransferFunction
from ...performance.measured import centre, plant_poles, stable_from_data
from . import guesses
from .forms import Clearance, Polars, form
from .guesses import Array
from .roots import Condition


def _squared(curves: list[ComplexPoly]) -> list[fmpq_poly]:
    return form(lambda p, q: p.re * q.re + p.im * q.im, curves, curves)


class Measured(Condition):
    """No plant that fits has a closed-loop pole on the axis, so the count at the centre holds on the whole cell."""

    is_complete = False

    def __init__(self, num: Terms, den: Terms, facts: Facts) -> None:
        self.num, self.den, self.facts = num, den, facts
        if isinstance(poles := plant_poles(facts), str):
            raise InputError(poles, "require")
        self.turns, both = degree(den) + 2 * poles, cleared(num + den)
        self.floats = guesses.floats([both[: len(num)], both[len(num) :]], degree(both))
        steps = max(2, 300 // len(facts.stretches))
        places = [(s, s.lo + (s.hi - s.lo) * k / steps) for s in facts.stretches for k in range(steps + 1)]
        band = np.array([[float(x) for x in (w, s.re(w), s.im(w), s.spread(w))] for s, w in places]).T
        beyond = np.geomspace(1, 1e6, 120)
        self.w, self.centre = np.append(band[0], band[0, -1] * beyond), np.append(band[1] + 1j * band[2], 0 * beyond)
        self.radius = np.append(np.sqrt(band[3]), float(facts.tail) / beyond**facts.rolloff)

    @cached_property
    def clearances(self) -> list[Clearance]:
        top, bottom = ([on_axis(p) for p in part] for part in (self.num, self.den))
        gain, facts, end = _squared(top), self.facts, self.facts.stretches[-1].hi

        def less(near: list[fmpq_poly], factor: fmpq_poly | fmpq) -> list[fmpq_poly]:
            return [p - factor * q for p, q in zip(near, gain)]

        band = (less(_squared([centre(*pair, s) for pair in zip(top, bottom)]), s.spread) for s in facts.stretches)
        far = less([p.left_shift(2 * facts.rolloff) for p in _squared(bottom)], (facts.tail * end**facts.rolloff) ** 2)
        found = [Clearance(cleared(main), 0, None, (s.lo, s.hi)) for main, s in zip(band, facts.stretches)]
        return [*found, Clearance(cleared(far), 2 * (degree(self.den) + facts.rolloff), None, (end, None))]

    def margins(self, points: Array) -> tuple[Array, Array]:
        num, den = (guesses.evaluate(points @ part, 1j * self.w[None, :]) for part in self.floats)
        f, blur = den + num * self.centre, np.abs(num) * self.radius
        room = np.nan_to_num((np.abs(f) - blur) / (np.abs(f) + blur), nan=-1).min(axis=1)
        wrong = np.abs(np.rint((np.angle(f[:, 1:] * f[:, :-1].conj()).sum(axis=1) * 2 / np.pi - self.turns) / 2))
        return np.where(wrong > 0, -np.abs(room) - wrong, room), np.where(wrong > 0, -room, 1.0)

    def _show(self, polars: Polars, stable: bool) -> Table | None:
        cuts: Table = {}
        for i, clearance in reversed(list(enumerate(self.clearances))):
            if (found := clearance.show(polars)) is None:
                return None
            cuts |= {str(i): found["cuts"]} if found["cuts"] else {}
        scale, *rest = polars.cell.centre()
        point = [fmpq(x, scale) for x in rest]
        num, den = at(self.num, point), at(self.den, point)
        outcome = stable_from_data(TransferFunction.of(num, den), self.facts) if den != ZERO else None
        return {"cuts": cuts, "centre": outcome.proof} if outcome and outcome.holds is stable else None

    def inside(self, polars: Polars) -> object:
        return self._show(polars, True)

    def outside(self, polars: Polars, points: Array) -> Table | None:
        return self._show(Polars(polars.cell, closed=True), False)
