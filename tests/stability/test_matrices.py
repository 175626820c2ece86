from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from support import counts, planted

from exactctl import stable, transfer_function


def companion(p):
    n = len(p) - 1
    return sympy.Matrix(n, n, lambda i, j: -p[j + 1] / p[0] if i == 0 else int(i == j + 1))


def mixed(a, seed):
    """A similar matrix with no zero pattern to speak of."""
    random, n = np.random.default_rng(seed), a.rows
    lower, upper = (sympy.Matrix(np.tril(random.integers(-1, 2, (n, n)), -1)) + sympy.eye(n) for _ in range(2))
    return lower * upper.T * a * (lower * upper.T).inv()


@pytest.mark.parametrize("time", ["continuous", "discrete"])
@given(data=st.data(), copies=st.integers(1, 2))
def test_counts_survive_repeated_blocks_and_a_change_of_basis(time, data, copies):
    p, expected = data.draw(planted(time, 2).filter(lambda found: len(found[0]) > 1))
    a = mixed(sympy.diag(*[companion(p)] * copies), len(p))
    assert counts(stable(matrix=a, time=time)) == tuple(copies * count for count in expected)


@pytest.mark.parametrize("region", [{}, {"decay": 0.5}, {"time": "discrete"}, {"radius": 6.5}])
def test_dense_matrices_agree_with_well_separated_float_eigenvalues(region):
    a = np.random.default_rng(3).standard_normal((40, 40)) * 0.7
    found = np.linalg.eigvals(a)
    discrete = "time" in region or "radius" in region
    excess = abs(found) - region.get("radius", 1) if discrete else found.real + region.get("decay", 0)
    assert abs(excess).min() > 1e-4
    result = stable(a, **region)
    assert counts(result) == ((excess < 0).sum(), 0, (excess > 0).sum())
    assert "inertia" in result.to_dict()["proof"]["blocks"][0]


def test_a_large_matrix_with_eigenvalues_on_the_boundary():
    a = np.random.default_rng(1).integers(-5, 6, (25, 25))
    assert counts(stable(a - a.T)) == (0, 25, 0)


def test_a_complex_matrix():
    assert counts(stable([["-1+2j", 5], [0, "3j"]])) == (1, 1, 0)


def test_state_space_converts_with_no_invented_zeros():
    system = {"A": [[0, 1, 0], [0, 0, 10000], [0, -1, -1000]], "B": [0, 0, 1000], "C": [1, 0, 0]}
    assert transfer_function(system) == {"num": [10**7], "den": [1, 1000, 10000, 0]}


@given(st.lists(st.integers(-3, 3), min_size=9, max_size=9))
def test_conversion_agrees_with_sympy(entries):
    m, s = sympy.Matrix(3, 3, entries), sympy.Symbol("s")
    tf = transfer_function({"A": m[:2, :2], "B": m[:2, 2], "C": m[2, :2], "D": m[2, 2]})
    expected = (m[2, :2] * (7 * sympy.eye(2) - m[:2, :2]).inv() * m[:2, 2])[0] + m[2, 2]
    assert sympy.Poly(tf["num"], s)(7) / sympy.Poly(tf["den"], s)(7) == expected
    assert len(tf["den"]) == 3
    assert tf["den"][0] == Fraction(1)
