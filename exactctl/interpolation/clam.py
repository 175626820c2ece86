"""The cone of the vectors (t_0^k, ..., t_m^k), k = 0..n, for decreasing positive nodes: its hyperplanes, exactly.

Working in the cone spares the paper's normalization, which is wrong for a first value that is not positive.
"""

from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpq, fmpq_mat

from ..algebra.matrices import column
from ..algebra.numbers import ONE, ZERO, dot
from ..algebra.simplex import Feasible
from . import gale
from .gale import Facet


def powers(nodes: Sequence[fmpq], exponents: Sequence[int]) -> fmpq_mat:
    """A generalized Vandermonde matrix, a row per node. By Descartes' rule a square one is never singular."""
    return fmpq_mat(len(nodes), len(exponents), [t**k for t in nodes for k in exponents])


def weights(nodes: Sequence[fmpq], values: Sequence[fmpq], exponents: Sequence[int]) -> list[fmpq]:
    """The coefficients at these exponents that interpolate at as many nodes."""
    return list(powers(nodes, exponents).solve(column(values)).entries()) if exponents else []


def normal(nodes: Sequence[fmpq], exponents: Sequence[int]) -> list[fmpq]:
    """The y that ends in 1 and has sum y_j t_j^k = 0 at these exponents, which are one fewer than the nodes."""
    if not exponents:
        return [ONE]
    last = column([-(nodes[-1] ** k) for k in exponents])
    return [*powers(nodes[:-1], exponents).transpose().solve(last).entries(), ONE]


def inward_normal(nodes: Sequence[fmpq], facet: Facet) -> list[fmpq]:
    """The y with sum y_j t_j^k zero on the facet and positive at the clam's other exponents."""
    y = normal(nodes, facet)
    return y if gale.side(facet) == "bottom" else [-c for c in y]


def determinant_form(nodes: Sequence[fmpq], exponents: Sequence[int]) -> list[fmpq]:
    """The cofactors of the first column in the paper's (2.2): y.v is the determinant of v beside the powers."""
    minor = powers(nodes[:-1], exponents).det() * (-1) ** len(exponents)
    return [minor * c for c in normal(nodes, exponents)]


def spread(exponents: Sequence[int], coefficients: Sequence[fmpq], degree: int) -> list[fmpq]:
    sequence = [ZERO] * (degree + 1)
    for k, c in zip(exponents, coefficients):
        sequence[k] = c
    return sequence


class Separated(NamedTuple):
    """Farkas multipliers. They come from a facet of the clam of those nodes at which they are not zero."""

    facet: Facet
    multipliers: list[fmpq]


class Walk(NamedTuple):
    answer: Feasible | Separated
    visited: list[Facet]


def walk(nodes: Sequence[fmpq], values: Sequence[fmpq], degree: int) -> Walk:
    """The facet walk of Bottema, Halpern and Moran, repaired; the degree is at least the number of nodes less one.

    As printed, it accepts data whenever both walks come to rest, although they may rest beside the data and
    not above and below them. Here a walk rests only where the weights of the projected data are nonnegative.
    It leaves a negative weight behind at each step, which strictly tightens the bound on the last value.
    """
    if len(nodes) == 1:
        return Walk(Feasible(spread([0], values, degree)) if values[0] >= 0 else Separated((), [ONE]), [])
    visited, ends = [], []
    for side in ("top", "bottom"):
        facet = gale.first_facet(len(nodes) - 1, degree, side)
        while True:
            visited.append(facet)
            w = weights(nodes[:-1], values[:-1], facet)
            height = dot(w, [nodes[-1] ** k for k in facet])
            if height < values[-1] if side == "top" else height > values[-1]:
                return Walk(Separated(facet, inward_normal(nodes, facet)), visited)
            if min(w) >= 0:
                break
            leaving = facet[w.index(min(w))]
            beyond = gale.across(facet, leaving, degree)
            if gale.side(beyond) != side:  # the rim of the clam: the other values are already out of reach
                rim = tuple(k for k in facet if k != leaving)
                return Walk(Separated(rim, [*inward_normal(nodes[:-1], rim), ZERO]), visited)
            facet = beyond
        ends.append((height, spread(facet, w, degree)))
    (high, above), (low, below) = ends
    share = (values[-1] - low) / (high - low) if high != low else ONE
    return Walk(Feasible([share * a + (1 - share) * b for a, b in zip(above, below)]), visited)
