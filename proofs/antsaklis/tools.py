"""The paper's plant, and its linear equations in SymPy."""

import sympy
from sympy import Matrix

s = sympy.Symbol("s")
D, N = Matrix([[s**2, 0], [1, 1 - s]]), Matrix([[s + 1, 0], [1, 1]])
E1, E2 = Matrix([1, 0]), Matrix([0, 1])


def from_lists(rows):
    """One of the library's polynomial matrices."""
    return Matrix([[sympy.Poly(entry, s).as_expr() for entry in row] for row in rows])


def same(left, right):
    return (left - right).expand().is_zero_matrix is True


def at(matrix, point):
    return matrix.xreplace({s: sympy.sympify(point)})


def det(matrix):
    return sympy.Poly(matrix.det(method="berkowitz"), s)


def rank(matrix):
    return matrix.expand().to_DM().to_field().rank()


def basis(degrees):
    """S(s): block diagonal, with a column of powers for each degree."""
    return sympy.diag(*(Matrix([s**k for k in range(d + 1)]) for d in degrees))


def columns_at(matrix, pairs):
    """The vectors matrix(s_j) a_j, side by side."""
    return Matrix.hstack(*(at(matrix, point) * vector for point, vector in pairs))


def shifted(L, r):
    """L, sL, ..., s^r L, one below the other."""
    return Matrix.vstack(*(s**k * L for k in range(r + 1)))


def is_proper(X, Y):
    """Whether X is nonsingular and X⁻¹Y proper."""
    size = det(X)
    return not size.is_zero and all(sympy.Poly(entry, s).degree() <= size.degree() for entry in X.adjugate() * Y)


def draw_numbers(rng, rows, columns):
    return Matrix(rows, columns, lambda *_: rng.randint(-3, 3))


def draw_matrix(rng, rows, degrees):
    """Its column degrees are at most these."""
    return draw_numbers(rng, rows, sum(degrees) + len(degrees)) * basis(degrees)


def draw_pairs(rng, count, size):
    return [(rng.randint(-6, 6), draw_numbers(rng, size, 1)) for _ in range(count)]
