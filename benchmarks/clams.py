"""Nonnegative interpolation against exact linear programming."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import product
from random import Random

import exactctl

from .harness import Job, expect


def data(count: int, degree: int, inside: bool) -> tuple[list[Fraction], list[Fraction]]:
    """Inside: a random sequence with one entry per node. Just outside: a point of a facet, less 1e-25 of a vertex."""
    random = Random(count + degree)
    nodes = [Fraction(k, 100) for k in [*sorted(random.sample(range(5, 100), count - 1)), 100]]
    if inside:
        x = {k: Fraction(random.randint(1, 9)) for k in random.sample(range(degree + 1), count)}
    else:
        starts = sorted(random.sample(range(1, degree - count), (count - 1) // 2))
        facet = [0] * (1 - count % 2) + [k + i + step for i, k in enumerate(starts) for step in (0, 1)]
        x = {k: Fraction(random.randint(1, 9)) for k in facet}
        x[random.choice([k for k in range(degree + 1) if k not in x])] = Fraction(-1, 10**25)
    return nodes, [sum(c * t**k for k, c in x.items()) for t in nodes]


def ours(count: int, degree: int, inside: bool):
    nodes, values = data(count, degree, inside)
    return lambda: expect(bool(exactctl.nonnegative_interpolant(nodes, values, degree=degree)) == inside)


def cddlib(count: int, degree: int, inside: bool):
    """The Farkas form, with one variable per node, which suits cddlib best: it is bounded exactly when x exists."""
    import cdd
    import cdd.gmp

    nodes, values = data(count, degree, inside)
    rows = [[0, *(t**k for t in nodes)] for k in range(degree + 1)] + [[0, *values]]

    def solve() -> None:
        problem = cdd.gmp.linprog_from_array(rows, cdd.LPObjType.MIN)
        cdd.gmp.linprog_solve(problem)
        expect((problem.status == cdd.LPStatusType.OPTIMAL) == inside)

    return solve


def qsopt(count: int, degree: int, inside: bool):
    import logging

    import qsoptex

    logging.disable()
    nodes, values = data(count, degree, inside)
    names = [f"x{k}" for k in range(degree + 1)]
    rows = [{name: t**k for k, name in enumerate(names)} for t in nodes]

    def solve() -> None:
        problem = qsoptex.ExactProblem()
        for name in names:
            problem.add_variable(name=name, objective=0, lower=0)
        for row, value in zip(rows, values):
            problem.add_linear_constraint(qsoptex.ConstraintSense.EQUAL, row, rhs=value)
        status = problem.solve()
        expect(status == (qsoptex.SolutionStatus.OPTIMAL if inside else qsoptex.SolutionStatus.INFEASIBLE))

    return solve


def jobs() -> Iterator[Job]:
    for case in product((10, 20), (200, 1000), (True, False)):
        name = f"clam, {case[0]} nodes, degree {case[1]}, {'inside' if case[2] else 'just outside'}"
        peers = {"cddlib": partial(cddlib, *case), "QSopt_ex": partial(qsopt, *case)}
        yield Job(name, partial(ours, *case), peers, 3)
