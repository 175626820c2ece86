from collections import Counter
from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from support import checked, fractions, multiply, value_at

import exactctl
from exactctl import real_roots

COEFFICIENTS = st.lists(st.integers(-9, 9), min_size=1, max_size=9).filter(any)
INTERVALS = st.tuples(fractions(-3, 3, 2), fractions(-3, 3, 2)).map(sorted)


@given(st.lists(fractions(-3, 3, 6), max_size=7), INTERVALS)
def test_planted_rational_roots_are_found_exactly(roots, interval):
    p = multiply([1, 0, 1], *([1, -root] for root in roots))
    inside = sorted(Counter(root for root in roots if interval[0] <= root <= interval[1]).items())
    values = checked(real_roots(p, interval=interval)).values
    assert list(zip(values["roots"], values["multiplicities"])) == inside


@given(COEFFICIENTS, INTERVALS)
def test_counts_agree_with_sturm_sequences(p, interval):
    oracle = sympy.Poly(p, sympy.Symbol("x")).sqf_part()
    assert checked(real_roots(p)).values["distinct"] == oracle.count_roots()
    assert checked(real_roots(p, interval=interval)).values["distinct"] == oracle.count_roots(*interval)


def test_mignottes_close_roots_are_told_apart():
    roots = checked(real_roots("x^60 - 2(10^6 x - 1)^2", count=4)).values["roots"]
    assert roots[1].hi <= roots[2].lo < roots[1].hi + Fraction(1, 10**100)


def test_a_wrong_count_is_refuted():
    assert not checked(real_roots("(x - 1)^2", count=1))


def test_enclosures_have_the_digits_asked_for():
    root = checked(real_roots("x^2 - 2e-100", interval=[0, "inf"], digits=200)).values["roots"][0]
    assert root.lo**2 < Fraction(2, 10**100) < root.hi**2
    assert root.hi - root.lo <= root.hi / 10**200


@given(COEFFICIENTS.filter(lambda p: p[-1]))
def test_descartes_and_poincare_bound_the_positive_roots(p):
    count = real_roots(p, interval=[0, "inf"]).values["count"]
    bounds = [exactctl.descartes_bound(p), *(exactctl.poincare_bound(p, power) for power in (0, 1, 5, 40))]
    assert bounds == sorted(bounds, reverse=True)
    assert all(bound >= count and (bound - count) % 2 == 0 for bound in bounds)


@given(COEFFICIENTS)
def test_isolating_intervals_hold_a_sign_change(p):
    for lo, hi, times in exactctl.isolate_real_roots(p):
        assert value_at(p, lo) == 0 if lo == hi else (value_at(p, lo) * value_at(p, hi) < 0) == times % 2


@pytest.mark.parametrize(
    ("p", "interval", "expected"),
    [
        ("(x^2 - 2)^2", [0, 2], "nonnegative"),
        ("(x^2 - 2)^2 + 1e-60", [0, 2], "positive"),
        ("(x^2 - 2)^2 - 1e-60", [0, 2], "mixed"),
        ("x (x - 1)", [0, 1], "nonpositive"),
        ("x", [0, 0], "zero"),
        ("x", [-1, -1], "negative"),
        ("0", [0, 1], "zero"),
        ("x^3", ["-inf", "inf"], "mixed"),
    ],
)
def test_sign_on_an_interval(p, interval, expected):
    assert exactctl.sign_on_interval(p, interval) == expected


@given(COEFFICIENTS, fractions(-2, 2))
def test_the_even_and_odd_parts_add_up(p, s):
    even, odd = exactctl.even_odd(p)
    assert value_at(even, s * s) + s * value_at(odd, s * s) == value_at(p, s)
