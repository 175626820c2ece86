"""`diophantine`: XD + YN = Q has a solution, or XD + YN = WR has one with X monic."""

from dataclasses import dataclass
from typing import Any

from ..algebra.identities import Near
from ..algebra.polynomial_matrices import PolyMatrix, degree
from ..algebra.row_reduction import obstruction
from ..checker import limits
from ..errors import InputError, at
from ..interpolation.diophantine import Diophantine
from ..interpolation.diophantine_proper import Proper
from ..interpolation.matrix_degree import Answer, climb, descend
from ..model.outcome import Outcome, Question, Table
from ..reading.claim import Claim
from ..reading.numbers import integer
from ..reading.polynomial_matrices import need_shape, polynomial_matrix, switch, unrounded
from ..reading.words import table
from ..reporting import decimals
from ..reporting.encoding import Json
from ..reporting.polynomial_matrices import solutions

_CAUSES = {
    "vector": "Q is no left multiple of the greatest common right divisor of D and N",
    "growth": "the plant N D^-1 is strictly proper, so Q must be nonsingular and D Q^-1 Y proper",
    "leading": "in every solution Y has a higher degree than X, or X is 0",
    "X": "the only solution is not proper",
}


def ask(claim: Claim) -> Question:
    d = claim.required("D", lambda x: polynomial_matrix(x, claim.numbers, claim.clock))
    right = claim.subject("Q", "R")

    def beside_d(key: str, rows: int | None = None) -> PolyMatrix:
        m = claim.required(key, lambda x: polynomial_matrix(x, claim.numbers, claim.clock))
        with at(key):
            return need_shape(m, rows, len(d[0]), "D asks for")

    n = beside_d("N") if "N" in claim else []
    problem = Diophantine(d, n, beside_d(right, len(d[0]) if right == "R" else None), right == "R")
    rows = len(d if problem.multiple else problem.right)
    switches: Table = {key: True for key in ("proper", "family") if claim.optional(key, switch)}
    if "proper" in switches and (not n or rows != len(d)):
        raise InputError("X^-1 Y needs N, and a square X: Q must have as many rows as D", "proper")
    statement: Table = {"D": d} | ({"N": n} if n else {}) | {right: problem.right} | switches
    most, near = claim.optional("degree", lambda x: integer(x, 0, limits.DEGREE)), None
    if "candidate" in claim or "within" in claim:
        centre = claim.required("candidate", lambda x: _candidate(x, claim, problem, rows, most))
        near = Near(centre, claim.required("within", claim.nonnegative))
        most = max(degree(centre), 0) if most is None else most
        statement |= {"candidate": _parts(problem, centre), "within": near.within}
    proper = Proper(problem) if "proper" in switches and not problem.multiple else None  # a monic X makes it so
    search = _Search(problem, proper, "family" in switches, "z" if claim.clock.time == "discrete" else "s")
    if most is None:
        return Question(statement, lambda _: search.least())
    return Question(statement | {"degree": most}, lambda _: search.up_to(most, near))


def _candidate(x: Any, claim: Claim, problem: Diophantine, rows: int, most: int | None) -> PolyMatrix:
    """W follows from X and Y, so the values of a result may be given as they are."""
    given, joined = table(x, ["X", "Y", "W"] if problem.n else ["X", "W"]), list[list[Any]]([] for _ in range(rows))
    for key, columns in (("X", len(problem.d)), ("Y", len(problem.n))):
        if columns and key not in given:
            raise InputError(f"'{key}' is missing")
        if columns:
            with at(key):
                part = polynomial_matrix(given[key], unrounded(claim.numbers), claim.clock)
                need_shape(part, rows, columns, "the equation asks for")
            joined = [left + right for left, right in zip(joined, part)]
    if most is not None and degree(joined) > most:
        raise InputError(f"the degree is {degree(joined)}, but 'degree' allows {most}")
    return joined


def _parts(problem: Diophantine, m: PolyMatrix) -> Table:
    x, y = problem.split(m)
    return {"X": x, "Y": y} if problem.n else {"X": x}


@dataclass(frozen=True)
class _Search:
    problem: Diophantine
    proper: Proper | None
    family: bool
    variable: str

    def plain(self, most: int, near: Near | None = None) -> Answer:
        return Answer.of(self.problem.equations(most), near)

    def wanted(self, most: int, near: Near | None = None) -> Answer:
        return self.proper.search(most, near) if self.proper else self.plain(most, near)

    def up_to(self, most: int, near: Near | None) -> Outcome:
        answer = self.wanted(most, near)
        return self.failure(answer, most) if answer.solution is None else self.success(answer.solution, most, {}, {})

    def least(self) -> Outcome:
        problem, start = self.problem, self.problem.likely
        unsolved = not problem.multiple and self.plain(start).solution is None
        if unsolved and (found := obstruction(problem.both, problem.right)):
            return Outcome(False, {}, {"vector": found[0], "modulus": found[1]})
        most = self.proper.enough if self.proper else problem.enough
        answer = climb(self.wanted, start, most)
        if answer.solution is None:
            if self.proper and self.proper.strict:
                return self.failure(self.proper.by_growth(most), most)
            return self.failure(Answer(None), most)
        m, lower = descend(self.wanted, answer.solution)
        level = max(degree(m), 0)
        return self.success(m, level, {} if lower is None else {"degree": level}, {"lower": lower} if lower else {})

    def success(self, m: PolyMatrix, most: int, values: Table, proof: Table) -> Outcome:
        equations = self.problem.equations(most)
        values = _parts(self.problem, m) | ({"W": self.problem.cofactor(m)} if self.problem.multiple else {}) | values
        if self.family:
            values["family"], proof["rank"] = equations.kernel(), equations.rank_proof()
        return Outcome(True, values, proof, {"free": equations.freedom, "variable": self.variable})

    def failure(self, answer: Answer, most: int) -> Outcome:
        if (proof := answer.refute()) is not None:
            return Outcome(False, {}, proof)
        message = (
            f"no proper solution of degree up to {most} is found, and none is excluded, as that assumes a strictly "
            "proper N D^-1: try a higher 'degree', a wider 'within', or 'family' without 'proper'"
        )
        return Outcome(None, message=message)


def explain(result: Json) -> list[str]:
    claim, values = result["claim"], result["values"]
    equation = f"XD{' + YN' * ('N' in claim)} = {'WR' if 'R' in claim else 'Q'}"
    what = "proper " * ("proper" in claim) + "solution" + " with X monic" * ("R" in claim)
    near = f" within {decimals.short(claim['within'])} of the candidate" if "candidate" in claim else ""
    if "degree" in claim:
        size = f" of degree {'at most ' * ('R' not in claim)}{claim['degree']}"
    else:
        size = f" of degree {values['degree']}, the least" if "degree" in values else "" if values else " of any degree"
    if values:
        return [f"{equation} has a {what}{size}{near}", *solutions(result, "XYW")]
    causes = [cause for key, cause in _CAUSES.items() if key in result["proof"]]
    if "N" not in claim and causes:
        causes = ["D is no right divisor of Q"]
    return [f"{equation} has no {what}{size}{near}", *causes]
