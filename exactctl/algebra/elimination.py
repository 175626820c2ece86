"""Systems Ax = b over the rationals: every solution, the nearest one, and one within a box."""

from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple

from flint import fmpq, fmpq_mat, nmod_mat

from .balls import primes
from .matrices import column
from .numbers import ONE, ZERO, dot
from .simplex import Feasible, Variable, feasibility


def _pivots(reduced: Any, rank: int) -> list[int]:
    found, j = [], 0
    for i in range(rank):
        while not reduced[i, j]:
            j += 1
        found.append(j)
    return found


class Echelon:
    """The reduced form of a matrix, given by its columns of `size` entries, beside several right sides."""

    def __init__(self, columns: Sequence[Sequence[Any]], rights: Sequence[Sequence[Any]], size: int) -> None:
        self._count = len(columns)
        whole = fmpq_mat(len(columns) + len(rights), size, list(chain(*columns, *rights))).transpose()
        self._reduced, self._rank = whole.rref()
        self.pivots = [j for j in _pivots(self._reduced, self._rank) if j < self._count]

    def solution(self, right: int) -> list[fmpq] | None:
        """The one that is zero outside the pivots, and so ends as early as any does."""
        j = self._count + right
        return None if any(self._reduced[i, j] for i in range(len(self.pivots), self._rank)) else self._in_pivots(j)

    def kernel(self) -> list[list[fmpq]]:
        free = sorted(set(range(self._count)) - set(self.pivots))
        return [[ONE if k == j else -x for k, x in enumerate(self._in_pivots(j))] for j in free]

    def _in_pivots(self, j: int) -> list[fmpq]:
        x = [ZERO] * self._count
        for i, k in enumerate(self.pivots):
            x[k] = self._reduced[i, j]
        return x


def rows_of(columns: Sequence[Sequence[Any]]) -> list[int]:
    """For independent columns: as many rows that are independent."""
    if not columns:
        return []
    whole = fmpq_mat([list(each) for each in columns]).numer_denom()[0]
    forms = (nmod_mat(whole, p).rref() for p in primes())
    return next(_pivots(reduced, rank) for reduced, rank in forms if rank == len(columns))


class Separated(NamedTuple):
    """Every solution has weights . x = total, and no point of the box has."""

    weights: list[fmpq]
    total: fmpq


def nearest(a: fmpq_mat, b: fmpq_mat, centre: list[fmpq]) -> list[fmpq]:
    """The solution at the least Euclidean distance. The rows of a are independent."""
    if a.nrows() == a.ncols():
        return list(a.solve(b).entries())
    start, across = column(centre), a.transpose()
    return list((start + across * (a * across).solve(b - a * start)).entries())


def in_box(a: fmpq_mat, b: fmpq_mat, centre: list[fmpq], within: fmpq) -> list[fmpq] | Separated:
    """The rows of a are independent. The nearest solution settles most cases, and the simplex method the rest."""
    x = nearest(a, b, centre)
    gap = [p - q for p, q in zip(x, centre)]
    if all(abs(g) <= within for g in gap):
        return x
    reduced = a.rref()[0]
    for weights in [*reduced.tolist(), gap]:
        if abs(dot(weights, gap)) > within * sum(map(abs, weights)):
            return Separated(weights, dot(weights, x))
    variables = [Variable(each, ZERO, -ONE, ONE) for each in reduced.transpose().tolist()]
    answer = feasibility(variables, (reduced * column(gap) / within).entries())
    if isinstance(answer, Feasible):
        return [c + within * step for c, step in zip(centre, answer.point)]
    weights = (column(answer.multipliers).transpose() * reduced).entries()
    return Separated(weights, dot(weights, x))
