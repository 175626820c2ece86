"""The performance claims as Python calls. A subject is a system; beside a controller or a map it is a plant."""

from typing import Any, Unpack

from .. import reviews
from ..result import Result
from ..reviews import Review
from .general import Common, Options, ask, certify


def gain_margin(
    plant: Any,
    controller: Any = None,
    *,
    at_least: Any = None,
    feedback: str | None = None,
    controller_numbers: str | None = None,
    **common: Unpack[Common],
) -> Result:
    """The loop is stable for every gain from 1 to `at_least`. `lower` and `upper` end the stable range of gains.

    >>> gain_margin("1/(s+1)^3")
    <Result proved: stable for gains between 0 and 8>
    """
    return ask("gain-margin", locals())


def phase_margin(
    plant: Any,
    controller: Any = None,
    *,
    at_least: Any = None,
    feedback: str | None = None,
    controller_numbers: str | None = None,
    **common: Unpack[Common],
) -> Result:
    """The loop is stable under every phase shift smaller than `at_least` degrees. The margin is `degrees`.

    >>> phase_margin("1/s", at_least=90)
    <Result proved: the phase margin is 90°, which covers 90°>
    """
    return ask("phase-margin", locals())


def delay_margin(
    plant: Any,
    controller: Any = None,
    *,
    at_least: Any = None,
    feedback: str | None = None,
    controller_numbers: str | None = None,
    **common: Unpack[Common],
) -> Result:
    """The continuous loop is stable under every delay smaller than `at_least`. The margin is `seconds`.

    >>> delay_margin("1/s")
    <Result proved: the delay margin is 1.5708 s>
    """
    return ask("delay-margin", locals())


def hinf_norm(
    subject: Any = None,
    /,
    controller: Any = None,
    *,
    below: Any = None,
    system: Any = None,
    plant: Any = None,
    map: str | None = None,
    weight: Any = None,
    feedback: str | None = None,
    controller_numbers: str | None = None,
    **common: Unpack[Common],
) -> Result:
    """The system is stable, and its peak gain, `norm`, is strictly `below` the bound.

    >>> hinf_norm("(s-1)/(s+1)", below=1)
    <Result refuted: the H-infinity norm is 1, not below 1>
    """
    return ask("hinf-norm", locals())


def h2_norm(
    subject: Any = None,
    /,
    controller: Any = None,
    *,
    below: Any = None,
    system: Any = None,
    plant: Any = None,
    map: str | None = None,
    weight: Any = None,
    feedback: str | None = None,
    controller_numbers: str | None = None,
    **common: Unpack[Common],
) -> Result:
    """The system is stable, and its H2 `norm` is strictly `below` the bound. `squared` is exact.

    >>> h2_norm("1/(s+1)").values["squared"]
    Fraction(1, 2)
    """
    return ask("h2-norm", locals())


def strictly_positive_real(
    subject: Any = None,
    /,
    controller: Any = None,
    *,
    sense: str | None = None,
    system: Any = None,
    plant: Any = None,
    map: str | None = None,
    weight: Any = None,
    feedback: str | None = None,
    controller_numbers: str | None = None,
    **common: Unpack[Common],
) -> Result:
    """H(s - e) is positive real for some e > 0. `sense` may be "weak" or "nonstrict" instead.

    >>> strictly_positive_real("(s+3)/(s^2+3s+2)")
    <Result refuted: not strictly positive real: the real part fades too fast at infinity>
    """
    return ask("strictly-positive-real", locals())


def absolutely_stable(
    subject: Any = None,
    /,
    sector: Any = None,
    *,
    system: Any = None,
    plant: Any = None,
    controller: Any = None,
    map: str | None = None,
    weight: Any = None,
    feedback: str | None = None,
    controller_numbers: str | None = None,
    **common: Unpack[Common],
) -> Result:
    """u = -f(y) is globally stable for every time-invariant f in the sector [a, b].

    >>> absolutely_stable("1/(s+1)^3", [0, 2])
    <Result proved: absolutely stable, by the circle criterion>
    """
    return ask("absolutely-stable", locals())


def nonnegative_impulse(
    subject: Any = None,
    /,
    controller: Any = None,
    *,
    system: Any = None,
    plant: Any = None,
    map: str | None = None,
    weight: Any = None,
    feedback: str | None = None,
    controller_numbers: str | None = None,
    **common: Unpack[Common],
) -> Result:
    """The system, or the loop's map T, is stable and its impulse response is never negative.

    >>> nonnegative_impulse("1/(s^2 + 2s + 1.0001)").values["time"] > 314
    True
    """
    return ask("nonnegative-impulse", locals())


def step_response(
    subject: Any = None,
    /,
    controller: Any = None,
    *,
    at_most: Any = None,
    at_least: Any = None,
    overshoot: Any = None,
    undershoot: Any = None,
    settling_time: Any = None,
    band: Any = None,
    upper_envelope: Any = None,
    lower_envelope: Any = None,
    system: Any = None,
    plant: Any = None,
    map: str | None = None,
    weight: Any = None,
    feedback: str | None = None,
    controller_numbers: str | None = None,
    **common: Unpack[Common],
) -> Result:
    """The system, or the loop's map T, is stable and its step response keeps within the bounds for all time.

    >>> step_response("1/(s^2 + s + 1)").values["overshoot"]
    <Enclosure of 16.3033534822>
    """
    return ask("step-response", locals())


def review(
    plant: Any,
    controller: Any = None,
    *,
    band: Any = None,
    feedback: str | None = None,
    controller_numbers: str | None = None,
    **common: Unpack[Options],
) -> Review:
    """Stability, margins, the peaks of S and T, and step figures. An unstable loop gets only the first.

    >>> review("1/(s+1)^3", 2)["gain margin"].values["upper"]
    Fraction(4, 1)
    """
    given = {"plant": plant, "controller": controller, "band": band, "feedback": feedback}
    results = {}
    for name, claim in reviews.claims(given | {"controller_numbers": controller_numbers, **common}).items():
        results[name] = certify(claim)
        if results["stability"].verdict != "proved":
            break
    return Review(results)
