"""Section 2: the vertices and facets of a clam."""

from fractions import Fraction
from itertools import combinations, count, product

import sympy

import exactctl

from .. import effort, exhaustively, facts, false_as_printed, holds, refuted, sampled, statement, symbolically
from ..decimals import numbers
from .tools import determinant_sign, dot, even_nodes, even_runs, feasible, first_gap, mix, sign, sizes

HALVES = numbers("1 1/2 1/4")


def inward(clam, facet):
    """The facet's hyperplane, turned so that it is positive at the first vertex off it."""
    normal = clam.hyperplane(facet)
    way = sign(dot(normal, clam.vertex(first_gap(facet))))
    return [way * y for y in normal]


@statement("Remark (a)")
def data_can_be_normalized():
    """If the value at the largest node is positive, scaling that node and that value to 1 keeps feasibility. A
    negative value there is infeasible whatever the scaled data say, and zero is feasible only for zero data."""

    def test(case):
        nodes, values = case
        found = holds(exactctl.nonnegative_interpolant(nodes, values, degree=3))
        if values[0] <= 0:
            return found == (not any(values))
        scaled = [Fraction(t) / nodes[0] for t in nodes]
        normal = exactctl.nonnegative_interpolant(scaled, [Fraction(v, values[0]) for v in values], degree=3)
        if refuted(normal):
            return not found
        undone = {k: x * values[0] / Fraction(nodes[0]) ** k for k, x in enumerate(normal.values["sequence"])}
        return found, mix(nodes, undone) == list(values)

    top = effort(3, 7)
    grids = ([3, 2], numbers("1 1/2"), numbers("2 1 1/2"))
    cases = [(nodes, values) for nodes in grids for values in product(range(-1, top + 1), repeat=len(nodes))]
    return exhaustively(test, cases, f"three sets of nodes, degree 3, all integer values from -1 to {top}")


@statement("Remark (b)")
def unbounded_degree_needs_more_facets():
    """The facets of Theorem 3 (2) decide membership when the degree is unbounded."""
    outside, limit = numbers("1 1/2 3/4"), numbers("1 1/2 1/2")
    # The only facets are {k, k + 1}. With x = 2^-k their heights at 1/2 are at most 9/32, by completing a square.
    x = sympy.Symbol("x")
    height = x**2 + (x**2 / 4 - x**2) / (x / 2 - x) * (sympy.S.Half - x)
    certified = [
        [S for S in combinations(range(9), 2) if even_runs(S)] == [(k, k + 1) for k in range(8)],
        sympy.expand(height - sympy.Rational(9, 32) + (x - sympy.Rational(3, 4)) ** 2 / 2) == 0,
        [refuted(exactctl.nonnegative_interpolant(HALVES, values)) for values in (outside, limit)],
        [mix(HALVES, {0: limit[1], k: limit[1]})[2] - limit[2] == Fraction(1, 2 * 4**k) for k in range(1, 9)],
    ]

    def draw(rng):
        nodes = even_nodes(rng.randint(2, 3))
        weights = {k: rng.randint(1, 9) for k in rng.sample(range(6), 4)} | {rng.randint(0, 5): -rng.randint(0, 4)}
        values = mix(nodes, weights)
        return nodes, [values[0] + Fraction(rng.randint(-6, 6), 7), *values[1:]]

    def test(case):
        nodes, values = case
        m, far = len(nodes) - 1, 24
        clam, rest = exactctl.Clam(nodes, far), exactctl.Clam(nodes[1:], far)
        room = [dot(inward(clam, S), values) for S in clam.facets() if even_runs(S)]
        room += [dot(inward(rest, S), values[1:]) for S in combinations(range(far), m - 1) if even_runs(S)]
        return (min(room) > 0) == holds(exactctl.nonnegative_interpolant(nodes, values)) if min(room) else None

    return false_as_printed(
        "At the nodes 1, 1/2, 1/4 the values 1, 1/2, 3/4 violate none of them, yet are infeasible; so is 1, 1/2, 1/2, "
        "a limit of feasible data",
        certified,
        corrected="off the boundary they decide together with the facets through the origin, whose last index is ∞",
        finding=sampled(test, draw, effort(16, 160), "data sets with m = 2 or 3, against the facets up to index 24"),
    )


@statement("Definition 1")
def positive_means_nonnegative():
    """The clam is a closed polytope only if coefficients may be zero: at the centre of a facet, every interpolant
    vanishes off that facet's exponents."""

    def test(size):
        clam = exactctl.Clam(even_nodes(size[0]), size[1])
        for facet in clam.facets():
            centre, normal = mix(clam.nodes, dict.fromkeys(facet, Fraction(1, len(facet)))), inward(clam, facet)
            yield dot(normal, centre) == 0 and holds(feasible(clam, centre))
            yield all(dot(normal, clam.vertex(k)) > 0 for k in range(clam.degree + 1) if k not in facet)

    m, n = effort((3, 5), (5, 8))
    return exhaustively(test, sizes(m, n), f"every facet, evenly spaced nodes, m ≤ {m} and n ≤ {n}")


@statement("Theorem 2")
def the_clam_is_the_hull_of_its_vertices():
    """The clam is the convex hull of P0, ..., Pn. Each is a vertex, but for m = 1 only the two ends are. With no
    bound on the degree, the origin is a vertex of the closure and lies outside the clam.

    A point is a vertex if the facets through it hold no other in common. A step beyond any facet is infeasible.
    """

    def test(size):
        m, n = size
        clam = exactctl.Clam(even_nodes(m), n)
        normals = {facet: inward(clam, facet) for facet in clam.facets()}
        for k in range(n + 1):
            through = [normal for normal in normals.values() if dot(normal, clam.vertex(k)) == 0]
            exposed = all(sum(dot(y, clam.vertex(j)) for y in through) > 0 for j in range(n + 1) if j != k)
            yield feasible(clam, clam.vertex(k)), exposed == (m > 1 or k in (0, n))
        for facet in normals:
            step = Fraction(1, 10**9)
            beyond = dict.fromkeys(facet, (1 + step) / m) | {first_gap(facet): -step}
            yield refuted(feasible(clam, mix(clam.nodes, beyond)))
        yield refuted(exactctl.nonnegative_interpolant(clam.nodes, [1] + [0] * m))

    m, n = effort((3, 6), (6, 9))
    return exhaustively(test, sizes(m, n), f"evenly spaced nodes, m ≤ {m} and n ≤ {n}")


def sides_of(exponents, n):
    """For any nodes, the signs that the determinant (2.2) takes at the vertices off the hyperplane."""
    return {determinant_sign((k, *exponents)) for k in range(n + 1) if k not in exponents}


@statement("Theorem 3 (1)")
def facets_have_even_runs():
    """For a finite degree n, m exponents span a facet exactly when each run of consecutive ones has even length,
    starts at 0 or ends at n."""
    most = effort(6, 8)

    def identities(m):
        for n in range(m, most + 1):
            clam = exactctl.Clam(even_nodes(m), n)
            for S in combinations(range(n + 1), m):
                yield (len(sides_of(S, n)) == 1) == even_runs(S, n) == clam.is_facet(S)

    return symbolically(identities, f"any nodes, every set of exponents with n ≤ {most}, m =", range(1, 5))


@statement("Theorem 3 (2)")
def facets_without_a_last_vertex():
    """With no bound on the degree, m exponents span a facet exactly when each run has even length or starts at 0.

    The hyperplane's value at Pk is a sum of powers. Its sign is read off until the constant term outweighs the rest.
    """
    most_m, top = effort((4, 7), (6, 10))

    def test(S):
        nodes = even_nodes(len(S))
        normal, signs = exactctl.Clam(nodes, top).hyperplane(S), set()
        for k in count():
            first, *rest = (y * t**k for y, t in zip(normal, nodes))
            signs.add(sign(first + sum(rest)))
            if abs(first) > sum(map(abs, rest)):
                return (len(signs - {0}) == 1) == even_runs(S)
        return None

    cases = (S for m in range(1, most_m + 1) for S in combinations(range(top + 1), m))
    return exhaustively(test, cases, f"evenly spaced nodes, m ≤ {most_m}, exponents up to {top}, against every vertex")


@statement("Examples after Theorem 3")
def six_sets_of_exponents():
    """For n = 20 and m = 5, the first three sets listed span facets (top, bottom, bottom) and the other three do
    not."""
    clam = exactctl.Clam(numbers("1 .9 .8 .7 .6 .5"), 20)
    facets = [(0, 1, 2, 6, 7), (3, 4, 13, 14, 20), (0, 1, 13, 14, 20)]
    others = [(1, 2, 3, 6, 7), (3, 4, 13, 14, 15), (0, 1, 2, 14, 20)]

    def supports(S):
        normal = inward(clam, S)
        return all(dot(normal, clam.vertex(k)) >= 0 for k in range(21))

    return facts(
        [supports(S) == clam.is_facet(S) == (S in facets) for S in facets + others],
        [clam.side(S) for S in facets] == ["top", "bottom", "bottom"],
        [inward(clam, S)[-1] > 0 for S in facets] == [False, True, True],
        about="the six sets, by their determinants at the nodes 1, 0.9, ..., 0.5",
    )


@statement("Lemma 4")
def exponential_sums_have_few_roots():
    """A sum of k real exponentials with distinct bases, not identically zero, has at most k - 1 real roots. If it has
    that many, they are simple.

    For bases that are powers of 1/2, the sum is a polynomial in x = 2^-s > 0.
    """
    top, digits = effort((4, (-3, -1, 1, 4)), (5, (-7, -3, -1, 1, 4, 9)))

    def test(terms):
        polynomial = [terms.get(e, 0) for e in range(max(terms), -1, -1)]
        orders = [order for _, _, order in exactctl.isolate_real_roots(polynomial, [0, "inf"])]
        return len(orders) < len(terms), len(orders) < len(terms) - 1 or set(orders) == {1}

    cases = (
        dict(zip((0, *powers), coefficients))
        for k in (2, 3, 4)
        for powers in combinations(range(1, top + 1), k - 1)
        for coefficients in product((1,), *[digits] * (k - 1))
    )
    over = f"2 to 4 terms, the first 1, other bases among 1/2, ..., 1/{2**top}, coefficients among {digits}"
    return exhaustively(test, cases, over)


@statement("Theorem 6")
def the_first_gap_tells_the_side():
    """A facet bounds the last value from below if the least exponent that it lacks is even, and else from above.

    The determinant (2.2) grows with the last value by its cofactor, which is a determinant of the same kind.
    """
    most = effort(6, 8)

    def identities(m):
        for n in range(m, most + 1):
            clam = exactctl.Clam(even_nodes(m), n)
            for facet in clam.facets():
                below = sides_of(facet, n) == {(-1) ** m * determinant_sign(facet)}
                yield below == (first_gap(facet) % 2 == 0) == (clam.side(facet) == "bottom")

    return symbolically(identities, f"any nodes, every facet with n ≤ {most}, m =", range(1, 5))


@statement("Lemma 7")
def generalized_vandermonde_signs():
    """With m decreasing positive nodes and increasing exponents, the determinant of the powers is positive if m is 0
    or 1 modulo 4, and else negative."""
    most = effort(6, 8)

    def identities(m):
        return (determinant_sign(S) == (1 if m % 4 < 2 else -1) for S in combinations(range(most + 1), m))

    return symbolically(identities, f"any nodes, all exponents up to {most}, m =", range(1, 6))
