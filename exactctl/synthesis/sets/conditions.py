"""All the conditions of a problem, on points in floats and on cells exactly."""

from collections.abc import Iterator

import numpy as np

from ...algebra.cells import Cell
from ...algebra.polynomials import cleared
from ...model.outcome import Table
from ...model.problems import AffineLoop, Problem, Requirement, degree, leading
from ...model.region import Region, Time
from . import guesses
from .forms import Polars, mixed
from .guesses import Array
from .maps import Impulse, Inequality, Map, Sector
from .measured import Measured
from .roots import Condition, Phase, Polytope


def _on_loop(loop: AffineLoop, requirement: Requirement, time: Time) -> Condition:
    kind, keys, standard = requirement.kind, requirement.keys, Region.standard(time)
    if kind == "stable":
        return Polytope.of(loop, requirement.region(time))
    if "at_least" in keys:
        direct, through = loop.products(loop.family.vertices[0])
        both, bound = standard.in_plane(direct + through, loop.degree), keys["at_least"]
        den, num = both[: len(direct)], both[len(direct) :]
        if kind == "phase-margin":
            return Phase(den, num, loop.degree, bound)
        return Polytope([mixed(bound.q, den, k, num) for k in (bound.q, bound.p)], [(0, 1)], loop.degree)
    h = Map(loop, requirement, standard)
    if kind == "absolutely-stable":
        return Sector(h, *(None if isinstance(end, str) else end for end in keys["sector"]))
    if kind == "strictly-positive-real":
        return Inequality.real_part(h, keys["sense"] != "nonstrict")
    return Inequality.peak(h, keys["below"]) if kind == "hinf-norm" else Impulse(h)


def _each(problem: Problem) -> Iterator[Condition]:
    for requirement in problem.require:
        if requirement.facts:
            yield Measured(*problem.controller, requirement.facts)
        else:
            yield from (_on_loop(loop, requirement, problem.time) for loop in problem.loops)


class Conditions:
    """By requirement, and then by plant. `scales` are the sizes at which the parameters begin to matter."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.each, self.leading = problem, list(_each(problem)), leading(problem.controller[1])
        self.rows = [
            row for row in dict.fromkeys([*(r for c in self.each for r in c.rows), self.leading]) if any(row[1:])
        ]
        self.has_inner_cells = all(c.has_inner_cells for c in self.each)
        self.is_complete = all(c.is_complete for c in self.each)
        first = self.each[0]
        self.speed = first.members.speed if isinstance(first, Polytope) else 1.0
        if isinstance(first, Polytope):
            self.basis = first.balanced[0]
        else:
            terms = cleared([p + q for p, q in zip(*problem.controller)])
            self.basis = guesses.floats([terms], max(degree(terms), 0))[0]
        sizes = np.abs(self.basis).max(axis=1)
        with np.errstate(all="ignore"):
            scales = (sizes[0] or sizes.max()) / sizes[1:]
        self.scales = np.where(np.isfinite(scales) & (scales > 0), scales, 1.0)

    def margins(self, points: Array) -> tuple[Array, Array]:
        """By condition and point: positive in the first if it looks inside, negative in the second if outside."""
        with np.errstate(all="ignore"):
            lower, upper = zip(*(c.margins(points) for c in self.each))
        return np.minimum(np.fmax(lower, -1e9), 1e9), np.maximum(np.fmin(upper, 1e9), -1e9)

    def edge_margin(self, points: Array, side: int) -> Array:
        """By point. It has the sign of the least of those margins."""
        with np.errstate(all="ignore"):
            least = np.min([c.edge_margin(points, side) for c in self.each], axis=0)
        return np.asarray(np.minimum(np.fmax(least, -1e9), 1e9))

    def score(self, points: Array) -> Array:
        """Positive where a point looks good. Of the others, those that are at least stable score higher."""
        lower, count = self.margins(points)[0], max(len(self.problem.loops), 1)
        roots, rest = lower[:count].min(axis=0), lower.min(axis=0)
        return np.asarray(
            np.where(roots > 0, np.where(rest > 0, rest, np.tanh(np.minimum(lower, 0).sum(axis=0))), roots - 1)
        )

    def inside(self, cell: Cell, closed: bool = False) -> list[object] | None:
        values, polars, found = cell.values(self.leading), Polars(cell, closed), list[object]()
        if min(values) < 0 < max(values) or not (all if closed else any)(values):
            return None
        if closed and not all(all(cell.values(row)) for c in self.each for row in c.rows):
            return None
        for condition in self.each:
            with np.errstate(all="ignore"):
                found.append(condition.inside(polars))
            if not found[-1]:
                return None
        return found

    def ruled_out(self, cell: Cell) -> Table | None:
        polars = Polars(cell)
        found = ((i, condition.ruled_out(polars)) for i, condition in enumerate(self.each))
        return next(({"condition": i, "outside": proof} for i, proof in found if proof), None)

    def outside(self, cell: Cell, points: Array, upper: Array) -> Table | None:
        """Tries the conditions that look broken at all the points, the worst first."""
        polars, mildest = Polars(cell), upper.max(axis=1)
        for i in np.argsort(mildest).tolist():
            with np.errstate(all="ignore"):
                if mildest[i] < 1e-9 and (proof := self.each[i].outside(polars, points)):
                    return {"condition": i, "outside": proof}
        return None
