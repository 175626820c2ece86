"""`Clam`: the geometry behind `nonnegative-interpolant`, for those who want to look at it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from flint import fmpq

from ..algebra.numbers import Complex, dot, to_fraction
from ..algebra.simplex import Feasible
from ..checker import limits
from ..errors import InputError, at
from ..interpolation import clam, gale
from ..interpolation.data import Data
from ..interpolation.gale import Facet, Side
from ..reading import arrays
from ..reading.numbers import Numbers, integer
from ..reading.words import word

_SIDES: tuple[Side, ...] = ("top", "bottom")


@dataclass(frozen=True)
class Walk:
    """The end of a facet walk: a `sequence` that interpolates, or else a separating `hyperplane`."""

    sequence: list[Fraction] | None
    hyperplane: list[Fraction] | None
    facets: list[Facet]

    def __bool__(self) -> bool:
        return self.sequence is not None


class Clam:
    """The values that polynomials of a given degree with nonnegative coefficients take at m + 1 positive nodes.

    A facet is named by its m exponents. Vectors follow the order in which the nodes are given; top and bottom
    are along the value at the smallest node.

    >>> shell = Clam([1, "1/2", "1/4"], degree=3)
    >>> list(shell.facets("bottom")), shell.neighbours((0, 1))
    ([(0, 1), (1, 2), (2, 3)], [(1, 2)])
    >>> [1, "1/3", "1/4"] in shell
    True
    """

    def __init__(self, nodes: Any, degree: int) -> None:
        with at("nodes"):
            given = arrays.vector(nodes, Numbers().real, limits.ORDER)
            if len(given) < 2 or min(given) <= 0 or len(set(given)) < len(given):
                raise InputError("a clam needs two or more distinct positive nodes; nonnegative_interpolant takes any")
        with at("degree"):
            self._degree = integer(degree, len(given) - 1, limits.DEGREE)
        Data({Complex(t): Complex(t) for t in given}).need_room(self._degree)
        self._given, self._sorted = given, sorted(given, reverse=True)

    @property
    def nodes(self) -> list[Fraction]:
        return [to_fraction(t) for t in self._given]

    @property
    def degree(self) -> int:
        return self._degree

    def __repr__(self) -> str:
        return f"<Clam of degree {self.degree} at {len(self._given)} nodes>"

    def vertex(self, exponent: int) -> list[Fraction]:
        return [t ** integer(exponent, 0, self.degree) for t in self.nodes]

    def hyperplane(self, exponents: Iterable[int]) -> list[Fraction]:
        """The y for which y.v is the determinant of v beside the vertices at these m exponents, in increasing order."""
        return [to_fraction(c) for c in clam.determinant_form(self._given, self._exponents(exponents))]

    def is_facet(self, exponents: Iterable[int]) -> bool:
        return gale.is_facet(self._exponents(exponents), self.degree)

    def side(self, facet: Iterable[int]) -> Side:
        return gale.side(self._facet(facet))

    def facets(self, side: Side | None = None) -> Iterator[Facet]:
        """All the facets, or those of one side. They are made as they are needed: there can be very many."""
        sides = _SIDES if side is None else [word(side, _SIDES)]
        return (facet for facet in gale.facets(len(self._given) - 1, self.degree) if gale.side(facet) in sides)

    def neighbours(self, facet: Iterable[int], *, same_side: bool = True) -> list[Facet]:
        """The facets that share all but one of its exponents."""
        own = self._facet(facet)
        adjacent = sorted(gale.across(own, leaving, self.degree) for leaving in own)
        return [other for other in adjacent if not same_side or gale.side(other) == gale.side(own)]

    def height(self, exponents: Iterable[int], values: Any) -> Fraction:
        """The value at the smallest node that would put the other values on this hyperplane."""
        own = self._exponents(exponents)
        weights = clam.weights(self._sorted[:-1], self._values(values)[:-1], own)
        return to_fraction(dot(weights, [self._sorted[-1] ** k for k in own]))

    def walk(self, values: Any) -> Walk:
        """Walk the top facets, then the bottom ones. A hyperplane y has y.vertex >= 0 for all, and y.values < 0."""
        answer, visited = clam.walk(self._sorted, self._values(values), self.degree)
        if isinstance(answer, Feasible):
            return Walk([to_fraction(c) for c in answer.point], None, visited)
        return Walk(None, [to_fraction(answer.multipliers[self._sorted.index(t)]) for t in self._given], visited)

    def __contains__(self, values: Any) -> bool:
        return bool(self.walk(values))

    def _values(self, values: Any) -> list[fmpq]:
        with at("values"):
            given = arrays.vector(values, Numbers().real)
            if len(given) != len(self._given):
                raise InputError(f"there are {len(self._given)} nodes, but {len(given)} values")
        return [given[self._given.index(t)] for t in self._sorted]

    def _exponents(self, exponents: Iterable[int]) -> Facet:
        with at("exponents"):
            given = [integer(k, 0, self.degree) for k in exponents]
            if not len(set(given)) == len(given) == len(self._given) - 1:
                raise InputError(f"a hyperplane needs {len(self._given) - 1} distinct exponents")
        return tuple(sorted(given))

    def _facet(self, exponents: Iterable[int]) -> Facet:
        if not gale.is_facet(facet := self._exponents(exponents), self.degree):
            raise InputError(f"the exponents {facet} span no facet: a run of odd length is at neither end")
        return facet
