"""The least peak of any bounded interpolant.

The head of Halpern's program P2 doubles until a dual sequence is aligned with its optimum for all time. An equal
value at two lengths shows nothing. Where no finite program attains the least peak, its sequence gives the upper
end of an enclosure, and its dual, rounded, the lower end.
"""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from math import lcm, tau
from typing import NamedTuple

from flint import acb, fmpq, fmpz_poly

from ..algebra.balls import precision
from ..algebra.isolation import isolate
from ..algebra.numbers import ONE, ZERO, point
from ..checker import limits
from ..interpolation import alignment, programs
from ..interpolation.congruence import Congruence, Factor, Shape, by_modulus, product
from ..interpolation.duals import Exact, TooLong
from ..interpolation.enclosure import Peak, first_enclosure
from ..interpolation.exchange import Vertex
from ..interpolation.programs import Optimum, Program
from ..model.outcome import Table
from .tails import keeps_signs

PERIOD = 360
"""The longest cycle that is tried."""
_ROOM = 10**8
"""The bits of an exact optimum, all entries together, past which only an enclosure is sought."""
_PATIENCE = 64
"""Up to this head an exact optimum is sought even if no dual sequence so far had periodic signs."""


def least_peak(conditions: Congruence, digits: int) -> Peak | None:
    """None if the head would be past the limits."""
    if not conditions.remainder:
        return Peak(point(ZERO), [], [ZERO], {})
    with suppress(TooLong):
        return _search(conditions, digits)
    return None


def _search(conditions: Congruence, digits: int) -> Peak | None:
    modes = _modes(conditions)
    period, bits, patience = _period(modes), programs.working_bits(conditions, digits), _PATIENCE
    growth = max(abs(conditions.modulus[k]).bit_length() for k in (0, conditions.order))
    waiting: list[tuple[Program, Vertex]] = []
    for head in _heads(conditions.order):
        if head * conditions.order * growth > limits.RESULT_DIGITS:
            break
        program, exactly = Program(conditions, Shape(head, period, ONE)), head**2 * growth < _ROOM
        vertex, found, bits = _solved(program, exactly, bits + 16)
        if found and found.dual:
            if lower := _aligned(conditions, program.shape, found, modes):
                return Peak.of(point(found.peak), found.entries, head, lower)
            patience = _patience(found.dual, found.tied, modes)
        waiting += [(program, vertex)] if vertex else []
        if not exactly or head >= patience:
            if enclosed := first_enclosure(waiting, digits, bits):
                return enclosed
            waiting = []
    return first_enclosure(waiting, digits, bits)


def _solved(program: Program, exactly: bool, bits: int) -> tuple[Vertex | None, Optimum | None, int]:
    """The proposal, the exact optimum if that is wanted, and the precision that they took."""
    for more in (1, 2, 4, 8):
        vertex = program.vertex(more * bits)
        found = program.confirmed(vertex) if vertex and exactly else None
        if found or (vertex and not exactly):
            return vertex, found, more * bits
    return vertex, None, bits


def _heads(order: int) -> Iterator[int]:
    head = order
    while head < limits.DEGREE:
        yield head
        head = 2 * head + 4
    yield limits.DEGREE


class _Mode(NamedTuple):
    """A node, in floating point. `turn` is the least power that makes it positive, or 0 if there seems to be none."""

    size: float
    turn: int
    factor: Factor


def _modes(conditions: Congruence) -> list[_Mode]:
    """The slowest first. They only guide the search."""
    with precision(64):
        nodes = [(root, f) for f in conditions.factors for root in by_modulus(f.polynomial)[: f.inside]]
        return sorted((_Mode(float(abs(t)), _turn(t), f) for t, f in nodes), key=lambda mode: -mode.size)


def _turn(node: acb) -> int:
    angle = float(node.mid().arg()) / tau
    near = Fraction(angle).limit_denominator(PERIOD)
    return near.denominator if abs(near - angle) < 1e-15 else 0


def _period(modes: list[_Mode]) -> int:
    period = 1
    for mode in modes:
        if mode.turn and lcm(period, mode.turn) <= PERIOD:
            period = lcm(period, mode.turn)
    return period


def _patience(dual: Exact, tied: bool, modes: list[_Mode]) -> int:
    """Up to which head this dual sequence may be put right. That needs a slowest mode with periodic signs."""
    active = [mode for mode in modes if _divides(mode.factor.polynomial, dual.factor)]
    turns = [mode.turn for mode in active if mode.size >= active[0].size * (1 - 1e-15)]
    if not any(turns) or any(mode.factor.outside for mode in active):
        return _PATIENCE
    return limits.DEGREE if all(turns) and not tied else 4 * _PATIENCE


def _divides(f: fmpz_poly, p: fmpz_poly) -> bool:
    return bool(p.gcd(f).degree() == f.degree())


def _aligned(conditions: Congruence, shape: Shape, found: Optimum, modes: list[_Mode]) -> Table | None:
    """A proof that the optimum of this shape is the least peak of all.

    Where the program has many duals, its vertex may give a slow mode a tiny weight of the wrong sign at every length.
    Then one is sought with its tail in mind. Failing that, the slowest conditions are dropped one by one, for as long
    as the optimum stays the same.
    """
    if (shown := _whole_tail(conditions, shape, found.dual)) or not found.tied:
        return shown
    periodic = alignment.periodic_part(conditions, shape.period)
    dual = alignment.aligned(periodic, shape, found.entries) if periodic.order else None
    if shown := _whole_tail(conditions, shape, dual) or _by_real_root(conditions, found.peak):
        return shown
    return None if periodic.order == conditions.order else _by_fewer_nodes(conditions, shape, found.peak, modes)


def _by_fewer_nodes(conditions: Congruence, shape: Shape, peak: fmpq, modes: list[_Mode]) -> Table | None:
    factors = list({str(mode.factor): mode.factor for mode in modes if not mode.factor.outside}.values())
    for fewer in _relaxed(factors, conditions.mixed):
        relaxed = programs.least(conditions.only(fewer), shape)
        if not isinstance(relaxed, Optimum) or relaxed.peak < peak:
            break
        if shown := _whole_tail(conditions, shape, relaxed.dual):
            return shown
    return None


def _relaxed(factors: list[Factor], whole_too: bool) -> Iterator[list[Factor]]:
    for i, first in enumerate(factors):
        for power in range(first.power - (i == 0 and not whole_too), 0, -1):
            yield [first._replace(power=power), *factors[i + 1 :]]


def _whole_tail(conditions: Congruence, shape: Shape, dual: Exact | None) -> Table | None:
    if dual is None or not _divides(dual.factor, product(f for f in conditions.factors if not f.outside)):
        return None
    classes = keeps_signs(dual, shape)
    return None if classes is None else {"exact": dual.proof(), "head": shape.head, "classes": classes}


def _by_real_root(conditions: Congruence, peak: fmpq) -> Table | None:
    """One real irrational node holds up a sequence that past the delays has the signs of its powers."""
    fixed = conditions.fixed
    for way, level in ((ONE, peak), (ONE, -peak), (-ONE, peak), (-ONE, -peak)):
        shape = Shape(len(fixed), 1, way)
        if conditions.reduced(shape.num([*fixed, level])) == conditions.wanted(shape):
            for f in (f.polynomial for f in conditions.factors if f.polynomial.degree() > 1):
                if roots := isolate(f, min(way, ZERO), max(way, ZERO)).roots:
                    return {"factor": f, "root": roots[0].interval, "level": level}
    return None
