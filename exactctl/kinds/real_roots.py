"""`real-roots`: the real roots of a polynomial on a closed interval."""

from ..algebra.isolation import isolate
from ..checker import limits
from ..model.outcome import Outcome, Question, Table
from ..reading import polynomials
from ..reading.claim import Claim
from ..reading.numbers import integer
from ..reporting import decimals
from ..reporting.encoding import Json


def ask(claim: Claim) -> Question:
    p = claim.required("polynomial", lambda x: polynomials.real(claim.polynomial(x)))
    lo, hi = claim.optional("interval", claim.interval) or (None, None)
    claimed = claim.optional("count", lambda x: integer(x, 0, limits.DEGREE))

    def decide(digits: int) -> Outcome:
        isolation = isolate(p.numer(), lo, hi)
        multiplicities = [root.multiplicity for root in isolation.roots]
        values: Table = {
            "count": sum(multiplicities),
            "distinct": len(multiplicities),
            "roots": [root.to_digits(digits).interval for root in isolation.roots],
            "multiplicities": multiplicities,
        }
        return Outcome(claimed in (None, values["count"]), values, isolation.proof())

    statement: Table = {"polynomial": p, "interval": ["-inf" if lo is None else lo, "inf" if hi is None else hi]}
    return Question(statement | ({} if claimed is None else {"count": claimed}), decide)


def explain(result: Json) -> list[str]:
    claim, values = result["claim"], result["values"]
    found = decimals.counted(values["count"], "real root")
    if claim["interval"] != ["-inf", "inf"]:
        found += f" in [{decimals.numbers(claim['interval'])}]"
    if values["distinct"] != values["count"]:
        found += f" ({values['distinct']} distinct)"
    if claim.get("count", values["count"]) != values["count"]:
        found += f", not {claim['count']}"
    digits = claim.get("digits", 6)
    roots = [
        decimals.short(root, digits) + f" ({times} times)" * (times > 1)
        for root, times in zip(values["roots"], values["multiplicities"])
    ]
    return [found] + [f"at {decimals.listed(roots)}"] * bool(roots)
