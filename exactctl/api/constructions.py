"""The dissertation's polyhedra, and PID polygons, as plain functions. They are exact, but carry no proof.

A polyhedron is a list of rows [b, a1, ...], each standing for b + a.K > 0, or >= 0 in an outer set.
"""

import math
from fractions import Fraction
from itertools import pairwise
from typing import Any

from flint import fmpq

from ..algebra.cells import Cell, Row, box_cells, whole_row
from ..algebra.numbers import Interval, to_fraction
from ..checker import limits
from ..errors import InputError
from ..kinds.stabilizable import read_box
from ..model.problems import Basis, degree
from ..model.region import Region
from ..model.transfer import Transfer
from ..reading import arrays, structures
from ..reading.claim import Claim
from ..reading.numbers import integer
from ..reading.words import table
from ..result import Enclosure
from ..synthesis import constructions
from ..synthesis.pid import Pid

Polyhedron = list[list[Fraction]]
Figure = Fraction | float | Enclosure


class _Given:
    """An affine polynomial in the left half-plane's variable, and the cells of its box."""

    def __init__(self, arguments: dict[str, Any]) -> None:
        self.claim = claim = Claim(table(arguments))
        names = claim.required("parameters", structures.parameter_names)
        if len(names) > limits.CELL_PARAMETERS:
            raise InputError(f"the limit is {limits.CELL_PARAMETERS}", "parameters")
        keys = ["polynomial", *["imaginary"] * ("imaginary" in claim)]
        terms = [p for key in keys for p in claim.required(key, lambda x: structures.polynomial_terms(x, claim, names))]
        self.degree, size = degree(terms), len(names) + 1
        if self.degree < 1:
            raise InputError("the degree must be at least 1", "polynomial")
        mapped = Region.standard(claim.clock.time).in_plane(terms, self.degree)
        self.re: Basis = mapped[:size]
        self.im, self.cells = mapped[size:] or None, list(box_cells(read_box(claim, names)[0]))

    def search(self, key: str, squared: bool, all_of_them: bool) -> list[Polyhedron]:
        points = self.claim.required(key, lambda x: arrays.vector(x, self.claim.numbers.real))
        curve = constructions.Curve(self.re, self.im, self.degree)
        if any(a >= b for a, b in pairwise(points if self.im else [fmpq(0), *points])) or (squared and self.im):
            raise InputError(
                "these must increase, and for a real polynomial be positive; only those can be squared", key
            )
        if all_of_them and len(points) != curve.count:
            raise InputError(f"this polynomial needs {curve.count}, not {len(points)}", key)
        return [
            _listed(rows)
            for rows in curve.search(points if squared or self.im else [w * w for w in points], self.cells)
        ]


def _listed(rows: list[Row]) -> Polyhedron:
    return [list(map(Fraction, row)) for row in dict.fromkeys(rows) if any(row[1:])]


def interlacing_polyhedra(
    polynomial: Any, parameters: Any, frequencies: Any, *, imaginary: Any = None, squared: bool = False
) -> list[Polyhedron]:
    """The parameters for which p(jw) moves on by one quadrant at each frequency, so that p is stable.

    A real p takes n - 1 positive frequencies, or their squares; polynomial + j imaginary takes 2n - 1 of either sign.

    >>> [[list(map(int, row)) for row in rows] for rows in interlacing_polyhedra("s^2 + a s + b", "a b", [2])]
    [[[0, 0, 1], [0, 1, 0], [4, 0, -1]]]
    """
    return _Given(locals()).search("frequencies", squared, True)


def partition_search(
    polynomial: Any, parameters: Any, partition: Any, *, box: Any = None, imaginary: Any = None, squared: bool = False
) -> list[Polyhedron]:
    """The polyhedra that meet the box, for every choice of frequencies from the partition. Dead choices are pruned.

    >>> len(partition_search("s^3 + s^2 + 2s + k", "k", [0.5, 1, 2]))
    2
    """
    return _Given(locals()).search("partition", squared, False)


def descartes_outer(
    polynomial: Any, parameters: Any, *, power: int = 0, etas: Any = (), box: Any = None
) -> list[Polyhedron]:
    """Closed polyhedra that hold every stable member of full degree. A higher power, or more etas, tightens them.

    >>> [[list(map(int, row)) for row in rows] for rows in descartes_outer("s^2 + s + k", "k")]
    [[[0, 1]]]
    """
    given = _Given(locals())
    times = given.claim.required("power", lambda x: integer(x, 0, limits.ORDER))
    slopes = given.claim.required("etas", lambda x: arrays.vector(x, given.claim.numbers.real))
    return [
        _listed(cell.facets())
        for cell in constructions.descartes_outer(given.re, given.degree, times, slopes, given.cells)
    ]


def root_ranges(polynomial: Any, parameters: Any, polyhedron: Any) -> list[tuple[Fraction | float, Fraction | float]]:
    """A range for each root, in order, of those members in the polyhedron whose roots are all real.

    >>> root_ranges("s^2 - k s + 1", "k", [[-2, 1], [6, -1]])
    [(-inf, Fraction(3, 1)), (Fraction(1, 1), inf)]
    """
    given = _Given(locals() | {"time": "continuous"})
    rows = given.claim.required("polyhedron", lambda x: arrays.matrix(x, given.claim.numbers.real))
    if any(len(row) != len(given.re) for row in rows):
        raise InputError(f"each row needs {len(given.re)} entries", "polyhedron")
    cells: list[Cell] = [part for cell in given.cells if (part := cell.clipped(map(whole_row, rows)))]
    ranges = constructions.root_ranges(given.re, given.degree, cells)
    return [
        (-math.inf if lo is None else to_fraction(lo), math.inf if hi is None else to_fraction(hi)) for lo, hi in ranges
    ]


def _pid(claim: Claim) -> Pid | None:
    """None if a zero at 0 cancels the integrator."""
    claim.clock.imply("continuous", "this method")
    plant = Transfer.of(claim.required("plant", lambda x: claim.system(x).transfer_function()))
    if not plant.proper:
        raise InputError("the plant must be proper", "plant")
    return Pid(plant.top, plant.den) if plant.top[0] else None


def _figure(x: Interval) -> Figure:
    return to_fraction(x.lo) if x.lo == x.hi else Enclosure(*map(to_fraction, x))


def pid_polygons(plant: Any, kp: Any, *, digits: int = 12) -> list[list[list[Figure]]]:
    """The (ki, kd) for which kp + ki/s + kd s stabilizes: open polygons, with rows [b, a_ki, a_kd].

    >>> [[list(map(int, row)) for row in rows] for rows in pid_polygons("1/(s+1)^3", 2)]
    [[[0, 1, 0], [2, -1, 1]]]
    """
    claim = Claim(locals())
    found, gain = _pid(claim), claim.required("kp", claim.numbers.real)
    return [
        [list(map(_figure, side)) for side in sides] for sides in (found.polygons(gain, claim.digits) if found else [])
    ]


def pid_kp_range(plant: Any, *, digits: int = 12) -> list[tuple[Figure, Figure]]:
    """The open intervals of kp outside which no ki and kd stabilize. Inside, the polygons may still be empty.

    >>> pid_kp_range("1/(s+1)^3")
    [(Fraction(-1, 1), inf)]
    """
    found = _pid(claim := Claim(locals()))
    ranges = found.admissible(claim.digits) if found else []
    return [(_figure(lo) if lo else -math.inf, _figure(hi) if hi else math.inf) for lo, hi in ranges]
