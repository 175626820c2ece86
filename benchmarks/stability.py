"""Polynomials with planted roots, batches, dense matrices, checking and start-up."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from math import prod
from random import Random

import numpy as np
from flint import fmpq, fmpq_mat, fmpz_poly

import exactctl

from .harness import Job, expect


def planted(degree: int, time: str) -> list[int]:
    """Stable, with pairs of roots whose parts have three decimals."""
    random, pairs = Random(degree), set()
    while len(pairs) < degree // 2:
        a, b = random.randint(-999, 999), random.randint(1, 999)
        if time == "continuous":
            pairs.add((-5 * abs(a) - 1, 10 * b))
        elif a * a + b * b < 980**2:
            pairs.add((a, b))
    p = prod(fmpz_poly([a * a + b * b, -2000 * a, 1000**2]) for a, b in pairs)
    return [int(c) for c in reversed(p.coeffs())]


def prove(degree: int, time: str):
    p = planted(degree, time)
    return lambda: expect(exactctl.stable(p, time=time))


def find_roots(degree: int, time: str):
    return fmpz_poly(planted(degree, time)[::-1]).complex_roots


def check(degree: int):
    result = exactctl.stable(planted(degree, "continuous"))
    return lambda: expect(exactctl.check(result))


def batch(time: str) -> np.ndarray:
    """About half the rows are stable. Every hundredth has a pair of roots exactly on the boundary."""
    random, count = np.random.default_rng(0), 100_000
    rows = np.ones((count, 1))
    for pair in range(5):
        if time == "continuous":
            b, c = random.uniform(-0.3, 2, count), random.uniform(0.1, 4, count)
        else:
            b, c = random.uniform(-1, 1, count), random.uniform(0.1, 1.13, count)
        b[::100], c[::100] = np.ceil(16 * b[::100]) / 16, np.ceil(16 * c[::100]) / 16
        if pair == 0:
            (b if time == "continuous" else c)[::100] = time == "discrete"
        padded = np.pad(rows, ((0, 0), (2, 2)))
        rows = padded[:, 2:] + b[:, None] * padded[:, 1:-1] + c[:, None] * padded[:, :-2]
    return rows


def screen(time: str):
    rows = batch(time)
    return lambda: expect(not exactctl.stable_many(rows, time=time)[::100].any())


def eigenvalues(time: str):
    rows = batch(time)
    companions = np.tile(np.eye(10, k=-1), (len(rows), 1, 1))
    companions[:, 0] = -rows[:, 1:]
    return lambda: np.linalg.eigvals(companions)


def dense(n: int) -> np.ndarray:
    a = np.random.default_rng(n).standard_normal((n, n))
    return a - (np.linalg.eigvals(a).real.max() + 0.5) * np.eye(n)


def prove_matrix(n: int):
    a = dense(n)
    return lambda: expect(exactctl.stable(a))


def charpoly(n: int):
    return fmpq_mat([[fmpq(*x.as_integer_ratio()) for x in row] for row in dense(n)]).charpoly


def start(code: str):
    return lambda: subprocess.run([sys.executable, "-c", code], check=True)


def jobs() -> Iterator[Job]:
    for label, time in (("Hurwitz", "continuous"), ("Schur", "discrete")):
        for n in (50, 100, 200):
            peers = {"complex_roots": partial(find_roots, n, time)}
            yield Job(f"{label}, degree {n}", partial(prove, n, time), peers, 5)
    for time in ("continuous", "discrete"):
        yield Job(f"stable_many, {time}", partial(screen, time), {"eigvals": partial(eigenvalues, time)}, 20)
    for n in (100, 200):
        yield Job(f"dense matrix, n = {n}", partial(prove_matrix, n), {"charpoly": partial(charpoly, n)}, 3)
    finding = {"finding it": partial(prove, 200, "continuous")}
    yield Job("checking a Hurwitz proof, degree 200", partial(check, 200), finding, 1)
    imports = {"flint and numpy": partial(start, "import flint, numpy")}
    yield Job("import and first claim", partial(start, "import exactctl; exactctl.stable([1, 1])"), imports, 0.5)
