"""`gain-margin`, `phase-margin` and `delay-margin`."""

import operator

from ..algebra.numbers import ONE
from ..errors import InputError
from ..model.outcome import Bound, Outcome, Question, Table
from ..model.region import Region
from ..model.transfer import closed, loop_gain
from ..performance import margins
from ..performance.crossovers import Boundary
from ..performance.footing import if_stable, showing
from ..reading.claim import Claim
from ..reporting import roots
from ..reporting.decimals import listed, short
from ..reporting.encoding import Json

_SEARCHES = {
    "gain-margin": margins.gain_margin,
    "phase-margin": margins.phase_margin,
    "delay-margin": margins.delay_margin,
}


def ask(claim: Claim) -> Question:
    loop = claim.loop()
    claim.need_scalar(loop.plant.shape, "plant")
    region, period = Region.standard(claim.clock.time), claim.clock.period
    if claim.kind == "delay-margin" and region.discrete:
        raise InputError("a delay margin needs a loop in continuous time")
    statement: Table = loop.statement() | {"time": region.time} | ({"dt": period} if period else {})
    bounds = []
    if "at_least" in claim:
        gain = claim.kind == "gain-margin"
        statement["at_least"] = least = claim.required("at_least", claim.positive if gain else claim.nonnegative)
        if not gain:
            bounds.append(Bound("degrees" if claim.kind == "phase-margin" else "seconds", operator.ge, least))
        elif least != 1:
            bounds.append(Bound("upper", operator.gt, least) if least > 1 else Bound("lower", operator.lt, least))

    def decide(digits: int) -> Outcome:
        gain = loop_gain(loop)
        boundary = Boundary(gain.top, gain.den, region.discrete)
        search = _SEARCHES[claim.kind]
        return showing(
            gain.shown, if_stable(closed(gain), region, {}, lambda _: search(boundary, digits, period or ONE))
        )

    return Question(statement, decide, bounds)


def explain(result: Json) -> list[str]:
    claim, values = result["claim"], result["values"]
    if not values:
        return roots.unstable(result)
    digits = claim.get("digits", 6)
    if claim["claim"] == "gain-margin":
        key, unit = "gain", ""
        headline = f"stable for gains between {short(values['lower'], digits)} and {short(values['upper'], digits)}"
    else:
        key, unit = ("degrees", "°") if "degrees" in values else ("seconds", " s")
        headline = (
            f"the {claim['claim'].replace('-', ' ')} is {short(values[key], digits)}{unit * (values[key] != 'inf')}"
        )
    if "at_least" in claim and not result["notes"].get("misreported"):
        verb = "which covers" if result["verdict"] == "proved" else "which falls short of"
        headline += f", {verb} {short(claim['at_least'], digits)}{unit}"
    per = "rad/sample" if claim["time"] == "discrete" and "dt" not in claim else "rad/s"
    crossovers = [f"{short(entry[key])}{unit} at {short(entry['frequency'])} {per}" for entry in values["crossovers"]]
    return [headline, f"crossovers: {listed(crossovers) or 'none'}"]
