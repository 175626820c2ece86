"""The appendix: Chebyshev approximation, and nonnegative polynomials as sums of squares."""

from itertools import pairwise

import numpy
import sympy
from sympy import ZZ, Matrix, Rational

from .. import effort, false_as_printed, sampled, statement, symbolically
from .loops import chebyshev_fit, poly, sign, w

x, y = sympy.symbols("x y")


def chebyshev(degree, variable=x):
    return sympy.chebyshevt_poly(degree, variable)


def symmetric(name, size):
    return Matrix(size, size, lambda i, j: sympy.Symbol(f"{name}{min(i, j)}_{max(i, j)}"))


def form(matrix, basis):
    return sum(matrix[i, j] * basis[i] * basis[j] for i in range(matrix.rows) for j in range(matrix.rows))


def sum_at_nodes(p, count):
    """The sum of p over the roots of T_count, as the residue of p T'/T at infinity."""
    nodes = poly(chebyshev(count), x)
    return (poly(p, x) * nodes.diff()).rem(nodes).nth(count - 1) / nodes.LC()


@statement("Theorem 14")
def polynomials_approximate_uniformly():
    """On a closed interval, a polynomial comes within any given distance of any continuous function."""

    def test(case):
        corners, distance = case

        def close(fit):
            for (a, left), (b, right) in pairwise(corners):
                miss = fit - poly(left + (right - left) * (w - a) / (b - a), w)
                yield all(sign(distance + side * miss, a, b) == 1 for side in (1, -1))

        places, heights = zip(*corners)
        fits = (
            chebyshev_fit(lambda at: numpy.interp(at, places, heights), 2**k, places[0], places[-1])
            for k in range(3, 7)
        )
        return any(all(close(fit)) for fit in fits)

    def draw(rng):
        corners = [(place, rng.randint(-2, 2)) for place in sorted(rng.sample(range(-3, 4), 4))]
        return corners, Rational(1, rng.randint(2, 5))

    return sampled(test, draw, effort(4, 30), "broken lines, each with a fit bounded on the whole interval")


@statement("Theorem 15")
def chebyshev_coefficients_interpolate():
    """The series with the coefficients (2/N) sum f(x_k) T_j(x_k), the first one halved, approximates f: it agrees with
    f at the N roots x_k of T_N.

    The series is the sum of f(x_k) K(x, x_k), and K is 1 at a pair of equal roots and 0 at a pair of distinct ones."""

    def identities(count):
        kernel = (2 * sum(chebyshev(j) * chebyshev(j, y) for j in range(count)) - 1) / sympy.Integer(count)
        crossed = chebyshev(count) * chebyshev(count - 1, y) - chebyshev(count - 1) * chebyshev(count, y)
        yield (x - y) * kernel - crossed / count
        yield sympy.rem(kernel.subs(y, x) - 1, chebyshev(count), x)

    return symbolically(identities, "any function, N =", range(1, effort(7, 16)))


@statement("Theorem 16")
def nonnegative_is_two_squares():
    """A polynomial that is nonnegative on the real line is a sum of two squares, each of at most half its degree.

    Such a polynomial is c^2 times a product of factors (x - a)^2 + b^2."""

    def identities(degree):
        _, z, c, *rest = sympy.ring(f"x c a:{degree // 2} b:{degree // 2}", ZZ)
        f, first, second = c**2, c, 0 * c
        for a, b in zip(rest, rest[degree // 2 :]):
            f, first, second = f * ((z - a) ** 2 + b**2), first * (z - a) + second * b, first * b - second * (z - a)
        yield f == first**2 + second**2
        yield f.degree() == degree and max(first.degree(), second.degree()) <= degree // 2

    return symbolically(identities, "any such polynomial of degree", range(2, effort(10, 14), 2))


@statement("Theorem 16, proof")
def the_product_of_two_sums():
    """(a^2 + b^2)(c^2 + d^2) = (ac + bd)^2 - (ad - bc)^2."""
    a, b, c, d = sympy.symbols("a b c d")
    rest = (a**2 + b**2) * (c**2 + d**2) - (a * c + b * d) ** 2
    return false_as_printed(
        "At a = d = 1 and b = c = 0 it says 1 = -1",
        (rest + (a * d - b * c) ** 2).subs({a: 1, b: 0, c: 0, d: 1}) == 2,
        corrected="the squares are added",
        finding=symbolically(lambda: [rest - (a * d - b * c) ** 2], "any four numbers"),
        copy=True,
    )


@statement("Theorem 17")
def markov_and_lukacs():
    """With A = x - a and B = b - x, a polynomial that is nonnegative on [a, b] is f^2 + AB g^2 if its degree is even,
    and A f^2 + B g^2 if it is odd, where no term has a higher degree.

    It is a product of nonnegative quadratics, and of p^2 A + q^2 B if the degree is odd. A quadratic with the end terms
    u^2 A^2 and v^2 B^2 is (uA - vB)^2 + c AB, and c >= 0 by its value where uA = vB."""

    def identities(degree):
        half, odd = divmod(degree, 2)
        _, left, right, p, q, *rest = sympy.ring(f"A B p q u:{half + 1} v:{half + 1} r:{half + 1}", ZZ)
        one, other = (left, right) if odd else (left**0, left * right)
        f, g = p, q * odd
        whole = one * f**2 + other * g**2
        for u, v, r in list(zip(rest, rest[half + 1 :], rest[2 * half + 2 :]))[:half]:
            line = u * left - v * right
            whole *= line**2 + r**2 * left * right
            f, g = f * line - other * g * r, g * line + one * f * r
        yield whole == one * f**2 + other * g**2
        yield [sum(power[:2]) == half for power in f.monoms()]
        yield [sum(power[:2]) == half - 1 + odd for power in g.monoms()]

    return symbolically(identities, "any interval and such polynomial of degree", range(effort(8, 10)))


@statement("Theorem 18")
def squares_and_gram_matrices():
    """A polynomial is a sum of squares exactly when it is g'Xg for a positive semidefinite X, where g holds the
    monomials up to half its degree.

    Squares with the coefficient rows L give X = L'L. Conversely, each nonzero pivot of X splits off one square, and
    leaves a Schur complement, which is semidefinite again."""

    def identities(size):
        powers = Matrix([x**k for k in range(size)])
        rows, gram = Matrix(size, size, sympy.symbols(f"l:{size**2}")), symmetric("X", size)
        yield sum(term**2 for term in rows * powers) - form(rows.T * rows, powers)
        complement = gram[0, 0] * gram[1:, 1:] - gram[1:, 0] * gram[0, 1:]
        yield gram[0, 0] * form(gram, powers) - gram[0, :].dot(powers) ** 2 - form(complement, powers[1:])

    return symbolically(identities, "any matrix of size", range(2, effort(5, 8)))


@statement("Theorem 19")
def nonnegativity_as_a_semidefinite_program():
    """A polynomial of degree N is nonnegative on an interval exactly when its Chebyshev coefficients are the discrete
    transform of the values of d1 p'X1 p + d2 p'X2 p at the N + 1 nodes, for semidefinite X1 and X2 of the printed
    sizes.

    By Theorems 17 and 18, those sums are the nonnegative polynomials. It remains that their degree is N, and that the
    transform gives back the coefficients of every polynomial of that degree."""

    def identities(degree):
        lo, hi = sympy.symbols("lo hi")
        weights = (x - lo, hi - x) if degree % 2 else (1, (x - lo) * (hi - x))
        basis = [chebyshev(k) for k in range(degree + 1)]
        for weight, top in zip(weights, (degree // 2, (degree - 1) // 2)):
            yield sympy.degree(weight * form(symmetric("X", top + 1), basis), x) == degree
        values = Matrix(degree + 1, degree + 1, lambda i, j: sum_at_nodes(basis[i] * basis[j], degree + 1))
        yield values == sympy.diag(2, *[1] * degree) * Rational(degree + 1, 2)

    return symbolically(identities, "any interval and matrices, given Theorems 17 and 18, N =", range(1, effort(6, 10)))
