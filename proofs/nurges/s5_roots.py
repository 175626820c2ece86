"""Section 5: the roots of reflection vectors."""

from fractions import Fraction
from itertools import product

import sympy

import exactctl

from .. import effort, exhaustively, false_as_printed, sampled, statement, symbolically
from ..decimals import numbers
from .tools import cofactor, counts, draw_stable, faces, step_up, symbols, times, value, vector

STABLE = "stable polynomials up to degree 6"
z = sympy.Symbol("z")


def multiplicity(a, root):
    return sum(order for _, _, order in exactctl.isolate_real_roots(a, [root, root]))


@statement("Theorem 3")
def the_index_counts_the_boundary_roots():
    """The reflection vector v_i has exactly i roots on the unit circle, all simple, and the others inside. Among them
    is 1 for each v_i+, and -1 for v_i+ with even i and v_i- with odd i; the rest are complex."""

    def test(ks):
        for i, sign in faces(len(ks)):
            a = vector(ks, i, sign)
            yield counts(a) == (len(ks) - i, i, 0)
            yield (value(a, 1) == 0) == (sign == 1), (value(a, -1) == 0) == (sign == (-1) ** i)
            polynomial = sympy.Poly(a, z)
            yield counts(polynomial.gcd(polynomial.diff()).all_coeffs())[1] == 0

    return sampled(test, draw_stable, effort(40, 400), f"{STABLE}, with all their vectors")


@statement("Lemma 3")
def the_last_vectors_have_all_roots_on_the_circle():
    """Every reflection vector of a stable polynomial of degree n has n roots on the unit circle."""

    def test(ks):
        return [counts(vector(ks, len(ks), sign)) == (0, len(ks), 0) for sign in (1, -1)]

    return false_as_printed(
        "v1+ of z² is z² - z, with one",
        [vector([0, 0], 1, 1) == [1, -1, 0], counts([1, -1, 0]) == (1, 1, 0)],
        corrected="this holds for the two vectors with i = n",
        finding=sampled(test, draw_stable, effort(50, 500), STABLE),
        copy=True,
    )


@statement("Lemma 4")
def later_coefficients_leave_the_boundary_roots():
    """The i roots of v_i on the unit circle depend on k1, ..., k_(i-1) alone.

    They are the roots of the polynomial of degree i with those coefficients, which divides v_i.
    """

    def test(ks):
        for i, sign in faces(len(ks)):
            factor = exactctl.from_reflection_coefficients([*ks[: i - 1], sign])
            quotient, remainder = sympy.Poly(vector(ks, i, sign), z).div(sympy.Poly(factor, z))
            yield remainder.is_zero, counts(factor) == (0, i, 0), counts(quotient.all_coeffs())[1] == 0

    return sampled(test, draw_stable, effort(20, 200), f"{STABLE}, with all their vectors")


@statement("Lemma 4, proof")
def the_cofactor_of_a_reflection_vector():
    """For degree i + 1, a polynomial with k_i = -1 and even i is z - k_i times that of k1, ..., k_i."""

    def identities(n):
        ks = symbols(n)
        return (vector(ks, i, sign) == times(vector(ks[:i], i, sign), cofactor(ks, i, sign)) for i, sign in faces(n))

    half = Fraction(1, 2)
    return false_as_printed(
        "k = (0, -1, 1/2) gives (z - 1/2)(z² + 1)",
        exactctl.from_reflection_coefficients([0, -1, half]) == times([1, -half], step_up([0, -1])),
        corrected="with k_i = σ = ±1, the cofactor has the reflection coefficients -σk_(i+1), ..., -σkn",
        finding=symbolically(identities, "any reflection coefficients, degree", range(1, effort(8, 11))),
        copy=True,
    )


@statement("Lemma 5")
def a_repeated_boundary_root_takes_the_first_coefficients():
    """If 1 or -1 is a root of multiplicity i and the other roots are inside the circle, then k1, ..., k_i have modulus
    1 and the others are smaller."""
    most = effort(4, 6)

    def test(case):
        ks, root = case
        a = step_up(ks)
        if value(a, root) or counts(a) != (len(ks) - (i := multiplicity(a, root)), i, 0):
            return None
        return list(ks[:i]) == [-((-root) ** j) for j in range(1, i + 1)], all(abs(k) < 1 for k in ks[i:])

    cube = (ks for n in range(1, most + 1) for ks in product(numbers("-1 -1/2 1/3 1"), repeat=n))
    return false_as_printed(
        "The backward recursion divides by zero there, and forwards k = (3, 0, 1) gives (z - 1)³",
        exactctl.from_reflection_coefficients([3, 0, 1]) == [1, -3, 3, -1],
        corrected="it holds if no |k| exceeds 1; the first i are 1, -1, 1, ... for the root 1, and all -1 for -1",
        finding=exhaustively(test, product(cube, (1, -1)), f"degree up to {most}, each k among -1, -1/2, 1/3, 1"),
    )


@statement("Lemma 5, proof")
def not_every_corner_is_a_power():
    """If all k_j have modulus 1, the polynomial is a power of z - 1 or z + 1."""
    most = effort(6, 9)

    def test(ks):
        a, n = exactctl.from_reflection_coefficients(ks), len(ks)
        plus, minus = multiplicity(a, 1), multiplicity(a, -1)
        return plus + minus == n, (n in (plus, minus)) == (ks in [(1, -1) * (n // 2) + (1,) * (n % 2), (-1,) * n])

    corners = (ks for n in range(1, most + 1) for ks in product((1, -1), repeat=n))
    return false_as_printed(
        "k = (1, 1) gives z² - 1",
        exactctl.from_reflection_coefficients([1, 1]) == [1, 0, -1],
        corrected="it is a product of both, and a power only for 1, -1, 1, ... and for -1, -1, ...",
        finding=exhaustively(test, corners, f"all corners of the cube up to degree {most}"),
    )
