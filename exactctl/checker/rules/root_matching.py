"""The distance between the roots of two polynomials: the least, over all pairings, of the largest gap in a pair."""

from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from ..parsing import Gaussian, Json, gaussian, integer, items, need, rational, table
from ..polynomials import derivative
from .power_sums import evaluate
from .real_roots import factorization


class Disc(NamedTuple):
    centre: Gaussian
    radius: Fraction

    def squared_gap(self, other: "Disc") -> Fraction:
        return _norm((self.centre[0] - other.centre[0], self.centre[1] - other.centre[1]))


def _norm(z: Gaussian) -> Fraction:
    return z[0] ** 2 + z[1] ** 2


def _disc(node: Json) -> Disc:
    table(node, "a disc", "at radius")
    return Disc(gaussian(node["at"]), abs(rational(node["radius"])))


def _discs(p: list[int], proof: Json) -> list[Disc]:
    """One per root, with multiplicity. Within n |f / f'| of any point lies a root, so n disjoint discs hold all."""
    table(proof, "a proof of root discs", "factors discs")
    found = []
    for (f, power), group in zip(factorization(p, proof["factors"]), items(proof["discs"], list), strict=True):
        discs, n = items(group, _disc), len(f) - 1
        need(len(discs) == n, "the discs are not as many as the roots")
        for z, radius in discs:
            size, slope = (_norm(evaluate(g, 1, z)) for g in (f, derivative(f)))
            need(n**2 * size <= radius**2 * slope, "a disc may hold no root")
        need(all(a.squared_gap(b) > (a.radius + b.radius) ** 2 for a, b in combinations(discs, 2)), "two discs meet")
        found += discs * power
    return found


def lies_between(p: list[int], q: list[int], lo: Fraction, hi: Fraction, proof: Json) -> None:
    """A pairing bounds it above. Below, a `crowd` of roots of p has too few roots of q nearer than lo (Hall)."""
    table(proof, "a proof of a distance", "true asked pairing crowd")
    first, second = _discs(p, proof["true"]), _discs(q, proof["asked"])
    pairing, crowd = (items(proof[key], lambda i: integer(i, 0, len(first) - 1)) for key in ("pairing", "crowd"))
    need(sorted(pairing) == list(range(len(first))) and len(first) == len(second), "the roots are not paired")
    for a, j in zip(first, pairing):
        room = hi - a.radius - second[j].radius
        need(room >= 0 and a.squared_gap(second[j]) <= room**2, "a pair may be farther apart than 'distance'")
    crowded = [first[i] for i in set(crowd)]
    reached = sum(any(a.squared_gap(b) < (lo + a.radius + b.radius) ** 2 for a in crowded) for b in second)
    need(lo <= 0 or reached < len(crowded), "another pairing may be closer than 'distance'")
