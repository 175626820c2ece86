"""`stable_many`: verdicts alone, for a whole array of polynomials."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..checker import limits
from ..errors import InputError, at
from ..reading import arrays
from ..reading.claim import Claim
from ..stability.many import is_stable, stable_rows


def stable_many(array: Any, time: str = "continuous") -> NDArray[np.bool_]:
    """One exact boolean per row of coefficients, highest power first. Leading zeros lower a row's degree.

    Rows of floats are screened in rigorous interval arithmetic, and only those near the boundary cost more.

    >>> stable_many([[1, 2, 3, 4], [1, 2, 3, 6]])
    array([ True, False])
    """
    claim = Claim({"time": time})
    discrete = claim.clock.time == "discrete"
    rows = array if isinstance(array, np.ndarray | list | tuple) else arrays.as_list(array)
    if rows is None or (isinstance(rows, np.ndarray) and rows.ndim != 2):
        raise InputError("expected an array with one row of coefficients per polynomial")
    floats = _as_floats(rows)
    if floats is not None and np.isfinite(floats).all() and floats[floats[:, 0] == 0].any(axis=1).all():
        return stable_rows(floats, discrete)
    stable = np.zeros(len(rows), bool)
    for i, row in enumerate(rows):
        with at(f"[{i}]"):
            if isinstance(row, int | float):
                raise InputError("expected a row of coefficients, but found a number")
            p = claim.polynomial(row)
        stable[i] = is_stable((p.re if p.im.is_zero() else p.with_conjugate_roots()).numer(), discrete)
    return stable


def _as_floats(rows: Any) -> NDArray[np.float64] | None:
    """The rows as float64, if that holds every entry exactly."""
    if not isinstance(rows, np.ndarray):
        if not all(isinstance(row, list | tuple | np.ndarray) and len(row) == len(rows[0]) for row in rows):
            return None
        if not all(isinstance(x, float) or (type(x) is int and abs(x) <= 1 << 53) for row in rows for x in row):
            return None
        rows = np.array(rows, dtype=np.float64)
    if not rows.size or rows.shape[1] > limits.DEGREE + 1 or isinstance(rows, np.ma.MaskedArray):
        return None
    small_integers = rows.dtype.kind in "iu" and int(rows.min()) >= -(1 << 53) and int(rows.max()) <= 1 << 53
    return np.asarray(rows, np.float64) if small_integers or (rows.dtype.kind == "f" and rows.itemsize <= 8) else None
