"""`pole-assignment`: a controller that keeps every closed loop inside a stable target."""

from flint import fmpq_mat, fmpq_poly

from ..algebra.numbers import ONE, ZERO
from ..checker import limits
from ..errors import InputError, at
from ..model.families import Family
from ..model.outcome import Question, Table
from ..reading import families
from ..reading.claim import Claim
from ..reading.numbers import integer
from ..reading.words import word
from ..reporting.decimals import numbers, short
from ..reporting.encoding import Json
from ..stability.polytopes import ReflectionPolytope
from ..synthesis.order import parameters_of
from ..synthesis.pole_assignment import Target, assign
from .reflection_polytope import read_generator, read_monic


def _plant(x: object, claim: Claim) -> Family:
    family = families.plant(x, claim)
    m, n = family.degrees()
    if m >= n or family.radius[-n - 1] or len({str(v[-n - 1]) for v in family.vertices}) > 1:
        raise InputError("the method needs strictly proper plants whose denominators share one leading coefficient")
    return family


def _simplex(x: object, claim: Claim, n: int) -> list[fmpq_poly]:
    corners = [read_monic(p, claim, n) for p in families.each_polynomial(x, claim)]
    if len(corners) != n + 1 or fmpq_mat([p.coeffs() for p in corners]).det() == 0:
        raise InputError(f"a simplex needs {n + 1} polynomials of degree {n} that lie in no one hyperplane")
    return corners


def _target(claim: Claim, n: int) -> tuple[Target, Table]:
    region, polytope = claim.optional("region", lambda x: word(x, ["simplex", "polytope"])) or "simplex", None
    if claim.subject("generator", "simplex", loop_keys=()) == "generator":
        ks = claim.required("generator", lambda x: read_generator(x, claim))
        if len(ks) != n:
            raise InputError(
                f"the closed loop has degree {n}, so {n} coefficients are needed, not {len(ks)}", "generator"
            )
        polytope = ReflectionPolytope(ks)
        simplex, centre, stated = _simplex(polytope.simplex(), Claim({}), n), polytope.centre, Table(generator=ks)
    else:
        simplex = claim.required("simplex", lambda x: _simplex(x, claim, n))
        centre, stated = sum(simplex, fmpq_poly()) / (n + 1), Table(simplex=simplex)
    if region == "polytope" and polytope is None:
        raise InputError("the whole reflection polytope needs a 'generator'", "region")
    alpha = claim.optional("alpha", claim.nonnegative)
    if (alpha := (ONE if region == "polytope" else ZERO) if alpha is None else alpha) > 1:
        raise InputError("this must be from 0 to 1", "alpha")
    nominal = claim.optional("target", lambda x: read_monic(x, claim, n)) or centre
    target = Target(simplex, polytope if region == "polytope" else None, nominal, alpha)
    return target, stated | {"region": region, "alpha": alpha, "target": nominal}


def ask(claim: Claim) -> Question:
    claim.clock.imply("discrete", "pole assignment by reflection vectors")
    family = claim.required("plant", lambda x: _plant(x, claim))
    order = claim.required("order", lambda x: integer(x, 0, limits.POLYTOPE_DEGREE - family.degrees()[1]))
    n = family.degrees()[1] + order
    target, stated = _target(claim, n)
    if (len(family.vertices) << sum(map(bool, family.radius))) * (
        1 << n if target.polytope else n + 1
    ) > limits.INEQUALITIES:
        raise InputError(f"vertex plants times the target's facets are past the limit of {limits.INEQUALITIES:,}")
    statement = {"time": "discrete", "plant": family.statement(), "feedback": claim.feedback(), "order": order} | stated
    near = None
    if "candidate" in claim or "within" in claim:
        given = claim.required("candidate", lambda x: claim.bounding_system(x).transfer_function())
        with at("candidate"):
            if not given.proper or given.den.degree() != order:
                raise InputError(f"this must be a proper controller of order {order}")
        near = parameters_of(given), claim.required("within", claim.nonnegative)
        statement |= {"candidate": given, "within": near[1]}
    side = 1 if claim.feedback() == "negative" else -1
    return Question(statement, lambda digits: assign(family, order, side, target, near, digits))


def explain(result: Json) -> list[str]:
    claim, values = result["claim"], result["values"]
    which = f"controller of order {claim['order']}" + " near the candidate" * ("candidate" in claim)
    if "member" in values:
        return [f"the target {claim['region']} is not stable inside", f"unstable member: [{numbers(values['member'])}]"]
    if not values:
        return [f"no {which} puts every plant strictly inside the {claim['region']}; one may still stabilize them"]
    num, den = (numbers(values["controller"][key]) for key in ("num", "den"))
    edge = ", an infimum on the target's boundary" * (result["notes"].get("attained") is False)
    headline = f"a {which} puts every plant inside the stable {claim['region']}"
    return [headline, f"controller: [{num}] / [{den}]", f"cost {short(values['cost'])}{edge}"]
