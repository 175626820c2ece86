"""Chapter II: the phase of a Hurwitz polynomial, and the interlacing of its parts."""

from itertools import accumulate, groupby
from math import prod

from sympy import ZZ, Function, I, Poly, atan, limit, oo, pi, ring, symbols
from sympy.polys.matrices import DomainMatrix

import exactctl

from .. import effort, exhaustively, false_as_printed, refuted, statement, symbolically
from .tools import (
    alternate,
    complex_stock,
    count_roots,
    gaps,
    hurwitz,
    on_axis,
    parts,
    poly,
    positive_gaps,
    real_stock,
    s,
    sign,
    signs,
    turning,
)


def always_positive(p):
    """A sufficient test for positive values of the symbols: there are terms, and none is negative."""
    return bool(p) and all(c > 0 for c in p.coeffs())


@statement("Lemma 1")
def coefficients_share_a_sign():
    """No coefficient of a real Hurwitz polynomial is zero, and no two differ in sign.

    Up to a constant, it is a product of factors s + a and s^2 + b s + c with positive a, b and c.
    """

    def identities(n):
        _, z, *a = ring(["s", *(f"a{i}" for i in range(n))], ZZ)
        p = prod(z**2 + b * z + c for b, c in zip(a[::2], a[1::2])) * (z + a[-1]) ** (n % 2)
        return [always_positive(p.coeff_wrt(z, k)) for k in range(n + 1)]

    return symbolically(identities, "every Hurwitz polynomial of degree", range(1, effort(11, 17)))


@statement("Lemma 2")
def phase_rises():
    """The phase of a Hurwitz polynomial of degree n rises strictly along the whole axis, by n pi in all.

    A constant has a fixed phase. The step of the induction multiplies any curve u + jv by a + j(w - b), with a > 0.
    """
    (w, b), a = symbols("w b", real=True), symbols("a", positive=True)
    u, v = Function("u")(w), Function("v")(w)

    def rate(re, im):
        return (re * im.diff(w) - im * re.diff(w)) / (re**2 + im**2)

    def identities():
        added, angle = a / (a**2 + (w - b) ** 2), atan((w - b) / a)
        yield rate(a * u - (w - b) * v, a * v + (w - b) * u) - rate(u, v) - added
        yield added.is_positive, angle.diff(w) - added, limit(angle, w, oo) - limit(angle, w, -oo) - pi

    return symbolically(identities, "any roots in the left half-plane and any degree, by induction")


def quadrants(p, points_of):
    re, im = on_axis(p)
    return [pair for pair, _ in groupby(signs((re, im), w) for w in points_of(re * im))]


@statement("Lemma 3")
def mikhailov():
    """A real polynomial of degree n is Hurwitz exactly when p(jw) leaves the real axis and turns counterclockwise
    through n quadrants, as w runs over the whole line."""

    def test(p):
        re, im = on_axis(p)
        avoids_origin = not count_roots(re.gcd(im))
        half, whole = quadrants(p, positive_gaps), quadrants(p, gaps)
        return [
            hurwitz(p) == (avoids_origin and half[0][0] == half[0][1] and turning(half) and len(half) == p.degree()),
            hurwitz(p) == (avoids_origin and turning(whole) and len(whole) == 2 * p.degree()),
        ]

    return false_as_printed(
        "s + 1 is Hurwitz, and visits two quadrants",
        [exactctl.stable("s + 1"), len(quadrants(poly(s + 1), gaps)) == 2],
        corrected="the curve avoids 0, and visits n quadrants for w > 0, or 2n over the whole line",
        finding=exhaustively(test, *real_stock()),
    )


@statement("Theorem 1")
def real_interlacing():
    """Let p(jw) = Pe(w^2) + jw Po(w^2) for a real p of degree n. It is Hurwitz exactly when Pe(0) Po(0) > 0 and the two
    parts have n - 1 simple positive roots between them, which alternate, starting with one of Pe."""

    def test(p):
        even, odd = parts(p)
        full = even.degree() + odd.degree() == p.degree() - 1
        return hurwitz(p) == (full and sign(even.TC() * odd.TC()) > 0 and alternate(even, odd, positive=True))

    return exhaustively(test, *real_stock())


@statement("Theorem 1, sufficiency")
def interlacing_suffices():
    """Any parts with alternating positive roots and constant terms of one sign make a Hurwitz polynomial.

    The roots are sums of positive steps. Each Hurwitz determinant is then a polynomial without a negative term.
    """

    def identities(n):
        domain, z, c, d, *steps = ring(["s", "c", "d", *(f"g{i}" for i in range(n - 1))], ZZ)
        roots = list(accumulate(steps))
        p = c * prod(z**2 + r for r in roots[::2]) + d * z * prod(z**2 + r for r in roots[1::2])
        rows = [[p.coeff_wrt(z, n - 1 + i - 2 * j) for j in range(n)] for i in range(n)]
        matrix = DomainMatrix(rows, (n, n), domain.to_domain())
        return [always_positive(matrix[:k, :k].det()) for k in range(1, n + 1)]

    return symbolically(identities, "any such roots and constants, degree", range(1, effort(7, 8)))


@statement("Theorem 2")
def complex_interlacing():
    """Let p(jw) = Pr(w) + j Pi(w), both of full degree. A complex p is Hurwitz exactly when their roots are real and
    alternate; if the leading signs are equal, either part may have the least root."""

    def test(p):
        re, im = on_axis(p)
        return hurwitz(p) == (alternate(re, im) if re.LC() * im.LC() > 0 else alternate(im, re))

    re, im = on_axis(Poly((1 - I) * (s - 1), s))
    return false_as_printed(
        "(1 - j)(s - 1) is unstable, yet its parts w - 1 and w + 1 meet the second case",
        [refuted(exactctl.stable(["1-1j", "-1+1j"])), re.LC() == im.LC(), alternate(im, re)],
        corrected="the least root is Pr's if the leading signs are equal, and Pi's if they differ",
        finding=exhaustively(test, *complex_stock()),
        copy=True,
    )
