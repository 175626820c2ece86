"""`ControllerSet`: the sets of a `stabilizable` result, as an object."""

import copy
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from .. import pictures
from ..algebra.cells import Box, Cell, Row, box_cells, whole_row
from ..algebra.numbers import ONE, ZERO, to_fraction
from ..errors import InputError, UndecidedError
from ..kinds import problems, stabilizable
from ..model.families import Vector
from ..reading.claim import Claim
from ..reading.numbers import Numbers
from ..reporting.encoding import rational
from ..result import Enclosure, Result
from ..synthesis.sets import shape
from ..synthesis.sets.points import in_box
from ..synthesis.sets.search import volume_bound

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Polyhedra = list[list[list[Fraction]]]


class ControllerSet:
    """The qualifying parameters in a box, between an inner and an outer union of polyhedra.

    >>> import exactctl
    >>> gains = ControllerSet(exactctl.stabilizable("1/(s+1)^3", "PI", box={"kp": [0, 8], "ki": [0, 3]}, coverage=0.9))
    >>> {"kp": 2, "ki": 1} in gains, (2, 2) in gains
    (True, False)
    """

    def __init__(self, result: Result) -> None:
        document = result._document
        if "inner" not in document.get("values", {}):
            raise InputError(
                "this result has no sets: they come from `stabilizable` with a `coverage`, if a point is found"
            )
        asked = stabilizable.read(Claim(dict(document["claim"]), restated=True))
        self._names, self._box, self._problems = asked.names, asked.box, [asked.problem]
        self._inner, self._outer = (
            [[whole_row(map(rational, row)) for row in rows] for rows in document["values"][side]]
            for side in ("inner", "outer")
        )

    @property
    def parameters(self) -> list[str]:
        return list(self._names)

    @property
    def inner(self) -> Polyhedra:
        """Open polyhedra that do not overlap, with rows [b, a1, ...] for b + a.K > 0. All their points qualify."""
        return [[list(map(Fraction, row)) for row in rows] for rows in self._inner]

    @property
    def outer(self) -> Polyhedra:
        """Closed polyhedra that hold every qualifying point of the box."""
        return [[list(map(Fraction, row)) for row in rows] for rows in self._outer]

    @cached_property
    def volume(self) -> Enclosure:
        inner, outer = ([cell.volume for cell in self._cells(side, True)] for side in (self._inner, self._outer))
        return Enclosure(to_fraction(volume_bound(inner, 1)), to_fraction(volume_bound(outer, -1)))

    @property
    def coverage(self) -> Fraction:
        return self.volume.lo / self.volume.hi if self.volume.hi else Fraction(1)

    @cached_property
    def bounded(self) -> bool | None:
        """Whether the whole set is bounded, with no regard to the box; None if that cannot be shown either way."""
        found = [shape.is_bounded(problem) for problem in self._problems]
        return True if any(found) else found[0] if len(found) == 1 else None

    def __contains__(self, point: Any) -> bool:
        """Decided exactly, in the gap between the sets too. Where no test is complete, it may raise UndecidedError."""
        given = self._values(point)
        if len(given) < len(self._names):
            raise InputError(f"a point needs all of {', '.join(self._names)}")
        x = list(given.values())
        answers = [problems.judge(problem)(x) for problem in self._problems] if in_box(x, self._box) else [False]
        if False not in answers and None in answers:
            raise UndecidedError("this point is neither shown to qualify nor shown not to")
        return all(answers)

    def __and__(self, other: "ControllerSet") -> "ControllerSet":
        if not isinstance(other, ControllerSet):
            return NotImplemented
        if other._names != self._names:
            raise InputError("both sets must have the same parameters, in the same order")
        both = self._copy()
        both._problems = self._problems + other._problems
        both._box = [
            (max(a or ZERO, c or ZERO), min(b or ZERO, d or ZERO)) for (a, b), (c, d) in zip(self._box, other._box)
        ]
        both._inner = both._meets(self._inner, other._inner, True)
        both._outer = both._meets(self._outer, other._outer, False)
        return both

    def slice(self, **fixed: Any) -> "ControllerSet":
        """The set of the other parameters, with these ones fixed."""
        given, part = self._values(fixed), self._copy()
        if len(given) == len(self._names):
            raise InputError("a slice needs a parameter that is left free: use `in` for a point")
        free = [i for i, name in enumerate(self._names) if name not in given]
        known = {self._names.index(name): x for name, x in given.items()}
        part._names, part._box = [self._names[i] for i in free], [self._box[i] for i in free]
        if not in_box(list(known.values()), [self._box[i] for i in known]):
            raise InputError("the slice lies outside the box")
        part._problems = [problem.fixing(known) for problem in self._problems]

        def cut(row: Row) -> Row:
            return whole_row(
                [row[0] + sum(row[1 + i] * x for i, x in known.items()) * ONE, *(row[1 + i] * ONE for i in free)]
            )

        for side, strictly in (("_inner", True), ("_outer", False)):
            sliced = (list(map(cut, rows)) for rows in getattr(self, side))
            setattr(
                part, side, [[row for row in rows if any(row[1:])] for rows in sliced if part._cells([rows], strictly)]
            )
        return part

    def center(self) -> tuple[dict[str, Fraction], Fraction]:
        """A central point in short decimals, and a distance within which, entry by entry, every point qualifies."""
        if not (cells := self._cells(self._inner, True)):
            raise InputError("the inner set is empty")
        point, distance = shape.centre(self._problems, self._box, cells)
        return dict(zip(self._names, map(to_fraction, point))), to_fraction(distance)

    def plot(self, *, slice: Any = None, figure: Any = None) -> "Figure":
        """The inner and outer sets in floats, as `Result.plot` draws them."""
        box = {name: [str(end) for end in ends] for name, ends in zip(self._names, self._box)}
        if any((lo or ZERO) >= (hi or ZERO) for lo, hi in self._box):
            raise InputError("the box has no interior, so there is nothing to draw")
        sets = {
            "claim": {"parameters": self._names, "box": box},
            "values": {"inner": self._inner, "outer": self._outer},
        }
        return pictures.draw([("controllers", sets)], "", slice, figure)

    def __repr__(self) -> str:
        size = f"volume {float(self.volume.lo):.4g} to {float(self.volume.hi):.4g}"
        return f"<ControllerSet in {', '.join(self._names)}: {len(self._inner)} inner cells, {size}>"

    def _copy(self) -> "ControllerSet":
        other = copy.copy(self)
        for cached in ("volume", "bounded"):
            vars(other).pop(cached, None)
        return other

    def _values(self, given: Any) -> dict[str, Any]:
        return stabilizable.by_name(given, self._names, Numbers().real)

    def _cells(self, polyhedra: list[list[Row]], strictly: bool) -> list[Cell]:
        root = _root(self._box, strictly)
        return [cell for rows in polyhedra if root and (cell := root.clipped(rows, strictly))]

    def _meets(self, first: list[list[Row]], second: list[list[Row]], strictly: bool) -> list[list[Row]]:
        """Pairs whose extents are far apart are passed over."""
        own, others = ([(rows, c) for rows in side for c in self._cells([rows], strictly)] for side in (first, second))
        if not others:
            return []
        lo, hi = (np.array([f(cell.floats, axis=0) for _, cell in others]) for f in (np.min, np.max))
        found = []
        for rows, cell in own:
            slack = 1e-9 * np.abs(cell.floats).max(axis=0) + 1e-300
            near = ((lo <= cell.floats.max(axis=0) + slack) & (hi >= cell.floats.min(axis=0) - slack)).all(axis=1)
            pairs = (others[i][0] for i in np.flatnonzero(near))
            found += [list(dict.fromkeys(rows + more)) for more in pairs if cell.clipped(more, strictly)]
        return found


def _root(box: Box, solid: bool) -> Cell | None:
    corner: Vector = [lo for lo, _ in box if lo is not None]
    return next(box_cells(box)) if in_box(corner, box) and not (solid and any(lo == hi for lo, hi in box)) else None
