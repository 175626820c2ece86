"""Controllers of a given order, and of the least one. The reduction is that of Malik's chapter VI."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import combinations, islice

import numpy as np
from flint import fmpq_poly

from ..algebra.cells import Box
from ..model.families import Vector
from ..model.outcome import Table
from ..model.problems import Problem
from ..model.systems import TransferFunction
from .sets import guesses
from .sets.conditions import Conditions
from .sets.guesses import Array
from .sets.judge import Judge
from .sets.line import exact_line
from .sets.points import evolve, homogeneous
from .sets.search import Answer, Search, as_floats


@dataclass(frozen=True)
class Orders:
    """The same plants and requirements under controllers of any order."""

    problem: Callable[[int], Problem]
    judge: Callable[[Problem], Judge]
    deadline: float | None

    def search(self, order: int, box: Box | None = None) -> Search:
        problem = self.problem(order)
        return Search(problem, box or [(None, None)] * (2 * order + 1), self.judge(problem), self.deadline)

    def find(self, order: int, effort: int, box: Box | None = None, starts: tuple[Array, ...] = ()) -> Answer:
        search = self.search(order, box)
        if order == 0 and search.problem.about_roots and not starts:
            line = exact_line(search.problem, *search.box[0], 12)
            if not line.intervals:
                return Answer(empty={"line": line.proof})
            return Answer([line.samples[0]], search.judge([line.samples[0]]))
        return search.find(effort, starts)


def controller_at(point: Vector) -> TransferFunction:
    order = len(point) // 2
    return TransferFunction(fmpq_poly(point[order::-1]), fmpq_poly([*point[:order:-1], 1]))


def parameters_of(controller: TransferFunction) -> Vector:
    order = controller.den.degree()
    return [controller.num[k] for k in range(order, -1, -1)] + [controller.den[k] for k in range(order - 1, -1, -1)]


def _lines(high: Conditions, point: Array, low: Conditions) -> Iterator[tuple[Array, Array]]:
    """Lower controllers that keep all but a few of the closed-loop poles, the slowest first: a point and a direction.

    They are those that a Youla parameter with a numerator of degree 1 gives, once the other poles cancel.
    """
    poles = guesses.roots(homogeneous(point[None]) @ high.basis)[0] * high.speed / low.speed
    groups = sorted(poles[poles.imag >= 0], key=abs)
    wanted, n = len(low.scales) - 1, low.basis.shape[1]
    subsets = (kept for size in range(wanted // 2, wanted + 1) for kept in islice(combinations(groups, size), 2000))
    for kept in islice((kept for kept in subsets if sum(1 + (p.imag > 0) for p in kept) == wanted), 40):
        values = (low.basis @ np.vander(np.array(kept, complex), n, increasing=True).T).T
        rows = np.vstack([values.real, values.imag, np.zeros(len(low.basis))]) * np.append(1, low.scales)
        rows /= np.abs(rows).max(axis=1, keepdims=True) + 1e-300
        if np.isfinite(rows).all():
            yield (
                np.linalg.lstsq(rows[:, 1:], -rows[:, 0])[0] * low.scales,
                np.linalg.svd(rows[:, 1:])[2][-1] * low.scales,
            )


def _score(conditions: Conditions, points: Array) -> Array:
    return conditions.score(homogeneous(points))


def reduced(orders: Orders, given: Vector, order: int) -> tuple[Array, ...]:
    """A guess at that order, one order at a time: the best point of the lines, improved if it falls short."""
    if len(given) // 2 <= order:
        extra = fmpq_poly([int(orders.problem(0).time == "continuous"), 1]) ** (order - len(given) // 2)
        own = controller_at(given)
        return (as_floats(parameters_of(TransferFunction(own.num * extra, own.den * extra))),)
    point, high, random = as_floats(given), Conditions(orders.problem(len(given) // 2)), np.random.default_rng(0)
    steps = np.outer([1, -1], np.append(0, np.geomspace(1e-4, 1e4, 40))).ravel()
    for lower in range(len(given) // 2 - 1, order - 1, -1):
        low = Conditions(orders.problem(lower))
        cloud = [
            base + np.outer(steps * (1 + np.abs(base / low.scales).max()), way)
            for base, way in _lines(high, point, low)
        ]
        if not cloud:
            return ()
        scores = low.score(homogeneous(candidates := np.vstack(cloud)))
        point, high = candidates[scores.argmax()], low
        if scores.max() <= 0:
            point = evolve(partial(_score, low), point, 0.05 * np.abs(point) + 1e-6, 150, random)[0]
    return (point,)


def least_order(orders: Orders, highest: int) -> tuple[Answer, int, Table]:
    """The lowest controller found, and the least order that is not refuted, with the proof for the one below."""
    least, empty, found = 0, Table(), Answer()
    for order in range(highest + 1):
        if (found := orders.find(order, 4 if order < 4 else 2)).point is not None:
            break
        if found.empty is not None:
            least, empty = order + 1, found.empty
    while found.point is not None and (order := len(found.point) // 2 - 1) >= least:
        lower = orders.find(order, 7, starts=reduced(orders, found.point, order))
        if lower.point is None:
            least, empty = (least, empty) if lower.empty is None else (order + 1, lower.empty)
            break
        found = lower
    return found, least, empty
