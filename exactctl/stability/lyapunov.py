"""Eigenvalue counts from a Lyapunov equation solved in floats and confirmed in integers."""

import warnings

import numpy as np
from flint import fmpq_mat, fmpz_mat
from numpy.typing import NDArray

from ..algebra.matrices import identity
from ..model.region import Region
from .counts import RootCounts

Floats = NDArray[np.float64]


def count_by_inertia(a: fmpq_mat, region: Region) -> RootCounts | None:
    """The counts by the inertia theorem; None if an eigenvalue is on the boundary, or too near it for floats."""
    if region != Region.standard(region.time):
        a = a / region.edge if region.discrete else a + identity(a.nrows()) * region.edge
    try:
        with warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.simplefilter("ignore")
            exponents, factor, signs = _guess(a, region.discrete)
    except (ArithmeticError, ValueError):  # LinAlgError is a ValueError
        return None
    if not _dominant(a, exponents, factor, signs, region.discrete):
        return None
    proof = {"scaling": exponents, "factor": [np.trim_zeros(row, "b") for row in factor], "signs": signs}
    return RootCounts(signs.count(1), 0, signs.count(-1), {"inertia": proof})


def _guess(a: fmpq_mat, discrete: bool) -> tuple[list[int], list[list[int]], list[int]]:
    """Balancing exponents, and the solution for a unit right side as L S L' with L in integers and S signs."""
    from scipy import linalg

    n = a.nrows()
    floats = np.array(list(map(float, a.entries()))).reshape(n, n)
    balanced, (scales, _) = linalg.matrix_balance(floats, permute=False, separate=True)
    if discrete:
        p = linalg.solve_discrete_lyapunov(balanced.T, np.eye(n), method="bilinear")
    else:
        p = linalg.solve_continuous_lyapunov(balanced.T / np.abs(balanced).max(), -np.eye(n))
    factor, signs = _signed_factor((p + p.T) / 2)
    factor = np.rint(factor / np.abs(factor).max() * 2.0**52)
    if not np.isfinite(factor).all():
        raise ValueError("the solution overflows")
    exponents = np.frexp(scales)[1]
    return (exponents - exponents.min()).tolist(), factor.astype(np.int64).tolist(), signs


def _signed_factor(p: Floats) -> tuple[Floats, list[int]]:
    try:
        return np.asarray(np.linalg.cholesky(p), np.float64), [1] * len(p)
    except np.linalg.LinAlgError:
        values, vectors = np.linalg.eigh(p)
        return vectors * np.sqrt(np.abs(values)), [1 if value > 0 else -1 for value in values]


def _dominant(a: fmpq_mat, exponents: list[int], factor: list[list[int]], signs: list[int], discrete: bool) -> bool:
    """Whether -(A'P + PA), or P - A'PA, has a strictly dominant positive diagonal, for the balanced A."""
    top, bottom = a.numer_denom()
    if largest := max(exponents):
        rows = zip(top.tolist(), exponents)
        top = fmpz_mat([[x << (largest - down + up) for x, up in zip(row, exponents)] for row, down in rows])
    left = fmpz_mat(factor)
    signed = left if min(signs) > 0 else fmpz_mat([[x * s for x, s in zip(row, signs)] for row in factor])
    p = signed * left.transpose()
    pa = p * top
    q = p * (bottom << largest) ** 2 - top.transpose() * pa if discrete else -(pa + pa.transpose())
    return all(2 * row[i] > sum(map(abs, row)) for i, row in enumerate(q.tolist()))
