"""Section 3: the stability region in reflection coefficients."""

from fractions import Fraction
from itertools import product
from math import prod

import sympy

import exactctl

from .. import effort, exhaustively, false_as_printed, holds, refuted, statement, symbolically
from ..decimals import numbers
from .tools import cofactor, counts, faces, put, stable, step, step_up, symbols, times, value, vector

ANY = "any reflection coefficients, degree"


def degrees(least=1):
    return range(least, effort(8, 11))


def step_down(a, sign=1):
    """The list k1, ..., kn from z a_(i-1) = (a_i + sign k_i a_i*)/(1 - k_i²), where k_i = -a_i(0)."""
    if len(a) == 1:
        return []
    k = -a[-1]
    return [*step_down([(c + sign * k * r) / (1 - k**2) for c, r in zip(a, a[::-1])][:-1], sign), k]


@statement("Equations (6) to (9)")
def the_signs_of_the_recursion():
    """With k_i = -a_i(0), stepping up adds k_i times the reversed polynomial, and stepping down subtracts it."""
    unstable, example = numbers("1 1 -1/2"), numbers("1 -3/4 1/2")

    def printed(a):
        """Equation (8), which keeps all but the constant term and does not make the result monic."""
        return step_down(a, -1)

    def identities(n):
        _, k, *lower = sympy.ring(f"k a:{n}", sympy.QQ)
        before = [1, *lower[1:]]
        after = step(before, k)
        yield after[-1] == -k
        yield [c + k * r for c, r in zip(after, after[::-1])] == [(1 - k**2) * c for c in [*before, 0]]

    return false_as_printed(
        "They give k = (-2/3, 1/2) for the unstable z² + z - 1/2, and k1 = 3/2 for the stable Example 1",
        [
            printed(unstable) == numbers("-2/3 1/2"),
            refuted(stable(unstable)),
            printed(example)[0] == Fraction(3, 2),
            stable(example),
        ],
        corrected="a_i = z a_(i-1) - k_i a*_(i-1), and z a_(i-1) = (a_i + k_i a*_i)/(1 - k_i²)",
        finding=symbolically(identities, "any monic polynomial, degree", degrees()),
    )


@statement("Equation (10)")
def coefficients_are_multilinear():
    """The recursion on coefficients is a_i = z a_(i-1) - k_i a*_(i-1), so the polynomial is affine in each k_i."""

    def identities(n):
        ks, a = symbols(n), {}
        for i, k in enumerate(ks, 1):
            a = {j: a[j] - k * a[i - j] for j in range(1, i)} | {i: -k}
        yield [1, *a.values()] == step_up(ks)
        yield all(max(c.degrees()) == 1 for c in a.values())
        point = [Fraction((-1) ** j * j, j + 2) for j in range(1, n + 1)]
        yield exactctl.from_reflection_coefficients(point) == step_up(point)

    return symbolically(identities, ANY, degrees())


def matrix_form(ks, first):
    """R(k) of (11), from the factor R_first on."""
    factors = [sympy.eye(j + 1) - k * sympy.eye(j + 1)[::-1, :] for j, k in enumerate(ks, 1)]
    total = factors[first - 1]
    for factor in factors[first:]:
        total = factor * sympy.zeros(1, total.cols).col_join(total)
    return total


@statement("Equation (11)")
def the_recursion_as_matrices():
    """The product of the matrices R_n, ..., R_t takes the coefficients after step t to those after step n."""

    def padded(ks):
        return sympy.Matrix([0, *step_up(ks)[::-1]])

    def identities(n):
        ks = sympy.symbols(f"k1:{n + 1}")
        return [list(matrix_form(ks, t) * padded(ks[: t - 1]) - padded(ks)[1:, :]) for t in range(1, n + 1)]

    ks = sympy.symbols("k1:3")
    return false_as_printed(
        "For n = 2 and t = 1 the product has two columns, and the vector three entries",
        [matrix_form(ks, 1).cols == 2, padded(ks[:1]).rows == 3],
        corrected="it acts on the coefficients after step t - 1",
        finding=symbolically(identities, ANY, range(1, effort(5, 7))),
    )


@statement("Lemma 1")
def stable_exactly_in_the_cube():
    """A monic polynomial has all its roots inside the unit circle exactly when each reflection coefficient has modulus
    below 1."""
    most = effort(3, 5)
    grid = numbers("-5/4 -1/2 0 1/3 1 2")

    def test(lower):
        try:
            ks = step_down([1, *lower])
        except ZeroDivisionError:  # some |k_i| is 1
            return refuted(stable([1, *lower]))
        return holds(stable([1, *lower])) == all(abs(k) < 1 for k in ks), exactctl.reflection_coefficients(
            [1, *lower]
        ) == ks

    cases = (lower for n in range(1, most + 1) for lower in product(grid, repeat=n))
    return exhaustively(test, cases, f"degree up to {most}, coefficients among {', '.join(map(str, grid))}")


@statement("Remark after Lemma 1")
def one_unit_coefficient_is_not_enough():
    """A polynomial lies on the stability boundary if one of its reflection coefficients is 1 or -1."""
    most = effort(3, 5)

    def test(ks):
        _, on, outside = counts(exactctl.from_reflection_coefficients(ks))
        return on > 0 and outside == 0

    cube = (ks for n in range(1, most + 1) for ks in product(numbers("-1 -1/2 1/3 1"), repeat=n))
    return false_as_printed(
        "k = (1, 2) gives (z - 1)(z + 2), and z² + 3z + 1, which has k2 = -1, has no root on the circle",
        [step_up([1, 2]) == times([1, -1], [1, 2]), counts([1, 1, -2]) == (0, 1, 1), counts([1, 3, 1]) == (1, 0, 1)],
        corrected="it does if no other has modulus above 1",
        finding=exhaustively(
            test, (ks for ks in cube if 1 in map(abs, ks)), f"degree up to {most}, each k among -1, -1/2, 1/3, 1"
        ),
    )


def dimension(n, i, sign):
    return n - (i + 1) // 2 - (i % 2 == 0 and sign == 1)


def rank_on_face(n, i, sign):
    """The rank of the map's derivative at one point of the face. The map is affine in each k, so differences give
    it."""
    ks = put([Fraction(1, j + 2) for j in range(n)], i, sign)
    slopes = [[a - b for a, b in zip(vector(ks, j, 1), vector(ks, j, -1))] for j in range(1, n + 1) if j != i]
    return sympy.Matrix(slopes).to_DM().to_field().rank()


@statement("Theorem 1, dimensions")
def faces_have_smaller_images():
    """The face k_i = ±1 of the cube goes to a set of dimension n/2, (n + 1)/2 or n/2 + 1 for i = n. For odd i < n the
    dimension is n - 1, and for even i < n it is n - 2 at 1 and n at -1.

    On the face the polynomial is a monic one of degree n - i times one of degree i that equals ± its reverse. Their
    free coefficients bound the dimension above, and the rank at one point bounds it below.
    """

    def identities(n):
        ks = symbols(n)
        for i, sign in faces(n):
            factor = vector(ks[:i], i, sign)
            yield (
                vector(ks, i, sign) == times(factor, cofactor(ks, i, sign)),
                factor[::-1] == [-sign * c for c in factor],
            )
            free = (i - 1) // 2 if sign == 1 else i // 2
            yield n - i + free == dimension(n, i, sign) == rank_on_face(n, i, sign)

    return false_as_printed(
        "For n = 3, k3 = 1 gives the polynomials z³ + cz² - cz - 1, a line where dimension 2 is claimed, and k2 = -1 "
        "gives dimension 2 where 3 is claimed",
        identities(3),
        corrected="the dimension is n - (i + 1)/2 for odd i; for even i it is n - 1 - i/2 at 1, and n - i/2 at -1",
        finding=symbolically(identities, ANY, degrees(2)),
    )


@statement("Theorem 1, items 1 and 2")
def the_last_face_is_antisymmetric():
    """If kn = 1, reversing the coefficients changes their sign; so a0 = -1, and for even n the middle one is 0. These
    are equations (12) and (13)."""

    def identities(n):
        a = vector(symbols(n), n, 1)
        return a[::-1] == [-c for c in a], a[-1] == -1, n % 2 == 1 or a[n // 2] == 0

    return symbolically(identities, ANY, degrees())


@statement("Theorem 1, item 3")
def the_opposite_face_is_symmetric():
    """If kn = -1, the coefficients read the same backwards, and a0 = 1. This is equation (14), and it holds for odd n
    as well as for the even n that the item names."""

    def identities(n):
        a = vector(symbols(n), n, -1)
        return a[::-1] == a, a[-1] == 1

    return symbolically(identities, ANY, degrees())


def at_both_ends(n):
    """Equations (19) and (20), multiplied out."""
    ks = symbols(n)
    yield value(step_up(ks), 1) == prod(1 - k for k in ks)
    yield (-1) ** n * value(step_up(ks), -1) == prod(1 - (-1) ** i * k for i, k in enumerate(ks, 1))


@statement("Theorem 1, item 4")
def even_faces_hold_both_real_roots():
    """If k_i = 1 for an even i, the coefficients add up to 0, and still do without that of z^(n - i/2)."""
    a = exactctl.from_reflection_coefficients([0, 1, "1/2"])

    def identities(n):
        return (value(vector(symbols(n), i, 1), z) == 0 for i in range(2, n + 1, 2) for z in (1, -1))

    return false_as_printed(
        "k = (0, 1, 1/2) gives z³ + z²/2 - z - 1/2, and the second sum is -1/2",
        [a == numbers("1 1/2 -1 -1/2"), sum(a) - a[1] == Fraction(-1, 2)],
        corrected="the two equations are a(1) = 0 and a(-1) = 0",
        finding=symbolically(identities, ANY, degrees(2)),
    )


@statement("Theorem 1, item 5")
def odd_faces_hold_the_root_one():
    """If k_i = 1 for an odd i, then a(1) = 0."""
    return symbolically(lambda n: (sum(vector(symbols(n), i, 1)) == 0 for i in range(1, n + 1, 2)), ANY, degrees())


@statement("Theorem 1, item 6")
def odd_faces_hold_the_root_minus_one():
    """If k_i = -1 for an odd i, then a0 - a1 + ... ± a_(n-1) + 1 = 0."""
    a = exactctl.from_reflection_coefficients([-1, 0, 0])

    def identities(n):
        return (value(vector(symbols(n), i, -1), -1) == 0 for i in range(1, n + 1, 2))

    return false_as_printed(
        "k = (-1, 0, 0) gives z³ + z², and the sum is 2",
        [a == [1, 1, 0, 0], value(a[1:], -1) + 1 == 2],
        corrected="the last term is (-1)^n, so that the sum is a(-1)",
        finding=symbolically(identities, ANY, degrees()),
    )


@statement("Theorem 1, item 7")
def the_other_faces_are_given_by_the_matrices():
    """If k_i = -1 for an even i < n, the product (18) of the recursion's matrices traces the face's image."""

    def identities(n):
        for i in range(2, n, 2):
            ks = put(sympy.symbols(f"k1:{n + 1}"), i, -1)
            yield list(matrix_form(ks, 1)[::-1, 1] - sympy.Matrix(step_up(ks)))

    return symbolically(identities, ANY, range(3, effort(6, 8)))


@statement("Equations (19) and (20)")
def the_values_at_one_and_minus_one_factor():
    """a(1) is the product of all 1 - k_i, and ±a(-1) is that of 1 + k_i for odd i and 1 - k_i for even i."""
    return symbolically(at_both_ends, ANY, degrees())
