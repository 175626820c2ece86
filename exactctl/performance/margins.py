"""Gain, phase and delay margins of a stable loop, from all its crossovers."""

from collections.abc import Callable
from functools import partial

from flint import arb, fmpq, fmpq_poly, fmpz_poly

from ..algebra.numbers import ZERO, Interval, bits_for, point
from ..model.outcome import Outcome, Table
from .crossovers import INFINITY, Boundary, Crossovers, Figure, at, rounded

_HALF_TURN = point(fmpq(180))


def gain_margin(loop: Boundary, digits: int, period: fmpq) -> Outcome:
    """D + kN has a root on the boundary, or loses degree, where L is real and negative and k = -1 / L."""
    found = Crossovers(loop.imaginary.left_shift(1), digits)
    gains = critical_gains(loop, found)
    below, above = ([k for _, k, low in gains if low == side] for side in (True, False))
    values: Table = {"lower": _extreme(max, below, point(ZERO)), "upper": _extreme(min, above, INFINITY)}
    values["crossovers"] = [{"frequency": found.frequency(i, loop.discrete, period), "gain": k} for i, k, _ in gains]
    return Outcome(True, values, found.proof())


def critical_gains(loop: Boundary, found: Crossovers) -> list[tuple[int | None, Interval, bool]]:
    """For each crossover: its root, or None at infinity; its gain; and whether that is below 1."""
    gains: list[tuple[int | None, Interval, bool]] = []
    accuracy = bits_for(found.digits + 5)
    for i in range(len(found.roots)):
        if (
            found.vanishes(i, loop.real)
            or found.enclose(i, partial(at, loop.real), lambda r: r.rel_accuracy_bits() > 8) > 0
        ):
            continue
        ball = found.enclose(
            i,
            lambda x: -at(loop.real, x) / at(loop.top, x),
            lambda k: k.rel_accuracy_bits() > accuracy and not arb(k.mid(), 4 * k.rad()).contains(arb(1)),
        )
        x = found.roots[i]
        if x.lo == x.hi:
            gain = point(-fmpq(loop.real(x.lo)) / loop.top(x.lo))
        else:
            gain = found.figure(i, ball, lambda k: loop.top * k.p + loop.real * k.q)
        gains.append((i, gain, ball < 1))
    if loop.real[loop.n] < 0:
        last = fmpq(-loop.real[loop.n], loop.top[loop.n])
        gains.append((None, point(last), last < 1))
    return gains


def phase_margin(loop: Boundary, digits: int, period: fmpq) -> Outcome:
    found = Crossovers(loop.top - loop.bottom, digits)
    margins: list[tuple[int | None, Interval]] = []
    for i, root in enumerate(found.roots):
        if root.hi == 0:
            margins.append((i, _HALF_TURN))
        else:
            ball = found.enclose(i, lambda x: 180 - abs(_phase(loop, x)) * 180 / arb.pi())
            margins.append((i, found.figure(i, ball, partial(_turned, loop, root.factor))))
    if loop.top[loop.n] == loop.bottom[loop.n]:
        margins.append((None, _HALF_TURN))
    listed = [{"frequency": found.frequency(i, loop.discrete, period), "degrees": angle} for i, angle in margins]
    least = _extreme(min, [angle for _, angle in margins], INFINITY)
    return Outcome(True, {"degrees": least, "crossovers": listed}, found.proof())


def _phase(loop: Boundary, x: arb) -> arb:
    """arg L where |L| = 1, by the half-angle formula: L is not -1 in a stable loop."""
    return 2 * (x.sqrt() * at(loop.imaginary, x) / (at(loop.bottom, x) + at(loop.real, x))).atan()


def _turned(loop: Boundary, factor: fmpz_poly, degrees: fmpq) -> fmpz_poly | None:
    """Zero where L^m is real, for the least m that makes m times this angle a multiple of 180 degrees.

    A root of unity of an order far above the factor's degree cannot lie in the field of its root.
    """
    m, modulus = int((degrees / 180).q), fmpq_poly(factor)
    if m > 20 * factor.length():
        return None
    trace, norm = fmpq_poly(2 * loop.real) % modulus, fmpq_poly(loop.top * loop.bottom) % modulus
    before, now = fmpq_poly(), fmpq_poly(loop.imaginary)
    for _ in range(m - 1):
        before, now = now, (trace * now - norm * before) % modulus
    return now.numer()


def delay_margin(loop: Boundary, digits: int, _: fmpq) -> Outcome:
    """A delay turns L by -w seconds. If |L| does not end below 1, every delay makes the loop unstable."""
    found = Crossovers(loop.top - loop.bottom, digits)
    delays = {
        i: rounded(found.enclose(i, lambda x: (arb.pi() + _phase(loop, x)) / x.sqrt()), digits)
        for i, root in enumerate(found.roots)
        if root.hi
    }
    listed = [{"frequency": found.frequency(i, False), "seconds": delay} for i, delay in delays.items()]
    least = point(ZERO) if loop.top[loop.n] >= loop.bottom[loop.n] else _extreme(min, [*delays.values()], INFINITY)
    return Outcome(True, {"seconds": least, "crossovers": listed}, found.proof())


def _extreme(choose: Callable[[list[fmpq]], fmpq], figures: list[Interval], default: Figure) -> Figure:
    return Interval(choose([x.lo for x in figures]), choose([x.hi for x in figures])) if figures else default
