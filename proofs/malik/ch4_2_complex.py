"""Chapter IV: inner and outer sets for complex polynomials."""

from itertools import combinations

from sympy import I, Poly, Rational

import exactctl

from .. import effort, exhaustively, false_as_printed, statement
from .tools import (
    X,
    alternate,
    complex_stock,
    count_roots,
    gaps,
    hurwitz,
    on_axis,
    s,
    sign,
    signs,
    split,
    telling_etas,
    text,
    turning,
    within,
)


def meets_a_program(p, pair, frequencies):
    """Whether the quadrant of p(jw) at -infinity, and then the signs of the pair, turn on. The first fixes k."""
    start = tuple(sign(part.LC()) * (-1) ** p.degree() for part in on_axis(p))
    return turning([start, *(signs(pair, w) for w in frequencies)])


@statement("Theorem 6")
def complex_programs():
    """A complex polynomial of degree n, whose parts both have full degree, is Hurwitz exactly when p(jw) moves on from
    its quadrant at -infinity by one quadrant at each of some 2n - 1 rising frequencies.

    Only signs count, so one frequency from each gap between the roots of the parts stands for all.
    """

    def test(p):
        re, im = on_axis(p)
        choices = combinations(gaps(re * im), 2 * p.degree() - 1)
        return hurwitz(p) == any(meets_a_program(p, (re, im), frequencies) for frequencies in choices)

    return exhaustively(test, *complex_stock())


@statement("Theorem 7")
def complex_polyhedra():
    """The parameters that make a complex polynomial Hurwitz are the solutions of four linear programs, taken over all
    choices of 2n - 1 frequencies. A row of their matrix Vc is 1, w, w, ..., w^n."""

    def test(p):
        re, im = on_axis(p)
        if len(points := gaps(re * im)) < 2 * p.degree() - 1:
            return None
        real, imaginary = split(p)
        found = exactctl.partition_search(f"{text(real)} + k", "k", points, imaginary=text(imaginary))
        return hurwitz(p) == any(within(rows, [0]) for rows in found)

    p = Poly((1 + I) * (s + 1) ** 3, s)
    misprinted = tuple(part + (X - X**2) * part.nth(2) for part in on_axis(p))
    choices = combinations(gaps(misprinted[0] * misprinted[1]), 5)
    stock, words = complex_stock()
    return false_as_printed(
        "with that row, the Hurwitz (1 + j)(s + 1)^3 meets no program at any frequencies",
        [hurwitz(p), not any(meets_a_program(p, misprinted, frequencies) for frequencies in choices)],
        corrected="the third column holds w^2; where a part lacks full degree, first multiply by 1 + j tau",
        finding=exhaustively(
            test, stock, f"the library's polyhedra, given enough real roots of the parts, for {words}"
        ),
        copy=True,
    )


def signed_roots(q):
    """The numbers of positive and of negative roots."""
    return count_roots(q, positive=True), count_roots(q.compose(-X), positive=True)


def short_count():
    """(1 - j)(s + 1) is Hurwitz, and its Pr - eta Pi is 2 at eta = 1, and 2w at eta = -1."""
    re, im = on_axis(Poly((1 - I) * (s + 1), s))
    return [exactctl.stable(["1-1j", "1-1j"]), re - im == 2, re + im == 2 * X]


SHORT_COUNT = "(1 - j)(s + 1) is Hurwitz, and Pr - eta Pi is 2 at eta = 1 and 2w at eta = -1"


@statement("Lemma 9")
def complex_interlacing_by_counting():
    """For a complex polynomial of degree n, three things are equivalent: it is Hurwitz; its parts alternate as in
    Theorem 2; Pr - eta Pi has n real roots other than 0 for every eta, and some shift of w gives Pr and Pi n - 1 and n
    sign changes (n and n - 1 if their leading signs differ)."""

    def test(p):
        n, (re, im) = p.degree(), on_axis(p)
        first, second = (re, im) if re.LC() * im.LC() > 0 else (im, re)
        shifted = ([exactctl.descartes_bound(q.shift(w).all_coeffs()) for q in (first, second)] for w in gaps(re * im))
        third = (
            re.gcd(im).degree() == 0
            and [n - 1, n] in shifted
            and all(count_roots(q := re - im * e) == q.degree() for e in telling_etas(re, im))
        )
        return hurwitz(p) == alternate(first, second) == third

    stock, words = complex_stock()
    return false_as_printed(
        SHORT_COUNT,
        short_count(),
        corrected="the parts are coprime and Pr - eta Pi has only real roots; one may be at 0, or lost with the degree",
        finding=exhaustively(test, stock, f"every eta and shift, for {words}"),
    )


@statement("Lemma 10")
def complex_sign_changes():
    """For a Hurwitz polynomial of degree n and any eta, Q = Pr - eta Pi and Q(-w) have m and n - m sign changes,
    also when multiplied by any power of w + 1."""
    powers = range(effort(3, 8))

    def test(p):
        re, im = on_axis(p)
        for e in (-2, 0, Rational(1, 3), re.LC() / im.LC(), re.TC() / (im.TC() or 1)):
            q = re - im * e
            counts = signed_roots(q)
            yield sum(counts) == q.degree() - (q.TC() == 0), q.degree() >= p.degree() - 1
            for side, count in zip((q, q.compose(-X)), counts):
                yield [exactctl.poincare_bound(side.all_coeffs(), k) == count for k in powers]

    stock, words = complex_stock()
    return false_as_printed(
        f"{SHORT_COUNT}, with no sign change",
        short_count(),
        corrected="they count Q's positive and negative roots; a root at 0 and a lost degree each take 1 from n",
        finding=exhaustively(
            test,
            filter(hurwitz, stock),
            f"powers up to {powers[-1]} and 5 etas, the two exceptions among them, for the stable ones among {words}",
        ),
    )
