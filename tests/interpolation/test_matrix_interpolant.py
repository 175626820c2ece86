from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from polynomial_support import D, N, matrices
from support import checked, value_at

from exactctl import InputError, PolynomialMatrix, matrix_interpolant

POINTS = [[0, [1, 0], [1, 0]], [1, [1, 0], [3, 1]], [2, [1, 1], [8, 6]]]
gaussians = st.builds(complex, st.integers(-2, 2), st.sampled_from([0, 0, 1, -1]))


def solved(*arguments, **keys):
    return checked(matrix_interpolant(*arguments, **keys))


def applied(q, s, a):
    """Small Gaussian integers are exact in floats."""
    return [sum(value_at(p, s) * x for p, x in zip(row, a)) for row in q]


def test_full_rank_gives_one_interpolant_and_one_more_point_refutes_it():
    assert solved(POINTS, [1, 0], family=True).values == {"Q": [[[2, 1], [3]], [[1, 0], [4]]], "family": []}
    assert not solved([*POINTS, [3, [1, 0], [0, 0]]], [1, 0])


def test_the_degrees_are_upper_bounds():
    assert solved([[s, a, [0, 0]] for s, a, _ in POINTS], [1, 0]).values == {"Q": [[[0], [0]], [[0], [0]]]}


def test_the_least_degree_is_found_and_a_conflict_refutes_every_degree():
    assert solved([[k, 1, k**3] for k in range(9)]).values == {"Q": [[[1, 0, 0, 0]]], "degree": 3}
    assert not solved([[1, [1, 2], 1], [5, [1, 0], 1], [1, [2, 4], 3]])
    assert not solved([[1, 0, 1]])


def test_coefficients_are_complex_only_if_they_must_be():
    assert solved([["1j", 1, "1j"], ["-1j", 1, "-1j"]]).values["Q"] == [[[1, 0]]]
    assert solved([["1j", 1, "1j"]], [1]).values["Q"] == [[[1, 0]]]
    assert solved([["1j", 1, "1j"]]).values == {"Q": [[[{"re": 0, "im": 1}]]], "degree": 0}
    assert solved([[0, 1, "1j"]], candidate=["0.01+1j"], within=0.1)


def test_a_rational_matrix_is_recovered_from_its_denominator():
    vectors = {2: [1, 0], 3: [1, 0], 4: [1, 1], 5: [0, 1]}
    d, n = PolynomialMatrix(D), PolynomialMatrix(N)
    points = [[s, applied(d.tolist(), s, a), applied(n.tolist(), s, a)] for s, a in vectors.items()]
    assert PolynomialMatrix(solved(points, [1, 1], denominator=d).values["Q"]) == n
    assert solved([["1j", 1, "(1-1j)/2"], ["-1j", 1, "(1+1j)/2"]], denominator="s + 1").values["Q"] == [[[1]]]


def test_a_candidate_is_judged_to_the_last_digit():
    guess = [[["2.001", 1], [3]], [[1, 0], [4]]]
    assert solved(POINTS, candidate=guess, within="1e-3")
    assert not solved(POINTS, candidate=guess, within=Fraction(1, 1001))


def test_the_box_is_searched_where_the_nearest_solution_lies_outside_it():
    points = [[0, [1, 2, 1, 0], 5], [0, [0, 1, 3, 1], 0]]
    assert solved(points, candidate=[[0, 0, 0, 0]], within=Fraction(5, 3))
    assert not solved(points, candidate=[[0, 0, 0, 0]], within=Fraction(5, 3) - Fraction(1, 10**30))


@given(st.data(), st.integers(1, 3), st.booleans())
def test_a_planted_matrix_is_met(data, columns, symmetric):
    q = data.draw(matrices(2, columns, 2))
    pairs = data.draw(st.lists(st.tuples(gaussians, st.tuples(*[gaussians] * columns)), min_size=1, max_size=5))
    pairs += [(s.conjugate(), [x.conjugate() for x in a]) for s, a in pairs] * symmetric
    points = [[s, a, applied(q, s, a)] for s, a in pairs]
    assert solved(points, family=True).values["degree"] <= 2
    found = solved(points, [2] * columns).values["Q"]
    assert all(applied(found, s, a) == pytest.approx(b) for s, a, b in points)
    assert solved(points, candidate=q, within=0).values["Q"] == PolynomialMatrix(q).tolist()


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"points": []}, "points: expected a list of triples"),
        ({"points": [[0, 1]]}, r"points\[0\]: expected a triple"),
        ({"points": [[0, [1], [1]], [1, [1, 2], [1]]]}, r"points\[1\]: a and b have lengths 2 and 1"),
        ({"points": POINTS, "column_degrees": [1]}, "column_degrees: .* length 2"),
        ({"points": POINTS, "denominator": D}, r"points\[0\]: the denominator is singular"),
        ({"points": POINTS, "candidate": "[s, 1; j, 1]", "within": 1}, "Q is real"),
        ({"points": POINTS, "candidate": D, "within": 1, "column_degrees": [1, 1]}, "higher degree"),
    ],
)
def test_bad_input_names_its_cause(keys, cause):
    with pytest.raises(InputError, match=cause):
        matrix_interpolant(**keys)
