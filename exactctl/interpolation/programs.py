"""The least peak among the sequences of one shape: Halpern's programs P1 and P2, and the truncation.

See Halpern, "Minimum magnitude response to a fixed input". The equations say that the numerator of x is congruent
to R times its denominator.
"""

from dataclasses import dataclass
from typing import NamedTuple

from flint import arb, arb_mat, fmpq, fmpq_mat

from ..algebra.balls import doubling, precision
from ..algebra.matrices import column
from ..algebra.numbers import ONE, ZERO, bits_for, sign
from . import exchange
from .congruence import Congruence, Shape
from .duals import Exact, weighed
from .exchange import Vertex


class Optimum(NamedTuple):
    """`tied` tells that the dual may be one of many. A peak of 0 needs none."""

    entries: list[fmpq]
    peak: fmpq
    dual: Exact | None = None
    tied: bool = False


def working_bits(conditions: Congruence, digits: int = 12) -> int:
    return 2 * (bits_for(digits) + 24 + 6 * conditions.order)


def least(conditions: Congruence, shape: Shape) -> Optimum | Exact:
    """The optimum among rational sequences; or a dual sequence whose weights all vanish, and whose total does not."""
    wanted = conditions.wanted(shape)
    if any(wanted[shape.size :]):
        k = max(k for k, c in enumerate(wanted) if c)
        return Exact(conditions.modulus, [fmpq(i == k) for i in range(len(wanted))])
    if not any(wanted):
        return Optimum([ZERO] * shape.size, ZERO)
    if shape.size <= conditions.order:
        return _unique(conditions, shape, wanted)
    program = Program(conditions, shape)
    attempts = (program.vertex(bits) for bits in doubling(working_bits(conditions)))
    return next(found for vertex in attempts if vertex and (found := program.confirmed(vertex)))


def _unique(conditions: Congruence, shape: Shape, numerator: list[fmpq]) -> Optimum:
    """With no freedom left, the dual sequence picks out the largest entry."""
    x = numerator[: shape.size]
    for k in range(shape.period, shape.size):
        x[k] += shape.pole * x[k - shape.period] if shape.period else 0
    k = max(range(shape.size), key=lambda k: abs(x[k]))
    steps = range(k, -1, -shape.period) if shape.period else [k]
    start = {i: shape.pole**j for j, i in enumerate(steps)}
    return Optimum(x, abs(x[k]), Exact(conditions.modulus, [start.get(i, ZERO) for i in range(conditions.order)]))


@dataclass(frozen=True)
class Program:
    """For a remainder that is not zero, and at least as many entries as conditions."""

    conditions: Congruence
    shape: Shape

    @property
    def ends(self) -> list[int]:
        """The entries that move the conditions most: the first for roots inside the circle, the last for the others."""
        outside, size = sum(f.outside * f.power for f in self.conditions.factors), self.shape.size
        return [*range(self.conditions.order - outside), *range(size - outside, size)]

    def vertex(self, bits: int) -> Vertex | None:
        """Roots outside the circle get coordinates of their own, counted from the end, so that none swamps another."""
        with precision(bits):
            inner, outer = self.conditions.split()
            rows, wanted = coordinates(self.conditions, self.shape, inner)
            if len(outer) > 1:
                more, also = self._from_the_end(outer)
                rows, wanted = [a + b for a, b in zip(rows, more)], wanted + also
            return exchange.optimum(arb_mat(rows), wanted, self.ends)

    def _from_the_end(self, outer: list[arb]) -> tuple[list[list[arb]], list[arb]]:
        """In s = 1 / t these roots lie inside, and t^k is s^(last - k) up to a common factor."""
        wanted = self.conditions.remainder * self.shape.den
        last = max(self.shape.size - 1, wanted.degree())
        table = powers([(c / outer[0]).mid() for c in outer[::-1]], last + 1)[::-1]
        return _shaped(table, self.shape), _combined(table, wanted.coeffs())

    def confirmed(self, vertex: Vertex) -> Optimum | None:
        """The exact solution at this vertex, if it and its dual are aligned."""
        conditions, shape = self.conditions, self.shape
        square = fmpq_mat([conditions.wanted(shape), *(conditions.column(shape, k) for k in vertex.basis)])
        try:
            level, *free = square.transpose().solve(column(conditions.reduced(shape.num(vertex.signs)))).entries()
        except ZeroDivisionError:
            return None
        if level <= 0 or any(abs(c) > 1 for c in free):
            return None
        dual = Exact(conditions.modulus, square.solve(column([ONE] + [ZERO] * len(free))).entries()).least()
        if any(w and sign(w) != s for w, s in zip(weighed(conditions, shape, dual).weights, vertex.signs)):
            return None
        bounds, inner = {s: s / level for s in (-1, 0, 1)}, {k: -c / level for k, c in zip(vertex.basis, free)}
        entries = [inner.get(k, bounds[s]) for k, s in enumerate(vertex.signs)]
        return Optimum(entries, 1 / level, dual, any(abs(c) == 1 for c in free))

    def corrected(self, entries: list[fmpq], free: list[int]) -> list[fmpq] | None:
        """The exact solution that differs from these entries only at `free`, one place per condition."""
        conditions, shape = self.conditions, self.shape
        missing = conditions.reduced(conditions.remainder * shape.den - shape.num(entries))
        try:
            x = fmpq_mat([conditions.column(shape, k) for k in free]).transpose().solve(column(missing)).entries()
        except ZeroDivisionError:
            return None
        changes = dict(zip(free, x))
        return [c + changes[k] if k in changes else c for k, c in enumerate(entries)]


def coordinates(conditions: Congruence, shape: Shape, monic: list[arb]) -> tuple[list[list[arb]], list[arb]]:
    """The columns and the right side modulo a factor that is known in floating point."""
    wanted = conditions.remainder * shape.den
    table = powers(monic, max(shape.size, wanted.length()))
    return _shaped(table, shape), _combined(table, wanted.coeffs())


def powers(monic: list[arb], count: int) -> list[list[arb]]:
    """t^k modulo a monic polynomial, for each k below `count`."""
    rows = [[arb(int(i == 0)) for i in range(len(monic) - 1)]]
    while len(rows) < count:
        *lower, top = arb(0), *rows[-1]
        rows.append([(c - top * m).mid() for c, m in zip(lower, monic)])
    return rows


def _shaped(table: list[list[arb]], shape: Shape) -> list[list[arb]]:
    m, q, pole = shape
    head = arb_mat(table[:m]) - arb_mat(table[q : m + q]) * arb(pole) if m else None
    return [*(head.mid().tolist() if head is not None else []), *table[m : m + q]]


def _combined(table: list[list[arb]], weights: list[fmpq]) -> list[arb]:
    return list((arb_mat([weights or [ZERO]]) * arb_mat(table[: len(weights) or 1])).mid().entries())
