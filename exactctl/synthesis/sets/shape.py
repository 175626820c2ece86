"""What is asked of a set as a whole: whether it is bounded, and its most central point."""

from collections.abc import Iterator
from itertools import product

import numpy as np
from flint import fmpq

from ...algebra.cells import Box, Cell, Row, bound, box_cells
from ...algebra.numbers import ZERO
from ...model.families import Vector
from ...model.problems import Problem
from . import guesses
from .conditions import Conditions
from .guesses import Array
from .partition import Partition
from .points import homogeneous, rounded

_CELLS = 1500


def _everywhere(problem: Problem, equations: tuple[Row, ...] = ()) -> Iterator[Partition]:
    yield Partition(Conditions(problem), [(None, None)] * problem.size, not equations, equations)
    for rows, lower in problem.lower():
        yield from _everywhere(lower, (*equations, *rows))


def _is_finite(cell: Cell) -> bool:
    return all(v[0] for v in cell.vertices)


def is_bounded(problem: Problem) -> bool | None:
    """True if every cell that reaches infinity is outside, False if one is inside, and else None."""
    verdict: bool | None = True
    for partition in _everywhere(problem):
        for most in (50, _CELLS):
            while partition.nodes < most and partition.step(_is_finite):
                continue
            endless = [node for node in partition.leaves() if not _is_finite(node.cell)]
            if any(node.proof for node in endless):
                return False
        verdict = None if endless else verdict
    return verdict


def _radii(conditions: list[Conditions], box: Box, points: Array) -> Array:
    """A guess at how far all parameters can move at once, from the corners and face centres of a cube."""
    n, (lo, hi) = len(box), np.array([[float(x or 0) for x in ends] for ends in box]).T
    ways = np.vstack([list(product((-1, 0, 1) if n <= 3 else (-1, 1), repeat=n)), np.eye(n), -np.eye(n)])
    low, high = np.zeros(len(points)), np.minimum(points - lo, hi - points).min(axis=1)
    for _ in range(14):
        probes = homogeneous((points[:, None] + (middle := (low + high) / 2)[:, None, None] * ways).reshape(-1, n))
        good = np.all([(c.score(probes) > 0).reshape(len(points), -1).all(axis=1) for c in conditions], axis=0)
        low, high = np.where(good, middle, low), np.where(good, high, middle)
    return low


def _all_inside(conditions: list[Conditions], box: Box) -> bool:
    """Whether the closed box is shown to qualify, within a few halvings."""
    work = [(next(box_cells(box)), box)]
    for count in range(300):
        cell, own = work.pop()
        if not all(c.inside(cell, closed=True) for c in conditions):
            if not all((c.score(cell.floats) > 0).all() for c in conditions):
                return False
            k = max(range(len(own)), key=lambda i: ((own[i][1] or ZERO) - (own[i][0] or ZERO), (i + count) % len(own)))
            middle = ((own[k][0] or ZERO) + (own[k][1] or ZERO)) / 2
            parts = zip(cell.split(bound(len(own), k, middle, 1)), ((middle, own[k][1]), (own[k][0], middle)))
            work += [(half, [*own[:k], ends, *own[k + 1 :]]) for half, ends in parts]
        if not work:
            return True
    return False


def centre(problems: list[Problem], box: Box, inner: list[Cell]) -> tuple[Vector, fmpq]:
    """A point with short decimals, and a proved distance within which every point qualifies, entry by entry."""
    conditions, random = list(map(Conditions, problems)), np.random.default_rng(0)
    largest = sorted(inner, key=lambda cell: -cell.volume)[:30]
    points = np.array([cell.floats.mean(axis=0)[1:] for cell in largest])
    for spread in (2, 2, 1, 0.5, 0.25, 0.1, 0):
        radii = _radii(conditions, box, points)
        best, radius = points[radii.argmax()], radii.max()
        points = np.vstack([best, best + spread * radius * random.standard_normal((15, len(box)))])
    exact = [guesses.exact(x, 53) for x in best]
    versions = ([rounded(x, digits) for x in exact] for digits in range(1, 17))
    short = next((v for v in versions if max(abs(float(a - b)) for a, b in zip(v, exact)) <= radius / 25), exact)
    for point, reach in (
        (short, _radii(conditions, box, np.array([list(map(float, short))]))[0]),
        (largest[0].mean(), radius or 1),
    ):
        for shrink in np.append(0.97, 0.9 ** (1.4 ** np.arange(22))):
            distance = rounded(guesses.exact(reach * shrink), 2)
            cube: Box = [(x - distance, x + distance) for x in point]
            fits = all((lo or ZERO) <= x - distance and x + distance <= (hi or ZERO) for x, (lo, hi) in zip(point, box))
            if distance and fits and _all_inside(conditions, cube):
                return point, distance
    return largest[0].mean(), ZERO
