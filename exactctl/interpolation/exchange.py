"""The least max|x| with sum x_k a_k = b, in floating point: a proposal for exact arithmetic to confirm.

The dual problem is the least sum of |a_k . y| with b . y = 1. At a vertex one fewer than n terms vanish, and the
other x_k have their signs. Each exchange takes the long step of Barrodale and Roberts. The terms are perturbed far
above the rounding errors, so that no step has length zero, even where the dual vanishes on whole residue classes.
"""

from random import Random
from typing import NamedTuple

from flint import arb, arb_mat, ctx

from ..algebra.numbers import TWO


class Vertex(NamedTuple):
    """x / peak is `shares` on the basis, and `signs` elsewhere. `heaviest` is the entry with the largest dual term."""

    basis: list[int]
    shares: list[arb]
    signs: list[int]
    heaviest: int
    peak: arb
    dual: list[arb]


def optimum(columns: arb_mat, wanted: list[arb], first: list[int]) -> Vertex | None:
    """`columns` has a row per a_k, and those at `first` are a basis. None if the precision does not suffice."""
    rows, n, size = columns.tolist(), len(wanted), max(abs(c).mid() for c in wanted)
    b, noise, random = [(c / size).mid() for c in wanted], arb(TWO ** (-ctx.prec // 2)), Random(0)
    shifts = arb_mat([[(noise * (1 + random.random()) * sum(map(abs, row))).mid()] for row in rows])
    unit = arb_mat([[int(i == j) for j in range(n)] for i in range(n)])
    shares = (arb_mat([b]) * _solved(arb_mat([rows[k] for k in first]), unit)).entries()
    spare = max(range(n), key=lambda i: abs(shares[i]).mid())
    basis = first[:spare] + first[spare + 1 :]
    for _ in range(40 * n + 2 * len(rows)):
        inverse = _solved(arb_mat([b, *(rows[k] for k in basis)]), unit)
        y = (inverse * arb_mat([[1], *([-shifts[k, 0]] for k in basis)])).mid()
        terms = (columns * y + shifts).mid().entries()
        if not all(c.is_finite() for c in y.entries()):
            return None
        signs = [1 if c > 0 else -1 if c < 0 else 0 for c in terms]
        for k in basis:
            signs[k] = 0
        level, *free = (arb_mat([signs]) * columns * inverse).mid().entries()
        worst = max(range(n - 1), key=lambda i: abs(free[i]), default=None)
        if worst is None or abs(free[worst]) < 1 + noise:
            heaviest = max(range(len(rows)), key=lambda k: abs(terms[k]))
            found = Vertex(basis, [-c for c in free], signs, heaviest, (size / level).mid(), y.entries())
            return found if level > 0 else None
        way = arb_mat([[inverse[i, worst + 1] * (-1 if free[worst] > 0 else 1)] for i in range(n)])
        entering = _long_step(terms, signs, (columns * way).mid().entries(), 1 - abs(free[worst]))
        if entering is None:
            return None
        basis[worst] = entering
    return None


def _solved(a: arb_mat, b: arb_mat) -> arb_mat:
    return a.solve(b, nonstop=True, algorithm="approx").mid()


def _long_step(terms: list[arb], signs: list[int], rates: list[arb], slope: arb) -> int | None:
    """Each term that passes zero raises the slope of the sum. Stop at the one where it is no longer negative."""
    falling = [k for k, (sign, rate) in enumerate(zip(signs, rates)) if sign and (rate < 0 if sign > 0 else rate > 0)]
    for k in sorted(falling, key=lambda k: (-terms[k] / rates[k]).mid()):
        slope += 2 * abs(rates[k])
        if not slope < 0:
            return k
    return None
