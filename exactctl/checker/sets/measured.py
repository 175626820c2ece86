"""The condition on a cell that a controller stabilizes every plant that fits measured data."""

from fractions import Fraction
from functools import cached_property
from math import inf

from .. import measurements
from ..families import in_plane
from ..kinds import stable_from_data as data
from ..parsing import Json, need, table
from ..polynomials import combine, multiply, padded
from ..rules.cells import Cell
from ..rules.quadratic_forms import Clearance, form
from ..rules.root_counts import Region
from .problem import Terms, at, degree


class Measured:
    """No plant that fits has a closed-loop pole on the axis, so the count at the centre holds on the whole cell."""

    def __init__(self, num: Terms, den: Terms, requirement: Json) -> None:
        self.num, self.den, self.facts = num, den, measurements.facts(requirement)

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
