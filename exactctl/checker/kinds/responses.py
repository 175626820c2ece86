"""`nonnegative-impulse` and `step-response`. Each statement says that the difference of two signals keeps its sign."""

from collections.abc import Iterator
from fractions import Fraction

from .. import systems, transfer
from ..figures import states
from ..parsing import Json, enclosure, integer, need, not_negative, precision, rational, table
from ..polynomials import combine, multiply
from ..rules.exponential_sums import nonnegative, sign_at
from ..rules.modes import Signal
from ..systems import Ratio

ZERO = Fraction(0)
_RELATIVE = "overshoot undershoot settling_time"
_NUMBERS = {"at_most": rational, "at_least": rational} | dict.fromkeys(_RELATIVE.split(), not_negative)
_ENVELOPES = {"upper_envelope": 1, "lower_envelope": -1}


def _stable_system(claim: Json, values: Json, proof: Json) -> Ratio | None:
    system = transfer.subject(claim, proof)
    if system is None or not transfer.is_stable(system.den, transfer.is_discrete(claim), proof):
        table(values, "the values of an unstable system", "")
        return None
    need(system.proper, "the system is improper")
    return system.scalar()


def impulse(claim: Json, values: Json, proof: Json) -> bool:
    """In continuous time, feedthrough is an impulse at time 0, and the rest is a function."""
    table(claim, "the claim", transfer.keys(claim), "digits")
    table(proof, "the proof", "", "characteristic roots sign witness")
    if (h := _stable_system(claim, values, proof)) is None:
        return False
    signal, kick = Signal(*h, transfer.is_discrete(claim)), Fraction(0)
    if not signal.discrete and len(h.num) == len(h.den):
        kick = Fraction(h.num[0], h.den[0])
        signal = Signal(combine(h.den[0], h.num, -h.num[0], h.den), multiply([h.den[0]], h.den), False)
    if values == {}:
        need(kick >= 0, "the feedthrough is negative")
        nonnegative(signal, ZERO, proof["sign"])
        return True
    time = rational(table(values, "values", "time")["time"])
    need((kick < 0 and time == 0) or sign_at(signal, time, proof["witness"]) < 0, "the response is not negative then")
    return False


class _Step:
    def __init__(self, h: Ratio, discrete: bool) -> None:
        self.h, self.discrete = h, discrete
        self.unit = Ratio([1, 0], [1, -1]) if discrete else Ratio([1], [1, 0])
        self.final = Fraction(sum(h.num), sum(h.den)) if discrete else Fraction(sum(h.num[-1:]), h.den[-1])

    def room(self, side: int, level: Fraction) -> Signal:
        """A positive multiple of side (level - y)."""
        num = combine(side * level.numerator, self.h.den, -side * level.denominator, self.h.num)
        return Signal(multiply(num, self.unit.num), multiply(self.h.den, self.unit.den), self.discrete)

    def under(self, side: int, envelope: Ratio) -> Signal:
        """side (envelope - y), for the transform of an envelope."""
        top, bottom = envelope
        num, den = multiply(self.h.num, self.unit.num), multiply(self.h.den, self.unit.den)
        need(len(top) < len(bottom) + self.discrete, "an envelope is not the transform of a function")
        both = combine(side, multiply(top, den), -side, multiply(num, bottom))
        return Signal(both, multiply(bottom, den), self.discrete)


def step(claim: Json, values: Json, proof: Json) -> bool:
    table(claim, "the claim", f"{transfer.keys(claim)} band", " ".join(["digits", *_NUMBERS, *_ENVELOPES]))
    table(proof, "the proof", "", "characteristic roots peak trough settling bounds broken witness")
    given = {key: read(claim[key]) for key, read in _NUMBERS.items() if key in claim}
    envelopes = {key: systems.ratio(claim[key]) for key in _ENVELOPES if key in claim}
    need((band := rational(claim["band"])) > 0, "'band' is not positive")
    if (h := _stable_system(claim, values, proof)) is None:
        return False
    y, digits = _Step(h, transfer.is_discrete(claim)), precision(claim)
    need(y.final or given.keys().isdisjoint(_RELATIVE.split()), "the final value is zero")
    table(values, "values", "peak trough final", f"time {_RELATIVE if y.final else ''}")
    need(rational(values["final"]) == y.final, "'final' is not as stated")
    extremes = {side: _extreme(y, side, values[key], digits, proof[key]) for side, key in ((1, "peak"), (-1, "trough"))}
    way = 1 if y.final > 0 else -1
    if "overshoot" in values:
        lo, hi = sorted(100 * (end / y.final - 1) for end in extremes[way])
        states(values["overshoot"], (max(lo, ZERO), hi), digits, "overshoot")
    if "undershoot" in values:
        lo, hi = sorted(max(-100 * end / y.final, ZERO) for end in extremes[-way])
        states(values["undershoot"], (lo, hi), digits, "undershoot")
    if "settling_time" in values:
        _settles(y, band, *enclosure(values["settling_time"], digits), proof["settling"])

    bounds = {name: (signal, start) for name, signal, start in _bounds(given, y, band, extremes)}
    bounds |= {key: (y.under(_ENVELOPES[key], envelope), ZERO) for key, envelope in envelopes.items()}
    if "time" in values:
        (signal, start), time = bounds[proof["broken"]], rational(values["time"])
        need(time >= start and sign_at(signal, time, proof["witness"]) < 0, "no bound is broken at that time")
        return False
    for name, (signal, start) in bounds.items():
        nonnegative(signal, start, proof["bounds"][name])
    return True


def _extreme(y: _Step, side: int, node: Json, digits: int, proof: Json) -> tuple[Fraction, Fraction]:
    """The response keeps within the outer end, and reaches the inner one or tends to a value that does."""
    table(proof, "the proof of an extreme", "sign", "time witness")
    ends = enclosure(node, digits)
    inner, outer = ends[::side]
    nonnegative(y.room(side, outer), ZERO, proof["sign"])
    if side * (inner - y.final) > 0:
        need(sign_at(y.room(side, inner), rational(proof["time"]), proof["witness"]) <= 0, "an extreme is not reached")
    return ends


def _settles(y: _Step, band: Fraction, lo: Fraction, hi: Fraction, proof: Json) -> None:
    """Inside the band from hi on; outside it at lo, or at the sample before."""
    table(proof, "the proof of a settling time", "upper lower", "side witness")
    edges = {side: y.room(side, y.final + side * band * abs(y.final)) for side in (1, -1)}
    need(not y.discrete or hi.denominator == 1, "a settling time is a whole number of samples")
    nonnegative(edges[1], hi, proof["upper"])
    nonnegative(edges[-1], hi, proof["lower"])
    if lo > 0:
        edge = edges[integer(proof["side"], -1, 1)]
        need(sign_at(edge, lo - y.discrete, proof["witness"]) < 0, "it settles earlier")


def _bounds(
    given: dict[str, Fraction], y: _Step, band: Fraction, extremes: dict[int, tuple[Fraction, Fraction]]
) -> Iterator[tuple[str, Signal, Fraction]]:
    """What the claim asks to be nonnegative, and from when; but for what the extremes already show."""
    way = 1 if y.final > 0 else -1
    for key, x in given.items():
        if key == "settling_time":
            for name, side in (("settling_upper", 1), ("settling_lower", -1)):
                yield name, y.room(side, y.final + side * band * abs(y.final)), x
            continue
        side, level = {
            "at_most": (1, x),
            "at_least": (-1, x),
            "overshoot": (way, y.final * (1 + x / 100)),
            "undershoot": (-way, -y.final * x / 100),
        }[key]
        if any(side * (end - level) > 0 for end in extremes[side]):
            yield key, y.room(side, level), ZERO
