"""A proved least peak against a floating-point linear program on the first 200 samples."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from random import Random

import numpy as np

import exactctl

from .harness import Job, expect

SAMPLES = 200


def data(count: int, pairs: int) -> tuple[list[complex | Fraction], list[Fraction]]:
    """Real nodes of both signs, then complex ones, of which the first is the slowest and has an irrational angle."""
    random = Random(count)
    nodes = [Fraction(k * random.choice((1, -1)), 100) for k in random.sample(range(5, 86), count - 2 * pairs)]
    return [*nodes, *[0.625 + 0.59375j, -0.25 + 0.5j][:pairs]], [
        Fraction(random.randint(-20, 20), 10) for _ in range(count - pairs)
    ]


def ours(count: int, pairs: int):
    nodes, values = data(count, pairs)
    return lambda: expect(exactctl.minimum_peak(nodes=nodes, values=values))


def linprog(count: int, pairs: int):
    from scipy.optimize import linprog

    nodes, values = data(count, pairs)
    powers = np.array(nodes, dtype=complex)[:, None] ** np.arange(SAMPLES)
    rows = np.vstack([powers.real, powers.imag[len(nodes) - pairs :]])
    unit, ones = np.eye(SAMPLES), np.ones((SAMPLES, 1))
    problem = {
        "c": np.eye(SAMPLES + 1)[-1],
        "A_ub": np.block([[unit, -ones], [-unit, -ones]]),
        "b_ub": np.zeros(2 * SAMPLES),
        "A_eq": np.hstack([rows, np.zeros((count, 1))]),
        "b_eq": np.array(values + [0] * pairs, dtype=float),
        "bounds": (None, None),
    }
    return lambda: expect(linprog(**problem).success)


def jobs() -> Iterator[Job]:
    for count, pairs in ((4, 0), (10, 0), (4, 1), (10, 2)):
        name = f"minimum peak, {count} nodes, {'enclosed' if pairs else 'exact'}"
        yield Job(name, partial(ours, count, pairs), {"linprog": partial(linprog, count, pairs)}, 1 / 10)
