"""The sign of a signal for all time: exact samples, then Taylor polynomials piece by piece, then a dominant mode."""

from fractions import Fraction
from itertools import islice
from math import ceil, factorial

from .. import limits
from ..balls import Ball
from ..elementary import Box, taylor
from ..parsing import Json, integer, items, need, need_room, rational, table
from ..polynomials import polynomial
from . import signs
from .modes import Mode, Signal, modes

_SAMPLES = 100 * limits.DEGREE


def sign_at(signal: Signal, time: Fraction, proof: Json) -> int:
    """The sign at one time: exact if the proof is empty, else from the modes."""
    need(time >= 0 and (time.denominator == 1 or not signal.discrete), "this is no time of the response")
    if proof == {}:
        need(time <= (_SAMPLES if signal.discrete else 0), "the modes are needed for this time")
        return list(signal.sample_signs(int(time) + 1))[-1]
    found, since = modes(signal, proof)
    need(found and time >= since, "the modes do not give the response at this time")
    values = [_moved(mode, time, Fraction(0))[0].re for mode in found]
    return sum(values[1:], values[0]).sign()


def nonnegative(signal: Signal, start: Fraction, proof: Json) -> None:
    """From `start` on. All is multiplied by e^(-shift t), which keeps signs and takes out the common decay."""
    need(start >= 0, "a time is negative")
    if signal.discrete and "phases" in proof:
        shown = items(table(proof, "a proof by phases", "denominator phases")["phases"], dict)
        for r, phase in enumerate(signal.phases(polynomial(proof["denominator"]), len(shown))):
            nonnegative(phase, Fraction(ceil((start - r) / len(shown))), shown[r])
        return
    table(proof, "a proof about a response", "modes shift order pieces" + " samples" * signal.discrete)
    found, since = modes(signal, proof["modes"])
    shift, order, time = rational(proof["shift"]), integer(proof["order"], 1, 2 * limits.DEGREE), start
    if signal.discrete:
        count = integer(proof["samples"], since, _SAMPLES)
        head = islice(signal.sample_signs(count), min(ceil(start), count), None)
        need(min(head, default=0) >= 0, "a sample has the wrong sign")
        time = Fraction(max(ceil(start), count))
    if not found:
        return
    need_room(order, found[0].exponent.re.bits)
    for piece in items(proof["pieces"], lambda node: table(node, "a piece", "length expanded cuts"), _SAMPLES):
        length, expanded = rational(piece["length"]), integer(piece["expanded"], 0, len(found))
        need(length >= 0 and (length.denominator == 1 or not signal.discrete), "a piece has no proper length")
        bound = _lower_polynomial(found, shift, time, length, [order] * expanded + [0] * (len(found) - expanded))
        if time == 0 and expanded == len(found):  # by the relative degree, the first derivatives are exactly zero
            flat = min(len(signal.den) - len(signal.num) - 1, order)
            bound[:flat] = [0] * flat
        signs.nonnegative(bound[::-1], {"cuts": piece["cuts"]}, Fraction(0), Fraction(1))
        time += length + signal.discrete
    _dominates(found, shift, time)


def _moved(mode: Mode, time: Fraction, shift: Fraction) -> list[Box]:
    """The mode's polynomial in the time since `time`, lowest power first, times its exponential so far."""
    at = mode.exponent.of(time)
    factor = ((mode.exponent - at.of(shift)) * at).exp()
    return [c * factor for c in taylor(mode.polynomial, at, len(mode.polynomial))]


def _lower_polynomial(
    found: list[Mode], shift: Fraction, time: Fraction, length: Fraction, orders: list[int]
) -> list[int]:
    """A lower bound at time + u length for 0 <= u <= 1, lowest power of u first: Taylor with Lagrange's remainder.

    A derivative of q(u) e^(rate u) is again of that form. A mode of order 0 is all remainder.
    """
    real = found[0].exponent.re.of
    total = [real(0)] * (max(orders) + 1)
    inverses = [real(Fraction(1, j + 1)) for j in range(max(orders))]
    for mode, order in zip(found, orders):
        rate = (mode.exponent - mode.exponent.of(shift)).times(real(length))
        q = [c.times(real(length**k)) for k, c in enumerate(_moved(mode, time, shift))]
        for j in range(order):
            total[j] += q[0].re
            slopes = [c.times(real(k)) for k, c in enumerate(q) if k]
            q = [*map(Box.__add__, (c * rate for c in q), slopes), q[-1] * rate]
            q = [c.times(inverses[j]) for c in q]
        room = real(1) if (-rate.re).is_positive() else real(1) - abs(rate.re)  # e^x <= 1 / (1 - |x|)
        need(room.is_positive(), "a mode grows too much within a piece")
        total[order] -= sum(map(abs, q), real(0)) / room
    unit = max((c.size() for c in total if c.mid or c.radius), default=0) - total[0].bits
    return [c.floor(unit) for c in total]


def _dominates(found: list[Mode], shift: Fraction, time: Fraction) -> None:
    """The first mode never falls behind the others: as t^k e^(-gap t) <= k! / gap^k, or power by power in a tie."""
    lead, *others = found
    margins = [c.re for c in _moved(lead, time, shift)]
    for mode in others:
        tied, gap = lead.growth is not None and lead.growth == mode.growth, lead.exponent.re - mode.exponent.re
        need(tied or gap.is_positive(), "the first mode is not shown to decay the slowest")
        power = gap.of(1)
        for k, c in enumerate(_moved(mode, time, shift)):
            margins[k if tied else 0] -= abs(c) if tied else abs(c) * gap.of(factorial(k)) / power
            power *= gap
    need(lead.real and all(map(Ball.is_positive, margins)), "no real first mode is shown to outweigh the others")
