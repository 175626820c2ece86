"""Looking for one good controller in floats. Whatever is found is rounded, and then decided exactly."""

from collections.abc import Callable, Iterator
from itertools import islice, product

import numpy as np
from flint import fmpq, fmpq_mat, fmpq_poly

from ...algebra.cells import Box
from ...algebra.numbers import ONE, TEN, ZERO, log2
from ...model.families import Vector
from ...model.problems import Problem
from . import guesses
from .conditions import Conditions
from .guesses import Array


def homogeneous(points: Array) -> Array:
    return np.hstack([np.ones((len(points), 1)), points])


def in_box(point: Vector, box: Box) -> bool:
    return all((lo is None or lo <= x) and (hi is None or x <= hi) for x, (lo, hi) in zip(point, box))


def rounded(x: fmpq, digits: int) -> fmpq:
    size = log2(x) * 30103 // 100000 - 1 if x else 0
    while abs(x) >= TEN ** (size + 1):
        size += 1
    unit = TEN ** (size + 1 - digits)
    return (x / unit + ONE / 2).floor() * unit


def shortened(point: Vector, conditions: Conditions, box: Box) -> Iterator[Vector]:
    """The point with as few digits as keep half its margin; then with more, and then as it is."""
    versions = [[rounded(x, digits) for x in point] for digits in range(1, 16)]
    versions = [
        [min(max(x, x if lo is None else lo), x if hi is None else hi) for x, (lo, hi) in zip(v, box)] for v in versions
    ]
    *scores, own = conditions.score(homogeneous(np.array([[float(x) for x in v] for v in [*versions, point]])))
    yield from [version for version, score in zip(versions, scores) if score > max(own / 2, 0)][:6:5]
    if in_box(point, box):
        yield point


def plain(box: Box) -> Iterator[Vector]:
    """A few points made of 0, 1, -1 and the box's ends. A set that is too thin for floats often holds one."""
    choices = (
        [x for x in dict.fromkeys([ZERO, *ends, ONE, -ONE]) if x is not None and in_box([x], [ends])] for ends in box
    )
    return map(list, islice(product(*choices), 27))


def evolve(
    score: Callable[[Array], Array], start: Array, spread: Array, rounds: int, random: np.random.Generator
) -> tuple[Array, float]:
    """The best point that covariance matrix adaptation finds. It goes on a while after a positive score."""
    n = len(start)
    size = 20 + 4 * n
    weights = np.log(size // 2 + 0.5) - np.log(np.arange(1, size // 2 + 1))
    weights /= weights.sum()
    mass = 1 / (weights @ weights)
    rate, fading = min(0.6, 2 * mass / ((n + 2) ** 2 + mass)), (mass + 2) / (n + mass + 5)
    mean, shape, step, path = start, np.eye(n), 1.0, np.zeros(n)
    best, top, stalled = start, float(score(start[None])[0]), 0
    for _ in range(rounds):
        sizes, axes = np.linalg.eigh(shape)
        plain = random.standard_normal((size, n))
        moves = plain @ (axes * np.sqrt(np.maximum(sizes, 1e-15 * sizes[-1]))).dot(axes.T)
        scores = score(points := mean + step * spread * moves)
        order = np.argsort(-scores)[: len(weights)]
        stalled = 0 if scores[order[0]] > top + 1e-3 * abs(top + (top < -1)) and top <= 0 else stalled + 1
        if scores[order[0]] > top:
            best, top = points[order[0]], float(scores[order[0]])
        if stalled > (12 if top > 0 else 25 + 5 * n) or not 1e-14 < step * np.sqrt(sizes[-1]) < 1e9:
            break
        mean, shape = weights @ points[order], (1 - rate) * shape + rate * (moves[order].T * weights) @ moves[order]
        path = (1 - fading) * path + np.sqrt(fading * (2 - fading) * mass) * (weights @ plain[order])
        step *= np.exp(min(fading / (1 + fading) * (np.linalg.norm(path) / np.sqrt(n - 0.5 + 0.14 / n) - 1), 1))
    return best, top


class Hunt:
    """Runs of evolution from given starts, least-squares pole placements, and random points at many scales."""

    def __init__(self, conditions: Conditions, box: Box, starts: list[Array]) -> None:
        self.conditions, self.box, self.random, self.runs = conditions, box, np.random.default_rng(0), 0
        self.lo, self.hi = (
            np.array([way * np.inf if ends[way > 0] is None else float(ends[way > 0] or 0) for ends in box])
            for way in (-1, 1)
        )
        self.finite = np.isfinite(self.hi - self.lo)
        self.starts = starts + self._placements()

    def _score(self, points: Array) -> Array:
        held = np.clip(points, self.lo, self.hi)
        beyond = (np.abs(points - held) / (np.abs(held) + self.conditions.scales)).sum(axis=1)
        scores = self.conditions.score(homogeneous(held))
        size = np.log1p(np.where(self.finite, 0, np.abs(held)) / self.conditions.scales).max(axis=1)
        modest = np.tanh(3 * scores) / (1 + beyond) / (1 + size) ** 2  # of two good points, the smaller gains win
        return np.asarray(np.where(scores > 0, modest, scores * (1 + 0.02 * size) - 0.1 * beyond))

    def _placements(self) -> list[Array]:
        basis, found = self.conditions.basis.real, []
        for speed in np.geomspace(0.01, 100, 25):
            target = np.atleast_1d(np.poly([-speed] * (basis.shape[1] - 1)))[::-1]
            with np.errstate(all="ignore"):
                system = np.vstack([basis[1:] * self.conditions.scales[:, None] / target, -np.ones(len(target))]).T
                if np.isfinite(system).all():
                    sizes = np.abs(system).max(axis=0) + 1e-300
                    found.append(
                        (np.linalg.lstsq(system / sizes, -basis[0] / target)[0] / sizes)[:-1] * self.conditions.scales
                    )
        points = np.clip(np.nan_to_num(np.reshape(found, (-1, len(self.box)))), self.lo, self.hi)
        return [points[i] for i in np.argsort(-self._score(points))[:6:2]] if found else []

    def run(self) -> tuple[Vector, float]:
        """One more run, and its score."""
        scales, self.runs = self.conditions.scales, self.runs + 1
        if self.starts and self.runs % 3:
            start = self.starts.pop(0)
            spread = 0.2 * np.abs(start) + 1e-4 * scales
        else:
            shape = (200, len(scales))
            levels = self.random.uniform(-3, 2, (200, 1)) + self.random.normal(0, 0.7, shape)
            cloud = self.random.standard_normal(shape) * scales * 10**levels
            cloud[:, self.finite] = self.random.uniform(
                self.lo[self.finite], self.hi[self.finite], (200, self.finite.sum())
            )
            start = np.clip(
                cloud[np.argsort(-self._score(cloud))[self.random.integers(min(self.runs, 40))]], self.lo, self.hi
            )
            spread = np.where(
                self.finite, 0.2 * np.nan_to_num(self.hi - self.lo, posinf=0), 0.7 * np.abs(start) + 1e-4 * scales
            )
        best, score = evolve(self._score, start, spread, 100 + 40 * len(scales), self.random)
        return [guesses.exact(x, 53) for x in np.clip(best, self.lo, self.hi)], score


def placed(problem: Problem) -> Vector | None:
    """Exactly, if the structure allows it: every movable pole of the first loop at one point of the region."""
    if not problem.loops:
        return None
    loop = problem.loops[0]
    terms, n, fixed = loop.terms(loop.family.centre()), loop.degree, fmpq_poly()
    for p in terms:
        fixed = fixed.gcd(p)
    if fixed.is_zero():
        return None
    fastest = max(requirement.region(problem.time).edge for requirement in problem.require)
    target = fixed * fmpq_poly([ZERO if problem.time == "discrete" else 1 + fastest, 1]) ** (n - fixed.degree())
    rest = target * (terms[0][n] or ONE) - terms[0]
    rows, rank = fmpq_mat([[p[k] for p in [*terms[1:], rest]] for k in range(n + 1)]).rref()
    point = [ZERO] * len(terms)
    for row in rows.tolist()[:rank]:
        point[next(i for i, x in enumerate(row) if x)] = row[-1]
    return None if point.pop() else point
