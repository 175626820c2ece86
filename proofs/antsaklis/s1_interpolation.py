"""The basic results on interpolation."""

from itertools import combinations
from math import prod

import sympy
from sympy import I, Matrix

import exactctl

from .. import effort, facts, false_as_printed, holds, refuted, sampled, statement, symbolically
from .tools import E1, at, basis, columns_at, det, draw_matrix, draw_numbers, draw_pairs, from_lists, rank, s, same


def points(pairs, values):
    return [[point, list(a), list(values[:, j])] for j, (point, a) in enumerate(pairs)]


@statement("Equation (1)")
def scalar_interpolation():
    """Values at n + 1 distinct points are taken by exactly one polynomial of degree at most n, since the Vandermonde
    determinant is the product of the points' differences."""

    def identities(n):
        nodes = sympy.symbols(f"s:{n + 1}")
        powers = columns_at(basis([n]), [(node, Matrix([1])) for node in nodes]).to_DM()
        return powers.det() == prod(powers.domain(b - a) for a, b in combinations(nodes, 2))

    return symbolically(identities, "any points, n =", range(1, effort(4, 5)))


def draw_problem(rng):
    degrees = [rng.randint(0, 2) for _ in range(rng.randint(1, 3))]
    count = sum(degrees) + len(degrees)
    return degrees, draw_pairs(rng, count, len(degrees)), draw_numbers(rng, rng.randint(1, 2), count)


@statement("Theorem 1")
def matrix_interpolation():
    """If the square matrix (2) of the vectors S(s_j)a_j is nonsingular, exactly one polynomial matrix with the column
    degrees d_i has Q(s_j)a_j = b_j."""
    zero = exactctl.matrix_interpolant([[0, [1], [0]], [1, [1], [0]]], [1], family=True)

    def test(case):
        degrees, pairs, values = case
        if rank(square := columns_at(basis(degrees), pairs)) < square.rows:
            return None
        found = exactctl.matrix_interpolant(points(pairs, values), degrees, family=True)
        Q = from_lists(found.values["Q"])
        return found, found.values["family"] == [], same(Q, values * square.inv() * basis(degrees))

    return false_as_printed(
        "With d = 1 and the value 0 at 0 and at 1, the only interpolant up to that degree is 0",
        [zero, zero.values == {"Q": [[[0]]], "family": []}],
        corrected="the column degrees are at most d_i, and (5) gives the matrix",
        finding=sampled(test, draw_problem, effort(40, 400), "real problems with up to 3 columns, of degree up to 2"),
    )


@statement("Theorem 1, complex data")
def real_coefficients_need_conjugates():
    """With complex points, the interpolant is real if the data are closed under conjugation. Otherwise it may not
    be."""

    def test(case):
        point, a, b, closed = case
        other = (point.conjugate(), a.conjugate()) if closed else (point + 1, a.conjugate())
        pairs, values = [(point, a), other, (0, E1)], Matrix([[b, b.conjugate(), 1]])
        if rank(square := columns_at(basis([1, 0]), pairs)) < 3:
            return None
        real = all(
            c.is_real for c in (values.to_DM().to_field() * square.expand().to_DM().to_field().inv()).to_Matrix()
        )
        conjugates = [
            [sympy.conjugate(x), [c.conjugate() for c in v], [c.conjugate() for c in w]]
            for x, v, w in points(pairs, values)
        ]
        return real or not closed, real == holds(
            exactctl.matrix_interpolant(points(pairs, values) + conjugates, [1, 0])
        )

    def draw(rng):
        a = draw_numbers(rng, 2, 1) + I * draw_numbers(rng, 2, 1)
        return rng.randint(-3, 3) + rng.randint(1, 3) * I, a, rng.randint(-3, 3) + I, rng.randrange(2) == 1

    return sampled(test, draw, effort(12, 120), "problems of three points, half of them closed under conjugation")


@statement("Theorem 2")
def rational_matrix_interpolation():
    """Given D, nonsingular at the points, and the rank condition for the vectors D(s_j)⁻¹c_j, exactly one N D⁻¹ with
    the column degrees of N at most d_i takes each c_j to b_j."""

    def draw(rng):
        degrees, pairs, values = draw_problem(rng)
        return degrees, pairs, values, draw_matrix(rng, len(degrees), [1] * len(degrees))

    def test(case):
        degrees, pairs, values, D = case
        if any(rank(at(D, point)) < D.rows for point, _ in pairs):
            return None
        solved = [(point, at(D, point).LUsolve(c)) for point, c in pairs]
        if rank(columns_at(basis(degrees), solved)) < len(pairs):
            return None
        found = exactctl.matrix_interpolant(points(pairs, values), degrees, denominator=D, family=True)
        return found, found.values["family"] == [], columns_at(from_lists(found.values["Q"]), solved) == values

    return sampled(test, draw, effort(30, 300), "real problems with up to 3 columns, of degree up to 2")


@statement("Equation (6)")
def whole_values_are_a_special_case():
    """Prescribing the whole matrix at k distinct points is the case of Theorem 1 in which each point is taken with
    every unit vector, and the rank condition then holds for the degrees k - 1."""

    def identities(k):
        nodes = sympy.symbols(f"z:{k}")
        for m in (2, 3):
            pairs = [(node, sympy.eye(m)[:, i]) for node in nodes for i in range(m)]
            Q = Matrix(1, m * k, sympy.symbols(f"q:{m * k}")) * basis([k - 1] * m)
            yield list(columns_at(Q, pairs) - Matrix.hstack(*(at(Q, node) for node in nodes)))
            square = columns_at(basis([k - 1] * m), pairs).to_DM()
            yield square.det() ** 2 == prod(square.domain(b - a) for a, b in combinations(nodes, 2)) ** (2 * m)

    return symbolically(identities, "any points, 2 or 3 columns, k =", (2, 3))


@statement("Equations (7) and (8)")
def divisibility_by_characteristic_vectors():
    """If det Q has simple roots s_j, with Q(s_j)a_j = 0, then Q divides A on the right exactly when each A(s_j)a_j is
    0."""

    def draw(rng):
        roots = rng.sample(range(-4, 5), 3)
        upper, lower = (Matrix([[1, draw_matrix(rng, 1, [1])[0]], [0, 1]]) for _ in range(2))
        Q = (upper * sympy.diag((s - roots[0]) * (s - roots[1]), s - roots[2]) * lower.T).expand()
        spoilt = prod(s - root for root in roots[: rng.randint(1, 3)]) * draw_numbers(rng, 1, 2)
        return roots, Q, (draw_matrix(rng, 1, [1, 1]) * Q + spoilt).expand()

    def test(case):
        roots, Q, A = case
        pairs = [(root, at(Q, root).nullspace()[0]) for root in roots]
        return det(Q).degree() == 3, columns_at(A, pairs).is_zero_matrix == holds(exactctl.diophantine(D=Q, Q=A))

    return sampled(test, draw, effort(15, 150), "matrices of order 2 with three roots")


@statement("Equation (8), repeated roots")
def a_repeated_root_needs_more():
    """At a repeated root the condition is not enough: s vanishes where s² does, and is no multiple of it. Independent
    vectors are needed, or derivatives if there are too few."""
    Q, row = s * sympy.eye(2), Matrix([[s, 1]])
    return facts(
        [at(Matrix([s]), 0).is_zero_matrix, refuted(exactctl.diophantine(D=s**2, Q=s))],
        [columns_at(row, [(0, E1), (0, E1)]).is_zero_matrix, refuted(exactctl.diophantine(D=Q, Q=row))],
        about="s over s², and [s, 1] over sI with one vector taken twice",
    )
