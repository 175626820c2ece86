"""`pole-placement`: a proper controller gives exactly these closed-loop poles; or a given gain comes this close."""

import operator
from collections import Counter
from collections.abc import Mapping
from functools import reduce
from typing import Any

from flint import fmpq_poly

from ..algebra.matrices import identity
from ..algebra.polynomial_matrices import UNIT
from ..algebra.polynomials import ComplexPoly
from ..checker import limits
from ..errors import InputError, at
from ..model.loops import Loop
from ..model.outcome import Bound, Outcome, Question, Table
from ..model.systems import System
from ..reading import arrays, polynomials, systems
from ..reading.claim import Claim
from ..reading.expressions import times
from ..reading.numbers import Numbers, integer
from ..reading.polynomial_matrices import unrounded
from ..reading.words import table
from ..reporting.decimals import counted, listed, short
from ..reporting.encoding import Json
from ..reporting.polynomial_matrices import formula, named, number
from ..synthesis.placement import measure, order_of, place


def ask(claim: Claim) -> Question:
    plant = claim.required("plant", lambda x: _plant(x, claim))
    target, statement = _target(claim)
    statement = {"plant": plant} | statement
    if "gain" in claim:
        return _given_gain(claim, plant, target, statement)
    if "below" in claim:
        raise InputError("this bounds the distance of the poles that 'gain' gives, which is missing", "below")
    order, most = target.degree() - order_of(plant), claim.optional("order", lambda x: integer(x, 0, limits.DEGREE))
    near = None
    if "candidate" in claim or "within" in claim:
        candidate = claim.required("candidate", lambda x: _controller(x, claim, unrounded(claim.numbers), plant, order))
        if "within" not in claim:
            raise InputError("the key 'within' is missing; to learn how far a gain's poles are, give it as 'gain'")
        candidate = candidate.transfer_function() if plant.shape == (1, 1) else candidate
        near = candidate, claim.required("within", claim.nonnegative)
        statement |= {"candidate": candidate, "within": near[1]}

    def decide(_: int) -> Outcome:
        if order < 0 or (most is not None and order > most):
            return Outcome(False, notes={"cause": "count"})
        return place(plant, target, near)

    return Question(statement | ({} if most is None else {"order": most}) | {"time": claim.clock.time}, decide)


def _plant(x: Any, claim: Claim) -> System:
    if isinstance(x, Mapping) and table(x).keys() - {"dt"} == {"a", "b"} and {"A", "B"} <= x.keys():
        with at("A"):
            if not (states := len(arrays.matrix(x["A"], lambda entry: entry))):
                raise InputError("the matrix is empty")
        x = {**x, "C": identity(states).tolist()}
    if not (plant := claim.system(x)).proper:
        raise InputError("the numerator has the higher degree, but pole placement assumes a proper plant")
    return plant


def _target(claim: Claim) -> tuple[fmpq_poly, Table]:
    if claim.subject("poles", "polynomial") == "polynomial":
        with at("polynomial"):
            given = polynomials.polynomial(claim.entries["polynomial"], unrounded(claim.numbers), claim.clock)
            target = polynomials.real(polynomials.nonzero(given))
        return target / target.leading_coefficient(), {"polynomial": target}
    poles = claim.required("poles", lambda x: arrays.vector(x, claim.numbers.exact, limits.DEGREE))
    if Counter(poles) != Counter(z.conjugate() for z in poles):
        raise InputError("complex poles must come in exactly conjugate pairs, as the controller is real", "poles")
    return reduce(times, polynomials.with_roots(poles), ComplexPoly(UNIT)).re, {"poles": poles}


def _controller(x: Any, claim: Claim, numbers: Numbers, plant: System, order: int) -> System:
    """A list or a matrix is a constant gain. A flat list is a row, or a column if the plant has one output."""
    if (rows := arrays.as_list(x)) is not None:
        x = {"D": arrays.matrix(rows, lambda entry: entry, plant.shape[0] == 1)}
    controller = systems.system(x, numbers, claim.clock)
    if not Loop(plant, controller).controller.proper:
        raise InputError("the numerator has the higher degree, but pole placement assumes a proper controller")
    if (own := order_of(controller)) != order:
        count = order_of(plant)
        raise InputError(f"this closes a loop with {counted(count + own, 'pole')}, but {count + order} are asked for")
    return controller


def _given_gain(claim: Claim, plant: System, target: fmpq_poly, statement: Table) -> Question:
    for key in ("order", "candidate", "within"):
        if key in claim:
            raise InputError("this belongs to the search for a controller; beside 'gain', the bound is 'below'", key)
    order = target.degree() - order_of(plant)
    gain = claim.required("gain", lambda x: _controller(x, claim, claim.controller_numbers, plant, order))
    statement |= {"gain": gain, "time": claim.clock.time}
    bounds = []
    if "below" in claim:
        statement["below"] = below = claim.required("below", claim.nonnegative)
        bounds.append(Bound("distance", operator.lt, below))
    return Question(statement, lambda digits: measure(Loop(plant, gain), target, digits), bounds)


def explain(result: Json) -> list[str]:
    claim, values = result["claim"], result["values"]
    if "gain" in claim:
        return [_distance(result)]
    plant, count = claim["plant"], len(claim["poles"]) if "poles" in claim else len(claim["polynomial"]) - 1
    order = count - (len(plant["den"]) - 1 if "den" in plant else len(plant.get("A", [])))
    what = f"controller of order {order}" if order else "constant gain"
    near = f" within {short(claim['within'])} of the candidate" if "candidate" in claim else ""
    if not values:
        return _refusal(result, what, near, count, order)
    controller, letter = values["controller"], "z" if claim["time"] == "discrete" else "s"
    if "den" in controller:
        num, den = (formula(controller[part], letter) for part in ("num", "den"))
        lines = [f"C = ({num})/({den})" if order else f"C = {num}"]
    else:
        lines = [named(key if order else "u = -Ky, K", m, short) for key, m in controller.items()]
    return [f"a {what}{near} places the {counted(count, 'pole')} exactly", *lines]


def _refusal(result: Json, what: str, near: str, count: int, order: int) -> list[str]:
    notes = result["notes"]
    if notes["cause"] == "count":
        if order < 0:
            return [f"the plant alone has {counted(count - order, 'pole')}, so no loop has only {count}"]
        return [f"{counted(count, 'pole')} need a {what}, but 'order' allows {result['claim']['order']}"]
    if notes["cause"] == "fixed modes":
        where = f" at {listed([number(z) for z in notes['modes']])}" if notes["modes"] else ""
        return [
            f"no controller places these poles: they lack the plant's fixed modes{where}",
            "a mode that is uncontrollable or unobservable, as a common factor of num and den is, cannot be moved",
        ]
    why = {
        "far": [],
        "order": ["the order is too low for them: ask for more poles"],
        "ill posed": ["every solution of the equation is an improper controller or an ill-posed loop"],
    }
    return [f"no {'proper ' * bool(order)}{what}{near} places these poles", *why[notes["cause"]]]


def _distance(result: Json) -> str:
    claim, distance = result["claim"], result["values"].get("distance")
    if distance is None:
        return "the loop is ill posed: 1 + PC is singular at infinite frequency"
    digits = claim.get("digits", 6)
    words = "exactly those" if distance == "0" else f"up to {short(distance, digits)} from those"
    bound = ""
    if "below" in claim and not result["notes"].get("misreported"):
        bound = f", {'not ' * (result['verdict'] != 'proved')}below {short(claim['below'], digits)}"
    return f"the true poles are {words} asked for{bound}"
