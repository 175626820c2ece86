"""`nonnegative-impulse` and `step-response`."""

from collections.abc import Callable
from functools import partial

from flint import fmpq

from ..errors import InputError
from ..model.outcome import Outcome, Question
from ..model.region import Region
from ..model.systems import TransferFunction
from ..model.transfer import Transfer
from ..performance.footing import if_stable, with_transfer
from ..performance.responses import StepBounds, nonnegative_impulse, step_response
from ..reading.claim import Claim
from ..reporting import roots
from ..reporting.decimals import short
from ..reporting.encoding import Json

_ENVELOPES = ("upper_envelope", "lower_envelope")


def ask(claim: Claim) -> Question:
    subject, statement = claim.system_or_map("T")
    claim.need_scalar(subject.shape, "system" if "system" in claim else "plant")
    search: Callable[[Transfer, int], Outcome]
    if claim.kind == "nonnegative-impulse":
        search = lambda h, _: nonnegative_impulse(h, region.discrete)  # noqa: E731
    else:
        bounds = _bounds(claim)
        statement |= {"band": bounds.band, **bounds.numbers, **bounds.envelopes}
        search = lambda h, digits: step_response(h, region.discrete, bounds, digits)  # noqa: E731
    region = Region.standard(claim.clock.time)

    def respond(digits: int, h: Transfer) -> Outcome:
        def if_proper(_: object) -> Outcome:
            if not h.proper:
                raise InputError("the system is improper, so its response is no function of time")
            return search(h, digits)

        return if_stable(h.den, region, {}, if_proper)

    return Question(
        statement | {"time": region.time}, lambda d: with_transfer(subject, region, {}, partial(respond, d))
    )


def _bounds(claim: Claim) -> StepBounds:
    def envelope(x: object) -> TransferFunction:
        found = claim.bounding_system(x).transfer_function()
        if found.num.degree() >= found.den.degree() + (claim.clock.time == "discrete"):
            raise InputError(
                "give the envelope's transform, such as 1.2/s - 1/(s+1); a constant is at_most or at_least"
            )
        return found

    readers = dict.fromkeys(("at_most", "at_least"), claim.numbers.real)
    readers |= dict.fromkeys(("overshoot", "undershoot", "settling_time"), claim.nonnegative)
    return StepBounds(
        claim.optional("band", claim.positive) or fmpq(1, 50),
        {key: claim.required(key, read) for key, read in readers.items() if key in claim},
        {key: claim.required(key, envelope) for key in _ENVELOPES if key in claim},
    )


def explain(result: Json) -> list[str]:
    claim, values, notes = result["claim"], result["values"], result["notes"]
    if "unstable" in notes:
        return roots.unstable(result)
    at = "at sample " if claim["time"] == "discrete" else "at t = "
    when = f"{at}{short(values['time'], 15)}" if "time" in values else ""
    if claim["claim"] == "nonnegative-impulse":
        return [f"the impulse response is negative {when}" if when else "the impulse response is never negative"]
    digits = claim.get("digits", 6)
    figures = ", ".join(
        f"{key} {short(values[key], digits)}"
        + (f" ({at}{short(notes[f'{key}_time'])})" if f"{key}_time" in notes else "")
        for key in ("peak", "trough", "final")
    )
    lines = [f"the step response has {figures}"]
    if "overshoot" in values:
        lines.append(", ".join(f"{key} {short(values[key], digits)}%" for key in ("overshoot", "undershoot")))
    if "settling_time" in values:
        lines[-1] += f", settles {at}{short(values['settling_time'], digits)} (band {short(claim['band'])})"
    if "undecided" in notes:
        lines.append(notes["undecided"])
    if when:
        key = result["proof"]["broken"]
        lines.insert(0, f"the step response breaks '{'settling_time' if key.startswith('settling') else key}' {when}")
    return lines
