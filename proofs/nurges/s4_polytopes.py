"""Section 4: the polytope of the reflection vectors."""

from fractions import Fraction
from functools import partial
from itertools import product
from math import factorial

import sympy

import exactctl

from .. import effort, exhaustively, facts, false_as_printed, not_checked, refuted, sampled, statement, symbolically
from ..decimals import numbers, rounds_to
from .tools import combine, counts, draw_stable, faces, step_up, value, vector

HALF = Fraction(1, 2)


@statement("Lemma 2")
def stable_segments_through_a_point():
    """Through a stable polynomial run n segments, one for each k_i from -1 to 1. They are stable but for their ends,
    the reflection vectors, which are marginal."""

    def test(ks):
        for i, k in enumerate(ks, 1):
            ends = [vector(ks, i, 1), vector(ks, i, -1)]
            yield combine([(1 + k) / 2, (1 - k) / 2], ends) == exactctl.from_reflection_coefficients(ks)
            yield [on > 0 and outside == 0 for _, on, outside in map(counts, ends)]
            near = [vector(ks, i, sign * (1 - Fraction(1, 10**6))) for sign in (1, -1)]
            yield exactctl.robustly_stable(vertices=near, time="discrete")

    of = "polynomials up to degree 5, each segment to 10^-6 from its ends"
    return sampled(test, partial(draw_stable, most=5), effort(10, 150), of)


@statement("Theorem 2")
def the_polytope_is_stable_inside():
    """If all reflection coefficients but the first and the last are 0, every inner point of the hull of the reflection
    vectors is stable."""
    most, grid = effort((5, numbers("-.99 .4 .99")), (6, numbers("-.99 -.7 -.4 -.1 0 .2 .5 .8 .99")))

    def test(case):
        n, first, last = case
        ks = [first, *[0] * (n - 2), last]
        polytope = exactctl.reflection_polytope(ks)
        return polytope, polytope.values["vectors"] == [vector(ks, *face) for face in faces(n)]

    over = f"the whole interior, degree 2 to {most}, k1 and kn each among {len(grid)} values from -0.99 to 0.99"
    return exhaustively(test, product(range(2, most + 1), grid, grid), over)


@statement("Theorem 2, proof")
def identities_that_close_the_gap():
    """The proof passes over the edges to the last two vectors, which no single matrix R_n reaches. These identities
    close the gap, by Rouché's theorem. Let b have the coefficients k1, 0, ..., 0 and degree n - 1. On the circle
    Re(u/b) ≥ 0 for each of its reflection vectors u, and so for each mix u. A point of the polytope is zq - r*, with
    q = λu + μb, r = λ kn u + cb and |c| ≤ μ, and |r| ≤ |q| wherever Re(u/b) ≥ 0."""
    z, k, last, share, c, x, y = sympy.symbols("z k1 kn lambda c x y")
    rest = 1 - share

    def square(p):
        """|p|² on the circle."""
        return value(p, z) * value(p, 1 / z)

    def identities(n):
        ks = [k, *[0] * (n - 2)]
        b = step_up(ks)
        for i, sign in faces(n - 1):
            u = vector(ks, i, sign)
            twice_real = value(u, z) * value(b, 1 / z) + value(u, 1 / z) * value(b, z)
            yield twice_real - (1 + sign * k if i == 1 else 1) * square(u)
            ends = [vector([*ks, last], i, sign), vector([*ks, last], n, 1), vector([*ks, last], n, -1)]
            q, r = combine([share, rest], [u, b]), combine([share * last, c], [u, b])
            yield value(combine([share, (rest + c) / 2, (rest - c) / 2], ends), z) - z * value(q, z) + value(r[::-1], z)
        # With u/b = x + jy, each term on the right is nonnegative.
        gap = (share * x + rest) ** 2 + (share * y) ** 2 - (share * last * x + c) ** 2 - (share * last * y) ** 2
        yield gap - share**2 * (1 - last**2) * (x**2 + y**2) - 2 * share * (rest - last * c) * x - (rest**2 - c**2)

    return symbolically(identities, "any k1 and kn, degree", range(2, effort(6, 10)))


@statement("Theorem 2, hypothesis")
def other_polytopes_can_be_unstable():
    """The middle coefficients must be 0: for k = (1/2, -1/2, 0), the midpoint of v1- and v3+ has two roots outside the
    circle, and the polytope has unstable inner points."""
    ks = [HALF, -HALF, 0]
    middle = combine([HALF, HALF], [vector(ks, 1, -1), vector(ks, 3, 1)])
    return facts(
        middle == numbers("1 1/8 7/8 -1/2"),
        counts(middle) == (1, 0, 2),
        refuted(exactctl.reflection_polytope(ks)),
        about="this polytope",
    )


def volume(ks):
    """The hull of n independent segments through one point has the volume of the box on them, over n!."""
    n = len(ks)
    segments = [combine([1, -1], [vector(ks, i, 1), vector(ks, i, -1)])[1:] for i in range(1, n + 1)]
    return abs(sympy.expand(sympy.Matrix(segments).det())) / factorial(n)


@statement("Table 1, ellipsoids")
def volumes_of_ellipsoids():
    """Stable ellipsoids of degree 2 to 5 have the volumes 2.2479, 1.4790, 0.7770 and 0.3176."""
    return not_checked("the figures are quoted from another paper, and this one does not define the ellipsoids")


@statement("Table 1, diamonds")
def volumes_of_diamonds():
    """With all k_i = 0, the polytopes of degree 2 to 5 have the volumes 2, 1.3333, 0.6667 and 0.2667."""
    printed = {2: "2.0", 3: "1.3333", 4: "0.6667", 5: "0.2667"}
    found = {n: exactctl.reflection_polytope([0] * n) for n in printed}
    return facts(
        [(found[n], rounds_to(found[n].values["volume"], printed[n])) for n in printed],
        about="the four volumes",
    )


@statement("Table 1, polytopes")
def the_volume_does_not_depend_on_the_first_coefficient():
    """With k1 = 1 and the other k_i = 0, the volumes for degree 3 to 5 are 2.9814, 1.3333 and 0.5333, well above those
    of the ellipsoids."""
    ellipsoids = {3: Fraction("1.4790"), 4: Fraction("0.7770"), 5: Fraction("0.3176")}

    def identities(n):
        k, zeros = sympy.Symbol("k1"), [0] * (n - 1)
        yield volume([k, *zeros]) - sympy.Rational(2**n, factorial(n))
        for i, own in enumerate([k, *zeros], 1):  # each segment passes through the polynomial
            ends = [vector([k, *zeros], i, 1), vector([k, *zeros], i, -1)]
            weights = [(1 + own) * sympy.S.Half, (1 - own) * sympy.S.Half, -1]
            yield [sympy.sympify(c) for c in combine(weights, [*ends, step_up([k, *zeros])])]
        yield exactctl.reflection_polytope(["0.999", *zeros]).values["volume"] == Fraction(2**n, factorial(n))

    return false_as_printed(
        "They are 4/3, 2/3 and 4/15, each below the ellipsoid's printed volume",
        [volume([1, *[0] * (n - 1)]) == exact < ellipsoids[n] for n, exact in zip(ellipsoids, numbers("4/3 2/3 4/15"))],
        corrected="the volume is 2^n/n! for every k1 from -1 to 1",
        finding=symbolically(identities, "any k1, degree", range(2, effort(6, 9))),
    )


@statement("Example 1")
def a_polytope_of_degree_two():
    """z² - 0.75z + 0.5 has k = (0.5, -0.5) and the reflection vectors z² ∓ 1.5z + 0.5, z² - 1 and z² - z + 1, whose
    hull is stable inside."""
    polytope = exactctl.reflection_polytope(polynomial="z^2 - 0.75z + 0.5")
    return facts(
        exactctl.reflection_coefficients("z^2 - 0.75z + 0.5") == [HALF, -HALF],
        polytope,
        polytope.values["vectors"] == [numbers(row) for row in ("1 -1.5 .5", "1 1.5 .5", "1 0 -1", "1 -1 1")],
        about="the coefficients, the vectors and the polytope",
    )
