"""`robust-integrator` and `nonovershooting`: controllers that come from a nonnegative interpolant."""

from collections.abc import Callable

from flint import fmpq, fmpq_poly

from ..algebra.numbers import ZERO, need_room
from ..algebra.polynomials import X
from ..algebra.simplex import Feasible
from ..checker import limits
from ..errors import InputError
from ..interpolation import nonnegative_congruence
from ..interpolation.congruence import Congruence
from ..interpolation.nonnegative_congruence import Refuted
from ..model.outcome import Outcome, Question, Table
from ..performance.footing import showing
from ..reading import arrays
from ..reading.claim import Claim
from ..reading.numbers import integer
from ..reporting.decimals import numbers, short
from ..reporting.encoding import Json
from ..synthesis import integrator
from ..synthesis.peak_designs import IRRATIONAL
from ..synthesis.tracking import Delayed
from . import tracked

Design = Callable[[list[fmpq]], tuple[Table, Table]]


def ask(claim: Claim) -> Question:
    return _integrator(claim) if claim.kind == "robust-integrator" else _nonovershooting(claim)


def _integrator(claim: Claim) -> Question:
    plant, statement = tracked.plant(claim)
    conditions = integrator.conditions(plant)
    given = claim.entries.get("candidate", [])
    if arrays.as_list(given) is None:
        return _near_controller(claim, statement, plant)
    stated: Table = {"conditions": {"modulus": conditions.modulus, "remainder": conditions.remainder}}
    return _question(claim, statement, conditions, plant.shown, lambda: stated, lambda x: integrator.design(plant, x))


def _near_controller(claim: Claim, statement: Table, plant: Delayed) -> Question:
    candidate = claim.required("candidate", lambda x: claim.bounding_system(x).transfer_function())
    if not candidate.proper:
        raise InputError("the controller must be causal, but its numerator has the higher degree", "candidate")
    within, degree = claim.required("within", claim.nonnegative), _degree(claim)
    statement |= {"candidate": candidate, "within": within} | ({} if degree is None else {"degree": degree})
    return Question(statement, lambda _: showing(plant.shown, integrator.near(plant, candidate, within, degree)))


def _degree(claim: Claim) -> int | None:
    return claim.optional("degree", lambda x: integer(x, 0, limits.DEGREE))


def _nonovershooting(claim: Claim) -> Question:
    tracking, statement = tracked.tracking(claim, one_parameter=False)
    conditions = tracking.conditions()

    def design(x: list[fmpq]) -> tuple[Table, Table]:
        values, proof = tracking.two_parameter_controller(fmpq_poly(x), X**0)
        return {"error": x} | values, proof

    return _question(claim, statement, conditions, tracking.shown, lambda: tracking.proof(conditions), design)


def _question(
    claim: Claim, statement: Table, conditions: Congruence, shown: Table, stated: Callable[[], Table], design: Design
) -> Question:
    """`shown` proves the state-space parts, and `stated` the conditions, which only a refutation needs."""
    degree, box = _degree(claim), None
    if "candidate" in claim or "within" in claim:
        candidate = claim.required("candidate", lambda x: arrays.vector(x, claim.numbers.real))
        box = candidate, claim.required("within", claim.nonnegative)
        degree = max(len(candidate) - 1, 0) if degree is None else degree
        statement |= {"candidate": candidate, "within": box[1]}
    need_room((degree or 0) + conditions.order, (degree or 0) * conditions.modulus.height_bits())

    def decide(_: int) -> Outcome:
        if box:
            answer = nonnegative_congruence.near(conditions, degree or 0, *box)
        else:
            answer = nonnegative_congruence.find(conditions, degree, claim.kind == "robust-integrator")
        if isinstance(answer, Feasible):
            values, proof = design(answer.point if box else fmpq_poly(answer.point).coeffs() or [ZERO])
            return showing(shown, Outcome(True, values, proof))
        if isinstance(answer, Refuted):
            return showing(shown, Outcome(False, {}, stated() | answer.proof))
        return Outcome(None, message=_stopped(answer.degree, conditions.mixed))

    return Question(statement | ({} if degree is None else {"degree": degree}), decide)


def _stopped(degree: int, mixed: bool) -> str:
    if not mixed:
        return f"no degree up to {degree:,} serves, and the search stops there: give 'degree' to have one decided"
    return (
        f"no rational design up to degree {degree:,} serves, but an irrational one may, as {IRRATIONAL}: "
        "try a higher 'degree', or give the plant by its zeros, poles and gain"
    )


def explain(result: Json) -> list[str]:
    claim, values = result["claim"], result["values"]
    limited = f"of degree at most {claim['degree']}" if "degree" in claim else "of any degree"
    limited += f" within {short(claim['within'])} of the candidate" if "candidate" in claim else ""
    if claim["claim"] == "nonovershooting":
        if not values:
            return [f"no stabilizing controller leaves a finite, nonnegative error {limited}"]
        headline = f"the output never overshoots, and its error has degree {len(values['error']) - 1}"
        return [headline, f"error: {numbers(values['error'])}, then 0", *tracked.controllers(values)]
    if not values:
        return [
            f"this construction gives no controller from a nonnegative interpolant {limited}",
            "the condition is only sufficient: another integrating controller may still reach the largest margin",
        ]
    return [
        f"an integrating controller has the margin {short(values['margin'])}, the largest there can be",
        *tracked.controllers(values),
    ]
