"""A Diophantine equation against SymPy's `linsolve` on its coefficients."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import exactctl

from .harness import Job, expect


def equation(size: int, degree: int):
    """D and N of that degree, and Q from a planted X and Y of one less, which makes the solution unique."""
    random = np.random.default_rng(size)
    d, n = (random.integers(-9, 10, (size, size, degree + 1)).tolist() for _ in "DN")
    x, y = (random.integers(-9, 10, (size, size, degree)).tolist() for _ in "XY")
    q = exactctl.PolynomialMatrix(x) @ d + exactctl.PolynomialMatrix(y) @ n
    return d, n, [[[int(c) for c in p] for p in row] for row in q.tolist()]


def diophantine(size: int, degree: int):
    d, n, q = equation(size, degree)
    return lambda: expect(exactctl.diophantine(d, n, q, degree=degree - 1))


def linsolve(size: int, degree: int):
    """The peer is handed its linear equations ready made, while ours starts from the matrices."""
    import sympy

    d, n, q = equation(size, degree)
    unknowns = np.array(sympy.symbols(f"u:{2 * size * size * degree}")).reshape(size, 2 * size, degree)
    equations = []
    for row, wanted in zip(unknowns, q):
        for j, target in enumerate(wanted):
            total = sum(np.convolve(u, np.array(factors[j], dtype=object)) for u, factors in zip(row, d + n))
            equations += list(np.polysub(total, np.array(target, dtype=object)))
    return lambda: expect(sympy.linsolve(equations, list(unknowns.flat)))


def jobs() -> Iterator[Job]:
    peers = {"SymPy linsolve": partial(linsolve, 4, 6)}
    yield Job("Diophantine equation, 4 x 4 of degree 6", partial(diophantine, 4, 6), peers, 20)
