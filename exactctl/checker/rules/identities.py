"""Polynomial identities that are linear in an unknown matrix: a solution, all solutions, or multipliers for none."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from .. import limits
from ..matrices import is_invertible_modulo
from ..parsing import Json, integer, items, need, need_room, rational, table
from ..polynomial_matrices import Poly, PolyMatrix, inner
from ..polynomials import cleared, combine, height, remainder, trim

Unknown = tuple[int, int, int]
"""A coefficient of the matrix: its row, its column and its power."""


class Near(NamedTuple):
    """Every coefficient is at most `within` from that of `centre`."""

    centre: PolyMatrix
    within: Fraction


class Identity(NamedTuple):
    """The sum over i of (row i) . factors[i] is the target: modulo `modulus`, and in the powers from `start` on."""

    factors: dict[int, list[Poly]]
    target: Poly
    modulus: list[int] | None = None
    start: int = 0

    def reduced(self, p: Poly) -> Poly:
        return remainder(p, self.modulus) if self.modulus else trim(p)

    def holds(self, m: PolyMatrix) -> bool:
        total = inner([p for i in self.factors for p in m[i]], [p for row in self.factors.values() for p in row])
        return len(self.reduced(combine(1, total, -1, self.target))) <= self.start

    def terms(self, degrees: list[int]) -> Iterator[tuple[Unknown, Poly]]:
        """What each unknown is multiplied by, from the power `start` up."""
        for i, factors in self.factors.items():
            for j, (p, most) in enumerate(zip(factors, degrees, strict=True)):
                need_room(most + len(p), 64 + (most + len(p)) * height(self.modulus or []))
                for k in range(most + 1):
                    p = self.reduced(p)
                    yield (i, j, k), p[::-1][self.start :]
                    p = [*p, Fraction(0)]


class Equations(NamedTuple):
    """The entries of column j have degree at most degrees[j]."""

    identities: list[Identity]
    degrees: list[int]
    near: Near | None = None

    def solved_by(self, m: PolyMatrix) -> None:
        fits = (len(p) <= most + 1 for row in m for p, most in zip(row, self.degrees, strict=True))
        need(all(fits), "the solution's degree is too high")
        need(all(identity.holds(m) for identity in self.identities), "the solution does not meet the equations")
        if self.near:
            pairs = (pair for rows in zip(m, self.near.centre, strict=True) for pair in zip(*rows, strict=True))
            gaps = (abs(c) for p, q in pairs for c in combine(1, p, -1, q))
            need(max(gaps, default=0) <= self.near.within, "the solution is too far from the candidate")

    def weighed(self, multipliers: Json) -> tuple[dict[Unknown, Fraction], Fraction]:
        """The equation that the multipliers add up to: its nonzero weights, and its right side."""
        weights: dict[Unknown, Fraction] = defaultdict(Fraction)
        total = Fraction(0)
        lists = items(multipliers, lambda y: items(y, rational, limits.ORDER**2), len(self.identities))
        for identity, y in zip(self.identities, lists):
            total += sum(map(mul, y, identity.reduced(identity.target)[::-1][identity.start :]))
            for unknown, p in identity.terms(self.degrees) if y else ():
                weights[unknown] += sum(map(mul, y, p))
        return {unknown: w for unknown, w in weights.items() if w}, total

    def refuted_by(self, multipliers: Json, forced: tuple[dict[Unknown, Fraction], Fraction] | None = None) -> None:
        """The sum is an equation that nothing (near) meets, or is `forced`, which the caller knows to be fatal."""
        if (found := self.weighed(multipliers)) == forced:
            return
        (weights, miss), slack = found, Fraction(0)
        if self.near:
            miss -= sum(w * coefficient(self.near.centre[i][j], k) for (i, j, k), w in weights.items())
            slack = self.near.within * sum(map(abs, weights.values()))
        need((self.near or not weights) and abs(miss) > slack, "the multipliers do not refute the equations")

    def spanned_by(self, basis: PolyMatrix, proof: Json) -> None:
        """Any two solutions differ, in each row, by a real combination of the basis. All rows share their equations.

        The basis solves the homogeneous equations, and with some of those it makes an invertible matrix.
        """
        table(proof, "a proof of rank", "equations modulus")
        own = [identity._replace(target=[]) for identity in self.identities if identity.factors.keys() == {0}]
        unknowns = [(j, k) for j, most in enumerate(self.degrees) for k in range(most + 1)]
        need_room(len(unknowns) ** 2, 64)
        square = []
        for row in basis:
            Equations(own, self.degrees).solved_by([row])
            square.append([coefficient(row[j], k) for j, k in unknowns])
        for identity, chosen in zip(own, items(proof["equations"], list, len(own))):
            powers = items(chosen, lambda k: integer(k, 0, limits.ORDER**2), len(unknowns) - len(square))
            square += map(list, zip(*(_picked(p, powers) for _, p in identity.terms(self.degrees))))
        need(len(square) == len(unknowns), "the equations and the family do not add up to the unknowns")
        modulus = integer(proof["modulus"], 2, 1 << 53)
        need(is_invertible_modulo([cleared(row)[0] for row in square], modulus), "the family is not shown complete")


def coefficient(p: Poly, power: int) -> Fraction:
    return p[-1 - power] if power < len(p) else Fraction(0)


def _picked(rising: Poly, powers: Sequence[int]) -> list[Fraction]:
    return [rising[k] if k < len(rising) else Fraction(0) for k in powers]


def distance(node: Json) -> Fraction:
    need((within := rational(node)) >= 0, "'within' is negative")
    return within


def flag(claim: dict[str, Json], key: str) -> bool:
    """A claim states a switch only when it is on."""
    need(claim.get(key, True) is True, f"'{key}' must be true, or left out")
    return key in claim
