"""Nurges's reflection vectors, their polytope and simplex, and whether the interior of such a polytope is stable."""

from fractions import Fraction
from operator import mul

from . import limits
from .families import Vector, in_plane
from .parsing import Json, items, need, rational, table
from .rules.root_counts import Region
from .rules.value_sets import interior_excludes_zero, is_hurwitz

_DISC = Region(True, Fraction(1))


def step_up(ks: Vector) -> Vector:
    a = [Fraction(1)]
    for k in ks:
        a = [x - k * y for x, y in zip([*a, Fraction(0)], [Fraction(0), *a[::-1]])]
    return a


def generator(node: Json) -> Vector:
    ks = items(node, rational, limits.POLYTOPE_DEGREE)
    need(ks and all(abs(k) < 1 for k in ks), "a generator's entries must lie strictly between -1 and 1")
    return ks


def vectors(ks: Vector) -> list[Vector]:
    """v1+, v1-, v2+, ..."""
    return [step_up([*ks[:i], Fraction(side), *ks[i + 1 :]]) for i in range(len(ks)) for side in (1, -1)]


def simplex(ks: Vector) -> list[Vector]:
    """v1+, v2-, v3+, ..., and the mean of the others."""
    both = vectors(ks)
    chosen, others = ([both[2 * i + (i + other) % 2] for i in range(len(ks))] for other in (0, 1))
    return [*chosen, [sum(column, Fraction(0)) / len(ks) for column in zip(*others)]]


def axes(ks: Vector) -> list[Vector]:
    """The derivatives of the polynomial by each k, without their leading zero."""
    both = vectors(ks)
    return [[(a - b) / 2 for a, b in zip(plus[1:], minus[1:])] for plus, minus in zip(both[0::2], both[1::2])]


def unstable_inside(vertices: list[Vector], proof: Json) -> Vector | None:
    """For monic vertices that span all such polynomials: None if the interior is stable, else a member that is not."""
    weights = [Fraction(1, len(vertices))] * len(vertices)
    if "weights" in proof:
        weights = items(table(proof, "the proof", "weights")["weights"], rational)
        need(len(weights) == len(vertices) and min(weights) > 0 and sum(weights) == 1, "the weights are no mean")
    member = [sum(map(mul, weights, column), Fraction(0)) for column in zip(*vertices)]
    need(is_hurwitz(in_plane([member], _DISC)[0]) != ("weights" in proof), "a member's stability is not as stated")
    if "weights" in proof:
        return member
    interior_excludes_zero(in_plane(vertices, _DISC), proof)
    return None
