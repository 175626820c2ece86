"""`matrix-interpolant`: some polynomial matrix Q has Q(s) a = b, or Q(s) D(s)^-1 a = b, at each point."""

from functools import cache
from typing import Any

from ..algebra.identities import Equations, Near
from ..algebra.polynomial_matrices import PolyMatrix, degree
from ..algebra.polynomials import ComplexPoly
from ..checker import limits
from ..errors import InputError, at
from ..interpolation.matrix_degree import Answer, climb, descend
from ..interpolation.matrix_points import Point, are_symmetric, enough_degree
from ..model.outcome import Outcome, Question, Table
from ..reading import arrays, polynomials
from ..reading.claim import Claim
from ..reading.numbers import integer
from ..reading.polynomial_matrices import matrix_of, need_shape, nested, polynomial_matrix, switch, unrounded
from ..reporting import decimals
from ..reporting.encoding import Json
from ..reporting.polynomial_matrices import solutions


def ask(claim: Claim) -> Question:
    points = claim.required("points", lambda x: _points(x, claim))
    statement: Table = {"points": [tuple(point) for point in points]}
    rows, columns, parts = len(points[0].b), len(points[0].a), 1 if are_symmetric(points) else 2
    if "denominator" in claim:
        statement["denominator"] = d = claim.required("denominator", lambda x: _denominator(x, claim, columns))
        for i, point in enumerate(points):
            with at(f"points[{i}]"):
                points[i] = point.divided(d)
    identities = [each for point in points for each in (point.in_parts() if parts == 2 else point).identities()]
    given, near = claim.optional("column_degrees", lambda x: _degrees(x, columns)), None
    if "candidate" in claim or "within" in claim:
        guess = claim.required("candidate", lambda x: _candidate(x, claim, rows, columns, parts, given))
        centre = [[p.re for p in row] + [p.im for p in row] * (parts - 1) for row in guess]
        near = Near(centre, claim.required("within", claim.nonnegative))
        given = given or [max(0, *(p.degree() for p in column)) for column in zip(*guess)]
        statement |= {"candidate": guess, "within": near.within}
    family = claim.optional("family", switch)
    statement |= ({"column_degrees": given} if given else {}) | ({"family": True} if family else {})

    @cache
    def equations(most: int) -> Equations:
        return Equations(identities, (given or [most] * columns) * parts)

    def search(most: int) -> Answer:
        return Answer.of(equations(most), near)

    def joined(m: PolyMatrix) -> list[list[ComplexPoly]]:
        return [[ComplexPoly(*row[j::columns]) for j in range(columns)] for row in m]

    def decide(_: int) -> Outcome:
        answer = search(0) if given else climb(search, (len(points) - 1) // columns, enough_degree(identities))
        if (q := answer.solution) is None:
            return Outcome(False, {}, answer.refute() or {})
        q, lower = (q, None) if given else descend(search, q)
        level = 0 if given else max(degree(q), 0)
        if parts == 2 and not near:  # a real Q, if one serves as well
            q = Equations(identities, (given or [level] * columns) + [-1] * columns).solution or q
        values: Table = {"Q": joined(q)} | ({} if given else {"degree": level})
        proof = lower or {}
        if family:
            values["family"], proof["rank"] = joined(equations(level).kernel()), equations(level).rank_proof()
        variable = "z" if claim.clock.time == "discrete" else "s"
        return Outcome(True, values, proof, {"free": equations(level).freedom, "variable": variable})

    return Question(statement, decide)


def _points(x: Any, claim: Claim) -> list[Point]:
    given, points = arrays.as_list(nested(x)), []
    if not given:
        raise InputError("expected a list of triples [s, a, b]")
    if len(given) > limits.ORDER:
        raise InputError(f"there are more points than the limit of {limits.ORDER:,}")
    for i, triple in enumerate(map(arrays.as_list, given)):
        with at(f"[{i}]"):
            if triple is None or len(triple) != 3:
                raise InputError("expected a triple [s, a, b] of a number and two vectors, within a list of points")
            a, b = (tuple(arrays.vector(part, claim.numbers.model, limits.ORDER)) for part in triple[1:])
            points.append(Point(claim.numbers.model(triple[0]), a, b))
            if not a or not b:
                raise InputError("a vector is empty")
            if (len(a), len(b)) != (first := (len(points[0].a), len(points[0].b))):
                raise InputError(f"a and b have lengths {len(a)} and {len(b)}, but {first[0]} and {first[1]} at first")
    return points


def _denominator(x: Any, claim: Claim, size: int) -> PolyMatrix:
    return need_shape(polynomial_matrix(x, claim.numbers, claim.clock), size, size, "the vectors a ask for")


def _degrees(x: Any, columns: int) -> list[int]:
    found = arrays.vector(x, lambda each: integer(each, 0, limits.DEGREE))
    if len(found) != columns:
        raise InputError(f"the vectors a have length {columns}, so as many degrees are needed, not {len(found)}")
    return found


def _candidate(
    x: Any, claim: Claim, rows: int, columns: int, parts: int, degrees: list[int] | None
) -> list[list[ComplexPoly]]:
    found = matrix_of(x, lambda p: polynomials.polynomial(p, unrounded(claim.numbers), claim.clock))
    need_shape(found, rows, columns, "the points ask for")
    if parts == 1 and any(p.im for row in found for p in row):
        raise InputError("the points are closed under conjugation, so Q is real: give the real part")
    if any(p.degree() > most for row in found for p, most in zip(row, degrees or [])):
        raise InputError("an entry has a higher degree than 'column_degrees' allows")
    return found


def explain(result: Json) -> list[str]:
    claim, values = result["claim"], result["values"]
    near = f" within {decimals.short(claim['within'])} of the candidate" if "candidate" in claim else ""
    what = "numerator Q" if "denominator" in claim else "interpolant"
    if "column_degrees" in claim:
        size = f"with column degrees at most {decimals.numbers(claim['column_degrees'])}"
    else:
        size = f"of degree {values['degree']}, the least," if values else "of any degree"
    if not values:
        return [f"no {what} {size}{near}" + ": the conditions contradict each other" * (not near)]
    return [f"{'a' if 'denominator' in claim else 'an'} {what} {size} exists{near}", *solutions(result, "Q")]
