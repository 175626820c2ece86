"""`reflection-polytope`: the interior of the hull of a polynomial's reflection vectors is stable."""

from flint import fmpq, fmpq_poly

from ..algebra.isolation import isolate
from ..algebra.numbers import ONE
from ..checker import limits
from ..errors import InputError
from ..model.outcome import Outcome, Question, Table
from ..reading import arrays, polynomials
from ..reading.claim import Claim
from ..reporting.decimals import numbers, short
from ..reporting.encoding import Json
from ..stability.polytopes import ReflectionPolytope, interior, on_circle
from ..stability.reflection import exact_step_down


def read_generator(x: object, claim: Claim) -> list[fmpq]:
    ks = arrays.vector(x, claim.numbers.real, limits.POLYTOPE_DEGREE)
    if not ks or any(abs(k) >= 1 for k in ks):
        raise InputError("the reflection coefficients must lie strictly between -1 and 1")
    return ks


def read_monic(x: object, claim: Claim, degree: int | None = None) -> fmpq_poly:
    p = polynomials.real(claim.polynomial(x))
    if p.degree() != degree if degree else not 0 < p.degree() <= limits.POLYTOPE_DEGREE:
        raise InputError(f"the degree must be {degree or f'from 1 to {limits.POLYTOPE_DEGREE}'}, not {p.degree()}")
    return p / p.leading_coefficient()


def ask(claim: Claim) -> Question:
    claim.clock.imply("discrete", "a reflection polytope")
    if claim.subject("generator", "polynomial") == "generator":
        ks = claim.required("generator", lambda x: read_generator(x, claim))
    else:
        ks = list(exact_step_down(claim.required("polynomial", lambda x: read_monic(x, claim)).numer()))[::-1]
        if any(abs(k) >= 1 for k in ks):
            raise InputError("this must be stable: all its roots inside the unit circle", "polynomial")
    given = claim.optional("contains", lambda x: read_monic(x, claim, len(ks)))

    def decide(digits: int) -> Outcome:
        polytope = ReflectionPolytope(ks)
        vectors, shown = polytope.vectors, interior(polytope.vectors)
        isolations = [isolate(on_circle(v), -ONE, ONE) for v in vectors]
        values: Table = {"polynomial": polytope.centre, "vectors": vectors, "simplex": polytope.simplex()}
        values["volume"] = polytope.volume()
        values["cosines"] = [[root.to_digits(digits).interval for root in found.roots] for found in isolations]
        if isinstance(weights := shown.get("weights"), list):
            values["member"] = sum((v * weight for v, weight in zip(vectors, weights)), fmpq_poly())
        if given is not None:
            values["gauge"] = polytope.gauge(given)
        holds = "member" not in values and (given is None or polytope.gauge(given) < 1)
        return Outcome(holds, values, {"interior": shown, "cosines": [found.proof() for found in isolations]})

    return Question({"generator": ks} | ({} if given is None else {"contains": given}), decide)


def explain(result: Json) -> list[str]:
    values = result["values"]
    headline = f"the interior of the polytope is {'not ' * ('member' in values)}stable"
    if "gauge" in values:
        top, _, bottom = values["gauge"].partition("/")
        inside = (len(top), top) < (len(bottom or "1"), bottom or "1")
        headline += f"; it {'holds' if inside else 'does not hold'} the polynomial (gauge {short(values['gauge'])})"
    lines = [headline] + [f"unstable member: [{numbers(values.get('member', []))}]"] * ("member" in values)
    shown = zip(values["vectors"][:8], values["cosines"])
    rows = [
        f"v{i // 2 + 1}{'+-'[i % 2]} = [{numbers(v)}], on the circle at Re z = {numbers(c)}"
        for i, (v, c) in enumerate(shown)
    ]
    return [*lines, f"volume {short(values['volume'])}", *rows] + ["..."] * (len(values["vectors"]) > 8)
