"""Floats that steer the search. Points are rows (d, x1, ...), and polynomials are rows with the lowest power first."""

from collections.abc import Callable
from contextlib import suppress
from math import frexp, isfinite, ldexp
from typing import Any

import numpy as np
from flint import fmpq
from numpy.typing import NDArray

from ...algebra.numbers import TWO, Complex
from ...model.problems import Basis

Array = NDArray[Any]


def floats(bases: list[Basis], degree: int) -> Array:
    """All on one scale."""
    unit = 1 << max(p.height_bits() for basis in bases for p in basis)
    return np.array([[[int(p[k]) / unit for k in range(degree + 1)] for p in basis] for basis in bases])


def roots(polynomials: Array) -> Array:
    """Of each row. A vanishing leading coefficient gives a huge root on the right."""
    n = polynomials.shape[-1] - 1
    top = polynomials[..., -1:]
    first = -polynomials[..., -2::-1] / np.where(top == 0, -1e-30 * polynomials[..., -2:-1] - 1e-200, top)
    companions = np.zeros((*polynomials.shape[:-1], n, n), polynomials.dtype) + np.eye(n, k=-1)
    companions[..., :1, :] = np.where(np.abs(first) < 1e150, first, np.copysign(1e150, first.real))[..., None, :]
    try:
        return np.linalg.eigvals(companions).astype(complex)
    except np.linalg.LinAlgError:
        return np.ones(companions.shape[:-1], complex)


def least_pivot(polynomials: Array) -> Array:
    """Of each real row's Routh table. It is positive if the row is Hurwitz, and far cheaper than the roots."""
    table = (polynomials / polynomials[..., -1:]).T[::-1]
    for k in range(len(table) - 3):
        table[k + 2 : -1 : 2] -= table[k] / table[k + 1] * table[k + 3 :: 2]
    return np.asarray(table.min(axis=0).T)


def evaluate(polynomials: Array, points: Array) -> Array:
    """Each row at its own row of points, or all at one."""
    total = np.zeros(np.broadcast_shapes(points.shape, (len(polynomials), 1)), complex)
    for column in polynomials.T[::-1]:
        total = total * points + column[:, None]
    return total


def frequencies(poles: Array) -> Array:
    """For each row of poles, a rising grid that spans them and holds their frequencies."""
    sizes = np.clip(
        np.abs(np.hstack([poles, np.abs(poles[:, :1]) if poles.size else np.ones((len(poles), 1))])), 1e-12, 1e12
    )
    lo, hi = sizes.min(axis=1, keepdims=True) / 30, sizes.max(axis=1, keepdims=True) * 30
    return np.sort(np.hstack([lo * 1e-3, lo * (hi / lo) ** np.linspace(0, 1, 70), hi * 1e2, np.abs(poles.imag)]))


def least(f: Callable[[Array], Array], grid: Array, rounds: int) -> tuple[Array, Array]:
    """The least value on each row of the grid, and its place, after zooming in on it."""
    rows = np.arange(len(grid))
    for round_ in range(rounds + 1):
        values = np.nan_to_num(f(grid), nan=1.0)
        best = values.argmin(axis=1)
        if round_ < rounds:
            a, b = (
                grid[rows, np.maximum(best - 2 + (round_ > 0), 0)],
                grid[rows, np.minimum(best + 2 - (round_ > 0), grid.shape[1] - 1)],
            )
            grid = np.sort(np.hstack([np.linspace(a, b, 16, axis=1), grid[rows, best, None]]))
    return values[rows, best], grid[rows, best]


def negative_mix(columns: Array) -> Array:
    """Few nonnegative weights that make every row's sum negative; zeros if none are found."""
    scales = np.abs(columns).max(axis=0, initial=0) + 1e-300
    table, weights = columns / scales, np.zeros(len(scales))
    table /= np.abs(table).max(axis=1, keepdims=True, initial=0) + 1e-300
    if not table.size or not np.isfinite(table).all() or table.min(axis=1).max() > 0:
        return weights
    if table[:, best := table.max(axis=0).argmin()].max() <= 0:
        weights[best] = 1
        return weights
    from scipy.optimize import nnls

    table = table[np.abs(table).max(axis=1) > 0]
    with suppress(RuntimeError):
        found = nnls(np.hstack([table, np.eye(len(table))]), -np.ones(len(table)))[0][: len(scales)]
        weights = found / scales if (table @ found).max() < 0 else weights
    return weights


def exact(x: float, bits: int = 32) -> fmpq:
    mantissa, exponent = frexp(x if isfinite(x) else np.nan_to_num(x))
    return round(ldexp(mantissa, bits)) * TWO ** (exponent - bits)


def exact_complex(z: complex, bits: int = 32) -> Complex:
    return Complex(exact(z.real, bits), exact(z.imag, bits))
