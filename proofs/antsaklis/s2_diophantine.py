"""Application (A): the equation XD + YN = Q."""

import sympy
from sympy import Matrix

import exactctl

from .. import effort, facts, false_as_printed, holds, refuted, sampled, statement
from .tools import (
    E1,
    E2,
    D,
    N,
    basis,
    columns_at,
    det,
    draw_matrix,
    draw_numbers,
    draw_pairs,
    from_lists,
    is_proper,
    rank,
    s,
    same,
    shifted,
)

L = D.col_join(N)
X, Y = Matrix([[s + 5, 5], [2, s + 4]]), Matrix([[-3 * s, -10], [-4 * s - 2, -6]])
Q = Matrix([[s**3 + 2 * s**2 - 3 * s - 5, -5 * s - 5], [-2 * s**2 - 5 * s - 4, -(s**2) - 3 * s - 2]])


def coefficients(M, r):
    """[M0, ..., Mr]."""
    return Matrix.hstack(*(M.applyfunc(lambda entry, k=k: entry.coeff(s, k)) for k in range(r + 1)))


@statement("Theorem 3")
def the_equation_at_enough_points():
    """Let L have the column degrees d_i, and Q at most d_i + r. With Σd_i + m(r + 1) points that meet the rank
    condition, the solutions of the linear system (11) are exactly the solutions of ML = Q of degree at most r.

    The library's solution and family solve (11), and have its dimension.
    """

    def draw(rng):
        degrees, r = [rng.randint(1, 2), rng.randint(0, 1)], rng.randint(0, 1)
        L, raised = draw_matrix(rng, rng.randint(3, 4), degrees), [d + r for d in degrees]
        Q = draw_matrix(rng, 1, raised) if rng.randrange(3) else (draw_matrix(rng, 1, [r] * L.rows) * L).expand()
        return L, Q, r, raised, draw_pairs(rng, sum(degrees) + 2 * (r + 1), 2)

    def test(case):
        L, Q, r, raised, pairs = case
        if rank(columns_at(basis(raised), pairs)) < len(pairs):
            return None
        system, values = columns_at(shifted(L, r), pairs), columns_at(Q, pairs)
        found = exactctl.diophantine(L[:2, :], L[2:, :], Q=Q, degree=r, family=True)
        if refuted(found):
            return rank(system.col_join(values)) > rank(system)
        M, family = from_lists(found.values["X"]).row_join(from_lists(found.values["Y"])), found.values["family"]
        free = [(coefficients(from_lists([row]), r) * system).is_zero_matrix for row in family]
        return coefficients(M, r) * system == values, free, len(family) == system.rows - rank(system)

    return sampled(test, draw, effort(25, 250), "equations with two columns and r ≤ 1")


@statement("Equation (12)")
def the_degree_bound_must_be_enforced():
    """Without the bound on the degrees of Q, the linear system can have a solution where the equation has none."""
    high = D + sympy.diag(s * (s - 1) * (s - 2), 0)
    pairs = [(0, E1), (1, E1), (2, E1), (0, E2), (1, E2)]
    return facts(
        rank(columns_at(basis([2, 1]), pairs)) == 5,
        sympy.eye(2, 4) * columns_at(L, pairs) == columns_at(high, pairs),
        refuted(exactctl.diophantine(D, N, Q=high, degree=0)),
        about="the paper's plant with r = 0 and Q = D + diag(s(s - 1)(s - 2), 0)",
    )


def observability_index(A, C):
    """None if the pair is not observable."""
    ranks = [rank(Matrix.vstack(*(C * A**k for k in range(v)))) for v in range(1, A.rows + 1)]
    return ranks.index(A.rows) + 1 if A.rows in ranks else None


def plant(lower, C):
    """A, D and N of a plant in controller form, with the column degrees 2 and 1."""
    A, S = Matrix([[0, 1, 0]]).col_join(lower), basis([1, 0])
    return A, sympy.diag(s**2, s) - lower * S, C * S


@statement("Bound on r")
def the_degree_that_suffices():
    """A solution of degree r can exist only if r > v - 1, where v is the plant's observability index."""
    A, own_D, own_N = plant(Matrix([[0, 0, 0], [1, 0, 1]]), C := Matrix([[1, 1, 0], [1, 0, 1]]))
    skew = Matrix([[1, s**2], [0, 1]])
    skewed = exactctl.diophantine(D * skew, N * skew, Q=sympy.diag(s**3, 1))

    def draw(rng):
        return (
            draw_numbers(rng, 2, 3),
            draw_numbers(rng, outputs := rng.randint(1, 3), 3),
            draw_numbers(rng, outputs, 2),
        )

    def test(case):
        lower, C, through = case
        A, D, N = plant(lower, C)
        if (v := observability_index(A, C)) is None:
            return None
        return exactctl.diophantine(D, N + through * D, Q=basis([v + 1, v]), degree=v - 1)  # its rows span every Q

    return false_as_printed(
        "The paper's own example has r = 1 and v = 2, and Q = D needs only r = 0",
        [
            [same(sympy.diag(1, -1) * own_D, D), same(own_N, N), observability_index(A, C) == 2],
            exactctl.diophantine(D, N, Q=Q, degree=1),
            exactctl.diophantine(D, N, Q=D, degree=0),
            [skewed, skewed.values["degree"] == 4],
        ],
        corrected="r ≥ v - 1 and (12) suffice for a proper, coprime plant with a column reduced D. Otherwise they do "
        "not: the same plant, with D and N times [1, s²; 0, 1], needs r = 4 for Q = diag(s³, 1)",
        finding=sampled(test, draw, effort(25, 250), "plants of order 3 with two inputs, and every Q at r = v - 1"),
        copy=True,
    )


@statement("Example (A)")
def a_proper_solution_of_degree_one():
    """The X and Y given solve the equation for the Q given. Their degree 1 is the least, takes 7 points, and X⁻¹Y is
    proper. They are not unique: any multiple of (1, 1, -s, s - 1) may be added to a row."""
    found = exactctl.diophantine(D, N, Q=Q, family=True)
    return facts(
        same(X * D + Y * N, Q),
        is_proper(X, Y),
        det(Q) == sympy.Poly(-(s + 1) * (s**2 + 2 * s + 2) * (s**2 + 2 * s + 5)),
        basis([d + 1 for d in exactctl.PolynomialMatrix(L).column_degrees]).rows == 7,
        [holds(found), found.values["degree"] == 1],
        [len(found.values["family"]) == 1, same(Matrix([[1, 1, -s, s - 1]]) * L, sympy.zeros(1, 2))],
        exactctl.diophantine(D, N, Q=Q, proper=True),
        about="the solution and its family",
    )


@statement("Example (A), properness")
def properness_is_a_separate_condition():
    """A solution need not give a controller: for Q = I and r = 1, one has an improper X⁻¹Y, and another a singular
    X."""
    improper = sympy.eye(2), Matrix([[1 - s, 0], [-1, s]])
    singular = Matrix([[1, 0], [-1, 0]]), Matrix([[1 - s, 0], [s - 1, 1]])
    return facts(
        [same(X * D + Y * N, sympy.eye(2)) and not is_proper(X, Y) for X, Y in (improper, singular)],
        [not det(improper[0]).is_zero, det(singular[0]).is_zero],
        refuted(exactctl.diophantine(D, N, Q=sympy.eye(2), proper=True)),
        about="the two solutions, and that none is proper",
    )


@statement("Example (A), unimodular matrix")
def the_completion_needs_a_kernel_basis():
    """A unimodular U has U[D; N] = [I; 0]. The linear equation alone does not give it: its last rows could be 0, and
    must be a basis of the left kernel."""
    target = sympy.eye(4, 2)
    U = from_lists(exactctl.PolynomialMatrix(L).unimodular_completion().tolist())
    spoilt = [sympy.diag(1, 1, *factors) * U for factors in ((0, 0), (1, s))]
    return facts(
        [same(U * L, target), det(U).degree() == 0],
        [same(other * L, target) and det(other).degree() != 0 for other in spoilt],
        about="one U, and two solutions that are not unimodular",
    )
