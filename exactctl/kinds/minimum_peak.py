"""`minimum-peak`: the least l-infinity norm of a sequence that interpolates, or of a plant's tracking error."""

import operator
from collections.abc import Callable, Mapping
from dataclasses import replace

from flint import fmpq

from ..algebra.numbers import ONE, Complex, need_room
from ..checker import limits
from ..errors import InputError, at
from ..interpolation.congruence import Congruence, Shape, hermite
from ..model.outcome import Bound, Outcome, Question, Table
from ..performance.footing import showing
from ..reading import arrays
from ..reading.claim import Claim
from ..reading.numbers import integer
from ..reading.words import table, word
from ..reporting.decimals import numbers, short
from ..reporting.encoding import Json
from ..synthesis.peak_designs import Designs
from ..synthesis.tracking import Tracking
from . import tracked

Search = Callable[[Designs, int], Outcome]
_NEEDS = {
    "command": "plant",
    "configuration": "plant",
    "values": "nodes",
    "derivatives": "nodes",
    "period": "pole degree",
    "within": "candidate",
}


def ask(claim: Claim) -> Question:
    subject = claim.subject("nodes", "plant")
    for key, needed in _NEEDS.items():
        if key in claim and (missing := [other for other in needed.split() if other not in claim]):
            raise InputError(f"this needs the key '{missing[0]}'", key)
    conditions, tracking, statement = _of_plant(claim) if subject == "plant" else _of_nodes(claim)
    below = claim.optional("below", claim.nonnegative)
    search, asked, size = _near(claim) if "candidate" in claim else _shaped(claim)
    if conditions:
        need_room(size + conditions.order, size * conditions.modulus.height_bits())

    def decide(digits: int) -> Outcome:
        if conditions is None:
            return Outcome(False, {"peak": "inf"})
        outcome = search(Designs(conditions, tracking, below), digits)
        stated = tracking.proof(conditions) if tracking else {"remainder": conditions.remainder}
        return showing(tracking.shown if tracking else {}, replace(outcome, proof=stated | outcome.proof))

    bounds = [Bound("peak", operator.lt, below)] if below is not None and not size else []
    return Question(statement | asked | ({} if below is None else {"below": below}), decide, bounds)


def _of_plant(claim: Claim) -> tuple[Congruence | None, Tracking | None, Table]:
    choices = ("one-parameter", "two-parameter")
    configuration = claim.optional("configuration", lambda x: word(x, choices)) or choices[0]
    tracking, statement = tracked.tracking(claim, configuration == choices[0])
    conditions = tracking.conditions()
    tracking.need_off_circle(conditions)
    return conditions, tracking, statement | {"configuration": configuration}


def _of_nodes(claim: Claim) -> tuple[Congruence | None, Tracking | None, Table]:
    def vector(x: object) -> list[Complex]:
        return arrays.vector(x, claim.numbers.model, limits.ORDER)

    nodes, values = claim.required("nodes", vector), claim.required("values", vector)
    if not nodes or len(nodes) != len(values):
        raise InputError(f"each node needs one value, but there are {len(nodes)} nodes and {len(values)} values")
    for j, t in enumerate(nodes):
        if t.norm() >= 1:
            cause = "the method assumes that each node lies inside the unit circle (nodes are values of 1/z)"
            raise InputError(cause, f"nodes[{j}]")
    statement: Table = {"nodes": nodes, "values": values}
    rows = [[value] for value in values]
    if "derivatives" in claim:
        statement["derivatives"] = slopes = claim.required("derivatives", lambda x: _rows(x, vector, len(nodes)))
        rows = [row + more for row, more in zip(rows, slopes)]
    count = sum(map(len, rows))
    if count > limits.ORDER:
        raise InputError(f"there are more conditions than the limit of {limits.ORDER:,}", "derivatives")
    need_room(count, count * sum(len(row) * (t.re.height_bits() + t.im.height_bits()) for t, row in zip(nodes, rows)))
    return hermite(nodes, rows), None, statement


def _rows(x: object, vector: Callable[[object], list[Complex]], count: int) -> list[list[Complex]]:
    given = arrays.as_list(x)
    if given is None or len(given) != count:
        raise InputError("expected one list for each node; it may be empty")
    rows = []
    for j, row in enumerate(given):
        with at(f"[{j}]"):
            rows.append(vector(row))
    return rows


def _pole(claim: Claim) -> fmpq | None:
    pole = claim.optional("pole", claim.numbers.real)
    if pole is not None and abs(pole) > 1:
        raise InputError("this must lie between -1 and 1, or the sequence would grow", "pole")
    return pole


def _shaped(claim: Claim) -> tuple[Search, Table, int]:
    """The search, the keys that state it, and the number of entries if the claim fixes that."""
    degree = claim.optional("degree", lambda x: integer(x, 0, limits.DEGREE))
    if (pole := _pole(claim)) is None:
        if degree is None:
            return Designs.optimum, {}, 0
        return lambda designs, _: designs.of_shape(Shape(degree + 1)), {"degree": degree}, degree + 1
    if degree is None:
        return lambda designs, digits: designs.decaying(pole, digits), {"pole": pole}, 0
    shape = Shape(degree, claim.optional("period", lambda x: integer(x, 1, limits.DEGREE)) or 1, pole)
    asked: Table = {"degree": degree, "pole": pole, "period": shape.period}
    return lambda designs, _: designs.of_shape(shape), asked, shape.size


def _near(claim: Claim) -> tuple[Search, Table, int]:
    def entries(x: object) -> list[fmpq]:
        return arrays.vector(x, claim.numbers.real)

    given, pole = claim.entries["candidate"], _pole(claim)
    if "degree" in claim:
        raise InputError("a candidate has its own shape, so this cannot go with it", "degree")
    if pole is not None and not isinstance(given, Mapping):
        raise InputError("a list stands for a finite sequence: give the candidate as {head, cycle}", "pole")
    within = claim.required("within", claim.nonnegative)
    with at("candidate"):
        if isinstance(given, Mapping):
            parts = Claim(table(given, ("head", "cycle")))
            head, cycle = parts.optional("head", entries) or [], parts.required("cycle", entries)
            shape, stated = Shape(len(head), len(cycle), ONE if pole is None else pole), {"head": head, "cycle": cycle}
        else:
            head, cycle = entries(given), []
            shape, stated = Shape(len(head)), {}
        if not (cycle if stated else head):
            raise InputError(f"the {'cycle' if stated else 'sequence'} is empty")
    asked: Table = {"candidate": stated or head, "within": within} | ({} if pole is None else {"pole": pole})
    return lambda designs, digits: designs.near(shape, head + cycle, within, digits), asked, shape.size


def explain(result: Json) -> list[str]:
    claim, values = result["claim"], result["values"]
    lines = [_headline(claim, values, result["verdict"] == "proved" or bool(result["notes"].get("misreported")))]
    if "head" not in values:
        return lines
    ends = set(values["cycle"]) == {"0"}
    again = "for ever" if claim.get("pole", "1") == "1" else f"times {short(claim['pole'])} at each repeat"
    tail = "0" if ends else f"[{numbers(values['cycle'])}] {again}"
    start = f"{numbers(values['head'])}, then " if values["head"] else ""
    lines += [f"{'error' if 'plant' in claim else 'sequence'}: {start}{tail}", *tracked.controllers(values)]
    if "plant" in claim and "controller" not in values:
        decays = ends or claim.get("pole", "1") not in ("1", "-1")
        advice = "this error does not decay: give 'pole' or 'degree' for a stabilizing controller"
        lines.append("no controller of finite gain leaves this error" if decays else advice)
    return lines


def _headline(claim: Json, values: Json, holds: bool) -> str:
    digits, family = claim.get("digits", 6), ""
    if "degree" in claim:
        family = " of this shape" if "pole" in claim else f" of degree {claim['degree']}"
    elif "candidate" in claim:
        family = f" within {short(claim['within'])} of the candidate"
    below = f"below {short(claim['below'], digits)}" if "below" in claim else ""
    if values.get("peak") == "inf" or not (holds or "peak" in values):
        return f"no real sequence{family} interpolates" + f" with a peak {below}" * bool(below and "peak" not in values)
    verdict = f", {'not ' * (not holds)}{below}" if below else ""
    if "norm" not in values:
        return f"the least peak{family} is {short(values['peak'], digits)}{verdict}"
    least = f"; the least of any is {short(values['peak'], digits)}" if "peak" in values else ""
    return f"a sequence{family or ' with this pole'} has the peak {short(values['norm'], digits)}{verdict}{least}"
