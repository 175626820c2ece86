"""The sign of a polynomial on a closed interval."""

from fractions import Fraction
from itertools import pairwise
from math import inf

from .. import limits
from ..parsing import Extended, Json, enclosure, extended, items, need, rational, table
from ..polynomials import divide, onto_positive_axis, polynomial, sign_at

ZERO = Fraction(0)


def pieces(lo: Fraction, hi: Extended, cuts: Json) -> list[tuple[Fraction, Extended]]:
    inner = items(cuts, rational, 100 * limits.DEGREE)
    need(all(a < b for a, b in pairwise([lo, *inner, hi])), "the cuts do not increase")
    return list(zip([lo, *inner], [*inner, hi]))


def piece_sign(p: list[int], lo: Fraction, hi: Extended) -> int:
    """1 or -1 if p is shown to have that sign on the piece, its finite ends included; else 0."""
    image = onto_positive_axis(p, lo, hi)
    if not image or image[0] * image[-1] <= 0:
        return 0
    return 1 if min(image) >= 0 else -1 if max(image) <= 0 else 0


def positive(p: list[int], proof: Json, lo: Fraction = ZERO, hi: Extended = inf) -> None:
    """Mapped to the positive axis, each piece has no negative coefficient."""
    cuts = table(proof, "a proof of a sign", "cuts")["cuts"]
    need(all(piece_sign(p, a, b) > 0 for a, b in pieces(lo, hi, cuts)), "a polynomial is not shown to be positive")


def nonnegative(p: list[int], proof: Json, lo: Fraction = ZERO, hi: Extended = inf) -> None:
    """The same once a square, which may touch zero, is divided out."""
    table(proof, "a proof of a sign", "cuts", "square")
    if "square" in proof:
        square = polynomial(proof["square"])
        p = divide(divide(p, square), square)
    images = (onto_positive_axis(p, a, b) for a, b in pieces(lo, hi, proof["cuts"]))
    need(all(min(image, default=0) >= 0 for image in images), "a polynomial is not shown to be nonnegative")


def root_between(p: list[int], witness: Json) -> tuple[Fraction, Fraction]:
    """An interval of the positive axis that holds a root of p: a factor of p vanishes or changes sign there."""
    table(witness, "a witness", "factor between")
    f, (a, b) = polynomial(witness["factor"]), enclosure(witness["between"])
    divide(p, f)
    need(a >= 0 and sign_at(f, a) * sign_at(f, b) <= 0, "the witness does not show a root")
    return a, b


def not_positive(p: list[int], degree: int, witness: Json) -> None:
    """p(x) <= 0 for some x >= 0. At infinity, p(x) / x^degree is meant."""
    if "at" not in witness:
        root_between(p, witness)
        return
    x = extended(table(witness, "a witness", "at")["at"])
    need(x >= 0 and (sign_at(p, x) <= 0 or (x == inf and len(p) <= degree)), "the witness does not show a failure")
