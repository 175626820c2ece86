"""Polynomials on the stability boundary, as real polynomials in x = w^2.

Discrete time goes through z = (1 + s) / (1 - s) first, so that x = infinity stands for z = -1.
"""

from flint import fmpz_poly

from .polynomials import disc_to_half_plane, even_odd

_MINUS = fmpz_poly([0, -1])


def in_plane(parts: list[fmpz_poly], discrete: bool) -> list[fmpz_poly]:
    """Polynomials whose ratios on the imaginary axis are those of `parts` on the boundary."""
    degree = max(p.degree() for p in parts)
    return [disc_to_half_plane(p, degree) for p in parts] if discrete else parts


def mirrored(p: fmpz_poly) -> fmpz_poly:
    return p(_MINUS)


def parts(p: fmpz_poly) -> tuple[fmpz_poly, fmpz_poly]:
    """R and I with p(jw) = R(x) + jw I(x)."""
    even, odd = even_odd(p)
    return mirrored(even), mirrored(odd)


def against(p: fmpz_poly, q: fmpz_poly) -> tuple[fmpz_poly, fmpz_poly]:
    """R and I with p(jw) conj(q(jw)) = R(x) + jw I(x)."""
    return parts(p * mirrored(q))


def squared(p: fmpz_poly) -> fmpz_poly:
    """|p(jw)|^2."""
    even, odd = parts(p)
    return even**2 + (odd**2).left_shift(1)
