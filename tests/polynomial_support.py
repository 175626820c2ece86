"""Polynomial matrices through SymPy, as an oracle, and the example of Antsaklis and Lopez."""

import sympy
from hypothesis import strategies as st
from sympy.polys.matrices import DomainMatrix

s = sympy.Symbol("s")
RING = sympy.QQ[s]
D, N = "[s^2, 0; 1, 1 - s]", "[s + 1, 0; 1, 1]"
Q = "[s^3 + 2s^2 - 3s - 5, -5s - 5; -2s^2 - 5s - 4, -s^2 - 3s - 2]"


def exact(x):
    return sympy.QQ(x.numerator, x.denominator)


def oracle(rows):
    entries = [[RING.ring.from_list([exact(c) for c in p]) for p in row] for row in rows]
    return DomainMatrix(entries, (len(rows), len(rows[0])), RING)


def listed(m):
    return [[[str(c) for c in p.to_dense()] or ["0"] for p in row] for row in m.to_list()]


def is_proper(x, y):
    """By Cramer's rule: no minor with one column of Y has a higher degree than det X."""
    size = len(x)
    swapped = ([[*a[:i], b[j], *a[i + 1 :]] for a, b in zip(x, y)] for i in range(size) for j in range(len(y[0])))
    det = oracle(x).det()
    return bool(det) and all(oracle(m).det().degree() <= det.degree() for m in swapped)


def matrices(rows, columns, degree):
    """Small coefficients, so that singular cases are common."""
    polynomial = st.lists(st.integers(-2, 2), min_size=1, max_size=degree + 1)
    return st.lists(st.lists(polynomial, min_size=columns, max_size=columns), min_size=rows, max_size=rows)


def constants(rows, columns, size=2):
    row = st.lists(st.integers(-size, size), min_size=columns, max_size=columns)
    return st.lists(row, min_size=rows, max_size=rows)
