"""Upper bounds on the number of real roots, from the signs of coefficients."""

from itertools import pairwise

from flint import fmpq, fmpz_poly

from .polynomials import onto_positive_axis


def variations(p: fmpz_poly) -> int:
    """Descartes' rule: the sign changes exceed the positive roots, with multiplicity, by an even number."""
    return sum(a != b for a, b in pairwise(c > 0 for c in p.coeffs() if c))


def poincare(p: fmpz_poly, power: int) -> int:
    """Poincare's refinement: the sign changes of (x + 1)^power p never rise with the power, and end up exact."""
    return variations(p * fmpz_poly([1, 1]) ** power)


def piece_sign(p: fmpz_poly, lo: fmpq, hi: fmpq | None) -> int:
    """1 or -1 if the rule shows p to have that sign on the piece, its finite ends included; else 0."""
    image = onto_positive_axis(p, lo, hi).coeffs()
    if len(image) < p.length() or not image or image[0] * image[-1] <= 0:
        return 0
    return 1 if min(image) >= 0 else -1 if max(image) <= 0 else 0


def roots_at_most(p: fmpz_poly, lo: fmpq | None, hi: fmpq | None) -> int:
    """Descartes' rule on the open interval; None is an infinite end."""
    return p.degree() if lo is None and hi is None else variations(onto_positive_axis(p, lo, hi))
