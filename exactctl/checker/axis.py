"""Polynomials on the stability boundary, as real polynomials in x = w^2.

Discrete time goes through z = (1 + s) / (1 - s) first, so that x = infinity stands for z = -1.
"""

from fractions import Fraction

from .polynomials import multiply, scale, shift, trim


def to_half_plane(p: list[int], degree: int) -> list[int]:
    """(1 - s)^degree p((1 + s) / (1 - s)), where (1 + s) / (1 - s) = 2 / (1 - s) - 1."""
    at_minus_one = scale(shift(mirrored([0] * (degree + 1 - len(p)) + p), Fraction(1)), Fraction(-2))
    return trim(mirrored(shift(at_minus_one[::-1], Fraction(1))))


def in_plane(parts: list[list[int]], discrete: bool) -> list[list[int]]:
    """Polynomials whose ratios on the imaginary axis are those of `parts` on the boundary."""
    degree = max(map(len, parts)) - 1
    return [to_half_plane(p, degree) for p in parts] if discrete else parts


def mirrored(p: list[int]) -> list[int]:
    """p(-s)."""
    return [-c if (len(p) - i) % 2 == 0 else c for i, c in enumerate(p)]


def parts(p: list[int]) -> tuple[list[int], list[int]]:
    """R and I with p(jw) = R(x) + jw I(x)."""
    even, odd = (trim(mirrored(p[::-1][start::2][::-1])) for start in (0, 1))
    return even, odd


def against(p: list[int], q: list[int]) -> tuple[list[int], list[int]]:
    """R and I with p(jw) conj(q(jw)) = R(x) + jw I(x)."""
    return parts(multiply(p, mirrored(q)))


def squared(p: list[int]) -> list[int]:
    """|p(jw)|^2."""
    return against(p, p)[0]
