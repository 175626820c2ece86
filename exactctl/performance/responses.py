"""Claims about impulse and step responses."""

from collections.abc import Iterator
from dataclasses import dataclass

from flint import fmpq

from ..algebra.numbers import ZERO, Interval
from ..errors import InputError
from ..model.outcome import Outcome, Table
from ..model.systems import TransferFunction
from ..model.transfer import Transfer
from .march import Undecided, decide
from .modes import Signal
from .step import Step


def nonnegative_impulse(h: Transfer, discrete: bool) -> Outcome:
    """In continuous time, feedthrough is an impulse at time 0, and the rest is a function."""
    n, signal = h.den.degree(), Signal(h.top, h.den, discrete)
    if not discrete and h.top[n]:
        if h.top[n] * h.den[n] < 0:
            return Outcome(False, {"time": ZERO})
        signal = Signal(h.top * h.den[n] - h.den * h.top[n], h.den * h.den[n], False)
    try:
        time, proof = decide(signal)
    except Undecided as why:
        return Outcome(None, message=f"{why}: `step-response` can still enclose the extremes")
    return Outcome(True, {}, {"sign": proof}) if time is None else Outcome(False, {"time": time}, {"witness": proof})


@dataclass(frozen=True)
class StepBounds:
    """`numbers` holds any of at_most, at_least, overshoot, undershoot and settling_time."""

    band: fmpq
    numbers: dict[str, fmpq]
    envelopes: dict[str, TransferFunction]


def step_response(h: Transfer, discrete: bool, bounds: StepBounds, digits: int) -> Outcome:
    y = Step(h, discrete)
    if y.final == 0 and (relative := bounds.numbers.keys() - {"at_most", "at_least"}):
        raise InputError("this is measured against the final value, which is zero", min(relative))
    try:
        peak, trough = y.extreme(1, digits), y.extreme(-1, digits)
        values: Table = {"peak": peak.value, "trough": trough.value, "final": y.final}
        proof: Table = {"peak": peak.proof, "trough": trough.proof}
        notes: Table = {f"{key}_time": x.time for key, x in (("peak", peak), ("trough", trough)) if x.time is not None}
        if y.final:
            toward, away = (peak.value, trough.value)[:: 1 if y.final > 0 else -1]
            values["overshoot"] = Interval(*sorted(max(100 * (end / y.final - 1), ZERO) for end in toward))
            values["undershoot"] = Interval(*sorted(max(-100 * end / y.final, ZERO) for end in away))
            try:
                values["settling_time"], proof["settling"], _ = y.settling(bounds.band, digits)
            except Undecided as why:
                notes["undecided"] = f"{why}: move 'band' a little to get a settling time"
        held, doubts = dict[str, object](), []
        for name, signal, start in _obligations(y, bounds, {1: peak.value, -1: trough.value}):
            try:
                time, held[name] = decide(signal, start)
            except Undecided as why:
                doubts.append(f"{why}: move '{name}' a little")
                continue
            if time is not None:
                return Outcome(False, values | {"time": time}, proof | {"broken": name, "witness": held[name]}, notes)
    except Undecided as why:
        return Outcome(None, message=f"{why}: try fewer digits")
    return Outcome(None, message=doubts[0]) if doubts else Outcome(True, values, proof | {"bounds": held}, notes)


def _obligations(y: Step, bounds: StepBounds, extremes: dict[int, Interval]) -> Iterator[tuple[str, Signal, fmpq]]:
    """What must be nonnegative, and from when; but for what the extremes already show."""
    way = 1 if y.final > 0 else -1
    for key, x in bounds.numbers.items():
        if key == "settling_time":
            yield "settling_upper", y.edge(1, bounds.band), x
            yield "settling_lower", y.edge(-1, bounds.band), x
            continue
        sides = {"at_most": 1, "at_least": -1, "overshoot": way, "undershoot": -way}
        level = {"overshoot": y.final * (1 + x / 100), "undershoot": -y.final * x / 100}.get(key, x)
        if any(sides[key] * (end - level) > 0 for end in extremes[sides[key]]):
            yield key, y.room(sides[key], level), ZERO
    for key, envelope in bounds.envelopes.items():
        yield key, y.under(1 if key == "upper_envelope" else -1, envelope), ZERO
