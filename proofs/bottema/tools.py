"""Clams, the signs of their determinants for any nodes, and the walk as the paper prints it."""

from fractions import Fraction
from functools import cache
from itertools import combinations, count, groupby, permutations
from math import inf, prod

import sympy

import exactctl


def dot(left, right):
    return sum(a * b for a, b in zip(left, right, strict=True))


def sign(number):
    return (number > 0) - (number < 0)


def parity(items):
    """The sign of the permutation that sorts the items."""
    return prod(sign(b - a) for a, b in combinations(items, 2))


def even_nodes(m):
    return [Fraction(m + 1 - j, m + 1) for j in range(m + 1)]


def sizes(most_m, most_n):
    return [(m, n) for m in range(1, most_m + 1) for n in range(m, most_n + 1)]


def mix(nodes, weights):
    """The values of the polynomial with these coefficients, which are given by exponent."""
    return [sum(weight * t**k for k, weight in weights.items()) for t in nodes]


def weights_on(nodes, exponents, values):
    """The coefficients at these exponents that interpolate at as many nodes."""
    powers = sympy.Matrix([[t**k for k in exponents] for t in nodes])
    return [Fraction(weight) for weight in powers.LUsolve(sympy.Matrix(values))]


def draw_data(rng):
    """A clam, and data near it: a mix of all its vertices, in which one weight may be negative."""
    m = rng.randint(2, 5)
    nodes = [Fraction(k, 12) for k in (12, *sorted(rng.sample(range(1, 12), m), reverse=True))]
    clam = exactctl.Clam(nodes, rng.randint(m + 1, 8))
    weights = {k: rng.randint(1, 30) for k in range(clam.degree + 1)}
    weights[rng.randint(0, clam.degree)] = -rng.randint(0, 24)
    values = mix(nodes, weights)
    return clam, [value / (abs(values[0]) or 1) for value in values]


def feasible(clam, values):
    return exactctl.nonnegative_interpolant(clam.nodes, values, degree=clam.degree)


def runs(exponents):
    """The maximal runs of consecutive integers in an increasing list."""
    return [[k for _, k in run] for _, run in groupby(enumerate(exponents), lambda pair: pair[1] - pair[0])]


def even_runs(exponents, last=inf):
    """The condition of Theorem 3."""
    return all(len(run) % 2 == 0 or run[0] == 0 or run[-1] == last for run in runs(exponents))


def first_gap(exponents):
    return next(k for k in count() if k not in exponents)


@cache
def _sorted_sign(exponents):
    ring, *t = sympy.ring(f"t:{len(exponents)}", sympy.ZZ)
    quotient = ring({order: parity(order) for order in permutations(exponents)})  # Leibniz's formula
    for larger, smaller in combinations(t, 2):
        quotient = quotient.exquo(larger - smaller)
    [common] = {sign(int(c)) for c in quotient.coeffs()}
    return common


def determinant_sign(exponents):
    """The sign of det(t_i^k_j) for all decreasing positive nodes at once.

    The determinant is divided by every difference of two nodes. The coefficients that are left have one sign.
    """
    return parity(exponents) * _sorted_sign(tuple(sorted(exponents)))


def printed_start(clam, side):
    """The first facet of a walk, with the bottom one for odd m corrected."""
    m = len(clam.nodes) - 1
    return tuple(range(m)) if (side == "top") == (m % 2 == 1) else (*range(m - 1), clam.degree)


def printed_walk(clam, values, side, neighbours=None):
    """Steps 3a to 3d on one side: the facets visited, and whether the data are rejected at the last."""
    way, path = 1 if side == "top" else -1, [printed_start(clam, side)]

    def room(facet):
        return way * (clam.height(facet, values) - values[-1])

    while room(path[-1]) >= 0:
        best = min([path[-1], *(neighbours or clam.neighbours)(path[-1])], key=room)
        if best == path[-1]:
            return path, False
        path.append(best)
    return path, True
