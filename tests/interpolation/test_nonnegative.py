from fractions import Fraction

import pytest
import z3
from hypothesis import given
from hypothesis import strategies as st
from support import checked, fractions, value_at

from exactctl import nonnegative_interpolant as interpolant

HALVES = [1, "1/2", "1/4"]
SEQUENCES = st.lists(st.sampled_from([0, 0, 0, 1, 2, Fraction(1, 3)]), min_size=1, max_size=12)
NUDGES = st.sampled_from([0, 0, Fraction(1, 10**30), -Fraction(1, 10**30), Fraction(1, 10), -1])


def z3_finds(nodes, values, boxes):
    x, solver = z3.RealVector("x", len(boxes)), z3.Solver()
    solver.add(
        *(c >= str(lo) for c, (lo, _) in zip(x, boxes)),
        *(c <= str(hi) for c, (_, hi) in zip(x, boxes) if hi is not None),
    )
    solver.add(*(z3.Sum([c * str(t**k) for k, c in enumerate(x)]) == str(v) for t, v in zip(nodes, values)))
    return solver.check() == z3.sat


@st.composite
def data(draw, least):
    nodes = draw(st.lists(fractions(least, 2), min_size=1, max_size=5))
    x = draw(SEQUENCES)
    values = [value_at(x[::-1], t) for t in nodes]
    values[draw(st.integers(0, len(nodes) - 1))] += draw(NUDGES)
    return nodes, values, x


@pytest.mark.parametrize("least", [0.125, -2])
@given(st.data(), st.integers(0, 12))
def test_a_given_degree_agrees_with_z3(least, drawn, degree):
    nodes, values, _ = drawn.draw(data(least))
    result = checked(interpolant(nodes, values, degree=degree))
    assert bool(result) == z3_finds(nodes, values, [(0, None)] * (degree + 1))


@given(data(0))
def test_any_degree_is_decided_at_nonnegative_nodes(drawn):
    nodes, values, _ = drawn
    result = checked(interpolant(nodes, values))
    degree = result.values.get("degree", 13) - 1
    assert degree < 0 or not z3_finds(nodes, values, [(0, None)] * (min(degree, 12) + 1))


@given(data(-1), st.sampled_from([0, Fraction(1, 10**25), Fraction(1, 2)]))
def test_a_candidates_box_agrees_with_z3(drawn, within):
    nodes, values, x = drawn
    result = checked(interpolant(nodes, values, candidate=x, within=within))
    assert bool(result) == z3_finds(nodes, values, [(max(c - within, 0), c + within) for c in x])


@given(SEQUENCES)
def test_planted_data_at_complex_nodes(x):
    nodes = [0.5, 0.25 + 0.5j, -0.5, 0.25 - 0.5j, 0.0]
    x = [float(3 * c) for c in x]
    assert checked(interpolant(nodes, [value_at(x[::-1], t) for t in nodes])).values["degree"] < len(x)


@pytest.mark.parametrize(("exponent", "degree"), [(1, 3), (2, 6), (3, 9), (6, 19)])
def test_the_least_degree_has_no_bound_from_the_nodes(exponent, degree):
    values = [1, "1/2", Fraction(1, 2) - Fraction(1, 10**exponent)]
    assert checked(interpolant(HALVES, values)).values["degree"] == degree


@pytest.mark.parametrize(
    ("nodes", "values"),
    [
        (HALVES, [1, "1/2", "3/4"]),
        (HALVES, [1, "1/2", "1/2"]),
        ([*HALVES, "1/8"], [1, "1/2", "1/2", "1/2"]),
        ([1, "1/2"], [-1, -1]),
        ([1, -1], [1, 2]),
        ([1, "0.5j"], [1, "3j"]),
        ([1, 1], [1, 2]),
        (["1j", "-1j"], ["1+1j", "1+1j"]),
        ([2], ["1+1j"]),
        ([0, "-1/2"], [-1, 1]),
    ],
)
def test_no_degree_serves(nodes, values):
    assert checked(interpolant(nodes, values)).verdict == "refuted"


def test_general_nodes_may_leave_any_degree_open(monkeypatch):
    monkeypatch.setattr("exactctl.interpolation.least_degree.GENERAL_DEGREE", 8)
    result = interpolant(["1 + 0.01j"], [-1])
    assert result.verdict == "unknown"
    assert "give 'degree'" in result.message


def test_a_candidate_that_is_too_negative_has_no_neighbour():
    assert not checked(interpolant([1], [1], candidate=[2, -1], within="0.5"))


def test_many_nodes_and_a_high_degree():
    nodes = [Fraction(k, 16) for k in range(2, 16)]
    on_facet = [sum(t**k for k in (0, 40, 41, 300, 301)) for t in nodes]
    assert checked(interpolant(nodes, on_facet, degree=400))
    assert not checked(interpolant(nodes, [v - t**7 / 10**40 for v, t in zip(on_facet, nodes)], degree=400))
