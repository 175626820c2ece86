"""The sign of a signal for all time: exact samples, Taylor polynomials piece by piece, then a dominant mode."""

from collections.abc import Callable
from itertools import islice, zip_longest
from math import factorial
from typing import TypeVar

from flint import acb, arb, fmpq, fmpz_poly

from ..algebra import signs
from ..algebra.balls import precision
from ..algebra.numbers import ONE, TWO, ZERO, bits_for, log2
from ..model.outcome import Table
from . import phases
from .modes import Expansion, Signal

T = TypeVar("T")
PIECES = 50_000
"""How many pieces a proof may have. With modes that tie for the slowest decay, there is little hope past a few."""
_PIECES_IF_TIED = 400


class Blurred(Exception):
    """The precision does not suffice at this time; or the signal touches zero there, and none would."""

    def __init__(self, time: fmpq, tied: bool = False) -> None:
        self.time, self.tied = time, tied


class Undecided(Exception):
    """The message says why."""


def persist(signal: Signal, digits: int, attempt: Callable[[int], T]) -> T:
    """Run `attempt(samples)` at ever higher precision. In discrete time, a doubtful sample joins the exact ones."""
    bits = 80 + bits_for(digits) + 4 * signal.den.degree()
    samples, most, room = signal.den.degree() + 16, 16 * bits, exact_reach(signal)
    while bits <= most:
        try:
            with precision(bits):
                return attempt(samples)
        except Blurred as doubt:
            if signal.discrete and samples <= doubt.time < room and samples < room:
                samples = min(max(int(doubt.time.ceil()) + 1, 2 * samples), room)
            else:  # of modes that still tie at twice the precision, little hope is left
                bits, most = 2 * bits, most // 4 if doubt.tied else most
    raise Undecided("the response touches its bound, or tends to it with modes that tie for the slowest decay")


def exact_reach(signal: Signal) -> int:
    """About how many exact samples the checker computes in a second."""
    return min(int((2e7 / signal.den.height_bits() / signal.den.length()) ** 0.5) + signal.den.length(), 4000)


class March:
    """Works on the signal times e^(-shift t), with bounds a little wider than those that the checker derives."""

    def __init__(self, signal: Signal, samples: int, digits: int = 12) -> None:
        self.expansion = e = Expansion(signal)
        self.discrete, self.samples = signal.discrete, max(samples, e.since) if signal.discrete else 0
        self.flat = 0 if signal.discrete else signal.den.degree() - signal.num.degree() - 1
        self.order = 20 + digits // 2 + self.flat + max((mode.polynomial.degree() for mode in e.modes), default=0)
        self.rates = [mode.exponent - arb(e.shift) for mode in e.modes]
        speeds = [abs(rate).mid().fmpq() for rate in self.rates if not rate.contains(acb(0))]
        self.fastest = TWO ** -log2(max(speeds, default=ONE))
        self.tied = sum(not rate.real < 0 for rate in self.rates) > 1
        self.reached = ZERO
        self.length = ONE if self.discrete else self.fastest

    def proof(self, pieces: list[Table]) -> Table:
        e = self.expansion
        head: Table = {"samples": self.samples} if self.discrete else {}
        return {"modes": e.proof, "shift": e.shift, "order": self.order, "pieces": pieces} | head

    def witness(self, time: fmpq) -> Table:
        return {} if time < max(self.samples, 0) or time == 0 else self.expansion.proof

    def run(self, start: fmpq = ZERO, stop: fmpq | None = None) -> list[Table] | fmpq:
        """The pieces from `start` to where the first mode dominates, or to `stop`; or a time with a negative value."""
        head = islice(enumerate(self.expansion.signal.samples()), self.samples or 1)
        if (bad := next((k for k, sample in head if k >= start and sample < 0), None)) is not None:
            return fmpq(bad)
        pieces: list[Table] = []
        time = fmpq(max(int(start.ceil()), self.samples)) if self.discrete else start
        return self.onward(time, pieces, stop)

    def onward(self, time: fmpq, pieces: list[Table], stop: fmpq | None = None) -> list[Table] | fmpq:
        """Add to `pieces`, which end at `time`. `self.reached` tells how far they go."""
        e = self.expansion
        while e.modes and (stop is None or time < stop):
            self.reached = time
            local = e.moved(time, e.shift)
            if self.dominates(local):
                break
            if len(pieces) > (_PIECES_IF_TIED if self.tied else PIECES):
                if self.tied:
                    raise Blurred(-ONE, self.tied)
                raise Undecided(f"the response oscillates for too long: its proof would need over {PIECES:,} pieces")
            if isinstance(piece := self._piece(time, local), fmpq):
                return piece
            pieces.append(piece)
            time, self.length = time + self.length + self.discrete, 2 * self.length or ONE
        return pieces

    def dominates(self, local: list[list[acb]]) -> bool:
        (lead, *others), margins = self.expansion.modes, [c.real for c in local[0]]
        if not lead.real:
            return False
        for mode, polynomial in zip(others, local[1:]):
            if lead.growth is not None and lead.growth == mode.growth:
                margins = [a - abs(c) for a, c in zip_longest(margins, polynomial, fillvalue=arb(0))]
            elif _surely_positive(gap := lead.exponent.real - mode.exponent.real):
                margins[0] -= sum(abs(c) * factorial(k) / gap**k for k, c in enumerate(polynomial))
            else:
                return False
        return all(map(_surely_positive, margins))

    def _piece(self, time: fmpq, local: list[list[acb]]) -> Table | fmpq:
        value = sum(polynomial[0].real for polynomial in local)
        if time and self.is_negative(time):
            return time
        if time and arb(value).rel_accuracy_bits() < 8:
            raise Blurred(time, self.tied)
        for _ in range(2 * self.expansion.bits + max(log2(self.length or ONE) - log2(self.fastest), 0)):
            expanded = sum(abs(rate).mid() * self.length * 6 <= self.order for rate in self.rates)
            bound = self._lower_polynomial(local, expanded, time == 0)
            found = ONE if bound is None else signs.nonnegative(bound, ZERO, ONE)
            if isinstance(found, dict) and "square" not in found:
                return {"length": self.length, "expanded": expanded} | found
            probe = time + self.length * (found if isinstance(found, fmpq) and found else ONE)
            if self.is_negative(probe := fmpq(round(probe)) if self.discrete else probe):
                return probe
            self.length = fmpq((self.length / 2).floor()) if self.discrete else self.length / 2
        raise Blurred(time, self.tied)

    def is_negative(self, time: fmpq) -> bool:
        return _surely_positive(-self.expansion.value(time))

    def _lower_polynomial(self, local: list[list[acb]], expanded: int, at_start: bool) -> fmpz_poly | None:
        """A lower bound on the piece, in u from 0 to 1: Taylor with Lagrange's remainder. None if a mode grows fast.

        At time 0 the first derivatives are exactly zero, and that power of u is left out.
        """
        length, total = arb(self.length), [arb(0)] * (self.order + 1)
        for i, (polynomial, rate) in enumerate(zip(local, self.rates)):
            rate, order = rate * length, self.order if i < expanded else 0
            q = [c * length**k for k, c in enumerate(polynomial)]
            for j in range(order):
                total[j] += q[0].real
                q = [(c * rate + (k + 1) * after) / (j + 1) for k, (c, after) in enumerate(zip(q, [*q[1:], acb(0)]))]
            room = arb(1) if rate.real < 0 else 1 - abs(rate.real)
            if not room > 0.5:
                return None
            total[order] -= sum(abs(c) for c in q) / room
        flat = self.flat if at_start and expanded == len(local) else 0
        largest = max(c.abs_upper() for c in total)
        unit = largest * arb(TWO**-self.expansion.bits)
        if not (unit > 0 and unit.is_finite()):
            return None
        lows = [(c.mid() - 2 * c.rad()) / unit for c in total[flat:]]
        return fmpz_poly([-16 if abs(low) < 1 else low.mid().fmpq().floor() - 8 for low in lows])


def _surely_positive(x: arb) -> bool:
    return x > 0 and x.rel_accuracy_bits() > 2


def decide(signal: Signal, start: fmpq = ZERO, digits: int = 12) -> tuple[fmpq | None, Table]:
    """None and a proof that the signal is nonnegative from `start` on; or a time where it is not, and its witness."""

    def attempt(samples: int) -> tuple[fmpq | None, Table]:
        march = March(signal, samples, digits)
        split = phases.split(march.expansion)
        found = march.run(start, ZERO if split else None)
        if not isinstance(found, fmpq):
            return _by_phases(march, split, start, digits) if split else (None, march.proof(found))
        time = _short(march, found, start)
        return time, march.witness(time)

    return persist(signal, digits, attempt)


def _by_phases(march: March, split: list[Signal], start: fmpq, digits: int) -> tuple[fmpq | None, Table]:
    proofs, doubt = [], None
    for r, phase in enumerate(split):
        try:
            k, proof = decide(phase, fmpq(((start - r) / len(split)).ceil()), digits)
        except Undecided as why:
            doubt = why
            continue
        if k is not None:
            if not march.is_negative(time := k * len(split) + r):
                raise Blurred(time)
            return time, march.witness(time)
        proofs.append(proof)
    if doubt:
        raise doubt
    return None, {"denominator": split[0].den, "phases": proofs}


def _short(march: March, time: fmpq, start: fmpq) -> fmpq:
    """A nearby time with few decimal digits at which the signal is negative too."""
    if march.discrete or not time:
        return time
    units = (fmpq(10) ** (log2(time) * 3 // 10 - digits) for digits in range(2, 2 + time.height_bits()))
    nearby = (round(time / unit) * unit for unit in units)
    return next((t for t in nearby if t > 0 and t >= start and march.is_negative(t)), time)
