"""`stable`: every root lies inside the region."""

from .. import limits, systems
from ..matrices import Matrix
from ..parsing import Json, enclosure, gaussian, integer, items, matrix, need, precision, rational, table, word
from ..polynomials import add, cleared, multiply, trim
from ..rules.eigenvalues import count_eigenvalues
from ..rules.real_roots import Ends
from ..rules.root_counts import Counts, Region, count_roots
from ..systems import Ratio, StateSpace, System
from ..transfer import transfer

Found = tuple[Counts, list[Ends] | None]


def holds(claim: Json, values: Json, proof: Json) -> bool:
    subject = next((key for key in ("polynomial", "matrix", "system") if key in claim), "plant controller feedback")
    table(claim, "the claim", f"claim time {subject}", "decay radius method digits")
    word(claim.get("method", "reflection"), "hermite-biehler", "reflection")
    digits, where = precision(claim), region(claim)
    found: Found | None
    if subject == "polynomial":
        found = _polynomial(claim["polynomial"], where, proof)
    elif subject == "matrix":
        found = _matrix(claim["matrix"], where, proof)
    elif subject == "system":
        found = count_poles(systems.system(claim["system"]), where, proof)
    else:
        found = count_closed_loop(*systems.loop(claim), where, proof)
    if found is None:
        table(values, "the values of an ill-posed loop", "")
        return False

    counts, reflection = found
    table(values, "values", "inside boundary outside", "reflection" if reflection is not None else "")
    for name, count in counts._asdict().items():
        need(integer(values[name], 0, 2 * limits.DEGREE) == count, f"'{name}' is {count}, not as stated")
    if reflection is not None and "reflection" in values:
        stated = items(values["reflection"], lambda k: enclosure(k, digits), 2 * limits.DEGREE)
        fits = all(lo <= a and b <= hi for (lo, hi), (a, b) in zip(stated, reflection))
        need(fits and len(stated) == len(reflection), "the reflection coefficients are not as stated")
    return counts.boundary == counts.outside == 0


def region(claim: dict[str, Json]) -> Region:
    if word(claim["time"], "continuous", "discrete") == "continuous":
        need("radius" not in claim, "a radius needs discrete time")
        return Region(False, rational(claim.get("decay", "0")))
    radius = rational(claim.get("radius", "1"))
    need("decay" not in claim and radius > 0, "discrete time takes a positive radius, and no decay")
    return Region(True, radius)


def count_poles(part: System, where: Region, proof: Json) -> Found:
    return count_roots(part.den, where, proof) if isinstance(part, Ratio) else count_eigenvalues(part.a, where, proof)


def count_closed_loop(plant: System, controller: System, where: Region, proof: Json) -> Found | None:
    """None if the loop is ill posed. It is a matrix problem if a part is in state space and neither is improper."""
    parts = (plant, controller)
    if all(isinstance(part, StateSpace) or part.proper for part in parts) and StateSpace in map(type, parts):
        whole = systems.feedback(systems.realized(plant), systems.realized(controller))
        return None if whole is None else count_eigenvalues(whole.a, where, proof)
    hint = None
    if StateSpace in map(type, parts):
        hint, proof = table(proof, "the proof", "characteristic roots")["characteristic"], proof["roots"]
    closed = systems.closed_polynomial(*(transfer(part, hint).scalar() for part in parts))
    return None if closed is None else count_roots(closed, where, proof)


def _polynomial(node: Json, where: Region, proof: Json) -> Found:
    """A complex p is judged by the real polynomial p conj(p): the region is symmetric about the real axis."""
    parts = cleared([part for c in items(node, gaussian) for part in c])[0]
    re, im = trim(parts[0::2]), trim(parts[1::2])
    need(re or im, "the polynomial is zero")
    if not im:
        return count_roots(re, where, proof)
    return _halved(count_roots(add(multiply(re, re), multiply(im, im)), where, proof))


def _matrix(node: Json, where: Region, proof: Json) -> Found:
    """A complex X + jY is judged by [X, -Y; Y, X], which has its eigenvalues and their conjugates."""
    rows = matrix(node, gaussian)
    need(rows and len(rows) == len(rows[0]), "the matrix is not square")
    x: Matrix = [[re for re, _ in row] for row in rows]
    y: Matrix = [[im for _, im in row] for row in rows]
    if not any(map(any, y)):
        return count_eigenvalues(x, where, proof)
    real = [p + [-c for c in q] for p, q in zip(x, y)] + [q + p for p, q in zip(x, y)]
    return _halved(count_eigenvalues(real, where, proof))


def _halved(found: Found) -> Found:
    return Counts(*(count // 2 for count in found[0])), None
