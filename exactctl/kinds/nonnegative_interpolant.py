"""`nonnegative-interpolant`: some x >= 0 has sum x_k t^k = value at each node."""

from flint import fmpq

from ..algebra.numbers import Complex
from ..algebra.simplex import Feasible
from ..checker import limits
from ..errors import InputError
from ..interpolation import nonnegative
from ..interpolation.data import Data, merged, per_node
from ..interpolation.least_degree import Least, Never, least_degree
from ..model.outcome import Outcome, Question, Table
from ..reading import arrays
from ..reading.claim import Claim
from ..reading.numbers import integer
from ..reporting import decimals
from ..reporting.encoding import Json


def ask(claim: Claim) -> Question:
    nodes, values = (
        claim.required(key, lambda x: arrays.vector(x, claim.numbers.model, limits.ORDER))
        for key in ("nodes", "values")
    )
    if not nodes or len(nodes) != len(values):
        raise InputError(f"each node needs one value, but there are {len(nodes)} nodes and {len(values)} values")
    statement: Table = {"nodes": nodes, "values": values}
    degree = claim.optional("degree", lambda x: integer(x, 0, limits.DEGREE))
    box = None
    if "candidate" in claim or "within" in claim:
        candidate = claim.required("candidate", lambda x: arrays.vector(x, claim.numbers.real))
        box = candidate, claim.required("within", claim.nonnegative)
        degree = max(len(candidate) - 1, 0) if degree is None else degree
        statement |= {"candidate": candidate, "within": box[1]}
    data = merged(nodes, values)
    Data(dict(zip(nodes, values))).need_room(max(degree or 0, len(box[0]) - 1 if box else 0))

    def decide(_: int) -> Outcome:
        if not isinstance(data, Data):
            return Outcome(False, {}, {"multipliers": data} | ({"degree": 0} if degree is None else {}))
        return _any_degree(data, nodes) if degree is None else _given_degree(data, nodes, degree, box)

    return Question(statement | ({} if degree is None else {"degree": degree}), decide)


def _given_degree(data: Data, nodes: list[Complex], degree: int, box: tuple[list[fmpq], fmpq] | None) -> Outcome:
    answer = nonnegative.near(data, degree, *box) if box else nonnegative.of_degree(data, degree)
    if isinstance(answer, Feasible):
        return Outcome(True, {"sequence": answer.point})
    return Outcome(False, {}, {"multipliers": per_node(answer, nodes)} if answer else {})


def _any_degree(data: Data, nodes: list[Complex]) -> Outcome:
    found = least_degree(data)
    if isinstance(found, Least):
        proof: Table = {"multipliers": per_node(found.too_low, nodes)} if found.too_low else {}
        return Outcome(True, {"sequence": found.sequence, "degree": len(found.sequence) - 1}, proof)
    if isinstance(found, Never):
        return Outcome(False, {}, found.proof(nodes))
    message = f"no degree up to {found.degree:,} serves, and the search stops there: give 'degree' to have one decided"
    return Outcome(None, message=message)


def explain(result: Json) -> list[str]:
    claim, values = result["claim"], result["values"]
    near = f" within {decimals.short(claim['within'])} of the candidate" if "candidate" in claim else ""
    degree = f"of degree at most {claim['degree']}" if "degree" in claim else "of any degree"
    if not values:
        why = (
            "a separating hyperplane shows it"
            if result["proof"]
            else "an entry of the candidate is too far from any allowed value"
        )
        return [f"no nonnegative interpolant {degree}{near}: {why}"]
    if "degree" in values:
        degree = f"of degree {values['degree']}, the least,"
    terms = [f"x{k} = {decimals.short(c)}" for k, c in enumerate(values["sequence"]) if c != "0"]
    rest = "; the other coefficients are 0" * (len(terms) < len(values["sequence"]))
    return [f"a nonnegative interpolant {degree} exists{near}", decimals.listed(terms) + rest if terms else "it is 0"]
