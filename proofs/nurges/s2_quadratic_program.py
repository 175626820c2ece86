"""Section 2: pole assignment as a quadratic program."""

from itertools import combinations

import sympy

from .. import effort, facts, statement, symbolically
from ..decimals import numbers
from .tools import combine, counts, times


def sylvester(f, g, order):
    """The matrix of (2), for coefficients from z^0 on."""
    shifted = [[0] * j + [*p] + [0] * (len(f) + order - len(p) - j) for p in (f, g) for j in range(order + 1)]
    return sympy.Matrix(shifted).T


@statement("Equation (1)")
def the_measure_is_least_at_the_centre():
    """The n + 1 weights of a monic polynomial in a simplex add up to 1. Their squared length is at least 1/(n + 1),
    with equality at the centre alone, and is below 1 if all are positive."""

    def identities(n):
        free = sympy.symbols(f"c:{n}")
        c, centre = [*free, 1 - sum(free)], sympy.Rational(1, n + 1)
        measure = sum(weight**2 for weight in c)
        yield measure - centre - sum((weight - centre) ** 2 for weight in c)
        yield 1 - measure - 2 * sum(a * b for a, b in combinations(c, 2))

    return symbolically(identities, "any weights, n =", range(1, effort(6, 10)))


@statement("Equation (2)")
def the_loop_is_linear_in_the_controller():
    """For a plant of order m and a controller of order l, the closed loop fp + gq is the plant's Sylvester matrix, with
    m + l + 1 rows and 2l + 2 columns, times the controller's coefficients."""

    def identities(m):
        f, g = [*sympy.symbols(f"f:{m}"), 1], sympy.symbols(f"g:{m}")
        for order in range(m):
            p, q = [*sympy.symbols(f"p:{order}"), 1], sympy.symbols(f"q:{order + 1}")
            loop = sympy.Matrix(combine([1, 1], [times(f, p), times([*g, 0], q)]))
            yield sylvester(f, g, order).shape == (m + order + 1, 2 * order + 2)
            yield list(sylvester(f, g, order) * sympy.Matrix([*p, *q]) - loop)

    return symbolically(identities, "any coefficients, l < m, m =", range(1, effort(5, 8)))


@statement("Equations (3) and (4)")
def the_cost_is_a_sum_over_the_plants():
    """With the target e repeated once per vertex plant, the quadratic form is, up to a constant, the sum over the
    plants of (1 - α) times the squared weights and α times the squared distance to e."""

    def identities(n):
        alpha, inverse = sympy.Symbol("alpha"), sympy.Matrix(n + 1, n + 1, sympy.symbols(f"s:{(n + 1) ** 2}"))
        e, *loops = (sympy.Matrix(sympy.symbols(f"{name}:{n + 1}")) for name in "eab")
        stacked, blocks = sympy.Matrix.vstack(*loops), sympy.diag(inverse, inverse)
        form = (1 - alpha) * blocks.T * blocks + alpha * sympy.eye(2 * n + 2)
        printed = stacked.dot(form * stacked) - 2 * alpha * e.col_join(e).dot(stacked)
        costs = ((1 - alpha) * (inverse * a).dot(inverse * a) + alpha * (a - e).dot(a - e) for a in loops)
        return sum(costs) - printed - 2 * alpha * e.dot(e)

    return symbolically(identities, "any simplex, target and α, two plants, n =", range(1, effort(3, 5)))


@statement("Equation (5)")
def every_weight_must_be_strictly_positive():
    """All n + 1 weights must be positive: with one of them zero the loop can be marginal, and with only the first n
    positive it can be unstable."""
    simplex = [numbers(row) for row in ("1 -1 0", "1 -2/5 1", "1 1/2 -1/2")]
    return facts(
        counts(combine(numbers("1/3 1/3 1/3"), simplex)) == (2, 0, 0),
        counts(combine([1, 0, 0], simplex)) == (1, 1, 0),
        counts(combine(numbers("1/10 1 -1/10"), simplex)) == (0, 0, 2),
        about="three polynomials against the first simplex of Example 2",
    )
