"""`minimal-order` and `reducible`."""

from ..checker import limits
from ..errors import InputError, at
from ..model.outcome import Outcome, Question, Table
from ..model.problems import of_order
from ..reading.claim import Claim
from ..reading.numbers import integer
from ..reporting.decimals import in_full
from ..reporting.encoding import Json
from ..synthesis.order import Orders, controller_at, least_order, parameters_of, reduced
from ..synthesis.sets.search import Answer, as_floats, fixed_mode
from . import problems

_OPEN = "no controller {} was found, and none is ruled out: try a higher order, or weaker requirements"


def ask(claim: Claim) -> Question:
    claim.subject("plant", *["plants"] * (claim.kind == "minimal-order"))
    plants = problems.read_plants(claim)
    statement: Table = plants.statement | {"feedback": claim.feedback()}
    order, given, box = None, None, None
    if claim.kind == "reducible":
        statement |= claim.scalar_controller()[1]
        statement["order"] = order = claim.required("order", lambda x: integer(x, 0, limits.CONTROLLER_ORDER))
        given = (
            claim.required("controller", lambda x: claim.system(x).transfer_function())
            if "controller" in claim
            else None
        )
        given = given if given and given.proper and given.den.degree() <= limits.CONTROLLER_ORDER else None
    if "candidate" in claim or "within" in claim:
        given = claim.required("candidate", lambda x: claim.bounding_system(x).transfer_function())
        with at("candidate"):
            if not given.proper or order not in (None, integer(given.den.degree(), 0, limits.CONTROLLER_ORDER)):
                raise InputError("this must be a proper controller" + f" of order {order}" * (order is not None))
        statement |= {"candidate": given, "within": (within := claim.required("within", claim.nonnegative))}
        box = [(x - within, x + within) for x in parameters_of(given)]
    require, required = problems.read_requirements(claim)
    first = plants.problem(claim, require, of_order(0))

    def decide(_: int) -> Outcome:
        orders = Orders(lambda r: plants.problem(claim, require, of_order(r)), problems.judge, problems.deadline(claim))
        if order is None and (fixed := fixed_mode(first, of_plant=True)):
            outcome = Outcome(False, {}, fixed)
        elif box and given:
            answer = orders.find(given.den.degree(), 8, list(box), (as_floats(parameters_of(given)),))
            outcome = _of_order(answer) if order is not None or not answer.point else _if_least(orders, answer)
        elif order is not None:
            outcome = _of_order(
                orders.find(order, 8, None, reduced(orders, parameters_of(given), order) if given and order else ())
            )
        else:
            extra = sum(2 + r.keys["weight"].den.degree() if "weight" in r.keys else 1 for r in require)
            highest = sum(max(loop.family.degrees()) for loop in first.loops) + extra
            outcome = _least(*least_order(orders, min(highest, limits.CONTROLLER_ORDER)))
        return Outcome(outcome.holds, outcome.values, plants.shown | outcome.proof, message=outcome.message)

    return Question(statement | required | {"time": claim.clock.time}, problems.within_floats(decide), anytime=True)


def _of_order(answer: Answer) -> Outcome:
    if answer.point is not None:
        return Outcome(True, {"controller": controller_at(answer.point)}, {"point": answer.met})
    return (
        Outcome(None, message=_OPEN.format("of that order"))
        if answer.empty is None
        else Outcome(False, {}, {"empty": answer.empty})
    )


def _least(answer: Answer, least: int, empty: Table) -> Outcome:
    if answer.point is None:
        return Outcome(None, message=_OPEN.format("of any order tried") + f"; orders below {least} fail" * bool(least))
    most = len(answer.point) // 2
    values: Table = {"order": most} if least == most else {"order_at_least": least, "order_at_most": most}
    return Outcome(True, values | {"controller": controller_at(answer.point)}, {"point": answer.met, "empty": empty})


def _if_least(orders: Orders, near: Answer) -> Outcome:
    """A controller near the candidate does the job. The claim is that no lower one does."""
    order = len(near.point or []) // 2
    lower = orders.find(order - 1, 8) if order else Answer(empty={})
    if lower.empty is not None:
        return _least(near, order, lower.empty)
    if lower.point is None:
        return Outcome(None, message=_OPEN.format("of a lower order than the candidate's"))
    found = _least(lower, 0, {})
    return Outcome(False, found.values, found.proof)


def explain(result: Json) -> list[str]:
    claim, values = result["claim"], result["values"]
    job = "stabilizes" + " and meets the requirements" * ("require" in claim)
    near = " near the candidate" * ("candidate" in claim)
    if not values:
        fixed = "fixed" in result["proof"] or "fixed" in result["proof"]["empty"]
        which = f" of order {claim['order']}" if "order" in claim else ""
        return [f"no controller{which}{near} {job}" + ": the plant hides a bad mode" * fixed]
    if "order" in claim:
        headline = f"a controller of order {claim['order']}{near} {job}"
    elif result["verdict"] == "refuted" and near:
        headline = f"a controller of lower order than the candidate's {job}"
    elif "order" in values:
        headline = f"the least order that {job} is {values['order']}"
    else:
        headline = f"the least order that {job} is from {values['order_at_least']} to {values['order_at_most']}"
    num, den = (", ".join(map(in_full, values["controller"][part])) for part in ("num", "den"))
    return [headline, f"controller: [{num}] / [{den}]"]
