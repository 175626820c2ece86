"""The reflection recursion on lists of coefficients, which may be numbers or SymPy's polynomials."""

from fractions import Fraction

import sympy

import exactctl

from .. import holds


def symbols(n):
    """k1, ..., kn in a ring of polynomials, where equality is an identity."""
    return list(sympy.ring(f"k1:{n + 1}", sympy.QQ)[1:])


def step(a, k):
    """z a - k a*."""
    return [high - k * low for high, low in zip([*a, 0], [0, *a[::-1]])]


def step_up(ks):
    a = [1]
    for k in ks:
        a = step(a, k)
    return a


def put(ks, i, value):
    """The coefficients with k_i replaced; i counts from 1."""
    return [*ks[: i - 1], value, *ks[i:]]


def vector(ks, i, sign):
    """The reflection vector v_i^+ or v_i^-."""
    return step_up(put(ks, i, sign))


def faces(n):
    return [(i, sign) for i in range(1, n + 1) for sign in (1, -1)]


def value(a, z):
    return sum(c * z**j for j, c in enumerate(reversed(a)))


def times(a, b):
    return [sum(c * b[j - i] for i, c in enumerate(a) if 0 <= j - i < len(b)) for j in range(len(a) + len(b) - 1)]


def combine(weights, polynomials):
    return [sum(w * c for w, c in zip(weights, column, strict=True)) for column in zip(*polynomials, strict=True)]


def cofactor(ks, i, sign):
    """What is left of a reflection vector when the polynomial of k1, ..., k_i is divided out."""
    return step_up([-sign * k for k in ks[i:]])


def stable(a, **keys):
    """By the Hermite-Biehler theorem, so that no reflection coefficient judges a statement about them."""
    return exactctl.stable(a, time="discrete", method="hermite-biehler", **keys)


def counts(a):
    """The roots inside, on and outside the unit circle."""
    holds(result := stable(a))
    return tuple(result.values[where] for where in ("inside", "boundary", "outside"))


def draw_stable(rng, most=6):
    return [Fraction(rng.randint(-19, 19), 20) for _ in range(rng.randint(1, most))]
