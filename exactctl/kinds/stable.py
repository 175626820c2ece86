"""`stable`: a polynomial, a matrix, a system or a loop against a region."""

from collections.abc import Callable
from functools import partial

from ..algebra.numbers import Complex
from ..algebra.polynomials import ComplexPoly
from ..errors import InputError
from ..model.loops import Loop
from ..model.outcome import Outcome, Question, Table
from ..model.region import Region
from ..reading import arrays, systems
from ..reading.claim import Claim
from ..reading.words import word
from ..reporting import decimals, roots
from ..reporting.encoding import Json
from ..stability.counts import Method, RootCounts
from ..stability.matrices import count_eigenvalues
from ..stability.places import describe_places
from ..stability.polynomials import count_complex_roots, halved
from ..stability.systems import count_closed_loop, count_poles

_METHODS: tuple[Method, ...] = ("hermite-biehler", "reflection")
Count = Callable[[Region, Method | None, int], RootCounts | Outcome]


def ask(claim: Claim) -> Question:
    key = claim.subject("polynomial", "matrix", "system", "plant")
    count: Count
    subject: Table
    complex_one: ComplexPoly | None = None
    if key == "polynomial":
        p = claim.required(key, claim.polynomial)
        count, subject, complex_one = partial(count_complex_roots, p), {key: p}, None if p.im.is_zero() else p
    elif key == "matrix":
        count, subject = claim.required(key, partial(_matrix, claim))
    elif key == "system":
        system = claim.required(key, claim.system)
        count, subject = partial(count_poles, system), {key: system}
    else:
        loop = claim.loop()
        count, subject = partial(_closed_loop, loop), loop.statement()
    region, where = claim.region()
    method = claim.optional("method", lambda x: word(x, _METHODS))

    def decide(digits: int) -> Outcome:
        counts = count(region, method, digits)
        if isinstance(counts, Outcome):
            return counts
        values: Table = {"inside": counts.inside, "boundary": counts.boundary, "outside": counts.outside}
        if counts.reflection is not None:
            values["reflection"] = counts.reflection
        notes = {} if counts.stable else describe_places(counts, region, complex_one)
        if method == "hermite-biehler" and counts.frequencies is not None:
            notes["frequencies"] = counts.frequencies
        return Outcome(counts.stable, values, counts.proof, notes)

    return Question(subject | where | ({"method": method} if method else {}), decide)


def _closed_loop(loop: Loop, region: Region, method: Method | None, digits: int) -> RootCounts | Outcome:
    counts, proof = count_closed_loop(loop, region, method, digits)
    return counts or Outcome(False, {}, proof)


def _matrix(claim: Claim, x: object) -> tuple[Count, Table]:
    """A complex X + jY is judged by [X, -Y; Y, X], which has its eigenvalues and their conjugates."""
    rows = arrays.matrix(x, claim.numbers.model if claim.numbers.rounding else claim.numbers.read)
    if not rows or len(rows) != len(rows[0]):
        raise InputError(
            f"the matrix must be square and not empty, but has shape {len(rows)} x {len((rows or [[]])[0])}"
        )
    re = [[entry.re if isinstance(entry, Complex) else entry for entry in row] for row in rows]
    if not any(isinstance(entry, Complex) and entry.im for row in rows for entry in row):
        a = systems.real_matrix(re)
        return partial(count_eigenvalues, a), {"matrix": a}
    im = [[entry.im if isinstance(entry, Complex) else 0 * entry for entry in row] for row in rows]
    both = systems.real_matrix([p + [-c for c in q] for p, q in zip(re, im)] + [q + p for p, q in zip(re, im)])

    def count(region: Region, method: Method | None, digits: int) -> RootCounts:
        return halved(count_eigenvalues(both, region, method, digits), keep_places=False)

    return count, {"matrix": rows}


def explain(result: Json) -> list[str]:
    claim, values, notes = result["claim"], result["values"], result["notes"]
    lines = roots.where(claim, values, notes)
    lines[0] = f"{'not ' * (values.get('boundary', 1) + values.get('outside', 0) > 0)}stable: {lines[0]}"
    mapped = " after the bilinear map"
    if "reflection" in values:
        label = "reflection coefficients" + mapped * (claim["time"] == "continuous")
        lines.append(f"{label}: {decimals.numbers(values['reflection']) or 'none'}")
    if "frequencies" in notes:
        label = "separating frequencies" + mapped * (claim["time"] == "discrete")
        lines.append(f"{label}: {decimals.numbers(['0', *notes['frequencies']])}")
    return lines
