"""The distance between the roots of two polynomials: the least, over all pairings, of the largest gap in a pair."""

from bisect import bisect_left
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq, fmpq_poly, fmpz_poly

from .balls import doubling, precision, to_digits
from .numbers import TWO, ZERO, Complex, Interval, bits_for, exact_square_root, log2, square_root
from .polynomial_matrices import value


class _Disc(NamedTuple):
    at: Complex
    radius: fmpq

    def squared_gap(self, other: "_Disc") -> fmpq:
        return (self.at + -other.at).norm()

    def gap(self, other: "_Disc", digits: int) -> Interval:
        """Between a point of each."""
        (lo, hi), slack = square_root(self.squared_gap(other), digits), self.radius + other.radius
        return Interval(max(lo - slack, ZERO), hi + slack)


def approximate_roots(f: fmpz_poly, bits: int) -> list[Complex]:
    """Of an irreducible polynomial. They are exact if their parts are rational."""
    if f.degree() == 1:
        return [Complex(fmpq(-f[0], f[1]))]
    if f.degree() == 2:
        re = fmpq(-f[1], 2 * f[2])
        if (square := fmpq(f[0], f[2]) - re**2) > 0 and (im := exact_square_root(square)):
            return [Complex(re, im), Complex(re, -im)]
    with precision(bits):
        roots: list[Any] = f.complex_roots()
        return [Complex((+z.real).mid().fmpq(), (+z.imag).mid().fmpq()) for z, _ in roots]


def _discs(f: fmpz_poly, bits: int) -> list[_Disc]:
    """Disjoint, with a root each: one lies within n |f / f'| of any point."""
    while True:
        found = []
        for z in approximate_roots(f, bits):
            size, slope = (value(fmpq_poly(p), z).norm() for p in (f, f.derivative()))
            if slope:
                found.append(_Disc(z, TWO ** (log2(f.degree() ** 2 * size / slope) // 2 + 1) if size else ZERO))
        apart = (a.squared_gap(b) > (a.radius + b.radius) ** 2 for a, b in combinations(found, 2))
        if len(found) == f.degree() and all(apart):
            return found
        bits *= 2


def _located(factors: list[tuple[fmpz_poly, int]], bits: int) -> tuple[list[_Disc], dict[str, object]]:
    groups = [_discs(f, bits) for f, _ in factors]
    proof: dict[str, object] = {
        "factors": [{"polynomial": f, "power": power} for f, power in factors],
        "discs": [[disc._asdict() for disc in group] for group in groups],
    }
    return [disc for group, (_, power) in zip(groups, factors) for disc in group * power], proof


def _bottleneck(gaps: list[list[fmpq]]) -> tuple[fmpq, list[int], list[int]]:
    """The least level at which all rows pair off, that pairing, and rows with too few partners below that level."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_bipartite_matching

    levels = sorted({gap for row in gaps for gap in row})
    ranks = np.array([[bisect_left(levels, gap) for gap in row] for row in gaps])

    def pairing(rank: int) -> Any:
        return maximum_bipartite_matching(csr_array(ranks <= rank), perm_type="column")

    least = bisect_left(range(len(levels)), True, key=lambda rank: bool(pairing(rank).min() >= 0))
    partners = pairing(least - 1)
    crowd = partners < 0
    for _ in gaps:  # Konig: the rows that alternating paths reach from the unpaired ones
        crowd |= (ranks[crowd] < least).any(axis=0)[partners]
    return levels[least], pairing(least).tolist(), np.flatnonzero(crowd).tolist()


def root_distance(true: fmpz_poly, asked: fmpz_poly, digits: int) -> tuple[Interval, dict[str, object]]:
    """An enclosure and its proof, for polynomials of one degree whose roots are not the same."""
    factors, bits = [p.factor()[1] for p in (true, asked)], doubling(bits_for(digits) + 96)
    while True:
        working = next(bits)
        (first, shown), (second, wished) = (_located(each, working) for each in factors)
        gaps = [[a.gap(b, digits + 4) for b in second] for a in first]
        lo, _, crowd = _bottleneck([[gap.lo for gap in row] for row in gaps])
        hi, pairing, _ = _bottleneck([[gap.hi for gap in row] for row in gaps])
        if lo > 0 and (found := Interval(lo, hi) if lo == hi else to_digits(Interval(lo, hi), digits)):
            return found, {"true": shown, "asked": wished, "pairing": pairing, "crowd": crowd}
