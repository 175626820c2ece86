"""Chapter III: the linear programs whose solutions are stable. Frequencies are given by their squares."""

from itertools import combinations, pairwise

from sympy import Poly, Rational, symbols

import exactctl

from .. import effort, exhaustively, false_as_printed, statement, symbolically
from .tools import hurwitz, parts, poly, positive_gaps, real_stock, s, sign, signs, text, turning, within, x

GRID = [Rational(1, 8), Rational(2, 5), Rational(6, 5), Rational(5, 2), Rational(7), Rational(40)]


def program(p, squares):
    """The i, 1 or 3, for which p meets the inequalities (3.4) at these frequencies; else None."""
    pairs = [signs(parts(p), point) for point in (0, *squares)]
    return {(1, 1): 1, (-1, -1): 3}.get(pairs[0]) if turning(pairs) else None


def candidates(p):
    """Only the signs of the parts count, so one frequency from each gap between their roots stands for all."""
    even, odd = parts(p)
    return positive_gaps(even * odd)


@statement("Theorem 5")
def programs_characterize_stability():
    """A real polynomial of degree n is Hurwitz exactly when, at 0 and at some n - 1 rising frequencies, the signs of
    its parts step through the quadrants from the first or the third. These conditions are linear in the parameters.

    The library's polyhedra for p + k must agree at k = 0. A member that has lost its top coefficient is never found.
    """

    def test(p):
        n, points = p.degree(), candidates(p)
        yield hurwitz(p) == any(program(p, squares) for squares in combinations(points, n - 1))
        yield not any(program(p, squares) for squares in combinations(points, n))
        if len(points) >= n - 1:
            found = exactctl.partition_search(f"{text(p)} + k", "k", points, squared=True)
            yield hurwitz(p) == any(within(rows, [0]) for rows in found)

    return exhaustively(test, *real_stock())


@statement("Remarks 1, 3 and 5")
def each_program_is_an_inner_set():
    """The solutions of one program are stable. They are the polynomials whose parts have their roots in turn between
    the frequencies, and constant terms of the program's sign. A monic polynomial never solves the program i = 3."""

    def placed(p, squares):
        ends = list(pairwise([0, *squares]))
        return all(
            part.eval(lo) != 0 != part.eval(hi) and len(exactctl.isolate_real_roots(part.all_coeffs(), [lo, hi])) == 1
            for part, (lo, hi) in zip(parts(p) * len(ends), ends)
        )

    def test(case):
        p, squares = case
        even, odd = parts(p)
        i = program(p, squares)
        yield bool(i) == (sign(even.TC() * odd.TC()) > 0 and placed(p, squares))
        yield i is None or (hurwitz(p) and i == 2 - sign(p.LC()) == 2 - sign(p.TC()))

    stock, words = real_stock()
    cases = [(p, squares) for p in stock for squares in combinations(GRID, p.degree() - 1)]
    return exhaustively(test, cases, f"every choice from 6 frequencies, for {words}")


@statement("Remark 4")
def frequencies_for_a_stable_member():
    """A stable polynomial solves a program if its i-th frequency lies between the i-th roots of Pe and Po."""
    p, squares = poly((s + 1) ** 5), [Rational(1, 4), 4]
    even, odd = (exactctl.real_roots(part).values["roots"] for part in parts(p))

    def test(p):
        return program(p, candidates(p)[1:]) is not None if hurwitz(p) else None

    stock, words = real_stock()
    return false_as_printed(
        "(s + 1)^5 with w1 = 1/2 and w2 = 2 already breaks the inequalities of both programs",
        [hurwitz(p), [e.hi < w2 < o.lo for e, w2, o in zip(even, squares, odd)], program(p, squares) is None],
        corrected="one frequency lies between each two neighbouring roots of Pe Po, and the last beyond them all",
        finding=exhaustively(test, stock, f"the stable ones among {words}"),
    )


@statement("Equation (3.5)")
def generalized_frequencies():
    """The rows of (3.5) test the signs of the parts at w^2 = u/(1 - u), as the examples do."""
    u = symbols("u")

    def row(part, argument, scale):
        return scale ** part.degree() * sum(c * argument ** (2 * i) for (i,), c in part.terms())

    def identities(m):
        part = Poly(symbols(f"c:{m + 1}"), x)
        printed = sum(c * u ** (2 * i) * (1 - u) ** (2 * m - 2 * i) for (i,), c in part.terms())
        examples = sum(c * u**i * (1 - u) ** (m - i) for (i,), c in part.terms())
        yield row(part, u / (1 - u), (1 - u) ** 2) - printed
        yield row(part, (u / (1 - u)) ** Rational(1, 2), 1 - u) - examples

    even, _ = parts(poly((s + 1) ** 3))
    return false_as_printed(
        "V squares its arguments, so for (s + 1)^3 at u = 1/3 the row is positive and Pe(u/(1 - u)) is negative",
        [row(even, Rational(1, 2), Rational(4, 9)) > 0, even.eval(Rational(1, 2)) < 0],
        corrected="(3.5) tests at w = u/(1 - u), which is sound too; the examples' rows need the square root of that",
        finding=symbolically(identities, "any u and any part of degree", range(1, effort(3, 5))),
    )


def solver(p, grid, dropping, start=0, chosen=(), depth=1):
    """The recursion of SOLVER, for a polynomial without parameters. As printed, it never drops a frequency again."""
    kept = chosen
    for i in range(start, len(grid)):
        kept = (*(chosen if dropping else kept), grid[i])
        if program(p, kept):
            yield from [kept] if depth == p.degree() - 1 else solver(p, grid, dropping, i + 1, kept, depth + 1)


@statement("Function SOLVER")
def pruning_loses_nothing():
    """The recursion, which gives up a choice of frequencies once its first rows are infeasible, finds every feasible
    choice from the partition."""

    def test(p):
        if p.degree() == 1:
            return None
        feasible = [squares for squares in combinations(GRID, p.degree() - 1) if program(p, squares)]
        return list(solver(p, GRID, dropping=True)) == feasible

    p, grid = poly((s + 1) ** 3), [Rational(1, 4), 1, 4]
    return false_as_printed(
        "a frequency that fails stays in the list, so for (s + 1)^3 on w = 1/2, 1, 2 the choice (1, 2) is missed",
        [not list(solver(p, grid, dropping=False)), program(p, [1, 4]) == 1],
        corrected="each pass of the loop drops its frequency again",
        finding=exhaustively(test, real_stock()[0], f"6 frequencies, and degree 2 or more among {real_stock()[1]}"),
    )
