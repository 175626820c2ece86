"""Chapter III: the numbers of polyhedra in Examples 2, 4 and 6.

The partition and the way of counting are inferred from the printed figures. A partition of size p has the points
u = sin((2j - 1) pi/(4p - 2)) for j = 2 to p - 1, and a polyhedron is counted once for each feasible choice of all its
frequencies but the last. The points are irrational, and we round them to eight decimals.
"""

from fractions import Fraction
from functools import cache
from itertools import combinations
from math import comb

from sympy import QQ, Poly, Rational, chebyshevt_poly, pi, sin, symbols
from sympy.polys.matrices import DomainMatrix

import exactctl

from .. import effort, facts, false_as_printed, statement
from ..decimals import rounds_to
from .ch3_3_examples import LOOP_2, LOOP_4, LOOP_6, POINT_2, k1, k2, k3, k4, k5, kd, ki, kp
from .tools import parts, s, text, within, x


@cache
def partition(p):
    return [Rational(round(sin((2 * j - 1) * pi / (4 * p - 2)).n(20) * 10**8), 10**8) for j in range(2, p)]


def squares(points):
    return [u / (1 - u) for u in points]


def direction(row):
    lead = Fraction(next(entry for entry in row if entry))
    return tuple(Fraction(entry) / lead for entry in row)


def feasible_choices(loop, parameters, p):
    """The sign of Pe(0) and the points u of each polyhedron, which are read off its rows for Pe."""
    even, grid = parts(Poly(loop, s))[0].as_expr(), partition(p)
    terms = [Poly(even.subs(dict.fromkeys(parameters, 0)), x), *(Poly(even.diff(k), x) for k in parameters)]
    point_of = {direction([term.eval(w2) for term in terms]): u for u, w2 in zip(grid, squares(grid))}
    read = cache(lambda row: point_of.get(direction(row)))
    for rows in exactctl.partition_search(text(loop), list(map(str, parameters)), squares(grid), squared=True):
        yield rows[0][-1] > 0, tuple(u for row in rows if (u := read(tuple(row))))


def spans(choices, *ranges):
    """Whether the first, second, ... points have these printed least and greatest values."""
    return [[rounds_to(min(us), lo), rounds_to(max(us), hi)] for us, (lo, hi) in zip(zip(*choices), ranges)]


def vertices(rows):
    """Of a polyhedron, from each square subsystem that is regular."""
    size, found = len(rows[0]) - 1, set()
    rows = [[QQ(entry.numerator, entry.denominator) for entry in row] for row in rows]
    for chosen in combinations(rows, size):
        reduced, pivots = DomainMatrix([[*row, -b] for b, *row in chosen], (size, size + 1), QQ).rref()
        point = tuple(row[-1] for row in reduced.to_list())
        if pivots[-1] == size - 1 == len(pivots) - 1 and all(
            b + sum(a * k for a, k in zip(row, point)) >= 0 for b, *row in rows
        ):
            found.add(point)
    return found


@statement("Example 2, partition")
def polyhedra_of_example_2():
    """The roots of the Chebyshev polynomial of degree 20 give 2380 feasible choices of five frequencies. One is
    u = 0.12054, 0.20003, 0.3546, 0.5, 0.5806; its polyhedron has 32 vertices and holds the printed gains.

    Every choice is feasible, since the gains can give the parts any positive roots.
    """
    chosen = [partition(20)[i] for i in (0, 1, 3, 5, 6)]
    [cell] = exactctl.interlacing_polyhedra(text(LOOP_2), "k1 k2 k3 k4 k5", squares(chosen), squared=True)
    e1, e2, e3, o1, o2 = symbols("e1:4 o1:3", positive=True)
    gains = {k3: e1 * e2 * e3, k4: 1 / (o1 + o2), k5: e1 + e2 + e3}
    gains |= {k1: e1 * e2 + e1 * e3 + e2 * e3 - gains[k4], k2: o1 * o2 * gains[k4] - gains[k5]}
    wanted = (e1 - x) * (e2 - x) * (e3 - x), (o1 - x) * (o2 - x) / (o1 + o2)
    grid = partition(20)[: effort(8, 18)]
    found = exactctl.partition_search(text(LOOP_2), "k1 k2 k3 k4 k5", squares(grid), squared=True)
    return false_as_printed(
        "0.5 is no root of that polynomial, and 0.5806 is not in the partition that has the other four points",
        [chebyshevt_poly(20, x).subs(x, Rational(1, 2)) != 0, not any(rounds_to(u, "0.5806") for u in partition(20))],
        corrected="the points are sin((2j - 1) pi/78) for j = 2 to 19, extrema of degree 39, and the fifth is 0.56806; "
        "all 8568 choices are feasible, and 2380 counts their first four points",
        finding=facts(
            map(rounds_to, chosen, ("0.12054", "0.20003", "0.3546", "0.50000", "0.56806")),
            [(part.as_expr().subs(gains) - q).cancel() == 0 for part, q in zip(parts(Poly(LOOP_2, s)), wanted)],
            [len(found) == comb(len(grid), 5), comb(len(partition(20)), 5) == 8568, comb(17, 4) == 2380],
            [len(vertices(cell)) == 32, within(cell, list(map(Rational, POINT_2.values())))],
            about="the points, gains for any roots of the parts, the counts and the polyhedron",
        ),
    )


@statement("Example 4, partition")
def polyhedra_of_example_4():
    """A partition of size 25 gives 28 polyhedra with positive coefficients and 461 with negative ones. For the first
    kind, u1, u2 and u3 span (0.7614, 0.8381), (0.8014, 0.9269) and (0.8381, 0.9491)."""
    found = list(feasible_choices(LOOP_4, (kd, kp, ki), 25))
    positive, negative = ([us for side, us in found if side == wanted] for wanted in (True, False))
    counts = [len({us[:-1] for us in choices}) for choices in (positive, negative)]
    return false_as_printed(
        "the inferred partition and way of counting, which give the other five printed counts, give 459",
        counts[1] == 459,
        corrected="28 and 459; with the last frequency told apart there are 146 and 3618",
        finding=facts(
            [counts == [28, 459], len(positive) == 146, len(negative) == 3618],
            spans(positive, ("0.7614", "0.8381"), ("0.8014", "0.9269"), ("0.8381", "0.9491")),
            about="the counts and ranges, on the partition rounded to eight decimals",
        ),
    )


@statement("Example 6, partition")
def polyhedra_of_example_6():
    """Partitions of size 20, 40 and 100 give 5, 12 and 32 polyhedra, in which u1 spans (0.1205, 0.4287),
    (0.0596, 0.4769) and (0.0237, 0.4909)."""

    def checks(p, count, span):
        firsts = {us[:1] for _, us in feasible_choices(LOOP_6, (k1, k2), p)}
        return len(firsts) == count, spans(firsts, span)

    return facts(
        map(checks, (20, 40, 100), (5, 12, 32), [("0.1205", "0.4287"), ("0.0596", "0.4769"), ("0.0237", "0.4909")]),
        about="one polyhedron for each feasible u1, on the inferred partitions rounded to eight decimals",
    )
