"""Applications (B) to (E): placing poles, and stabilizing."""

from math import prod

import sympy
from sympy import Matrix, Rational

import exactctl

from .. import effort, facts, false_as_printed, refuted, sampled, statement, symbolically
from .tools import E1, E2, D, N, at, basis, columns_at, det, from_lists, is_proper, s, same

PAIRS = [(-1, E1), (-2, E1), (-3, E1), (-4, E2), (-5, E2)]
X_B, Y_B = Matrix([[s + 1, 0], [21, s + 10]]), Matrix([[5 * s + 6, 0], [20 - 21 * s, -30]])

UNKNOWNS = sympy.symbols("u:12")
X = s * sympy.eye(2) + Matrix(2, 2, UNKNOWNS[:4])
Y = Matrix(2, 2, UNKNOWNS[4:8]) + s * Matrix(2, 2, UNKNOWNS[8:])


def solutions(matrix, pairs, unknowns=UNKNOWNS):
    """Every solution of matrix(s_j) a_j = 0, as a substitution that leaves the free unknowns; None if there is none."""
    found = sympy.linsolve(list(columns_at(matrix, pairs).expand()), unknowns)
    return next((dict(zip(unknowns, solution)) for solution in found), None)


def places(matrix, solution, poles):
    """Whether the determinant has just these roots, whatever the free unknowns are."""
    return det(matrix.xreplace(solution).expand()).monic().as_expr() == sympy.expand(prod(s - pole for pole in poles))


@statement("Equation (13)")
def vectors_place_the_poles():
    """For a strictly proper plant of order n with m inputs, and X = s^r I + ..., a solution of the equations at n + mr
    distinct points gives a proper controller with just those closed-loop poles. Almost any vectors have one."""

    def draw(rng):
        return [(pole, Matrix([rng.randint(1, 99), rng.randint(-99, 99)])) for pole in rng.sample(range(-9, 0), 5)]

    def test(pairs):
        solution = solutions(X * D + Y * N, pairs)
        return solution is not None and (
            places(X * D + Y * N, solution, [pole for pole, _ in pairs]),
            is_proper(X.xreplace(solution), Y.xreplace(solution)),
        )

    return sampled(
        test, draw, effort(4, 60), "choices of poles and vectors for the paper's plant, all solutions of degree 1"
    )


@statement("Equation (13), limits")
def the_equations_alone_are_not_enough():
    """The equations are homogeneous, so X = Y = 0 solves them unless X is normalized. With one pair too few a pole can
    land at +1, and five equal vectors have no solution."""
    few_X, few_Y = Matrix([[s + 1, 0], [-3, s + 4]]), Matrix([[5 * s + 6, 0], [3 * s - 4, 0]])
    R = sympy.diag((s + 1) * (s + 2) * (s + 3), -(s + 4) * (s + 5))
    return facts(
        [same(X_B * D + Y_B * N, R), columns_at(R, PAIRS).is_zero_matrix, is_proper(X_B, Y_B)],
        exactctl.diophantine(D, N, R=R, degree=1),
        [columns_at(few_X * D + few_Y * N, PAIRS[:4]).is_zero_matrix, det(few_X * D + few_Y * N)(1) == 0],
        solutions(X * D + Y * N, [(pole, E1) for pole, _ in PAIRS]) is None,
        refuted(exactctl.diophantine(D, N, R=sympy.diag(prod(s - pole for pole, _ in PAIRS), 1), degree=1)),
        about="the paper's plant with the poles -1 to -5",
    )


@statement("Equation (14)")
def the_transfer_matrix_serves_too():
    """Away from the plant's poles, the equations in X + YP are those of (13), with each vector multiplied by D(s_j). So
    they place the same poles.

    The symbols are the matrices' values at one point, and both sides are multiplied by det D.
    """

    def identities(m):
        X, Y, D, N = (Matrix(m, m, sympy.symbols(f"{name}:{m * m}")) for name in "xydn")
        ring = Matrix.hstack(X, Y, D, N).to_DM().domain
        X, Y, D, N = (matrix.to_DM(ring) for matrix in (X, Y, D, N))
        adjugate, size = D.adj_det()
        return ((X * size + Y * N * adjugate) * D - (X * D + Y * N) * size).is_zero_matrix

    return symbolically(identities, "any square plant and controller of size", (1, 2, 3))


@statement("Equation (14), vectors")
def the_two_equations_take_different_vectors():
    """The same vectors in (13) and in (14) give different controllers for the same poles. Equation (14) cannot ask for
    a pole of the plant, which (13) can."""
    loop, P, poles = X * D + Y * N, N * D.inv(), [pole for pole, _ in PAIRS]
    direct = solutions(X + Y * P, PAIRS)
    at_a_pole = solutions(loop, [(0, E1), *PAIRS[1:]])
    return facts(
        solutions(X + Y * P, [(pole, at(D, pole) * a) for pole, a in PAIRS]) == solutions(loop, PAIRS) is not None,
        [places(loop, direct, poles), not columns_at(loop.xreplace(direct), PAIRS).expand().is_zero_matrix],
        [at(P, 0).has(sympy.zoo), places(loop, at_a_pole, [0, *poles[1:]])],
        about="all solutions of degree 1 for the paper's plant",
    )


@statement("Example (C)")
def a_multiple_of_the_divisor():
    """The X and Y given make XD + YN a left multiple WR of R = (s + 1)I, which is equation (15). X⁻¹Y is proper, but
    the loop is not stable: W adds a pole at 1.1263."""
    half = Rational(1, 2)
    X, Y = Matrix([[s + 3 * half, half], [s + half, s + half]]), Matrix([[s + 1, s], [s, 1]])
    W = Matrix([[s**2 + 3 * half * s + 3 * half, half], [s**2 + half * s + 3 * half, 3 * half - s]])
    return facts(
        same(X * D + Y * N, W * (s + 1)),
        exactctl.diophantine(D=(s + 1) * sympy.eye(2), Q=X * D + Y * N),
        is_proper(X, Y),
        exactctl.real_roots(det(W), interval=["1.12625", "1.12635"], count=1),
        about="the product and its poles",
    )


@statement("Equation (16)")
def a_defective_pole_needs_derivatives():
    """For a stable X, (I - XN)D⁻¹ is stable if I - XN annihilates the null vectors of D at its unstable poles."""
    pairs, chain = [(0, Matrix([-1, 1])), (1, E2)], Matrix([s - 1, 1])

    def rest(numerator, degree=1):
        """(I - XN) times the denominator (s + 1)^degree of X."""
        return (s + 1) ** degree * sympy.eye(2) - numerator * N

    def identities(degree):
        unknowns = sympy.symbols(f"x:{4 * degree + 4}")
        left = rest(Matrix(2, 2 * degree + 2, unknowns) * basis([degree] * 2), degree)
        conditions = [*columns_at(left, pairs), *at((left * chain).diff(s), 0)]
        remainders = [c for entry in left * D.adjugate() for c in sympy.Poly(entry, s).rem(det(D)).coeffs()]
        found = sympy.linsolve(conditions, unknowns)
        yield bool(found), found == sympy.linsolve(remainders, unknowns)

    wrong = rest(Matrix([[1, 0], [-1, 2]]))
    numerator, denominator = exactctl.PolynomialMatrix(D).stable_parameter(N)
    repaired = rest(from_lists(numerator.tolist()), len(denominator) - 1)
    return false_as_printed(
        "For the paper's plant, X = [1, 0; -1, 2]/(s + 1) meets the conditions at 0 and 1, and leaves an entry "
        "1/(s(s + 1))",
        [
            [columns_at(D, pairs).is_zero_matrix, columns_at(wrong, pairs).is_zero_matrix],
            any(sympy.cancel(entry * s) == 1 for entry in wrong * D.inv()),
            refuted(exactctl.diophantine(D=D, Q=wrong)),
            exactctl.diophantine(D=D, Q=repaired),
        ],
        corrected="a repeated pole with too few vectors needs derivatives too. Here it is stable exactly when "
        "(I - XN)(s - 1, 1) also has the derivative 0 at 0",
        finding=symbolically(identities, "this plant, any proper X over (s + 1)^k, k =", range(1, effort(4, 7))),
    )


@statement("Application (E)")
def constant_gains_place_poles():
    """The same equations place poles by state feedback and by constant output feedback. For the latter the vectors are
    not free: those that serve the state feedback here admit no gain."""
    A, B, C = (
        Matrix([[0, 1, 0], [0, 0, 0], [1, 0, 1]]),
        Matrix([[0, 0], [1, 0], [0, -1]]),
        Matrix([[1, 1, 0], [1, 0, 1]]),
    )
    S, poles, pairs = basis([1, 0]), [-1, -2, -3], [(-1, E1), (-2, E1), (-3, E2)]
    F, K = Matrix(2, 3, UNKNOWNS[:6]), Matrix(2, 2, UNKNOWNS[:4])
    state = F.xreplace(solutions(D + F * S, pairs, UNKNOWNS[:6]))
    special = [(-1, E1), (-2, Matrix([-1, 3])), (-3, Matrix([-1, 4]))]
    output = K.xreplace(solutions(D + K * N, special, UNKNOWNS[:4]))
    return facts(
        [same((s * sympy.eye(3) - A) * S, B * D), same(C * S, N)],
        [state == Matrix([[2, 3, 0], [-1, 0, -4]]), output == Matrix([[6, -1], [-6, -1]])],
        [det(s * sympy.eye(3) - A + B * gain).all_coeffs() == [1, 6, 11, 6] for gain in (state, output * C)],
        solutions(D + K * N, pairs, UNKNOWNS[:4]) is None,
        [exactctl.pole_placement(plant, poles) for plant in ({"A": A, "B": B}, {"A": A, "B": B, "C": C})],
        about="the paper's plant with the poles -1, -2 and -3",
    )
