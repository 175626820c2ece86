"""One parameter. Stability can change only where a Hurwitz determinant, or an end coefficient, is zero."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import groupby, pairwise
from math import inf

from ..figures import Span
from ..kinds.stable import region
from ..matrices import determinant
from ..parsing import Extended, Json, enclosure, items, need, table
from ..polynomials import add, multiply, primitive, trim
from ..rules.cells import Cell
from ..rules.real_roots import isolated
from ..rules.root_counts import Region
from ..rules.value_sets import is_hurwitz
from .conditions import Condition
from .partition import is_inside
from .problem import Loop, Problem, at, leading

Interval = tuple[Span, Span]


def hurwitz_determinant(p: list[int]) -> int:
    """Of order n - 1. Without fractions, the rows of Routh's table start with the minors, unless a divisor is zero."""
    n, upper, lower, minors = len(p) - 1, p[0::2], p[1::2], [1, 1, *p[1:2]]
    for _ in range(n - 2):
        if not minors[-3]:
            a = [0] * n + p + [0] * n
            return determinant([[a[n + 2 * j - i + 1] for j in range(n - 1)] for i in range(n - 1)])
        pairs = zip(upper[1:], [*lower[1:], 0])
        upper, lower = lower, [(lower[0] * x - upper[0] * y) // minors[-3] for x, y in pairs]
        minors.append(lower[0])
    return minors[-1] if n > 1 else 1


def _critical(p: list[int], d: list[int]) -> list[int]:
    """a_0 a_n times the determinant of order n - 1, for p + k d, by interpolation; 0 if it is never Hurwitz."""
    n = len(p) - 1
    if not all(a or b for a, b in zip(p, d)):
        return []
    differences = [hurwitz_determinant([x + k * y for x, y in zip(p, d)]) for k in range(max(n, 1))]
    total, factor = list[Fraction](), [Fraction(1)]
    for k in range(len(differences)):
        total = add(total, [differences[0] * c for c in factor])
        differences, factor = (
            [b - a for a, b in pairwise(differences)],
            multiply(factor, [Fraction(1, k + 1), Fraction(-k, k + 1)]),
        )
    return multiply(primitive(total), multiply(trim([d[0], p[0]]), trim([d[n], p[n]])))


def _is_stable(loop: Loop, where: Region, k: Fraction) -> bool:
    own = loop._replace(num=[at(loop.num, [k])], den=[at(loop.den, [k])])
    return bool(own.den[0]) and is_hurwitz(own.closed(loop.family.vertices[0], where)[0])


def exact_intervals(problem: Problem, lo: Extended, hi: Extended, proof: Json) -> list[Interval]:
    """Between the critical points one sample decides. Only a rational one, where the degree drops, can qualify."""
    need(all(r["claim"] == "stable" for r in problem.require) and all(x.certain for x in problem.loops), "not exact")
    cases = [(loop, region(r | {"time": problem.time})) for r in problem.require for loop in problem.loops]
    rows = [row for equations, _ in problem.lower() for row in equations] + [leading(problem.controller[1])]
    critical = [1]
    for factor in [trim(row[::-1]) for row in rows] + [_critical(*x.closed(x.family.vertices[0], w)) for x, w in cases]:
        critical = multiply(critical, factor or [1])
    roots = items(table(proof, "the proof", "roots isolation")["roots"], enclosure)
    isolated(critical, lo, hi, roots, proof["isolation"])
    drops = [Fraction(-b, a) for b, a in rows if a]
    need(all((k, k) in roots for k in drops if lo <= k <= hi), "a point where the degree drops is not given exactly")

    def stretches() -> Iterator[tuple[Fraction | None, Span, Span]]:
        for before, after in pairwise([(lo, lo), *roots, (hi, hi)]):
            if before != after or not roots:
                a, b = before[1], after[0]
                a = a if a > -inf else min(b, 0) - 2
                yield (Fraction(a) + Fraction(b if b < inf else a + 2)) / 2, before, after
            if after in roots:
                yield Fraction(after[0]) if after[0] == after[1] else None, after, after

    runs = groupby(stretches(), lambda s: s[0] is not None and all(_is_stable(*case, s[0]) for case in cases))
    return [(run[0][1], run[-1][2]) for good, group in runs if good and (run := list(group))]


def enclosed_intervals(
    problem: Problem, known: list[Condition], cells: list[tuple[Cell, bool]], joints: Json
) -> list[Interval]:
    """From a partition in which every undecided cell borders on an inner one, and is part of its end's enclosure."""
    spans = sorted(
        (*sorted(Fraction(x, d) if d else x * inf for d, x in cell.vertices), inner) for cell, inner in cells
    )
    merged: list[list[Extended]] = []
    for a, b, inner in spans:
        if merged and merged[-1][1:] == [a, inner] and (not inner or (shown := joints.get(str(a))) is not None):
            if inner:
                is_inside(Cell([(1, 0)], {(Fraction(a).denominator, Fraction(a).numerator): 0}), problem, known, shown)
            merged[-1][1] = b
        else:
            merged.append([a, b, inner])
    doubts = [(a, b) for a, b, inner in merged if not inner]
    found = [
        (next((d for d in doubts if d[1] == a), (a, a)), next((d for d in doubts if d[0] == b), (b, b)))
        for a, b, inner in merged
        if inner
    ]
    need(
        {*doubts} <= {end for interval in found for end in interval} and not list(problem.lower()),
        "a cell is undecided",
    )
    return found
