"""Chapter III: conditions on sign changes that every stable member meets, and bounds on the roots of the parts."""

from itertools import accumulate, combinations, product
from math import inf, prod

from sympy import Rational, symbols

import exactctl

from .. import effort, exhaustively, false_as_printed, holds, refuted, statement, symbolically
from .tools import X, alternate, count_roots, eta, hurwitz, parts, poly, real_stock, s, sign, telling_etas, text, x


def changes(p, power):
    return exactctl.poincare_bound(p.all_coeffs(), power)


def odd_stock():
    stock, words = real_stock()
    return [p for p in stock if p.degree() % 2], f"odd degree among {words}"


@statement("Lemma 4")
def stable_parts_keep_their_sign_changes():
    """Each part of a Hurwitz polynomial has as many sign changes as its degree in x = w^2, also when multiplied by any
    power of x + 1."""
    stock, words = real_stock()
    powers = range(effort(8, 20))

    def test(p):
        return [changes(part, k) == part.degree() for part in parts(p) for k in powers] if hurwitz(p) else None

    return exhaustively(test, stock, f"powers up to {powers[-1]}, for the stable ones among {words}")


def counts_hold(q, r):
    """Whether q - eta r has deg q + 1 positive roots for every eta > 0, and deg q for every eta < 0.

    Between the telling etas the count is constant, and with multiplicity these counts carry over to the ends.
    """

    def at(etas):
        return all(count_roots(q - r * e, positive=True) == q.degree() + (sign(e) > 0) for e in etas)

    return at([-1, 1]) and at(telling_etas(q, r))


@statement("Lemma 5")
def interlacing_by_counting():
    """Let Q have degree m, and R degree m + 1 and a root at 0, with coefficients of x^m of one sign. Their other roots
    are positive and alternate exactly when Q - eta R has m + 1 positive roots for all eta > 0, and m for all
    eta < 0."""

    def test(p):
        q, odd = parts(p)
        if q.degree() != odd.degree() or q.LC() * odd.LC() <= 0 or q.gcd(odd * X).degree() > 0:
            return None
        return alternate(q, odd, positive=True) == counts_hold(q, odd * X)

    q, stock, words = X - 1, *odd_stock()
    return false_as_printed(
        "Q = x - 1 and R = 2x - x^2 alternate, yet Q - R has one positive root; and Q with R = xQ has the counts",
        [
            [alternate(q, 2 - X, positive=True), count_roots(q - X * (2 - X), positive=True) == 1],
            [counts_hold(q, X * q), not alternate(q, q, positive=True)],
        ],
        corrected="the leading coefficients have one sign, and Q and R are coprime",
        finding=exhaustively(test, stock, f"every eta, with Q = Pe and R = x Po for {words}"),
        copy=True,
    )


def rejected(p, power, etas):
    """Whether one of the five conditions of Proposition 1 holds, at l = power + 1."""
    (even, odd), m = parts(p), p.degree() // 2
    return (
        {sign(c) for c in p.all_coeffs()} not in ({1}, {-1})
        or min(changes(even, power), changes(odd, power)) < m
        or any(changes(odd * X - even * e, power) < m + (sign(e) > 0) for e in etas)
    )


@statement("Proposition 1")
def five_conditions():
    """A polynomial of odd degree 2m + 1 fails to be Hurwitz exactly when its coefficients lack a common sign, or some
    power of x + 1 leaves Pe, Po or x Po - eta Pe with too few sign changes: m, or m + 1 for the last if eta > 0.

    The counterexample's three polynomials have all the positive roots that are asked of them. By Theorem 3 no power
    takes a sign change away. The count of sign changes falls with the power, so a high power stands for the lower ones.
    """
    p, power = poly((s + 1) * (s**2 + 1)), 400
    even, odd = parts(p)

    def test(p):
        even, odd = parts(p)
        found = rejected(p, 1, [-1, 1]) or rejected(p, power, telling_etas(odd * X, even))
        return found == (p.TC() == 0 or exactctl.stable(p).values["outside"] > 0)

    stock, words = odd_stock()
    return false_as_printed(
        "(s + 1)(s^2 + 1) is not Hurwitz, and meets no condition for any power or eta",
        [
            [refuted(exactctl.stable(p)), p.all_coeffs() == [1, 1, 1, 1], even == odd == 1 - X],
            (x * odd.as_expr() - eta * even.as_expr() - (1 - x) * (x - eta)).expand() == 0,
        ],
        corrected="a condition holds exactly when there is a root at 0 or in the open right half-plane",
        finding=exhaustively(test, stock, f"the power {power} and an eta from each range that differs, for {words}"),
    )


def rising(count):
    """Any increasing positive numbers, as sums of positive steps."""
    return list(accumulate(symbols(f"g:{count}", positive=True)))


@statement("Lemma 6")
def rolle():
    """Let Q have simple real roots, and let the i-th root of its derivative lie in (a_i, b_i). Then the i-th root of Q
    lies in (a_(i-1), b_i), where a missing end is infinite.

    The derivative changes sign from each root of Q to the next, which places all of its roots.
    """

    def identities(n):
        roots = [symbols("c", real=True) + r for r in rising(n)]
        slope = prod(x - r for r in roots).diff(x)
        return [((-1) ** (n - 1 - i) * slope.subs(x, r)).is_positive for i, r in enumerate(roots)]

    return symbolically(identities, "any distinct real roots, degree", range(2, effort(7, 12)))


SEGMENT = [[0, 1], [1, -1]]
SHARES = [Rational(i, 4) for i in range(5)]


def segment_ranges(first, last):
    """The library's ranges for the roots on the segment between two polynomials in x."""
    return exactctl.root_ranges(text(first.as_expr(s) + symbols("k") * (last - first).as_expr(s)), "k", SEGMENT)


@statement("Lemma 7")
def root_of_a_linear_polynomial():
    """On a polyhedron where a(K) > 0, let lo and hi be the least and greatest values of -b(K)/a(K). The root of
    a(K) s + b(K) lies in [-lo, hi]."""

    def test(ends):
        [(lo, hi)] = segment_ranges(*ends)
        roots = [-p.TC() / p.LC() for p in (ends[0] * (1 - t) + ends[1] * t for t in SHARES)]
        return lo == min(roots), hi == max(roots)

    lines = [a * X + b for a, b in product([1, 2, 5], [-3, 0, 1])]
    return false_as_printed(
        "for s + K with K in [1, 2] the roots fill [-2, -1], and the interval would start at 2",
        [segment_ranges(X + 1, X + 2) == [(-2, -1)], exactctl.root_ranges("k s - 1", "k", [[0, 1]]) == [(0, inf)]],
        corrected="it lies in [lo, hi], whose ends may be infinite or not attained, as for K s - 1 with K > 0",
        finding=exhaustively(test, combinations(lines, 2), "5 points on each segment between two of 9 polynomials"),
        copy=True,
    )


FIRST, LAST = (X - 4) * (X - 5), X**2 - 20 * X + 101


def declared_empty():
    """The program for b_1 needs a member that is negative at the bound of Lemma 7. On a segment, an end would be."""
    [(_, high)] = segment_ranges(FIRST.diff(), LAST.diff())
    return [high == 10, FIRST.eval(high) > 0, LAST.eval(high) > 0]


@statement("Lemma 8")
def recursive_root_bounds():
    """The roots of the real-rooted members of a polyhedron are bounded one derivative at a time, by Lemmas 6 and 7 and
    by linear programs that tighten each bound. If such a program is infeasible, no member is real-rooted."""

    def test(ends):
        ranges = segment_ranges(*ends)
        for p in (ends[0] * (1 - t) + ends[1] * t for t in SHARES):
            if len(exactctl.isolate_real_roots(p.all_coeffs())) == p.degree():
                for i, (lo, hi) in enumerate(ranges):
                    yield len(exactctl.isolate_real_roots(p.all_coeffs(), [lo, inf])) >= p.degree() - i
                    yield len(exactctl.isolate_real_roots(p.all_coeffs(), [-inf, hi])) > i

    roots, degrees = (-2, 1, 4, 5, 9)[: effort(4, 5)], effort((2, 3), (2, 3, 4))
    families = [[prod(X - r for r in chosen) for chosen in combinations(roots, n)] for n in degrees]
    return false_as_printed(
        "on the segment from (x - 4)(x - 5) to x^2 - 20x + 101 all members are positive at the bound 10, so the "
        "program for b_1 is infeasible; that for a_2 has its signs reversed, and fails for (x - 4)(x - 5) alone",
        [declared_empty(), exactctl.real_roots(FIRST, count=2), FIRST.eval(Rational(9, 2)) < 0],
        corrected="use Lemmas 6 and 7, and no tightening",
        finding=exhaustively(
            test,
            [ends for family in families for ends in combinations(family, 2)],
            f"5 points on each segment between polynomials of degree 2 to {degrees[-1]} with roots among {roots}",
        ),
    )


@statement("Remark 7")
def discarding_a_polyhedron():
    """A polyhedron in which the programs of Lemma 8 find no member with a real-rooted part has no stable member."""
    p, (stock, words) = poly(s**4 + s**3 + 9 * s**2 + 9 * s / 2 + 20), real_stock()

    def test(p):
        return not hurwitz(p) if any(count_roots(part) < part.degree() for part in parts(p) if part) else None

    return false_as_printed(
        "s^4 + s^3 + 9s^2 + 4.5s + 20 is stable, and its Pe is an end of the segment that Lemma 8 declares empty",
        [holds(exactctl.stable(p)), parts(p)[0] == FIRST, declared_empty()],
        corrected="a polyhedron may go if truly no member has a real-rooted part",
        finding=exhaustively(test, stock, f"those with a part that is not real-rooted, among {words}"),
    )


@statement("Remark 9")
def outermost_roots():
    """For members with simple positive roots, the infimum of the x at which some member has lost its sign at 0 is a
    lower bound on the first root. The last root has a like upper bound, taken from a point beyond all roots.

    Unlike the other programs of Lemma 8 these are sound, since every such member has the tested sign at the shared end.
    A member is feasible at every x between its first two roots, and likewise between its last two.
    """

    def identities(n):
        *roots, beyond = rising(n + 1)
        p, t = prod(x - r for r in roots), symbols("t", positive=True)
        yield ((-1) ** n * p.subs(x, 0).factor()).is_positive, p.subs(x, beyond).is_positive
        yield ((-1) ** n * p.subs(x, (roots[0] + t * roots[1]) / (1 + t)).factor()).is_negative
        yield p.subs(x, (roots[-1] + t * roots[-2]) / (1 + t)).factor().is_negative

    return symbolically(identities, "any distinct positive roots, degree", range(2, effort(5, 8)))
