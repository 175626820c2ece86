"""`hinf-norm` and `h2-norm`."""

import operator

from ..model.outcome import Bound, Outcome, Question, Table
from ..model.region import Region
from ..model.transfer import Transfer
from ..performance.footing import if_stable, with_transfer
from ..performance.h2 import INFINITE, h2_norm
from ..performance.hinf import hinf_norm
from ..reading.claim import Claim
from ..reporting import roots
from ..reporting.decimals import rough, short
from ..reporting.encoding import Json
from ..stability.counts import RootCounts


def ask(claim: Claim) -> Question:
    subject, statement = claim.system_or_map(None)
    region, peak = Region.standard(claim.clock.time), claim.kind == "hinf-norm"
    infinite: Table = {"norm": "inf"} if peak else INFINITE
    bounds = []
    if "below" in claim:
        statement["below"] = below = claim.required("below", claim.nonnegative)
        bounds.append(Bound("norm", operator.lt, below) if peak else Bound("squared", operator.lt, below**2))

    def decide(digits: int) -> Outcome:
        def measure(system: Transfer, counts: RootCounts) -> Outcome:
            if not system.proper:
                return Outcome(True, infinite)
            if peak:
                return hinf_norm(system, region.discrete, counts.frequencies or [], digits, claim.clock.period)
            return h2_norm(system, region.discrete, digits)

        return with_transfer(
            subject, region, infinite, lambda h: if_stable(h.den, region, infinite, lambda counts: measure(h, counts))
        )

    return Question(statement | {"time": region.time}, decide, bounds)


def explain(result: Json) -> list[str]:
    claim, norm, notes = result["claim"], result["values"]["norm"], result["notes"]
    if "unstable" in notes:
        return roots.unstable(result)
    digits, peak = claim.get("digits", 6), claim["claim"] == "hinf-norm"
    of = f" of {'the weighted ' * ('weight' in claim)}{claim['map']}" if "map" in claim else ""
    headline = f"the {'H-infinity' if peak else 'H2'} norm{of} is {short(norm, digits)}"
    if "below" in claim and not notes.get("misreported"):
        headline += f", {'not ' * (result['verdict'] != 'proved')}below {short(claim['below'], digits)}"
    if norm == "inf":
        return [
            headline,
            "the system is stable, but improper" if peak else "the system is stable, but not strictly proper",
        ]
    return [headline, f"peak at {rough(notes['frequency'])} {notes['unit']}"] if peak else [headline]
