"""One parameter: the intervals that qualify. Exact for conditions on roots, and enclosed by a partition for others."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from flint import fmpq, fmpz_poly

from ...algebra.cells import Cell
from ...algebra.isolation import End, isolate
from ...algebra.numbers import Interval, point, simplest_between
from ...algebra.real_root import RealRoot
from ...model.outcome import Table
from ...model.problems import AffineLoop, Problem, leading
from ...model.region import Region
from ...stability.many import is_stable
from ...stability.pencil import Pencil
from .partition import Partition

Edge = Interval | None
"""An end of an interval, or None for an infinite one."""


@dataclass(frozen=True)
class Line:
    """`samples` holds a point of each interval."""

    intervals: list[tuple[Edge, Edge]]
    samples: list[fmpq]
    proof: Table

    def stated(self) -> list[list[object]]:
        return [[a or "-inf", b or "inf"] for a, b in self.intervals]


def _is_stable(loop: AffineLoop, region: Region, k: fmpq) -> bool:
    own = loop.at([k])
    if own.den[0].is_zero():
        return False
    [p] = own.closed(loop.family.vertices[0], region)
    return p.degree() == own.degree and is_stable(p, False)


def _critical(loop: AffineLoop, region: Region) -> fmpz_poly:
    p, d = loop.closed(loop.family.vertices[0], region)
    return Pencil(p, d, False).critical() if all(p[k] or d[k] for k in range(loop.degree + 1)) else fmpz_poly()


def _inner_point(a: End, b: End) -> fmpq:
    if a is None:
        return fmpq(0 if b is None or b > 0 else 2 * b.floor() - 1)
    if b is None:
        return fmpq(0 if a < 0 else 2 * a.ceil() + 1)
    return simplest_between((2 * a + b) / 3, (a + 2 * b) / 3)


def exact_line(problem: Problem, lo: End, hi: End, digits: int) -> Line:
    """Between the critical points one sample decides. Only a rational one, where the degree drops, can qualify."""
    cases = [(loop, requirement.region(problem.time)) for requirement in problem.require for loop in problem.loops]
    rows = [row for equations, _ in problem.lower() for row in equations] + [leading(problem.controller[1])]
    critical = fmpz_poly([1])
    for factor in [fmpz_poly(list(row)) for row in rows] + [_critical(*case) for case in cases]:
        critical *= factor or 1
    isolation = isolate(critical, lo, hi)
    rational = [fmpq(-f[0], f[1]) for f, _ in critical.factor()[1] if f.degree() == 1]

    def narrow(root: RealRoot) -> Interval:
        exact = next((k for k in rational if root.lo <= k <= root.hi and root.factor(k) == 0), None)
        return root.to_digits(digits).interval if exact is None else replace(root, lo=exact, hi=exact).interval

    roots = [narrow(root) for root in isolation.roots]

    def stretches() -> Iterator[tuple[fmpq | None, Edge, Edge]]:
        for before, after in pairwise([None if lo is None else point(lo), *roots, None if hi is None else point(hi)]):
            if before != after or not roots:
                yield _inner_point(before and before.hi, after and after.lo), before, after
            if after is not None and after in roots:
                yield after.lo if after.lo == after.hi else None, after, after

    runs = groupby(stretches(), lambda s: s[0] is not None and all(_is_stable(*case, s[0]) for case in cases))
    found = [list(run) for good, run in runs if good]
    samples = [next((k for k, a, b in run if a != b), run[0][0]) or fmpq(0) for run in found]
    return Line([(run[0][1], run[-1][2]) for run in found], samples, {"roots": roots, "isolation": isolation.proof()})


def span(cell: Cell) -> tuple[End, End]:
    ends = sorted(cell.vertices, key=lambda v: (0, fmpq(v[1], v[0])) if v[0] else (v[1], 0))
    lo, hi = (fmpq(x, d) if d else None for d, x in ends)
    return lo, hi


def is_narrow(lo: End, hi: End, digits: int) -> bool:
    return lo is not None and hi is not None and (hi - lo) * 10**digits <= (1 if lo <= 0 <= hi else max(-lo, hi))


def enclosed_line(partition: Partition, digits: int) -> Line | None:
    """None unless every open cell is narrow, and borders on an inner one."""
    spans = sorted(
        ((*span(n.cell), bool(n.proof)) for n in partition.leaves()), key=lambda s: (s[0] is not None, s[0] or 0)
    )
    merged, joints = list[tuple[End, End, bool]](), Table()
    for a, b, inner in spans:
        joins = bool(merged) and merged[-1][1:] == (a, inner)
        if joins and inner and a is not None:
            shown = partition.conditions.inside(Cell([(1, 0)], {(int(a.q), int(a.p)): 0}))
            joins, joints = bool(shown), joints | ({str(a): shown} if shown else {})
        merged.append((merged.pop()[0] if joins else a, b, inner))
    doubts = [
        Interval(a, b)
        for a, b, inner in merged
        if not inner and a is not None and b is not None and is_narrow(a, b, digits)
    ]

    def edge(x: End, side: int) -> Edge:
        return None if x is None else next((d for d in doubts if d[side] == x), point(x))

    found = [(edge(a, 1), edge(b, 0)) for a, b, inner in merged if inner]
    covered = len(doubts) + len(found) == len(merged) and all(any(d in ends for ends in found) for d in doubts)
    if not covered or list(partition.conditions.problem.lower()):
        return None
    return Line(found, [_inner_point(a, b) for a, b, inner in merged if inner], joints)
