"""`strictly-positive-real` and `absolutely-stable`."""

from ..errors import InputError
from ..model.outcome import Outcome, Question
from ..model.region import Region
from ..model.transfer import Transfer
from ..performance.absolute import absolutely_stable
from ..performance.footing import with_transfer
from ..performance.positive_real import Sense, positive_real
from ..reading.claim import Claim
from ..reading.words import word
from ..reporting import roots
from ..reporting.decimals import rough, short
from ..reporting.encoding import Json

_SENSES: dict[Sense, str] = {"strict": "strictly ", "weak": "weakly strictly ", "nonstrict": ""}


def ask(claim: Claim) -> Question:
    subject, statement = claim.system_or_map("L" if claim.kind == "absolutely-stable" else "T")
    claim.need_scalar(subject.shape, "system" if "system" in claim else "plant")
    region = Region.standard(claim.clock.time)
    statement["time"] = region.time
    if claim.kind == "strictly-positive-real":
        statement["sense"] = sense = claim.optional("sense", lambda x: word(x, _SENSES)) or "strict"
        return Question(
            statement, lambda _: with_transfer(subject, region, {}, lambda h: positive_real(h, region, sense))
        )
    a, b = claim.required("sector", claim.interval)
    statement["sector"] = ["-inf" if a is None else a, "inf" if b is None else b]

    def in_sector(h: Transfer) -> Outcome:
        if not h.proper:
            raise InputError("the system must be proper")
        return absolutely_stable(h, region, a, b)

    return Question(statement, lambda _: with_transfer(subject, region, {}, in_sector))


def explain(result: Json) -> list[str]:
    claim, values, notes = result["claim"], result["values"], result["notes"]
    if "sense" in claim:
        return _positive_real(result)
    if "multiplier" in values:
        q = values["multiplier"]
        return [
            f"absolutely stable, by {'the circle criterion' if q == '0' else f'Popov with the multiplier {short(q)}'}"
        ]
    if "gain" in notes:
        return [f"not absolutely stable: the linear gain {short(notes['gain'])} puts poles on the boundary"]
    first, *rest = roots.where(claim | {"plant": None}, notes["unstable"], notes["unstable"])
    gain = f"with the linear gain {short(values['gain'])}, " if "gain" in values else ""
    return [f"not absolutely stable: {gain}{first}", *rest]


def _positive_real(result: Json) -> list[str]:
    claim, notes = result["claim"], result["notes"]
    name = f"{_SENSES[claim['sense']]}positive real"
    if result["verdict"] == "proved":
        return [name]
    if "unstable" in notes:
        why = roots.where(claim, notes["unstable"], notes["unstable"])[0]
    elif "frequency" in notes:
        sign = "negative" if claim["sense"] == "nonstrict" else "not positive"
        unit = "rad/sample" if claim["time"] == "discrete" else "rad/s"
        why = f"the real part is {sign} at {rough(notes['frequency'])} {unit}"
    elif "fades" in notes:
        why = (
            "the real part is zero at z = -1"
            if claim["time"] == "discrete"
            else "the real part fades too fast at infinity"
        )
    else:
        why = "a pole on the boundary or at infinity is repeated or hidden, or its residue is not positive"
    return [f"not {name}: {why}"]
