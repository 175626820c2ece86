"""Sets of controllers: on a line, in the plane, and as slices."""

from itertools import pairwise
from typing import Any

import numpy as np
from flint import fmpq
from matplotlib.collections import PolyCollection

from ..algebra.cells import box_cells, whole_row
from ..algebra.numbers import ONE, TEN, ZERO, log2
from ..checker.command import printable
from ..errors import InputError, at
from ..kinds.stabilizable import by_name, read_box
from ..reading.numbers import Numbers
from ..reporting.decimals import decimal, short
from ..reporting.encoding import rational
from .scene import BLUE, PLAIN, Array, Scene, middle, number, padded, to_float

Polyhedra = list[list[list[fmpq]]]
Fixed = dict[int, fmpq]
_INNER, _GAP = "#74b6de", "#f6cd7c"
_SLICES = 4
_POINT = {"marker": "*", "color": "k", "ms": 10, "mec": "white", "mew": 0.5, "ls": "", "zorder": 5, "clip_on": False}


class _Sets:
    def __init__(self, scene: Scene) -> None:
        self.names: list[str] = scene.stated["parameters"]
        box = read_box(scene.claim, self.names)[0]
        self.box = [(lo or ZERO, hi or ZERO) for lo, hi in box]
        self.inner, self.outer = (
            [[list(map(rational, map(str, row))) for row in rows] for rows in scene.values[side]]
            for side in ("inner", "outer")
        )
        self.point = [middle(scene.values["point"][name]) for name in self.names if "point" in scene.values]

    def polygons(self, polyhedra: Polyhedra, fixed: Fixed, free: list[int], strictly: bool) -> list[Array]:
        """The slice is taken exactly, and in the unit square. With one free parameter, they are upright strips."""
        origin = [ONE, *(fixed.get(i, lo) for i, (lo, _) in enumerate(self.box))]
        widths, found = [self.box[i][1] - self.box[i][0] for i in free], []
        for rows in polyhedra:
            corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)]
            for row in rows:
                constant = sum((a * x for a, x in zip(row, origin)), ZERO)
                slopes = [*(row[1 + i] * width for i, width in zip(free, widths)), ZERO][:2]
                if any(slopes):
                    size = max(abs(x) for x in (constant, *slopes))
                    corners = _clipped(corners, *(to_float(x / size) for x in (constant, *slopes)))
                elif constant < 0 or (strictly and constant == 0):
                    corners = []
                if not corners:
                    break
            else:
                found.append(np.array(corners))
        start, scale = (
            [*map(to_float, xs), last][:2] for xs, last in (([origin[1 + i] for i in free], 0), (widths, 1))
        )
        return [start + corners * scale for corners in found]

    def on_a_face(self, fixed: Fixed) -> bool:
        """Whether the slice runs along a face of an inner cell, which is open and so misses it."""
        rows = (row for rows in self.inner for row in rows)
        flat = (row for row in rows if not any(a for i, a in enumerate(row[1:]) if i not in fixed))
        return any(row[0] + sum((row[1 + i] * x for i, x in fixed.items()), ZERO) == 0 for row in flat)

    def slices(self, given: Fixed, others: list[int]) -> list[Fixed]:
        """Several across the inner set for the first of the other parameters, and one value for the rest."""
        root = next(box_cells([(given.get(i, lo), given.get(i, hi)) for i, (lo, hi) in enumerate(self.box)]))
        some = (self.inner or self.outer)[:: len(self.inner or self.outer) // 150 + 1]
        cells = [cell for rows in some if (cell := root.clipped(map(whole_row, rows)))] or [root]
        anchor = self.point or cells[0].mean()
        fixed = dict(given)
        for i in others[1:]:
            fixed[i] = anchor[i] if self.point else self._tidy(fixed, i, anchor[i], self.box[i][1] - self.box[i][0])
        i = others[0]
        reach = [fmpq(v[1 + i], v[0]) for cell in cells for v in cell.vertices]
        lo, width = min(reach), max(reach) - min(reach)
        places = [self._tidy(fixed, i, lo + width * (2 * k + 1) / (2 * _SLICES), width) for k in range(_SLICES)]
        if self.point and not self.on_a_face(fixed | {i: anchor[i]}):
            places[min(range(_SLICES), key=lambda k: abs(places[k] - anchor[i]))] = anchor[i]
        return [fixed | {i: x} for x in sorted({*places})]

    def _tidy(self, fixed: Fixed, i: int, x: fmpq, width: fmpq) -> fmpq:
        """A short decimal near x that is on no face."""
        if not width:
            return x
        step = TEN ** (log2(width) * 3 // 10 - 2)
        near = [round(x / step) * step + step * k / 10 for k in (0, 1, -1, 3)]
        return next((y for y in near if not self.on_a_face(fixed | {i: y})), near[0])


def _clipped(corners: list[tuple[float, float]], b: float, p: float, q: float) -> list[tuple[float, float]]:
    """The part of a convex polygon where b + p x + q y >= 0."""
    found = []
    for (x, y), (u, v) in pairwise(corners + corners[:1]):
        here, there = b + p * x + q * y, b + p * u + q * v
        if here >= 0:
            found.append((x, y))
        if (here < 0) != (there < 0):
            share = here / (here - there)
            found.append((x + share * (u - x), y + share * (v - y)))
    return found


def controllers(scene: Scene, part: Any) -> list[str]:
    names = scene.stated["parameters"]
    with at("slice"):
        given = {} if scene.fixed is None else by_name(scene.fixed, names, Numbers().real)
        if len(given) == len(names):
            raise InputError("a slice needs a parameter that is left free")
    if scene.values.get("intervals"):
        return _intervals(scene, part.subplots())
    sets, fixed = _Sets(scene), {names.index(name): x for name, x in given.items()}
    if any(not sets.box[i][0] <= x <= sets.box[i][1] for i, x in fixed.items()):
        raise InputError("it lies outside the box", "slice")
    free = [i for i in range(len(names)) if i not in fixed]
    slices, free = sets.slices(fixed, free[2:]) if free[2:] else [fixed], free[:2]
    grid = part.subplots(*((2, 2) if len(slices) > 1 else (1, 1)), sharex=True, sharey=True, squeeze=False)
    seen = [corners for axes, each in zip(grid.flat, slices) for corners in _plane(axes, sets, each, free)]
    zoomed = False
    for side, i in enumerate(free):
        lo, hi = map(to_float, sets.box[i])
        least, most = padded(np.concatenate(seen)[:, side], 0.15) if seen else (lo, hi)
        if most - least < (hi - lo) / 2:
            lo, hi, zoomed = max(lo, least), min(hi, most), True
        if hi - lo < 1e-13 * abs(hi):
            raise OverflowError
        (grid[0, 0].set_ylim if side else grid[0, 0].set_xlim)(lo, hi)
    for axes in grid.flat:
        axes.label_outer()
    for colour, label in ((_INNER, "qualifies (inner set)"), (_GAP, "undecided"), ("white", "ruled out")):
        grid[0, 0].fill([], [], facecolor=colour, edgecolor="0.5", lw=0.5, label=label)
    return [
        "The rest of the box is ruled out." * zoomed,
        "This slice runs along faces of inner cells, which are open: move it a little to see them."
        * any(map(sets.on_a_face, slices)),
    ]


def _plane(axes: Any, sets: _Sets, fixed: Fixed, free: list[int]) -> list[Array]:
    outer, inner = sets.polygons(sets.outer, fixed, free, False), sets.polygons(sets.inner, fixed, free, True)
    for polygons, colour in ((outer, _GAP), (inner, _INNER)):
        axes.add_collection(PolyCollection(polygons, facecolors=colour, edgecolors=colour, linewidths=0.3))
    where = ", ".join(f"{sets.names[i]} = {decimal(x, 9)}" for i, x in sorted(fixed.items()))
    axes.set_title(printable(where) or "Qualifying parameters", **PLAIN)
    axes.set_xlabel(printable(sets.names[free[0]]), **PLAIN)
    if len(free) == 2:
        axes.set_ylabel(printable(sets.names[free[1]]), **PLAIN)
    else:
        axes.set(yticks=[], ylim=(0, 1), box_aspect=0.15)
    if sets.point and all(sets.point[i] == x for i, x in fixed.items()):
        axes.plot(*[*(to_float(sets.point[i]) for i in free), 0.5][:2], label="the certified point", **_POINT)
    return outer + inner


def _intervals(scene: Scene, axes: Any) -> list[str]:
    (name,), intervals = scene.stated["parameters"], scene.values["intervals"]
    point = number(scene.values["point"][name])
    box = [None if end is None else to_float(end) for end in read_box(scene.claim, [name])[0][0]]
    finite = [x for ends in intervals for x in map(number, ends) if np.isfinite(x)]
    lo, hi = padded([*finite, point], 0.25)
    for k, ends in enumerate(intervals):
        a, b = np.clip([number(end) for end in ends], lo, hi)
        label = f"qualifies from {short(ends[0])} to {short(ends[1])}" if k < 6 else None
        axes.axvspan(a, b, facecolor=_INNER, lw=0, label=label)
    for x in finite:
        axes.axvline(x, color=BLUE, lw=1)
    for end, edge in zip(box, (lo, hi)):
        if end is not None and lo < end < hi:
            axes.axvspan(end, edge, facecolor="none", edgecolor="0.7", hatch="//", lw=0, label="outside the box")
    axes.plot(point, 0.5, label="the certified point", **_POINT)
    axes.set(title="Qualifying values", xlim=(lo, hi), ylim=(0, 1), yticks=[], box_aspect=0.15)
    axes.set_xlabel(printable(name), **PLAIN)
    return ["Whether an end belongs to the set is left unsaid."]
