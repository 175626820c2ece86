"""Adaptive cutting of parameter space. Floats choose the cuts; exact conditions decide the cells.

The largest open cell goes first. Where the set's edge runs through it, two parallel cuts leave a thin slab around
the edge and a decided cell on each side. The slab is then halved across, and each half is treated in the same way.
"""

import heapq
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count
from math import prod

import numpy as np
from flint import fmpq

from ...algebra.cells import Box, Cell, Row, box_cells, opposite, whole_row
from ...algebra.numbers import ZERO
from ...model.outcome import Table
from . import guesses
from .conditions import Conditions
from .guesses import Array
from .points import homogeneous

_CHORDS = 12
_OFF_CENTRE = 0.4871
"""A halving cut keeps off round numbers, at which users slice."""


@dataclass(eq=False)
class Node:
    """`proof` is empty while the cell is open."""

    cell: Cell
    proof: Table
    depth: int = 0
    halves: tuple["Node", ...] = ()
    is_slab: bool = False
    weight: float = 0.0
    halvings: int = 0
    worst: int = 0
    across: Array | None = None


class Partition:
    """With `fill`, inner cells are sought too. `on_point` hears of cells that seem to hold a good point."""

    def __init__(self, conditions: Conditions, box: Box, fill: bool, equations: tuple[Row, ...] = ()) -> None:
        self.conditions, self.fill = conditions, fill
        self.bounded = all(lo is not None and hi is not None for lo, hi in box)
        self.by_volume = self.bounded and fill and not equations
        self.origin = [lo if lo is not None else hi or ZERO for lo, hi in box]
        self.scales = [
            guesses.exact(scale, 4) if lo is None or hi is None or lo == hi else hi - lo
            for (lo, hi), scale in zip(box, conditions.scales)
        ]
        self._origin, self._scales = (
            np.array(list(map(float, self.origin))),
            np.fmax(list(map(float, self.scales)), 1e-300),
        )
        self.unit = prod(self.scales)
        self.on_point: Callable[[Cell, Array], None] = lambda cell, point: None
        self.inner, self.open, self.nodes = 0.0, 0.0, 0
        self._queue, self._order = list[tuple[float, int, Node]](), count()
        self.parked = 0
        cells = list(box_cells(box))
        for equation in equations:
            cells = [cell.split(equation)[0].split(opposite(equation))[0] for cell in cells]
        self.roots = [Node(cell, {}) for cell in cells if any(v[0] for v in cell.vertices)]
        work = list(self.roots)
        while work:  # the cuts that are known exactly come first
            node = work.pop()
            if proof := conditions.ruled_out(node.cell):
                node.proof = proof
            elif row := next(filter(node.cell.is_cut_by, conditions.rows), None):
                work += self._cut(node, row)
            else:
                self._admit(node)

    @property
    def coverage(self) -> float:
        return self.inner / (self.inner + self.open) if self.inner else 0.0

    @property
    def is_empty(self) -> bool:
        return not (self._queue or self.parked or self.inner)

    def walk(self) -> Iterator[Node]:
        work = self.roots[::-1]
        while work:
            yield (node := work.pop())
            work += node.halves[::-1]

    def leaves(self) -> list[Node]:
        """Those that are not outside."""
        return [node for node in self.walk() if not node.halves and "outside" not in node.proof]

    def proof(self) -> list[Table]:
        return [node.proof for node in self.walk()]

    def step(self, is_done: Callable[[Cell], bool] = lambda cell: False) -> bool:
        """Decide or cut the largest open cell. False if none is left."""
        if not self._queue:
            return False
        node = heapq.heappop(self._queue)[2]
        if is_done(node.cell) or not self._treat(node):
            self.parked += 1
        else:
            self.open -= node.weight
        return True

    def _admit(self, node: Node, promise: float = 1) -> None:
        """A cell that one step will probably decide goes ahead of larger ones, and a slab waits."""
        self.nodes += 1
        node.weight = float(node.cell.volume / self.unit) if self.by_volume else 0.5**node.depth
        self.open += node.weight
        heapq.heappush(self._queue, (-node.weight * promise, next(self._order), node))

    def _cut(self, node: Node, row: Row) -> tuple[Node, ...]:
        node.proof = {"cut": list(map(fmpq, row))}
        node.halves = tuple(
            Node(cell, {}, node.depth + 1, halvings=node.halvings, worst=node.worst) for cell in node.cell.split(row)
        )
        if self.by_volume:
            first, second = sorted((half.cell for half in node.halves), key=lambda cell: len(cell.vertices))
            second.volume = node.cell.volume - first.volume
        return node.halves

    def _treat(self, node: Node) -> bool:
        """False if nothing more can be done for it."""
        corners = self._normalized(node.cell)
        if node.is_slab:
            return self._halve(node, corners)
        local = np.vstack([centre := corners.mean(axis=0), corners + 1e-9 * (centre - corners)])
        points = self._points(local)
        lower, upper = self.conditions.margins(points)
        good, possible = lower.min(axis=0) > 0, upper.min(axis=0) > 1e-13
        node.worst = int(lower.min(axis=1).argmin())
        if good.any():
            self.on_point(node.cell, points[lower.min(axis=0).argmax()])
        if self.fill and good.all() and (inside := self.conditions.inside(node.cell)):
            node.proof, self.inner = {"inside": inside}, self.inner + node.weight
            return True
        if outside := not possible.any() and (
            self.conditions.outside(node.cell, points, upper) or self.conditions.ruled_out(node.cell)
        ):
            node.proof = outside
            return True
        if self.fill and possible.all() and (good.all() if not self.conditions.has_inner_cells else not good.any()):
            return False
        side = 0 if good.any() and not good.all() and self.conditions.has_inner_cells else 1
        marks = possible if side else good
        if (
            self.fill
            and marks.any()
            and not marks.all()
            and corners[:, 0].min() > 0
            and self._shave(node, local, marks, side)
        ):
            return True
        if self.fill and self.bounded and not marks.any():
            node.across = self._across(node, local[:, 1:])
        return self._halve(node, corners)

    def _normalized(self, cell: Cell) -> Array:
        """In the box's units: with d = 1 in a bounded box, else on the unit sphere."""
        floats = cell.floats
        local = np.hstack([floats[:, :1], (floats[:, 1:] - floats[:, :1] * self._origin) / self._scales])
        return local if self.bounded else local / np.linalg.norm(local, axis=1, keepdims=True)

    def _points(self, local: Array) -> Array:
        return np.hstack([local[:, :1], local[:, 1:] * self._scales + local[:, :1] * self._origin])

    def _row(self, normal: Array, anchor: Array, tolerance: float) -> Row:
        """In the parameters: the hyperplane with about that normal, within the tolerance of the anchor."""
        bits = int(np.clip(6 - np.log2(max(tolerance, 1e-300)), 8, 60))
        slopes = [fmpq(int(x)) for x in np.rint(normal / np.abs(normal).max() * 2.0**bits)]
        offset = -sum((a * guesses.exact(x, 53) for a, x in zip(slopes, anchor)), ZERO).floor()
        slopes = [a / scale for a, scale in zip(slopes, self.scales)]
        return whole_row([offset - sum((a * x for a, x in zip(slopes, self.origin)), ZERO), *slopes])

    def _across(self, node: Node, spots: Array) -> Array | None:
        """The edge of a set of stable polynomials is flat where the crossing frequency is constant: cut along that."""
        places = self.conditions.each[node.worst].places(self._points(homogeneous(spots)))
        if places is None or not np.ptp(places) > 1e-9 * places.max():
            return None
        extent, levels = np.ptp(spots, axis=0) + 1e-300, np.arctan(places / np.median(places[places > 0]))
        spots = (spots - spots.mean(axis=0)) / extent
        return np.asarray(np.linalg.lstsq(spots, levels - levels.mean(), rcond=1e-3)[0] / extent)

    def _halve(self, node: Node, corners: Array) -> bool:
        across = None
        if node.across is not None and node.across.any() and self.bounded and node.halvings % 4 != 3:
            heights = corners[:, 1:] @ (normal := node.across / np.abs(node.across).max())
            across = self._row(
                normal, (heights.max() + heights.min()) / 2 * normal / (normal @ normal), 0.1 * np.ptp(heights)
            )
        node.halvings += 1
        if across and node.cell.is_cut_by(across):
            row = across
        elif self.bounded:
            lo, hi = corners[:, 1:].min(axis=0), corners[:, 1:].max(axis=0)
            k = int((hi - lo).argmax())
            row = self._row(np.eye(len(lo))[k], lo + _OFF_CENTRE * (hi - lo), (hi - lo)[k])
        else:
            gaps = np.linalg.norm(corners[:, None] - corners, axis=2)
            i, j = np.unravel_index(gaps.argmax(), gaps.shape)
            normal = (corners[i] - corners[j]) / (gaps[i, j] or 1)
            bits = int(np.clip(6 - np.log2(gaps[i, j] + 1e-300), 6, 60))
            first, *rest = (fmpq(int(x)) for x in np.rint(normal * 2.0**bits))
            slopes = [a / scale for a, scale in zip(rest, self.scales)]
            row = whole_row([first - sum((a * x for a, x in zip(slopes, self.origin)), ZERO), *slopes])
        if not node.cell.is_cut_by(row):
            return False
        for half in self._cut(node, row):
            self._admit(half)
        return True

    def _shave(self, node: Node, local: Array, marks: Array, side: int) -> bool:
        """Fit a plane to where chords cross the edge, and cut on both sides of it if that leaves a thin slab."""
        spots = local[:, 1:] / local[:, :1]
        chords = np.array([(i, j) for i in np.flatnonzero(marks) for j in np.flatnonzero(~marks)])
        a, b = spots[chords[:: -(-len(chords) // (_CHORDS + 2 * node.cell.size))].T]
        crossings, extent = self._crossings(a, b, side), np.ptp(spots, axis=0) + 1e-300
        anchor = crossings.mean(axis=0)
        normal = np.linalg.svd((crossings - anchor) / extent)[2][-1] / extent
        normal /= np.abs(normal).max()
        heights, levels = (spots - anchor) @ normal, (crossings - anchor) @ normal
        pad = 0.4 * np.ptp(levels) + 0.012 * np.ptp(heights)
        lo, hi = max(levels.min() - pad, heights.min()), min(levels.max() + pad, heights.max())
        node.across = self._across(node, crossings)
        if not hi - lo < 0.25 * np.ptp(heights):
            return False
        slab = node
        for way, level in ((1, hi), (-1, lo)):
            row = self._row(way * normal, anchor + level * normal / (normal @ normal), min(pad / extent.max(), pad))
            if abs(level - (heights.max() if way > 0 else heights.min())) > pad / 4 and slab.cell.is_cut_by(row):
                beside, slab = self._cut(slab, row)
                self._admit(beside, promise=4)
        if slab is not node:
            slab.across = node.across
            slab.is_slab = node.cell.size > 1
            self._admit(slab, promise=0.25 if slab.is_slab else 1)
        return slab is not node

    def _crossings(self, a: Array, b: Array, side: int) -> Array:
        """Where the margin turns negative on the chords from a to b: by bisection, and at last by the secant."""

        def margin(spots: Array) -> Array:
            return self.conditions.edge_margin(self._points(homogeneous(spots)), side)

        above, below = np.full(len(a), np.nan), np.full(len(a), np.nan)
        for _ in range(5):
            found = margin(middle := (a + b) / 2)
            a, b = np.where(found[:, None] > 0, middle, a), np.where(found[:, None] > 0, b, middle)
            above, below = np.where(found > 0, found, above), np.where(found > 0, below, found)
        if (missing := np.isnan(above + below)).any():
            found = margin(np.where(np.isnan(above)[:, None], a + 1e-6 * (b - a), b + 1e-6 * (a - b))[missing])
            above[missing], below[missing] = np.fmax(above[missing], found), np.fmin(below[missing], found)
        return np.asarray(a + np.clip(above / np.fmax(above - below, 1e-200), 0, 1)[:, None] * (b - a))
