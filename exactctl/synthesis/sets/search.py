"""One good controller or a proof that there is none, and inner and outer sets of them."""

import os
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import numpy as np
from flint import fmpq, fmpq_poly

from ...algebra.cells import Box, Cell, Row, bound, opposite
from ...algebra.numbers import TEN, ZERO, log2
from ...checker import limits
from ...model.families import Vector
from ...model.outcome import Table
from ...model.problems import Problem
from ...stability.polynomials import count_roots
from . import guesses, points
from .conditions import Conditions
from .guesses import Array
from .judge import Judge
from .line import Line, enclosed_line, exact_line, is_narrow, span
from .partition import Partition

_OPEN_CELLS = 1500
"""How far a partition goes when its conditions leave a gap that no cut closes."""


@dataclass
class Answer:
    """A point with its proof, or the proof that there is none, or neither."""

    point: Vector | None = None
    met: object = None
    empty: Table | None = None
    values: Table = field(default_factory=dict)
    proof: Table = field(default_factory=dict)
    coverage: fmpq | None = None


def fixed_mode(problem: Problem, of_plant: bool = False) -> Table | None:
    """A forbidden root that every closed loop of some plant has."""
    for i, loop in enumerate(problem.loops):
        common, plant = fmpq_poly(), loop.family.centre()
        for p in loop.family.parts(plant) if of_plant else loop.terms(plant):
            common = common.gcd(p)
        for j, requirement in enumerate(problem.require if common.degree() > 0 else []):
            if (
                requirement.kind == "stable"
                and not (counts := count_roots(common.numer(), requirement.region(problem.time))).stable
            ):
                return {"fixed": {"plant": i, "requirement": j, "factor": common.numer(), "roots": counts.proof}}
    return None


class _Emptiness:
    """Partitions of the box, and of each part of it where the degree drops."""

    def __init__(
        self, conditions: Conditions, box: Box, hear: Callable[[Cell, Array], None], equations: tuple[Row, ...] = ()
    ) -> None:
        self.partition = Partition(conditions, box, False, equations)
        self.partition.on_point = hear
        lower = conditions.problem.lower()
        self.lower = [_Emptiness(Conditions(problem), box, hear, (*equations, *rows)) for rows, problem in lower]

    def partitions(self) -> list[Partition]:
        return [self.partition, *(p for other in self.lower for p in other.partitions())]

    def proof(self) -> Table:
        return {"tree": self.partition.proof(), "lower": [other.proof() for other in self.lower]}


class Search:
    def __init__(self, problem: Problem, box: Box, judge: Judge, deadline: float | None) -> None:
        self.problem, self.box, self.judge, self.deadline = problem, box, judge, deadline
        self.conditions, self.answer, self._misses, self._shown = Conditions(problem), Answer(), 0, time.monotonic()

    @property
    def late(self) -> bool:
        return self.deadline is not None and time.monotonic() > self.deadline

    def _try(self, candidates: Iterable[Vector]) -> bool:
        for candidate in candidates if self.answer.point is None else ():
            if points.in_box(candidate, self.box) and (met := self.judge(candidate)):
                self.answer.point, self.answer.met = candidate, met
                break
        return self.answer.point is not None

    def _hear(self, cell: Cell, point: Array) -> None:
        """Floats that keep misleading are heard ever less often."""
        self._misses += 1
        if self.answer.point is None and (self._misses < 20 or self._misses.bit_count() == 1):
            guess = [guesses.exact(x / point[0], 53) for x in point[1:]]
            self._try([*points.shortened(guess, self.conditions, self.box), cell.mean()])

    def find(self, effort: int = 8, starts: Iterable[Array] = ()) -> Answer:
        """Hunting for a point and cutting for a refutation take turns, each round twice as long as the last."""
        if any(lo is not None and hi is not None and lo > hi for lo, hi in self.box):
            return Answer(empty={})
        if empty := fixed_mode(self.problem):
            return Answer(empty=empty)
        if len(only := [lo for lo, hi in self.box if lo is not None and lo == hi]) == len(self.box):
            if self._try([only]):
                return self.answer
            if (against := self.judge.against(only)) is not None:
                return Answer(empty={"point": against})
        hunt, refuting = points.Hunt(self.conditions, self.box, list(starts)), None
        for round_ in range(effort):
            for _ in range(1 << max(round_ - 1, 0)):
                point, score = hunt.run()
                if (score > 0 and self._try(points.shortened(point, self.conditions, self.box))) or self.late:
                    return self.answer
            if round_ == 0 and (point_ := points.placed(self.problem)) and self._try([point_]):
                return self.answer
            if round_ == min(effort - 1, 2) and self._try(p for p in points.plain(self.box) if not self.late):
                return self.answer
            if len(self.box) > limits.CELL_PARAMETERS:
                continue
            refuting = refuting or _Emptiness(self.conditions, self.box, self._hear)
            for partition in refuting.partitions():
                while (
                    partition.nodes < (100 << round_)
                    and self.answer.point is None
                    and not self.late
                    and partition.step()
                ):
                    self._progress(f"{partition.nodes:,} cells")
            if self.answer.point is not None:
                break
            if all(partition.is_empty for partition in refuting.partitions()):
                return Answer(empty=refuting.proof())
        self._progress("")
        return self.answer

    def on_line(self, digits: int, coverage: fmpq | None) -> Answer:
        """For one parameter, and conditions on roots."""
        [(lo, hi)] = self.box
        while True:
            line = exact_line(self.problem, lo, hi, digits)
            self._take(line, {"line": line.proof})
            self.answer.empty = None if line.intervals else {}
            if coverage is None or not line.intervals:
                return self.answer
            ends = [(a, b) for a, b in line.intervals if a and b]
            inner = [(_segment(a.hi, b.lo), b.lo - a.hi) for a, b in ends if a.hi < b.lo]
            if self._cover(inner, [(_segment(a.lo, b.hi), b.hi - a.lo) for a, b in ends]) >= coverage:
                return self.answer
            digits *= 2

    def _take(self, line: Line, proof: Table) -> None:
        self.answer.values["intervals"], self.answer.proof = line.stated(), proof
        self._try([k] for k in line.samples)

    def enclose_line(self, digits: int) -> Partition:
        """For one parameter and any conditions. The answer gets `intervals` if the partition settles them."""
        partition = Partition(self.conditions, self.box, True)
        while (
            partition.nodes < _OPEN_CELLS
            and not self.late
            and partition.step(lambda c: is_narrow(*span(c), digits + 1))
        ):
            continue
        if (line := enclosed_line(partition, digits)) and line.intervals:
            self._take(line, {"tree": partition.proof(), "joints": line.proof})
        return partition

    def cover(self, coverage: fmpq, partition: Partition | None = None) -> Answer:
        """Sets of that coverage, or the best that the limits allow. Coverage 0 asks for a fixed effort."""
        partition = partition or Partition(self.conditions, self.box, True)
        most = limits.CELLS if self.conditions.is_complete and coverage else _OPEN_CELLS
        goal, hunted = float(coverage) + 1e-3 * float(1 - coverage) or 1, False
        while (
            partition.coverage < (goal if coverage else 0.9)
            and partition.nodes < most
            and not self.late
            and partition.step()
        ):
            self._progress(f"coverage {partition.coverage:.1%} of {float(coverage):.1%}, {partition.nodes:,} cells")
            if not (partition.inner or hunted) and partition.nodes > 300:
                if (early := self.find(4)).empty is not None:
                    return early
                hunted = True
        self._progress("")
        leaves = partition.leaves()
        for node in sorted((node for node in leaves if node.proof), key=lambda node: -node.weight)[:3]:
            self._try(points.shortened(node.cell.mean(), self.conditions, self.box))
        if self.answer.point is None and (found := self.find()).empty is not None:
            return found
        strata = [([side for row in rows for side in (row, opposite(row))], ZERO) for rows, _ in self.problem.lower()]
        outer = [(node.cell.facets(), node.cell.volume) for node in leaves]
        self._cover([cell for cell, node in zip(outer, leaves) if node.proof], outer + strata)
        self.answer.proof = self.answer.proof | {"tree": partition.proof()}
        return self.answer

    def _cover(self, inner: list[tuple[list[Row], fmpq]], outer: list[tuple[list[Row], fmpq]]) -> fmpq:
        least, most = volume_bound([v for _, v in inner], 1), volume_bound([v for _, v in outer], -1)
        for side, cells in (("inner", inner), ("outer", outer)):
            self.answer.values[side] = [[list(map(fmpq, row)) for row in rows] for rows, _ in cells]
        self.answer.values |= {"inner_volume": least, "outer_volume": most}
        self.answer.coverage = least / most if most else fmpq(1)
        return self.answer.coverage

    def _progress(self, words: str) -> None:
        """One line on standard error, twice a second, where the environment asks for it. No words clear it."""
        if (not words or time.monotonic() > self._shown + 0.5) and os.environ.get("EXACTCTL_PROGRESS") == "1":
            self._shown = time.monotonic()
            print(f"\r{words}\x1b[K", end="", file=sys.stderr, flush=True)


def _segment(lo: fmpq, hi: fmpq) -> list[Row]:
    return [bound(1, 0, lo, 1), bound(1, 0, hi, -1)]


def volume_bound(volumes: list[fmpq], way: int) -> fmpq:
    """A decimal a little below the sum or, with way = -1, above it."""
    if not any(volumes):
        return ZERO
    unit = TEN ** (max(map(log2, filter(None, volumes))) * 30103 // 100000 - 17)
    return way * (sum((way * v / unit).floor() for v in volumes) - 1) * unit


def as_floats(point: Vector) -> Array:
    return np.array([float(x) for x in point])
