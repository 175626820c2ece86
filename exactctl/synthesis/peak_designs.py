"""The sequences that a `minimum-peak` claim may ask for: the optimum, one of a shape, or one near a candidate."""

from dataclasses import dataclass, replace

from flint import fmpq

from ..algebra.numbers import ONE, ZERO
from ..algebra.simplex import Feasible
from ..checker import limits
from ..interpolation import boxes, programs
from ..interpolation.boxes import Range
from ..interpolation.congruence import Congruence, Shape
from ..interpolation.enclosure import Peak
from ..interpolation.programs import Optimum
from ..model.outcome import Outcome, Table
from .peak import least_peak
from .tracking import Tracking

IRRATIONAL = "an irreducible factor has roots on both sides of the unit circle"
_TOO_LONG = Outcome(
    None, message="a node is so near the unit circle that the sequences are past the limits: ask for fewer digits"
)
_GOOD_ENOUGH = fmpq(101, 100)
"""With no bound and no periodic optimum to copy, a decaying design may be this many times the least peak."""


@dataclass(frozen=True)
class Designs:
    conditions: Congruence
    tracking: Tracking | None
    below: fmpq | None

    def optimum(self, digits: int) -> Outcome:
        if (found := least_peak(self.conditions, digits)) is None:
            return _TOO_LONG
        design = self._design(Shape(len(found.head), len(found.cycle), ONE), found.head + found.cycle)
        return _joined(Outcome(True, {"peak": found.value}, {"lower": found.lower}), design, norm=False)

    def decaying(self, pole: fmpq, digits: int) -> Outcome:
        """Halpern's section 6: the optimum's own shape with its poles moved in, and a longer head if that is needed."""
        if (found := least_peak(self.conditions, digits)) is None:
            return _TOO_LONG
        lo, hi = found.value
        if self.below is not None and hi >= self.below:
            return _beside(found)
        period = max(len(found.cycle) // (2 if pole < 0 else 1), 1) if lo == hi else 1
        target = self.below or (None if lo == hi else hi * _GOOD_ENOUGH)
        head = max(self.conditions.order - 1, len(found.head) if target is None else 0)
        while head <= limits.DEGREE and head**2 * self.conditions.modulus.height_bits() < limits.TOTAL_BITS:
            best = programs.least(self.conditions, shape := Shape(head, period, pole))
            if isinstance(best, Optimum) and (target is None or best.peak < target):
                return _joined(_beside(found), self._design(shape, best.entries))
            head += head // 2 + 1
        return Outcome(None, message="a design with this pole would be past the limits: move 'pole' toward the circle")

    def of_shape(self, shape: Shape) -> Outcome:
        """Where a factor has roots that are no nodes, an irrational sequence may beat the best rational one."""
        conditions, best = self.conditions, programs.least(self.conditions, shape)
        if not isinstance(best, Optimum):
            design = Outcome(False)
        else:
            design = replace(self._design(shape, best.entries), holds=self.below is None or best.peak < self.below)
        if not conditions.mixed:
            peak, dual = (best.peak, best.dual) if isinstance(best, Optimum) else ("inf", best)
            bound = Outcome(True, {"peak": peak}, {"lower": {"exact": dual.proof()}} if dual else {})
            return _joined(bound, design, norm=False)
        if design.holds or self.below == 0:
            return design
        whole = conditions.only(f for f in conditions.factors if not f.outside)
        if not design.values and not isinstance(unmet := programs.least(whole, shape), Optimum):
            return Outcome(False, {"peak": "inf"}, {"lower": {"exact": unmet.proof()}})
        if self.below and (
            apart := boxes.refutation(conditions, shape, [Range(ZERO, -self.below, self.below)] * shape.size)
        ):
            return _joined(Outcome(True, {}, {"apart": apart.proof()}), design)
        return _irrational("raise 'degree'")

    def near(self, shape: Shape, candidate: list[fmpq], within: fmpq, digits: int) -> Outcome:
        box = [Range(c, c - within, c + within) for c in candidate]
        if self.below is None:
            answer = boxes.decide(self.conditions, shape, box)
        else:
            answer = boxes.strictly_below(self.conditions, shape, box, self.below)
        if answer is None:
            return _irrational("raise 'within', or add samples to the candidate")
        if not isinstance(answer, Feasible):
            return Outcome(False, {}, {"apart": answer.proof()})
        found = least_peak(self.conditions, digits)
        return _joined(_beside(found) if found else Outcome(True), self._design(shape, answer.point))

    def _design(self, shape: Shape, entries: list[fmpq]) -> Outcome:
        """The sequence, and for a plant the controller if the sequence decays."""
        head, cycle = entries[: shape.head], entries[shape.head :] or [ZERO]
        design = Outcome(True, {"head": head, "cycle": cycle, "norm": max(map(abs, entries))})
        if self.tracking is None or (abs(shape.pole) == 1 and any(cycle)):
            return design
        realized = self.tracking.controller(shape.num(entries), shape.den)
        return _joined(design, Outcome(True, *realized)) if realized else design


def _beside(found: Peak) -> Outcome:
    """The least peak, when the sequence among the values is another one."""
    optimum: Table = {"head": found.head, "cycle": found.cycle}
    return Outcome(True, {"peak": found.value}, {"optimum": optimum, "lower": found.lower})


def _joined(first: Outcome, second: Outcome, norm: bool = True) -> Outcome:
    values = {key: value for key, value in (first.values | second.values).items() if norm or key != "norm"}
    return Outcome(second.holds, values, first.proof | second.proof)


def _irrational(advice: str) -> Outcome:
    return Outcome(None, message=f"no rational sequence serves, but an irrational one may, as {IRRATIONAL}: {advice}")
