"""`diophantine`: XD + YN = Q has a solution, or XD + YN = WR has one with X monic. The unknown matrix is [X Y]."""

from fractions import Fraction
from typing import NamedTuple

from .. import limits
from ..parsing import Invalid, Json, integer, items, need, need_room, rational, table
from ..polynomial_matrices import (
    PolyMatrix,
    degree,
    inner,
    left_quotient,
    polynomial_matrix,
    right_quotient,
    transposed,
)
from ..polynomials import polynomial, primitive, remainder, trim
from ..rules.identities import Equations, Identity, Near, distance, flag


class Problem(NamedTuple):
    """`right` is Q, or else R if `multiple`."""

    d: PolyMatrix
    n: PolyMatrix
    right: PolyMatrix
    multiple: bool
    proper: bool

    @property
    def rows(self) -> int:
        return len(self.d if self.multiple else self.right)

    def joined(self, parts: Json) -> PolyMatrix:
        x, y = polynomial_matrix(parts["X"]), polynomial_matrix(parts["Y"]) if self.n else [[]] * self.rows
        shapes = len(x), len(y), len(x[0]), len(y[0])
        need(shapes == (self.rows, self.rows, len(self.d), len(self.n)), "X or Y has the wrong shape")
        return [left + right for left, right in zip(x, y)]

    def is_proper(self, m: PolyMatrix) -> bool:
        ratio = left_quotient([row[: self.rows] for row in m], [row[self.rows :] for row in m])
        return ratio is not None and ratio.excess <= 0

    def equations(self, most: int, near: Near | None = None) -> Equations:
        both = self.d + self.n
        need_room(self.rows * (len(both) + len(both[0])), 512)
        if not self.multiple:
            columns = transposed(both)
            found = [Identity({i: c}, q) for i, row in enumerate(self.right) for c, q in zip(columns, row)]
            return Equations(found, [most] * len(both), near)
        if (ratio := right_quotient(both, self.right)) is None:
            raise Invalid("R is singular")
        columns, modulus, found = transposed(ratio.num), primitive(ratio.den), []
        units = [[[Fraction(1)] * (j == k) for k in range(len(both))] for j in range(self.rows)]
        top = [Fraction(1)] + [Fraction(0)] * most
        for i in range(self.rows):
            found += [Identity({i: column}, [], modulus) for column in columns]
            found += [Identity({i: unit}, top if i == j else [], None, most) for j, unit in enumerate(units)]
        return Equations(found, [most] * len(both), near)


def holds(claim: Json, values: Json, proof: Json) -> bool:
    right = "R" if "R" in claim else "Q"
    required = f"claim D {right}" + " degree candidate within" * ("candidate" in claim)
    table(claim, "the claim", required, "N degree proper family digits")
    n, family = polynomial_matrix(claim["N"]) if "N" in claim else [], flag(claim, "family")
    d, proper = polynomial_matrix(claim["D"]), flag(claim, "proper")
    problem = Problem(d, n, polynomial_matrix(claim[right]), right == "R", proper)
    need(len({len(row) for row in d + n + problem.right}) == 1, "the matrices differ in their number of columns")
    need(not proper or (n and problem.rows == len(d)), "'proper' needs a square X, and a Y")
    most, names = _degree(claim["degree"]) if "degree" in claim else None, "X Y" if n else "X"
    near = None
    if "candidate" in claim:
        near = Near(problem.joined(table(claim["candidate"], "the candidate", names)), distance(claim["within"]))
    if values == {}:
        _none(problem, most, near, proof)
        return False

    table(values, "values", names + " W" * problem.multiple + " family" * family, "degree" * (most is None))
    m = problem.joined(values)
    own = max(degree(m), 0)
    table(proof, "the proof", "rank" * family + " lower" * ("degree" in values and own > 0))
    equations = problem.equations(own if most is None else most, near)
    equations.solved_by(m)
    need(not proper or problem.is_proper(m), "X^-1 Y is not proper")
    if problem.multiple:
        w = polynomial_matrix(values["W"])
        need(_product(w, problem.right) == _product(m, d + n), "XD + YN is not WR")
    if "degree" in values:
        need(_degree(values["degree"]) == own, "'degree' is not that of the solution")
        if own:
            _none(problem, own - 1, None, proof["lower"])
    if family:
        equations.spanned_by([] if values["family"] == [] else polynomial_matrix(values["family"]), proof["rank"])
    return True


def _degree(node: Json) -> int:
    return integer(node, 0, limits.DEGREE)


def _product(a: PolyMatrix, b: PolyMatrix) -> PolyMatrix:
    return [[inner(row, column) for column in transposed(b)] for row in a]


def _none(problem: Problem, most: int | None, near: Near | None, proof: Json) -> None:
    need(isinstance(proof, dict), "a refutation must be an object")
    if "vector" in proof:
        _obstruction(problem, table(proof, "the proof", "vector modulus"))
    elif problem.proper and not problem.multiple and "multipliers" not in proof:
        _none_proper(problem, most, near, proof)
    elif most is None:
        raise Invalid("the proof does not cover every degree")
    else:
        problem.equations(most, near).refuted_by(table(proof, "the proof", "multipliers")["multipliers"])


def _obstruction(problem: Problem, proof: Json) -> None:
    """If Dv and Nv are multiples of a polynomial, then so is (XD + YN) v, at any degree."""
    v, modulus = items(proof["vector"], lambda p: trim(items(p, rational))), polynomial(proof["modulus"])
    left, right = ([remainder(inner(row, v), modulus) for row in m] for m in (problem.d + problem.n, problem.right))
    need(not problem.multiple and not any(left) and any(right), "the vector does not set Q apart from D and N")


def _none_proper(problem: Problem, most: int | None, near: Near | None, proof: Json) -> None:
    if "growth" in proof:
        _outgrown(problem, most, near, table(proof, "the proof", "growth")["growth"])
    elif most is None:
        raise Invalid("the proof does not cover every degree")
    elif "leading" in proof:  # a scalar X would have a degree k that Y does not pass
        leading = items(table(proof, "the proof", "leading")["leading"], list)
        need(problem.rows == 1 and len(leading) == most + 1, "X must be scalar, with multipliers for each degree")
        for k, multipliers in enumerate(leading):
            problem.equations(k).refuted_by(multipliers, ({(0, 0, k): Fraction(1)}, Fraction(0)))
    else:
        only, equations = problem.joined(table(proof, "the proof", "X Y rank")), problem.equations(most)
        equations.solved_by(only)
        equations.spanned_by([], proof["rank"])
        need(not problem.is_proper(only), "the only solution is proper")


def _outgrown(problem: Problem, most: int | None, near: Near | None, multipliers: Json) -> None:
    """Let P = N D^-1 be strictly proper and C = X^-1 Y proper. Then Q D^-1 = X (I + CP), and I + CP is biproper.

    So Q is nonsingular, D Q^-1 Y is proper, and [X Y] grows no faster than Q D^-1.
    """
    plant, growth = right_quotient(problem.n, problem.d), right_quotient(problem.right, problem.d)
    if plant is None or growth is None or plant.excess >= 0:
        raise Invalid("N D^-1 is not strictly proper")
    if (weight := right_quotient(problem.d, problem.right)) is None:
        return
    equations = problem.equations(max(growth.excess, 0) if most is None else most, near)
    width = len(equations.degrees)
    need_room((problem.rows * width) ** 2, 64)
    for row in weight.num:
        for j in range(problem.rows, width):
            factors = {i: [p if k == j else [] for k in range(width)] for i, p in enumerate(row)}
            equations.identities.append(Identity(factors, [], None, len(weight.den)))
    equations.refuted_by(multipliers)
