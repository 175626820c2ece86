"""`matrix-interpolant`: some polynomial matrix Q has Q(s) a = b, or Q(s) D(s)^-1 a = b, at each point."""

from typing import NamedTuple

from .. import limits, parsing
from ..matrices import inverse, times
from ..parsing import Gaussian, Invalid, Json, gaussian, integer, items, need, need_room, table
from ..polynomial_matrices import Poly, PolyMatrix, degree, polynomial_matrix, with_roots
from ..polynomials import cleared, trim
from ..rules.identities import Equations, Identity, Near, distance, flag
from ..rules.power_sums import evaluate


class Point(NamedTuple):
    s: Gaussian
    a: tuple[Gaussian, ...]
    b: tuple[Gaussian, ...]

    def conjugate(self) -> "Point":
        a, b = (tuple((re, -im) for re, im in vector) for vector in (self.a, self.b))
        return Point((self.s[0], -self.s[1]), a, b)


def holds(claim: Json, values: Json, proof: Json) -> bool:
    required = "claim points" + " column_degrees candidate within" * ("candidate" in claim)
    table(claim, "the claim", required, "column_degrees denominator family digits")
    family, points = flag(claim, "family"), items(claim["points"], _point, limits.ORDER)
    rows, columns = len(points[0].b), len(points[0].a)
    need(rows and columns and all((len(b), len(a)) == (rows, columns) for _, a, b in points), "the vectors do not fit")
    parts = 1 if set(points) == {point.conjugate() for point in points} else 2
    if "denominator" in claim:
        denominator = polynomial_matrix(claim["denominator"])
        points = [_divided(point, denominator) for point in points]
    if parts == 2:  # (R + jI) a = [R I] [a; ja], for real R and I
        points = [Point(s, a + tuple((-im, re) for re, im in a), b) for s, a, b in points]
    conditions = [condition for point in points for condition in _conditions(point)]
    need_room(rows * len(conditions), 512)
    identities = [Identity({i: a}, b[i], modulus) for i in range(rows) for a, b, modulus in conditions]

    def read(node: Json, count: int | None = rows) -> PolyMatrix:
        return _parts(parsing.matrix(node, lambda p: items(p, gaussian)), count, columns, parts)

    near = Near(read(claim["candidate"]), distance(claim["within"])) if "candidate" in claim else None
    given = items(claim["column_degrees"], _degree) if "column_degrees" in claim else None
    need(given is None or len(given) == columns, "there must be one degree per column")

    def equations(most: int) -> Equations:
        return Equations(identities, (given or [most] * columns) * parts, near)

    if values == {}:  # any Q may be reduced modulo the product of the moduli
        enough = sum(len(modulus) - 1 for modulus in {tuple(modulus) for *_, modulus in conditions}) - 1
        equations(enough).refuted_by(table(proof, "the proof", "multipliers")["multipliers"])
        return False
    table(values, "values", "Q" + " degree" * (given is None) + " family" * family)
    table(proof, "the proof", "rank" * family, "multipliers")
    q = read(values["Q"])
    equations(least := max(degree(q), 0)).solved_by(q)
    if given is None:
        need(_degree(values["degree"]) == least, "'degree' is not that of Q")
        if least:
            equations(least - 1).refuted_by(proof["multipliers"])
    if family:
        equations(least).spanned_by(read(values["family"], None), proof["rank"])
    return True


def _degree(node: Json) -> int:
    return integer(node, 0, limits.DEGREE)


def _point(node: Json) -> Point:
    s, a, b = items(node, lambda part: part, 3)
    return Point(gaussian(s), tuple(items(a, gaussian, limits.ORDER)), tuple(items(b, gaussian, limits.ORDER)))


def _parts(m: list[list[list[Gaussian]]], rows: int | None, columns: int, parts: int) -> PolyMatrix:
    """The real parts, and beside them the imaginary ones if the matrix may have any."""
    need(rows in (None, len(m)) and all(len(row) == columns for row in m), "a matrix has the wrong shape")
    need(parts == 2 or not any(im for row in m for p in row for _, im in p), "a matrix must be real")
    return [[trim(c[part] for c in p) for part in range(parts) for p in row] for row in m]


def _divided(point: Point, d: PolyMatrix) -> Point:
    """With D(s)^-1 a in place of a. The matrix X + jY acts as [X, -Y; Y, X]."""
    need(len(d) == len(d[0]) == len(point.a), "the denominator has the wrong shape")
    at = [[evaluate(*cleared(p), point.s) for p in row] for row in d]
    upper = [[re for re, _ in row] + [-im for _, im in row] for row in at]
    lower = [[im for _, im in row] + [re for re, _ in row] for row in at]
    if (undo := inverse(upper + lower)) is None:
        raise Invalid("the denominator is singular at a point")
    solved = [x for [x] in times(undo, [[z[part]] for part in (0, 1) for z in point.a])]
    return point._replace(a=tuple(zip(solved, solved[len(d) :])))


def _conditions(point: Point) -> list[tuple[list[Poly], list[Poly], list[int]]]:
    """Q a = b as real congruences. Off the real axis, each number is the value at s of one real linear polynomial."""
    (x, y), modulus = point.s, with_roots([point.s])
    if y:
        a, b = ([trim([im / y, re - x * im / y]) for re, im in vector] for vector in (point.a, point.b))
        return [(a, b, modulus)]
    return [([trim([z[k]]) for z in point.a], [trim([z[k]]) for z in point.b], modulus) for k in (0, 1)]
