"""Section 3: the walk over the facets."""

from fractions import Fraction
from functools import partial

import sympy

import exactctl

from .. import effort, exhaustively, facts, false_as_printed, holds, refuted, sampled, statement
from ..decimals import numbers
from .tools import (
    dot,
    draw_data,
    even_nodes,
    even_runs,
    feasible,
    first_gap,
    printed_start,
    printed_walk,
    runs,
    sizes,
    weights_on,
)

SIDES = ("top", "bottom")
DATA = "data sets near a clam with m ≤ 5 and n ≤ 8"


def projection_inside(clam, values):
    return holds(exactctl.nonnegative_interpolant(clam.nodes[:-1], values[:-1], degree=clam.degree))


def tightest(clam, values, side):
    return (min if side == "top" else max)(clam.height(facet, values) for facet in clam.facets(side))


@statement("Properties 1 to 4")
def each_side_tiles_the_projection():
    """The top facets tile the clam's projection along the last value, and so do the bottom ones. On each side, the
    facet whose tile holds the data gives the tightest bound on the last value."""

    def test(case):
        clam, values = case
        if len(values) > 5 or not projection_inside(clam, values):
            return None
        found = []
        for side in SIDES:
            least = {facet: min(weights_on(clam.nodes[:-1], facet, values[:-1])) for facet in clam.facets(side)}
            tiles = [facet for facet in least if least[facet] >= 0]
            found.append(len(tiles) == 1 or all(least[facet] == 0 for facet in tiles))
            found.append({clam.height(facet, values) for facet in tiles} == {tightest(clam, values, side)})
        return found

    return sampled(test, draw_data, effort(20, 200), "data sets over a clam with m ≤ 4 and n ≤ 8")


def starts_are_facets(parity):
    def test(size):
        clam = exactctl.Clam(even_nodes(size[0]), size[1])
        return [printed_start(clam, side) in clam.facets(side) for side in SIDES]

    m, n = effort((7, 10), (11, 16))
    return exhaustively(test, (size for size in sizes(m, n) if size[0] % 2 == parity), f"m ≤ {m} and n ≤ {n}")


@statement("Step 2, even m")
def starting_facets_for_even_m():
    """For even m, {0, ..., m - 2, n} is a top facet and {0, ..., m - 1} a bottom one."""
    return starts_are_facets(0)


@statement("Step 2, odd m")
def starting_facets_for_odd_m():
    """For odd m, {0, ..., m - 1} is a top facet and {0, ..., m - 1, n} a bottom one."""
    clam = exactctl.Clam(even_nodes(3), 5)
    return false_as_printed(
        "For m = 3 and n = 5 the second set has four vertices, and they lie in no hyperplane",
        dot(clam.hyperplane((0, 1, 2)), clam.vertex(5)) != 0,
        corrected="the bottom facet is {0, ..., m - 2, n}",
        finding=starts_are_facets(1),
        copy=True,
    )


@statement("Steps 3a and 3b")
def rejections_are_right():
    """Data above a top facet, or below a bottom one, that the walk meets are infeasible."""

    def test(case):
        rejected = any(printed_walk(*case, side)[1] for side in SIDES)
        return refuted(feasible(*case)) if rejected else None

    return sampled(test, draw_data, effort(50, 500), f"rejected {DATA}")


def walks_reach_the_tightest():
    def test(case):
        clam, values = case
        if not projection_inside(clam, values):
            return None
        walks = {side: printed_walk(clam, values, side) for side in SIDES}
        return [
            rejected or clam.height(path[-1], values) == tightest(clam, values, side)
            for side, (path, rejected) in walks.items()
        ]

    return sampled(test, draw_data, effort(30, 300), DATA)


@statement("Step 3c")
def a_walk_may_rest_too_early():
    """A walk that no neighbouring facet improves has found the tightest facet of its side."""
    clam, values = exactctl.Clam(numbers("1 3/4 1/2 1/4"), 4), numbers("1 7/4 9/4 1")
    return false_as_printed(
        "At the nodes 1, 3/4, 1/2, 1/4 with n = 4 and the values 1, 7/4, 9/4, 1 it rests on {0, 1, 2} at 5/2, and "
        "{0, 3, 4} gives 911/368",
        [
            printed_walk(clam, values, "top") == ([(0, 1, 2)], False),
            clam.height((0, 1, 2), values) == Fraction(5, 2),
            clam.height((0, 3, 4), values) == tightest(clam, values, "top") == Fraction(911, 368),
        ],
        corrected="it has if the data without their last value are feasible",
        finding=walks_reach_the_tightest(),
    )


@statement("Step 3d")
def the_bottom_walk_is_compared_with_itself():
    """The bottom walk goes on if its best neighbour is higher than the current top facet, and ends if that is no
    higher than the current bottom one."""
    clam, values = exactctl.Clam(numbers("1 1/2 1/4"), 2), numbers("1 3/10 1/20")
    bottom, neighbour, top = (clam.height(facet, values) for facet in [(0, 1), (1, 2), (0, 2)])
    return false_as_printed(
        "At the nodes 1, 1/2, 1/4 with n = 2, the infeasible values 1, 3/10, 1/20 meet neither case",
        [bottom < values[-1] < neighbour < top, refuted(feasible(clam, values))],
        corrected="both cases compare with the bottom facet, and the walk then does what step 3c does, corrected",
        finding=walks_reach_the_tightest(),
        copy=True,
    )


def shifts(facet, n, push_end_runs=True):
    """The sets that shifting one pair gives. The pair pushes the members of its run that are in its way."""
    for run in runs(facet):
        paired = run if len(run) % 2 == 0 else run[1:] if run[0] == 0 else run[:-1]
        pushes = push_end_runs or not (run[0] == 0 or run[-1] == n)
        for low in paired[::2]:
            if run[0] > 0 and (pushes or low == run[0]):
                yield tuple(sorted({*facet, run[0] - 1} - {low + 1}))
            if run[-1] < n and (pushes or low + 1 == run[-1]):
                yield tuple(sorted({*facet, run[-1] + 1} - {low}))


@statement("Shift rules")
def shifts_give_the_neighbours():
    """Shifting one pair of exponents by one gives every neighbouring facet of the same side, where a pair pushes the
    rest of its run only in runs that touch neither 0 nor n."""
    clam, values = exactctl.Clam(even_nodes(4), 5), numbers("1 1136/1875 207/625 92/625 71/1875")
    printed = partial(shifts, n=5, push_end_runs=False)

    def test(size):
        m, n = size
        clam = exactctl.Clam(even_nodes(m), n)
        for side in SIDES:
            facets = sorted(clam.facets(side))
            for facet in facets:
                adjacent = [other for other in facets if len({*facet} & {*other}) == m - 1]
                yield sorted(shifts(facet, n)) == adjacent == clam.neighbours(facet)

    m, n = effort((6, 10), (9, 14))
    return false_as_printed(
        "{0, 1, 2, 3} then misses {1, 2, 3, 4}, and with m = 4 and n = 5 the walk accepts infeasible data",
        [
            (1, 2, 3, 4) in set(clam.neighbours((0, 1, 2, 3))) - set(printed((0, 1, 2, 3))),
            [not printed_walk(clam, values, side, printed)[1] for side in SIDES],
            any(printed_walk(clam, values, side)[1] for side in SIDES),
            refuted(feasible(clam, values)),
        ],
        corrected="a pair pushes in every run",
        finding=exhaustively(test, sizes(m, n), f"every facet, m ≤ {m} and n ≤ {n}"),
    )


@statement("Example of adjacency")
def six_bottom_neighbours():
    """For n = 13, {0, 1, 6, 7, 8, 9, 11, 12, 13} is a bottom facet, and the six sets listed are all its bottom
    neighbours."""
    clam, facet = exactctl.Clam(even_nodes(9), 13), (0, 1, 6, 7, 8, 9, 11, 12, 13)
    swaps = [(0, 2), (7, 5), (6, 10), (9, 5), (8, 10), (12, 10)]
    listed = sorted(tuple(sorted({*facet, new} - {old})) for old, new in swaps)
    adjacent = {tuple(sorted({*facet, new} - {old})) for old in facet for new in range(14) if new not in facet}
    adjacent = sorted(S for S in adjacent if even_runs(S, 13))
    return facts(
        clam.side(facet) == "bottom",
        listed == [S for S in adjacent if first_gap(S) % 2 == 0] == clam.neighbours(facet) == sorted(shifts(facet, 13)),
        len(adjacent) == 9 and adjacent == clam.neighbours(facet, same_side=False),
        about="the facet and its nine neighbours",
    )


@statement("Step 4")
def resting_does_not_prove_membership():
    """If both walks come to rest without a rejection, the data are feasible."""
    clam, values = exactctl.Clam(even_nodes(4), 6), numbers("1 .2501 .0372 .0002 .0002")
    farkas = [31, -208, 558, -616, 235]

    def draw(rng):
        nearby = [1, *(value + Fraction(rng.randint(-9, 9), 10**5) for value in values[1:])]
        return (clam, nearby) if rng.randrange(4) == 0 else draw_data(rng)

    def test(case):
        clam, values = case
        walks = [printed_walk(clam, values, side) for side in SIDES]
        accepted = all(
            not rejected and min(weights_on(clam.nodes[:-1], path[-1], values[:-1])) >= 0 for path, rejected in walks
        )
        return accepted == holds(feasible(clam, values)) == (values in clam)

    return false_as_printed(
        "At the nodes 1, 0.8, ..., 0.2 with n = 6, both rest for the infeasible 1, 0.2501, 0.0372, 0.0002, 0.0002",
        [
            printed_walk(clam, values, "top") == ([(0, 1, 2, 6)], False),
            printed_walk(clam, values, "bottom") == ([tuple(range(k, k + 4)) for k in range(4)], False),
            [dot(farkas, clam.vertex(k)) >= 0 for k in range(7)],
            dot(farkas, values) < 0,
            refuted(feasible(clam, values)),
            test((clam, values)),
        ],
        corrected="they are exactly when the other values also have nonnegative weights on both last facets",
        finding=sampled(test, draw, effort(50, 500), f"{DATA}, some near the counterexample"),
    )


@statement("Step 4, unbounded degree")
def a_walk_may_never_end():
    """The walk ends after finitely many steps even with no bound on the degree."""
    x, nodes, values = sympy.Symbol("x"), numbers("1 1/2 1/4 1/8"), numbers("1 1/2 1/2 1/2")
    # With x = 2^-k, the top facet {0, k, k + 1} has the height 1/2 + x^2/4, which falls for ever.
    points = [[1, *values[1:3], sympy.S.Half + x**2 / 4], *([p**j for j in range(4)] for p in (1, x, x / 2))]
    clam = exactctl.Clam(nodes, 12)

    def test(case):
        digits, degree = case
        data = nodes[:3], [1, values[1], values[2] - Fraction(1, 10**digits)]
        found = [holds(exactctl.nonnegative_interpolant(*data, degree=n)) for n in (degree - 1, degree, degree + 1)]
        return found == [False, True, True], exactctl.nonnegative_interpolant(*data).values["degree"] == degree

    return false_as_printed(
        "At the nodes 1, 1/2, 1/4, 1/8 and the infeasible values 1, 1/2, 1/2, 1/2, the top facets {0, k, k + 1} fall "
        "towards the last value for ever",
        [
            sympy.expand(sympy.Matrix(points).det()) == 0,
            printed_walk(clam, values, "top") == ([(0, k, k + 1) for k in range(1, 12)], False),
            refuted(exactctl.nonnegative_interpolant(nodes, values)),
        ],
        corrected="feasible data are found at a finite degree, which grows as they near the boundary",
        finding=exhaustively(
            test, [(1, 3), (2, 6), (3, 9), (6, 19)], "1, 1/2, 1/2 - 10^-e for e = 1, 2, 3, 6 need degrees 3, 6, 9, 19"
        ),
    )
