"""The least peak between two rationals: a finite program's sequence above, and its rounded dual sequence below."""

from collections.abc import Iterator
from typing import NamedTuple

from flint import arb, arb_mat, fmpq

from ..algebra.balls import precision
from ..algebra.numbers import TEN, ZERO, Interval, log2
from ..model.outcome import Table
from .congruence import Shape
from .duals import rounded, weighed
from .exchange import Vertex
from .programs import Program, coordinates


class Peak(NamedTuple):
    """The sequence attains the upper end, and `lower` proves the other."""

    value: Interval
    head: list[fmpq]
    cycle: list[fmpq]
    lower: Table

    @classmethod
    def of(cls, value: Interval, entries: list[fmpq], head: int, lower: Table) -> "Peak":
        """With the shortest cycle and head that give the same sequence."""
        cycle = entries[head:]
        period = next(q for q in range(1, len(cycle) + 1) if cycle == cycle[q:] + cycle[:q])
        while head and entries[head - 1] == entries[head - 1 + period]:
            head -= 1
        return cls(value, entries[:head], entries[head : head + period], lower)


def first_enclosure(solved: list[tuple[Program, Vertex]], digits: int, bits: int) -> Peak | None:
    """From the shortest of these programs that gives one."""
    for program, vertex in solved:
        guess = vertex.peak.fmpq()
        if (guess - solved[-1][1].peak.fmpq()) * TEN**digits > guess:
            continue
        lo, proof = _below(program, vertex, digits, bits)
        for entries in _above(program, vertex, digits) if (guess - lo) * TEN**digits < guess / 2 else ():
            if entries and ((hi := max(map(abs, entries))) - lo) * TEN**digits <= hi:
                return Peak.of(Interval(lo, hi), entries, program.shape.head, proof)
    return None


def _below(program: Program, vertex: Vertex, digits: int, bits: int) -> tuple[fmpq, Table]:
    """Weak duality, for the part of the vertex's dual sequence that belongs to the nodes."""
    conditions, period = program.conditions, program.shape.period
    size = max(vertex.peak.fmpq(), *map(abs, conditions.remainder.coeffs()))
    with precision(bits):
        inner = conditions.split()[0]
        rows, wanted = coordinates(conditions, Shape(len(inner) - 1 + period), inner)
        y = (arb_mat(rows) * arb_mat(len(wanted), 1, vertex.dual[: len(wanted)])).entries()
        start = [(now - later).mid() for now, later in zip(y, y[period:])]
        total = sum((a * b for a, b in zip(start, wanted)), arb(0)).mid().fmpq()
        if total <= 0:
            return ZERO, {}
        near = rounded(conditions.modulus, inner, start, total / size / TEN ** (digits + 2))
    found = weighed(conditions, Shape(len(near.samples)), None, near)
    least = (found.total - found.slack) / (sum(map(abs, found.weights)) + found.error)
    return _decimal(least, digits + 2), {"rounded": near.proof()}


def _above(program: Program, vertex: Vertex, digits: int) -> Iterator[list[fmpq] | None]:
    """Exact sequences near the vertex. The first has a short decimal peak, but needs a well-conditioned basis."""
    peak = vertex.peak.fmpq()
    level = -_decimal(-peak * (1 + TEN ** -(digits + 2)), digits + 2)
    yield program.corrected([s * level for s in vertex.signs], [*vertex.basis, vertex.heaviest])
    free = {k: share.fmpq() for k, share in zip(vertex.basis, vertex.shares)}
    yield program.corrected([peak * free.get(k, s) for k, s in enumerate(vertex.signs)], program.ends)


def _decimal(x: fmpq, digits: int) -> fmpq:
    """Rounded down, to at least that many significant digits."""
    unit = TEN ** ((log2(x) - 1) * 30103 // 100000 - digits)
    return (x / unit).floor() * unit
