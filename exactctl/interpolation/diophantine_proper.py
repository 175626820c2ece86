"""Solutions of XD + YN = Q with X^-1 Y proper."""

from collections.abc import Iterator
from functools import cached_property
from random import Random

from ..algebra.identities import Equations, Identity, Near
from ..algebra.numbers import ONE, ZERO
from ..algebra.polynomial_matrices import NIL, PolyMatrix, Quotient, Row, degree, right_quotient
from ..model.outcome import Table
from .diophantine import Diophantine
from .matrix_degree import Answer


class Proper:
    """The search is complete if N D^-1 is strictly proper, if X is a scalar, or if the solution is unique."""

    def __init__(self, problem: Diophantine) -> None:
        self.problem, self.size, self.width = problem, len(problem.d), len(problem.both)

    @cached_property
    def strict(self) -> bool:
        """Whether N D^-1 exists and is strictly proper."""
        plant = self._over(self.problem.n, self.problem.d)
        return plant is not None and plant.excess < 0

    @cached_property
    def enough(self) -> int:
        """For a strictly proper plant, no proper solution grows faster than Q D^-1."""
        if self.strict and (growth := self._over(self.problem.right, self.problem.d)):
            return max(growth.excess, 0)
        return self.problem.enough + 1

    def search(self, most: int, near: Near | None = None) -> Answer:
        equations = self.problem.equations(most)
        plain = Answer.of(equations, near)
        if plain.solution is None or self.problem.is_proper(plain.solution):
            return plain
        if self.strict:
            return self.by_growth(most, near)
        if near and (shaped := self._shaped_like(near, most)) and self.problem.is_proper(shaped):
            return Answer(shaped)
        for m in self._tries(most):
            if self.problem.is_proper(m):
                return Answer(m if near is None or near.holds(m) else None)
        return Answer(None, lambda: self._refutation(most))

    def by_growth(self, most: int, near: Near | None = None) -> Answer:
        """For a strictly proper plant, X^-1 Y is proper exactly if Q is nonsingular and D Q^-1 Y is proper."""
        if (coupled := self._coupled(most)) is None:
            return Answer(None, lambda: {"growth": []})
        flat, multipliers = coupled.solution, None
        if near:
            flat, multipliers = coupled.near(Near([[p for row in near.centre for p in row]], near.within))
        return Answer(flat and self._folded(flat[0]), lambda: {"growth": multipliers or coupled.refutation()})

    def _over(self, top: PolyMatrix, bottom: PolyMatrix) -> Quotient | None:
        return right_quotient(top, bottom) if len(bottom) == len(bottom[0]) else None

    def _coupled(self, most: int) -> Equations | None:
        """The equation with D Q^-1 Y proper. That ties the rows together, so they are laid end to end."""
        if (weight := self._over(self.problem.d, self.problem.right)) is None:
            return None
        (num, den), blank, own = weight.monic(), [NIL] * self.width, self.problem.identities(most)
        identities = [
            Identity(blank * i + each.factors + blank * (self.size - 1 - i), [each.targets[i]])
            for i in range(self.size)
            for each in own
        ]
        for row in num:
            for j in range(self.size, self.width):
                factors = [p if k == j else NIL for p in row for k in range(self.width)]
                identities.append(Identity(factors, [NIL], None, den.degree() + 1))
        return Equations(identities, [most] * (self.size * self.width))

    def _folded(self, flat: Row) -> PolyMatrix:
        return [flat[i : i + self.width] for i in range(0, len(flat), self.width)]

    def _shaped_like(self, near: Near, most: int) -> PolyMatrix | None:
        """A solution nearby in which no entry has a higher degree than the candidate's."""
        found: PolyMatrix = []
        for i, row in enumerate(near.centre):
            own = [each._replace(targets=[each.targets[i]]) for each in self.problem.identities(most)]
            solution, _ = Equations(own, [max(p.degree(), 0) for p in row]).near(Near([row], near.within))
            if solution is None:
                return None
            found += solution
        return found

    def _tries(self, most: int) -> Iterator[PolyMatrix]:
        """Random members of the subfamilies in which properness is likely: of bounded rows, and of well-posed loops."""
        equations, random = self.problem.equations(most), Random(0)
        least, kernel = equations.solution or [], equations.kernel()
        if not kernel:
            return
        levels = [[max(degree([row]), k) for row in least] for k in range(most + 1)]
        levels += [[min(degree([row]) + k, most) for row in least] for k in range(most + 1)]
        for bounds in dict.fromkeys(map(tuple, levels)):
            for size in (3, 1 << 30):
                yield [
                    _moved(row, [step for step in kernel if degree([step]) <= bound], random, size)
                    for row, bound in zip(least, bounds)
                ]
        if self.size > 1 and (coupled := self._coupled(most)) and coupled.solution:
            for size in (0, 3, 1 << 30):
                yield self._folded(_moved(coupled.solution[0], coupled.kernel(), random, size))

    def _refutation(self, most: int) -> Table | None:
        equations = self.problem.equations(most)
        if equations.solution and not equations.freedom:
            x, y = self.problem.split(equations.solution)
            return {"X": x, "Y": y, "rank": equations.rank_proof()}
        if self.size > 1:
            return None
        leading = [
            each.deriving(0, {(0, k): ONE}, ZERO) if each.solution else each.refutation()
            for k, each in enumerate(map(self.problem.equations, range(most + 1)))
        ]
        return None if None in leading else {"leading": leading}


def _moved(row: Row, steps: PolyMatrix, random: Random, size: int) -> Row:
    for step in steps:
        factor = random.randint(-size, size)
        row = [p + factor * q for p, q in zip(row, step)]
    return row
