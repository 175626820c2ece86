"""All the real roots of a polynomial on a closed interval: Descartes' rule from above, sign changes from below."""

from fractions import Fraction
from functools import reduce
from itertools import pairwise
from math import prod

from .. import limits
from ..parsing import Extended, Json, integer, items, need, rational, table
from ..polynomials import derivative, divide, multiply, onto_positive_axis, polynomial, scale, sign_at, variations

Ends = tuple[Fraction, Fraction]


def descartes(p: list[int], lo: Extended, hi: Extended) -> int:
    """An upper bound on the roots in the open interval, with multiplicity: Descartes' rule after a map to (0, inf)."""
    if not isinstance(lo, Fraction):
        return descartes(scale(p, Fraction(-1)), -hi, -lo) if isinstance(hi, Fraction) else len(p) - 1
    return variations(onto_positive_axis(p, lo, hi))


def factorization(p: list[int], node: Json) -> list[tuple[list[int], int]]:
    """Factors and their powers that multiply to p, up to a constant."""
    factors = items(node, _factor)
    need(sum((len(f) - 1) * power for f, power in factors) == len(p) - 1, "the factors' degrees do not add up")
    for f, power in factors:
        for _ in range(power):
            p = divide(p, f)
    return factors


def multiplicities(p: list[int], lo: Extended, hi: Extended, roots: list[Ends], proof: Json) -> list[int]:
    return [power for _, power in isolated(p, lo, hi, roots, proof)]


def isolated(p: list[int], lo: Extended, hi: Extended, roots: list[Ends], proof: Json) -> list[tuple[list[int], int]]:
    """Verify that each of `roots` holds one root of p, and that p has no other in [lo, hi].

    A root is a point, or an interval whose ends are not roots. Gives the factor that has it, and its multiplicity.
    """
    factors = factorization(p, table(proof, "a proof of real roots", "factors cuts")["factors"])
    radical = reduce(multiply, (f for f, _ in factors), [1])

    points = [lo, *items(proof["cuts"], rational, 100 * limits.DEGREE), hi] if lo != hi else [lo]
    need(all(a < b for a, b in pairwise(points)), "the cuts do not increase")
    on_points = [x for x in points if sign_at(radical, x) == 0]
    need(all(sign_at(derivative(radical), x) for x in on_points), "the factors share or repeat a root")
    at_most = len(on_points) + sum(descartes(radical, a, b) for a, b in pairwise(points))
    need(len(roots) == at_most, f"{len(roots)} real roots are shown, but Descartes' rule allows {at_most}")

    # As many distinct roots as the bound allows: so these are all of them, and each is simple in the radical.
    need(all(lo <= a and b <= hi for a, b in roots), "a root lies outside the interval")
    need(all(r[1] <= s[0] and r != s for r, s in pairwise(roots)), "the roots are not distinct and increasing")
    found = []
    for a, b in roots:
        changes = [sign_at(f, a) * sign_at(f, b) for f, _ in factors]
        need(prod(changes) == (0 if a == b else -1), "a stated root is not shown to be one")
        found.append(next(factor for factor, change in zip(factors, changes) if change <= 0))
    return found


def _factor(node: Json) -> tuple[list[int], int]:
    table(node, "a factor", "polynomial power")
    f = polynomial(node["polynomial"])
    need(len(f) > 1, "a factor is constant")
    return f, integer(node["power"], 1, 2 * limits.DEGREE)
