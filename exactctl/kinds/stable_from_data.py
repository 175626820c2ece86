"""`stable-from-data`: a controller stabilizes every plant that fits a measured frequency response."""

from dataclasses import replace

from ..model.outcome import Outcome, Question
from ..performance.measured import stable_from_data
from ..reading.claim import Claim
from ..reading.measurements import facts
from ..reporting.decimals import counted, short
from ..reporting.encoding import Json, encode, rational


def ask(claim: Claim) -> Question:
    controller, statement = claim.scalar_controller()
    known, stated, read = facts(claim)

    def decide(_: int) -> Outcome:
        outcome = stable_from_data(controller, known)
        return replace(outcome, notes=outcome.notes | {"read": read, "assumptions": assumptions(encode(stated))})

    return Question(statement | stated, decide)


def assumptions(claim: Json) -> list[str]:
    def most(key: str) -> str:
        return (
            f"up to {short(max(claim[key], key=rational), 3)}" if isinstance(claim[key], list) else short(claim[key], 3)
        )

    found = ["the plant is rational and strictly proper, with no hidden unstable mode"]
    if "fit" in claim:
        end = short(claim["fit"]["band"], 4)
        found.append(f"it is within the error ({most('error')}) of the fit up to {end} rad/s")
    else:
        end = short(claim["data"][-1][0], 4)
        found.append(f"it is within the error ({most('error')}) of each sample")
        guess = ", which is only ESTIMATED from the samples: a narrow resonance can hide" * ("estimated" in claim)
        found.append(f"|dH/dw| keeps to the slope ({most('slope')}){guess}")
    if "head" in claim:
        found.append(f"below {short(claim['data'][0][0], 4)} rad/s it is within {most('head')} of the first sample")
    falling = f" ({end}/w)^{claim['rolloff']}" if claim.get("rolloff") else ""
    found.append(f"beyond {end} rad/s, |H| <= {most('tail')}{falling}")
    if "unstable_poles" in claim:
        return [*found, f"it has {counted(claim['unstable_poles'], 'unstable pole')}"]
    return [
        *found,
        f"it has {counted(claim['unstable_zeros'], 'unstable zero')} and relative degree {claim['relative_degree']}",
        f"beyond {end} rad/s it has no zero on the axis, and its phase keeps within 90° of its limit",
    ]


def explain(result: Json) -> list[str]:
    outside = result["values"]["outside"]
    if outside == 0:
        headline = "the controller stabilizes every plant that fits"
    elif outside > 0:
        headline = f"the controller stabilizes no plant that fits: each loop has {counted(outside, 'unstable pole')}"
    else:
        headline = f"no plant fits, so none is stabilized: the phase needs {-outside} more unstable poles than stated"
    read = [f"read: {result['notes']['read']}"] if "read" in result["notes"] else []
    return [headline, *read, *(f"assuming {line}" for line in assumptions(result["claim"]))]
