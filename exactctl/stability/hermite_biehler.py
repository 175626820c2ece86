"""Frequencies that separate the roots of a Hurwitz polynomial's even and odd parts.

By the Hermite-Biehler theorem they exist exactly when the polynomial is Hurwitz.
"""

from itertools import pairwise

import numpy as np
from flint import arb, arb_poly, fmpq, fmpz_poly
from numpy.typing import NDArray

from ..algebra.balls import precision
from ..algebra.isolation import gaps, isolate
from ..algebra.numbers import TWO, ZERO
from ..algebra.polynomials import even_odd
from .routh import RouthTable


def guess_frequencies(p: fmpz_poly, table: RouthTable) -> list[fmpq] | None:
    """Separators from floats, confirmed in balls; None where floats cannot tell the roots apart.

    The Routh quotients are the continued fraction of the two parts, so the parts' roots are the eigenvalues
    of a tridiagonal matrix and of its trailing block. These are well conditioned where the roots of p are not.
    """
    if p.degree() < 2:
        return []
    with np.errstate(all="ignore"):
        roots = np.sqrt([float(q) for q in table.quotients])
        links = 1 / (roots[:-1] * roots[1:])
    if not np.all((links > 1e-150) & (links < 1e150)):
        return None
    crossings = np.sort(np.concatenate([_positive_eigenvalues(links), _positive_eigenvalues(links[1:])]))
    widths = np.diff(crossings, append=3 * crossings[-1])
    if not np.all(widths > 1e-15 * crossings):
        return None
    exponents = np.frexp(widths)[1] - 2
    mantissas = np.rint(np.ldexp(crossings + widths / 2, -exponents))
    frequencies = [TWO**e * int(m) for m, e in zip(mantissas.tolist(), exponents.tolist())]
    return frequencies if _separate(p, frequencies, table.bits) else None


def _positive_eigenvalues(links: NDArray[np.float64]) -> NDArray[np.floating]:
    """Of the symmetric tridiagonal matrix with a zero diagonal: singular values, which have high relative accuracy."""
    size = len(links) // 2 + 1
    bidiagonal = np.zeros(size * size)
    bidiagonal[:: size + 1][: (len(links) + 1) // 2] = links[0::2]
    bidiagonal[1 :: size + 1][: len(links) // 2] = links[1::2]
    return np.linalg.svd(bidiagonal.reshape(size, size), compute_uv=False)[: (len(links) + 1) // 2]


def _separate(p: fmpz_poly, frequencies: list[fmpq], bits: int) -> bool:
    """Whether p(jw) moves on by one quadrant at each frequency."""
    with precision(bits):
        points = [arb(-w * w) for w in frequencies]
        even, odd = (arb_poly(part).evaluate(points, "iter") for part in even_odd(p if p[0] > 0 else -p))
    return all(a < b for a, b in pairwise(frequencies)) and all(
        (e < 0 if k % 4 in (1, 2) else e > 0) and (o < 0 if k % 4 > 1 else o > 0)
        for k, (e, o) in enumerate(zip(even, odd), 1)
    )


def isolate_frequencies(p: fmpz_poly) -> list[fmpq]:
    """Separators for any Hurwitz p, by exact isolation."""
    even, odd = even_odd(p)
    crossings = (even * odd)(fmpz_poly([0, 0, -1]))
    return gaps(isolate(crossings, ZERO, None).roots, ZERO, None)[1:]
