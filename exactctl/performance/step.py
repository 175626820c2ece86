"""The step response of a stable system: its extremes and its settling time, proved for all time."""

from functools import partial
from itertools import islice
from typing import NamedTuple

from flint import acb, acb_poly, arb, fmpq, fmpz_poly

from ..algebra.balls import ends
from ..algebra.numbers import ONE, TEN, TWO, ZERO, Interval, bits_for, log2, point
from ..algebra.summit import summit
from ..model.outcome import Table
from ..model.systems import TransferFunction
from ..model.transfer import Transfer
from .march import Blurred, March, Undecided, decide, exact_reach, persist
from .modes import Signal


class Shown(NamedTuple):
    value: Interval
    proof: Table
    time: fmpq | None = None


class Step:
    """A side is 1 for what lies above the response, and -1 for what lies below."""

    def __init__(self, h: Transfer, discrete: bool) -> None:
        self.h, self.discrete = h, discrete
        self._unit = (fmpz_poly([0, 1]), fmpz_poly([-1, 1])) if discrete else (fmpz_poly([1]), fmpz_poly([0, 1]))
        self.signal = Signal(h.top * self._unit[0], h.den * self._unit[1], discrete)
        self.final = fmpq(h.top(int(discrete))) / h.den(int(discrete))

    def room(self, side: int, level: fmpq) -> Signal:
        """side (level - y)."""
        num = (self.h.den * level.p - self.h.top * level.q) * side
        return Signal(num * self._unit[0], self.signal.den * level.q, self.discrete)

    def under(self, side: int, envelope: TransferFunction) -> Signal:
        e, y = Transfer.of(envelope), self.signal
        return Signal((e.top * y.den - y.num * e.den) * side, e.den * y.den, self.discrete)

    def edge(self, side: int, band: fmpq) -> Signal:
        return self.room(side, self.final + side * band * abs(self.final))

    def extreme(self, side: int, digits: int) -> Shown:
        """Exact if it is the final value or an early sample. Else a level rises with each higher summit."""
        count = min(exact_reach(self.signal), 400 + self.signal.den.length()) if self.discrete else 1
        known = [self.final, *islice(self.signal.samples(), count)]
        index = max(range(len(known)), key=lambda i: side * known[i])
        base, when = known[index], fmpq(index - 1) if index else None
        reached: Table = {"time": when, "witness": {}} if index else {}
        sizes = [abs(x) for x in (base, self.final, base - self.final) if x]
        slack = TEN ** (log2(min(sizes + [ONE] * (base == 0))) * 30103 // 100000 - digits - 5)
        exact = self.room(side, base)

        def exactly(samples: int) -> Shown | arb:
            march = March(exact, max(samples, index))
            found = march.run()
            if isinstance(found, fmpq):
                return -march.expansion.value(found)
            return Shown(point(base), {"sign": march.proof(found)} | reached, when)

        try:
            if isinstance(excess := persist(exact, 12, exactly), Shown):
                return excess
            if base == 0 and excess > arb(TEN**-300):  # significant digits, where decimal places would be allowed
                slack = min(slack, TWO ** (log2(excess.mid().fmpq()) - 2))
        except Undecided:
            pass
        near = Shown(Interval(*sorted([base, base + side * slack])), reached, when)
        return persist(exact, digits, lambda _: self._rise(side, near, count, digits))

    def _rise(self, side: int, best: Shown, samples: int, digits: int) -> Shown:
        """Pieces that hold below one level hold below any higher one, so one pass serves."""
        level = best.value[side > 0]
        march = March(self.room(side, level), samples, digits)
        modes, pieces, time = march.expansion.modes, list[Table](), fmpq(march.samples)
        while isinstance(dip := march.onward(time, pieces), fmpq):
            time, top = march.reached, self._summit(march, dip)
            height = level - side * march.expansion.value(top)
            size = min(abs(height).abs_lower(), abs(height - self.final).abs_lower())
            if not size * arb(TWO ** -bits_for(digits + 7)) > height.rad():
                raise Blurred(-ONE)
            unit = TEN ** (log2(size.fmpq()) * 30103 // 100000 - digits - 4)
            lo, hi = ends(height)
            value = Interval(((lo / unit).floor() - 1) * unit, ((hi / unit).ceil() + 1) * unit)
            best = Shown(value, {"time": top, "witness": march.expansion.proof}, top)
            level = value[side > 0]
            modes[0] = modes[0]._replace(polynomial=acb_poly([acb(arb(side * (level - self.final)))]))
        return best._replace(proof=best.proof | {"sign": march.proof(dip)})

    def _summit(self, march: March, dip: fmpq) -> fmpq:
        def height(t: fmpq) -> arb:
            return -march.expansion.value(t)

        step, earliest = ONE if self.discrete else min(march.length, march.fastest) / 16, march.reached - self.discrete
        a, x, b = max(dip - step, earliest), dip, dip + step
        while height(b) > height(x):
            a, x, b = x, b, b + 2 * (b - x)
        while a > earliest and height(a) > height(x):
            a, x, b = max(a - 2 * (x - a), earliest), a, x
        return summit(height, a, x, b, self.discrete) if a < x else x

    def settling(self, band: fmpq, digits: int) -> Shown:
        """The least time from which the response keeps within the band around its final value."""
        exits = {}
        for side in (1, -1):
            edge = self.edge(side, band)
            exits[side] = persist(edge, digits, partial(_last_exit, edge, digits))
        side = max(exits, key=lambda side: exits[side].value.hi)
        value, witness, _ = exits[side]
        proof: Table = {"side": side, "witness": witness} if value.lo > 0 else {}
        for key, side in (("upper", 1), ("lower", -1)):
            late, proof[key] = decide(self.edge(side, band), value.hi, digits)
            if late is not None:
                raise Undecided("the response leaves its band again")
        return Shown(value, proof)


def _last_exit(signal: Signal, digits: int, samples: int) -> Shown:
    """Search back from where the constant mode dominates, in ever longer windows, and then forward to the last dip."""
    march = March(signal, samples, digits)
    e, grain = march.expansion, ONE if march.discrete else march.fastest
    lo, end = ZERO, fmpq(march.samples) + grain
    while not march.dominates(e.moved(end, e.shift)):
        lo, end = end, 2 * end
    while end - lo > grain + march.samples:
        middle = ((lo + end) / (2 * grain)).ceil() * grain
        lo, end = (
            (lo, middle) if middle >= march.samples and march.dominates(e.moved(middle, e.shift)) else (middle, end)
        )
    window = 4 * grain
    while not isinstance(dip := march.run(start := max(end - window, ZERO), end), fmpq):
        if start == 0:
            return Shown(point(ZERO), {})
        end, window = start, 2 * window
    while True:
        value = _next_rise(march, dip, end, digits)
        if not isinstance(dip := march.run(value.hi, end), fmpq):
            return Shown(value, march.witness(value.lo - march.discrete))


def _next_rise(march: March, dip: fmpq, end: fmpq, digits: int) -> Interval:
    """Where the signal turns positive between a negative value and `end`. For samples, just after a negative one."""
    if march.discrete and dip < march.samples:
        return point(dip + 1)
    lo, hi = dip, end
    while hi - lo > (1 if march.discrete else lo * TEN ** (-digits - 3)):
        middle = fmpq(((lo + hi) / 2).floor()) if march.discrete else (lo + hi) / 2
        if (value := march.expansion.value(middle)).rel_accuracy_bits() <= 2:
            raise Blurred(middle)
        lo, hi = (middle, hi) if value < 0 else (lo, middle)
    if march.discrete:
        return point(hi)
    unit = TEN ** (log2(lo) * 30103 // 100000 - digits - 2)
    start = (lo / unit).floor() * unit
    return Interval(start if march.is_negative(start) else lo, ((hi / unit).ceil() + 1) * unit)
