"""Polynomials on the imaginary axis, and the finite sets of them on which the general statements are tried.

Polynomials are SymPy's `Poly`. The variable x stands for w^2 in the parts of a real polynomial, and else for w.
"""

from functools import cache
from itertools import combinations_with_replacement, pairwise
from math import prod

from sympy import QQ, I, Matrix, Poly, Rational, expand, symbols

import exactctl

from .. import effort, holds
from ..decimals import rounds_to

s, x, eta = symbols("s x eta")
X = Poly(x, x, domain=QQ)
QUADRANTS = ((1, 1), (-1, 1), (-1, -1), (1, -1))
REAL_FACTORS = (s + 1, s + 3, s**2 + s + 2, 2 * s**2 + s + 1, s, s - 2, s**2 + 1, 2 * s**2 - s + 8)
COMPLEX_FACTORS = (s + 1, s + 1 + 2 * I, 2 * s + 1 - 3 * I, s - I, 2 * s - 1 + 2 * I)


def poly(expression, variable=s):
    return Poly(expression, variable, domain=QQ)


def multisets(items, most):
    return [chosen for size in range(1, most + 1) for chosen in combinations_with_replacement(items, size)]


@cache
def _products(factors, most, scales):
    polys = [Poly(factor, s) for factor in factors]
    return [prod(chosen) * scale for chosen in multisets(polys, most) for scale in scales]


def real_stock():
    """Real polynomials with roots on both sides of the axis and on it, and the words for them."""
    most = effort(3, 5)
    words = f"both signs of each product of up to {most} of 8 real factors (4 stable, 2 on the axis, 2 unstable)"
    return _products(REAL_FACTORS, most, (1, -1)), words


def complex_stock():
    """Complex polynomials whose two parts on the axis have full degree, and the words for them."""
    most = effort(3, 5)
    words = f"1 + j and 1 - 2j times each product of up to {most} of 5 linear factors (3 stable, 1 on the axis)"
    return _products(COMPLEX_FACTORS, most, (1 + I, 1 - 2 * I)), words


@cache
def _turned(number, quarters):
    return (number * I**quarters).expand().as_real_imag()


def split(p):
    """The real polynomials a and b with p = a + jb."""
    return [poly(list(part)) for part in zip(*(_turned(c, 0) for c in p.all_coeffs()))]


@cache
def hurwitz(p):
    """By Routh's table, which owes nothing to interlacing. A complex p is first multiplied by its conjugate."""
    re, im = split(p)
    return bool(exactctl.stable_many([(re if im.is_zero else re**2 + im**2).all_coeffs()])[0])


@cache
def parts(p):
    """Pe and Po, with p(jw) = Pe(w^2) + jw Po(w^2). The coefficients may hold symbols."""
    rising = p.all_coeffs()[::-1]
    return tuple(Poly([c * (-1) ** i for i, c in enumerate(rising[k::2])][::-1], x).to_field() for k in (0, 1))


@cache
def on_axis(p):
    """Pr and Pi, with p(jw) = Pr(w) + j Pi(w)."""
    rising = [_turned(c, i % 4) for i, c in enumerate(p.all_coeffs()[::-1])]
    return [poly(list(part), x) for part in zip(*rising[::-1])]


def sign(number):
    return (number.numerator > 0) - (number.numerator < 0)


@cache
def signs(pair, point):
    return tuple(sign(p.eval(point)) for p in pair)


def count_roots(p, positive=False):
    """The real roots, or the positive ones, with multiplicity."""
    found = exactctl.isolate_real_roots(p.all_coeffs(), [0 if positive else "-inf", "inf"])
    return sum(times for _, hi, times in found if hi > 0 or not positive)


@cache
def gaps(p):
    """A rational point in each of the open intervals into which the real roots of p cut the line."""
    if p.degree() < 1 or not (roots := exactctl.isolate_real_roots(p.all_coeffs())):
        return [Rational(0)]
    points = [Rational(roots[0][0] - 1)]
    for (lo, left, _), (right, hi, _) in pairwise(roots):
        point = Rational(left + right) / 2
        if p.eval(point) == 0:  # one interval ends at the other's root, so step off that root
            root, point = point, Rational(hi if lo == left else lo)
            while len(exactctl.isolate_real_roots(p.all_coeffs(), sorted([root, point]))) > 1:
                point = (root + point) / 2
        points.append(point)
    return [*points, Rational(roots[-1][1] + 1)]


def positive_gaps(p):
    return [point for point in gaps(p * X) if point > 0]


def alternate(first, second, positive=False):
    """Whether all roots are real, simple (and positive), and belong to the two in turn, the least to the first."""
    both = first * second
    if both.is_zero or len(points := (positive_gaps if positive else gaps)(both)) != both.degree() + 1:
        return False
    values = [signs((first, second), point) for point in points]
    return all(a[i % 2] != b[i % 2] for i, (a, b) in enumerate(pairwise(values)))


def turning(pairs):
    """Whether these pairs of signs name quadrants, each the next one counterclockwise."""
    return all(pair in QUADRANTS for pair in pairs) and all(b == (-a[1], a[0]) for a, b in pairwise(pairs))


@cache
def telling_etas(q, r):
    """An eta from each interval of one sign on which q - eta r keeps its degree and the multiplicities of its roots."""
    q, r = (Poly(part.as_expr(), x, eta) for part in q.cofactors(r)[1:])
    pencil = q - r * Poly(eta, x, eta)
    return gaps(poly(eta * pencil.resultant(pencil.diff(x)).as_expr(), eta)) if pencil.degree() else [-1, 1]


def within(rows, point):
    """Whether the point is in the open polyhedron."""
    return all(b + sum(a * k for a, k in zip(row, point)) > 0 for b, *row in rows)


def text(expression):
    """An expression with parameters, as the library reads it."""
    return str(expression.as_expr().expand())


def has_norm(result, printed):
    return holds(result) and rounds_to(result.values["norm"], printed)


def exact(rows):
    """A matrix of decimals, given as in MATLAB."""
    return Matrix([[Rational(entry) for entry in row.split()] for row in rows.split(";")])


def printed(rows, *parameters, variable=s):
    """The dissertation's form: a row for each power, rising, and a column for 1 and for each parameter."""
    return sum(c * variable**i for i, c in enumerate(exact(rows) * Matrix([1, *parameters])))


def has_parts(p, even, odd, *parameters):
    found = parts(Poly(p, s))
    return [expand(a.as_expr() - printed(b, *parameters, variable=x)) == 0 for a, b in zip(found, (even, odd))]


def at(p, **values):
    return poly(p.subs({symbols(name): Rational(value) for name, value in values.items()}))
