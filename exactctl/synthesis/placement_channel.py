"""Pole placement with one input or one output, where the closed-loop polynomial is linear in the controller."""

from flint import fmpq, fmpq_mat, fmpq_poly

from ..algebra.identities import Equations, Identity, Multipliers, Near
from ..algebra.matrices import assemble
from ..algebra.numbers import ONE
from ..algebra.polynomial_matrices import NIL, UNIT, Row
from ..model.systems import StateSpace, System, TransferFunction
from ..model.transfer import Transfer


def dual(system: StateSpace) -> StateSpace:
    return StateSpace(system.a.transpose(), system.c.transpose(), system.b.transpose(), system.d.transpose())


class Channel:
    """x D + sum y_i N_i = (1 + sum g_i d_i) T, with x monic, and g_i and d_i the top coefficients of y_i and N_i.

    The unknowns are the lower part of x, the lower parts of the y_i, and the g_i. The loop is well posed if the
    factor of T is not 0.
    """

    def __init__(self, plant: Transfer, target: fmpq_poly) -> None:
        lead = plant.den.leading_coefficient()
        self.den, self.nums = fmpq_poly(plant.den) / lead, [fmpq_poly(p) / lead for row in plant.num for p in row]
        self.order, self.count = target.degree() - self.den.degree(), len(self.nums)
        self._one_input = len(plant.num) > 1
        self._direct = [p[self.den.degree()] for p in self.nums]
        tops = [p.left_shift(self.order) - d * target for p, d in zip(self.nums, self._direct)]
        wanted = Identity([self.den, *self.nums, *tops], [target - self.den.left_shift(self.order)])
        self.equations = Equations([wanted], [self.order - 1] * (1 + self.count) + [0] * self.count)

    @property
    def fixed(self) -> fmpq_poly:
        """The modes that no controller moves."""
        common = self.den
        for p in self.nums:
            common = common.gcd(p)
        return common

    def solution(self) -> Row | None:
        """One that is well posed."""
        if self.equations.solution is None:
            return None
        if self.is_well_posed(row := self.equations.solution[0]):
            return row
        moved = ([p + q for p, q in zip(row, step)] for step in self.equations.kernel())
        return next(filter(self.is_well_posed, moved), None)

    def is_well_posed(self, row: Row) -> bool:
        return bool(sum((g[0] * d for g, d in zip(row[-self.count :], self._direct)), ONE))

    def refutation(self) -> Multipliers:
        """If `solution` is None: there is no solution at all, or each has the factor 0."""
        if self.equations.solution is None:
            return self.equations.refutation()
        return self.equations.deriving(0, {(1 + self.count + i, 0): d for i, d in enumerate(self._direct)}, -ONE) or []

    def near(self, candidate: System, within: fmpq) -> tuple[Row | None, Multipliers]:
        """A well-posed solution near the candidate; or multipliers, which are empty if the question stays open."""
        box = self._around(candidate, within)
        found, multipliers = self.equations.near(box)
        if found and not self.is_well_posed(found[0]):  # the solutions are convex, so a small factor is the best bet
            small = within * max(map(abs, self._direct)) / 2**64
            nudged = (self._with_factor(factor).near(box)[0] for factor in (small, -small) if factor)
            found = next(filter(None, nudged), None)
        return found[0] if found else None, multipliers

    def _with_factor(self, factor: fmpq) -> Equations:
        tops = Identity([NIL] * (1 + self.count) + [UNIT * d for d in self._direct], [UNIT * (factor - 1)])
        return Equations([*self.equations.identities, tops], self.equations.degrees)

    def _around(self, candidate: System, within: fmpq) -> Near:
        """The candidate is a transfer function or a static gain."""
        if isinstance(candidate, StateSpace):
            return Near([[NIL] * (1 + self.count) + [fmpq_poly([g]) for g in candidate.d.entries()]], within)
        low = [p % UNIT.left_shift(self.order) for p in (candidate.den, candidate.num)]
        return Near([[*low, candidate.num.right_shift(self.order)]], within)

    def transfer_functions(self, row: Row) -> list[TransferFunction]:
        x = row[0] + UNIT.left_shift(self.order)
        return [TransferFunction(y + g.left_shift(self.order), x) for y, g in zip(row[1:], row[-self.count :])]

    def state_space(self, row: Row) -> StateSpace:
        """The transfer functions share their states."""
        parts = [each.state_space() for each in self.transfer_functions(row)]
        c = assemble([[part.c] for part in parts]) if self.order else fmpq_mat(self.count, 0)
        stacked = StateSpace(parts[0].a, parts[0].b, c, assemble([[part.d] for part in parts]))
        return dual(stacked) if self._one_input else stacked
